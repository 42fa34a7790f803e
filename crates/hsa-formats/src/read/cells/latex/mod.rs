//! Reads LaTeX. This module finds a tabular or a matrix, [`mod@rows`] cuts it into cells, and
//! [`cell`] gives the text that each prints.

mod cell;
mod rows;

pub(crate) use cell::plain;

use super::sheet::Sheet;
use crate::read::bytes::text;
use crate::read::notes::Notes;
use crate::read::refusal::{self, fault};
use cell::Cursor;
use hsa_core::design::{Error, limits};
use itertools::Itertools;
use rows::{line_breaks, rows};

/// The environments with cells, and how many arguments each has before them.
const ENVIRONMENTS: &[(&str, usize)] = &[
    ("tabular", 1),
    ("tabular*", 2),
    ("tabularx", 2),
    ("tabulary", 2),
    ("longtable", 1),
    ("tblr", 1),
    ("array", 1),
    ("NiceTabular", 1),
];

fn arguments(name: &str) -> Option<usize> {
    let known = ENVIRONMENTS.iter().find(|(known, _)| *known == name).map(|&(_, count)| count);
    let is_matrix = name.trim_end_matches('*').ends_with("matrix") || name.ends_with("NiceMatrix");
    known.or(name.ends_with("NiceArray").then_some(1)).or(is_matrix.then_some(0))
}

/// Whether the text has an environment with cells, or is the rows of one.
pub(crate) fn is_latex(text: &str) -> bool {
    let is_row = |line: &str| {
        let line = line.trim_end().trim_end_matches("\\hline").trim_end();
        line.contains('&') && (line.ends_with("\\\\") || line.ends_with("\\cr"))
    };
    let is_one_line = || text::lines(text).nth(1).is_none() && text.contains("\\\\");
    environment(text).is_some()
        || text::lines(text).take(20).any(|(_, line)| is_row(line))
        || is_one_line() && text.contains('&')
}

/// Whether the text has no table, but equations whose right sides are sets.
pub(crate) fn is_sets(text: &str) -> bool {
    let head = text::head(text, 1 << 16);
    let opens_set = |side: &str| {
        side.trim_start_matches([' ', '&']).trim_start_matches("\\left").starts_with("\\{")
    };
    head.split('=').skip(1).filter(|side| opens_set(side)).count() > 1
        && environment(text).is_none()
}

/// Such equations as they print, each on the line where it was, and with `;` between two on a line.
pub(crate) fn printed_sets(text: &str) -> Result<String, Error> {
    let printed = |line: &str| {
        refusal::check_cell_length(line)?;
        let parts = line
            .split("\\\\")
            .flat_map(|part| part.split("\\quad"))
            .flat_map(|part| part.split("\\qquad"));
        let parts = parts
            .map(|part| plain(&part.replace("\\[", "").replace("\\]", "").replace('&', "")).text);
        Ok(parts.filter(|part| !part.is_empty()).join("; ") + "\n")
    };
    uncommented(text).lines().map(printed).collect()
}

/// The first environment with cells: where it begins, its name, and what follows the name.
fn environment(text: &str) -> Option<(usize, &str, &str)> {
    const BEGIN: &str = "\\begin{";
    memchr::memmem::find_iter(text.as_bytes(), BEGIN).find_map(|at| {
        let rest = &text[at + BEGIN.len()..];
        let end = rest.bytes().take(24).position(|byte| byte == b'}')?;
        arguments(&rest[..end]).map(|_| (at, &rest[..end], &rest[end + 1..]))
    })
}

/// The text without comments, with every line where it was.
fn uncommented(text: &str) -> String {
    let (bytes, end) = (text.as_bytes(), text::line_end(text));
    let (mut out, mut kept) = (String::with_capacity(text.len() + 1), 0);
    for at in memchr::memchr_iter(b'%', bytes) {
        let escapes = bytes[..at].iter().rev().take_while(|&&byte| byte == b'\\').count();
        if at >= kept && escapes % 2 == 0 {
            out.push_str(&text[kept..at]);
            kept = text[at..].find(end).map_or(text.len(), |length| at + length);
        }
    }
    out.extend([&text[kept..], "\n"]);
    if end == '\r' { out.replace('\r', "\n") } else { out }
}

