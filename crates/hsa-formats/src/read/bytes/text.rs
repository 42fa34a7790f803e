//! The lines, blanks and comments of a decoded text.

use itertools::Itertools;
use winnow::stream::Offset;

/// The text without stray byte-order marks, the end mark of DOS, or the code fence of a message.
pub(crate) fn unwrapped(text: &str) -> &str {
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    let fenced = text.trim().strip_prefix("```").and_then(|rest| rest.strip_suffix("```"));
    // The line break stays, so that the lines keep their numbers.
    fenced.and_then(|inner| inner.find(['\r', '\n']).map(|at| &inner[at..])).unwrap_or(text)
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

/// The text without its comments and imports. Everything else keeps its line and column.
pub(crate) fn without_comments(text: &str) -> String {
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
