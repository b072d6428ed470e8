"""The widget that asks. All that it shows is in one trait, so it needs no Python once made."""

import base64
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import anywidget
import traitlets

from algorithms import Problem
from explorer.lessons.questions.round import Choice, Count, Place, Round
from explorer.player import bundle, packing
from explorer.scene.landscape import plane_of
from explorer.scene.projection import Plane

HERE = Path(__file__).parent
GROUND = 180  # samples a side; they travel inside the page


class Question(anywidget.AnyWidget):
    _esm = bundle.script(HERE / "question.js")
    _css = bundle.player_style() + (HERE / "question.css").read_text(encoding="utf-8")

    content = traitlets.Dict(read_only=True).tag(sync=True)

    def __init__(self, problem: Problem, rounds: Sequence[Round]) -> None:
        super().__init__()
        self.problem, self.rounds = problem, rounds
        plane = plane_of(problem)
        pack = packing.Pack(plane)
        described = [
            {
                "given": each.given,
                "question": each.question,
                "answer": _answer(each.answer, plane),
                "stills": [{"marks": pack.marks(marks), "note": n} for marks, n in each.stills],
                "explanation": each.explanation,
            }
            for each in rounds
        ]
        content = {
            "title": problem.title,
            "plane": packing.describe_plane(plane),
            "palette": packing.PALETTE,
            "ground": _as_text(*packing.ground(plane, samples=GROUND)),
            "pictures": _as_text(*pack.reply(rounds=described)),
        }
        self.set_trait("content", content)

    def __repr__(self) -> str:
        return f"<Question: {self.rounds[0].question}>"


def _answer(answer: Place | Choice | Count, plane: Plane) -> dict[str, Any]:
    if isinstance(answer, Place):
        return {"kind": "place", "right": plane.unit(answer.right[None])[0].tolist()}
    if isinstance(answer, Count):
        return {"kind": "count", **answer._asdict()}
    options = [
        {"label": label, "note": note, "at": plane.unit(x[None])[0].tolist()}
        for label, x, note in answer.options
    ]
    return {"kind": "choice", "options": options, "right": answer.right}


def _as_text(reply: dict[str, Any], buffers: list[bytes]) -> dict[str, Any]:
    return {**reply, "bytes": base64.b64encode(b"".join(buffers)).decode()}
