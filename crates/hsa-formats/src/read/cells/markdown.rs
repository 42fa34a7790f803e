//! Reads a Markdown table, with or without outer bars. Other lines are skipped with a note.

use super::latex;
use super::sheet::Sheet;
use crate::read::bytes::text;
use crate::read::notes::Notes;
use crate::read::refusal::{self, fault};
use hsa_core::Error;
use std::borrow::Cow;

fn is_rule(line: &str) -> bool {
    let is_made_of = |signs: &[u8]| line.bytes().all(|byte| signs.contains(&byte));
    is_made_of(b"|-:+= \t") && line.contains("--") && line.contains(['|', '+'])
        || is_made_of(b"|-: ") && line.contains(":-")
}

pub(super) fn is_markdown(text: &str) -> bool {
    let sample = text::lines(text).take(60).map(|(_, line)| line.trim());
    let is_row = |line: &&str| line.len() > 1 && line.starts_with('|') && line.ends_with('|');
    let (mut rules, rows) =
        (sample.clone().filter(|line| is_rule(line)), sample.clone().filter(is_row));
    rules.next().is_some() && sample.clone().any(|line| line.contains('|'))
        || rows.count() * 2 > sample.count()
}

pub(super) fn cells(text: &str, notes: &mut Notes) -> Result<Sheet, Error> {
    let (mut sheet, mut ruled, mut last) = (Sheet::default(), false, 0);
    let mut after_break = None;
    for (line, source) in text::lines(text) {
        let source = source.trim();
        if let Some(line) = after_break.take().filter(|_| is_rule(source)) {
            return Err(fault(format!("line {line}"), "a second table begins; give one at a time"));
        }
        // Only under the header is a row of dashes a rule. Lower down they are marks.
        if is_rule(source) && (!ruled || source.contains("---") && !source.contains(' ')) {
            ruled = !sheet.rows.is_empty();
        } else if source.contains('|') {
            after_break = (ruled && last + 1 < line).then_some(line);
            push_row(&mut sheet, line, source)?;
        } else {
            notes.skipped(|| format!("line {line}"), source, "it is outside the table");
            continue;
        }
        last = line;
    }
    Ok(sheet)
}

fn push_row(sheet: &mut Sheet, line: usize, source: &str) -> Result<(), Error> {
    let mut escaped = false;
    let inner = source.strip_prefix('|').unwrap_or(source);
    let inner = inner.strip_suffix('|').filter(|rest| !rest.ends_with('\\')).unwrap_or(inner);
    for cell in inner.split(|c| !std::mem::replace(&mut escaped, c == '\\') && c == '|') {
        refusal::check_cell_length(cell)?;
        sheet.push(&unformatted(cell.trim()))?;
    }
    sheet.end_row(line)
}

fn unformatted(cell: &str) -> Cow<'_, str> {
    let inner =
        |mark: &&str| cell.strip_prefix(*mark)?.strip_suffix(*mark).filter(|s| !s.is_empty());
    let cell = ["**", "__", "*", "`"].iter().find_map(inner).unwrap_or(cell);
    if cell.len() > 1 && cell.starts_with('$') && cell.ends_with('$') {
        return latex::plain(cell).text.into();
    }
    match cell.contains('\\') {
        true => cell.replace("\\|", "|").replace("\\_", "_").replace("\\*", "*").into(),
        false => cell.into(),
    }
}
