//! The keys that a design asks for, in place of the formula's.

use super::Design;
use serde::{Deserialize, Deserializer, Serialize, de};
use std::{fmt, str::FromStr};

const EXPECTED: &str = r#"a whole number, 0 or more, or "fewest""#;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum KeyChoice {
    /// As few as shared routes take, after any edit.
    Fewest,
    #[serde(untagged)]
    Count(u64),
}

impl Design {
    /// The number of keys that it names, if any.
    pub fn key_count(&self) -> Option<u64> {
        if let Some(KeyChoice::Count(keys)) = self.keys { Some(keys) } else { None }
    }

    pub fn asks_for_fewest_keys(&self) -> bool {
        self.keys == Some(KeyChoice::Fewest)
    }

    /// Asks for other keys, or with `None` for the formula's.
    pub fn set_keys(&mut self, keys: Option<KeyChoice>) {
        (self.keys, self.keys_follow_pins) = (keys, false);
    }

    /// Drops a number of keys, which holds for one set of rates and budgets. The fewest stay.
    pub fn drop_key_count(&mut self) {
        self.keys = self.keys.filter(|&keys| keys == KeyChoice::Fewest);
    }
}

impl FromStr for KeyChoice {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text {
            "fewest" => Ok(Self::Fewest),
            _ => text.parse().map(Self::Count).map_err(|_| format!("give {EXPECTED}")),
        }
    }
}

impl<'de> Deserialize<'de> for KeyChoice {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ChoiceVisitor)
    }
}

struct ChoiceVisitor;

impl de::Visitor<'_> for ChoiceVisitor {
    type Value = KeyChoice;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(EXPECTED)
    }

    fn visit_u64<E: de::Error>(self, keys: u64) -> Result<KeyChoice, E> {
        Ok(KeyChoice::Count(keys))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<KeyChoice, E> {
        (text == "fewest")
            .then_some(KeyChoice::Fewest)
            .ok_or_else(|| E::invalid_value(de::Unexpected::Str(text), &self))
    }
}
