//! Why a scheme works or fails, as data: column sums, strips, worked cases and causes. `narrate` puts
//! the words to them.

mod addition;
mod cause;
mod chain;
mod column_sum;
mod cut_picture;
mod homework;
mod lines;
mod matrices;
mod problem_strips;
mod problem_sum;
mod replay;
mod solved;
mod strips;
mod subjects;
mod sums;
mod values;
mod worked_case;

pub(crate) use addition::Figures;
pub use cause::Cause;
pub use chain::{KeyStanding, PlacedLink};
pub use column_sum::{Column, Mark};
pub(crate) use column_sum::{ColumnSum, Label, Topic};
pub use cut_picture::{Arrival, CutPicture};
pub use homework::Unfit;
pub(crate) use homework::{Assignment, Blanks, MOST_COLUMNS, MOST_ROWS, MOST_USERS, Question};
pub(crate) use lines::lines_behind;
pub use matrices::{Elimination, LabelledMatrix};
pub use problem_strips::{VariableStrip, VariableStrips};
pub use replay::{Replay, StepKind};
pub(crate) use solved::SolvedColumn;
pub use strips::{Cell, SenderStrips, Strip, Strips};
pub use subjects::Subject;
pub(crate) use sums::disclosure_sum;
pub use values::Line;
pub(crate) use worked_case::{Case, Working, decoding_case};
