//! How a claim or a question came out, in words.

use crate::notation::{Case, Measured, Outcome, Relation};
use crate::verdict::Status;
use crate::words::{count, grouped, list};
use itertools::Itertools;

impl Measured {
    /// "rank 9 − rank 7 = 2 pieces".
    pub fn working(&self) -> String {
        let (added, taken) = self.ranks();
        let taken = taken.iter().map(|rank| format!(" − rank {rank}")).join("");
        format!(
            "rank {}{taken} = {}",
            added.iter().format(" + rank "),
            count(self.pieces(), "piece")
        )
    }
}

impl Case {
    /// " at C = {1, 3}", or nothing for a line with no `for`.
    pub(super) fn at(&self) -> String {
        let label = self.label();
        if label.is_empty() { label } else { format!(" at {label}") }
    }
}

impl Outcome {
    /// Why a case fails: "the information is 1, not 0", or "2 is not at most 1".
    pub(super) fn breach(&self, case: &Case) -> String {
        let ([.., left, right], Some(relation)) = (&case.sides[..], case.broken) else {
            return String::new();
        };
        let relation = match relation {
            Relation::AtMost => "at most ",
            Relation::AtLeast => "at least ",
            Relation::Less => "below ",
            Relation::More => "above ",
            Relation::Unequal => "other than ",
            _ => "",
        };
        match case
            .measured
            .first()
            .filter(|own| self.is_sole && own.value().to_string() == left.to_string())
        {
            Some(own) => format!(
                "the {} is {left}, not {relation}{right}",
                if own.is_information { "information" } else { "entropy" }
            ),
            None => format!("{left} is not {relation}{right}"),
        }
    }

    /// "1/2", "true in all 16 cases" or "false at C = {1, 3}: it is 1".
    pub fn brief(&self) -> String {
        let (only, cases) = (self.telling_case(), count(self.covered, "case"));
        let all = match self.covered {
            1 => "its 1 case".into(),
            2 => "both cases".into(),
            _ => format!("all {cases}"),
        };
        let values = self.range.as_ref().map(|(least, most)| {
            if least == most { least.to_string() } else { format!("from {least} to {most}") }
        });
        match (self.status, only, values) {
            (Status::Unrefuted, _, None) if self.covered == 0 => {
                "time ran out before its first case".into()
            }
            (Status::Unrefuted, _, None) => {
                format!("unrefuted in the first {cases}, and then time ran out")
            }
            (Status::Unrefuted, _, Some(values)) => {
                format!("{values} in a sample, the first {cases} or so; time ran out")
            }
            (Status::Fail, Some(case), _) => match case.measured.first().filter(|_| self.is_sole) {
                Some(measured) => format!("false{}: it is {}", case.at(), measured.value()),
                None => format!("false{}: {}", case.at(), self.breach(case)),
            },
            (_, Some(_), values) => values.unwrap_or("true".into()),
            (_, None, values) => format!("{} in {all}", values.unwrap_or("true".into())),
        }
    }

    /// The ranks or the sides of its telling case, and how much of it is trivial.
    pub fn working(&self) -> String {
        let working = self.telling_case().map(|case| match (&case.measured[..], &case.sides[..]) {
            ([only], _) if self.is_sole => only.working(),
            (_, [_]) => format!(
                "its H and I are {}",
                list(case.measured.iter().map(|own| own.value().to_string()))
            ),
            (_, sides) => format!("the sides are {}", list(sides.iter().map(ToString::to_string))),
        });
        working.into_iter().chain(self.triviality()).join("; ")
    }

    /// "3 trivial, as what is given determines a side", if any case is.
    pub fn triviality(&self) -> Option<String> {
        let number = match self.trivial.filter(|&cases| cases > 0)? {
            _ if self.covered == 1 => String::new(),
            cases if cases == self.covered => "all ".into(),
            cases => format!("{} ", grouped(cases)),
        };
        Some(format!("{number}trivial, as what is given determines a side"))
    }
}
