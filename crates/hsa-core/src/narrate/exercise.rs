//! Matrices and column sums with gaps to fill in. Every number is kept as a constant plus multiples
//! of the gaps, so the answers are solved for, and an attempt is worked out as far as it goes.

use crate::algebra::{Echelon, Field, Matrix};
use crate::design::Entry;
use itertools::Itertools;

const MOST_GAPS: usize = 2;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Number {
    constant: u32,
    gaps: [u32; MOST_GAPS],
    /// The gap that is typed in this place.
    home: Option<usize>,
}

impl From<u32> for Number {
    fn from(constant: u32) -> Self {
        Self { constant, ..Self::default() }
    }
}

/// What a line of a table is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineKind {
    /// A row of a matrix, or a term of a sum.
    Term,
    /// The sum of the terms.
    Total,
    /// What the total should be.
    Wanted,
    /// The total less what is wanted.
    LeftOver,
}

/// A line of a table.
#[derive(Clone, Debug, PartialEq)]
pub struct TableLine<T> {
    /// What it is.
    pub kind: LineKind,
    /// The weight of a term. The cells are already multiplied by it.
    pub weight: Option<T>,
    /// Its symbol, or a word.
    pub name: String,
    /// One for each column, or `None` where it says nothing.
    pub cells: Vec<Option<T>>,
}

/// A matrix, or a column sum.
#[derive(Clone, Debug, PartialEq)]
pub struct Table<T> {
    /// What it shows.
    pub title: String,
    /// The name of each column.
    pub columns: Vec<String>,
    /// Its lines, from the top.
    pub lines: Vec<TableLine<T>>,
}

/// A number of an attempt.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cell {
    /// As far as it is known: "2", "2 × ?" or "?".
    pub text: String,
    /// Its value, once every gap in it is filled.
    pub residue: Option<u32>,
    /// The gap that is typed here.
    pub gap: Option<usize>,
}

/// What has been typed, worked out.
#[derive(Clone, Debug, PartialEq)]
pub struct Attempt {
    /// For each gap, whether its number is right, or `None` while it holds no number.
    pub gaps: Vec<Option<bool>>,
    /// The tables, whose shapes are the same in every attempt.
    pub tables: Vec<Table<Cell>>,
}

/// Some tables, whose wanted totals fix the numbers in their gaps.
#[derive(Clone, Debug)]
pub struct Exercise {
    /// Who takes part: a name, and a few facts.
    pub parties: Vec<(String, Vec<String>)>,
    pub(super) field: Field,
    gaps: usize,
    tables: Vec<Table<Number>>,
}

pub(super) type Row = (String, Vec<Number>);

impl Exercise {
    pub(super) fn new(field: Field) -> Self {
        Self { parties: Vec::new(), field, gaps: 0, tables: Vec::new() }
    }

    pub(super) fn gap(&mut self) -> Number {
        let mut number = Number { home: Some(self.gaps), ..Number::default() };
        number.gaps[self.gaps] = 1;
        self.gaps += 1;
        number
    }

    fn plus(&self, a: Number, b: Number) -> Number {
        let gaps = std::array::from_fn(|gap| self.field.add(a.gaps[gap], b.gaps[gap]));
        Number { constant: self.field.add(a.constant, b.constant), gaps, home: None }
    }

    /// One of the two must be free of gaps.
    fn times(&self, a: Number, b: Number) -> Number {
        let (factor, other) =
            if a.gaps == [0; MOST_GAPS] { (a.constant, b) } else { (b.constant, a) };
        let times = |value: u32| self.field.mul(factor, value);
        Number { constant: times(other.constant), gaps: other.gaps.map(times), home: None }
    }

    /// Rows times weights, added up.
    pub(super) fn combine(&self, terms: &[(Number, Row)]) -> Vec<Number> {
        let column = |at: usize| {
            terms
                .iter()
                .fold(0.into(), |sum, (weight, row)| self.plus(sum, self.times(*weight, row.1[at])))
        };
        (0..terms[0].1.1.len()).map(column).collect()
    }

    pub(super) fn show_matrix(&mut self, title: &str, columns: &[String], rows: &[Row]) {
        let line = |(name, cells): &Row| TableLine {
            kind: LineKind::Term,
            weight: None,
            name: name.clone(),
            cells: cells.iter().copied().map(Some).collect(),
        };
        self.tables.push(Table {
            title: title.into(),
            columns: columns.into(),
            lines: rows.iter().map(line).collect(),
        });
    }

