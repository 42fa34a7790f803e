//! What people put in a cell to say that a user holds a dataset, or does not.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mark {
    Blank,
    No,
    Yes,
    Tick,
    /// The letter, which is a yes, but cannot be told from a cross beside ticks.
    Ex,
    /// A no beside ticks, and a yes when alone.
    Cross,
}

const YES: &[&str] = &[
    "yes",
    "y",
    "true",
    "t",
    "*",
    "+",
    "●",
    "•",
    "■",
    "◼",
    "⬤",
    "∗",
    "★",
    "[x]",
    "ja",
    "oui",
    "si",
    "sí",
    "wahr",
    "vrai",
    "verdadero",
    "是",
];
const NO: &[&str] = &[
    "no", "n", "false", "f", "-", "--", "---", "–", "—", "−", ".", "·", "○", "□", "☐", "[ ]",
    "nein", "non", "falsch", "faux", "falso", "否",
];

impl Mark {
    pub fn of(cell: &str) -> Option<Self> {
        let among = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(cell));
        let mantissa = || cell.bytes().take_while(|letter| !matches!(letter, b'e' | b'E'));
        // Emoji carry a selector after them.
        Some(match cell.trim_end_matches(['\u{fe0e}', '\u{fe0f}']) {
            "" => Self::Blank,
            "0" | "０" => Self::No,
            "1" | "１" => Self::Yes,
            "x" | "X" => Self::Ex,
            "✓" | "✔" | "☑" | "✅" | "√" | "🗸" | ":white_check_mark:" | ":heavy_check_mark:" => {
                Self::Tick
            }
            "×" | "✗" | "✘" | "✕" | "✖" | "❌" | "☒" | ":x:" => Self::Cross,
            // Quickly, since a sheet of other numbers has millions.
            _ if mantissa().any(|digit| (b'2'..=b'9').contains(&digit)) => return None,
            _ if among(YES) => Self::Yes,
            _ if among(NO) => Self::No,
            _ => match super::numbers::whole(&cell.replacen(',', ".", 1))? {
                1 => Self::Yes,
                0 => Self::No,
                _ => return None,
            },
        })
    }

    pub fn is_written(cell: &str) -> bool {
        !cell.is_empty() && Self::of(cell).is_some()
    }
}
