"""Two of the sample problems, as a researcher would check them with FLINT.

Each case of each claim takes two ranks for an H and four for an I, on its true rows. Only the rank
calls are timed, on a sample of the cases, which is scaled to their number.
"""

import itertools
import random
import re
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from flint import nmod_mat

from designs import ROOT

Q = 2**31 - 1
Row = dict[int, int]
# The one or two sides of an H or an I, and then what is given.
Lists = list[list[Row]]


@dataclass
class Claim:
    cases: int
    some_case: Callable[[], Lists]


@dataclass
class Problem:
    name: str
    parameters: dict[str, int]
    width: int
    claims: list[Claim]

    def text(self) -> str:
        text = (ROOT / "cases" / "problems" / self.name).read_text()
        for name, value in self.parameters.items():
            text = re.sub(rf"\b{name} = \d+", f"{name} = {value}", text, count=1)
        return text

    def flint_seconds(self, sample: int = 200) -> float:
        total = 0.0
        for claim in self.claims:
            stacks = [rows for _ in range(sample) for rows in ranked(claim.some_case()) if rows]
            matrices = [self.matrix(rows) for rows in stacks]
            start = time.perf_counter()
            for matrix in matrices:
                matrix.rank()
            total += (time.perf_counter() - start) / sample * claim.cases
        return total

    def matrix(self, rows: list[Row]) -> nmod_mat:
        return nmod_mat([[row.get(at, 0) % Q for at in range(self.width)] for row in rows], Q)


def ranked(lists: Lists) -> Iterator[list[Row]]:
    *sides, given = lists
    for size in range(len(sides) + 1):
        for chosen in itertools.combinations(sides, size):
            yield [row for rows in (*chosen, given) for row in rows]


def subsets(members: Sequence[int], sizes: range) -> list[tuple[int, ...]]:
    return [subset for size in sizes for subset in itertools.combinations(members, size)]


def neighbours(users: int, reach: int, colluders: int) -> Problem:
    ring = range(users)
    pairs = [(i, j) for i, j in subsets(ring, range(2, 3)) if min(j - i, users + i - j) <= reach]
    keys = [
        {users + at: 1 if k == pair[0] else -1 for at, pair in enumerate(pairs) if k in pair}
        for k in ring
    ]
    sent = [{k: 1, **keys[k]} for k in ring]
    held = [[{column: 1} for column in (k, *keys[k])] for k in ring]
    total, coalitions = dict.fromkeys(ring, 1), subsets(ring, range(colluders + 1))

    def encodes() -> Lists:
        k = random.choice(ring)
        return [[sent[k]], held[k]]

    def learns() -> Lists:
        given = [row for k in random.choice(coalitions) for row in held[k]]
        return [[{k: 1} for k in ring], sent, [total, *given]]

    claims = [Claim(users, encodes), Claim(1, lambda: [[total], sent])]
    claims.append(Claim(len(coalitions), learns))
    parameters = {"K": users, "D": reach, "T": colluders}
    return Problem("neighbours.txt", parameters, users + len(pairs), claims)


def two_rounds(users: int, stay: int, colluders: int) -> Problem:
    everyone, length = range(users), stay - colluders
    inputs = [[k * length + b for b in range(length)] for k in everyone]
    keys = [[users * length + k * stay + b for b in range(stay)] for k in everyone]
    survivors = subsets(everyone, range(stay, users + 1))
    coalitions = subsets(everyone, range(colluders + 1))
    holders = [(alive, j) for alive in survivors for j in alive]
    decoders = [(a, b) for a in survivors for b in itertools.combinations(a, stay)]

    def share(masks: Sequence[int], j: int) -> Row:
        return {keys[k][b]: pow(users + b - j, -1, Q) for k in masks for b in range(stay)}

    def held(j: int) -> list[Row]:
        return [{column: 1} for column in inputs[j] + keys[j]] + [share([k], j) for k in everyone]

    def sent(senders: Sequence[int]) -> list[Row]:
        return [{inputs[k][b]: 1, keys[k][b]: 1} for k in senders for b in range(length)]

    def total(alive: Sequence[int]) -> list[Row]:
        return [{inputs[k][b]: 1 for k in alive} for b in range(length)]

    def encodes() -> Lists:
        alive, j = random.choice(holders)
        return [[*sent([j]), share(alive, j)], held(j)]

    def decodes() -> Lists:
        alive, heard = random.choice(decoders)
        return [total(alive), sent(alive) + [share(alive, j) for j in heard]]

    def learns() -> Lists:
        alive = random.choice(survivors)
        given = total(alive) + [row for j in random.choice(coalitions) for row in held(j)]
        data = [{column: 1} for own in inputs for column in own]
        return [data, sent(everyone) + [share(alive, j) for j in alive], given]

    claims = [
        Claim(len(holders), encodes),
        Claim(len(decoders), decodes),
        Claim(len(survivors) * len(coalitions), learns),
        Claim(1, lambda: [[share(everyone, 0)], []]),
    ]
    parameters = {"K": users, "U": stay, "T": colluders, "faced": colluders}
    return Problem("two-rounds.txt", parameters, users * (length + stay), claims)
