//! A written scheme in words: what was assumed, and what may have been meant otherwise.

use crate::build::{Conditions, DoubleIndex, Written};
use crate::design::{Design, KeyName, Protect, Symbol, UserId};
use crate::words::{capital, count, list};
use itertools::Itertools;

/// What was assumed for a design that was read from bare equations.
pub(crate) fn reading_notes(
    design: &Design,
    reading: DoubleIndex,
    conditions: &Conditions,
) -> Vec<String> {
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
        None => "Each user holds the datasets that its messages use".into(),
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

/// The text that was read in one way, and may have been meant in another.
pub(super) fn doubts(written: &Written) -> impl Iterator<Item = String> {
    written
        .doubts
        .iter()
        .map(|(line, column, doubt)| format!("Line {line}, column {column}: {doubt}."))
}

/// What the equations leave unsaid, and how it was filled in.
pub(super) fn assumptions(design: &Design, written: &Written) -> Vec<String> {
    let have = |who: String, number: usize, all: usize, noun: &str| match number {
        _ if number == all => format!("No {noun} has any"),
        1 => format!("{} has no", capital(&who)),
        _ => format!("{} have no", capital(&who)),
    };
    let users_have = |users: &[UserId]| {
        have(design.users_label(users), users.len(), design.user_ids().count(), "user")
    };
    let each = |number: usize| if number == 1 { "it" } else { "each" };
    let silent =
        design.user_ids().filter(|&user| !written.has(Symbol::Message(user, 0))).collect_vec();
    let mut notes = Vec::new();
    if design.inputs_by_user {
        notes.push("W(u,v) is the input of user (u,v), and the inputs are D1, D2 and so on in the users' order. A `pieces` line says otherwise.".into());
    }
    if !silent.is_empty() {
        notes.push(format!(
            "{} X line, so {} sends nothing.",
            users_have(&silent),
            each(silent.len())
        ));
    }
    let undefined = written
        .rows
        .key_names
        .iter()
        .filter(|name| matches!(name, KeyName::Undefined(..)))
        .collect_vec();
    if !undefined.is_empty() {
        notes.push(format!(
            "No line defines {}, so {} is a source key of its own, held by every user whose message uses it.",
            list(&undefined),
            each(undefined.len())
        ));
    }
    let adding =
        design.cluster_ids().filter(|&u| !written.has(Symbol::Relayed(u, 0))).collect_vec();
    if !adding.is_empty() {
        let relays = design.relays_label(&adding);
        let forwards = adding.iter().all(|&u| design.users_of(u).count() == 1);
        notes.push(format!(
            "{} Y line, so {} {}.",
            have(relays, adding.len(), design.clusters.len(), "relay"),
            each(adding.len()),
            if forwards { "forwards its user's message" } else { "adds its users' messages" }
        ));
    }
    let mut symbols =
        written.equations.iter().flat_map(|equation| &equation.terms).map(|term| term.symbol);
    if let Some(whole) = symbols
        .find(|symbol| written.columns.pieces > 1 && matches!(symbol, Symbol::Gradient(_, None)))
    {
        notes.push(format!(
            "A gradient has {}, and a W with one index, such as {whole}, is only the first.",
            count(written.columns.pieces, "piece")
        ));
    }
    notes
}
