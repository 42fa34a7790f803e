//! Bringing a design in, and taking results away.

mod export;
mod import;
mod open;
mod picture;

pub use export::{ExportMenu, Share, export};
pub use import::{PasteDialog, Regroup, import};
pub use open::Open;
pub use picture::{Picture, save_picture};
