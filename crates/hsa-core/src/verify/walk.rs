//! The depth-first walk that finds every case whose rows are dependent.
//!
//! Choosing a member reduces the rows still to be chosen modulo its rows, and drops its pivot
//! columns. All cases below share that work, and the last pick only looks for a non-zero entry.
//!
//! # Invariants
//!
//! - `levels[d]` holds the rows of the tail modulo the base, the head and the first `d` picks. It is
//!   stored by columns, each `height` long, so row `r` of column `c` is at `c * height + r`.
//! - Only the first `width` columns of a level, and only the rows of members that can still be
//!   picked, are valid. The rest is left over from earlier branches and is never read.
//! - Each row is correct up to a non-zero factor, since rows are cross-multiplied. Ranks ignore it.
//! - A dependent pick passes `width` 0 down, so that every case below it is dependent too.
//! - Every member has at least one row. One that has none gets a zero row, so its cases are suspects.
//! - `chosen` is in ascending order.

use crate::algebra::rows::cross;
use crate::algebra::{Echelon, Field};
use crate::design::Group;
use std::ops::{ControlFlow, Range};

/// The rows that the cases of a check stack up.
pub(super) trait Rows {
    /// The rows that every stack starts with.
    fn base(&self) -> &Echelon;
    /// The rows that a member adds, as wide as the base's pivot columns.
    fn of(&self, member: usize) -> Vec<Vec<u32>>;
}

/// Is called with each dependent case, and may stop the walk.
pub(super) type Suspect<'a> = &'a mut dyn FnMut(&[usize]) -> ControlFlow<()>;

#[derive(Clone, Copy)]
struct Pick {
    /// One past the last member that leaves enough for the group's later picks.
    end: usize,
    /// Where the next group starts, if this is the last pick of its group.
    next_group: Option<usize>,
}

struct Walk<'a> {
    field: Field,
    picks: Vec<Pick>,
    /// The first member of the tail, and from it on the first row of each member.
    first: usize,
    starts: Vec<usize>,
    /// The rows at each depth, column after column, so that a row operation is one vector loop.
    levels: Vec<Vec<u32>>,
    spare: Vec<u32>,
    height: usize,
    chosen: Vec<usize>,
    visited: u64,
    suspect: Suspect<'a>,
}

/// Walks the cases that start with `head`, and counts them. `None` if the suspect stopped it.
pub(super) fn walk(
    field: Field,
    rows: &dyn Rows,
    head: Vec<usize>,
    tail: &[Group],
    suspect: Suspect,
) -> Option<u64> {
    let (Some(first), Some(last)) = (tail.first(), tail.last()) else {
        return Some(1);
    };
    let members = first.members.start..last.members.end;
    let (starts, columns) = reduced_tail(field, rows, &head, members.clone());
    let picks = tail.iter().flat_map(|group| {
        let end = group.members.end;
        (0..group.take)
            .rev()
            .map(move |later| Pick { end: end - later, next_group: (later == 0).then_some(end) })
    });
    let picks: Vec<Pick> = picks.collect();
    let (height, first) = (starts[members.len()], members.start);
    let mut levels = vec![vec![0; columns.len()]; picks.len() + 1];
    let (width, spare) = (columns.len() / height, vec![0; columns.len()]);
    levels[0] = columns;
    let mut walk = Walk {
        field,
        picks,
        first,
        starts,
        levels,
        spare,
        height,
        chosen: head,
        visited: 0,
        suspect,
    };
    walk.descend(0, first, width).is_continue().then_some(walk.visited)
}

/// The tail's rows modulo the base and the head, without the pivot columns. When the head is
/// already dependent no column is left, so every case below it is a suspect.
fn reduced_tail(
    field: Field,
    rows: &dyn Rows,
    head: &[usize],
    members: Range<usize>,
) -> (Vec<usize>, Vec<u32>) {
    let (base, mut own) = (rows.base(), Echelon::new(field, rows.base().width()));
    let mut free = vec![true; base.width()];
    for mut row in head.iter().flat_map(|&member| rows.of(member)) {
        base.reduce(&mut row);
        if own.insert(row).is_some() {
            free.fill(false);
        }
    }
    base.rows().iter().chain(own.rows()).for_each(|(pivot, _)| free[*pivot] = false);
    let (mut starts, mut tail) = (vec![0], Vec::new());
    for member in members {
        let own = rows.of(member);
        tail.extend(if own.is_empty() { vec![vec![0; base.width()]] } else { own });
        starts.push(tail.len());
    }
    for row in &mut tail {
        base.reduce(row);
        own.reduce(row);
    }
    let columns = (0..free.len()).filter(|&column| free[column]);
    (starts, columns.flat_map(|column| tail.iter().map(move |row| row[column])).collect())
}

