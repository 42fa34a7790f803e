//! A problem as a file of format 1: its lines, and beside them only a title and a seed.

use super::{Error, Problem};
use crate::format::{Format, OtherFormat};
use serde::{Deserialize, Serialize, de::IgnoredAny};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    format: Option<Format>,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    title: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    seed: Option<u64>,
    problem: Lines,
}

/// Joined as they are read, since a list of millions of short lines would take a gigabyte.
struct Lines(String);

impl Serialize for Lines {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.split('\n'))
    }
}

impl<'de> Deserialize<'de> for Lines {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self(String::new()))
    }
}

impl<'de> serde::de::Visitor<'de> for Lines {
    type Value = Self;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("a list of lines")
    }

    fn visit_seq<A: serde::de::SeqAccess<'de>>(mut self, mut lines: A) -> Result<Self, A::Error> {
        while let Some(line) = lines.next_element::<String>()? {
            self.0.extend([&line, "\n"]);
        }
        self.0.pop();
        Ok(self)
    }
}

impl Problem {
    /// `None` unless the text is a JSON object with a field `problem`.
    pub fn from_json(text: &str) -> Option<Result<Self, Error>> {
        #[derive(Deserialize)]
        struct Header {
            problem: Option<IgnoredAny>,
        }
        let text = text.trim_start_matches('\u{feff}');
        let is_candidate = text.trim_start().starts_with('{') && text.contains("\"problem\"");
        is_candidate.then(|| serde_json::from_str::<Header>(text).ok()?.problem)??;
        let file =
            serde_json::from_str::<File>(text).map_err(|error| match OtherFormat::of(text) {
                Some(other) => format!("format: {other}"),
                None => format!("in a problem's file: {:.200}", error.to_string()),
            });
        Some(
            file.map(|File { title, seed, problem, .. }| Self {
                title,
                seed,
                lines: lines_of(&problem.0),
            })
            .map_err(Error::Invalid),
        )
    }

    fn file(&self) -> File {
        File {
            format: Some(Format),
            title: self.title.clone(),
            seed: self.seed,
            problem: Lines(self.lines.join("\n")),
        }
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(&self.file()).unwrap_or_default() + "\n"
    }

    pub fn to_compact_json(&self) -> String {
        serde_json::to_string(&self.file()).unwrap_or_default()
    }
}

/// What is past the limit on lines stays in the last, and is refused when it is read.
pub(super) fn lines_of(text: &str) -> Vec<String> {
    text.replace("\r\n", "\n")
        .splitn(crate::notation::MOST_LINES + 1, ['\n', '\r'])
        .map(String::from)
        .collect()
}
