import sys
from pathlib import Path

if __name__ == "__main__":
    # `python -m` looks in the current folder first, where an algorithms.py would hide ours.
    if Path(sys.path[0]).resolve() == Path.cwd().resolve() != Path(__file__).resolve().parents[1]:
        del sys.path[0]

    from explorer.cli import main

    sys.exit(main())
