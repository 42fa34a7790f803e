//! What a heading, or the label of a relay, a user or a dataset, says.

use super::numbers::whole;
use std::ops::RangeInclusive;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Heading {
    Relay,
    User,
    Dataset,
    /// The corner of a grid, as in `user \ dataset`, with what it says of the rows.
    Corner {
        rows_are_datasets: bool,
    },
    /// In a table of pairs, whether the pair holds.
    Holds,
    Index,
    Total,
    Remark,
    Budget,
}

const TOTALS: &[&str] = &[
    "total",
    "grand total",
    "subtotal",
    "sum",
    "count",
    "copies",
    "replication",
    "Σ",
    "∑",
    "\\sum",
];
const HEADINGS: &[(Heading, &[&str])] = &[
    (Heading::Relay, &["relay", "cluster", "group", "edge", "edge server"]),
    (Heading::User, &["user", "client", "worker"]),
    (Heading::Dataset, &["dataset", "data set", "data", "shard", "partition"]),
    (Heading::Holds, &["holds", "held", "assigned", "value", "mark"]),
    (Heading::Index, &["#", "no", "nr", "index", "id", "row", "unnamed: 0"]),
    (Heading::Total, TOTALS),
    (Heading::Remark, &["note", "comment", "remark"]),
    (Heading::Budget, &["straggler", "colluder", "adversaries"]),
];

/// The rest of `text` after `word`, in any case.
fn after<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(word.len())?;
    start.eq_ignore_ascii_case(word).then_some(rest)
}

impl Heading {
    pub fn of(cell: &str) -> Option<Self> {
        if cell.len() > 40 || cell.starts_with(|letter: char| letter.is_ascii_digit()) {
            return None;
        }
        Self::of_word(cell, HEADINGS).or_else(|| {
            let parts = cell.split(['\\', '/']).map(|part| Self::of_word(part, HEADINGS));
            let parts: Option<Vec<Self>> = parts.collect();
            let parts = parts.filter(|parts| parts.iter().all(|part| part.is_party()))?;
            Some(Self::Corner { rows_are_datasets: parts[0] == Self::Dataset })
        })
    }

    fn of_word(cell: &str, among: &[(Self, &[&str])]) -> Option<Self> {
        let cell = cell.trim().trim_end_matches([':', '.']);
        let says = |heading: Self, word: &str| {
            after(cell, word).is_some_and(|rest| {
                let tail = rest.trim_start_matches([' ', '_', '-']);
                let tails = ["id", "name", "no", "number", "#", "(s)", "u", "v", "(u,v)", "s held"];
                matches!(rest, "" | "s" | "S")
                    || heading.is_party() && tails.iter().any(|end| tail.eq_ignore_ascii_case(end))
            })
        };
        let found = among.iter().find(|(h, words)| words.iter().any(|word| says(*h, word)));
        found.map(|&(heading, _)| heading)
    }

    pub fn is_party(self) -> bool {
        matches!(self, Self::Relay | Self::User | Self::Dataset | Self::Corner { .. })
    }
}

pub(crate) fn is_total(cell: &str) -> bool {
    !cell.starts_with(|letter: char| letter.is_ascii_digit())
        && Heading::of_word(cell, &[(Heading::Total, TOTALS)]).is_some()
}

/// How a table refers to a relay, a user or a dataset.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Id<'a> {
    Number(usize),
    Name(&'a str),
    /// It has no label. The number is its row or column, which tells it from the others.
    Unnamed(usize),
}

fn number(text: &str) -> Option<usize> {
    const OTHER_DIGITS: &str = "₀₁₂₃₄₅₆₇₈₉０１２３４５６７８９";
    let text = text.trim_matches([' ', '_', '{', '}', '#', '$']);
    let digit = |letter| OTHER_DIGITS.chars().position(|other| other == letter).map(|at| at % 10);
    match text.chars().next()? {
        // 1E+00 is a spreadsheet's number, but 1E2 may be a room.
        '0'..='9' if text.contains('+') || !text.contains(['e', 'E']) => {
            whole(text)?.try_into().ok()
        }
        _ => text.chars().try_fold(0usize, |n, c| n.checked_mul(10)?.checked_add(digit(c)?)),
    }
}

/// The number in "Relay 2" or "D3".
fn prefixed(cell: &str, words: &[&str]) -> Option<usize> {
    words.iter().find_map(|word| number(after(cell.trim_start_matches('$'), word)?))
}

pub(crate) fn dataset_number(cell: &str) -> Option<usize> {
    prefixed(cell, &["d", "𝒟", "dataset", "data set", "dataset d", "\\mathcal{D}"])
}

pub(crate) fn relay_number(cell: &str) -> Option<usize> {
    prefixed(cell, &["relay", "cluster"])
}

pub(crate) fn user_number(cell: &str) -> Option<usize> {
    prefixed(cell, &["user"])
}

