"""Measures the core, the page and the peers, one after the other, and prints Markdown tables.

Run it through scripts/bench, which builds what it measures.
"""

import json
import os
import platform
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from importlib.metadata import version
from pathlib import Path
from typing import Any

import designs
import peers
import problems
import tables
from designs import HSA, ROOT, Design

Figures = dict[str, Any]


def say(text: str) -> None:
    print(f"==> {text}", file=sys.stderr)


def native(work: str, given: Design | str) -> Figures:
    command = ["cargo", "run", "--quiet", "--release", "-p", "hsa-core", "--example", "measure"]
    text = given if isinstance(given, str) else json.dumps(given)
    output = subprocess.check_output([*command, work], input=text, text=True)
    figures: Figures = json.loads(output)
    return figures


def proof_seconds(design: Design) -> float:
    figures = native("judge", design)
    if figures["verdict"] != "proved":
        sys.exit(f"error: a benchmark design came out as '{figures['verdict']}', not 'proved'")
    return float(figures["seconds"])


def refusal_seconds(file: Path) -> float:
    """The time that `hsa check` takes to refuse a file, with a gigabyte of address space."""

    def cap() -> None:
        resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))

    command = [HSA, "check", str(file)]
    start = time.perf_counter()
    result = subprocess.run(command, check=False, capture_output=True, text=True, preexec_fn=cap)
    if result.returncode != 2 or "too large: the limit is" not in result.stderr:
        sys.exit(f"error: {file.name} was not refused for its size: {result.stderr}")
    return time.perf_counter() - start


def page(large_table: Path) -> Figures:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "figures.jsonl")
        subprocess.run(
            ["npx", "playwright", "test", "--config", "bench", "--output", f"{folder}/output"],
            cwd=ROOT / "tests",
            env={**os.environ, "HSA_FIGURES": str(file), "HSA_TABLE": str(large_table)},
            stdout=sys.stderr,
            check=True,
        )
        lines = file.read_text().splitlines()
    return {name: value for line in lines for name, value in json.loads(line).items()}


def number(value: float) -> str:
    """Three significant digits."""
    return f"{float(f'{value:.3g}'):,.10g}"


def duration(seconds: float) -> str:
    return f"{number(seconds * 1000)} ms" if seconds < 1 else f"{number(seconds)} s"


def size(count: float) -> str:
    return f"{number(count / 1e3)} kB" if count < 1e6 else f"{number(count / 1e6)} MB"


def table(heading: list[str], rows: list[list[str]]) -> str:
    lines = [heading, ["---"] * len(heading), *rows]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def peer_seconds(name: str) -> tuple[float, float]:
    design = designs.load(name)
    return peers.flint_seconds(design), peers.galois_seconds(design)


def beside(peer: float, seconds: float) -> str:
    return f"{duration(peer)} ({number(peer / seconds)}×)"


def proofs(shown: Figures) -> str:
    say("Timing FLINT and galois")
    others = {name: peer_seconds(name) for name in ["class", "seminar", "lab"]}
    say("Timing the core")
    lab = proof_seconds(designs.load("lab"))
    fleet = proof_seconds({**designs.load("fleet"), "construction": "structured"})
    deployment = proof_seconds(designs.load("deployment"))

    def timed(name: str, work: str, seconds: float) -> list[str]:
        # No peer could ever finish fleet.json, so a ratio would mean nothing there.
        ratios = [beside(peer, seconds) for peer in others.get(name, [])]
        return [f"{name}.json, {work}", duration(seconds), *(ratios or ["", ""])]

    def longest(work: str, task: Figures) -> list[str]:
        spent = f"{duration(task['wall'])} ({duration(task['cpu'])} of CPU)"
        return [f"{work}: longest task", spent, "", ""]

    def load(construction: str) -> list[list[str]]:
        memory = shown[f"{construction} memory"]
        resident = f"{size(memory['peak'])} ({size(memory['files'])} mapped files)"
        work = f"fleet.json, {construction}, editing and scrolling"
        return [
            longest(work, shown[f"{construction} task"]),
            [f"{work}: peak memory", resident, "", ""],
        ]

    def motion(name: str) -> list[str]:
        frames = shown[f"{name} motion"]
        rate = f"{number(frames['rate'])} frames a second (longest {duration(frames['longest'])})"
        return [f"{name}.json, a round in motion", rate, "", ""]

    rows = [
        timed("lab", "native, one core", lab),
        timed("lab", "Chromium, file to verdict", shown["lab"]),
        timed("class", "tick to painted verdict", shown["class"]),
        timed("class", "the same, at the least rates", shown["class least"]),
        timed("class", "the same, with the fewest keys", shown["class fewest"]),
        timed("class", "the same, with 20 questions", shown["class asked"]),
        timed("seminar", "tick to painted verdict", shown["seminar"]),
        timed("fleet", "structured, native", fleet),
        timed("fleet", "Chromium, “Structured” to proved", shown["fleet"]),
        timed("deployment", "least rates, structured, native", deployment),
        ["zero-sum.txt, keystroke to painted verdict", duration(shown["keystroke"]), "", ""],
        longest("neighbours.txt, a sweep of 144 cells", shown["sweep task"]),
        motion("class"),
        motion("deployment"),
        *load("random"),
        *load("structured"),
    ]
    return table(["Work", "Result", "FLINT", "galois"], rows)


