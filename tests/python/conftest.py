"""The tests run on the installed package. A run of all of them must call every C function."""

import re
from pathlib import Path

import pytest

import forchup
from forchup import _native

ROOT = Path(__file__).resolve().parents[2]
CALLED = set()


class Recorder:
    def __init__(self, library):
        self.library = library

    def __getattr__(self, name):
        CALLED.add(name)
        return getattr(self.library, name)


_native.library = Recorder(_native.library)


def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: "every_c_function" in item.name)


@pytest.fixture
def uncalled(request):
    if len({item.path for item in request.session.items}) < len(list(Path(__file__).parent.glob("test_*.py"))):
        pytest.skip("this needs all the other tests")
    declared = re.findall(r"(?m)^(?!typedef)\w[\w ]*[ *](forchup_\w+)\(", (ROOT / "include/forchup.h").read_text())
    assert len(declared) > 150
    return set(declared) - CALLED


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def unit():
    """With k = beta = 1 and a unit fluid, a gradient of 6 gives u + u^2 = 6."""
    return forchup.Grid(1.0, (0.25, 0.25), beta=1.0, porosity=0.5, shape=(8, 4))
