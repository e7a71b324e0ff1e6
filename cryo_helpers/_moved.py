"""Released import paths whose modules now live elsewhere. An old path gives the very same module as the new one."""

import importlib
import importlib.util
import sys
from importlib.machinery import ModuleSpec
from types import ModuleType

#: Old path: new path. A package takes its modules along.
MOVED = {
    "cryo_helpers.vessel.measuring": "cryo_helpers.measuring",
    "cryo_helpers.publishing.homework": "cryo_helpers.homework",
    "cryo_helpers.teaching.homework": "cryo_helpers.homework.sheet",
}


class _Aliases:
    """The finder and the loader of the old paths."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        for old, new in MOVED.items():
            if f"{name}.".startswith(f"{old}.") and importlib.util.find_spec(home := new + name.removeprefix(old)):
                return ModuleSpec(name, self, loader_state=home)  # type: ignore[arg-type]
        return None

    def create_module(self, spec: ModuleSpec) -> None:
        """Python makes an empty one. Given the real module here, it would overwrite that one's own spec."""

    def exec_module(self, module: ModuleType) -> None:
        assert module.__spec__ is not None
        sys.modules[module.__name__] = importlib.import_module(module.__spec__.loader_state)


def install() -> None:
    # It goes first, or Python would find a moved package's modules by their files, and run each a second time.
    sys.meta_path.insert(0, _Aliases())
