//! All state of the page. The document is the one thing that is edited; the rest follows from it.

pub mod address;
mod analysis;
mod app;
mod cases;
mod conduct;
mod file_jobs;
mod findings;
mod history;
mod moment;
mod notice;
mod player;
mod problem;
mod replies;
mod shell;
mod sweep;
mod table;
mod verification;
mod view;
pub mod workers;

pub use analysis::Standing;
pub use app::{App, BareNumbers, Selection, app};
pub use cases::{Cases, follow_cases};
pub use conduct::{Conduct, possible_partners};
pub use file_jobs::{Choice, Direction};
pub use moment::Moment;
pub use problem::OpenProblem;
pub use replies::follow_replies;
pub use shell::{Shell, shell};
pub use sweep::{Axis, Grid};
pub use table::Table;
pub use view::{View, Why, Zoom};
