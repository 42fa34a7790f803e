"""The table that times a refusal: 64 MB, and past a limit only in its last row."""

import random
from pathlib import Path


def write(folder: Path) -> Path:
    """A shuffled row for each pair of 2,048 users and 1,024 datasets, and then one more user."""
    pairs = [(u, v, k) for u in range(1, 129) for v in range(1, 17) for k in range(1, 1025)]
    random.Random(1).shuffle(pairs)
    rows = (f'"Site {u}","Zoë {v}","Set D{k}"\n' for u, v, k in [*pairs, (128, 17, 1)])
    file = folder / "pairs.csv"
    file.write_text("relay,user,dataset\n" + "".join(rows), encoding="utf-8")
    return file
