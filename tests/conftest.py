import gc
import os
import signal
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from audit.run.schedule import RARE_COLLECTION

gc.set_threshold(RARE_COLLECTION)
signal.signal(signal.SIGINT, signal.default_int_handler)  # a shell's background job ignores Ctrl-C
settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=40, suppress_health_check=HealthCheck
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def paper():
    """The real manuscript, which is not ours to ship."""
    path = os.environ.get("SN3DM_PAPER")
    if not path:
        pytest.skip("set SN3DM_PAPER to the LaTeX source of version 1.0 of the paper")
    return Path(path).resolve()
