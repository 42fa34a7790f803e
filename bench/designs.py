"""The benchmark designs, and larger ones made from them."""

import itertools
import json
import random
import subprocess
from pathlib import Path
from typing import NotRequired, TypedDict

ROOT = Path(__file__).resolve().parent.parent
HSA = str(ROOT / "target/release/hsa")


class Cluster(TypedDict):
    users: list[list[int]]
    stragglers: int
    colluders: int


class Design(TypedDict):
    datasets: int
    clusters: list[Cluster]
    field: int
    construction: NotRequired[str]
    keys: NotRequired[str]
    equations: NotRequired[list[str]]
    total_colluders: NotRequired[int]
    trusted_relays: NotRequired[bool]


def load(name: str) -> Design:
    design: Design = json.loads((ROOT / "cases/bench" / f"{name}.json").read_text())
    return design


def written(design: Design) -> Design:
    """The design with its own scheme as equations."""
    command = [HSA, "export", "-", "--to", "equations", "--time-limit", "inf"]
    lines = subprocess.check_output(command, input=json.dumps(design), text=True).splitlines()
    return {
        "datasets": design["datasets"],
        "clusters": design["clusters"],
        "field": design["field"],
        "equations": lines,
    }


def pair_keys(users: int, colluders: int) -> Design:
    """A star with a key for every pair of users, which the first adds and the second subtracts."""
    everyone = range(1, users + 1)
    pairs = list(itertools.combinations(everyone, 2))
    equations = []
    for user in everyone:
        own = [(a, b) for a, b in pairs if user in (a, b)]
        equations += [f"Z{user}[{row}] = N({a},{b})" for row, (a, b) in enumerate(own, 1)]
        mask = " ".join(f"{'+' if user == a else '-'} N({a},{b})" for a, b in own)
        equations.append(f"X{user} = W{user} {mask}")
    return {
        "datasets": users,
        "clusters": [{"users": [[user]], "stragglers": 0, "colluders": 0} for user in everyone],
        "field": 2**31 - 1,
        "equations": equations,
        "total_colluders": colluders,
        "trusted_relays": True,
    }


def largest() -> Design:
    """A table at every limit, in which a user holds a dataset with probability 1/4."""
    dice, datasets = random.Random(1), 1024

    def user() -> list[int]:
        return [k for k in range(1, datasets + 1) if dice.random() < 0.25]

    clusters: list[Cluster] = [
        {"users": [user() for _ in range(16)], "stragglers": 1, "colluders": 2} for _ in range(128)
    ]
    return {"datasets": datasets, "clusters": clusters, "field": 2**31 - 1}


def more_datasets(design: Design, times: int) -> Design:
    """Each dataset becomes several, with the same holders."""
    count = design["datasets"]

    def widen(user: list[int]) -> list[int]:
        return [k + copy * count for copy in range(times) for k in user]

    clusters: list[Cluster] = [
        {**cluster, "users": [widen(user) for user in cluster["users"]]}
        for cluster in design["clusters"]
    ]
    return {**design, "datasets": count * times, "clusters": clusters}


def larger_clusters(design: Design, times: int) -> Design:
    """Each user is repeated within its cluster, under the same budgets."""
    clusters: list[Cluster] = [{**c, "users": c["users"] * times} for c in design["clusters"]]
    return {**design, "clusters": clusters}


def more_clusters(design: Design, times: int) -> Design:
    """Each cluster is repeated."""
    return {**design, "clusters": design["clusters"] * times}
