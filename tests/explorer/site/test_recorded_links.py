"""A link to a recorded run is read in the browser. It must mean what it means to Python."""

import json
import shutil
import subprocess
from dataclasses import fields
from pathlib import Path

import pytest

from explorer import prebuilt
from explorer.player.descriptions import describe_look
from explorer.prebuilt.catalogue import link_rules
from explorer.viewing.links import read_link, run_fields
from explorer.viewing.view import Look

RIGHT = {
    "frame": ["0", "17"], "evaluations": ["5000"], "speed": ["2.5", "300"], "loop": ["3,9"],
    "zoom": ["0,0.5,1e-7,0.25"], "on": ["moves, trials"], "off": ["margins"], "hide": ["setup,why"],
    "knobs": ["seed"], "slow": ["2", "3,population,4", "1,rank,0,1"],
    "camera": ["-30,45.5"],
}  # fmt: skip
ODD = ["-1", "x", "0", "1.5", "1e9", "1,1", "9,3", ",", "1,2,3,4,5", "0,1,1,0", "1.2.3", "1,a,0,9"]
SCRIPT = """
const { findRecorded } = await import(process.argv[1]);
const { links, run, rules } = JSON.parse(process.argv[2]);
console.log(JSON.stringify(links.map((link) => findRecorded(link, [run], rules)?.view ?? null)));
"""


@pytest.mark.skipif(not shutil.which("node"), reason="No Node.js on the PATH.")
def test_the_browser_reads_a_look_as_python_does_or_leaves_it_to_python():
    names = [field.name for field in fields(Look)]
    right = [f"{name}={value}" for name in names for value in RIGHT[name]]
    links = right + [f"{name}={value}" for name in names for value in ODD]
    run = {"state": "", "fields": run_fields(read_link(""))}
    job = json.dumps({"links": links, "run": run, "rules": link_rules()})
    module = (Path(prebuilt.__file__).parent / "js" / "links.js").as_uri()
    printed = subprocess.check_output(["node", "--input-type=module", "-e", SCRIPT, module, job])
    for link, view in zip(links, json.loads(printed), strict=True):
        if view is not None or link in right:
            assert view == json.loads(json.dumps(describe_look(read_link(link).look))), link
