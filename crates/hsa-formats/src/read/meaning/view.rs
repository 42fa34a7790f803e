//! A sheet seen with its users as rows, whichever way round it was written.

use crate::read::cells::sheet::Sheet;
use crate::read::vocabulary::labels::Heading;

#[derive(Clone, Copy)]
pub(super) struct View<'a> {
    sheet: &'a Sheet,
    /// The sheet's first row after the titles.
    top: usize,
    pub is_transposed: bool,
    /// Whether the labels of a transposed table are in its last column, and not its first.
    labels_last: bool,
    pub height: usize,
    pub width: usize,
}

impl<'a> View<'a> {
    pub fn new(sheet: &'a Sheet, top: usize, is_transposed: bool) -> Self {
        let rows = top..sheet.rows.len();
        let (down, across) = (rows.len(), rows.map(|row| sheet.row_width(row)).max().unwrap_or(0));
        let (height, width) = if is_transposed { (across, down) } else { (down, across) };
        let heads = |column| Heading::of(sheet.get(top, column)) == Some(Heading::Dataset);
        let labels_last = is_transposed && across > 1 && heads(across - 1);
        Self { sheet, top, is_transposed, labels_last, height, width }
    }

    /// The line and the words over the labels and the lists, if the first row is not the file's own.
    pub fn headings(self) -> Option<(usize, [&'a str; 2])> {
        self.sheet
            .headings
            .as_ref()
            .map(|(line, words)| (*line, words.each_ref().map(String::as_str)))
    }

    pub fn transposed(self) -> Self {
        Self::new(self.sheet, self.top, !self.is_transposed)
    }

    fn in_sheet(&self, row: usize, column: usize) -> (usize, usize) {
        if self.is_transposed {
            (self.top + column, self.across(row))
        } else {
            (self.top + row, column)
        }
    }

    /// The sheet's column for a row of a transposed view.
    fn across(&self, row: usize) -> usize {
        if self.labels_last && row < self.height {
            row.checked_sub(1).unwrap_or(self.height - 1)
        } else {
            row
        }
    }

    pub fn get(&self, row: usize, column: usize) -> &'a str {
        let (row, column) = self.in_sheet(row, column);
        self.sheet.get(row, column)
    }

    /// A row's cells up to the last filled one, in a view that is not transposed.
    pub fn cells(self, row: usize) -> impl Iterator<Item = &'a str> + Clone {
        self.sheet.cells(self.top + row)
    }

    pub fn row(self, row: usize) -> impl Iterator<Item = &'a str> + Clone {
        (0..self.width).map(move |column| self.get(row, column))
    }

    pub fn first_filled(&self, row: usize) -> &'a str {
        self.row(row).find(|cell| !cell.is_empty()).unwrap_or("")
    }

    /// Whether the line ends before this cell, and does not just leave it empty.
    pub fn is_missing(&self, row: usize, column: usize) -> bool {
        let (row, column) = self.in_sheet(row, column);
        row < self.sheet.rows.len() && column >= self.sheet.written(row)
    }

    pub fn follows_gap(&self, row: usize) -> bool {
        !self.is_transposed && self.sheet.rows[self.top + row].follows_gap
    }

    /// It is 0 for a row that the file does not have.
    pub fn line(&self, row: usize) -> usize {
        self.sheet.rows.get(self.top + row).map_or(0, |row| row.line as usize)
    }

    fn place(&self, at: usize, is_column: bool) -> (&'static str, usize) {
        if is_column == self.is_transposed {
            ("line", self.line(at))
        } else {
            ("column", self.across(at) + 1)
        }
    }

    /// "line 3", as the file has it.
    pub fn row_place(&self, row: usize) -> String {
        let (noun, number) = self.place(row, false);
        format!("{noun} {number}")
    }

    pub fn column_place(&self, column: usize) -> String {
        let (noun, number) = self.place(column, true);
        format!("{noun} {number}")
    }

    /// "lines 2 and 3".
    pub fn two_places(&self, first: usize, second: usize, are_columns: bool) -> String {
        let (noun, first) = self.place(first, are_columns);
        format!("{noun}s {first} and {}", self.place(second, are_columns).1)
    }

    /// "line 3, column D1". The column goes by its number if it has no label.
    pub fn cell_place(&self, row: usize, column: usize, label: &str) -> String {
        let (down, across) =
            if self.is_transposed { (column, self.across(row)) } else { (row, column) };
        match label {
            "" => format!("line {}, column {}", self.line(down), across + 1),
            _ => format!("line {}, column {label:.40}", self.line(down)),
        }
    }
}
