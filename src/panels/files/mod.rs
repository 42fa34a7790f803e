//! Bringing a design in, and taking results away.

mod export;
mod import;
mod picture;

pub use export::{ExportMenu, Share, export};
pub use import::{PasteDialog, Regroup, import};
pub use picture::{Picture, save_picture};
