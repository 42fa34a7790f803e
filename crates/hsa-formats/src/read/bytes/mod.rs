//! The first stage: from bytes to decoded text, or to the unpacked parts of a workbook.

pub(super) mod archive;
pub(super) mod encoding;
pub(super) mod text;
