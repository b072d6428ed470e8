"""Joining the player's modules into one script."""

import shutil
import subprocess

import pytest

from explorer.player import bundle


def bundled(folder, **modules):
    for name, source in modules.items():
        (folder / f"{name}.js").write_text(source)
    return bundle.script(folder / "main.js")


@pytest.mark.skipif(not shutil.which("node"), reason="needs node")
def test_each_module_keeps_its_own_names_and_runs_once(tmp_path):
    script = bundled(
        tmp_path,
        a='const own = "a";\nconsole.log("once");\nexport const name = () => own;\n',
        b='import { name as a } from "./a.js";\nconst own = "b";\n'
        "export async function name() { return a() + own; }\n",
        main='import { name as a } from "./a.js";\nimport {\n  name,\n} from "./b.js";\n'
        "console.log(a(), await name());\n",
    )
    command = ["node", "--input-type=module"]
    assert subprocess.check_output(command, input=script, text=True) == "once\na ab\n"


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ('import { x } from "./main.js";', "main.js → a.js → main.js"),
        ("export const y = 1;", "main.js imports x, not in a.js"),
        ("const x = 1;\nexport { x };", "a.js has a line that cannot be bundled"),
    ],
)
def test_what_cannot_be_bundled_is_named(tmp_path, source, cause):
    with pytest.raises(ValueError, match=cause):
        bundled(tmp_path, a=source, main='import { x } from "./a.js";')
