//! Why a design is refused.

/// Bad input, with its place and its cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text is not a design file.
    #[error("{0}")]
    Syntax(String),
    /// A field holds a value that it cannot have.
    #[error("{place}: {cause}")]
    Invalid {
        /// The field, counting from 1.
        place: String,
        /// What is wrong with it.
        cause: String,
    },
    /// The design passes a size limit.
    #[error("{0}")]
    TooLarge(String),
    /// The system gave no randomness for the keys.
    #[error("no fresh keys could be drawn: {0}")]
    NoRandomness(String),
}

impl Error {
    pub(crate) fn invalid(place: impl Into<String>, cause: impl Into<String>) -> Self {
        Self::Invalid { place: place.into(), cause: cause.into() }
    }
}
