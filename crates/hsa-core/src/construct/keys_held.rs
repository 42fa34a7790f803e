//! The two usual assumptions on the keys that a user of a written scheme holds.

use super::plan::Plan;
use super::printing::{RowEquation, input_axes};
use super::scheme::{Draw, Scheme};
use super::written::Written;
use crate::algebra::{Field, Matrix};
use crate::design::{Design, Equation, Error, KeysHeld, Observer, Symbol, UserId};
use crate::linear::LinearScheme;
use itertools::Itertools;

/// The source keys that some of these rows use.
pub(super) fn keys_in(rows: &Matrix) -> Vec<usize> {
    (0..rows.width()).filter(|&key| rows.rows().any(|row| row[key] != 0)).collect()
}

/// Whether these masks are less than each key in them.
pub(super) fn has_mixed_masks(field: Field, masks: &Matrix) -> bool {
    keys_in(masks).len() > masks.rank(field)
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
        // Under a constraint the rows no longer show which keys were written in a mask.
        let by_line =
            scheme.written().filter(|own| own.is_constrained() && own.named_keys.is_empty());
        by_line.is_some_and(|own| own.keys_held == Some(self))
            || scheme.design().user_ids().all(|user| self.describes_user(scheme.linear(), user))
    }

    /// The written design in which every user holds just this. A `keys-held` line takes the place of
    /// the Z lines, and an equation that uses a Z is written out in N. All other text stays as typed.
    pub fn applied(self, scheme: &Scheme) -> Design {
        let mut design = scheme.as_equations();
        let inputs = input_axes(scheme);
        let is_key = |symbol: Symbol| matches!(symbol, Symbol::Held(..));
        let written_out = |equation: &Equation| {
            let (receiver, sender, row) = match equation.head {
                Symbol::Message(user, row) => (Observer::Relay(user.0), user.1.0, row),
                Symbol::Relayed(relay, row) => (Observer::Server, relay.0, row),
                _ => return None,
            };
            let sent = scheme.linear().sent(receiver);
            let weights = sent.matrix.select(&[sent.range(sender).start + row]);
            let head = scheme.linear().sender_axes(receiver, sender).nth(row);
            Some(
                RowEquation::of_rows(scheme, head, &weights, &inputs)
                    .first()?
                    .plain(scheme.design()),
            )
        };
        if let Some((written, listing)) = scheme.written().zip(design.listing()) {
            let has_key = |own: &Equation| {
                is_key(own.head) || own.terms.iter().any(|term| is_key(term.symbol))
            };
            // A constraint may tie a Z to an N, so where one goes all lines are written out.
            let is_all = written.is_constrained() && written.equations.iter().any(has_key);
            let statements = written
                .equations
                .chunk_by(|a, b| a.span == b.span)
                .filter(|own| is_all || own.iter().any(has_key));
            let mut changes = statements
                .map(|own| (own[0].span, own.iter().filter_map(written_out).join("\n")))
                .collect_vec();
            changes
                .extend(listing.constraints().filter(|_| is_all).map(|span| (span, String::new())));
            let is_rewritten = changes.iter().any(|(_, line)| !line.is_empty());
            design.equations = Some(listing.replaced(changes));
            if is_rewritten {
                design.number_inputs();
            }
        }
        design.set_keys_held(self);
        design
    }
}

impl Scheme {
    /// The users with no Z line whose masks are less than each key in them.
    fn mask_holders(&self) -> impl Iterator<Item = UserId> {
        let users = self.written().into_iter().flat_map(|written| &written.mask_holders).copied();
        // Under a constraint they were picked by the masks as written.
        let is_picked = self.written().is_some_and(Written::is_constrained);
        users.filter(move |&user| {
            is_picked || has_mixed_masks(self.field(), &self.linear().masks(user))
        })
    }

    /// What its `keys-held` line says, or `Some(None)` without one. `None` where the line would make
    /// no difference to any user.
    pub fn keys_held_line(&self) -> Option<Option<KeysHeld>> {
        self.mask_holders().next().and(self.written().map(|written| written.keys_held))
    }

    /// Whether the equations have no `keys-held` line, although it could bear on the verdict.
    pub(crate) fn leaves_keys_held_open(&self) -> bool {
        let design = self.design();
        let may_collude = |user: UserId| {
            design.total_colluders.unwrap_or(design.clusters[user.0.0].colluders) > 0
        };
        self.written().is_some_and(|written| written.keys_held.is_none())
            && design.receivers().any(|party| design.protects_from(party))
            && self.mask_holders().any(may_collude)
    }

    /// The other reading of such equations, which must be proved as well before they are. One that
    /// passes a limit cannot be.
    pub fn with_each_key(&self) -> Result<Option<Self>, Error> {
        if !self.leaves_keys_held_open() {
            return Ok(None);
        }
        let mut design = self.design().clone();
        design.set_keys_held(KeysHeld::Each);
        let plan = Plan::new(&design).map_err(|_| Error::KeysHeldUnsaid)?;
        Ok(plan.and_then(|plan| Draw::of(self).into_scheme(&plan)))
    }
}
