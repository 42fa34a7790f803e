//! The verdict of a problem in words, and its sweep.

use super::claims::Badge;
use crate::notation::Outcome;
use crate::problem::{Cell, Error, Finding, Report, Sweep};
use crate::verdict::{Status, Verdict};
use crate::words::{capital, count, grouped, list, noun_list};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

/// What the page shows beside a claim or a question.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct JudgedLine {
    /// Counting from 1.
    pub line: usize,
    /// Its name in quotes, or else "Line 13".
    pub label: String,
    /// `None` while its cases are being run.
    pub badge: Option<Badge>,
}

/// What the page shows of a report.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Judgement {
    /// `None` while it is open.
    pub verdict: Option<Verdict>,
    pub summary: String,
    pub lines: Vec<JudgedLine>,
    /// The place of the line to show first: one that fails, or else the last about an information.
    pub foremost: usize,
    pub seed: Option<u64>,
    /// The field, and the report's notes.
    pub notes: String,
}

impl Judgement {
    /// With `goes_on`, what is unfinished is about to get more time.
    pub fn new(report: &Report, goes_on: bool) -> Self {
        let claims = || report.claims.iter().map(|own| &own.outcome);
        let is_secrecy = |own: &Outcome| own.is_claim && own.has_information();
        let line = |own: &Finding| JudgedLine {
            line: own.line,
            label: own.name.as_ref().map_or_else(|| format!("Line {}", own.line), |_| own.label()),
            badge: (!goes_on || own.status != Status::Unrefuted).then(|| own.outcome.badge()),
        };
        let field = report
            .field
            .map(|order| format!("The arithmetic is modulo {}.", grouped(u64::from(order))));
        Self {
            verdict: Some(report.verdict).filter(|&own| !goes_on || own != Verdict::Unrefuted),
            summary: report.told(goes_on),
            lines: report.claims.iter().map(line).collect(),
            foremost: claims()
                .position(|own| own.status == Status::Fail)
                .or(claims().rposition(is_secrecy))
                .unwrap_or(0),
            seed: report.seed,
            notes: field.iter().chain(report.notes.iter().filter(|_| !goes_on)).join(" "),
        }
    }

    /// The place of the first line that fails.
    pub fn failure(&self) -> Option<usize> {
        self.lines.iter().position(|line| line.badge.as_ref().and_then(Badge::holds) == Some(false))
    }

    pub fn is_finished(&self) -> bool {
        self.lines.iter().all(|line| line.badge.is_some())
    }
}

/// "K = 5, T = 2".
fn values(set: &[(String, i64)]) -> String {
    set.iter().map(|(name, value)| format!("{name} = {value}")).join(", ")
}

fn of_draw(seed: u64) -> String {
    format!("The verdict is of the draw of seed {seed}.")
}

impl Finding {
    /// Its name in quotes, or else its line.
    pub fn label(&self) -> String {
        self.name.as_ref().map_or_else(
            || format!("the claim in line {}", self.line),
            |name| format!("“{:.80}”", capital(name)),
        )
    }
}

impl Report {
    /// Exactly what was proved, or what is false. It never says "secure": only the claims were checked.
    pub fn summary(&self) -> String {
        self.told(false)
    }

