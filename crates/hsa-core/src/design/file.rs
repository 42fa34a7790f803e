//! The design file: JSON in, with errors that name their place, and JSON out.

use super::bounded::{Bounded, IS_PAST_LIMIT, past_limit, read_items};
use super::error::{Error, Fault, Place};
use super::indented::Indented;
use super::limits::Limit;
use super::{Design, limits};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use serde_path_to_error::{Path, Segment};
use std::fmt::{self, Write};

const FORMAT: u64 = 1;

/// The `format` field. A design in memory is always of the present format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "u64", into = "u64")]
pub(super) struct Format;

impl TryFrom<u64> for Format {
    type Error = Fault;

    fn try_from(number: u64) -> Result<Self, Fault> {
        match number {
            FORMAT => Ok(Self),
            found => Err(Fault::Format { found, known: FORMAT }),
        }
    }
}

impl From<Format> for u64 {
    fn from(_: Format) -> u64 {
        FORMAT
    }
}

impl Design {
    /// Reads and validates a design file.
    pub fn from_json(text: &str) -> Result<Self, Error> {
        limits::FILE_BYTES.check(text.len())?;
        let text = text.trim_start_matches('\u{feff}');
        IS_PAST_LIMIT.set(false);
        let mut reader = serde_json::Deserializer::from_str(text);
        let design: Self = serde_path_to_error::deserialize(&mut reader).map_err(|error| {
            other_format(text).unwrap_or_else(|| describe(error.path(), error.inner()))
        })?;
        reader.end().map_err(|error| Error::Syntax(error.to_string()))?;
        design.validate()?;
        Ok(design)
    }

    /// The design file on one line.
    pub fn to_compact_json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    /// The design file, indented, with each list of plain values on a line of its own.
    pub fn to_json(&self) -> String {
        let mut json = Vec::new();
        let written = self
            .serialize(&mut serde_json::Serializer::with_formatter(&mut json, Indented::default()));
        written.map(|()| String::from_utf8_lossy(&json).into_owned() + "\n").unwrap_or_default()
    }
}

/// A file of a later format may fail on any new field first, but the format is the cause.
fn other_format(text: &str) -> Option<Error> {
    #[derive(Deserialize)]
    struct Header {
        format: u64,
    }
    let header: Header = serde_json::from_str(text).ok()?;
    Some(Format::try_from(header.format).err()?.at(Place::Field("format")))
}

fn describe(path: &Path, error: &serde_json::Error) -> Error {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    let mut place = String::new();
    for segment in path {
        let _ = match segment {
            Segment::Seq { index } => write!(place, "[{}]", index + 1),
            Segment::Map { key } if place.is_empty() => write!(place, "{key:.40}"),
            Segment::Map { key } => write!(place, ".{key:.40}"),
            _ => Ok(()),
        };
    }
    let gap = if place.is_empty() { "" } else { ", " };
    let place = format!("{place}{gap}line {}, column {}", error.line(), error.column());
    if !error.is_data() {
        return Error::Syntax(format!("{place}: not valid JSON: {cause}"));
    }
    if IS_PAST_LIMIT.get() {
        return Error::TooLarge(format!("{place}: {cause}"));
    }
    Error::Invalid { place, cause: misspelling(cause).unwrap_or_else(|| in_plain_words(cause)) }
}

/// Turns serde's "unknown field `x`, expected one of `a`, `b`" into the nearest right name.
fn misspelling(cause: &str) -> Option<String> {
    let (unknown, expected) = cause.strip_prefix("unknown ")?.rsplit_once("`, expected ")?;
    let (kind, wrong) = unknown.split_once(" `")?;
    let wrong = format!("{wrong:.40}");
    let likeness = |name: &&str| strsim::jaro_winkler(&wrong.to_lowercase(), &name.to_lowercase());
    let names = expected.split('`').skip(1).step_by(2);
    let nearest = names.max_by(|a, b| likeness(a).total_cmp(&likeness(b)))?;
    let kind = if kind == "field" { kind } else { "value" };
    Some(format!("unknown {kind} `{wrong}`; did you mean `{nearest}`?"))
}

fn in_plain_words(cause: &str) -> String {
    let whole = "expected a whole number, 0 or more";
    format!("{cause:.300}").replace("expected usize", whole).replace("expected u64", whole)
}

pub(super) fn write_datasets<S: Serializer>(
    names: &[String],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    match names.iter().all(String::is_empty) {
        true => names.len().serialize(serializer),
        false => names.serialize(serializer),
    }
}

pub(super) fn read_datasets<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Vec<String>, D::Error> {
    deserializer.deserialize_any(DatasetsVisitor)
}

#[derive(Deserialize)]
#[serde(transparent)]
struct DatasetName(String);

impl Bounded for DatasetName {
    const COUNT: Limit = limits::DATASETS;
}

struct DatasetsVisitor;

impl<'de> de::Visitor<'de> for DatasetsVisitor {
    type Value = Vec<String>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the number of datasets, or a list of their names")
    }

    fn visit_u64<E: de::Error>(self, count: u64) -> Result<Vec<String>, E> {
        let count = usize::try_from(count).unwrap_or(usize::MAX);
        limits::DATASETS.check(count).map_err(past_limit)?;
        Ok(vec![String::new(); count])
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, seq: A) -> Result<Vec<String>, A::Error> {
        Ok(read_items(seq)?.into_iter().map(|DatasetName(name)| name).collect())
    }
}
