//! The two kinds of document, as one file format.

use hsa_core::{Design, Error, Problem};
use std::sync::Arc;

/// What a file or a link holds. Editing never changes its kind.
#[derive(Clone, Debug, PartialEq)]
pub enum Document {
    Design(Arc<Design>),
    Problem(Arc<Problem>),
}

impl From<Design> for Document {
    fn from(design: Design) -> Self {
        Self::Design(design.into())
    }
}

impl From<Problem> for Document {
    fn from(problem: Problem) -> Self {
        Self::Problem(problem.into())
    }
}

impl Document {
    pub fn from_json(text: &str) -> Result<Self, Error> {
        match Problem::from_json(text) {
            Some(problem) => {
                problem.map(Self::from).map_err(|error| Error::Syntax(error.to_string()))
            }
            None => Design::from_json(text).map(Self::from),
        }
    }

    pub fn to_json(&self) -> String {
        match self {
            Self::Design(design) => design.to_json(),
            Self::Problem(problem) => problem.to_json(),
        }
    }

    pub fn to_compact_json(&self) -> String {
        match self {
            Self::Design(design) => design.to_compact_json(),
            Self::Problem(problem) => problem.to_compact_json(),
        }
    }

    pub fn title(&self) -> &str {
        match self {
            Self::Design(design) => &design.title,
            Self::Problem(problem) => &problem.title,
        }
    }

    /// "design" or "problem".
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Design(_) => "design",
            Self::Problem(_) => "problem",
        }
    }
}
