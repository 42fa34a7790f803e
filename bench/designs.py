"""The benchmark designs, and larger ones made from them."""

import json
from pathlib import Path
from typing import NotRequired, TypedDict

ROOT = Path(__file__).resolve().parent.parent


class Cluster(TypedDict):
    users: list[list[int]]
    stragglers: int
    colluders: int


class Design(TypedDict):
    datasets: int
    clusters: list[Cluster]
    field: int
    construction: NotRequired[str]


def load(name: str) -> Design:
    design: Design = json.loads((ROOT / "cases/bench" / f"{name}.json").read_text())
    return design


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
