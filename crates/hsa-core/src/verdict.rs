//! How a check or a claim came out, and what they say together.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    /// Every case is covered, and none fails.
    Pass,
    Fail,
    /// Time ran out with no failure found.
    Unrefuted,
}

/// What the required checks of a design, or the claims of a problem, say together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// Every case is covered, and none fails.
    Proved,
    Fails,
    Infeasible,
    /// Time ran out with no failure found.
    Unrefuted,
}

impl Verdict {
    /// As in JSON.
    pub fn word(self) -> &'static str {
        match self {
            Self::Proved => "proved",
            Self::Fails => "fails",
            Self::Infeasible => "infeasible",
            Self::Unrefuted => "unrefuted",
        }
    }
}
