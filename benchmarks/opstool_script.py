"""Our commands for a frame, shaken by opstool. It runs in a Python that has only opstool."""

import pickle
import sys
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1]))
from jointmodels.analysis.engine import import_opensees

ops = import_opensees()
STEP = 0.01
TOLERANCE = 1e-10 * 1e6
"""opstool's default on work, read as kN m, in N mm."""


def execute(commands):
    for name, *arguments in commands:
        if name != "#":
            getattr(ops, name)(*arguments)


def main(model, seconds, on_mass, on_stiffness, stores):
    import opstool

    structure, gravity, interfaces, dt, acceleration = pickle.loads(model.read_bytes())
    execute([*structure, ("timeSeries", "Linear", 1), ("pattern", "Plain", 1, 1), *gravity])
    solver = [("constraints", "Plain"), ("numberer", "RCM"), ("system", "BandGeneral")]
    execute([*solver, ("test", "NormDispIncr", 1e-6, 50), ("algorithm", "Newton")])
    execute([("integrator", "LoadControl", 0.1), ("analysis", "Static")])
    assert ops.analyze(10) == 0
    ops.loadConst("-time", 0.0)
    ops.rayleigh(on_mass, 0.0, 0.0, on_stiffness)
    for element, *_, dashpot in interfaces:
        ops.setElementRayleighDampingFactors(element, 0.0, 0.0, dashpot * on_stiffness, 0.0)
    ops.timeSeries("Path", 2, "-dt", dt, "-values", 0.0, *acceleration[1:], 0.0)
    ops.pattern("UniformExcitation", 2, 1, "-accel", 2)
    execute([("wipeAnalysis",), *solver, ("integrator", "Newmark", 0.5, 0.25)])

    analysis = opstool.anlys.SmartAnalyze("Transient", testTol=TOLERANCE, tryAlterAlgoTypes=True)
    results = opstool.post.CreateODB() if stores else None
    for _ in analysis.transient_split(round(seconds / STEP)):
        assert analysis.TransientAnalyze(STEP) == 0
        if results:
            results.fetch_response_step()
    if results:
        results.save_response()
    analysis.close()


if __name__ == "__main__":
    main(Path(sys.argv[1]), *map(float, sys.argv[2:5]), stores="store" in sys.argv[5:])