pub(crate) fn is_dataset(cell: &str) -> bool {
    dataset_number(cell).is_some()
}

/// Whether the cell names a user by number, as "(2,4)" and "User 4" do.
pub(crate) fn is_user(cell: &str) -> bool {
    pair(cell).is_some() || user_number(cell).is_some()
}

/// The relay and the seat in "(2,4)".
pub(crate) fn pair(cell: &str) -> Option<(usize, usize)> {
    let cell =
        ["user", "client", "worker"].iter().find_map(|word| after(cell, word)).unwrap_or(cell);
    let cell = cell.trim_matches([' ', '$']);
    let inner =
        cell.strip_prefix(['(', '[', '（']).and_then(|rest| rest.strip_suffix([')', ']', '）']));
    let (relay, seat) = inner.unwrap_or(cell).split_once([',', ';', '，'])?;
    let relay = number(relay).or_else(|| relay_number(relay))?;
    let seat = number(seat).or_else(|| user_number(seat.trim()))?;
    // A bare 1,0 is a mark with a decimal comma.
    (inner.is_some() || seat > 0).then_some((relay, seat))
}

/// The `(1,2)` of a label such as `D(1,2)`, or else the whole label.
pub(crate) fn without_word(label: &str) -> &str {
    let rest =
        label.trim_start_matches(|letter: char| letter.is_alphabetic() || " _^".contains(letter));
    let rest = rest.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(rest);
    if pair(rest).is_some() { rest } else { label }
}

/// Whether a label such as `Partition 1` or `Block A` says that it is a dataset.
pub(crate) fn names_dataset(label: &str) -> bool {
    has_word(label, &["dataset", "shard", "partition", "part", "block", "batch", "chunk", "file"])
}

/// Whether a heading over lists, such as `Classes` or `shards`, says that they name data.
pub(crate) fn names_data(word: &str) -> bool {
    names_dataset(word) || has_word(word, &["data", "class", "label", "digit", "sample", "subset"])
}

/// Whether a label such as `workers`, `node3` or `held by` says that it holds datasets.
pub(crate) fn names_holder(label: &str) -> bool {
    has_word(
        label,
        &[
            "user",
            "client",
            "worker",
            "relay",
            "node",
            "server",
            "machine",
            "device",
            "site",
            "silo",
            "hospital",
            "participant",
            "holder",
            "owner",
            "held",
            "stored",
        ],
    )
}

fn has_word(label: &str, words: &[&str]) -> bool {
    let label = label.trim_start_matches('\'');
    let rest = label.trim_start_matches(char::is_alphabetic);
    let is_word = |word: &&str| {
        matches!(after(&label[..label.len() - rest.len()], word), Some("" | "s" | "es"))
    };
    rest.matches(char::is_alphabetic).count() <= 2 && words.iter().any(is_word)
}

/// What follows "Relay" in a line that heads a cluster.
pub(crate) fn section(cell: &str) -> Option<&str> {
    let cell = cell.trim_end_matches(':');
    let named = || ["relay ", "cluster ", "edge "].iter().find_map(|word| after(cell, word));
    relay_number(cell).map(|_| cell).or_else(named).map(str::trim)
}

impl<'a> Id<'a> {
    /// A leading apostrophe makes the rest a name, whatever it looks like.
    pub fn of(cell: &'a str, numbered: fn(&str) -> Option<usize>) -> Self {
        match cell.strip_prefix('\'') {
            Some(name) => Self::Name(name),
            None => number(cell).or_else(|| numbered(cell)).map_or(Self::Name(cell), Self::Number),
        }
    }

    pub fn number(self) -> Option<usize> {
        if let Self::Number(number) = self { Some(number) } else { None }
    }
}

/// What a program writes where a value is missing, or could not be computed.
pub(crate) fn is_failure(cell: &str) -> bool {
    const FAILURES: &[&str] = &[
        "nan", "inf", "-inf", "n/a", "#n/a", "#div/0!", "#ref!", "#value!", "#name?", "#num!",
        UNCOMPUTED, DATE,
    ];
    FAILURES.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

/// Stands for a formula that was saved without its value.
pub(crate) const UNCOMPUTED: &str = "=(formula with no saved value)";

/// Stands for a cell that a spreadsheet keeps as a date, as it does when `1/2` or `1-3` is typed.
pub(crate) const DATE: &str = "=(a date)";

/// "D1-D3", "1..3" or "1 to 3".
pub(crate) fn range(item: &str) -> Option<RangeInclusive<usize>> {
    let (first, last) = ["-", "–", "..", " to "].iter().find_map(|sign| item.split_once(sign))?;
    let number = |end: &str| Id::of(end.trim(), dataset_number).number();
    // In `1 -3` the sign belongs to the second number.
    let is_even = first.ends_with(' ') == last.starts_with(' ');
    Some(number(first)?..=number(last)?).filter(|range| is_even && !range.is_empty())
}
