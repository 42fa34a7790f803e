//! The size limits, which keep any input within a gigabyte of memory.

use super::error::{Error, SizeCause};
use crate::words::grouped;

/// The most of something that a design may have.
#[derive(Clone, Copy, Debug)]
pub struct Limit {
    pub most: usize,
    what: &'static str,
}

/// Bytes in a file: 64 MB.
pub const FILE_BYTES: Limit = Limit { most: 64 << 20, what: "bytes (64 MB) in a file" };
pub const DATASETS: Limit = Limit { most: 1024, what: "datasets" };
pub const RELAYS: Limit = Limit { most: 128, what: "relays" };
pub const USERS: Limit = Limit { most: 2048, what: "users" };
/// Entries of S1, F, B1 and every S2, F2 and B2 together: 2^22.
pub const ENTRIES: Limit = Limit { most: 1 << 22, what: "entries (2^22) in all matrices together" };
/// Entries of the rows that the parties send, with the room that checking them takes.
pub(crate) const WORK: Limit =
    Limit { most: 1 << 26, what: "entries (2^26) in the rows that are sent" };
pub(crate) const GRADIENT_VALUES: Limit = Limit { most: 1 << 22, what: "gradient values (2^22)" };
pub(crate) const SYMBOLS: Limit =
    Limit { most: 1 << 24, what: "symbols (2^24) in the keys and messages of a round" };
pub(crate) const LINES: Limit =
    Limit { most: crate::notation::MOST_LINES, what: "lines (2^16) of equations" };

pub(crate) const KEYS_HELD: Limit =
    Limit { most: 1 << 24, what: "entries (2^24) in the keys that `keys-held each` deals" };
pub(crate) const KNAPSACK_STEPS: Limit = Limit {
    most: 1 << 26,
    what: "steps (2^26) in the search for the worst of the `total_colluders`",
};
pub(crate) const MATRICES: Limit = Limit { most: 3 + 3 * RELAYS.most, what: "typed matrices" };
pub(crate) const COALITIONS: Limit = Limit { most: 256, what: "coalitions in a scenario" };
pub(crate) const QUESTIONS: Limit = Limit { most: 256, what: "lines of questions" };
pub(crate) const QUESTION_LENGTH: Limit = Limit { most: 4096, what: "characters in a question" };

impl Limit {
    /// Refuses a count past the limit, naming the limit.
    pub fn check(self, count: usize) -> Result<(), Error> {
        if count > self.most { Err(Error::TooLarge(self.refusal())) } else { Ok(()) }
    }

    pub(crate) fn passed_because(self, cause: SizeCause) -> Error {
        Error::TooLarge(format!("{}. {cause}", self.refusal()))
    }

    fn refusal(self) -> String {
        format!("too large: the limit is {} {}", grouped(self.most), self.what)
    }
}
