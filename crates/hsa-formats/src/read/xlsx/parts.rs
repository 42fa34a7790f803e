//! The parts of a workbook that hold values, with nothing unpacked past the limits.

use super::repeats::{self, Placed};
use crate::read::sheet::at_most;
use hsa_core::{Error, limits::FILE_BYTES};
use memchr::memmem;
use std::fmt::Display;
use std::io::{Cursor, Read, Write};
use zip::{CompressionMethod, ZipArchive, ZipWriter, write::SimpleFileOptions};

const MOST_PARTS: usize = 4096;
/// The largest grid, with room for labels and totals.
const MOST_CELLS: usize = 2_500_000;
/// All are read before any cell is. The largest table has 3,200 labels.
const MOST_TEXTS: usize = 1 << 18;

/// A workbook as calamine is to read it.
pub(super) struct Parts {
    pub archive: Vec<u8>,
    pub unpacked: Vec<(String, Vec<u8>)>,
    /// For each part, where its cells stand, if the sheets are without their repeats.
    pub places: Option<Vec<Vec<Placed>>>,
}

pub(super) fn damaged(error: impl Display) -> Error {
    let error = error.to_string();
    Error::Syntax(format!("it is a zip archive, but not a readable xlsx workbook: {error:.100}"))
}

pub(super) fn read(bytes: &[u8]) -> Result<Parts, Error> {
    let parts = unpacked(bytes)?;
    // Counting tags is far quicker than parsing them.
    let count = |tag: &[u8]| -> usize {
        parts.iter().map(|(_, xml)| memmem::find_iter(xml, tag).count()).sum()
    };
    at_most(count(b"<c"), MOST_CELLS, "cells in a workbook")?;
    at_most(count(b"si>").div_ceil(2), MOST_TEXTS, "different texts in a workbook")?;
    let shortened: Option<(Vec<_>, Vec<_>)> =
        parts.iter().enumerate().map(|(at, (_, xml))| repeats::remove(xml, at)).collect();
    let mut out = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for (at, (name, xml)) in parts.iter().enumerate() {
        out.start_file(name, stored).map_err(damaged)?;
        out.write_all(shortened.as_ref().map_or(&xml[..], |(short, _)| &short[at]))
            .map_err(damaged)?;
    }
    let archive = out.finish().map_err(damaged)?.into_inner();
    let places = shortened.map(|(_, places)| places);
    Ok(Parts { archive, unpacked: parts, places })
}

/// Each part's name and content. An archive may understate its sizes, so they are counted.
fn unpacked(bytes: &[u8]) -> Result<Vec<(String, Vec<u8>)>, Error> {
    at_most(memmem::find_iter(bytes, b"PK\x01\x02").count(), MOST_PARTS, "parts in a workbook")?;
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut parts, mut room) = (Vec::new(), FILE_BYTES.most as u64);
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let name = String::from_utf8_lossy(part.name_raw()).into_owned();
        let lower = name.to_lowercase();
        if lower == "content.xml" {
            return Err(Error::Syntax("it is an OpenDocument file; save it as xlsx or CSV".into()));
        }
        if !["workbook", "sheet", "strings", ".rels"].iter().any(|word| lower.contains(word)) {
            continue;
        }
        let (mut xml, mut size) = (Vec::new(), part.size());
        if size <= room {
            xml.reserve(size as usize);
            size = size.max(part.take(room + 1).read_to_end(&mut xml).map_err(damaged)? as u64);
        }
        let too_large = "too large: the limit is 64 MB for a workbook once it is unpacked";
        room = room.checked_sub(size).ok_or_else(|| Error::TooLarge(too_large.into()))?;
        parts.push((name, xml));
    }
    Ok(parts)
}
