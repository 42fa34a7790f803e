//! Unpacks a workbook's zip archive within the limits, which calamine does not enforce.

use crate::read::refusal::at_most;
use hsa_core::{Error, limits::FILE_BYTES};
use memchr::memmem;
use std::fmt::Display;
use std::io::{Cursor, Read};
use zip::ZipArchive;

const MOST_PARTS: usize = 4096;
/// The largest grid, with room for labels and totals.
const MOST_CELLS: usize = 2_500_000;
/// Shared texts are all read before any cell is. The largest table has 3,200 labels.
const MOST_TEXTS: usize = 1 << 18;
/// Keeps the refusal of a small file within a second. A spreadsheet packs fewer tags into 1 MB.
const MOST_TAGS_IN_SMALL_FILE: usize = 3_000_000;
/// Where a part's name starts in its entry of the zip directory.
const NAME_OFFSET: usize = 46;

/// A workbook that is within the limits.
pub(crate) struct Archive {
    /// The file for calamine to read.
    pub zipped: Vec<u8>,
    /// The name, in lower case, and the XML of each part that holds values, or their places or formats.
    pub parts: Vec<(String, Vec<u8>)>,
}

pub(crate) fn damaged(error: impl Display) -> Error {
    let error = error.to_string();
    Error::Syntax(format!("it is a zip archive, but not a readable xlsx workbook: {error:.100}"))
}

pub(crate) fn unpack(bytes: &[u8]) -> Result<Archive, Error> {
    at_most(memmem::find_iter(bytes, b"PK\x01\x02").count(), MOST_PARTS, "parts in a workbook")?;
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut zipped, mut parts, mut room) = (bytes.to_vec(), Vec::new(), FILE_BYTES.most as u64);
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let name = String::from_utf8_lossy(part.name_raw()).to_lowercase();
        if name == "content.xml" {
            return Err(Error::Syntax("it is an OpenDocument file; save it as xlsx or CSV".into()));
        }
        // Calamine cannot be told to skip the styles, which can be faulty or fill the memory, so
        // the last letter of their name is changed.
        if name.ends_with("styles.xml") {
            let end = part.central_header_start() as usize + NAME_OFFSET + part.name_raw().len();
            if let Some(letter) = zipped.get_mut(end - 1) {
                *letter = b'_';
            }
        }
        // An archive may understate its sizes, so the bytes are counted too.
        let (mut xml, mut size) = (Vec::new(), part.size());
        if size <= room {
            xml.reserve(size as usize);
            size = size.max(part.take(room + 1).read_to_end(&mut xml).map_err(damaged)? as u64);
        }
        let too_large = "too large: the limit is 64 MB for a workbook once it is unpacked";
        room = room.checked_sub(size).ok_or_else(|| Error::TooLarge(too_large.into()))?;
        if ["workbook", "sheet", "strings", "styles", ".rels"]
            .iter()
            .any(|word| name.contains(word))
        {
            parts.push((name, xml));
        }
    }
    let count = |tag: &[u8]| -> usize {
        parts.iter().map(|(_, xml)| memmem::find_iter(xml, tag).count()).sum()
    };
    at_most(count(b"<c"), MOST_CELLS, "cells in a workbook")?;
    at_most(count(b"si>").div_ceil(2), MOST_TEXTS, "different texts in a workbook")?;
    if bytes.len() <= 1 << 20 {
        at_most(count(b"<"), MOST_TAGS_IN_SMALL_FILE, "XML tags in a workbook of up to 1 MB")?;
    }
    Ok(Archive { zipped, parts })
}
