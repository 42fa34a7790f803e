//! The `format` field of a saved design or problem. What is in memory is always of the present format.

use serde::{Deserialize, Serialize};

const PRESENT: u64 = 1;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "u64", into = "u64")]
pub(crate) struct Format;

#[derive(Clone, Debug, thiserror::Error)]
#[error("the file is of format {0}, and this version reads format {PRESENT}")]
pub(crate) struct OtherFormat(u64);

impl TryFrom<u64> for Format {
    type Error = OtherFormat;

    fn try_from(number: u64) -> Result<Self, OtherFormat> {
        if number == PRESENT { Ok(Self) } else { Err(OtherFormat(number)) }
    }
}

impl From<Format> for u64 {
    fn from(_: Format) -> u64 {
        PRESENT
    }
}

impl OtherFormat {
    /// A file of a later format may fail on any new field first, but the format is the cause.
    pub(crate) fn of(text: &str) -> Option<Self> {
        #[derive(Deserialize)]
        struct Header {
            format: u64,
        }
        Format::try_from(serde_json::from_str::<Header>(text).ok()?.format).err()
    }
}
