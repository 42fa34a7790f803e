//! A sweep as a grid of marks, and as CSV.

use hsa_core::Verdict;
use hsa_core::problem::{Cell, Sweep};
use itertools::Itertools;

/// The heading and the rows, each with its label first. The last parameter runs across.
pub(super) fn table(
    sweep: &Sweep,
    name: impl Fn(&str) -> String,
    mark: impl Fn(&Cell) -> &'static str,
) -> Vec<Vec<String>> {
    let label = |at: usize, (own, value): &(String, i64)| {
        if at == 0 { format!("{} = {value}", name(own)) } else { value.to_string() }
    };
    let across = sweep.ranges.last().map_or(1, |(_, range)| range.clone().count());
    let heading = sweep
        .cells
        .iter()
        .take(across)
        .enumerate()
        .filter_map(|(at, cell)| Some(label(at, cell.set.last()?)));
    let rows = sweep.cells.chunks(across).enumerate().map(|(at, cells)| {
        let own = if let [down, _] = &cells[0].set[..] { label(at, down) } else { String::new() };
        [own].into_iter().chain(cells.iter().map(|cell| mark(cell).into())).collect()
    });
    [[String::new()].into_iter().chain(heading).collect()].into_iter().chain(rows).collect()
}

/// One of these marks: for a cell that holds, fails, is unrefuted or is blank.
pub(super) fn mark(
    cell: &Cell,
    [holds, fails, unrefuted, blank]: [&'static str; 4],
) -> &'static str {
    match cell.verdict {
        Ok(Verdict::Proved) => holds,
        Ok(Verdict::Unrefuted) => unrefuted,
        Ok(_) => fails,
        Err(_) => blank,
    }
}

/// What each mark that is used stands for.
pub(super) fn legend(sweep: &Sweep, marks: [&'static str; 4]) -> String {
    let words = ["every claim holds", "a claim fails", "time ran out", ""];
    let is_used =
        |own: &str| sweep.cells.iter().any(|cell| cell.verdict.is_ok() && mark(cell, marks) == own);
    marks
        .into_iter()
        .zip(words)
        .filter(|(own, _)| is_used(own))
        .map(|(own, words)| format!("{own} {words}"))
        .join("; ")
}

/// Plain text, in aligned columns.
pub fn sweep_grid(sweep: &Sweep) -> String {
    const MARKS: [&str; 4] = ["✓", "✗", "?", "·"];
    let rows = table(sweep, str::to_string, |cell| mark(cell, MARKS));
    let width = |at: usize| rows.iter().map(|row| row[at].chars().count()).max().unwrap_or(0);
    let widths = (0..rows[0].len()).map(width).collect_vec();
    let lines = rows.iter().map(|row| {
        row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:>width$}")).join("  ")
    });
    lines.chain([String::new(), legend(sweep, MARKS)]).chain(sweep.remarks()).join("\n") + "\n"
}

/// A row for each cell, with its parameters, its verdict and the cause of a blank one. No field
/// starts as a formula does: a name has only letters, and a cause starts with its line.
pub fn csv_sweep(sweep: &Sweep) -> String {
    let names =
        sweep.ranges.iter().map(|(name, _)| name.clone()).chain(["verdict".into(), "cause".into()]);
    let rows = sweep.cells.iter().map(|cell| {
        let cause = cell.verdict.as_ref().err().map(ToString::to_string).unwrap_or_default();
        cell.set
            .iter()
            .map(|(_, value)| value.to_string())
            .chain([cell.word().into(), cause])
            .collect()
    });
    super::spreadsheet::written(&[names.collect()].into_iter().chain(rows).collect_vec())
}
