//! Takes the repeated cells out of a worksheet. The largest grid has two million cells but a few
//! thousand spellings, and calamine takes over a second to parse them all.
//!
//! This finds only where each cell stands. What it says is left to calamine, and so is the whole
//! workbook if a sheet's XML is not in the plain form that spreadsheets write.

use crate::read::memo::Spellings;
use memchr::{memchr, memmem};
use std::borrow::Cow;

/// A cell's row and column from 0, and its column in the shortened sheet.
#[derive(Clone, Copy)]
pub(super) struct Placed {
    pub at: (u32, u32),
    pub spelling: u32,
}

/// The part with each spelling once, all in the row with the part's `index`, and where the cells
/// stood. A part that is no worksheet stays as it is.
pub(super) fn remove(xml: &[u8], index: usize) -> Option<(Cow<'_, [u8]>, Vec<Placed>)> {
    let Some(name) = memmem::find(xml, b"sheetData") else {
        // In UTF-16 the name would be missed.
        return memchr(0, xml).is_none().then(|| (xml.into(), Vec::new()));
    };
    let (head, rest) = xml.split_at(name + b"sheetData".len());
    let opening = head.iter().rposition(|&byte| byte == b'<')?;
    let prefix =
        str::from_utf8(&head[opening + 1..name]).ok().filter(|prefix| is_prefix(prefix))?;
    // Inside a comment, CDATA or an instruction, a tag is none.
    let count = |mark: &[u8]| memmem::find_iter(head, mark).count();
    if count(b"<!") > 0 || count(b"<?") > count(b"?>") {
        return None;
    } else if rest.starts_with(b"/>") {
        return Some((xml.into(), Vec::new()));
    }
    let mut scanner = Scanner {
        rest: rest.strip_prefix(b">")?,
        prefix: prefix.as_bytes(),
        next: (0, 0),
        known: Spellings::default(),
        spellings: 0,
        out: [head, format!("><{prefix}row r=\"{}\">", index + 1).as_bytes()].concat(),
        places: Vec::new(),
    };
    let end = format!("</{prefix}sheetData>");
    while scanner.element().is_some() {}
    let tail = scanner.rest.starts_with(end.as_bytes()).then_some(scanner.rest)?;
    scanner.out.extend([format!("</{prefix}row>").as_bytes(), tail].concat());
    Some((scanner.out.into(), scanner.places))
}

fn is_prefix(text: &str) -> bool {
    let is_name = |name: &str| name.bytes().all(|byte| byte.is_ascii_alphanumeric());
    text.is_empty() || text.strip_suffix(':').is_some_and(is_name)
}

struct Scanner<'a> {
    rest: &'a [u8],
    /// That of the namespace, such as `x:`.
    prefix: &'a [u8],
    /// Where a row or a cell stands that does not say so.
    next: (u32, u32),
    known: Spellings<u32>,
    spellings: u32,
    out: Vec<u8>,
    places: Vec<Placed>,
}

impl<'a> Scanner<'a> {
    /// Passes a cell or a tag of a row. It stops before anything else.
    #[inline(never)]
    fn element(&mut self) -> Option<()> {
        self.rest = self.rest.trim_ascii_start();
        let tag = self.rest.strip_prefix(b"<")?;
        self.rest = if let Some(rest) = self.named(tag, b"c") {
            self.cell(rest)?
        } else if let Some(rest) = self.named(tag, b"row") {
            self.row(rest)?
        } else {
            let rest = self.named(tag.strip_prefix(b"/")?, b"row")?.strip_prefix(b">")?;
            self.next = (self.next.0 + 1, 0);
            rest
        };
        Some(())
    }

