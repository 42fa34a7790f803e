//! The readers, from bytes to meaning.

mod files;
mod guesses;
mod kinds;
mod limits;
mod lists;
mod numbers;
mod properties;
mod spellings;
mod tables;
mod workbooks;
mod written;

use hsa_core::{Design, Error};
use hsa_formats::{Imported, read};

fn case(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/../../cases/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn design(json: &str) -> Design {
    Design::from_json(json).unwrap()
}

fn example() -> Design {
    design(
        r#"{"datasets": 6, "clusters": [{"users": [[1,3,4,6], [1,2,6]]},
            {"users": [[2,3,5], [2,3,4,5], [2,3,4], [3,4,5]]}]}"#,
    )
}

/// The table that most tests spell in some other way.
fn small() -> Design {
    design(r#"{"datasets": 3, "clusters": [{"users": [[1,3], [2]]}, {"users": [[2,3]]}]}"#)
}

#[track_caller]
fn imported(input: impl AsRef<[u8]>) -> Imported {
    let input = input.as_ref();
    read(input).unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(input)))
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: Result<T, Error>, part: &str) {
    let message = result.expect_err(part).to_string();
    assert!(message.contains(part), "no `{part}` in: {message}");
}

#[track_caller]
fn assert_noted(imported: &Imported, part: &str) {
    assert!(imported.notes.iter().any(|note| note.contains(part)), "{part}: {:?}", imported.notes);
}
