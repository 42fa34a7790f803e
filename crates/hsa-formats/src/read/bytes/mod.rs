//! The first stage: from bytes to text.

pub(super) mod encoding;
pub(super) mod text;
