"""A reveal.js deck for each chapter, from its cells tagged ``slide-*``."""

import functools
import html
import importlib.util
import re
import shutil
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from cryo_helpers.errors import UserError
from cryo_helpers.publishing.site import page_text

__all__ = ["ASSETS", "Slide", "require_reveal", "slides_of", "deck", "build"]

ASSETS = Path(__file__).with_name("assets")

_HEADING = re.compile(r"^#{1,4} +(.+)$", re.MULTILINE)
_LONGEST_LEAD = 320  # characters above an equation
_LONGEST_TEXT = 750  # characters on a slide of prose
_MOST_EQUATIONS = 3
_FROM_REVEAL = ("LICENSE", "dist/reveal.css", "dist/reveal.js", "plugin/notes/notes.js")
_FROM_SITE = ("book.js", "mathjax/tex-chtml.js", "mathjax/output/chtml/fonts", "mathjax/input/tex/extensions")

_PAGE = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="stylesheet" href="_static/reveal/dist/reveal.css">
<link rel="stylesheet" href="_static/slides.css">
</head>
<body>
{body}
</body>
</html>
"""
_SCRIPTS = ("book.js", "reveal/dist/reveal.js", "reveal/plugin/notes/notes.js", "slides.js", "mathjax/tex-chtml.js")


@dataclass(frozen=True)
class Slide:
    """One slide, in Markdown. Its `kind` is the end of its tag, such as "step"."""

    kind: str
    title: str
    body: str
    lead: str = ""
    notes: str = ""


def require_reveal() -> Path:
    """The copy of reveal.js that sphinx-revealjs ships."""
    spec = importlib.util.find_spec("sphinx_revealjs")
    if spec is None or spec.origin is None:
        raise UserError("Slides need sphinx-revealjs. Install the package with its extra: pip install '.[site]'.")
    return Path(spec.origin).parent / "_static" / "revealjs"


@functools.cache
def _renderer() -> MarkdownIt:
    def math(tex: str, options: dict[str, Any]) -> str:
        return (r"\[{}\]" if options["display_mode"] else r"\({}\)").format(html.escape(tex))

    renderer = MarkdownIt("commonmark", {"typographer": True}).enable(["table", "smartquotes"])
    renderer.use(dollarmath_plugin, renderer=math, double_inline=True)
    # A deck travels without the site, so its links become plain text.
    for rule in ("link_open", "link_close"):
        renderer.add_render_rule(rule, lambda *_: "")
    return renderer


def _paragraphs(text: str) -> list[str]:
    return [part.strip() for part in re.split(r"\n\s*\n", text) if part.strip()]


def _lead(prose: str) -> str:
    """The closing sentences of the prose before an equation: as many as make a short line, and at least one."""
    last = "".join(_paragraphs(prose)[-1:])
    if re.match(r"[|>]|\$\$|[-*] |\d+\. ", last):
        return ""
    breaks = re.finditer(r"(?<=[.?!])(?<!\beq\.)(?<!\bfig\.)\s+(?=[A-Z$*])", last)
    outside = [b.end() for b in breaks if all(last[: b.start()].count(mark) % 2 == 0 for mark in ("$", "**"))]
    return next(
        (last[start:] for start in [0, *outside] if len(last) - start <= _LONGEST_LEAD), last[max([0, *outside]) :]
    )


def _text_pages(text: str) -> list[str]:
    """Prose, cut between paragraphs or list items into even parts that each fit a slide."""
    pieces = re.split(r"(?<=\n)(?=[-*] |\d+\. |> ?\n|\n)", text.strip())
    count = -(-len(text) // _LONGEST_TEXT)
    pages, done = [""] * count, 0
    for piece in pieces:
        pages[(2 * done + len(piece)) * count // (2 * len(text))] += piece
        done += len(piece)
    return [page for page in pages if page.strip("> \n")]


def _output_pages(cell: Any) -> list[str]:
    """A cell's outputs. A figure or a table has a slide of its own, and equations share one."""
    pages: list[str] = []
    for output in cell.outputs:
        text = page_text(output)
        if text is None:
            printed = output.get("text") or output.get("data", {}).get("text/plain", "")
            text = f"```text\n{printed.rstrip()}\n```"
        is_remark = re.match(r'<div class="(caption|aside|passed)', text)
        is_large = any(re.match(r'<div class="(plot|slider|ledger)|\|', part) for part in (text, *pages[-1:]))
        if pages and (is_remark or not (is_large or pages[-1].count("$$") >= 2 * _MOST_EQUATIONS)):
            pages[-1] += f"\n\n{text}"
        elif not is_remark:
            pages.append(text)
    return pages


