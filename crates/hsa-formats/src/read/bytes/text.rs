//! The lines, blanks and comments of a decoded text.

use itertools::Itertools;
use winnow::stream::Offset;

/// The text without stray byte-order marks, the end mark of DOS, the code fence of a message, or
/// the `Out[3]:` of a notebook.
pub(crate) fn unwrapped(text: &str) -> &str {
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    let fenced = text.trim().strip_prefix("```").and_then(|rest| rest.strip_suffix("```"));
    // The line break stays, so that the lines keep their numbers.
    let text =
        fenced.and_then(|inner| inner.find(['\r', '\n']).map(|at| &inner[at..])).unwrap_or(text);
    let prompt = text
        .trim_start()
        .strip_prefix("Out[")
        .map(|rest| rest.trim_start_matches(char::is_numeric));
    prompt.and_then(|rest| rest.strip_prefix("]:").or(rest.strip_prefix("]="))).unwrap_or(text)
}

/// Spaces, visible or not.
pub(crate) fn is_blank(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, '\u{200b}' | '\u{feff}')
}

/// The lines that are not blank, with their numbers. A line ends at LF, CR LF or CR.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let end = line_end(text);
    let lines = (1..).zip(text.split(end).map(|line| line.trim_matches('\r')));
    lines.filter(|(_, line)| !line.chars().all(is_blank))
}

pub(crate) fn line_end(text: &str) -> char {
    if text.contains('\n') { '\n' } else { '\r' }
}

/// The start of a text, of at most this many bytes.
pub(crate) fn head(text: &str, most: usize) -> &str {
    let end = (0..=most.min(text.len())).rfind(|&at| text.is_char_boundary(at));
    &text[..end.unwrap_or(0)]
}

/// The line up to its comment. The signs in `50%` and `#1` start none, nor does one between quotes,
/// nor one that reads as arithmetic, which is left for the reader to refuse.
pub(crate) fn code(line: &str) -> &str {
    let start = line.trim_start();
    if ["#", "%", "//", "import "].iter().any(|sign| start.starts_with(sign)) {
        return "";
    }
    let is_comment = |&at: &usize| {
        let (before, rest) = line.split_at(at);
        let follows_value = !before.trim_end().ends_with([',', ';']);
        before.ends_with([' ', '\t', ']', ';'])
            && !(rest.starts_with('#') && rest[1..].starts_with(char::is_numeric))
            && !(follows_value && hsa_core::notation::reads_as_arithmetic(rest))
            && ['"', '\''].iter().all(|&quote| before.matches(quote).count() % 2 == 0)
    };
    let signs = ["#", "%", "//"]
        .map(|sign| line.match_indices(sign).map(|(at, _)| at).take(8).find(is_comment));
    &line[..signs.into_iter().flatten().min().unwrap_or(line.len())]
}

/// The text without its comments and imports. Everything else keeps its line and column.
pub(crate) fn without_comments(text: &str) -> String {
    let end = line_end(text);
    text.split(end).map(code).join(end.encode_utf8(&mut [0; 4]))
}

/// Finds the lines of slices of a text, which must be asked for in order.
pub(crate) struct LineCounter<'a> {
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
