//! How a claim or a question came out.

use super::evaluator::Binding;
use super::number::Number;
use super::tokens::Relation;
use super::value::Value;
use crate::verdict::Status;
use itertools::Itertools;
use num_rational::Ratio;
use serde::ser::{Serialize, SerializeMap, Serializer};

/// One H or I in one case.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Measured {
    /// In the order of the formula, in which what is given comes last. An H has only two.
    pub(super) ranks: [usize; 4],
    pub is_information: bool,
    pub(super) is_conditional: bool,
    /// The pieces that count as 1.
    pub(crate) unit: usize,
    /// Itself with its lists spelled out, in a case that is shown.
    pub spelled: String,
}

impl Measured {
    /// The ranks that are added, and those that are taken away.
    pub fn ranks(&self) -> (&[usize], &[usize]) {
        let added = 1 + usize::from(self.is_information);
        self.ranks[..2 * added - usize::from(!self.is_conditional)].split_at(added)
    }

    pub fn pieces(&self) -> usize {
        let (added, taken) = self.ranks();
        added.iter().sum::<usize>() - taken.iter().sum::<usize>()
    }

    /// In the unit of its entropies.
    pub fn value(&self) -> Ratio<usize> {
        Ratio::new(self.pieces(), self.unit)
    }

    /// Whether it is an information in which what is given determines one side.
    pub(super) fn is_trivial(&self) -> bool {
        self.is_information && self.ranks[..2].contains(&self.ranks[3])
    }
}

/// One case of a claim or a question.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Case {
    /// Its place in the order, counting from 1.
    pub number: u64,
    pub(super) bindings: Vec<Binding>,
    /// The value of each side, up to the first that breaks the claim.
    pub sides: Vec<Number>,
    /// The relation that the last two sides break.
    pub(crate) broken: Option<Relation>,

    /// Its first few H and I.
    pub measured: Vec<Measured>,
}

/// "u = 1, C = {2, 3}".
pub(super) fn binders_label(bindings: &[Binding]) -> String {
    bindings.iter().map(|binding| format!("{} = {}", binding.word, binding.value)).join(", ")
}

impl Case {
    pub fn binders(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.bindings.iter().map(|binding| (&binding.word[..], &binding.value))
    }

    /// "u = 1, C = {2, 3}". It is empty for a line with no `for`.
    pub fn label(&self) -> String {
        binders_label(&self.bindings)
    }

    pub fn holds(&self) -> bool {
        self.broken.is_none()
    }
}

/// In JSON a case is its binders.
impl Serialize for Case {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.binders())
    }
}

/// A claim or a question at one case, with its lists spelled out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Visit {
    pub case: Case,
    /// How many cases the line has, unless they are too many to count.
    pub cases: Option<u64>,
    /// As in an [`Outcome`].
    pub is_claim: bool,
    pub is_sole: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    /// A question passes once all its cases are covered.
    pub status: Status,
    pub is_claim: bool,
    /// Whether it has one H or I, which stands alone or is compared with numbers.
    pub is_sole: bool,
    /// The cases in order, up to and including the first that fails.
    pub covered: u64,
    /// The first failing case, or else the first of all. `None` if time ran out before that.
    pub case: Option<Case>,
    /// A question's least and greatest value in the cases that were reached.
    pub range: Option<(Number, Number)>,
    /// Of an `I(A; B | C) = 0` that holds, the cases in which C determines A or B.
    pub trivial: Option<u64>,
}

impl Outcome {
    /// Of a line that was never begun.
    pub(crate) fn unreached(is_claim: bool) -> Self {
        Self {
            status: Status::Unrefuted,
            is_claim,
            is_sole: false,
            covered: 0,
            case: None,
            range: None,
            trivial: None,
        }
    }

    pub(crate) fn has_information(&self) -> bool {
        self.case.iter().flat_map(|case| &case.measured).any(|own| own.is_information)
    }

    /// The first failing case.
    pub fn witness(&self) -> Option<&Case> {
        self.case.as_ref().filter(|case| !case.holds())
    }

    /// The case that says it all: the first that fails, or the one of a line with no `for`.
    pub fn telling_case(&self) -> Option<&Case> {
        self.case.as_ref().filter(|case| !case.holds() || case.bindings.is_empty())
    }
}

/// `covered`, and `witness`, `least`, `most` and `trivial` where there are any.
impl Serialize for Outcome {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("covered", &self.covered.to_string())?;
        self.witness().map(|case| map.serialize_entry("witness", case)).transpose()?;
        if let Some((least, most)) = self.range.as_ref().filter(|_| self.status == Status::Pass) {
            map.serialize_entry("least", least)?;
            map.serialize_entry("most", most)?;
        }
        self.trivial.map(|cases| map.serialize_entry("trivial", &cases.to_string())).transpose()?;
        map.end()
    }
}