    fn told(&self, goes_on: bool) -> String {
        let with = |status: Status| {
            self.claims
                .iter()
                .filter(|own| own.outcome.is_claim && own.status == status)
                .collect_vec()
        };
        let (held, failed, open) =
            (with(Status::Pass).len(), with(Status::Fail), with(Status::Unrefuted));
        let failure = failed.first().and_then(|first| {
            let case = first.outcome.witness()?;
            Some(format!(
                "{} is false{}: {}.",
                capital(&first.label()),
                case.at(),
                case.breach(first.outcome.is_sole)
            ))
        });
        let further = match failed.len() {
            0 | 1 => None,
            2 => Some("Another claim fails too.".into()),
            all => Some(format!("{} more claims fail.", grouped(all - 1))),
        };
        let unfinished = (!open.is_empty()).then(|| {
            if goes_on {
                return format!(
                    "Going through the cases of {}.",
                    list(open.iter().map(|own| own.label()))
                );
            }
            let each = open
                .iter()
                .map(|own| format!("{} after {}", own.label(), count(own.outcome.covered, "case")));
            format!("Time ran out with no failure found in {}.", list(each))
        });
        let holding = match (held, self.verdict == Verdict::Proved) {
            (0, _) => None,
            (1, true) => Some("The 1 claim holds.".into()),
            (2, true) => Some("Both claims hold.".into()),
            (_, true) => Some(format!("All {} claims hold.", grouped(held))),
            (1, false) => Some("The other claim holds.".into()),
            (_, false) => Some(format!("The other {} claims hold.", grouped(held))),
        };
        // A forgotten `= 0`, or a forgotten index, must not hide behind "Proved".
        let lines = |is_picked: fn(&Outcome) -> bool| {
            let lines = self
                .claims
                .iter()
                .filter(|own| is_picked(&own.outcome))
                .map(|own| own.line)
                .collect_vec();
            (self.verdict == Verdict::Proved && !lines.is_empty())
                .then(|| noun_list("line", lines.into_iter()).plain())
        };
        let trivial = lines(|own| own.trivial == Some(own.covered))
            .map(|lines| format!("But every case of {lines} is trivial."));
        let asked = lines(|own| !own.is_claim && own.has_information())
            .map(|lines| format!("The information in {lines} is only asked for, and not judged."));
        [failure, further, unfinished, holding, trivial, asked, self.seed.map(of_draw)]
            .into_iter()
            .flatten()
            .join(" ")
    }

    /// "K = 5, T = 2; field 7".
    pub fn setting(&self) -> String {
        let parameters = (!self.parameters.is_empty()).then(|| values(&self.parameters));
        parameters.into_iter().chain(self.field.map(|order| format!("field {order}"))).join("; ")
    }
}

impl Cell {
    /// "D = 1, T = 2: line 13 fails". With `goes_on`, an open cell is still to be judged.
    pub fn told(&self, goes_on: bool) -> String {
        let outcome = match &self.verdict {
            Ok(Verdict::Proved) => "every claim holds".into(),
            Ok(Verdict::Unrefuted) if goes_on => "not judged yet".into(),
            Ok(Verdict::Unrefuted) => "time ran out with no failure found".into(),
            Ok(_) => format!("line {} fails", self.failing.iter().join("")),
            Err(error) => error.to_string(),
        };
        format!("{}: {outcome}", values(&self.set))
    }
}

impl Sweep {
    /// What stands under the page's grid, whose cells give their own causes.
    pub fn caption(&self, goes_on: bool) -> String {
        let lines = self.cells.iter().filter_map(|cell| match &cell.verdict {
            Err(Error::Text(own)) => Some(own.line),
            _ => None,
        });
        let lines = lines.unique().collect_vec();
        let blank = (!lines.is_empty()).then(|| {
            format!(
                "A blank cell breaks {}.",
                lines.iter().map(|line| format!("line {line}")).join(" or ")
            )
        });
        let numbers =
            self.has_several_causes().then(|| "A number is a line that fails there.".into());
        let open = (!goes_on && self.cells.iter().any(Cell::is_open))
            .then(|| "At ? time ran out with no failure found.".into());
        self.setting()
            .chain(["Choose a cell to go there.".into()])
            .chain(numbers)
            .chain(blank)
            .chain(open)
            .join(" ")
    }

    /// The other parameters, and the draw.
    fn setting(&self) -> impl Iterator<Item = String> {
        let fixed = (!self.fixed.is_empty()).then(|| format!("At {}.", values(&self.fixed)));
        fixed.into_iter().chain(self.seed.map(of_draw))
    }

    /// The other parameters, the draw, and the first cause of the blank cells at each line.
    pub fn remarks(&self) -> Vec<String> {
        let blanks =
            self.cells.iter().filter_map(|cell| Some((cell, cell.verdict.as_ref().err()?)));
        let line = |error: &Error| if let Error::Text(own) = error { own.line } else { 0 };
        let causes = blanks.clone().unique_by(|(_, error)| line(error)).map(|(cell, error)| {
            let others = blanks.clone().filter(|(_, own)| line(own) == line(error)).count() - 1;
            let more = if others == 0 {
                String::new()
            } else {
                format!(" and in {}", count(others, "other cell"))
            };
            format!("Blank at {}{more}: {error}.", values(&cell.set))
        });
        self.setting().chain(causes).collect()
    }
}
