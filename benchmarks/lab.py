"""A noisy cyclic record of a million rows, beside the hysteresis package.

    pip install hysteresis
    python -m benchmarks.lab

The record has 20 amplitudes of three sine cycles, pinched and softening, with 0.02 mm of noise on
the displacement. The peer finds the reversals, each half cycle's energy, the positive backbone and
its EEEP curve. The upload goes over HTTP to a server of its own, and is read, stored and reduced.
The fit follows it, when the server still holds the record that it read last.
"""

import io
import statistics
import tempfile
import threading
import time
from contextlib import contextmanager
from pathlib import Path

import hysteresis
import numpy as np
import psutil

from entramado.hysteresis import saws
from entramado.schemas.lab.records import RecordSettings
from entramado_lab.reduction.record import reduce_record
from entramado_lab.reduction.signals import Signals
from tests.system.processes import Machine, connect, environment

ROWS = 1_000_000
LAW = np.array([2, 30, 5, 58, 0.09, -0.12, 1.05, 0.03, 0.75, 1.1])


def make_record():
    """In mm and kN."""
    amplitudes, cycles = np.repeat(np.linspace(4, 80, 20), 3), np.arange(ROWS) * 60 / ROWS
    d = amplitudes[cycles.astype(int)] * np.sin(2 * np.pi * cycles)
    return d + np.random.default_rng(0).normal(0, 0.02, ROWS), saws.respond(saws.prepare(LAW), d)


def timed(work, runs):
    """The median time, and the last result."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return statistics.median(times), result


def peer(d, F):
    curve = hysteresis.Hysteresis(np.column_stack([d, F]), revProminence=1, setSlope=False)
    for half in curve.cycles:
        half.setArea()
    curve.setCycleNetAreas()
    backbone = hysteresis.getBackboneCurve(curve, [3] * 20)
    return curve.getNetArea(), hysteresis.fitEEEP(backbone)


@contextmanager
def watching(pid, readings):
    """Append the process's resident memory to `readings`, every few milliseconds."""
    process, done = psutil.Process(pid), threading.Event()

    def watch():
        while not done.wait(0.005):
            readings.append(process.memory_info().rss)

    (watcher := threading.Thread(target=watch)).start()
    try:
        yield
    finally:
        done.set()
        watcher.join()


def over_http(content):
    """The time of an upload, the server's peak memory in MB, and the time of a warm fit."""
    with tempfile.TemporaryDirectory() as folder, Machine(Path(folder)) as machine:
        server = machine.entramado("serve", "--data-dir", folder, env=environment()).ready()
        memory = []
        with connect(server.port) as client:

            def post(path, **request):
                return client.post(path, **request).raise_for_status().json()

            with watching(server.popen.pid, memory):
                upload, record = timed(
                    lambda: post("/v1/lab/records", files={"file": ("a.csv", content)}), 3
                )
            assert (record["rows"], record["summary"]["cycles"]) == (ROWS, 60)
            post(path := f"/v1/lab/records/{record['id']}/fit")
            return upload, max(memory) / 2**20, timed(lambda: post(path), 3)[0]


def main():
    d, F = make_record()
    signals = Signals(d, 1000 * F)
    ours, found = timed(lambda: reduce_record(signals, RecordSettings()), 7)
    theirs, (energy, bilinear) = timed(lambda: peer(d, F), 3)
    assert np.isclose(found.summary.energy, 1000 * energy, rtol=1e-6)
    assert np.isclose(found.eeep.positive.yield_force, 1000 * bilinear.xy[1, 1], rtol=0.01)

    np.savetxt(
        file := io.BytesIO(),
        np.column_stack([d, F]),
        "%.5f",
        ",",
        header="Displacement (mm),Force (kN)",
        comments="",
    )
    upload, memory, fit = over_http(file.getvalue())
    print(f"hysteresis, reduction alone  {theirs:8.3f} s")
    print(f"Reduction                    {ours:8.3f} s   {theirs / ours:6.1f} x faster; goal 100")
    print(f"Whole upload                 {upload:8.3f} s   {theirs / upload:6.1f} x faster; goal 3")
    print(f"Server's peak memory         {memory:8.0f} MB  goal under 500")
    print(f"SAWS fit, warm               {fit:8.3f} s   goal under 2")


if __name__ == "__main__":
    main()
