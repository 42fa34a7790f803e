//! A worksheet: a column sum with its headings and captions.

use super::grid::Cell;
use super::matrix::{entry, label};
use super::stamp;
use super::text::{self, set};
use hsa_core::design::Entry;
use hsa_core::explain::{Column, Mark};
use hsa_core::narrate::{Term, Worksheet};
use itertools::Itertools;

/// In points, between two columns.
const PADDING: f64 = 6.0;
/// A little more than the line, since the document shrinks a block to fit.
const WIDEST: f64 = 560.0;
const NARROWEST_CAPTION: f64 = 60.0;
const NARROWEST_TITLE: f64 = 240.0;
const SPACING: &str = r"\small\setlength{\tabcolsep}{3pt}\renewcommand{\arraystretch}{1.25}";

/// A worksheet to paste, with its title and footnote. It is one box, and needs no package.
pub fn latex_worksheet(sheet: &Worksheet) -> String {
    let width = (0.8 * widths(sheet).iter().sum::<f64>()).max(NARROWEST_TITLE);
    let words = |text: String| format!("\\parbox{{{width:.0}pt}}{{\\centering {text}}}");
    let title = words(format!("\\textbf{{{}}}", set(&sheet.title)));
    let rows = [title, tabular(sheet), words(set(&sheet.footnote()))].join(" \\\\[3pt]\n");
    format!("{}{{{SPACING}%\n\\begin{{tabular}}{{c}}\n{rows}\n\\end{{tabular}}}}\n", stamp())
}

/// The title and the footnote around the table.
pub fn figure(sheet: &Worksheet, table: &str) -> String {
    let footnote = Some(set(&sheet.footnote())).filter(|footnote| !footnote.is_empty());
    let footnote = footnote.map(|footnote| format!("\\nopagebreak\\smallskip\n{footnote}\\par\n"));
    format!(
        "\\begin{{center}}\n\\textbf{{{}}}\\par\\nopagebreak\\smallskip\n\
         {SPACING}\n{table}\\par\n{}\\end{{center}}\n",
        set(&sheet.title),
        footnote.unwrap_or_default(),
    )
}

/// Tables of about a line's width each, with the captions under the last columns of their kind.
pub fn blocks(sheet: &Worksheet) -> Vec<String> {
    let names = sheet.lines().map(|term| text::width(&term.label().plain())).fold(0.0, f64::max);
    let (total, room) = (widths(sheet).iter().sum::<f64>(), (WIDEST - names).max(WIDEST / 2.0));
    let size = sheet.columns.len().div_ceil(((total / room).ceil() as usize).max(1)).max(1);
    let block = |first: usize| {
        let (mut part, end) = (sheet.clone(), sheet.columns.len().min(first + size));
        part.columns = sheet.columns[first..end].to_vec();
        for term in part.terms.iter_mut().chain(&mut part.total).chain(&mut part.wanted) {
            term.values = term.values.iter().take(end).skip(first).copied().collect();
        }
        match sheet.columns.get(end).map(|column| column.axis.is_key()) {
            Some(false) => part.captions[0] = "".into(),
            Some(true) => part.captions[1] = "".into(),
            None => {}
        }
        tabular(&part)
    };
    (0..sheet.columns.len().max(1)).step_by(size).map(block).collect()
}

fn tabular(sheet: &Worksheet) -> String {
    let rule =
        |at: usize| if at < sheet.columns.len() && sheet.starts_group(at) { "|" } else { "" };
    let layout = (0..sheet.columns.len()).map(|at| format!("{}c", rule(at))).join("");
    let groups = sheet.groups().into_iter().map(|(columns, name)| {
        format!("\\multicolumn{{{}}}{{c{}}}{{{name}}}", columns.len(), rule(columns.end))
    });
    let headings = sheet.columns.iter().map(|column| label(&column.axis).source);
    let mut out = format!("\\begin{{tabular}}{{r{layout}}}\n");
    out += &line("", groups);
    out += &line("", headings);
    out.extend(sheet.terms.iter().map(|term| row(sheet, term, false)));
    out.extend(sheet.total.iter().map(|term| format!("\\hline\n{}", row(sheet, term, true))));
    out.extend(sheet.wanted.iter().map(|term| row(sheet, term, false)));
    if sheet.placed_captions().any(|(_, text)| !text.is_empty()) {
        let widths = widths(sheet);
        let captions = sheet.placed_captions().map(|(columns, text)| {
            // The widths are upper estimates, and too wide a caption would stretch its last column.
            let room = (0.8 * widths[columns.clone()].iter().sum::<f64>()).max(NARROWEST_CAPTION);
            let plain = text.plain();
let words = plain.split_whitespace().map(|word| text::width(word).min(text::WIDEST_UNBROKEN));
            let room = words.fold(room, f64::max);
            format!(
                "\\multicolumn{{{}}}{{c}}{{\\parbox[t]{{{room:.0}pt}}{{\\centering\\footnotesize {}}}}}",
                columns.len(),
                set(text),
            )
        });
        out += &line("\\multicolumn{1}{r}{}", captions);
    }
    out + "\\end{tabular}"
}

fn widths(sheet: &Worksheet) -> Vec<f64> {
    let width = |(at, column): (usize, &Column)| {
        let values = sheet.lines().filter_map(|term| term.values.get(at));
        let widths = values.map(|&value| Cell::math("", entry(value).1).width);
        widths.fold(label(&column.axis).width, f64::max) + PADDING
    };
    sheet.columns.iter().enumerate().map(width).collect()
}

fn line(first: &str, cells: impl Iterator<Item = String>) -> String {
    format!("{} \\\\\n", [first.into()].into_iter().chain(cells).join(" & "))
}

fn row(sheet: &Worksheet, term: &Term, is_total: bool) -> String {
    let cell = |(&value, column): (&Entry, &Column)| {
        let number = format!("${}$", entry(value).0);
        match (is_total, column.mark) {
            (false, _) if value == 0.into() => "$\\cdot$".into(),
            (true, Mark::Point) => format!("{{\\boldmath{number}}}"),
            (true, Mark::Fault) => format!("\\underline{{\\boldmath{number}}}"),
            _ => number,
        }
    };
    // "and 3 more" has no values, but the rules run on through it.
    let cells = term.values.iter().zip(&sheet.columns).map(cell);
    line(&set(&term.label()), cells.pad_using(sheet.columns.len(), |_| String::new()))
}
