"""What a researcher would do without this project: one rank call per coalition.

Times the rank calls alone, on matrices of the shapes that the design's relay and server
conditions have, and scales the sample to the number of conditions. Building the matrices is left
out, which favours the peers.
"""

import itertools
import math
import random
import time
from collections import Counter
from collections.abc import Callable
from typing import TypeVar

import galois
import highspy
import numpy
from flint import nmod_mat

from designs import Design

Matrix = TypeVar("Matrix")


def conditions(design: Design) -> Counter[int]:
    """How many rank conditions there are of each height."""
    clusters = design["clusters"]
    held = [{k for user in c["users"] for k in user} for c in clusters]
    m1 = min(sum(k in h for h in held) for k in range(1, design["datasets"] + 1))
    m2 = [
        min(sum(k in user for user in c["users"]) for k in h) - c["stragglers"]
        for c, h in zip(clusters, held, strict=True)
    ]
    c1 = math.lcm(*m2)
    sets = [math.comb(len(c["users"]), c["colluders"]) for c in clusters]
    given = [c["colluders"] * c1 // x for c, x in zip(clusters, m2, strict=True)]
    seen = [
        (len(c["users"]) - c["stragglers"]) * c1 // x for c, x in zip(clusters, m2, strict=True)
    ]
    counts = Counter({(len(clusters) - m1) * c1 + sum(given): math.prod(sets)})
    for d, g, n in zip(seen, given, sets, strict=True):
        counts[d + sum(given) - g] += math.prod(sets) // n
    return counts


def seconds(
    design: Design,
    make: Callable[[list[list[int]]], Matrix],
    rank: Callable[[Matrix], object],
    sample: int,
) -> float:
    q, counts = design["field"], conditions(design)
    keys, total = max(counts), 0.0
    for rows, count in counts.items():
        matrices = [
            make([[random.randrange(q) for _ in range(keys)] for _ in range(rows)])
            for _ in range(sample)
        ]
        rank(matrices[0])
        start = time.perf_counter()
        for matrix in matrices:
            rank(matrix)
        total += (time.perf_counter() - start) / sample * count
    return total


def flint_seconds(design: Design, sample: int = 500) -> float:
    return seconds(design, lambda rows: nmod_mat(rows, design["field"]), nmod_mat.rank, sample)


def flint_pair_keys_seconds(design: Design, sample: int = 200) -> float:
    """For `designs.pair_keys`: the rank of an observer's masks over a coalition's keys.

    It covers what the core does: every coalition, with the server and with each relay. These rows
    are sparse and dependent, so the true ones are timed, and not random ones.
    """
    users, size = range(len(design["clusters"])), design["total_colluders"]
    pairs = list(itertools.combinations(users, 2))
    masks = [[(user == a) - (user == b) for a, b in pairs] for user in users]

    def stack(seen: list[list[int]]) -> nmod_mat:
        held = [pair for user in random.sample(users, size) for pair in pairs if user in pair]
        keys = [[int(pair == key) for pair in pairs] for key in held]
        return nmod_mat(seen + keys, design["field"])

    def rank_seconds(seen: list[list[int]]) -> float:
        matrices = [stack(seen) for _ in range(sample)]
        start = time.perf_counter()
        for matrix in matrices:
            matrix.rank()
        return (time.perf_counter() - start) / sample

    observers = [masks, *([mask] for mask in masks)]
    return sum(map(rank_seconds, observers)) * math.comb(len(users), size)


def galois_seconds(design: Design, sample: int = 5) -> float:
    return seconds(design, galois.GF(design["field"]), numpy.linalg.matrix_rank, sample)


def highs_seconds(design: Design) -> float:
    """One linear program for the least sum of rates, under the data cuts alone.

    Leaving out the secrecy cuts and the building of the program favours the peer.
    """
    model, clusters = highspy.Highs(), design["clusters"]
    model.silent()
    relay, users = model.addVariable(obj=1), [model.addVariable(obj=1) for _ in clusters]
    flows = [[model.addVariable() for _ in range(len(c["users"]) + 1)] for c in clusters]
    for rate, by_senders in zip(users, flows, strict=True):
        for senders, flow in enumerate(by_senders):
            model.addConstr(flow <= relay)
            model.addConstr(flow <= senders * rate)
    copies = [Counter(k for user in c["users"] for k in user) for c in clusters]
    for k in range(1, design["datasets"] + 1):
        layers = zip(flows, copies, clusters, strict=True)
        model.addConstr(model.qsum(f[max(0, h[k] - c["stragglers"])] for f, h, c in layers) >= 1)
    times = []
    for _ in range(3):
        model.clearSolver()
        start = time.perf_counter()
        model.run()
        times.append(time.perf_counter() - start)
    return min(times)
