//! Which panels are shown, and at what size.

use hsa_core::design::{Link, UserId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Full,
    /// The table, the flow and one worksheet, as large as the window allows.
    Present,
    /// The same, for a course page's iframe.
    Embed,
}

impl View {
    pub fn word(self) -> &'static str {
        match self {
            Self::Full => "full",
            Self::Present => "present",
            Self::Embed => "embed",
        }
    }
}

/// The cost that the stage explains.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Why {
    Rate(Link),
    Keys,
}

/// Which rows of the table have cells to tick. The others are folded to a map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Zoom {
    Whole,
    Map,
    /// Those near this user's.
    At(UserId),
}
