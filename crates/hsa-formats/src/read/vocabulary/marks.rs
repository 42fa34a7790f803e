//! What people put in a cell to say that a user holds a dataset, or does not.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mark {
    Blank,
    No,
    Yes,
    Tick,
    /// A yes. Beside ticks it could be a cross, and is refused.
    LetterX,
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
            "x" | "X" => Self::LetterX,
            "✓" | "✔" | "☑" | "✅" | "√" | "🗸" | ":white_check_mark:" | ":heavy_check_mark:" => {
                Self::Tick
            }
            "×" | "✗" | "✘" | "✕" | "✖" | "❌" | "☒" | ":x:" => Self::Cross,
            // No mark has such a digit, and a sheet of other numbers is spared the parsing below.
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