def written() -> str:
    say("Timing written schemes")
    lab, star = designs.load("lab"), designs.pair_keys(16, 4)

    def row(name: str, design: Design, flint: float) -> list[str]:
        seconds = proof_seconds(design)
        return [name, duration(seconds), beside(flint, seconds)]

    star_name = "A star of 16, a key for every pair, any 4 colluding"
    rows = [
        row("lab.json's equations", designs.written(lab), peers.flint_seconds(lab)),
        row(star_name, star, peers.flint_pair_keys_seconds(star)),
    ]
    return table(["Written scheme, native", "Result", "FLINT"], rows)


def claims() -> str:
    say("Timing the problems")

    def row(problem: problems.Problem) -> list[str]:
        figures, cases = native("claims", problem.text()), [own.cases for own in problem.claims]
        report, seconds = figures["report"], figures["seconds"]
        covered = [int(claim["covered"]) for claim in report["claims"]]
        if (report["verdict"], covered) != ("proved", cases):
            sys.exit(f"error: {problem.name} was not proved in the cases that FLINT is timed on")
        values = ", ".join(f"{name} = {value}" for name, value in problem.parameters.items())
        shown = [f"{problem.name}, {values}", f"{sum(cases):,}", size(figures["bytes"])]
        return [*shown, duration(seconds), beside(problem.flint_seconds(), seconds)]

    rings = [problems.neighbours(24, 3, colluders) for colluders in [4, 5]]
    rows = [row(problem) for problem in [problems.two_rounds(10, 6, 2), *rings]]
    return table(["Problem, native", "Cases", "Peak heap", "Result", "FLINT"], rows)


def regions() -> str:
    say("Timing the region")

    def row(name: str, design: Design) -> list[str]:
        figures = native("region", design)
        if not figures["exists"]:
            sys.exit(f"error: {name} has no scheme")
        seconds = figures["seconds"]
        return [name, duration(seconds), beside(peers.highs_seconds(design), seconds)]

    rows = [row(f"{name}.json", designs.load(name)) for name in ["class", "deployment"]]
    rows.append(row("128 relays, 2,048 users, 1,024 datasets", designs.largest()))
    return table(["Region, least rates and cuts, native", "Result", "HiGHS"], rows)


def keys() -> str:
    say("Timing the keys")

    def row(name: str, work: str, design: Design, peer: float) -> list[str]:
        figures = native(work, design)
        seconds = figures["seconds"]
        return [name, figures["rate"], duration(seconds), beside(peer, seconds)]

    def bound(name: str) -> list[str]:
        design = designs.load(name)
        return row(f"{name}.json, the bound", "bound", design, peers.highs_seconds(design))

    small = designs.load("class")
    fewest: Design = {**small, "keys": "fewest"}
    rows = [
        row("class.json, the fewest", "build", fewest, peers.highs_seconds(small)),
        *map(bound, ["class", "deployment", "fleet"]),
    ]
    return table(["Keys, native", "Key rate", "Result", "HiGHS"], rows)


def growth() -> str:
    seminar = designs.load("seminar")
    variants = {
        "seminar.json": seminar,
        "10× the datasets": designs.more_datasets(seminar, 10),
        "10× the users, in larger clusters": designs.larger_clusters(seminar, 10),
        "10× the users, in more clusters": designs.more_clusters(seminar, 10),
    }
    built = {name: native("build", design) for name, design in variants.items()}
    base = built["seminar.json"]
    columns = {"entries": "{:,}".format, "seconds": duration, "bytes": size}

    def cells(figures: Figures) -> list[str]:
        return [
            f"{show(figures[key])} ({number(figures[key] / base[key])}×)"
            for key, show in columns.items()
        ]

    rows = [[name, *cells(figures)] for name, figures in built.items()]
    return table(["Design", "Matrix entries", "Build time", "Peak heap"], rows)


def refusal(file: Path, shown: Figures) -> str:
    say("Timing the refusal")
    seconds = statistics.median(refusal_seconds(file) for _ in range(5))
    row = [size(file.stat().st_size), duration(seconds), duration(shown["refusal"])]
    return table(["Refused table", "`hsa check`", "Chromium"], [row])


def machine(chromium: str) -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    models = (line.partition(": ")[2] for line in lines if line.startswith("model name"))
    rustc = subprocess.check_output(["rustc", "--version"], text=True).split()[1]
    return (
        f"{next(models, platform.machine())}, {os.cpu_count()} cores, {platform.system()}; "
        f"Rust {rustc}, Chromium {chromium}, python-flint {version('python-flint')}, "
        f"galois {version('galois')}, highspy {version('highspy')}."
    )


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        say("Writing the largest table")
        file = tables.write(Path(folder))
        say("Timing the page")
        shown = page(file)
        refused = refusal(file, shown)
    parts = [proofs(shown), written(), claims(), regions(), keys(), growth(), refused]
    print(machine(shown["chromium"]), *parts, sep="\n\n")


if __name__ == "__main__":
    main()
