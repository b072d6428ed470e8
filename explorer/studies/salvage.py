"""Copying what is still whole in a damaged store to a new one."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import Any

from explorer.files import write_new
from explorer.studies.store import LARGEST_SEED, StorePath, blank_store, read_header

GAP = 300  # unreadable keys in a row after which the rest is given up; a page holds fewer


def salvage(damaged: StorePath, new: StorePath) -> int:
    """Returns the number of runs saved. The damaged store is only read."""
    page, pages = read_header(Path(damaged))
    content = Path(damaged).read_bytes()
    # SQLite would fill a partial page with zeros, and read wrong numbers from it.
    content = content[: len(content) - len(content) % page].ljust(page * pages, b"\0")
    with closing(sqlite3.connect(":memory:")) as old, closing(blank_store()) as fresh:
        old.deserialize(content)
        old.row_factory = sqlite3.Row
        saved = 0
        for case in _readable(old, "cases", "id", "TRUE"):
            _insert(fresh, "cases", case)
            for run in _readable(old, "runs", "seed", f"case_id = {case['id']:d}"):
                saved += _insert(fresh, "runs", run)
        if not saved:
            raise ValueError(f"No run of {damaged} can still be read.")
        fresh.commit()
        write_new(new, fresh.serialize())
    return saved


def _readable(db: sqlite3.Connection, table: str, key: str, where: str) -> Iterator[Any]:
    """From either end, a row at a time, stepping over the keys that lead to a lost page."""
    low, high = 0, LARGEST_SEED
    for order in ("ASC", "DESC"):
        query = f"SELECT * FROM {table} WHERE {where} AND {key} BETWEEN ? AND ? ORDER BY {key}"
        missed = 0
        while missed < GAP and low + missed <= high:
            span = (low + missed, high) if order == "ASC" else (low, high - missed)
            try:
                row = db.execute(f"{query} {order} LIMIT 1", span).fetchone()
            except sqlite3.DatabaseError:
                missed += 1
                continue
            if row is None or not span[0] <= row[key] <= span[1]:
                break
            yield row
            low, high = (row[key] + 1, high) if order == "ASC" else (low, row[key] - 1)
            missed = 0


def _insert(db: sqlite3.Connection, table: str, row: sqlite3.Row) -> int:
    columns, marks = ", ".join(row.keys()), ", ".join("?" * len(row))
    return db.execute(f"INSERT OR IGNORE INTO {table} ({columns}) VALUES ({marks})", row).rowcount