/// A document without its comments.
pub(crate) struct Source(String);

/// The cells of an environment, and what stands round it.
pub(crate) struct Tabular<'a> {
    pub sheet: Sheet,
    line: usize,
    /// Whether it is a matrix or an array, and so belongs to a formula.
    is_formula: bool,
    pub before: &'a str,
    pub after: &'a str,
    after_line: usize,
}

impl Source {
    pub fn new(text: &str) -> Result<Self, Error> {
        limits::ENTRIES.check(text.matches('&').count())?;
        Ok(Self(uncommented(text)))
    }

    /// The first environment, or else the whole text as rows.
    pub fn first(&self) -> Result<Tabular<'_>, Error> {
        // A macro in the preamble may open an environment that another closes.
        let body = memchr::memmem::find(self.0.as_bytes(), b"\\begin{document}")
            .filter(|&at| environment(&self.0[at..]).is_some());
        let (preamble, body) = self.0.split_at(body.unwrap_or(0));
        if let Some(tabular) = Tabular::find(body, 1 + line_breaks(preamble))? {
            return Ok(tabular);
        }
        let (sheet, _) = rows(&self.0, 1)?;
        Ok(Tabular { sheet, line: 1, is_formula: false, before: "", after: "", after_line: 1 })
    }

    /// The likeliest assignment table of a draft, which has formulas and other tables too.
    pub fn table(&self, notes: &mut Notes) -> Result<Sheet, Error> {
        let rank = |tabular: &Tabular<'_>| (!tabular.is_formula, tabular.sheet.has_labels());
        let mut best = self.first()?;
        let (mut best_rank, mut rest) = (rank(&best), (best.after, best.after_line));
        let has_others = best.next_environment().is_some();
        while best_rank < (true, true)
            && let Some(next) = Tabular::find(rest.0, rest.1)?
        {
            rest = (next.after, next.after_line);
            let next_rank = rank(&next);
            if next_rank > best_rank {
                (best_rank, best) = (next_rank, next);
            }
        }
        if has_others {
            notes.add(|| {
                format!(
                    "Of several tables and matrices, only the one at line {} was read.",
                    best.line
                )
            });
        }
        Ok(best.sheet)
    }
}

impl<'a> Tabular<'a> {
    /// The first environment of a text that starts at this line.
    fn find(text: &'a str, first_line: usize) -> Result<Option<Self>, Error> {
        let Some((begin, name, rest)) = environment(text) else { return Ok(None) };
        let line_of = |rest: &str| first_line + line_breaks(&text[..text.len() - rest.len()]);
        let mut cursor = Cursor(rest);
        for _ in 0..arguments(name).unwrap_or(0) {
            cursor.option();
            cursor.argument();
        }
        cursor.option();
        if cursor.0.trim_start().starts_with("\\CodeBefore") {
            cursor.0 = cursor.0.split_once("\\Body").map_or(cursor.0, |(_, body)| body);
        }
        let ((sheet, after), line) = (rows(cursor.0, line_of(cursor.0))?, line_of(rest));
        let Some(after) = after else {
            return Err(fault(
                format!("line {line}"),
                format!("\\begin{{{name}}} has no \\end{{{name}}}"),
            ));
        };
        let is_formula = name == "array" || !ENVIRONMENTS.iter().any(|(known, _)| *known == name);
        let before = &text[..begin];
        Ok(Some(Self { sheet, line, is_formula, before, after, after_line: line_of(after) }))
    }

    pub fn next_environment(&self) -> Option<usize> {
        environment(self.after).map(|(at, ..)| self.after_line + line_breaks(&self.after[..at]))
    }
}
