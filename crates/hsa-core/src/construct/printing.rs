//! Any scheme as equations, and those in the plain spelling.

use super::numerals::Numerals;
use super::scheme::Scheme;
use crate::algebra::{Field, Matrix, Span};
use crate::design::{Design, Entry, Equation, KeyName, KeysHeld, Observer, Seat, Symbol, UserId};
use crate::linear::{Axis, if_several};
use crate::sorting::Sorting;
use itertools::Itertools;
use std::fmt::Display;

/// A row of a key or a message, as a sum of others.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RowEquation {
    /// What it defines.
    pub head: Axis,
    pub terms: Vec<(Entry, Axis)>,
}

impl RowEquation {
    /// What every party of a scheme holds and sends.
    pub fn all(scheme: &Scheme) -> Vec<Self> {
        let (linear, inputs) = (scheme.linear(), input_axes(scheme));
        let (mut keys, mut users, mut relays) = (Vec::new(), Vec::new(), Vec::new());
        for user in scheme.design().user_ids().filter(|&user| has_key_lines(scheme, user)) {
            keys.extend(Self::of_rows(
                scheme,
                linear.key_axes(&[user]),
                &linear.keys_of(&[user]),
                &inputs[linear.columns.key_range()],
            ));
        }
        for cluster in scheme.design().cluster_ids() {
            let relay = Observer::Relay(cluster);
            let (sent, task, heads) =
                (linear.sent(relay), linear.task(relay), linear.task_axes(relay));
            for seat in 0..sent.owners() {
                // A user that sends nothing still needs a line, to be in the table that is read back.
                if sent.range(seat).is_empty() {
                    users.push(Self {
                        head: Axis::User(UserId(cluster, Seat(seat)), None),
                        terms: Vec::new(),
                    });
                }
                users.extend(Self::of_rows(
                    scheme,
                    linear.sender_axes(relay, seat),
                    &sent.stack([seat]),
                    &inputs,
                ));
            }
            // In terms of the users' messages a relay's line is short, and follows an edit of theirs.
            relays.extend(match Span::new(linear.field, &sent.matrix).express(&task) {
                Some(weights) => {
                    Self::of_rows(scheme, heads, &weights.to_matrix(), &linear.sent_axes(relay))
                }
                None => Self::of_rows(scheme, heads, &task, &inputs),
            });
        }
        [keys, users, relays].concat()
    }

    /// What the users hold that [`all`](Self::all) gives no Z line, unless none of them has a key.
    pub fn keys_held(scheme: &Scheme) -> Option<KeysHeld> {
        let written = scheme.written();
        let mut others = scheme.design().user_ids().filter(|&user| !has_key_lines(scheme, user));
        let held = written.and_then(|written| written.keys_held).unwrap_or(KeysHeld::Masks);
        others.any(|user| !scheme.linear().masks(user).is_zero()).then_some(held)
    }

    /// The equations of a written scheme with their brackets multiplied out, each with its line.
    pub fn as_written(scheme: &Scheme) -> impl ExactSizeIterator<Item = (usize, Self)> {
        let (field, equations) =
            (scheme.field(), scheme.written().map_or(&[][..], |written| &written.equations));
        equations.iter().ordered_by_key(|equation| equation.line).map(
            move |Equation { line, head, terms, .. }| {
                let as_fractions =
                    terms.iter().all(|term| field.plain_fraction(term.weight).is_some());
                let terms = terms.iter().map(|term| {
                    (
                        Entry::of_residue(field, term.weight, as_fractions),
                        axis_of(scheme, term.symbol),
                    )
                });
                (*line, Self { head: axis_of(scheme, *head), terms: terms.collect() })
            },
        )
    }

    pub(super) fn of_rows(
        scheme: &Scheme,
        heads: impl IntoIterator<Item = Axis>,
        rows: &Matrix,
        columns: &[Axis],
    ) -> Vec<Self> {
        let as_fractions = Numerals::new(scheme, rows).as_fractions;
        let equation = |(head, row): (Axis, &[u32])| {
            let terms = row.iter().zip(columns).filter(|(weight, _)| **weight != 0);
            let terms = terms.map(|(&weight, &axis)| {
                (Entry::of_residue(scheme.field(), weight, as_fractions), axis)
            });
            Self { head, terms: terms.collect() }
        };
        heads.into_iter().zip(rows.rows()).map(equation).collect()
    }

