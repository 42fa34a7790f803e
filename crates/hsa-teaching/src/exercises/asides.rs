//! The asides: clock arithmetic, rank, and the size of the field.

use super::{build, exercise, pinned, pinned_rows, table_of};
use crate::board::Exercise;
use crate::figure::{Figure, Row};
use hsa_core::design::{KeyName, MatrixName, Protect};
use hsa_core::explain::StepKind::{RelaysSend, ServerDecodes};
use hsa_core::linear::Axis;

const HOURS: Option<i64> = Some(11);
const SMALL_FIELD: i64 = 5;

/// The keys that turn two gradients into the same message.
pub const ANY_GRADIENT: Exercise = Exercise {
    clock: HOURS,
    ..exercise(&["5", "8"], |board| {
        for gradient in [9, 6] {
            let terms = [("$W1$", gradient.into()), ("$N1$", board.gap())]
                .map(|(name, value)| (1.into(), (name.into(), vec![value])));
            let sum = Figure::sum(&format!("If the gradient is {gradient}"), &[], &terms, "$X1$");
            board.figures.push(sum.wanting(&[Some(3)], HOURS));
        }
        Some(())
    })
};

/// The mix of two masks that gives a third.
pub const DEPENDENT_ROW: Exercise = exercise(&["2", "−3"], |board| {
    let (columns, masks) =
        ([1, 2, 3].map(|key| Axis::Key(KeyName::Number(key))), [[1, 2, 0], [0, 1, 1], [2, 1, -3]]);
    let rows: [Row; 3] =
        [0, 1, 2].map(|at| (format!("$Z{}$", at + 1), masks[at].map(Into::into).into()));
    board.figures.push(Figure::matrix("Three masks", &columns, &rows));
    let sum = Figure::sum(
        "A mix of the first two",
        &columns,
        &board.weighted(rows[..2].to_vec()),
        "total",
    );
    board.figures.push(sum.wanting(&masks[2].map(Some), None));
    Some(())
});

/// The entry that makes a random 2 × 2 matrix singular.
pub const UNLUCKY_DRAW: Exercise = Exercise {
    clock: Some(SMALL_FIELD),
    ..exercise(&["3"], |board| {
        let rows: [Row; 2] = [
            ("$Y1$".into(), vec![1.into(), 2.into()]),
            ("$Y2$".into(), vec![4.into(), board.gap()]),
        ];
        // Both relays hold everything, so only a singular S1 stops the sum.
        let mut design = table_of(2, &[&[&[1], &[2]], &[&[1, 2]]]);
        (design.field, design.replication, design.protect) =
            (Some(SMALL_FIELD as u64), Some(1), Protect::None);
        design.pin(MatrixName::F, pinned([[1, 1], [1, 0]]));
        design.pin(MatrixName::S1, pinned_rows(&rows));
        let (columns, terms) =
            ([Axis::Sum(None), Axis::Virtual(None, 0)], rows.map(|row| (1.into(), row)));
        board.figures.push(
            Figure::sum("The rows of $S1$, added", &columns, &terms, "total")
                .wanting(&[Some(0); 2], Some(SMALL_FIELD)),
        );
        board.show_round(&build(&design)?, [RelaysSend, ServerDecodes], board.is_full())
    })
};
