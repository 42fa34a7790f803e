//! Bringing a document in, and taking results away.

mod choice;
mod export;
mod import;
mod picture;
mod progress;
mod readings;
mod share;
pub mod targets;

pub use choice::ChoiceDialog;
pub use export::{ExportItems, ProblemExports, export};
pub use import::{PasteDialog, Refusal, import, import_text};
pub use picture::{Picture, save_cut, save_drawing, save_picture, save_worksheet, save_written};
pub use progress::FileProgress;
pub use readings::Readings;
pub use share::Share;
