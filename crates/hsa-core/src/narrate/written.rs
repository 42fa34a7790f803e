//! A written scheme in words: what was assumed, and how it was understood.

use super::axes::Axis;

use crate::build::{DoubleIndex, Scheme, Written, infer};
use crate::design::{Design, Entry, Equation, Error, KeyName, Protect, Symbol, UserId};
use crate::words::{capital, count, list};
use itertools::Itertools;

/// An equation as it was understood, with its brackets multiplied out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Understood {
    /// The line that it starts in, counting from 1.
    pub line: usize,
    /// What it defines.
    pub head: Axis,
    /// Its terms, in the order in which they are written.
    pub terms: Vec<(Entry, Axis)>,
}

impl Design {
    /// The design of bare equations, and notes on what was assumed for it. A user holds the datasets
    /// that its messages use, and there are no budgets. `field` and `pieces` override the text's lines.
    pub fn from_equations(
        text: &str,
        field: Option<u64>,
        pieces: Option<usize>,
    ) -> Result<(Self, Vec<String>), Error> {
        let (mut design, notes) = Self::from_typed_equations(text, field, pieces)?;
        design.equations = design.listing().map(|listing| listing.without_settings());
        Ok((design, notes))
    }

    /// The same, but `field` and `pieces` lines stay in the text.
    #[doc(hidden)]
    pub fn from_typed_equations(
        text: &str,
        field: Option<u64>,
        pieces: Option<usize>,
    ) -> Result<(Self, Vec<String>), Error> {
        let (design, reading) = infer(text, field, pieces)?;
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
        let table =
            "Each user holds the datasets that its messages use, and the budgets start at 0.";
        let notes =
            reading.into_iter().chain([table]).chain(protection).map(String::from).collect();
        Ok((design, notes))
    }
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
    let (keyless, mut notes) = (&written.mask_holders, Vec::new());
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
    if !keyless.is_empty() && written.columns.keys > 0 {
        notes.push(format!(
            "{} Z line, so {} is taken to hold the masks of its messages and no other key.",
            users_have(keyless),
            each(keyless.len())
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
        let relays = list(adding.iter().map(|&u| design.relay_label(u)));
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

impl Scheme {
    fn axis_of(&self, symbol: Symbol) -> Axis {
        let number = |row: usize, rows: usize| (rows > 1).then_some(row + 1);
        let linear = self.linear();
        match symbol {
            Symbol::Gradient(dataset, piece) => {
                Axis::Piece(dataset, self.piece_number(piece.unwrap_or(0)))
            }
            Symbol::Key(name) => Axis::Key(name),
            // It may be named after a pair of users, and so after no user.
            Symbol::Held(user, row)
                if self.written().is_some_and(|w| w.definition(symbol).is_none()) =>
            {
                Axis::Key(KeyName::Undefined(user, row))
            }
            Symbol::Held(user, row) => {
                Axis::UserKey(user, number(row, linear.key_rows(user).len()))
            }
            Symbol::Message(user, row) => {
                Axis::User(user, number(row, linear.user_rows(user).len()))
            }
            Symbol::Relayed(u, row) => {
                Axis::Relay(u, number(row, linear.rows.relays.range(u.0).len()))
            }
        }
    }

    /// The first so many equations of a written scheme, and how many there are.
    #[doc(hidden)]
    pub fn understood(&self, most: usize) -> (Vec<Understood>, usize) {
        let equations = self.written().map_or(&[][..], |written| &written.equations);
        let understand = |equation: &Equation| {
            let as_fractions = equation
                .terms
                .iter()
                .all(|term| self.field().plain_fraction(term.weight).is_some());
            let terms = equation.terms.iter().map(|term| {
                (
                    Entry::of_residue(self.field(), term.weight, as_fractions),
                    self.axis_of(term.symbol),
                )
            });
            Understood {
                line: equation.line,
                head: self.axis_of(equation.head),
                terms: terms.collect(),
            }
        };
        (equations.iter().take(most).map(understand).collect(), equations.len())
    }
}
