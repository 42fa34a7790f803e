//! A message about the last action.

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Notice {
    pub text: hsa_core::words::Sentence,
    pub is_error: bool,
}
