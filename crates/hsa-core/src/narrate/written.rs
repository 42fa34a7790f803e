//! A written scheme in words: what was assumed, and what may have been meant otherwise.

use crate::construct::Written;
use crate::design::{Design, KeyName, Symbol, UserId};
use crate::linear::Axis;
use crate::words::{Sentence, count, list, say};
use itertools::Itertools;

/// The text that was read in one way, and may have been meant in another.
pub(super) fn doubts(written: &Written) -> impl Iterator<Item = Sentence> {
    written
        .doubts
        .iter()
        .map(|doubt| say!("Line {}, column {}: {}.", doubt.line, doubt.column, doubt.cause))
}

/// What the equations leave unsaid, and how it was filled in.
pub(super) fn assumptions(design: &Design, written: &Written) -> Vec<Sentence> {
    let have = |who: Sentence, number: usize, all: usize, noun: &str| match number {
        _ if number == all => say!("No {} has any", noun),
        1 => say!("{} has no", who.capital()),
        _ => say!("{} have no", who.capital()),
    };
    let users_have = |users: &[UserId]| {
        have(design.users_label(users), users.len(), design.user_ids().count(), design.user_noun())
    };
    let each = |number: usize| if number == 1 { "it" } else { "each" };
    let silent =
        design.user_ids().filter(|&user| !written.has(Symbol::Message(user, 0))).collect_vec();
    let mut notes = Vec::new();
    if design.inputs_by_user {
        notes.push(say!("$W$(u,v) is the input of user (u,v), and the inputs are D1, D2 and so on in the users' order. A `pieces` line says otherwise."));
    }
    if !silent.is_empty() {
        notes.push(say!(
            "{} $X$ line, so {} sends nothing.",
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
        notes.push(say!("No line defines {}, so {} is a source key of its own, held by every {} whose message uses it.", list(undefined.iter().map(|&&key| Axis::Key(key))), each(undefined.len()), design.user_noun()));
    }
    if written.is_constrained() {
        let derived = &written.rows.derived_keys;
        let verb = if derived.len() == 1 { "follows" } else { "follow" };
        notes.push(say!("{} {} from the other keys, and {} is held as a source key is, by every {} whose message uses it.", list(derived.iter().map(|key| Axis::Key(key.0))), verb, each(derived.len()), design.user_noun()));
    }
    let adding =
        design.cluster_ids().filter(|&u| !written.has(Symbol::Relayed(u, 0))).collect_vec();
    if !adding.is_empty() {
        let relays = design.relays_label(&adding);
        let forwards = adding.iter().all(|&u| design.users_of(u).count() == 1);
        notes.push(say!(
            "{} $Y$ line, so {} {}.",
            have(relays, adding.len(), design.clusters.len(), design.relay_noun()),
            each(adding.len()),
            match (design.is_star(), forwards) {
                (true, _) => "has its message forwarded as it is",
                (_, true) => "forwards its user's message",
                _ => "adds its users' messages",
            }
        ));
    }
    let mut symbols =
        written.equations.iter().flat_map(|equation| &equation.terms).map(|term| term.symbol);
    if let Some(whole) = symbols
        .find(|symbol| written.columns.pieces > 1 && matches!(symbol, Symbol::Gradient(_, None)))
    {
        notes.push(say!(
            "A gradient has {}, and a $W$ with one index, such as {}, is only the first.",
            count(written.columns.pieces, "piece"),
            whole.to_string()
        ));
    }
    notes
}
