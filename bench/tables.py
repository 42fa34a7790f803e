"""The largest tables, which pass a limit only when they are read whole, and a peer for them."""

import csv
import json
import random
import time
import zipfile
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from xml.parsers import expat

User = tuple[int, int]
Row = list[str]

USERS: list[User] = [(relay, seat) for relay in range(1, 129) for seat in range(1, 17)]
EXTRA: User = (128, 17)
DATASETS = [f"D{k}" for k in range(1, 1025)]
PAIR_HEADER = ["relay", "user", "dataset"]
LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def grid(yes: str, no: str) -> Iterator[Row]:
    """Its last user is one too many."""
    draw = random.Random(1)
    yield ["relay", "user", *DATASETS]
    for relay, seat in [*USERS, EXTRA]:
        yield [str(relay), str(seat), *draw.choices([yes, no], k=len(DATASETS))]


def pairs(spell: Callable[[int, int, str], Row]) -> Iterator[Row]:
    """Shuffled, so that no row is like the one before it."""
    every = [(*user, dataset) for user in USERS for dataset in DATASETS]
    random.Random(1).shuffle(every)
    yield PAIR_HEADER
    for pair in [*every, (*EXTRA, "D1")]:
        yield spell(*pair)


def numbered(relay: int, seat: int, dataset: str) -> Row:
    return [str(relay), str(seat), dataset]


def named(relay: int, seat: int, dataset: str) -> Row:
    return [f'"Site {relay}"', f'"Zoë {seat}"', f'"Set {dataset}"']


def indexed(rows: Iterable[Row]) -> Iterator[Row]:
    """As pandas writes them, less a few, since four full columns would pass the limit on cells."""
    header, *body = rows
    yield ["", *header]
    for index, row in enumerate(body[1000:]):
        yield [str(index), *row]


def lines(rows: Iterable[Row], between: str, end: str = "\n") -> str:
    return "".join(between.join(row) + end for row in rows)


def column_name(index: int) -> str:
    higher, letter = divmod(index, 26)
    return (column_name(higher - 1) if higher else "") + chr(ord("A") + letter)


def write_workbook(path: Path, rows: Iterable[Row]) -> None:
    """With shared strings and a reference in every cell, as Excel writes it."""
    strings: dict[str, int] = {}
    columns = [column_name(index) for index in range(len(DATASETS) + 2)]

    def cell(at: str, text: str) -> str:
        if text.isdigit():
            return f'<c r="{at}"><v>{text}</v></c>'
        return f'<c r="{at}" t="s"><v>{strings.setdefault(text, len(strings))}</v></c>'

    def row(number: int, texts: Row) -> str:
        cells = (cell(f"{columns[at]}{number}", text) for at, text in enumerate(texts))
        return f'<row r="{number}">{"".join(cells)}</row>'

    def link(kind: str, target: str) -> str:
        return f'<Relationship Id="{kind}" Type="{LINKS}/{kind}" Target="{target}"/>'

    data = "".join(row(number, texts) for number, texts in enumerate(rows, 1))
    shared = "".join(f"<si><t>{text}</t></si>" for text in strings)
    links = link("worksheet", "worksheets/sheet1.xml") + link("sharedStrings", "sharedStrings.xml")
    sheets = '<sheets><sheet name="Table" sheetId="1" r:id="worksheet"/></sheets>'
    root = link("officeDocument", "xl/workbook.xml")
    parts = {
        "_rels/.rels": f"<Relationships>{root}</Relationships>",
        "xl/workbook.xml": f'<workbook xmlns:r="{LINKS}">{sheets}</workbook>',
        "xl/_rels/workbook.xml.rels": f"<Relationships>{links}</Relationships>",
        "xl/sharedStrings.xml": f"<sst>{shared}</sst>",
        "xl/worksheets/sheet1.xml": f"<worksheet><sheetData>{data}</sheetData></worksheet>",
    }
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, xml in parts.items():
            archive.writestr(name, xml)


def design_file() -> str:
    every = list(range(1, len(DATASETS) + 1))
    clusters = [{"users": [every] * (16 + (relay == 128))} for relay in range(1, 129)]
    return json.dumps({"datasets": len(DATASETS), "clusters": clusters}, indent=2)


def write(folder: Path) -> list[Path]:
    tabular = lines(grid("$\\checkmark$", ""), " & ", " \\\\\n")
    held = ", ".join(DATASETS)
    texts = {
        "grid.csv": lines(grid("1", "0"), ","),
        "entries.csv": lines(list(grid("1", "0"))[:-1], ","),
        "grid.md": "".join(f"| {' | '.join(row)} |\n" for row in grid("✓", " ")),
        "grid.tex": f"\\begin{{tabular}}{{*{{1026}}{{c}}}}\n{tabular}\\end{{tabular}}\n",
        "lists.txt": "".join(f"({relay},{seat}): {held}\n" for relay, seat in [*USERS, EXTRA]),
        "pairs.csv": lines(pairs(numbered), ","),
        "named-pairs.csv": lines(pairs(named), ","),
        "entries-pairs.csv": lines(list(pairs(named))[:-1], ","),
        "indexed-pairs.csv": lines(indexed(pairs(numbered)), ","),
        "design.json": design_file(),
    }
    for name, text in texts.items():
        (folder / name).write_text(text, encoding="utf-8")
    write_workbook(folder / "grid.xlsx", grid("1", "0"))
    return [folder / name for name in [*texts, "grid.xlsx"]]


def python_seconds(path: Path) -> float:
    """The time that Python's own parsers take to split the file, giving its cells no meaning."""
    start = time.perf_counter()
    if path.suffix == ".xlsx":
        with zipfile.ZipFile(path) as archive:
            expat.ParserCreate().Parse(archive.read("xl/worksheets/sheet1.xml"), True)
    elif path.suffix == ".json":
        json.loads(path.read_bytes())
    else:
        separator = {".md": "|", ".tex": "&"}.get(path.suffix, ",")
        with path.open(encoding="utf-8", newline="") as file:
            for _ in csv.reader(file, delimiter=separator):
                pass
    return time.perf_counter() - start
