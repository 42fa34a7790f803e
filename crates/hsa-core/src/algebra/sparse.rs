//! Elimination of sparse rows, which can be taken back from the end.

use super::{Field, rows::add_sparse};
use std::borrow::Cow;

/// The columns that are not 0, in ascending order, each with its entry.
pub(crate) type SparseRow = [(u32, u32)];

/// Independent rows, no two of which start in the same column. That is all that a rank needs, so a
/// row is reduced only until it has a first column of its own, and most are kept as they came.
pub(crate) struct SparseEchelon<'a> {
    field: Field,
    /// Each row, with minus the inverse of its first entry, or 0 until that is needed.
    rows: Vec<(Cow<'a, SparseRow>, u32)>,
    /// For each column, the row that starts there, counting from 1.
    owners: Vec<u32>,
    /// All 0 between insertions.
    spare: Vec<u32>,
    room: usize,
}

/// A row that is borrowed takes room only for its place.
fn room_of((row, _): &(Cow<SparseRow>, u32)) -> usize {
    if let Cow::Owned(entries) = row { 8 + entries.len() } else { 8 }
}

impl<'a> SparseEchelon<'a> {
    pub(crate) fn new(field: Field, width: usize) -> Self {
        Self { field, rows: Vec::new(), owners: vec![0; width], spare: vec![0; width], room: width }
    }

    pub(crate) fn rank(&self) -> usize {
        self.rows.len()
    }

    /// Its memory, in entries.
    pub(crate) fn room(&self) -> usize {
        self.room
    }

    /// Goes back to when it had this rank.
    pub(crate) fn truncate(&mut self, rank: usize) {
        for kept in self.rows.drain(rank..) {
            self.owners[kept.0[0].0 as usize] = 0;
            self.room -= room_of(&kept);
        }
    }

    /// Adds a row, and gives the number of entries that this went through.
    pub(crate) fn insert(&mut self, row: Cow<'a, SparseRow>) -> usize {
        let (row, work) = match row.first() {
            Some(&(first, _)) if self.owners[first as usize] != 0 => self.reduced(&row),
            _ => (row, 1),
        };
        if let Some(&(first, _)) = row.first() {
            let kept = (row, 0);
            self.room += room_of(&kept);
            self.rows.push(kept);
            self.owners[first as usize] = self.rows.len() as u32;
        }
        work
    }

    fn reduced(&mut self, row: &SparseRow) -> (Cow<'a, SparseRow>, usize) {
        let (field, spare) = (self.field, &mut self.spare);
        let end_of = |row: &SparseRow| row.last().map_or(0, |&(last, _)| last as usize + 1);
        row.iter().for_each(|&(column, entry)| spare[column as usize] = entry);
        let (start, mut end, mut work) = (row[0].0 as usize, end_of(row), 0);
        let mut column = start;
        while let Some(zeros) = spare[column..end].iter().position(|&entry| entry != 0) {
            column += zeros;
            let Some(owner) = self.owners[column].checked_sub(1) else { break };
            let (basis, factor) = &mut self.rows[owner as usize];
            if basis.len() == 1 {
                spare[column] = 0;
                continue;
            }
            if *factor == 0 {
                *factor = field.neg(field.inv(basis[0].1));
            }
            let factor = field.mul(spare[column], *factor);
            add_sparse(field, spare, factor, basis);
            (end, work) = (end.max(end_of(basis)), work + basis.len());
        }
        let rest = &mut spare[column..end];
        let mut entries = Vec::with_capacity(rest.iter().filter(|&&entry| entry != 0).count());
        entries
            .extend((column as u32..).zip(rest.iter().copied()).filter(|&(_, entry)| entry != 0));
        rest.fill(0);
        (entries.into(), work + end - start)
    }
}
