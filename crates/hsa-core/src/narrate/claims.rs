//! How a claim or a question came out, in words.

use crate::notation::{Case, Measured, Outcome, Relation};
use crate::verdict::Status;
use crate::words::{count, grouped, list};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

/// How a line came out, as it stands beside the line.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Badge {
    pub status: Status,
    pub is_claim: bool,
    /// [`Outcome::brief`] in three parts. Beside a sign for the status, the middle one says enough.
    pub words: [String; 3],
    /// The first failing case, or else 1.
    pub case: u64,
}

impl Badge {
    /// `None` for a question, and for a claim that ran out of time.
    pub fn holds(&self) -> Option<bool> {
        (self.is_claim && self.status != Status::Unrefuted).then_some(self.status == Status::Pass)
    }
}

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

    /// Why it fails: "the information is 1, not 0", or "2 is not at most 1".
    pub(super) fn breach(&self, is_sole: bool) -> String {
        let ([.., left, right], Some(relation)) = (&self.sides[..], self.broken) else {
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
        match self
            .measured
            .first()
            .filter(|own| is_sole && own.value().to_string() == left.to_string())
        {
            Some(own) => format!(
                "the {} is {left}, not {relation}{right}",
                if own.is_information { "information" } else { "entropy" }
            ),
            None => format!("{left} is not {relation}{right}"),
        }
    }
}

impl Outcome {
    /// "1/2", "true in all 16 cases" or "false at C = {1, 3}: it is 1".
    pub fn brief(&self) -> String {
        self.badge().words.concat()
    }

    pub fn badge(&self) -> Badge {
        let cases = count(self.covered, "case");
        let (lead, all) = match self.covered {
            1 => ("its ", &cases[..]),
            2 => ("", "both cases"),
            _ => ("all ", &cases[..]),
        };
        let values = self.range.as_ref().map(|(least, most)| {
            if least == most { least.to_string() } else { format!("from {least} to {most}") }
        });
        let parts = |words: [&str; 3]| words.map(String::from);
        let words = match (self.status, self.telling_case(), values) {
            (Status::Unrefuted, _, None) if self.covered == 0 => {
                parts(["", "time ran out", " before its first case"])
            }
            (Status::Unrefuted, _, None) => {
                parts(["unrefuted in the ", &format!("first {cases}"), ", and then time ran out"])
            }
            (Status::Unrefuted, _, Some(values)) => parts([
                "",
                &format!("{values} in a sample"),
                &format!(", the first {cases} or so; time ran out"),
            ]),
            (Status::Fail, Some(case), _) => {
                let cause = match case.measured.first().filter(|_| self.is_sole) {
                    Some(measured) => format!("it is {}", measured.value()),
                    None => case.breach(false),
                };
                match &case.label()[..] {
                    "" => parts(["false: ", &cause, ""]),
                    label => parts(["false at ", label, &format!(": {cause}")]),
                }
            }
            (_, Some(_), None) => parts(["true", "", ""]),
            (_, Some(_), Some(values)) => parts(["", &values, ""]),
            (_, None, None) => parts([&format!("true in {lead}"), all, ""]),
            (_, None, Some(values)) => parts(["", &values, &format!(" in {lead}{all}")]),
        };
        Badge {
            status: self.status,
            is_claim: self.is_claim,
            words,
            case: self.witness().map_or(1, |case| case.number),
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
