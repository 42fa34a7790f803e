//! A worksheet as a picture that needs nothing else.

use super::MAKER;
use hsa_core::explain::{Column, Mark};
use hsa_core::narrate::{Term, Worksheet};
use hsa_core::{linear::Axis, words::Symbol};
use itertools::Itertools;

pub(super) const INK: &str = "#1b1f27";
pub(super) const QUIET: &str = "#59616e";
const RULE: &str = "#c5cad3";
/// Each is the colour of the text, and of the wash behind a mark.
const DATA: (&str, &str) = ("#135ea8", "#e4effb");
const KEY: (&str, &str) = ("#8a5400", "#fdf1d6");
pub(super) const FAULT: (&str, &str) = ("#b3261e", "#fdecea");

// In pixels.
pub(super) const MARGIN: usize = 20;
const ROW: usize = 28;
const BASELINE: usize = 19;
const PADDING: usize = 12;
const TITLE: usize = 17;
pub(super) const BODY: usize = 15;
pub(super) const SMALL: usize = 13;
const NARROWEST_PICTURE: usize = 440;
const NARROWEST_CAPTION: usize = 130;

/// A worksheet as a standalone SVG on white, with data in blue and keys in amber.
pub fn svg_worksheet(sheet: &Worksheet) -> String {
    let mut picture = Picture { sheet, edges: edges(sheet), body: String::new(), y: MARGIN };
    let room = (picture.right() - MARGIN).max(NARROWEST_PICTURE);
    picture.paragraph(
        &sheet.title.to_string(),
        room,
        TITLE,
        &format!(r#"fill="{INK}" font-weight="bold""#),
    );
    picture.y += PADDING;
    picture.table();
    picture.captions();
    picture.paragraph(&sheet.footnote().to_string(), room, SMALL, &format!(r#"fill="{QUIET}""#));
    picture.paragraph(MAKER, room, 10, &format!(r#"fill="{QUIET}""#));
    whole((room + 2 * MARGIN, picture.y + MARGIN), &sheet.title.to_string(), &picture.body)
}

/// The file round a picture's elements.
pub(super) fn whole((width, height): (usize, usize), title: &str, body: &str) -> String {
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" \
         width=\"{width}\" height=\"{height}\" role=\"img\" font-size=\"{BODY}\" \
         font-family=\"Helvetica, Arial, sans-serif\">\n<title>{}</title>\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"#ffffff\"/>\n{body}</svg>\n",
        escape(title),
    )
}

/// Where each column begins, and where the last one ends.
fn edges(sheet: &Worksheet) -> Vec<usize> {
    let column_width = |(at, column): (usize, &Column)| {
        let values = sheet.lines().filter_map(|term| term.values.get(at));
        let Symbol { letter, below, row, .. } = column.axis.symbol();
        let heading = width(&format!("{letter}{row}"), BODY) + width(&below, 11);
        values.map(|value| width(&value.show(), BODY)).fold(heading, usize::max) + PADDING
    };
    let mut widths = sheet.columns.iter().enumerate().map(column_width).collect_vec();
    let headed =
        sheet.groups().into_iter().map(|(columns, name)| (columns, width(&name, SMALL) + PADDING));
    let captioned = sheet.placed_captions().map(|(columns, text)| {
        (columns, (width(&text.plain(), SMALL) + PADDING).min(NARROWEST_CAPTION))
    });
    for (columns, least) in headed.chain(captioned) {
        let widths = &mut widths[columns];
        let extra = least.saturating_sub(widths.iter().sum()).div_ceil(widths.len());
        widths.iter_mut().for_each(|width| *width += extra);
    }
    let labels = sheet.lines().map(|term| width(&term.label().plain(), BODY)).max().unwrap_or(0);
    let steps = [MARGIN + labels + PADDING].into_iter().chain(widths);
    let add = |x: &mut usize, step| {
        *x += step;
        Some(*x)
    };
    steps.scan(0, add).collect()
}

struct Picture<'a> {
    sheet: &'a Worksheet,
    edges: Vec<usize>,
    body: String,
    /// The foot of what is drawn so far.
    y: usize,
}

impl Picture<'_> {
    fn right(&self) -> usize {
        self.edges[self.sheet.columns.len()]
    }

    fn text(&mut self, (x, y): (usize, usize), style: &str, markup: &str) {
        self.body += &format!("<text x=\"{x}\" y=\"{y}\" {style}>{markup}</text>\n");
    }

    fn centred(&mut self, (first, end): (usize, usize), y: usize, style: &str, markup: &str) {
        let x = (self.edges[first] + self.edges[end]) / 2;
        self.text((x, y), &format!(r#"text-anchor="middle" {style}"#), markup);
    }

    fn paragraph(&mut self, text: &str, room: usize, size: usize, style: &str) {
        for line in wrap(text, room, size) {
            self.y += size * 3 / 2;
            self.text((MARGIN, self.y), &format!(r#"font-size="{size}" {style}"#), &escape(&line));
        }
    }

    fn table(&mut self) {
        let (sheet, top) = (self.sheet, self.y);
        for (columns, name) in sheet.groups() {
            let style = format!(r#"font-size="{SMALL}" fill="{QUIET}""#);
            self.centred((columns.start, columns.end), top + SMALL, &style, &name);
        }
        self.y += SMALL + 3;
        for (at, column) in sheet.columns.iter().enumerate() {
            let style = format!(r#"fill="{}""#, colours(column).0);
            self.centred((at, at + 1), self.y + BASELINE, &style, &symbol(column.axis, ""));
        }
        self.y += ROW;
        sheet.terms.iter().for_each(|term| self.row(term, false));
        if let Some(total) = &sheet.total {
            let (y, right) = (self.y, self.right());
            self.row(total, true);
            self.body += &format!(
                "<path d=\"M{MARGIN} {y}H{right}\" stroke=\"{INK}\" stroke-width=\"1.5\"/>\n"
            );
        }
        sheet.wanted.iter().for_each(|term| self.row(term, false));
        for (at, column) in sheet.columns.iter().enumerate() {
            let style = match sheet.starts_group(at) {
                true => "",
                false if column.follows_gap => r#" stroke-width="2" stroke-dasharray="2 3""#,
                false => continue,
            };
            let (x, y) = (self.edges[at], self.y);
            self.body += &format!("<path d=\"M{x} {top}V{y}\" stroke=\"{RULE}\"{style}/>\n");
        }
    }

    fn row(&mut self, term: &Term, is_total: bool) {
        let (y, weight) = (self.y, if is_total { r#" font-weight="bold""# } else { "" });
        let name = match term.axis {
            Some(axis) if term.words.is_empty() => symbol(axis, ""),
            Some(axis) => symbol(axis, &format!(" ({})", term.words)),
            None => escape(&term.words.to_string()),
        };
        let style = format!(r#"text-anchor="end" fill="{INK}"{weight}"#);
        let label = [&term.sign, &term.multiple, &name]
            .into_iter()
            .filter(|part| !part.is_empty())
            .join(" ");
        self.text((self.edges[0] - PADDING, y + BASELINE), &style, &label);
        for (at, (&value, column)) in term.values.iter().zip(&self.sheet.columns).enumerate() {
            let mark = if is_total { column.mark } else { Mark::Plain };
            let (ink, wash) = if mark == Mark::Fault { FAULT } else { colours(column) };
            if mark != Mark::Plain {
                let (x, width) = (self.edges[at], self.edges[at + 1] - self.edges[at]);
                self.body += &format!(
                    "<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{ROW}\" fill=\"{wash}\"/>\n"
                );
            }
            // A fault must show in a grey print too.
            let line = if mark == Mark::Fault { r#" text-decoration="underline""# } else { "" };
            let text = if value == 0.into() && !is_total { "·".into() } else { value.show() };
            let style = format!(r#"fill="{ink}"{weight}{line}"#);
            self.centred((at, at + 1), y + BASELINE, &style, &text);
        }
        self.y += ROW;
    }

    fn captions(&mut self) {
        let (sheet, top) = (self.sheet, self.y);
        for (columns, text) in sheet.placed_captions() {
            let room = self.edges[columns.end] - self.edges[columns.start] - PADDING;
            let ink = colours(&sheet.columns[columns.start]).0;
            let style = format!(r#"font-size="{SMALL}" fill="{ink}""#);
            for (line, text) in (1..).zip(wrap(&text.to_string(), room, SMALL)) {
                let y = top + line * (SMALL + 5);
                self.centred((columns.start, columns.end), y, &style, &escape(&text));
                self.y = self.y.max(y);
            }
        }
        self.y += 4;
    }
}

fn colours(column: &Column) -> (&'static str, &'static str) {
    if column.axis.is_key() { KEY } else { DATA }
}

/// The subscript is lowered with `dy`, because Firefox and Word ignore `baseline-shift`.
fn symbol(axis: Axis, remark: &str) -> String {
    let Symbol { letter, below: index, row, .. } = axis.symbol();
    let mut markup = format!(
        r#"<tspan font-family="Times New Roman, Times, serif" font-style="italic" font-size="17">{letter}</tspan>"#
    );
    let rest = row + &escape(remark);
    if index.is_empty() {
        return markup + &rest;
    }
    markup += &format!(r#"<tspan dy="4" font-size="11">{index}</tspan>"#);
    markup.extend((!rest.is_empty()).then(|| format!(r#"<tspan dy="-4">{rest}</tspan>"#)));
    markup
}

/// An upper estimate, since the viewer chooses the font.
pub(super) fn width(text: &str, size: usize) -> usize {
    (text.chars().map(hundredths).sum::<usize>() * size).div_ceil(100)
}

/// A letter's width, in hundredths of the font's size.
fn hundredths(letter: char) -> usize {
    match letter {
        ' ' | ',' | '.' | '/' | '(' | ')' | '[' | ']' | 'f' | 'i' | 'j' | 'l' | 'r' | 't' => 42,
        'm' | 'w' | 'M' | 'W' | '@' | '%' => 110,
        '0'..='9' | 'a'..='z' => 68,
        '!'..='~' | '−' | '≡' | 'Σ' => 85,
        _ => 130,
    }
}

/// Lines that fit. A word is broken only if it is longer than a line.
pub(super) fn wrap(text: &str, room: usize, size: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if width(&format!("{line} {word}"), size) <= room => line.push(' '),
            _ => lines.push(String::new()),
        }
        for letter in word.chars() {
            match lines.last_mut() {
                Some(line) if width(&format!("{line}{letter}"), size) <= room => line.push(letter),
                _ => lines.push(letter.into()),
            }
        }
    }
    lines
}

/// XML has no spelling for most control characters, and a change of direction would garble the line.
pub(super) fn escape(text: &str) -> String {
    let letters = text.chars().map(|letter| match letter {
        '&' => "&amp;".into(),
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        '"' => "&quot;".into(),
        _ if letter.is_whitespace() => " ".into(),
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}' => "�".into(),
        _ if letter.is_control() => "�".into(),
        _ => String::from(letter),
    });
    letters.collect()
}
