"""Check that the public Python names of a commit still serve.

Run as ``python -m scripts.check_surface COMMIT``, in the checkout.
"""

import sys
from collections.abc import Iterator

import griffe

_PACKAGES = {"windlex": "core", "windlex_client": "clients/python"}
# Plugins receive these, and never construct them.
_RECEIVED = ("Buildings", "Hills", "Options", "Report", "Sites", "Terrains", "WindField")
_RISING = ("API_VERSION", "__version__")


def breaks(commit: str) -> Iterator[str]:
    for package, folder in _PACKAGES.items():
        old = griffe.load_git(package, ref=commit, search_paths=[folder], resolve_aliases=True)
        new = griffe.load(package, search_paths=[folder], resolve_aliases=True)
        for each in griffe.find_breaking_changes(old, new):
            if not _is_allowed(each):
                yield each.explain()
        if package == "windlex":
            yield from _lost_hook_arguments(old["hookspec"], new["hookspec"])


def _is_allowed(breakage: griffe.Breakage) -> bool:
    *_, owner, name = breakage.obj.path.split(".")
    if breakage.kind is griffe.BreakageKind.ATTRIBUTE_CHANGED_VALUE:
        return name in _RISING
    return name == "__init__" and owner in _RECEIVED


def _lost_hook_arguments(old: griffe.Module, new: griffe.Module) -> Iterator[str]:
    """pluggy passes a hook only the arguments that it names, so a new one breaks nothing."""
    for name, hook in old.functions.items():
        if not name.startswith("windlex_"):
            continue
        if name not in new.functions:
            yield f"The hook {name} was removed"
            continue
        for argument in hook.parameters:
            if argument.name not in new.functions[name].parameters:
                yield f"The hook {name} lost its argument {argument.name}"


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    sys.exit("\n".join(breaks(sys.argv[1])) or 0)
