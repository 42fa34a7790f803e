//! A sheet of homework that can be solved from the paper alone, and a sheet with its answers.

mod given;
mod questions;

use super::worksheet::Worksheet;
use crate::design::Design;
use crate::explain::{Assignment, MOST_COLUMNS, MOST_ROWS, MOST_USERS, Question, Unfit};
use crate::watch::Watch;
use crate::words::{Joined, Part, Sentence, count, list};
use given::{construction, given, problem};
use questions::{Set, cut_rules, set};
use serde::{Deserialize, Serialize};
use std::fmt;

/// The most digits of a numerator or a denominator that one is asked to work with.
const MOST_DIGITS: usize = 4;
const BLANKS: [&str; 4] = ["a", "b", "c", "d"];

/// Its first row and its first column are headings.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Table {
    pub title: Sentence,
    pub rows: Vec<Vec<Sentence>>,
    /// The rows and columns of the cells that the student is to fill.
    pub blanks: Vec<(usize, usize)>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Block {
    Title(String),
    Paragraph(Sentence),
    /// A question or its answer, with its number.
    Numbered(usize, Sentence),
    Tables(Vec<Table>),
    Worksheet(Box<Worksheet>),
}

/// It has none of the design's names, and not its title, which may give an answer away.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Homework {
    pub questions: Vec<Block>,
    pub answers: Vec<Block>,
    /// Whether it has small numbers in place of the design's random ones.
    pub is_redrawn: bool,
}

impl fmt::Display for Unfit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Invalid(error) => error.fmt(f),
            Self::Infeasible => {
                f.write_str("the design is infeasible, so it has no matrices to ask about")
            }
            Self::TooLarge => write!(
                f,
                "a sheet has room for {MOST_USERS} users, {MOST_COLUMNS} pieces and keys in all, and {MOST_ROWS} rows sent to any one party"
            ),
            Self::LongNumbers => write!(
                f,
                "its numbers have more than {MOST_DIGITS} digits, too many to work by hand"
            ),
        }
    }
}

impl std::error::Error for Unfit {}

impl Homework {
    pub fn new(design: &Design, watch: Watch) -> Result<Self, Unfit> {
        let assignment = Assignment::new(design, watch)?;
        Self::of(&assignment)
            .or_else(|unfit| Self::of(&assignment.in_small_field(watch).ok_or(unfit)?))
    }

    fn of(assignment: &Assignment) -> Result<Self, Unfit> {
        let (scheme, all) = (&assignment.scheme, assignment.questions());
        let blanks =
            if let Some(Question::Entries(blanks)) = all.first() { Some(blanks) } else { None };
        let (design, keys) = (scheme.design(), scheme.columns().keys);
        let sizes = [
            count(design.datasets.len(), "dataset"),
            count(design.user_ids().count(), design.user_noun()),
            if keys == 0 { "no keys".into() } else { count(keys, "key") },
        ];
        let title =
            |kind: &str| Block::Title(format!("Secure aggregation with {}: {kind}", list(&sizes)));
        let mut questions = vec![title("a worksheet"), Block::Paragraph(problem(scheme))];
        questions.extend(scheme.built().map(|_| Block::Paragraph(construction(scheme))));
        questions.push(Block::Tables(given(scheme, blanks)?));
        let mut answers = vec![title("the answers")];
        let first_cut = all.iter().position(|question| matches!(question, Question::Cut(_)));
        for (number, question) in (1..).zip(all) {
            if let (Question::Cut(cut), true) = (&question, first_cut == Some(number - 1)) {
                questions.push(Block::Paragraph(unfolded(cut_rules(design, &cut.rates))));
            }
            let Set { text, table, answer, working } = set(scheme, question)?;
            questions.push(Block::Numbered(number, unfolded(text)));
            questions.extend(table.map(|table| Block::Tables(vec![table])));
            answers.push(Block::Numbered(number, unfolded(answer)));
            answers.extend(working);
        }
        Ok(Self { questions, answers, is_redrawn: assignment.is_redrawn })
    }
}

/// On paper a long list cannot be opened.
fn unfolded(text: Sentence) -> Sentence {
    let whole = |part: &Part| match part {
        Part::List(_, items) => items.clone(),
        _ => part.clone().into(),
    };
    text.parts().iter().map(whole).joined("")
}