    /// What follows the name, if the tag has it.
    #[inline]
    fn named(&self, tag: &'a [u8], name: &[u8]) -> Option<&'a [u8]> {
        let tag = if self.prefix.is_empty() { tag } else { tag.strip_prefix(self.prefix)? };
        tag.strip_prefix(name).filter(|rest| matches!(rest, [b' ' | b'>' | b'/', ..]))
    }

    /// Enters a row, given from after its name, and gives what follows its tag.
    fn row(&mut self, source: &'a [u8]) -> Option<&'a [u8]> {
        let (attributes, rest) = source.split_at(memchr(b'>', source)?);
        let (before, (row, after)) = match attributes.windows(4).position(|key| key == b" r=\"") {
            Some(at) => (&attributes[..at], row_number(&attributes[at + 4..])?),
            None => (&[][..], (self.next.0, attributes)),
        };
        self.next = if after.ends_with(b"/") { (row + 1, 0) } else { (row, self.next.1) };
        (is_plain(before) && !before.ends_with(b"/") && is_plain(after)).then_some(&rest[1..])
    }

    /// Notes a cell, given from after its name, and gives what follows it.
    fn cell(&mut self, source: &'a [u8]) -> Option<&'a [u8]> {
        let (at, source) = match source.strip_prefix(b" r=\"") {
            Some(source) => reference(source)?,
            None => (self.next, source),
        };
        let opened = source.iter().position(|&byte| byte == b'>')?;
        let (tag, content) = source.split_at(opened + 1);
        let rest = if tag.ends_with(b"/>") { content } else { self.after_end(content, b"c")? };
        let content = &content[..content.len() - rest.len()];
        // Formulas differ from cell to cell, and it only matters that there is one.
        let source = match self.after_formula(content) {
            Some(value) => [tag, b"<", self.prefix, b"f/>", value].concat().into(),
            None => Cow::from(&source[..tag.len() + content.len()]),
        };
        let spelling = self
            .known
            .recall(&source, || {
                let is_hidden = |pair: &[u8]| matches!(pair, b"<!" | b"<?");
                if !is_plain(&source[..opened]) || source.windows(2).any(is_hidden) {
                    return Err(());
                }
                [b"<", self.prefix, b"c", &source].iter().for_each(|piece| self.out.extend(*piece));
                self.spellings += 1;
                Ok(self.spellings - 1)
            })
            .ok()?;
        self.places.push(Placed { at, spelling });
        self.next.1 = at.1 + 1;
        Some(rest)
    }

    /// What follows the next end tag of this name.
    #[inline]
    fn after_end(&self, mut rest: &'a [u8], name: &[u8]) -> Option<&'a [u8]> {
        loop {
            rest = &rest[rest.iter().position(|&byte| byte == b'<')? + 1..];
            if let Some(end) = rest.strip_prefix(b"/").and_then(|tag| self.named(tag, name)) {
                return end.strip_prefix(b">");
            }
        }
    }

    /// What follows the formula that a cell's content starts with.
    fn after_formula(&self, content: &'a [u8]) -> Option<&'a [u8]> {
        let tag = self.named(content.trim_ascii_start().strip_prefix(b"<")?, b"f")?;
        let (tag, rest) = tag.split_at(memchr(b'>', tag)? + 1);
        if tag.ends_with(b"/>") { Some(rest) } else { self.after_end(rest, b"f") }
    }
}

/// Whether the attributes end where they seem to, and have no reference among them.
fn is_plain(mut attributes: &[u8]) -> bool {
    loop {
        let mut pieces = attributes.splitn(3, |&byte| byte == b'"');
        let name = pieces.next().unwrap_or_default().trim_ascii_start();
        let Some(rest) = pieces.nth(1) else { return matches!(name, b"" | b"/") };
        let is_word =
            |name: &[u8]| name.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b':');
        if !name.strip_suffix(b"=").is_some_and(|name| name != b"r" && is_word(name)) {
            return false;
        }
        attributes = rest;
    }
}

/// The row and the column in `B7"`, and what follows.
fn reference(source: &[u8]) -> Option<((u32, u32), &[u8])> {
    let letters = source.iter().take(3).take_while(|byte| byte.is_ascii_uppercase()).count();
    let column =
        source[..letters].iter().fold(0, |n, letter| n * 26 + u32::from(letter - b'A') + 1);
    let (row, rest) = row_number(&source[letters..])?;
    Some(((row, column.checked_sub(1)?), rest))
}

/// The row in `7"`, and what follows.
fn row_number(source: &[u8]) -> Option<(u32, &[u8])> {
    let digits = source.iter().take(7).take_while(|byte| byte.is_ascii_digit()).count();
    let row = source[..digits].iter().fold(0, |n, digit| n * 10 + u32::from(digit - b'0'));
    Some((row.checked_sub(1)?, source[digits..].strip_prefix(b"\"")?))
}
