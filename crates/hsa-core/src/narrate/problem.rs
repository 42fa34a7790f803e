//! The verdict of a problem in words, its worksheets, and its sweep.

use super::worksheet::Worksheet;
use crate::notation::{Outcome, Part};
use crate::problem::{Error, Finding, Report, Shown, Sweep};
use crate::verdict::{Status, Verdict};
use crate::words::{Sentence, capital, count, grouped, list, noun_list, say};
use itertools::Itertools;

/// The most columns of a worksheet, and of one with the long numbers of a draw.
const COLUMNS: [usize; 2] = [16, 8];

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
                first.outcome.breach(case)
            ))
        });
        let further = match failed.len() {
            0 | 1 => None,
            2 => Some("Another claim fails too.".into()),
            all => Some(format!("{} more claims fail.", grouped(all - 1))),
        };
        let unfinished = (!open.is_empty()).then(|| {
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
        let asks = |own: &Outcome| {
            !own.is_claim
                && own.case.iter().flat_map(|case| &case.measured).any(|own| own.is_information)
        };
        let asked = lines(asks)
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

impl Shown {
    /// For one I above 0, something that is learnt. For one H, a variable that cannot be worked out.
    pub fn worksheet(&self) -> Option<Worksheet> {
        let working = self.working.as_ref()?;
        let named = working.terms.iter().map(|term| match term.part {
            Part::Target => Sentence::from(format!("{} (wanted)", term.name)),
            Part::Seen => format!("{} (seen)", term.name).into(),
            Part::Given => format!("{} (given)", term.name).into(),
            Part::Constraint => format!("the 0 of {}", term.name).into(),
        });
        let total = working.total();
        let left = working
            .columns
            .iter()
            .zip(&total)
            .filter(|(_, entry)| **entry != 0)
            .map(|(name, _)| name);
        let (title, name, caption) = match working.is_information {
            true => (
                "What is learnt".into(),
                "learnt",
                say!("something new about {} is left", list(left)),
            ),
            false => (
                say!("{} cannot be worked out", working.terms[0].name),
                "left over",
                say!("nothing that is given takes away what is left of {}", list(left)),
            ),
        };
        let (figures, names) = working.figures(COLUMNS[usize::from(working.is_drawn)]);
        let sheet = Worksheet::of_figures(figures, name, None, &named.collect_vec());
        Some(Worksheet { title, names, captions: [caption, Sentence::default()], ..sheet })
    }
}

impl Sweep {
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
        let fixed = (!self.fixed.is_empty()).then(|| format!("At {}.", values(&self.fixed)));
        fixed.into_iter().chain(self.seed.map(of_draw)).chain(causes).collect()
    }
}
