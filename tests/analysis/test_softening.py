"""Where a joint softens beside a yielding beam, Newton's method can leap to a false equilibrium."""

import numpy as np
import pytest

import jointmodels
from jointmodels.analysis.pushover import PushoverPlan
from jointmodels.results import store


@pytest.mark.parametrize(("name", "joints"), [("park-sp1", "asce41"), ("wong-bs-l-300", "park")])
def test_a_joint_never_turns_much_further_than_its_specimen(name, joints):
    result = jointmodels.cyclic(name, joints=joints)
    rotation, drift = (np.abs(result[f"cyclic/{n}"]).max() for n in ("joints/rotation", "drift"))
    assert result.status == "completed"
    assert 0.5 * drift < rotation < 1.3 * drift
    assert np.abs(np.diff(result["cyclic/joints/rotation"], axis=0)).max() < 0.01


@pytest.mark.parametrize("sign", [1, -1])
def test_a_leap_of_the_roof_gives_a_warning(tmp_path, sign):
    drifts = sign * np.array([[0.0100], [0.0101], [0.0099], [0.0110], [0.0250], [0.0251]])
    with store.create(tmp_path / "run.h5", "pushover") as run:
        run.append("roof_drift", drifts[:4], "1", ["direction"])
        assert PushoverPlan().doubts(run) == []
        run.append("roof_drift", drifts[4:], "1", ["direction"])
        [warning] = PushoverPlan().doubts(run)
    assert "leaps from 1.10% to 2.50% drift" in warning
