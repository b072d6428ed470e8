import pytest

from algorithms.core import registry

SLOW = (  # browsers, notebooks, other processes and long searches
    "tests/browser/",
    "tests/explorer/lessons/",
    "tests/explorer/papers/test_reproduce.py",
    "tests/explorer/papers/test_shipped.py",
    "tests/explorer/studies/test_interruptions.py",
    "tests/algorithms/finder/",
    "tests/algorithms/test_package.py",
    "tests/algorithms/test_real_functions.py",
    "tests/test_run.py",
)


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="leave out the slow tests")


def pytest_collection_modifyitems(config, items):
    if config.getoption("quick"):
        items[:] = [
            item
            for item in items
            if not item.nodeid.startswith(SLOW) and not item.get_closest_marker("slow")
        ]


@pytest.fixture
def own_registry(monkeypatch):
    """What a test registers is forgotten afterwards."""
    monkeypatch.setattr(registry, "_algorithms", dict(registry._algorithms))
