//! The exercises of the tour. Their numbers come from schemes that are built or written here.

mod asides;
mod coding;
mod cuts;
mod masking;

pub use asides::{ANY_GRADIENT, DEPENDENT_ROW, UNLUCKY_DRAW};
pub use coding::{BETRAYED_VALUE, CANCELLING_MASK, LATE_WORKER, VIRTUAL_ENTRY};
pub use cuts::{KEY_CHAIN, NARROWEST_CUT, SECRECY_ATTACK};
pub use masking::{COLLUSION, KEY_COLUMN, MENDED_LEAK, UNDONE_MIX};

use crate::board::{Board, Exercise, Item};
use crate::figure::{Figure, Number, Row};
use crate::picture::Picture;
use hsa_core::construct::{Plan, RowEquation, plain_equation};
use hsa_core::design::{Cluster, ClusterId, DatasetId, Design, Entry, MatrixName, Pinned, Protect};
use hsa_core::explain::{LabelledMatrix, StepKind};
use hsa_core::verify::{Share, Verification, Witness};
use hsa_core::{Scheme, Watch, linear::Axis};

const FIRST: ClusterId = ClusterId(0);

const fn exercise(answer: &'static [&'static str], fill: fn(&mut Board) -> Option<()>) -> Exercise {
    Exercise { start: &[], answer, clock: None, fill }
}

fn build(design: &Design) -> Option<Scheme> {
    Some(Scheme::build(&Plan::new(design).ok()??, 1))
}

fn written(text: &str) -> Option<Design> {
    Some(Design::from_equations(text, None, None).ok()?.0)
}

/// The same with no secrecy asked for, so that its round has no attack.
fn unguarded(text: &str) -> Option<Design> {
    let mut design = written(text)?;
    design.protect = Protect::None;
    Some(design)
}

/// A design from the datasets of each user of each cluster, which count from 1.
fn table_of(datasets: usize, clusters: &[&[&[usize]]]) -> Design {
    let held = |user: &&[usize]| user.iter().map(|number| DatasetId(number - 1)).collect();
    let clusters = clusters.iter().map(|users| Cluster::new(users.iter().map(held).collect()));
    let mut design = Design::new(datasets, clusters.collect());
    design.small_numbers = true;
    design
}

/// An empty gap counts as 0.
fn entry(number: Number) -> Entry {
    Entry::of_ratio(number.known().unwrap_or_default())
}

fn pinned<const N: usize>(rows: [[i64; N]; 2]) -> Pinned {
    Pinned(rows.iter().map(|row| row.map(Entry::from).into()).collect())
}

fn pinned_rows(rows: &[Row]) -> Pinned {
    Pinned(rows.iter().map(|row| row.1.iter().copied().map(entry).collect()).collect())
}

/// The design of chapters 3 to 5. Relay 2 lacks the first dataset, and the users' weights are not
/// those of the relays.
fn two_relays(protect: Protect) -> Design {
    let mut design = table_of(2, &[&[&[1], &[2]], &[&[2]]]);
    design.protect = protect;
    design.pin(MatrixName::S1, pinned([[1, 1], [1, 2]]));
    design.pin(MatrixName::S2(FIRST), pinned([[2, 1], [1, 1]]));
    design
}

/// The first required check that a scheme fails.
fn failure(scheme: &Scheme) -> Option<Witness> {
    let checks = Verification::new(scheme.linear(), Share::WHOLE, Watch::unlimited()).finish();
    checks.into_iter().filter(|check| check.required).find_map(|check| check.witness)
}

/// A row's symbol, as a template has it.
fn marked(scheme: &Scheme, axis: Axis) -> String {
    format!("${}$", axis.symbol_in(scheme.design()))
}

/// A matrix's columns and rows.
fn matrix(scheme: &Scheme, name: MatrixName) -> (Vec<Axis>, Vec<Row>) {
    let sheet = LabelledMatrix::of(scheme, name);
    let row = |(row, &axis): (usize, &Axis)| {
        let numbers = (0..sheet.columns.len())
            .map(|column| sheet.entry(scheme.field(), (row, column)).into());
        (marked(scheme, axis), numbers.collect())
    };
    let rows = sheet.rows.iter().enumerate().map(row).collect();
    (sheet.columns, rows)
}

impl Board {
    /// Shows a matrix, and gives its rows.
    fn show_matrix(&mut self, scheme: &Scheme, name: MatrixName, title: &str) -> Vec<Row> {
        let (columns, rows) = matrix(scheme, name);
        self.figures.push(Figure::matrix(title, &columns, &rows));
        rows
    }

    /// Writes out what each user sends.
    fn show_messages(&mut self, scheme: &Scheme) {
        for equation in
            RowEquation::all(scheme).into_iter().take(scheme.design().user_ids().count())
        {
            let terms = equation.terms.iter().map(|&(weight, axis)| (weight, marked(scheme, axis)));
            let equation = plain_equation(&marked(scheme, equation.head), terms);
            self.lines.push(vec![Item::Words(equation.replace('-', "−"))]);
        }
    }

    /// Gives each row a gap as its weight.
    fn weighted(&mut self, rows: impl IntoIterator<Item = Row>) -> Vec<(Number, Row)> {
        rows.into_iter().map(|row| (self.gap(), row)).collect()
    }

    /// Draws the second of two steps once `has_moved_on`, and until then the first.
    fn show_round(
        &mut self,
        scheme: &Scheme,
        steps: [StepKind; 2],
        has_moved_on: bool,
    ) -> Option<()> {
        self.picture = Some(Picture::round(scheme, steps[usize::from(has_moved_on)])?);
        Some(())
    }
}
