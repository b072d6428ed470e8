"""What the lessons have in common. Each test runs every cell of its notebook."""

import base64
import io
import json
import re
from itertools import pairwise
from urllib.parse import parse_qsl

import pytest
from PIL import Image

from explorer.lessons.questions.widget import Question
from explorer.widgets.player import Answering

pytestmark = pytest.mark.parametrize("lesson", range(1, 11), indirect=True)


def figures(lesson):
    return {key: shown for key, shown in lesson.shown.items() if isinstance(shown, Answering)}


def test_a_question_comes_before_each_figure_and_a_hidden_answer_after(lesson):
    cells = list(lesson.cells.values())
    assert figures(lesson)
    for before, cell in pairwise(cells):
        if cell.id in figures(lesson):
            assert re.match(r"> \*\*Predict|\*\*\d\.", before.source.splitlines()[-1])
        if before.id in figures(lesson):
            assert cell.source.startswith("<details>")


def test_it_asks_one_or_two_questions_that_are_light_enough_for_a_page(lesson):
    questions = [shown for shown in lesson.shown.values() if isinstance(shown, Question)]
    assert len(questions) in (1, 2)
    for question in questions:
        assert len(json.dumps(question.content, allow_nan=False)) < 300_000


def test_it_ends_on_exercises_with_hidden_answers(lesson):
    exercises = re.split(r"\*\*\d\.\*\*", lesson.prose.split("## Exercises")[1])[1:]
    assert len(exercises) in (2, 3)
    for exercise in exercises:
        assert re.search(r"<summary>Answer</summary>\n\n.+\n\n</details>\s*$", exercise, re.DOTALL)


def test_a_parameter_that_the_reader_is_told_to_set_has_a_control(lesson):
    states = [getattr(shown, "state", "") for shown in figures(lesson).values()]
    knobs = ",".join(dict(parse_qsl(state)).get("knobs", "") for state in states).split(",")
    assert set(re.findall(r"[Ss]et `(\w+)`", lesson.prose)) <= set(knobs)


def test_without_widgets_it_opens_on_a_small_still_picture(lesson):
    data, _ = next(iter(figures(lesson).values()))._repr_mimebundle_()
    content = base64.b64decode(data["image/png"])
    assert len(Image.open(io.BytesIO(content)).convert("RGB").getcolors(10**6)) > 50
    assert len(content) < 250_000
    assert not any(cell.get("outputs") for cell in lesson.cells.values())
