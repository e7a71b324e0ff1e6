"""The chapters that a docstring names, as links."""

import re

from cryo_helpers.teaching.location import BOOK

# Code is matched first, so as to pass it over. Only the book's own equations have a point in their numbers.
_MENTION = re.compile(
    r"``.*?``|\b(?P<mention>chapters?\s+\d+(?:(?:,|\s+and|\s+to)\s+\d+\b(?!\.\d))*"
    r"|equations?\s+\d+\.\d+(?:(?:,|\s+and|\s+to)\s+\d+\.\d+)*)",
    re.IGNORECASE,
)
_NUMBERED = re.compile(r"(?:(?:chapter|equation)s? )?(\d+)(?:\.\d+)?", re.IGNORECASE)


def chapters_named(text: str) -> set[int]:
    return {int(number) for match in _MENTION.finditer(text) for number in _NUMBERED.findall(match["mention"] or "")}


def with_links(text: str) -> str:
    """A docstring in which each chapter and each of the book's equations is a link to its page."""
    pages = {int(path.name[:2]): path.stem for path in BOOK.glob("[0-9]*.md")}

    def link(match: re.Match[str]) -> str:
        # Sphinx warns of a page that doesn't exist, and that fails the build.
        return f":doc:`{match[0]} </{pages.get(int(match[1]), f'chapter-{match[1]}')}>`"

    return _MENTION.sub(lambda match: _NUMBERED.sub(link, match[0]) if match["mention"] else match[0], text)
