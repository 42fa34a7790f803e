//! Bringing a design in, and taking results away.

mod export;
mod import;
mod picture;
mod readings;

pub use export::{ExportMenu, Share, export};
pub use import::{PasteDialog, import};
pub use picture::{Picture, save_picture, save_worksheet};
pub use readings::Readings;
