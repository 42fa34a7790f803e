//! A sweep as a table.

use super::text::{escape, prose};
use crate::export::sweep::{legend, mark, table};
use hsa_core::problem::Sweep;
use itertools::Itertools;

const MARKS: [&str; 4] = ["$\\surd$", "$\\times$", "?", ""];

/// A `tabular` that needs no package, with its legend and its remarks under it.
pub fn latex_sweep(sweep: &Sweep) -> String {
    let rows =
        table(sweep, |name| format!("\\textit{{{}}}", escape(name)), |cell| mark(cell, MARKS));
    let mut lines = rows.iter().map(|row| format!("{} \\\\\n", row.join(" & ")));
    let (heading, columns) = (lines.next().unwrap_or_default(), "c".repeat(rows[0].len() - 1));
    let remarks = sweep.remarks().into_iter().map(|remark| prose(&remark));
    let legend = Some(legend(sweep, MARKS)).filter(|own| !own.is_empty()).map(|own| own + ".");
    format!(
        "{}\\begin{{tabular}}{{r|{columns}}}\n{heading}\\hline\n{}\\end{{tabular}}\n\n{}\n",
        super::stamp(),
        lines.join(""),
        legend.into_iter().chain(remarks).join("\n")
    )
}
