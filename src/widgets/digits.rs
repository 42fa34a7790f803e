//! Long residues by their first digits, since a wall of them tells the reader nothing.

const MOST_DIGITS: usize = 5;

/// An entry, if it is long.
pub(super) fn shortened(text: &str) -> Option<String> {
    let digits = text.chars().filter(char::is_ascii_digit).count();
    (digits > MOST_DIGITS && !text.contains('/'))
        .then(|| format!("{}…", &text[..text.len() - digits + 2]))
}

/// A sentence with the long coefficients of its terms shortened. No line breaks after the dots.
pub fn with_short_coefficients(sentence: &str) -> String {
    let mut out = String::new();
    for piece in sentence.split_inclusive('·') {
        let term = piece.strip_suffix('·').unwrap_or("");
        let before = term.trim_end_matches(|letter: char| letter.is_ascii_digit());
        match shortened(&term[before.len()..]) {
            Some(short) => out.extend([before, &short, "\u{2060}·"]),
            None => out += piece,
        }
    }
    out
}
