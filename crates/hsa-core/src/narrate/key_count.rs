//! The formula's key count in words.

use crate::design::{Design, Observer};
use crate::explain::KeyNeed;
use crate::words::{Sentence, count, say};

impl KeyNeed {
    /// Where its numbers come from.
    pub fn sentence(&self, design: &Design) -> Sentence {
        let (&Self { observer, seen, held, needed, rows }, who) =
            (self, design.observer_label(self.observer).capital());
        let (sees, others) = match observer {
            Observer::Relay(_) => {
                let messages = count(design.on_time(observer), "message");
                (
                    say!(
                        "{} decodes from {} of {}, and each row has a mask of its own.",
                        who,
                        messages,
                        count(rows, "row")
                    ),
                    !design.is_star(),
                )
            }
            Observer::Server => {
                let (rows, sum) = (count(rows, "row"), count(rows.saturating_sub(seen), "row"));
                (
                    say!(
                        "{} decodes from {}. Their masks must cancel in the {} of the sum, which leaves {}.",
                        who,
                        rows,
                        sum,
                        seen
                    ),
                    false,
                )
            }
        };
        let colluders = if others { "colluders in other clusters" } else { "colluders" };
        let lent = say!(
            " At worst, {} hand it {} more, one for each row that they send.",
            colluders,
            held
        );
        let room = say!(" The messages have room for only {} independent ones.", needed);
        sees + (held > 0).then_some(lent) + (needed < seen + held).then_some(room)
    }
}
