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
        let digits = piece
            .strip_suffix('·')
            .map_or(0, |term| term.bytes().rev().take_while(u8::is_ascii_digit).count());
        match digits > MOST_DIGITS {
            true => out.extend([&piece[..piece.len() - '·'.len_utf8() - digits + 2], "…\u{2060}·"]),
            false => out += piece,
        }
    }
    out
}
