//! Comparisons. One between values of different shapes would have the same answer in every case, and
//! is refused.

use super::evaluator::Evaluator;
use super::refusal::{Cause, Read, Refusal};
use super::tokens::{Kind, Relation};
use super::tree::Node;
use super::value::{Set, Value};

impl Evaluator<'_> {
    pub(super) fn holds(&mut self, comparison: &Node) -> Read<bool> {
        Ok(self.briefly(|own| own.compare(comparison, &mut |_| {}))?.is_none())
    }

    /// The first side that breaks its relation to the one before. `seen` gets each side up to it.
    pub(super) fn compare(
        &mut self,
        comparison: &Node,
        seen: &mut dyn FnMut(&Value),
    ) -> Read<Option<usize>> {
        let sides = comparison.sides();
        let mut left = self.value(&sides[0])?;
        seen(&left);
        for (at, side) in sides.iter().enumerate().skip(1) {
            let (right, Kind::Compare(relation)) = (self.value(side)?, side.link) else { continue };
            seen(&right);
            let is_like = |set: &Set, own: &Value| {
                set.0.is_empty() || set.0.iter().any(|other| is_alike(own, other))
            };
            let holds = match (relation, &left, &right) {
                (Relation::In | Relation::NotIn, _, Value::Set(set)) if is_like(set, &left) => {
                    set.contains(&left) == (relation == Relation::In)
                }
                (Relation::Subset, Value::Set(a), Value::Set(b)) => {
                    self.step(side, a.0.len())?;
                    a.0.iter().all(|member| b.contains(member))
                }
                (Relation::In | Relation::NotIn | Relation::Subset, ..) => {
                    return Err(self.unlike(side, &left, &right));
                }
                _ if !is_alike(&left, &right) => return Err(self.unlike(side, &left, &right)),
                (Relation::Equal, ..) => left == right,
                (Relation::Unequal, ..) => left != right,
                (_, Value::Set(_), _) => {
                    return self.wrong_type(side, &right, "a number, or else `subset`,");
                }
                (Relation::Less, ..) => left < right,
                (Relation::AtMost, ..) => left <= right,
                (Relation::More, ..) => left > right,
                (Relation::AtLeast, ..) => left >= right,
            };
            if !holds {
                return Ok(Some(at));
            }
            self.step(
                side,
                right.places().len() + if let Value::Set(set) = &left { set.0.len() } else { 0 },
            )?;
            left = right;
        }
        Ok(None)
    }

    fn unlike(&self, side: &Node, left: &Value, right: &Value) -> Box<Refusal> {
        let cause =
            format!("{:.60} and {:.60} cannot be compared so", left.to_string(), right.to_string());
        self.refuse(side, Cause::Other(cause))
    }
}

fn is_alike(a: &Value, b: &Value) -> bool {
    a.noun() == b.noun() && a.places().len() == b.places().len()
}
