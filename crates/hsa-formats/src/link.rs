//! A document as part of a link: its file, deflated, in URL-safe base64.

use crate::Document;
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use hsa_core::Error;
use miniz_oxide::{deflate, inflate};

/// The longest text that is still a usable link, in characters.
const LONGEST: usize = 32_000;
/// The largest file that a link may hold, in bytes.
const LARGEST: usize = 1 << 20;

/// The text for a link, or `None` when the document is too large for one.
pub fn encode(document: &Document) -> Option<String> {
    let file = Some(document.to_compact_json()).filter(|file| file.len() <= LARGEST)?;
    // The zlib wrapper has a checksum, so a damaged link cannot pass for another design.
    let text = URL_SAFE_NO_PAD.encode(deflate::compress_to_vec_zlib(file.as_bytes(), 6));
    (text.len() <= LONGEST).then_some(text)
}

pub fn decode(text: &str) -> Result<Document, Error> {
    let damaged = || Error::Syntax("it is damaged, or was cut short".into());
    let packed = URL_SAFE_NO_PAD.decode(text).map_err(|_| damaged())?;
    let file =
        inflate::decompress_to_vec_zlib_with_limit(&packed, LARGEST).map_err(
            |error| match error.status {
                inflate::TINFLStatus::HasMoreOutput => {
                    Error::TooLarge("too large: the limit is 1 MB for the design in a link".into())
                }
                _ => damaged(),
            },
        )?;
    Document::from_json(str::from_utf8(&file).map_err(|_| damaged())?)
}
