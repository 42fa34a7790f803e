//! Which panels are shown, and at what size.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Full,
    /// The round and one matrix, in large type.
    Present,
    /// The table and the round, for a course page's iframe.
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
