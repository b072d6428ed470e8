"""The store: one SQLite file of finished runs. docs/studies.md describes the format."""

import dataclasses
import errno
import json
import os
import shlex
import sqlite3
import struct
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import NamedTuple, Self

from explorer.files import write_new
from explorer.studies.cases import Case, Job, completed
from explorer.studies.measure import Outcome, Scale

VERSION = 2
APPLICATION = 0x4E494348  # "NICH", in SQLite's header
LARGEST_SEED = 2**63 - 1
RESUME = "Finished runs are kept, and the same command resumes."

StorePath = str | os.PathLike[str]

_SCHEMA = f"""
PRAGMA application_id = {APPLICATION};
PRAGMA user_version = 1;
CREATE TABLE cases (
    id INTEGER PRIMARY KEY,
    algorithm TEXT NOT NULL, revision INTEGER NOT NULL, parameters TEXT NOT NULL,
    problem TEXT NOT NULL, budget INTEGER NOT NULL, stop_early INTEGER NOT NULL,
    optima INTEGER NOT NULL, peaks INTEGER NOT NULL, accuracy REAL NOT NULL,
    maximize INTEGER NOT NULL,
    UNIQUE (algorithm, revision, parameters, problem, budget, stop_early)
);
CREATE TABLE runs (
    case_id INTEGER NOT NULL REFERENCES cases, seed INTEGER NOT NULL,
    evaluations INTEGER NOT NULL, best REAL NOT NULL, reported INTEGER NOT NULL,
    curve TEXT NOT NULL, found TEXT NOT NULL, peaks_found TEXT NOT NULL, all_found_at TEXT NOT NULL,
    found_by_valley INTEGER, peak_accuracy REAL, distance_accuracy REAL,
    PRIMARY KEY (case_id, seed)
) WITHOUT ROWID;
"""
_ADDED_IN_2 = {"robust_peak_ratio": "REAL", "dynamic_f1": "TEXT NOT NULL DEFAULT '[]'"}
_KEY = "algorithm, revision, parameters, problem, budget, stop_early"
_OUTCOME = [each.name for each in dataclasses.fields(Outcome)]


class Runs(NamedTuple):
    """A case's finished runs."""

    case: Case
    scale: Scale
    outcomes: dict[int, Outcome]  # by seed, ascending


