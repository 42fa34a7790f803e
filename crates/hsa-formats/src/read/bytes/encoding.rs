//! Decodes text. A byte-order mark decides; without one, UTF-16, UTF-8 and Windows-1252 are tried.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use hsa_core::Error;
use std::borrow::Cow;

/// Text, and what had to be assumed to get it.
pub(crate) struct Decoded<'a> {
    pub text: Cow<'a, str>,
    pub assumption: Option<String>,
}

pub(crate) fn decode(bytes: &[u8]) -> Result<Decoded<'_>, Error> {
    let sure = |text| Ok(Decoded { text, assumption: None });
    let damaged = |name: &str| Error::Syntax(format!("it starts as {name} text, but is damaged"));
    match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => {
            return sure(utf32(rest, u32::from_le_bytes).ok_or_else(|| damaged("UTF-32"))?);
        }
        [0, 0, 0xfe, 0xff, rest @ ..] => {
            return sure(utf32(rest, u32::from_be_bytes).ok_or_else(|| damaged("UTF-32"))?);
        }
        _ => {}
    }
    if let Some((encoding, mark)) = Encoding::for_bom(bytes).or_else(|| unmarked_utf16(bytes)) {
        let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
        return sure(text.ok_or_else(|| damaged(encoding.name()))?);
    }
    let valid = match str::from_utf8(bytes) {
        Ok(text) => return sure(text.into()),
        Err(error) => error.valid_up_to(),
    };
    let fault = format!("byte {} is not UTF-8", valid + 1);
    if !bytes[..valid].is_ascii() && !bytes.contains(&0) {
        return Err(Error::Syntax(format!(
            "{fault}, though the text before it is; save the file again as UTF-8"
        )));
    }
    let assumption = format!(
        "{fault}, so the text was read as Windows-1252 (Western European); \
         if a name looks wrong, save the file as UTF-8"
    );
    let text = WINDOWS_1252.decode_without_bom_handling(bytes).0;
    Ok(Decoded { text, assumption: Some(assumption) })
}

fn utf32(bytes: &[u8], number: fn([u8; 4]) -> u32) -> Option<Cow<'static, str>> {
    let (units, []) = bytes.as_chunks() else { return None };
    units.iter().map(|&unit| char::from_u32(number(unit))).collect()
}

/// Digits and separators in UTF-16 have a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
    let start = &bytes[..bytes.len().min(1024)];
    let zeros = |first| start.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    let mostly = |one: usize, other: usize| one * 4 > start.len() && other * 4 < one;
    let little = mostly(odd, even).then_some((UTF_16LE, 0));
    little.or(mostly(even, odd).then_some((UTF_16BE, 0)))
}
