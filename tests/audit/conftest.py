import json
from pathlib import Path

import pytest

from audit.claims.catalogue import catalogue
from audit.edition.edition import bundled

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="session")
def edition():
    return bundled()


@pytest.fixture(scope="session")
def book(edition):
    return catalogue(edition)


@pytest.fixture(scope="session")
def report():
    """The committed report, which `nox -s fresh` holds against a new run."""
    return json.loads((ROOT / "reports/audit.json").read_bytes())
