"""A kernel runs this file before its first cell, to note each of the book's files and folders that it then reads.

It is not imported, since the package's own first import must be noted too.
"""


def _note_what_is_read() -> None:
    import os
    import sys

    # A process that the page starts does not inherit these.
    log, watched = os.environ.pop("CRYO_BOOK_READ_LOG"), tuple(os.environ.pop("CRYO_BOOK_WATCHED").split(os.pathsep))
    descriptor, seen = os.open(log, os.O_WRONLY | os.O_APPEND | os.O_CREAT), set()

    def note(event: str, arguments: tuple[object, ...]) -> None:
        if event in ("open", "os.listdir", "os.scandir") and isinstance(arguments[0], str | os.PathLike):
            path = os.path.abspath(arguments[0])
            if path not in seen:
                seen.add(path)
                if (real := os.path.realpath(path)).startswith(watched):
                    os.write(descriptor, os.fsencode(real) + b"\n")

    sys.addaudithook(note)


if __name__ == "__main__":
    _note_what_is_read()
    del _note_what_is_read
