"""Verifies a hierarchical secure aggregation scheme from the definitions.

Written by HSA Explorer.
Needs Python 3.10 or later, and: pip install numpy galois

The columns are [W; N]: the pieces W(1,1) ... W(K,1), W(1,2) ... W(K,m), then the keys.
In a built scheme the users of a cluster send S2 [F2 | B2] [W; N], and the relays send
[S1 F | B1] [W; N]. A written scheme lists the rows that are sent, and the keys that are held.

Exit status: 0 proved, 1 fails, 2 could not check, 3 no failure in a sample, which is not a proof.
"""

import argparse
import itertools
import math
import random
import sys
from collections.abc import Callable, Iterator
from functools import partial

try:
    from typing import Any, NamedTuple, TypeAlias

    import galois
    import numpy as np
except ImportError as error:
    print(f"error: {error}. This needs Python 3.10 and: pip install numpy galois", file=sys.stderr)
    sys.exit(2)


def give_up(kind: type[BaseException], error: BaseException, trace: object) -> None:
    """Python's own status for an exception is 1, which would read as a verdict."""
    sys.__excepthook__(kind, error, error.__traceback__)
    sys.exit(2)


sys.excepthook = give_up

Matrix: TypeAlias = Any
Case: TypeAlias = tuple[int, ...]


class Cluster(NamedTuple):
    name: str
    user_names: list[str]
    holdings: list[list[int]]  # For each user, its datasets, counting from 1.
    stragglers: int
    liars: int
    colluders: int
    messages: list[Matrix]  # For each user, its rows on [W; N].
    keys: list[Matrix] | None  # For each user, its rows on N. None: the masks of its messages.


def matrix(rows: list[list[int]]) -> Matrix:
    return np.array(rows, dtype=np.int64)


def times(left: Matrix, right: Matrix) -> Matrix:
    if left.size == 0:  # An idle cluster sends nothing.
        return np.zeros((len(left), right.shape[1]), dtype=np.int64)
    return np.array(GF(left % Q) @ GF(right % Q), dtype=np.int64)


def encode(users: int, **factors: Matrix) -> list[Matrix]:
    return np.split(times(factors["S2"], np.hstack([factors["F2"], factors["B2"]])), users)


# The scheme.
TITLE = "One user"
Q = 2
GF = galois.GF(Q)
DATASETS = ["D1"]
RELAY_STRAGGLERS = 0
RELAY_LIARS = 0
TOTAL_COLLUDERS: int | None = None
PROTECT = "none"
TRUSTED_RELAYS = False
PIECES = 1
KEYS = 0
RELAY_MESSAGES = [matrix([[1]])]
CLUSTERS = [Cluster("1", ["(1,1)"], [[1]], 0, 0, 0, [matrix([[1]])], None)]


# The checks.
K = len(DATASETS)
DATA = K * PIECES


def pivots(rows: Matrix) -> list[int]:
    """The pivot columns of the echelon form. Their number is the rank."""
    if rows.size == 0:
        return []
    reduced = np.array(GF(rows % Q).row_reduce())
    return [int(np.flatnonzero(row)[0]) for row in reduced if row.any()]


def spans(rows: Matrix, wanted: Matrix) -> bool:
    return len(pivots(np.vstack([rows, wanted]))) == len(pivots(rows))


class User(NamedTuple):
    label: str
    lacks: Matrix  # For each column of W, whether the user lacks its dataset.
    sends: Matrix
    keys: Matrix


def users_of(number: int, cluster: Cluster) -> list[User]:
    keys = cluster.keys or [sends[:, DATA:] for sends in cluster.messages]
    users = zip(cluster.holdings, cluster.messages, keys, strict=True)
    return [
        User(f"({number},{seat})", ~np.isin(np.arange(DATA) % K + 1, datasets), sends, held)
        for seat, (datasets, sends, held) in enumerate(users, 1)
    ]


MEMBERS = [users_of(number, cluster) for number, cluster in enumerate(CLUSTERS, 1)]
USERS = [user for members in MEMBERS for user in members]
# [A | 0]: row j adds up piece j of all datasets.
SUM = np.pad(np.repeat(np.eye(PIECES, dtype=np.int64), K, axis=1), [(0, 0), (0, KEYS)])


class Choice(NamedTuple):
    """Any set of these members that has one of these sizes."""

    members: range
    sizes: range

    def total(self) -> int:
        return sum(math.comb(len(self.members), size) for size in self.sizes)

    def sets(self) -> Iterator[Case]:
        for size in self.sizes:
            yield from itertools.combinations(self.members, size)

    def draw(self, rng: random.Random) -> Case:
        # Sizes are equally likely: a small coalition can leak where a large one holds the data.
        return tuple(sorted(rng.sample(self.members, rng.choice(self.sizes))))


class Claim(NamedTuple):
    """One party's part of a check. A case takes one set from each choice."""

    choices: list[Choice]
    fault: Callable[[Case], str | None]

    def total(self) -> int:
        return math.prod(choice.total() for choice in self.choices)

    def cases(self, most: int) -> list[Case]:
        """Every case, or a sample of distinct ones if there are more than `most`."""
        if self.total() <= most:
            every = itertools.product(*(choice.sets() for choice in self.choices))
            return sorted((sum(parts, ()) for parts in every), key=len)
        rng = random.Random(1)
        sample = {sum((next(choice.sets()) for choice in self.choices), ())}
        for _ in range(10 * most):
            if len(sample) >= most:
                break
            sample.add(sum((choice.draw(rng) for choice in self.choices), ()))
        return sorted(sample, key=len)


