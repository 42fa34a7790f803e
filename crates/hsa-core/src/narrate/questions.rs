//! The answer to a question, with its ranks in words and the worksheet behind it.

use super::sums::disclosure_sheet;
use super::worksheet::Worksheet;
use crate::build::Scheme;
use crate::design::{Error, is_question};
use crate::judge::Inquiry;
use crate::linear::{Axis, LinearScheme};
use crate::watch::Watch;
use crate::words::{capital, count};
use itertools::Itertools;
use num_rational::Ratio;
use serde::{Deserialize, Serialize, Serializer};

/// The most columns of a worksheet.
const COLUMNS: usize = 20;

/// An entropy or an information of a scheme.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Answer {
    /// The line, as typed.
    pub question: String,
    /// The answer in gradients, which is `pieces` over m. In JSON it is a fraction in a string.
    #[serde(serialize_with = "as_text")]
    pub value: Ratio<usize>,
    /// The answer in pieces.
    pub pieces: usize,
    /// Whether the claim is true, if the line is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub holds: Option<bool>,
    /// The ranks behind it: "rank 9 − rank 7 = 2 pieces".
    #[serde(skip)]
    pub working: String,
}

fn as_text<S: Serializer>(value: &Ratio<usize>, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(value)
}

impl Answer {
    pub(crate) fn new(scheme: LinearScheme, line: &str) -> Result<Self, Error> {
        let answer = Self::watched(scheme, line, &Inquiry::new(scheme, line)?, &Watch::unlimited());
        Ok(answer.expect("this watch never runs out"))
    }

    /// `None` if the watch runs out first.
    fn watched(scheme: LinearScheme, line: &str, inquiry: &Inquiry, watch: &Watch) -> Option<Self> {
        let ((added, taken), m) = (inquiry.ranks(watch)?, scheme.columns.pieces);
        let pieces = added.iter().sum::<usize>() - taken.iter().sum::<usize>();
        let holds = inquiry.question.claim.map(|claim| {
            let (above, below) = claim.parts();
            i128::from(above) * m as i128 == i128::from(below) * pieces as i128
        });
        let taken = taken.iter().map(|rank| format!(" − rank {rank}")).join("");
        let (value, added) = (Ratio::new(pieces, m), added.iter().format(" + rank "));
        let mut working = format!("rank {added}{taken} = {}", count(pieces, "piece"));
        // Beside "true" or "false", nothing else shows that a claim counts gradients.
        if holds.is_some() && m > 1 && pieces > 0 {
            working += &format!(" = {value} gradient{}", if pieces > m { "s" } else { "" });
        }
        Some(Self { question: line.into(), value, pieces, holds, working })
    }

    /// "1/2" for a question. For a claim, "true" or "false: it is 1/2".
    #[doc(hidden)]
    pub fn outcome(&self) -> String {
        match self.holds {
            None => self.value.to_string(),
            Some(true) => "true".into(),
            Some(false) => format!("false: it is {}", self.value),
        }
    }
}

/// What the page shows beside a line of the questions. It is empty for a blank line or a comment.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reply {
    /// As [`Answer::outcome`].
    pub outcome: String,
    /// Whether a claim is true.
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
        let answer = Answer::watched(scheme, line, &inquiry, watch)?;
        Some(Self {
            outcome: answer.outcome(),
            holds: answer.holds,

            parties: inquiry.parties(),
            has_sheet: answer.pieces > 0 && inquiry.data_side().is_some(),
            working: answer.working,
            ..Self::default()
        })
    }
}

/// For an information above 0 about data alone, a column sum that gives some of it away.
pub fn question_sheet(scheme: &Scheme, line: &str) -> Option<Worksheet> {
    let disclosure = Inquiry::new(scheme.linear(), line).ok()?.disclosure()?;
    Some(disclosure_sheet(scheme, &disclosure, COLUMNS))
}
