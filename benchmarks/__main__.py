"""python -m benchmarks [PART ...] prints a Markdown table of ratios and their targets."""

import importlib
import sys
import warnings

from benchmarks.measuring import Row

PARTS = (
    "kernels", "runs", "growth", "start", "pages", "playback", "waits", "classroom", "lecture",
    "site", "workers",
)  # fmt: skip

if __name__ == "__main__":
    if unknown := [part for part in sys.argv[1:] if part not in PARTS]:
        sys.exit(f"Unknown part {unknown[0]!r}. Choose from: {', '.join(PARTS)}.")
    warnings.simplefilter("ignore")
    print("| Work | Measured | Target | |\n|---|---|---|---|")
    for part in sys.argv[1:] or PARTS:
        for row in importlib.import_module(f"benchmarks.{part}").measure():
            print(Row(*row), flush=True)
