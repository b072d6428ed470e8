"""The browser's side as one script and one stylesheet, with no build step.

Modules may use `import { a, b as c } from "./relative.js"`, and `export` before a declaration.
"""

import re
from functools import cache
from pathlib import Path

HERE = Path(__file__).parent

_IMPORT = re.compile(r'^import \{([^}]*)\} from "(\.[^"]+)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:async )?(?:const|class|function\*?) ([\w$]+))", re.MULTILINE)
_OTHER = re.compile(r"^(?:import|export)\b.*", re.MULTILINE)


@cache
def script(entry: Path) -> str:
    """A module preceded by all that it imports, each in a scope of its own."""
    scopes: list[str] = []
    exports: dict[Path, list[str]] = {}

    def linked(module: Path, importers: tuple[Path, ...]) -> str:
        def bind(found: re.Match[str]) -> str:
            imported = (module.parent / found[2]).resolve()
            add(imported, (*importers, module))
            names = [name.split() for name in found[1].split(",") if name.strip()]
            if missing := [name[0] for name in names if name[0] not in exports[imported]]:
                raise ValueError(f"{module.name} imports {missing[0]}, not in {imported.name}.")
            pattern = ", ".join(": ".join(name[::2]) for name in names)
            return f"const {{ {pattern} }} = $module{list(exports).index(imported)};"

        source = _EXPORT.sub("", _IMPORT.sub(bind, module.read_text(encoding="utf-8")))
        for line in _OTHER.findall(source):
            if importers or not line.startswith("export default "):
                raise ValueError(f"{module.name} has a line that cannot be bundled: {line}")
        return source

    def add(module: Path, importers: tuple[Path, ...]) -> None:
        if module in importers:
            cycle = " → ".join(each.name for each in (*importers, module))
            raise ValueError(f"Modules import each other: {cycle}.")
        if module not in exports:
            source, names = linked(module, importers), _EXPORT.findall(module.read_text("utf-8"))
            scope = f"(() => {{\n{source}\nreturn {{ {', '.join(names)} }};\n}})()"
            scopes.append(f"const $module{len(exports)} = {scope};")
            exports[module] = names

    main = linked(entry.resolve(), ())
    return "\n".join([*scopes, main])


@cache
def stylesheet(*names: str) -> str:
    return "\n".join((HERE / name).read_text(encoding="utf-8") for name in names)


@cache
def player_style() -> str:
    """The common styles, then every sheet that lies beside a part."""
    parts = sorted(path.relative_to(HERE).as_posix() for path in HERE.glob("js/**/*.css"))
    return stylesheet("theme.css", "controls.css", *parts)
