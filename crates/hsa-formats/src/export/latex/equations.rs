//! The messages as typeset equations.

use super::matrix::entry;
use super::page::Page;
use super::text::symbol;
use hsa_core::design::{Design, Entry, KeysHeld};
use hsa_core::{Scheme, construct::RowEquation, linear::Axis, words::count};
use itertools::Itertools;

/// The most lines of each kind (keys, users' messages, relays' messages), and the most terms in one.
const MOST_LINES: usize = 48;
const MOST_TERMS: usize = 40;

impl Page {
    pub fn equations(&mut self, scheme: &Scheme) {
        let (lines, mut is_short) = (RowEquation::all(scheme), false);
        let noun = scheme.design().user_noun();
        for (letter, lead) in [
            ('Z', format!("The {noun}s hold these keys:")),
            ('X', format!("The {noun}s send to their relays:")),
            ('Y', "The relays send to the server:".into()),
        ] {
            let lines =
                lines.iter().filter(|line| line.head.symbol().letter == letter).collect_vec();
            if lines.is_empty() {
                continue;
            }
            self.paragraph(format!("{lead}\\nopagebreak"));
            for line in lines.iter().take(MOST_LINES) {
                let (source, is_cut) = equation(scheme.design(), line);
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
        if let Some(held) = RowEquation::keys_held(scheme) {
            let what = if held == KeysHeld::Masks { "only the masks of" } else { "each key in" };
            self.paragraph(format!("A {noun} with no $Z$ above holds {what} its messages."));
        }
        if is_short {
            self.paragraph(
                "\\emph{These equations are shortened. The export as equations has them in full.}",
            );
        }
    }
}

/// An equation as a formula, and whether it was cut short.
fn equation(design: &Design, RowEquation { head, terms }: &RowEquation) -> (String, bool) {
    let name = |axis: Axis| symbol(&axis.symbol_in(design));
    let term = |(index, &(weight, axis)): (usize, &(Entry, Axis))| {
        let (sign, size) = weight.as_coefficient(index == 0);
        format!("{sign}{}{}", size.map_or_else(String::new, |size| entry(size).0 + " "), name(axis))
    };
    let sum = terms.iter().take(MOST_TERMS).enumerate().map(term).join("");
    let end = match terms.len() {
        0 => "0".into(),
        1..=MOST_TERMS => String::new(),
        all => {
            format!(" + \\cdots \\allowbreak\\mbox{{ ({})}}", count(all - MOST_TERMS, "more term"))
        }
    };
    (format!("{} = {sum}{end}", name(*head)), terms.len() > MOST_TERMS)
}
