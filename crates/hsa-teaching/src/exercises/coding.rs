//! Chapters 1 to 3: a gradient, a late worker, a mask, and an entry of F.

use super::{build, entry, exercise, failure, matrix, pinned_rows, two_relays, unguarded, written};
use crate::board::{Exercise, Item};
use crate::figure::{Figure, Number};
use hsa_core::design::{ClusterId, MatrixName, Protect};
use hsa_core::explain::StepKind::{Collude, RelaysSend, ServerDecodes, UsersSend};
use itertools::Itertools;
use num_traits::Zero;

/// The private value that a gradient gives away.
pub const BETRAYED_VALUE: Exercise = exercise(&["82"], |board| {
    let scheme = build(&written("X(1,1) = W1, X(1,2) = W2, X(2,1) = W3, X(2,2) = W4")?)?;
    let terms = [(1, "the patient's age", board.gap()), (-1, "the guess, 70", 70.into())]
        .map(|(sign, name, value)| (sign.into(), (name.into(), vec![value])));
    board
        .figures
        .push(Figure::sum("What relay 1 sees", &[], &terms, "$W1$").wanting(&[Some(12)], None));
    board.show_round(&scheme, [UsersSend, Collude], board.holds())
});

/// The weights that give the sum from two of three workers.
pub const LATE_WORKER: Exercise = exercise(&["2", "−1"], |board| {
    let mut design = unguarded("X1 = W1/2 + W2, X2 = W2 - W3, X3 = W1/2 + W3")?;
    design.scenario.straggling_relays = vec![ClusterId(2)];
    let scheme = build(&design)?;
    board.show_messages(&scheme);
    let terms = board.weighted((0..2).flat_map(|u| matrix(&scheme, MatrixName::X(ClusterId(u))).1));
    let sum = Figure::sum("The server adds", &matrix(&scheme, MatrixName::Y).0, &terms, "total");
    let sum = sum.wanting(&[Some(1); 3], None);
    board.show_round(&scheme, [RelaysSend, ServerDecodes], board.is_full())?;
    if board.is_full() && sum.is_off() {
        board.picture.as_mut()?.spoil(&sum.lines[terms.len()])?;
    }
    board.figures.push(sum);
    Some(())
});

/// The multiple of a key that cancels it.
pub const CANCELLING_MASK: Exercise = exercise(&["−1"], |board| {
    let gap = board.gap();
    let scheme = build(&unguarded(&format!("X1 = W1 + N1, X2 = W2 + ({}) N1", entry(gap)))?)?;
    let [(columns, first), (_, mut second)] =
        [0, 1].map(|u| matrix(&scheme, MatrixName::X(ClusterId(u))));
    second[0].1[2] = gap;
    let terms = first.into_iter().chain(second).map(|row| (1.into(), row)).collect_vec();
    board.figures.push(
        Figure::sum("The server adds", &columns, &terms, "total")
            .wanting(&[1, 1, 0].map(Some), None),
    );
    board.show_round(&scheme, [RelaysSend, ServerDecodes], board.is_full())
});

/// The equation for the one entry of a 2 × 2 F that must be solved for, and its solution.
pub const VIRTUAL_ENTRY: Exercise = exercise(&["1", "2", "0", "−1/2"], |board| {
    let mut design = two_relays(Protect::None);
    let solved = build(&design)?;
    let mixer = board.show_matrix(&solved, MatrixName::S1, "$S1$, the weights");
    let (equation, unknown) = ([(); 3].map(|()| board.gap()), board.gap());
    let (columns, mut rows) = matrix(&solved, MatrixName::F);
    rows[1].1[0] = Number { home: None, ..unknown };
    let mut figure = Figure::matrix("$F$, the rows to mix", &columns, &rows);
    figure.lines[1][0].as_mut()?.text = "x".into();
    board.figures.push(figure);
    let words = |text: &str| Item::Words(text.into());
    board.lines.push(vec![
        Item::Gap(0, "Weight of Σ"),
        words("× 1 +"),
        Item::Gap(1, "Weight of V1"),
        words("× x ="),
        Item::Gap(2, "Right side"),
    ]);
    board.lines.push(vec![words("so x ="), Item::Gap(3, "x")]);
    // Any multiple of the equation will do.
    let [top, lower] = [0, 1].map(|at| mixer[1].1[at].known().unwrap_or_default());
    let is_set_up = match equation.map(Number::known) {
        [Some(a), Some(b), Some(c)] => Some(!b.is_zero() && a * lower == b * top && c.is_zero()),
        _ => None,
    };
    board.mark_together(0..3, is_set_up);
    if is_set_up == Some(false) {
        board.object("Not yet. Which message must have no W1, and how is it mixed?");
    }
    if unknown.known().is_none() {
        return board.show_round(&solved, [UsersSend; 2], false);
    }
    design.pin(MatrixName::F, pinned_rows(&rows));
    let scheme = build(&design)?;
    if failure(&scheme).is_some() {
        board.object("With that x, a relay must send a dataset that it lacks.");
    }
    board.show_round(&scheme, [RelaysSend, ServerDecodes], board.holds())
});
