#!/usr/bin/env python3
"""How busy the slots are, in real time, with a simulator whose run times differ tenfold: batches against asynchronous.

    benchmarks/slots.py [--kafka] [--slots 4 8] [--seconds 4 4 4 40] [--seeds 3] [--at-once 4]

The simulator only sleeps, so several studies can share the machine. Its own log gives the figures.
"""
import argparse
import contextlib
import itertools
import json
import math
import socket
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

SYSREL = Path(__file__).resolve().parent.parent / "sysrel"
BETA = 3.2

# It fails beyond a plane, so Pf is exact, while its margin is curved in all four inputs.
SIMULATOR = """import json, math, os, random, sys, time
x = json.load(sys.stdin)
seconds = random.Random(json.dumps(x)).choice(SECONDS)
with open(os.path.join(os.path.dirname(__file__), "log"), "a") as log:
    print(time.time(), seconds, file=log)
time.sleep(seconds)
a, b, c, d = x.values()
print(json.dumps({"g": (BETA - (a + b + c + d) / 2) * (2 + math.sin((a - b) / 2) * math.cos((c - d) / 3))}))
"""


class Pipeline(NamedTuple):
    server: str
    broker: str


class Study(NamedTuple):
    starts: int
    busy: float
    seconds: float
    held: bool


@contextlib.contextmanager
def running(*arguments: object) -> Iterator[None]:
    """A command that stays in the foreground, from its `ready` on."""
    with subprocess.Popen([SYSREL, *map(str, arguments)], stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, text=True) as process:
        try:
            assert process.stdout and any("ready" in line for line in process.stdout), f"{arguments[0]} did not start"
            yield
        finally:
            process.terminate()
            process.communicate()


def spare_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextlib.contextmanager
def pipeline(folder: Path) -> Iterator[Pipeline]:
    port, kafka_port = spare_port(), spare_port()
    with running("up", "--data", folder / "data", "--port", port, "--kafka-port", kafka_port):
        yield Pipeline(f"http://127.0.0.1:{port}", f"127.0.0.1:{kafka_port}")


def write_problem(folder: Path, slots: int, asynchronous: bool, seed: int, seconds: list[float]) -> Path:
    folder.mkdir()
    (folder / "simulator.py").write_text(SIMULATOR.replace("SECONDS", str(seconds)).replace("BETA", str(BETA)))
    (folder / "problem.json").write_text(json.dumps({
        "inputs": {name: {"distribution": "normal", "mean": 0, "std": 1} for name in "abcd"},
        "models": {folder.name: {"type": "command", "command": ["python3", "-S", "simulator.py"],
                                 "inputs": list("abcd"), "outputs": ["g"]}},
        "limitStates": {"margin": f"{folder.name}.g"},
        "analysis": {"batch": slots, "asynchronous": asynchronous, "seed": seed}}))
    return folder / "problem.json"


def measure(problem: Path, slots: int, kafka: Pipeline | None) -> Study:
    with contextlib.ExitStack() as stack:
        command = ["run", problem, "--workers", slots, "--out", problem.parent / "run"]
        if kafka:
            stack.enter_context(running("worker", problem, "--slots", slots, "--bootstrap", kafka.broker,
                                        "--work", problem.parent / "work"))
            command = ["submit", problem, "--wait", "--server", kafka.server]
        printed = subprocess.run([SYSREL, *map(str, command), "--json"], capture_output=True, check=True).stdout
        ended = time.time()
    runs = [tuple(map(float, line.split())) for line in (problem.parent / "log").read_text().splitlines()]
    first, last = min(start for start, _ in runs), max(start for start, _ in runs)
    worked = sum(min(seconds, last - start) for start, seconds in runs)
    lower, upper = json.loads(printed)["pfInterval"]
    return Study(len(runs), worked / (slots * (last - first)), ended - first,
                 lower <= math.erfc(BETA / math.sqrt(2)) / 2 <= upper)


def print_row(slots: int, asynchronous: bool, studies: list[Study]) -> None:
    print(f"| {slots} | {'asynchronous' if asynchronous else 'batches'} "
          f"| {statistics.median(study.starts for study in studies):.0f} "
          f"| {statistics.median(study.busy for study in studies):.0%} | {min(study.busy for study in studies):.0%} "
          f"| {statistics.median(study.seconds for study in studies):.0f} "
          f"| {sum(study.held for study in studies)}/{len(studies)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--kafka", action="store_true", help="on `sysrel up`, with a worker for each study")
    parser.add_argument("--slots", type=int, nargs="+", default=[4, 8])
    parser.add_argument("--seconds", type=float, nargs="+", default=[4, 4, 4, 40], help="each run takes one at random")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--at-once", type=int, default=4, help="studies at a time")
    options = parser.parse_args()
    with contextlib.ExitStack() as stack:
        scratch = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        kafka = stack.enter_context(pipeline(scratch)) if options.kafka else None
        pool = stack.enter_context(ThreadPoolExecutor(options.at_once))
        rows: dict[tuple[int, bool], list] = {}
        for seed, slots, asynchronous in itertools.product(range(1, options.seeds + 1), options.slots, (False, True)):
            folder = scratch / f"m{slots}_{seed}_{asynchronous}"
            problem = write_problem(folder, slots, asynchronous, seed, options.seconds)
            rows.setdefault((slots, asynchronous), []).append(pool.submit(measure, problem, slots, kafka))
        print("| Slots | Schedule | Runs started | Busy | Least busy | Seconds | Held |\n|--:|---|--:|--:|--:|--:|--:|")
        for (slots, asynchronous), studies in rows.items():
            print_row(slots, asynchronous, [study.result() for study in studies])


if __name__ == "__main__":
    main()
