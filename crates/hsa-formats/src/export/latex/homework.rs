//! A sheet of homework, or of its answers.

use super::page::Page;
use super::text::set;
use hsa_core::narrate::{Block, Table};
use itertools::Itertools;

/// A document for pdfLaTeX.
pub fn latex_homework(sheet: &[Block]) -> String {
    let mut page = Page::begun();
    for block in sheet {
        match block {
            Block::Title(title) => {
                page.paragraph(format!("{{\\Large {}\\par}}", set(&title.as_str().into())))
            }
            Block::Paragraph(text) => page.paragraph(set(text)),
            Block::Numbered(number, text) => {
                page.paragraph(format!("\\medskip\\textbf{{{number}.}} {}", set(text)))
            }
            Block::Tables(tables) => page.paragraph(format!(
                "{{\\small\\lineskip=8pt\n{}\\par}}",
                tables.iter().map(table).join("\\quad\n")
            )),
            Block::Worksheets(sheets) => sheets.iter().for_each(|sheet| page.worksheet(sheet)),
        }
    }
    page.ended()
}

fn table(Table { title, rows }: &Table) -> String {
    let (width, mut lines) =
        (rows[0].len(), rows.iter().map(|row| row.iter().map(set).join(" & ") + " \\\\\n"));
    format!(
        "\\fit{{\\begin{{tabular}}[t]{{r|{}}}\n\\multicolumn{{{width}}}{{l}}{{\\textbf{{{}}}}} \\\\\n{}\\hline\n{}\\end{{tabular}}}}",
        "c".repeat(width - 1),
        set(title),
        lines.next().unwrap_or_default(),
        lines.join(""),
    )
}
