//! From a path, or standard input, to a design.

use crate::Failure;
use crate::args::Job;
use hsa_core::{Design, design::limits::FILE_BYTES};
use hsa_formats::ReadOptions;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What a message calls the input.
pub fn name(path: &Path) -> String {
    if is_stdin(path) { "standard input".into() } else { path.display().to_string() }
}

pub fn bytes(path: &Path) -> Result<Vec<u8>, Failure> {
    if is_stdin(path) {
        within_limit(io::stdin().lock())
    } else {
        let file = File::open(path).map_err(Failure::Read)?;
        let length = file.metadata().map_err(Failure::Read)?.len();
        FILE_BYTES.check(usize::try_from(length).unwrap_or(usize::MAX))?;
        within_limit(file)
    }
}

/// The design, and notes on how it was read.
pub fn design(job: &Job, bytes: Vec<u8>) -> Result<(Design, Vec<String>), Failure> {
    let mut options = ReadOptions::default();
    (options.reading, options.rows) = (job.reading, job.rows);
    (options.field, options.pieces) = (job.flags.field, job.flags.pieces.map(Into::into));
    let imported = hsa_formats::read_with(&bytes, options)?;
    Ok((imported.design, imported.notes))
}

/// A pipe does not tell its length, so reading stops one byte past the limit.
fn within_limit(source: impl Read) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    source.take(FILE_BYTES.most as u64 + 1).read_to_end(&mut bytes).map_err(Failure::Read)?;
    FILE_BYTES.check(bytes.len())?;
    Ok(bytes)
}
