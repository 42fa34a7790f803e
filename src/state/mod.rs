//! All state of the page. The design is the one thing that is edited; the rest follows from it.

pub mod address;
mod analysis;
mod app;
mod conduct;
mod file_jobs;
mod findings;
mod history;
mod moment;
mod notice;
mod player;
mod replies;
mod table;
mod verification;
mod view;
pub mod workers;

pub use analysis::Standing;
pub use app::{App, BareNumbers, Selection, app};
pub use conduct::{Conduct, possible_partners};
pub use file_jobs::{Choice, Direction};
pub use moment::Moment;
pub use replies::{follow_replies, follow_sheet};
pub use table::Table;
pub use view::{View, Why, Zoom};
