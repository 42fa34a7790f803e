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
            Block::Tables(tables) => {
                let boxes = tables.iter().map(table).join("\\quad\n");
                page.paragraph(format!("{{\\small\\lineskip=8pt\n{boxes}\\par}}"));
            }
            Block::Worksheet(sheet) => page.worksheet(sheet),
        }
    }
    page.ended()
}

fn table(Table { title, rows, blanks }: &Table) -> String {
    let line = |row: usize| {
        let cell = |column: usize| match blanks.contains(&(row, column)) {
            true => format!("\\fbox{{\\textit{{{}}}}}", set(&rows[row][column])),
            false => set(&rows[row][column]),
        };
        (0..rows[row].len()).map(cell).join(" & ") + " \\\\\n"
    };
    let (columns, body) = ("c".repeat(rows[0].len() - 1), (1..rows.len()).map(line).join(""));
    let grid =
        format!("\\begin{{tabular}}{{r|{columns}}}\n{}\\hline\n{body}\\end{{tabular}}", line(0));
    format!(
        "\\fit{{\\begin{{tabular}}[t]{{l}}\n\\textbf{{{}}} \\\\\n{grid}\n\\end{{tabular}}}}",
        set(title)
    )
}
