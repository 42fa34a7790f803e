//! The messages as typeset equations.

use super::page::Page;
use super::text::escape;
use hsa_core::Scheme;
use hsa_core::words::count;
use itertools::Itertools;

/// The most lines of each kind (keys, users' messages, relays' messages), and the most terms in one.
const MOST_LINES: usize = 48;
const MOST_TERMS: usize = 40;

impl Page {
    pub fn equations(&mut self, scheme: &Scheme) {
        let (lines, mut is_short) = (scheme.equations(), false);
        for (letter, lead) in [
            ('Z', "The users hold these keys:"),
            ('X', "The users send to their relays:"),
            ('Y', "The relays send to the server:"),
        ] {
            let lines = lines.iter().filter(|line| line.starts_with(letter)).collect_vec();
            if lines.is_empty() {
                continue;
            }
            self.paragraph(format!("{lead}\\nopagebreak"));
            for line in lines.iter().take(MOST_LINES) {
                let (source, is_cut) = equation(line);
                self.0 += &format!("\\sends{{{source}}}\n");
                is_short |= is_cut;
            }
            self.0 += "\n";
            if lines.len() > MOST_LINES {
                let rest = count(lines.len() - MOST_LINES, "more line");
                self.paragraph(format!("\\emph{{Left out: {rest}.}}"));
                is_short = true;
            }
        }
        if is_short {
            self.paragraph(
                "\\emph{These equations are shortened. The export as equations has them in full.}",
            );
        }
    }
}

/// A line in the plain spelling as a formula, and whether it was cut short.
fn equation(line: &str) -> (String, bool) {
    let words = line.split(' ').collect_vec();
    let signs = words.iter().positions(|&word| word == "+" || word == "-").collect_vec();
    let end = signs.get(MOST_TERMS - 1).copied();
    let mut source = words[..end.unwrap_or(words.len())].iter().map(|text| word(text)).join(" ");
    if end.is_some() {
        let rest = count(signs.len() + 1 - MOST_TERMS, "more term");
        source += &format!(" + \\cdots \\allowbreak\\mbox{{ ({rest})}}");
    }
    (source, end.is_some())
}

/// A sign, a weight such as `-1/2`, or a name such as `X(1,2)[3]`.
fn word(text: &str) -> String {
    if let Some(rest) = text.strip_prefix('-') {
        return format!("-{}", word(rest));
    }
    if let Some((above, below)) = text.split_once('/') {
        return format!("\\frac{{{above}}}{{{below}}}");
    }
    let Some(rest) = text.strip_prefix(['W', 'N', 'X', 'Y', 'Z']) else { return escape(text) };
    let (index, row) = rest.split_at(rest.find('[').unwrap_or(rest.len()));
    format!("{}_{{{}}}{row}", &text[..1], index.trim_matches(['(', ')']))
}
