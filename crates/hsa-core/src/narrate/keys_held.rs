//! The two usual assumptions on the keys that a user of a written scheme holds.

use super::axes::Axis;
use crate::algebra::Matrix;
use crate::build::Scheme;
use crate::design::{Design, Equation, Observer, Symbol, UserId};
use crate::linear::LinearScheme;
use crate::verify::{Share, Verdict, Verification};
use crate::watch::Watch;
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
fn keys_in(rows: &Matrix) -> Vec<usize> {
    (0..rows.width()).filter(|&key| rows.rows().any(|row| row[key] != 0)).collect()
}

impl KeysHeld {
    fn describes_user(self, scheme: LinearScheme, user: UserId) -> bool {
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
        let mut design = scheme.as_equations();
        let names = scheme.input_names();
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
                let head = scheme.sender_axes(receiver, sender).nth(row);
                (equation.span.clone(), scheme.lines(head, &weights, &names).concat())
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
            let key_names = &names[scheme.shape().columns.data()..];
            for user in scheme.design().user_ids() {
                let keys = keys_in(&scheme.linear().masks(user));
                lines.extend(keys.iter().enumerate().map(|(row, &key)| {
                    let head = Axis::UserKey(user, (keys.len() > 1).then_some(row + 1));
                    format!("{} = {}", scheme.name(head), key_names[key])
                }));
            }
        }
        design
    }
}

/// For a proved scheme, a sentence on whether that rests on users holding only their masks.
pub(super) fn mask_proviso(scheme: &Scheme) -> Option<&'static str> {
    let (design, linear) = (scheme.design(), scheme.linear());
    let may_tell_more = |&&user: &&UserId| {
        design.total_colluders.unwrap_or(design.clusters[user.0.0].colluders) > 0
            && !KeysHeld::Each.describes_user(linear, user)
    };
    let users = scheme.written()?.mask_holders.iter().filter(may_tell_more).collect_vec();
    if users.is_empty() || !design.receivers().any(|party| design.protects_from(party)) {
        return None;
    }
    if !scheme.plan.is_small() {
        return Some(
            "The proof assumes that a user holds only its masks, and not each key in them.",
        );
    }
    let each = scheme.with_held_keys(|user| match users.contains(&&user) {
        true => {
            let keys = keys_in(&linear.masks(user));
            Matrix::from_fn(keys.len(), linear.columns.keys, |row, key| u32::from(keys[row] == key))
        }
        false => linear.keys_of(&[user]),
    });
    let checks =
        Verification::new(&each, Share::WHOLE, Watch::unlimited()).required_only().finish();
    (Verdict::of(&checks) == Verdict::Fails)
        .then_some("The proof holds only because a user is taken to hold just its masks: with each key in them, it leaks.")
}
