//! From bytes to text.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use hsa_core::Error;
use itertools::Itertools;
use std::borrow::Cow;
use winnow::stream::Offset;

/// Text, and what had to be assumed to get it.
pub(super) struct Decoded<'a> {
    pub text: Cow<'a, str>,
    pub assumption: Option<String>,
}

pub(super) fn decode(bytes: &[u8]) -> Result<Decoded<'_>, Error> {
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
    let valid = match simdutf8::compat::from_utf8(bytes) {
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

/// The text without stray byte-order marks, the end mark of DOS, or the code fence of a message.
pub(super) fn unwrapped(text: &str) -> &str {
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    let fenced = text.trim().strip_prefix("```").and_then(|rest| rest.strip_suffix("```"));
    // The line break stays, so that the lines keep their numbers.
    fenced.and_then(|inner| inner.find(['\r', '\n']).map(|at| &inner[at..])).unwrap_or(text)
}

/// Spaces, visible or not.
pub(super) fn is_blank(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, '\u{200b}' | '\u{feff}')
}

/// The lines that are not blank, with their numbers. A line ends at LF, CR LF or CR.
pub(super) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let end = line_end(text);
    let lines = (1..).zip(text.split(end).map(|line| line.trim_matches('\r')));
    lines.filter(|(_, line)| !line.chars().all(is_blank))
}

pub(super) fn line_end(text: &str) -> char {
    if text.contains('\n') { '\n' } else { '\r' }
}

/// How many of the bytes are among these signs.
pub(super) fn count(bytes: &[u8], signs: &[u8]) -> usize {
    bytes.chunks(1 << 16).map(|chunk| count_in_chunk(chunk, signs)).sum()
}

#[inline(never)]
fn count_in_chunk(chunk: &[u8], signs: &[u8]) -> usize {
    signs.iter().map(|&sign| memchr::memchr_iter(sign, chunk).count()).sum()
}

/// The start of a text, of at most this many bytes.
pub(super) fn head(text: &str, most: usize) -> &str {
    let end = (0..=most.min(text.len())).rfind(|&at| text.is_char_boundary(at));
    &text[..end.unwrap_or(0)]
}

/// The text without its comments and imports. Everything else keeps its line and column.
pub(super) fn without_comments(text: &str) -> String {
    let code = |line: &'_ str| {
        let start = line.trim_start();
        if ["#", "%", "//", "import "].iter().any(|sign| start.starts_with(sign)) {
            return 0;
        }
        // The signs in `50%` and `#1` start no comment, and nor does one between quotes.
        let is_unquoted = |&at: &usize| {
            ['"', '\''].iter().all(|&quote| line[..at].matches(quote).count() % 2 == 0)
        };
        let signs = [" # ", " % ", " // "].iter().filter_map(|sign| line.find(sign));
        signs.filter(is_unquoted).min().unwrap_or(line.len())
    };
    let end = line_end(text);
    text.split(end).map(|line| &line[..code(line)]).join(end.encode_utf8(&mut [0; 4]))
}

/// Finds the lines of slices of a text, which must be asked for in order.
pub(super) struct LineCounter<'a> {
    rest: &'a str,
    end: char,
    line: usize,
}

impl<'a> LineCounter<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text, end: line_end(text), line: 1 }
    }

    pub fn line_of(&mut self, slice: &'a str) -> usize {
        let (before, rest) = self.rest.split_at(slice.offset_from(&self.rest));
        (self.rest, self.line) = (rest, self.line + before.matches(self.end).count());
        self.line
    }
}