    /// Shows a sum, and asks that its total have the wanted values. A gap that no table has yet is
    /// typed here, so its term must have the weight 1.
    pub(super) fn show_sum(
        &mut self,
        title: &str,
        columns: &[String],
        terms: &[(Number, Row)],
        name: &str,
        wanted: &[Option<u32>],
    ) {
        let is_placed = |gap: usize| {
            let mut cells = self
                .tables
                .iter()
                .flat_map(|table| &table.lines)
                .flat_map(|line| &line.cells)
                .flatten();
            cells.any(|cell| cell.home == Some(gap))
        };
        let term = |(weight, (name, cells)): &(Number, Row)| {
            let product = |cell: &Number| Number {
                home: cell.home.filter(|&gap| !is_placed(gap)),
                ..self.times(*weight, *cell)
            };
            let cells = cells.iter().map(product).map(Some).collect();
            TableLine { kind: LineKind::Term, weight: Some(*weight), name: name.clone(), cells }
        };
        let line = |kind: LineKind, name: &str, cells: Vec<Option<Number>>| TableLine {
            kind,
            weight: None,
            name: name.into(),
            cells,
        };
        let (mut lines, total) = (terms.iter().map(term).collect_vec(), self.combine(terms));
        lines.push(line(LineKind::Total, name, total.iter().copied().map(Some).collect()));
        if wanted.iter().any(Option::is_some) {
            let left = total
                .iter()
                .zip(wanted)
                .map(|(&total, wanted)| Some(self.plus(total, self.field.neg((*wanted)?).into())));
            lines.push(line(
                LineKind::Wanted,
                "wanted",
                wanted.iter().map(|wanted| wanted.map(Number::from)).collect(),
            ));
            lines.push(line(LineKind::LeftOver, "left over", left.collect()));
        }
        self.tables.push(Table { title: title.into(), columns: columns.into(), lines });
    }

    /// The numbers for which nothing is left over.
    fn solution(&self) -> Vec<u32> {
        let lines = self
            .tables
            .iter()
            .flat_map(|table| &table.lines)
            .filter(|line| line.kind == LineKind::LeftOver);
        let goals = lines.flat_map(|line| &line.cells).flatten().collect_vec();
        let left = Matrix::from_rows(self.gaps, goals.iter().map(|goal| &goal.gaps[..self.gaps]));
        let right = Matrix::from_rows(1, goals.iter().map(|goal| [self.field.neg(goal.constant)]));
        Echelon::solve(self.field, &left, &right).rows().map(|row| row[0]).collect()
    }

    /// The right entry for each gap.
    pub fn answers(&self) -> Vec<String> {
        self.solution().into_iter().map(|value| self.show(value)).collect()
    }

    /// The hours of the clock, if the field is small enough to be counted round as one.
    pub fn clock(&self) -> Option<u32> {
        (self.field != Field::largest()).then_some(self.field.order())
    }

    fn show(&self, value: u32) -> String {
        if self.clock().is_some() {
            value.to_string()
        } else {
            Entry::of_residue(self.field, value, true).show()
        }
    }

    /// Works the tables out with what is typed in each gap.
    pub fn attempt(&self, typed: &[String]) -> Attempt {
        let read = |gap: usize| typed.get(gap)?.parse::<Entry>().ok()?.residue(self.field);
        let values = (0..self.gaps).map(read).collect_vec();
        let gaps =
            values.iter().zip(self.solution()).map(|(value, answer)| Some((*value)? == answer));
        Attempt {
            gaps: gaps.collect(),
            tables: self.tables.iter().map(|table| self.worked(table, &values)).collect(),
        }
    }

    fn worked(&self, table: &Table<Number>, values: &[Option<u32>]) -> Table<Cell> {
        let mut lines: Vec<TableLine<Cell>> = Vec::new();
        for line in &table.lines {
            let cell = |(column, number): (usize, &Option<Number>)| {
                let cell = self.cell((*number)?, values);
                let above: Option<u64> = lines
                    .iter()
                    .map(|line| line.cells[column].as_ref()?.residue.map(u64::from))
                    .sum();
                match (line.kind, cell.residue) {
                    (LineKind::LeftOver, None | Some(0)) => None,
                    (LineKind::Total, None) => Some(Cell { text: "?".into(), ..cell }),
                    (LineKind::Total, Some(total))
                        if self.clock().is_some() && above > Some(total.into()) =>
                    {
                        Some(Cell { text: format!("{} ≡ {total}", above?), ..cell })
                    }
                    _ => Some(cell),
                }
            };
            let cells = line.cells.iter().enumerate().map(cell).collect();
            let weight = line.weight.map(|weight| self.cell(weight, values));
            lines.push(TableLine { kind: line.kind, weight, name: line.name.clone(), cells });
        }
        Table { title: table.title.clone(), columns: table.columns.clone(), lines }
    }

    fn cell(&self, number: Number, values: &[Option<u32>]) -> Cell {
        let (mut known, mut open) = (number.constant, Vec::new());
        for (&multiple, value) in
            number.gaps.iter().zip(values).filter(|(multiple, _)| **multiple != 0)
        {
            match value {
                Some(value) => known = self.field.add(known, self.field.mul(multiple, *value)),
                None => open.push(multiple),
            }
        }
        let text = match (&open[..], known) {
            ([], _) => self.show(known),
            ([multiple], 0) => format!("{} × ?", self.show(*multiple)),
            _ => "?".into(),
        };
        Cell { text, residue: open.is_empty().then_some(known), gap: number.home }
    }
}
