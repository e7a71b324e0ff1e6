"""The package reference: one page a folder, made from the docstrings."""

import importlib
import pkgutil

__all__ = ["FOLDERS", "public_modules", "pages"]

#: The folders that the reference documents. A page's address has its number, so a new one goes last.
FOLDERS = {
    "errors": "Errors",
    "units": "Units",
    "properties": "Properties",
    "heat": "Heat paths",
    "vapor_cooling": "Vapor cooling",
    "vessel": "The vessel",
    "transfer": "Transfer",
    "papers": "The sources and the ledger",
    "measuring": "Measuring a heat leak",
}


def public_modules(folder: str) -> list[str]:
    """Full names of the modules in `folder` that a reader may import."""
    top = importlib.import_module(f"cryo_helpers.{folder}")
    inside = pkgutil.walk_packages(getattr(top, "__path__", []), f"{top.__name__}.")
    return [info.name for info in inside if "._" not in info.name] or [top.__name__]


def pages() -> dict[str, str]:
    """Each page's reStructuredText, by file name."""
    result = {}
    for order, (folder, title) in enumerate(FOLDERS.items(), 1):
        lines = [title, "=" * len(title), ""]
        for module in public_modules(folder):
            heading = f"``{module.removeprefix('cryo_helpers.')}``"
            lines += [heading, "-" * len(heading), "", f".. automodule:: {module}", "   :members:", ""]
        result[f"reference/{order}-{folder}.rst"] = "\n".join(lines)
    return result
