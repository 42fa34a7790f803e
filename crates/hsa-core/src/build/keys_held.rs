//! The two usual assumptions on the keys that a user of a written scheme holds.

use super::printing::{RowEquation, as_equations, input_axes};
use super::scheme::Scheme;
use crate::algebra::Matrix;

use crate::design::{Design, Equation, Observer, Symbol, UserId};
use crate::linear::{Axis, LinearScheme, if_several};
use itertools::Itertools;

/// What the users of a written scheme hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeysHeld {
    /// The mask of each of its messages, as a whole.
    Masks,
    /// Each source key that is in one of its masks.
    Each,
}

/// The source keys that some of these rows use.
pub(crate) fn keys_in(rows: &Matrix) -> Vec<usize> {
    (0..rows.width()).filter(|&key| rows.rows().any(|row| row[key] != 0)).collect()
}

impl KeysHeld {
    pub(crate) fn describes_user(self, scheme: LinearScheme, user: UserId) -> bool {
        let (held, masks) = (scheme.keys_of(&[user]), scheme.masks(user));
        match self {
            Self::Masks => held.has_same_span(scheme.field, &masks),
            Self::Each => {
                let used = keys_in(&masks);
                keys_in(&held) == used
                    && held.height() >= used.len()
                    && held.rank(scheme.field) == used.len()
            }
        }
    }

    /// Whether every user holds just this.
    pub fn describes(self, scheme: &Scheme) -> bool {
        scheme.design().user_ids().all(|user| self.describes_user(scheme.linear(), user))
    }

    /// The written design in which every user holds just this. The Z lines are replaced, and an
    /// equation that uses a Z is written out in N. All other text stays as typed.
    pub fn applied(self, scheme: &Scheme) -> Design {
        let mut design = as_equations(scheme);
        let inputs = input_axes(scheme);
        let is_key = |symbol: Symbol| matches!(symbol, Symbol::Held(..));
        let change = |equation: &Equation| {
            let (receiver, sender, row) = match equation.head {
                Symbol::Message(user, row) => (Observer::Relay(user.0), user.1.0, row),
                Symbol::Relayed(relay, row) => (Observer::Server, relay.0, row),
                _ => return Some((equation.span.clone(), String::new())),
            };
            equation.terms.iter().any(|term| is_key(term.symbol)).then(|| {
                let sent = scheme.linear().sent(receiver);
                let weights = sent.matrix.select(&[sent.range(sender).start + row]);
                let head = scheme.linear().sender_axes(receiver, sender).nth(row);
                (
                    equation.span.clone(),
                    RowEquation::of_rows(scheme, head, &weights, &inputs)
                        .iter()
                        .map(|row| row.plain(scheme.design()))
                        .collect(),
                )
            })
        };
        if let Some((written, listing)) = scheme.written().zip(design.listing()) {
            let changes = written.equations.iter().filter_map(change).collect_vec();
            let is_rewritten = changes.iter().any(|(_, line)| !line.is_empty());
            design.equations = Some(listing.replaced(changes));
            if is_rewritten {
                design.number_inputs();
            }
        }
        if let (Self::Each, Some(lines)) = (self, &mut design.equations) {
            let key_names = &inputs[scheme.columns().key_range()];
            for user in scheme.design().user_ids() {
                let keys = keys_in(&scheme.linear().masks(user));
                lines.extend(keys.iter().enumerate().map(|(row, &key)| {
                    let head = Axis::UserKey(user, if_several(row, keys.len()));
                    format!("{} = {}", head.name_in(scheme.design()), key_names[key])
                }));
            }
        }
        design
    }
}