def encoding_fault(user: User, _: Case) -> str | None:
    """A user's rows are zero on the datasets that it lacks, and its keys give its masks."""
    if not spans(user.keys, user.sends[:, DATA:]):
        return f"user {user.label} needs a key that it lacks"
    used = np.flatnonzero(user.sends[:, :DATA].any(axis=0) & user.lacks)
    return f"user {user.label} needs D{used[0] % K + 1}, which it lacks" if used.size else None


def decoding_fault(party: str, messages: list[Matrix], task: Matrix, late: Case) -> str | None:
    """The task lies in the span of the messages that arrive."""
    arrived = [rows for sender, rows in enumerate(messages) if sender not in late]
    if spans(np.vstack([task[:0], *arrived]), task):
        return None
    missing = ", ".join(str(sender + 1) for sender in late) or "none"
    return f"{party} cannot decode (senders missing: {missing})"


def decoding(party: str, messages: list[Matrix], task: Matrix, late: int, liars: int) -> Claim:
    # Correcting a liar takes as much redundancy as doing without two messages.
    slack = min(late + 2 * liars, len(messages))
    stragglers = Choice(range(len(messages)), range(slack, slack + 1))
    return Claim([stragglers], partial(decoding_fault, party, messages, task))


def unmasked(rows: Matrix, unknown: Matrix) -> int:
    """rank(rows) - rank(rows on the key columns): the combinations in which the keys cancel."""
    keys_first = np.hstack([rows[:, DATA:], rows[:, :DATA][:, unknown]])
    return sum(column >= KEYS for column in pivots(keys_first))


def security_fault(party: str, view: Matrix, allowed: Matrix, coalition: Case) -> str | None:
    """The mutual information between the view and the gradients is 0. In pieces, it is

    rank[view; given] - rank[given] - (rank[view_N; given_N] - rank[given_N]),

    where `given` has the colluders' datasets, their keys, and what the party may learn.
    """
    colluders = [USERS[index] for index in coalition]
    # Giving a dataset adds the same to both ranks as deleting its columns takes from them.
    unknown = np.all([np.ones(DATA, dtype=bool), *(user.lacks for user in colluders)], axis=0)
    keys = [np.pad(user.keys, [(0, 0), (DATA, 0)]) for user in colluders]
    given = np.vstack([allowed, *keys])
    leak = unmasked(np.vstack([view, given]), unknown) - unmasked(given, unknown)
    company = f"with {', '.join(user.label for user in colluders)}" if colluders else "alone"
    return f"{party} {company} has a leak of {leak}" if leak else None


def security(party: str, messages: list[Matrix], allowed: Matrix) -> Claim:
    """The party sees every message, since a straggler's may arrive late."""
    budgets = [(len(cluster.holdings), cluster.colluders) for cluster in CLUSTERS]
    if TOTAL_COLLUDERS is not None:
        budgets = [(len(USERS), TOTAL_COLLUDERS)]
    coalitions, first = [], 0
    for size, most in budgets:
        coalitions.append(Choice(range(first, first + size), range(min(most, size) + 1)))
        first += size
    view = np.vstack([allowed[:0], *messages])
    return Claim(coalitions, partial(security_fault, party, view, allowed))


def checks() -> Iterator[tuple[str, bool, list[Claim]]]:
    """Each check's name, whether the verdict requires it, and its claims."""
    relays = [(f"relay {u}", [user.sends for user in us]) for u, us in enumerate(MEMBERS, 1)]
    yield "encodability", True, [Claim([], partial(encoding_fault, user)) for user in USERS]
    claims = [
        decoding(party, messages, task, cluster.stragglers, cluster.liars)
        for (party, messages), task, cluster in zip(relays, RELAY_MESSAGES, CLUSTERS, strict=True)
    ]
    yield "relay-decoding", True, claims
    claims = [decoding("the server", RELAY_MESSAGES, SUM, RELAY_STRAGGLERS, RELAY_LIARS)]
    yield "server-decoding", True, claims
    claims = [security(party, messages, SUM[:0]) for party, messages in relays]
    yield "relay-security", PROTECT != "none" and not TRUSTED_RELAYS, claims
    yield "server-security", PROTECT == "all", [security("the server", RELAY_MESSAGES, SUM)]


def judge(claims: list[Claim], most: int) -> tuple[str, str]:
    """The status of a check, and what it rests on."""
    total, covered = sum(claim.total() for claim in claims), 0
    share = most if total <= most else max(1, most // len(claims))
    for claim in claims:
        for case in claim.cases(share):
            if fault := claim.fault(case):
                return "fail", fault
            covered += 1
    if covered < total:
        return "unrefuted", f"a sample of {covered:,} of {total:,} cases"
    return "pass", "the one case" if total == 1 else f"all {total:,} cases"


def main() -> int:
    parser = argparse.ArgumentParser(description="Verifies the scheme in this file.")
    parser.add_argument(
        "--cases", type=int, default=5000, help="sample a check with more cases (default: 5000)"
    )
    most = parser.parse_args().cases
    print(f"q = {Q}, K = {K}, m = {PIECES}, n = {KEYS}")
    statuses = set()
    for name, required, claims in checks():
        status, reason = judge(claims, most)
        print(f"{name}: {status}, {reason}{'' if required else ' (not required)'}", flush=True)
        if required:
            statuses.add(status)
    if "fail" in statuses:
        print("verdict: fails")
        return 1
    if "unrefuted" in statuses:
        print("verdict: unrefuted, since a sample is not a proof. Raise --cases to cover more.")
        return 3
    print("verdict: proved")
    return 0


if __name__ == "__main__":
    sys.exit(main())
