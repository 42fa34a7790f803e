//! A design from bare equations, with notes on what was assumed for it.

use crate::construct::{Conditions, DoubleIndex, infer};
use crate::design::{Design, Error, Protect};

impl Design {
    /// The design of bare equations, and notes on what was assumed for it. A user holds the datasets
    /// that its messages use, and there are no budgets, unless an export's comments say otherwise.
    /// `field` and `pieces` override the text's lines.
    pub fn from_equations(
        text: &str,
        field: Option<u64>,
        pieces: Option<usize>,
    ) -> Result<(Self, Vec<String>), Error> {
        let (design, reading, conditions) = infer(text, field, pieces)?;
        let notes = reading_notes(&design, reading, &conditions);
        Ok((design, notes))
    }
}

fn reading_notes(design: &Design, reading: DoubleIndex, conditions: &Conditions) -> Vec<String> {
    let reading = match reading {
        DoubleIndex::Certain => None,
        DoubleIndex::Pieces => Some("W(a,b) was read as piece b of dataset a."),
        DoubleIndex::Users => Some(
            "W(u,v) was read as the input of user (u,v), so each user has a dataset of its own, renamed W1, W2 and so on. A `pieces` line says otherwise.",
        ),
    };
    let protection = match (design.protect, design.trusted_relays) {
        (Protect::None, _) => Some("There are no keys, so no secrecy is required."),
        (_, true) => Some(
            "This is a star, so its relays are trusted, and only the server must learn nothing.",
        ),
        _ => None,
    };
    let table = match &conditions.table {
        Some((line, _)) => format!(
            "The comment in line {line} sets the table, where it is not what the messages use"
        ),
        None => format!("Each {} holds the datasets that its messages use", design.user_noun()),
    };
    let (table, protection) = match &conditions.check {
        None => (format!("{table}, and the budgets start at 0."), protection.map(String::from)),
        Some((line, _)) => (
            format!("{table}."),
            Some(format!(
                "The comment in line {line} sets the protection and the budgets: {}.",
                design.budgets_label()
            )),
        ),
    };
    reading.map(String::from).into_iter().chain([table]).chain(protection).collect()
}