    pub(crate) fn plain(&self, design: &Design) -> String {
        plain_equation(
            &self.head.symbol_in(design).to_string(),
            self.terms.iter().map(|&(weight, axis)| (weight, axis.symbol_in(design).to_string())),
        )
    }
}

/// Whether a user's keys are printed. Under a constraint its masks no longer show what it holds.
fn has_key_lines(scheme: &Scheme, user: UserId) -> bool {
    scheme
        .written()
        .is_some_and(|written| written.is_constrained() || written.named_keys.contains_key(&user))
}

/// "X1 = 1/2 W1 - W2".
pub fn plain_equation(
    head: &str,
    terms: impl IntoIterator<Item = (Entry, impl Display)>,
) -> String {
    let mut terms = terms.into_iter().enumerate().map(|(index, (weight, name))| {
        match weight.as_coefficient(index == 0) {
            (sign, Some(size)) => format!("{sign}{size} {name}"),
            (sign, None) => format!("{sign}{name}"),
        }
    });
    let sum = terms.join("");
    format!("{head} = {}", if sum.is_empty() { "0" } else { &sum })
}

impl Scheme {
    /// What every party holds and sends, a row to a line, and then what a user with no Z line holds.
    /// Under the same table, budgets, field and pieces, these lines are the same scheme.
    pub fn equations(&self) -> Vec<String> {
        let rows = RowEquation::all(self).into_iter().map(|row| row.plain(self.design()));
        rows.chain(RowEquation::keys_held(self).map(KeysHeld::line)).collect()
    }

    /// The design with this scheme written out, and with all else that still applies to it.
    pub fn as_equations(&self) -> Design {
        if self.written().is_some() {
            return self.design().clone();
        }
        let (mut design, pieces) = (self.design().released(), self.columns().pieces);
        (design.keys, design.seed, design.rates) = Default::default();
        (design.small_numbers, design.construction) = Default::default();
        design.lift_caps();
        design.field = (self.field() != Field::largest()).then(|| self.field().order().into());
        design.pieces = (pieces > 1).then_some(pieces);
        design.equations = Some(self.equations());
        design
    }
}

/// The entries of \[W; N\]. A Z that is a source key becomes an N, since its user's Z lines are
/// written anew.
pub(super) fn input_axes(scheme: &Scheme) -> Vec<Axis> {
    let mut axes = scheme.linear().input_axes();
    let numbers = axes.iter().filter_map(|axis| {
        if let Axis::Key(KeyName::Number(number)) = axis { Some(*number) } else { None }
    });
    let fresh = numbers.max().unwrap_or(0) + 1..;
    let undefined =
        axes.iter_mut().filter(|axis| matches!(axis, Axis::Key(KeyName::Undefined(..))));
    undefined.zip(fresh).for_each(|(axis, number)| *axis = Axis::Key(KeyName::Number(number)));
    axes
}

fn axis_of(scheme: &Scheme, symbol: Symbol) -> Axis {
    let linear = scheme.linear();
    match symbol {
        Symbol::Gradient(dataset, piece) => {
            Axis::Piece(dataset, if_several(piece.unwrap_or(0), linear.columns.pieces))
        }
        Symbol::Key(name) => Axis::Key(name),
        // It may be named after a pair of users, and so after no user.
        Symbol::Held(user, row)
            if scheme.written().is_some_and(|w| w.definition(symbol).is_none())
                || linear.derived_key(KeyName::Undefined(user, row)).is_some() =>
        {
            Axis::Key(KeyName::Undefined(user, row))
        }
        Symbol::Held(user, row) => {
            Axis::UserKey(user, if_several(row, linear.key_rows(user).len()))
        }
        Symbol::Message(user, row) => {
            Axis::User(user, if_several(row, linear.user_rows(user).len()))
        }
        Symbol::Relayed(u, row) => {
            Axis::Relay(u, if_several(row, linear.rows.relays.range(u.0).len()))
        }
    }
}