class Store:
    """Each run is a transaction of its own, so no crash loses or damages a finished one."""

    def __init__(self, path: StorePath, create: bool = False) -> None:
        self.path = Path(path)
        if create and not self.path.exists():
            with closing(blank_store()) as blank, suppress(FileExistsError):  # another study's
                write_new(self.path, blank.serialize())
        read_header(self.path)
        with self._explained():
            self._db = sqlite3.connect(self.path, timeout=60)
            try:
                self._check_whole()
            except BaseException:
                self._db.close()
                raise

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._db.close()

    def add(self, job: Job, outcome: Outcome, scale: Scale) -> None:
        key = _key(job.case)
        values = [
            json.dumps(value, separators=(",", ":")) if isinstance(value, list) else value
            for value in vars(outcome).values()
        ]
        with self._explained(), self._db:
            self._db.execute("BEGIN IMMEDIATE")
            _upgrade(self._db)
            self._db.execute(
                "INSERT OR IGNORE INTO cases VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                (*key, *dataclasses.astuple(scale)),
            )
            self._db.execute(
                f"INSERT OR IGNORE INTO runs (case_id, seed, {', '.join(_OUTCOME)}) "
                f"SELECT id, ?{', ?' * len(values)} FROM cases WHERE ({_KEY}) = (?, ?, ?, ?, ?, ?)",
                (job.seed, *values, *key),
            )

    def seeds(self) -> dict[Case, set[int]]:
        """Those of each case's finished runs."""
        seeds: dict[Case, set[int]] = {}
        with self._reading():
            for number, (case, _) in self._cases().items():
                rows = self._db.execute("SELECT seed FROM runs WHERE case_id = ?", (number,))
                seeds.setdefault(case, set()).update(seed for (seed,) in rows)
        return seeds

    def read(self, only: Iterable[Case] | None = None) -> dict[Case, Runs]:
        """The runs of every case, or of those asked for that have any."""
        wanted, found = None if only is None else set(only), dict[Case, Runs]()
        with self._reading():
            for number, (case, scale) in self._cases().items():
                if wanted is None or case in wanted:
                    # A case has two rows if its algorithm gained a parameter between two studies.
                    earlier = found[case].outcomes if case in found else {}
                    if outcomes := dict(self._outcomes(number)) | earlier:
                        found[case] = Runs(case, scale, dict(sorted(outcomes.items())))
        return found

    def _cases(self) -> dict[int, tuple[Case, Scale]]:
        query = f"SELECT id, {_KEY}, optima, peaks, accuracy, maximize FROM cases ORDER BY id"
        return {
            row[0]: (
                completed(Case(row[1], row[2], row[3], row[4], row[5], bool(row[6]))),
                Scale(row[7], row[8], row[9], bool(row[10])),
            )
            for row in self._db.execute(query).fetchall()
        }

    def _outcomes(self, number: int) -> Iterator[tuple[int, Outcome]]:
        old = _version(self._db) == 1
        names = [name for name in _OUTCOME if not (old and name in _ADDED_IN_2)]
        query = f"SELECT seed, {', '.join(names)} FROM runs WHERE case_id = ?"
        for seed, *row in self._db.execute(query, (number,)).fetchall():
            values = [json.loads(value) if isinstance(value, str) else value for value in row]
            yield seed, Outcome(*values)

    def _check_whole(self) -> None:
        """SQLite takes the end of a last page that was cut short for zeros, and says nothing.

        Within a transaction no other study is writing, and a crashed one has been rolled back.
        """
        with self._reading():
            query = "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size"
            (size,) = self._db.execute(query).fetchone()
            if (missing := size - self.path.stat().st_size) > 0:
                raise sqlite3.DatabaseError(f"it was cut short by {missing:,} of {size:,} bytes")
            if self._db.execute("PRAGMA quick_check(1)").fetchone() != ("ok",):
                raise sqlite3.DatabaseError("some of its pages are unreadable")

    @contextmanager
    def _reading(self) -> Iterator[None]:
        with self._explained(), self._db:
            self._db.execute("BEGIN")
            yield

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except sqlite3.OperationalError as error:
            raise OSError(errno.EIO, f"{error}. {RESUME}", str(self.path)) from None
        except (sqlite3.DatabaseError, json.JSONDecodeError) as error:
            raise ValueError(
                f"{self.path} is damaged: {error}. It was left untouched. To save its intact runs: "
                f"niching table {shlex.quote(str(self.path))} --salvage NEW.sqlite"
            ) from None


def blank_store() -> sqlite3.Connection:
    """In memory, so that its file can be written whole."""
    blank = sqlite3.connect(":memory:")
    blank.executescript(_SCHEMA)
    _upgrade(blank)
    return blank


def read_header(path: Path) -> tuple[int, int]:
    """The size and number of a store's pages.

    Read by hand, since SQLite may write to a file that it is merely asked to open.
    """
    with path.open("rb") as file:
        header = file.read(72).ljust(72, b"\0")
    magic, page, pages, version, application = struct.unpack(">16sH10xI28xI4xI", header)
    if magic != b"SQLite format 3\0" or application != APPLICATION:
        raise ValueError(f"{path} is not a study store. It was left untouched.")
    if not 1 <= version <= VERSION:
        raise ValueError(
            f"{path} is a store of format {version}, and this release reads formats up to "
            f"{VERSION}. Upgrade niching-explorer to open it."
        )
    return page if page > 1 else 65536, pages


def _version(db: sqlite3.Connection) -> int:
    return int(db.execute("PRAGMA user_version").fetchone()[0])


def _upgrade(db: sqlite3.Connection) -> None:
    """Only when a run is added, and in its transaction: reading never changes a store."""
    if _version(db) == 1:
        for name, kind in _ADDED_IN_2.items():
            db.execute(f"ALTER TABLE runs ADD COLUMN {name} {kind}")
        db.execute("PRAGMA user_version = 2")


def _key(case: Case) -> tuple[object, ...]:
    return case.algorithm, case.revision, case.settings, case.problem, case.budget, case.stop_early
