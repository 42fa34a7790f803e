//! The design file: JSON in, with errors that name their place, and JSON out.

use super::bounded::{Bounded, read_items};
use super::error::{Error, Fault, Place};
use super::indented::Indented;
use super::limits::Limit;
use super::pins::ClusterPins;
use super::{Cluster, Coalition, Design, LinkRates, Pins, Scenario, limits};
use crate::format::OtherFormat;
use itertools::Itertools;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use serde_aux::prelude::serde_introspect;
use serde_path_to_error::{Path, Segment};
use std::fmt;

impl Design {
    pub fn from_json(text: &str) -> Result<Self, Error> {
        limits::FILE_BYTES.check(text.len())?;
        let text = text.trim_start_matches('\u{feff}');

        let mut reader = serde_json::Deserializer::from_str(text);
        let design: Self =
            serde_path_to_error::deserialize(&mut reader).map_err(
                |error| match OtherFormat::of(text) {
                    Some(other) => Fault::Format(other).at(Place::Field("format")),
                    None => describe(error.path(), error.inner()),
                },
            )?;
        reader.end().map_err(|error| Error::Syntax(error.to_string()))?;
        design.validate()?;
        Ok(design)
    }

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

fn describe(path: &Path, error: &serde_json::Error) -> Error {
    let segment = |segment: &Segment| match segment {
        Segment::Seq { index } => format!("[{}]", index + 1),
        Segment::Map { key } => format!(".{key:.40}"),
        _ => String::new(),
    };
    let (field, line, column) = (path.iter().map(segment).join(""), error.line(), error.column());
    let place = format!("{field}, line {line}, column {column}")
        .trim_start_matches(['.', ',', ' '])
        .to_string();
    let cause = format!(
        "{:.300}",
        error.to_string().trim_end_matches(&format!(" at line {line} column {column}"))
    );
    match error.is_data() {
        true => Error::Invalid { place, cause: misspelling(path).unwrap_or(cause) },
        false => Error::Syntax(format!("{place}: not valid JSON: {cause}")),
    }
}

/// Names the nearest right field, if the path ends in one that its object does not have.
fn misspelling(path: &Path) -> Option<String> {
    let keys = path
        .iter()
        .filter_map(|segment| if let Segment::Map { key } = segment { Some(&**key) } else { None });
    let keys = keys.collect_vec();
    let (wrong, parents) = keys.split_last()?;
    let fields = match parents {
        [] => serde_introspect::<Design>(),
        ["clusters"] => serde_introspect::<Cluster>(),
        ["rates"] => serde_introspect::<LinkRates>(),
        ["scenario"] => serde_introspect::<Scenario>(),
        ["scenario", "coalitions"] => serde_introspect::<Coalition>(),
        ["matrices"] => serde_introspect::<Pins>(),
        ["matrices", "clusters"] => serde_introspect::<ClusterPins>(),
        _ => return None,
    };
    let wrong = Some(format!("{wrong:.40}")).filter(|_| !fields.contains(wrong))?;
    let likeness = |name: &str| strsim::jaro_winkler(&wrong.to_lowercase(), &name.to_lowercase());
    let nearest = fields.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b)))?;
    Some(format!("unknown field `{wrong}`; did you mean `{nearest}`?"))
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
        limits::DATASETS.check(count).map_err(E::custom)?;
        Ok(vec![String::new(); count])
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, seq: A) -> Result<Vec<String>, A::Error> {
        Ok(read_items(seq)?.into_iter().map(|DatasetName(name)| name).collect())
    }
}
