"""A full disk, a lack of memory, a queue's signal and a huge model each end in order."""

import errno
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest

import jointmodels
from jointmodels.analysis import progress
from jointmodels.cli import main
from jointmodels.errors import InputError
from jointmodels.results import store

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses Linux's limits and signals")

PORTAL = str(Path(__file__).with_name("portal.toml"))
COMMAND = [sys.executable, "-c", "from jointmodels.cli import main; main()"]


def start(folder, *words, limit=None):
    def set_limit():
        import resource

        resource.setrlimit(getattr(resource, limit[0]), (limit[1], limit[1]))

    (folder / "tmp").mkdir(exist_ok=True)
    return subprocess.Popen(
        [*COMMAND, *words],
        cwd=folder,
        env=os.environ | {"TMPDIR": str(folder / "tmp"), "OPENBLAS_NUM_THREADS": "1"},
        preexec_fn=set_limit if limit else None,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
    )


def files_in(folder):
    return sorted(path.name for path in folder.rglob("*") if path.name not in ("tmp", "results"))


@pytest.mark.parametrize(
    ("words", "kilobytes"),
    [(["pushover", PORTAL], 100), (["history", PORTAL, "kobe-nis000"], 700)],
)
def test_a_full_disk_gives_one_line_and_spoils_nothing(tmp_path, words, kilobytes):
    earlier = tmp_path / "results" / "portal-pushover-park.h5"
    earlier.parent.mkdir()
    earlier.write_text("earlier")
    process = start(tmp_path, *words, "--joints", "park", limit=("RLIMIT_FSIZE", 1024 * kilobytes))
    [line] = process.communicate(timeout=120)[1].splitlines()
    assert (process.returncode, line.startswith("Error: Cannot write ")) == (2, True)
    assert (files_in(tmp_path), earlier.read_text()) == ([earlier.name], "earlier")


def test_hdf5_never_writes_past_the_room_that_was_claimed(tmp_path):
    noise = np.random.default_rng(0)  # which cannot be compressed
    with store.create(tmp_path / "a.h5", "test") as root:
        for group in map(root.group, "abcdefgh"):
            group.note(text="é" * 500, number=1)
            group.write_text("names", [f"name {i}" for i in range(300)])
            for name in [*"uvwxyz"] * 5:
                group.append(
                    name, noise.integers(2**32, size=(77, 9, 2), dtype="u4"), "1", ["a", "b"]
                )
        [partial] = tmp_path.iterdir()
        held = partial.stat().st_size
    assert held / 3 < (tmp_path / "a.h5").stat().st_size < held


def test_a_study_that_meets_a_full_disk_resumes(tmp_path, monkeypatch):
    def full(*arguments):
        raise OSError(errno.ENOSPC, "full")

    record = jointmodels.read_record("landers-yer270")
    options = {"period": 0.5, "duration": 0.5, "members": "elastic", "out": tmp_path, "jobs": 1}
    with monkeypatch.context() as patch:
        patch.setattr(os, "posix_fallocate", full)
        with pytest.raises(InputError, match=r"Cannot write .*stripes.*No space left"):
            jointmodels.stripes(PORTAL, [record], [0.01], **options)
    assert files_in(tmp_path) == ["portal-runs.jsonl"]
    monkeypatch.setattr("jointmodels.studies.fragility.workers.run_trial", None)
    monkeypatch.setattr("jointmodels.api.fragility.with_report", lambda result: result)
    assert (
        jointmodels.stripes(PORTAL, [record], [0.01], **options).summary()["status"] == "completed"
    )


def test_a_lack_of_memory_gives_one_line(monkeypatch, capsys):
    monkeypatch.setattr(jointmodels, "bundled", lambda: np.empty(2**59, "u1"), raising=False)
    with pytest.raises(SystemExit, match="2"):
        main(["list"])
    assert capsys.readouterr().err.startswith("Error: The memory ran out.")


@pytest.mark.slow
def test_a_long_record_in_little_memory(tmp_path):
    np.savetxt(tmp_path / "long.txt", 0.2 * np.sin(np.arange(3e6) / 7), "%.5f")
    words = ["record", "long.txt", "--dt", "0.005", "--units", "g"]
    process = start(tmp_path, *words, limit=("RLIMIT_AS", 600_000 * 1024))
    lines = process.communicate(timeout=600)[1].splitlines()
    assert (process.returncode, len(lines)) in ((0, 0), (2, 1)), lines


def test_a_frame_past_the_limit_opens_and_is_refused_before_it_is_built(tmp_path):
    text = Path(PORTAL).read_text("utf-8").replace("[[storeys]]", "[[storeys]]\nrepeat = 15")
    (path := tmp_path / "large.toml").write_text(text.replace('["5 m"]', str(["5 m"] * 100)))
    model = jointmodels.read_model(path)
    with pytest.raises(InputError, match="3,015 members are past the limit of 3,000"):
        jointmodels.modal(model)


def test_a_long_run_shows_progress_in_a_log(monkeypatch, capsys):
    monkeypatch.setattr(progress, "FIRST_LINE", 0.01)
    deadline, said = time.monotonic() + 30, ""
    with progress.progress_bars() as bars:
        bars.update(bars.add_task("park: modal", total=1.0), completed=0.4)
        while "s: park: modal 40%" not in (said := said + capsys.readouterr().err):
            assert time.monotonic() < deadline
            time.sleep(0.01)


def test_sigterm_leaves_nothing(tmp_path):
    process = start(tmp_path, "history", PORTAL, "kobe-nis000", "--step", "0.00005")
    deadline = time.monotonic() + 120
    while not any(path.stat().st_size for path in tmp_path.glob("tmp/*/rows.bin")):
        assert process.poll() is None
        assert time.monotonic() < deadline
        time.sleep(0.05)
    process.send_signal(signal.SIGTERM)
    assert (process.communicate(timeout=60)[1], process.returncode) == ("", 143)
    assert files_in(tmp_path) == []


@pytest.mark.parametrize(("model", "status"), [(PORTAL, 0), ("missing.toml", 2)])
def test_the_engine_that_starts_early_is_the_only_one_and_is_not_left_behind(
    tmp_path, monkeypatch, model, status
):
    started, popen = [], subprocess.Popen

    def noted(*arguments, **keywords):
        started.append(popen(*arguments, **keywords))
        return started[-1]

    monkeypatch.setattr(subprocess, "Popen", noted)
    with pytest.raises(SystemExit) as ended:
        main(["modal", model, "--no-report", "--out", str(tmp_path)])
    [engine] = started
    assert (ended.value.code, engine.returncode is None) == (status, False)
    assert not Path(engine.args[-1]).exists()