impl Walk<'_> {
    fn start(&self, member: usize) -> usize {
        self.starts[member - self.first]
    }

    fn descend(&mut self, depth: usize, from: usize, width: usize) -> ControlFlow<()> {
        let pick = self.picks[depth];
        if depth + 1 == self.picks.len() {
            return self.finish(depth, from..pick.end, width);
        }
        for member in from..pick.end {
            let next = pick.next_group.unwrap_or(member + 1);
            let left = self.choose(depth, member, width, self.start(next)..self.height);
            self.chosen.push(member);
            self.descend(depth + 1, next, left.unwrap_or(0))?;
            self.chosen.pop();
        }
        ControlFlow::Continue(())
    }

    /// The last pick.
    #[inline]
    fn finish(&mut self, depth: usize, members: Range<usize>, width: usize) -> ControlFlow<()> {
        self.visited += members.len() as u64;
        let rows = self.start(members.start)..self.start(members.end);
        // The usual case: one row each, and none of them starts with zero.
        if width > 0
            && rows.len() == members.len()
            && self.levels[depth][rows].iter().all(|&entry| entry != 0)
        {
            return ControlFlow::Continue(());
        }
        self.finish_slowly(depth, members, width)
    }

    // Kept out of `finish`, which runs once for every few cases and must stay small.
    #[inline(never)]
    fn finish_slowly(
        &mut self,
        depth: usize,
        members: Range<usize>,
        width: usize,
    ) -> ControlFlow<()> {
        for member in members {
            let end = self.start(member + 1);
            if self.choose(depth, member, width, end..end).is_none() {
                self.chosen.push(member);
                (self.suspect)(&self.chosen)?;
                self.chosen.pop();
            }
        }
        ControlFlow::Continue(())
    }

    /// Writes the rows `keep`, modulo the member's rows, to the next level. Gives the width that
    /// is left, or `None` if the member's rows are dependent.
    #[inline]
    fn choose(
        &mut self,
        depth: usize,
        member: usize,
        width: usize,
        keep: Range<usize>,
    ) -> Option<usize> {
        let own = self.start(member)..self.start(member + 1);
        let (above, below) = self.levels.split_at_mut(depth + 1);
        for (done, row) in own.clone().enumerate() {
            let rows = if row + 1 == own.end { keep.clone() } else { row + 1..keep.end };
            if done > 0 {
                std::mem::swap(&mut self.spare, &mut below[0]);
            }
            let source = if done == 0 { &above[depth] } else { &self.spare };
            eliminate(
                self.field,
                self.height,
                &source[..(width - done) * self.height],
                row,
                rows,
                &mut below[0],
            )?;
        }
        Some(width - own.len())
    }
}

/// Clears the pivot column of `row` from `rows` by cross-multiplying, and leaves that column out.
#[inline]
fn eliminate(
    field: Field,
    height: usize,
    source: &[u32],
    row: usize,
    rows: Range<usize>,
    out: &mut [u32],
) -> Option<()> {
    let mut pivot = 0;
    while *source.get(pivot + row)? == 0 {
        pivot += height;
    }
    let (lead, pivot_column) = (source[pivot + row], &source[pivot..][rows.clone()]);
    let (mut column, mut written) = (0, 0);
    while column < source.len() {
        if column != pivot {
            let kept = (lead, &source[column..][rows.clone()]);
            cross(
                field,
                &mut out[written..][rows.clone()],
                kept,
                (field.neg(source[column + row]), pivot_column),
            );
            written += height;
        }
        column += height;
    }
    Some(())
}

#[cfg(test)]
mod tests;
