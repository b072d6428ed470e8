"""What an exported page holds of slow motion and "why?"."""

from explorer.export import answers
from explorer.player import requests
from explorer.viewing.links import read_link
from explorer.viewing.runs import ViewedRuns


def held(link, stride, opening):
    runs = ViewedRuns(read_link(link))
    kept, stored = list(range(0, len(runs.lanes[0].advance()), stride)), answers.Answers(runs)
    stored.add_lane(kept, opening)
    return runs, stored


def test_a_story_that_is_stored_once_is_right_in_every_frame_that_uses_it():
    runs, stored = held("algorithm=de&problem=cec2013/F4&budget=300&p1.population_size=20", 1, 5)
    numbers = [n for layers in stored.why[0].values() for n in layers["population"]]
    assert len(numbers) == 300 > 2 * len(set(numbers))
    for frame, layers in stored.why[0].items():
        for index, number in enumerate(layers["population"]):
            live, (block,) = requests.answerer("why")(runs, 0, frame, "population", index)
            reply = dict(stored.replies[number])
            assert stored.block[slice(*reply.pop("span"))] == block
            assert reply == live


def test_a_long_run_stays_within_its_room_and_counts_frames_as_the_page_does(monkeypatch):
    monkeypatch.setattr(answers, "ROOM", 200_000)
    runs, stored = held("algorithm=de&problem=cec2013/F4&budget=20000", 2, 40)
    assert 200_000 < len(repr(stored.replies)) + len(stored.block) < 230_000
    assert stored.replies[stored.slow[0][20][0]]["frame"] == 20
    assert stored.replies[stored.slow[0][20][0]]["title"] == runs.lanes[0].slow_motion(40).title
    story = stored.replies[stored.why[0][20]["population"][0]]
    assert story["frame"] <= 20
    assert f"frame {story['frame']}," in story["story"]
