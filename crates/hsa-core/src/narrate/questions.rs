//! The answer to a question, with its ranks in words and the worksheet behind it.

use super::worksheet::Worksheet;
use crate::construct::Scheme;
use crate::design::{Error, is_question};
use crate::explain::disclosure_sum;
use crate::judge::{Answer, Inquiry};
use crate::linear::{Axis, LinearScheme};
use crate::watch::Watch;
use crate::words::{capital, count};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

/// The most columns of a worksheet.
const COLUMNS: usize = 20;

impl Answer {
    /// "1/2" for a question. For a claim, "true" or "false: it is 1/2".
    pub fn outcome(&self) -> String {
        match self.holds {
            None => self.value.to_string(),
            Some(true) => "true".into(),
            Some(false) => format!("false: it is {}", self.value),
        }
    }

    /// The ranks behind it: "rank 9 − rank 7 = 2 pieces".
    pub fn working(&self) -> String {
        let (added, value) = (self.ranks.0.iter().format(" + rank "), self.value);
        let taken = self.ranks.1.iter().map(|rank| format!(" − rank {rank}")).join("");
        let mut working = format!("rank {added}{taken} = {}", count(self.pieces, "piece"));
        // Beside "true" or "false", nothing else shows that a claim counts gradients.
        if self.holds.is_some() && value != self.pieces.into() {
            working += &format!(" = {value} gradient{}", if value > 1.into() { "s" } else { "" });
        }
        working
    }
}

/// What the page shows beside a line of the questions. It is empty for a blank line or a comment.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reply {
    /// As [`Answer::outcome`].
    pub outcome: String,
    pub holds: Option<bool>,
    /// The ranks.
    pub working: String,
    /// Why the line is refused.
    pub remark: String,
    /// If a name can mean two things, each plain spelling of it, and the line with that.
    pub respellings: Vec<(String, String)>,
    /// For a refused line, the character at fault, counting from 1.
    pub fault: Option<usize>,
    /// Rows of the parties that it names.
    pub parties: Vec<Axis>,
    /// Whether [`question_sheet`] has a worksheet for it.
    pub has_sheet: bool,
}

impl Reply {
    /// One for each line of the design's questions. `None` if the watch runs out first.
    pub fn to_all(scheme: &Scheme, watch: Watch) -> Option<Vec<Self>> {
        scheme
            .design()
            .questions
            .iter()
            .map(|line| Self::new(scheme.linear(), line, &watch))
            .collect()
    }

    fn new(scheme: LinearScheme, line: &str, watch: &Watch) -> Option<Self> {
        if watch.expired() {
            return None;
        }
        let inquiry = match is_question(line).then(|| Inquiry::new(scheme, line)) {
            None => return Some(Self::default()),
            Some(Ok(inquiry)) => inquiry,
            Some(Err(error)) => {
                let column = if let Error::Question { column, .. } = error { column } else { 1 };
                let remark = capital(&format!("{error}."));
                let respellings = Inquiry::respellings(scheme, line);
                return Some(Self { remark, respellings, fault: Some(column), ..Self::default() });
            }
        };
        let answer = inquiry.answer(line, watch)?;
        Some(Self {
            outcome: answer.outcome(),
            holds: answer.holds,

            parties: inquiry.parties(),
            has_sheet: answer.pieces > 0 && inquiry.data_side().is_some(),
            working: answer.working(),
            ..Self::default()
        })
    }
}

/// For an information above 0 about data alone, a column sum that gives some of it away.
pub fn question_sheet(scheme: &Scheme, line: &str) -> Option<Worksheet> {
    let disclosure = Inquiry::new(scheme.linear(), line).ok()?.disclosure()?;
    Some(Worksheet::new(disclosure_sum(scheme, &disclosure), COLUMNS))
}
