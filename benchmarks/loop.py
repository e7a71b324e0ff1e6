"""The quick tests against the full ones. This one takes as long as both."""

from benchmarks.book import _new_checkout, _timed


def cases() -> list[tuple[str, str, float, str]]:
    with _new_checkout() as copy:
        cold, full, warm = (_timed(copy, "test", *flags) for flags in (["--quick"], [], ["--quick"]))
    goal = "At most 0.15 times the time"
    return [
        ("`test --quick`, in a new checkout", "`test`", cold / full, goal),
        ("`test --quick`, once mypy has its cache", "`test`", warm / full, goal),
    ]