def slides_of(executed: Any) -> Iterator[Slide]:
    """A chapter's slides, each under its nearest heading, with the prose around it as the speaker's notes."""
    title, prose, cells = "", "", executed.cells
    for cell, following in zip(cells, [*cells[1:], None], strict=True):
        kind = next((tag[6:] for tag in cell.metadata.get("tags", []) if tag.startswith("slide-")), None)
        if cell.cell_type == "markdown":
            *earlier, text = _HEADING.split(cell.source)
            title, prose = (earlier[-1], "") if earlier else (title, prose)
            if kind is None:
                prose += f"\n\n{text}"
                continue
        if kind is None:
            continue
        after = _HEADING.split(following.source)[0] if following and following.cell_type == "markdown" else ""
        notes = "\n\n".join([prose, *(f"**Then:**\n\n{part}" for part in _paragraphs(after)[:1])])
        pages = _output_pages(cell) if cell.cell_type == "code" else _text_pages(_HEADING.sub("", cell.source) + "\n")
        for count, body in enumerate(pages):
            yield Slide(kind, title, body, _lead(prose) if count == 0 and body.startswith("$$") else "", notes)
        prose = ""


def _section(slide: Slide) -> str:
    render = _renderer()
    lead = f'<p class="lead">{render.renderInline(slide.lead)}</p>' if slide.lead else ""
    return (
        f'<section class="{slide.kind}"><div class="frame"><h2>{render.renderInline(slide.title)}</h2>'
        f'<div class="body">{lead}{render.render(slide.body)}</div></div>'
        f'<aside class="notes">{render.render(slide.notes)}</aside></section>'
    )


def _title(executed: Any) -> str:
    return _HEADING.findall(executed.cells[0].source)[0]


def deck(executed: Any, book_title: str) -> str:
    """One chapter's deck, as a page."""
    number, _, subject = _title(executed).partition(". ")
    cover = (
        f'<section class="cover"><div class="frame"><p>Chapter {number}</p>'
        f"<h1>{_renderer().renderInline(subject)}</h1><p>{html.escape(book_title)}</p>"
        "<small>Arrow keys move · S speaker’s notes · F full screen · Esc overview</small></div></section>"
    )
    sections = "\n".join([cover, *map(_section, slides_of(executed))])
    scripts = "".join(f'\n<script src="_static/{name}"></script>' for name in _SCRIPTS)
    body = f'<div class="reveal"><div class="slides">\n{sections}\n</div></div>{scripts}'
    return _PAGE.format(title=html.escape(_title(executed)), body=body)


def _copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    if source.is_dir():
        shutil.copytree(source, target, dirs_exist_ok=True)
    else:
        shutil.copyfile(source, target)


def build(executed: Mapping[str, Any], out: Path, book_title: str) -> Path:
    """Write `out`/slides, which needs nothing outside itself, and return its list of decks. Build the site first."""
    folder = out / "slides"
    for name in _FROM_REVEAL:
        _copy(require_reveal() / name, folder / "_static" / "reveal" / name)
    for name in _FROM_SITE:
        _copy(out / "html" / "_static" / name, folder / "_static" / name)
    for name in ("slides.css", "slides.js"):
        _copy(ASSETS / name, folder / "_static" / name)
    links = []
    for name in sorted(name for name in executed if name[0].isdigit()):
        (folder / f"{name}.html").write_text(deck(executed[name], book_title), "utf-8")
        links.append(f'<li><a href="{name}.html">{html.escape(_title(executed[name]))}</a></li>')
    heading = html.escape(f"{book_title}: lecture slides")
    body = f'<main class="decks"><h1>{heading}</h1><ul>{"".join(links)}</ul></main>'
    (folder / "index.html").write_text(_PAGE.format(title=heading, body=body), "utf-8")
    return folder / "index.html"
