//! Tables, whole or in blocks that fit a page.

use super::text;
use itertools::Itertools;
use std::ops::Range;

/// In points: A4 less the document's margins, with a little to spare.
const LINE_WIDTH: f64 = 475.0;
/// Twice the document's `\tabcolsep`, and a rule.
const PADDING: f64 = 8.4;
/// Two blocks of this many rows fit a page.
const BLOCK_ROWS: usize = 22;

/// LaTeX, and an upper estimate of its width in points.
#[derive(Clone)]
pub struct Cell {
    pub source: String,
    pub width: f64,
}

impl Cell {
    pub fn text(text: impl ToString) -> Self {
        let text = text.to_string();
        Self { source: text::escape(&text), width: text::width(&text) }
    }

    /// A formula that is about as wide as so many digits.
    pub fn math(formula: &str, digits: usize) -> Self {
        Self { source: format!("${formula}$"), width: 4.7 * digits as f64 }
    }
}

/// A table whose first row and first columns name the rest, and so recur in each block.
pub struct Grid {
    pub rows: Vec<Vec<Cell>>,
    /// How many columns are names.
    pub stub: usize,
    /// `c` or `r`, for the other columns.
    pub align: char,
    /// The rows, and the columns, that have a rule before them. Both ascend.
    pub row_rules: Vec<usize>,
    pub column_rules: Vec<usize>,
}

impl Grid {
    pub fn new(stub: usize, rows: Vec<Vec<Cell>>) -> Self {
        Self { rows, stub, align: 'c', row_rules: Vec::new(), column_rules: Vec::new() }
    }

    pub fn whole(&self) -> String {
        self.tabular(1..self.rows.len(), self.stub..self.rows[0].len())
    }

    pub fn fits_the_line(&self) -> bool {
        self.column_blocks().len() == 1
    }

    /// One paragraph for each block, left to right and then down.
    pub fn blocks(&self) -> String {
        let (height, columns) = (self.rows.len(), self.column_blocks());
        let rows = (1..height).step_by(BLOCK_ROWS).map(|top| top..height.min(top + BLOCK_ROWS));
        let blocks = rows.cartesian_product(columns).map(|(rows, columns)| {
            format!("{{\\small\n{}\\par}}\n\n", self.tabular(rows, columns))
        });
        blocks.collect()
    }

    fn column_blocks(&self) -> Vec<Range<usize>> {
        let width = |column: usize| {
            self.rows.iter().map(|row| row[column].width).fold(0.0, f64::max) + PADDING
        };
        let room = LINE_WIDTH - (0..self.stub).map(width).sum::<f64>();
        let (mut blocks, mut first, mut used) = (Vec::new(), self.stub, 0.0);
        for column in self.stub..self.rows[0].len() {
            if used + width(column) > room && column > first {
                blocks.push(first..column);
                (first, used) = (column, 0.0);
            }
            used += width(column);
        }
        blocks.push(first..self.rows[0].len());
        blocks
    }

    fn tabular(&self, rows: Range<usize>, columns: Range<usize>) -> String {
        let ruled = |rules: &[usize], range: &Range<usize>, at: usize| {
            at == range.start || rules.binary_search(&at).is_ok()
        };
        let mut layout = "l".repeat(self.stub);
        for column in columns.clone() {
            layout.extend(ruled(&self.column_rules, &columns, column).then_some('|'));
            layout.push(self.align);
        }
        let line = |row: &[Cell]| {
            let cells = row[..self.stub].iter().chain(&row[columns.clone()]);
            format!("{} \\\\\n", cells.map(|cell| &cell.source).join(" & "))
        };
        let mut out = format!("\\begin{{tabular}}{{{layout}}}\n\\hline\n{}", line(&self.rows[0]));
        for row in rows.clone() {
            out.extend(ruled(&self.row_rules, &rows, row).then_some("\\hline\n"));
            out += &line(&self.rows[row]);
        }
        out + "\\hline\n\\end{tabular}"
    }
}
