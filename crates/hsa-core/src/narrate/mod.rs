//! Every label and sentence, and the reports that carry them.

mod account;
mod advice;
mod attack;
mod axes;
mod cause;
mod checks;
mod costs;
mod ending;
mod equations;
mod explain;
mod labels;
mod notes;
mod redraw;
mod report;
mod steps;
mod subjects;
mod sums;
mod work;
mod worksheet;
mod written;

pub use account::Account;
pub use advice::{Advice, Suggestion, advise, fewest_keys};
pub use attack::Exposure;
pub use axes::{Axis, LabelledMatrix};
pub use costs::{Cost, Costs};
pub use equations::{KeysHeld, plain_equation};
pub use explain::Explanation;
pub use redraw::Origin;
pub use report::{Judgement, Report, judge};
pub use steps::{Line, Playback, Step, StepKind};
pub use subjects::Subject;
pub use work::{Stage, Work};
pub use worksheet::{Column, Mark, Term, Worksheet};
pub use written::{Understood, lines_label};
