//! What calamine does not report: uncalculated formulas, dates, hidden rows and columns, and
//! unclosed tags.

use hsa_core::words;
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use std::collections::HashMap;
use std::str::FromStr;

/// The names and contents of a workbook's parts.
type Parts = [(String, Vec<u8>)];

/// The tags that open or are empty. Damaged XML ends them, and is left for calamine to refuse.
fn tags(xml: &[u8]) -> impl Iterator<Item = BytesStart<'_>> {
    let mut reader = Reader::from_reader(xml);
    std::iter::from_fn(move || {
        loop {
            match reader.read_event().ok()? {
                Event::Start(tag) | Event::Empty(tag) => return Some(tag),
                Event::Eof => return None,
                _ => {}
            }
        }
    })
}

fn named<'a>(xml: &'a [u8], name: &'a str) -> impl Iterator<Item = BytesStart<'a>> {
    tags(xml).filter(move |tag| tag.local_name().as_ref() == name)
}

fn attribute(tag: &BytesStart<'_>, name: &str) -> Option<String> {
    let mut attributes = tag.attributes();
    let found = attributes
        .with_checks(false)
        .map_while(Result::ok)
        .find(|found| found.key.local_name().as_ref() == name)?;
    Some(quick_xml::escape::unescape(&found.value).ok()?.into_owned())
}

fn number<T: FromStr>(tag: &BytesStart<'_>, name: &str) -> Option<T> {
    attribute(tag, name)?.parse().ok()
}

fn is_set(tag: &BytesStart<'_>, name: &str) -> bool {
    matches!(attribute(tag, name).as_deref(), Some("1" | "true"))
}

fn part<'a>(parts: &'a Parts, path: &str) -> &'a [u8] {
    let path = path.to_lowercase();
    let found = parts.iter().find(|(name, _)| name.ends_with(path.trim_start_matches('/')));
    found.map_or(&[], |(_, xml)| xml)
}

/// Whether the writer asks for all formulas to be calculated on opening. A spreadsheet that has
/// calculated them drops the request.
pub(super) fn awaits_calculation(parts: &Parts) -> bool {
    named(part(parts, "workbook.xml"), "calcPr").any(|tag| is_set(&tag, "fullCalcOnLoad"))
}

fn worksheet<'a>(parts: &'a Parts, name: &str) -> Option<&'a [u8]> {
    let has =
        |tag: &BytesStart<'_>, key, value: &str| attribute(tag, key).as_deref() == Some(value);
    let sheet = named(part(parts, "workbook.xml"), "sheet").find(|tag| has(tag, "name", name))?;
    let id = attribute(&sheet, "id")?;
    let link =
        named(part(parts, "workbook.xml.rels"), "Relationship").find(|tag| has(tag, "Id", &id))?;
    Some(part(parts, &attribute(&link, "Target")?))
}

/// For each cell of the sheet in turn, whether its format is a date's. Empty if no format is.
pub(super) fn dates(parts: &Parts, name: &str) -> Vec<bool> {
    let (mut custom, mut styles) = (HashMap::new(), Vec::new());
    for tag in tags(part(parts, "styles.xml")) {
        let format: usize = number(&tag, "numFmtId").unwrap_or(0);
        match tag.local_name().as_ref() {
            "numFmt" => {
                // Quotes and square brackets hold words, such as a unit or a colour.
                let code = attribute(&tag, "formatCode").unwrap_or_default().to_lowercase();
                let mut outside = code.split(['"', '[', ']']).step_by(2);
                custom.insert(format, outside.any(|code| code.contains(['d', 'm', 'y', 'h'])));
            }
            // The styles before this tag are not the cells'.
            "cellXfs" => styles.clear(),
            "xf" => {
                let is_built_in = matches!(format, 14..=22 | 27..=36 | 45..=47 | 50..=58);
                styles.push(custom.get(&format).copied().unwrap_or(is_built_in));
            }
            _ => {}
        }
    }
    let xml = worksheet(parts, name).filter(|_| styles.contains(&true)).unwrap_or_default();
    named(xml, "c")
        .map(|cell| styles.get(number::<usize>(&cell, "s").unwrap_or(0)) == Some(&true))
        .collect()
}

/// Whether a cell of the sheet ends while a tag in it is open.
pub(super) fn has_unclosed_tag(parts: &Parts, name: &str) -> bool {
    let mut reader = Reader::from_reader(worksheet(parts, name).unwrap_or_default());
    reader.config_mut().check_end_names = false;
    let mut open = 0usize;
    loop {
        match reader.read_event() {
            Ok(Event::Start(tag)) if tag.local_name().as_ref() == "c" => open = 0,
            Ok(Event::Start(_)) => open += 1,
            Ok(Event::End(tag)) if open > 0 && tag.local_name().as_ref() == "c" => return true,
            Ok(Event::End(_)) => open = open.saturating_sub(1),
            Ok(Event::Eof) | Err(_) => return false,
            Ok(_) => {}
        }
    }
}

/// The note on the hidden rows and columns of a sheet, among those that have cells.
pub(super) fn hidden(parts: &Parts, name: &str, lines: &[u32], width: usize) -> Option<String> {
    let xml =
        worksheet(parts, name).filter(|xml| memchr::memmem::find(xml, b"hidden").is_some())?;

    let (mut rows, mut is_hidden, mut row) = (Vec::new(), vec![false; width], 0u32);
    for tag in tags(xml) {
        match tag.local_name().as_ref() {
            "row" => {
                row = number(&tag, "r").unwrap_or(row.saturating_add(1));
                if is_set(&tag, "hidden") && lines.binary_search(&row).is_ok() {
                    rows.push(row as usize);
                }
            }
            "col" if is_set(&tag, "hidden") => {
                let [first, last] =
                    ["min", "max"].map(|end| number::<u32>(&tag, end).unwrap_or(0) as usize);
                if let Some(columns) = is_hidden.get_mut(first.saturating_sub(1)..last.min(width)) {
                    columns.fill(true);
                }
            }
            _ => {}
        }
    }
    let columns = (1..=width).filter(|column| is_hidden[column - 1]).collect();
    let places = [("line", rows), ("column", columns)].into_iter().filter(|(_, at)| !at.is_empty());
    let places = places.map(|(noun, at)| {
        format!("{noun}{} {}", if at.len() > 1 { "s" } else { "" }, words::list(at))
    });
    let places = places.collect::<Vec<_>>().join("; ");
    (!places.is_empty()).then(|| format!("Hidden cells were read like the others: {places}."))
}
