//! Chapters 4 to 6: the keys' column, a cluster, a leak to mend, and a colluder.

use super::{FIRST, build, exercise, failure, matrix, pinned, pinned_rows, two_relays, written};
use crate::board::{Exercise, Item};
use crate::figure::{Figure, Number, Row, Value, combine};
use crate::picture::{Picture, play};
use hsa_core::design::{Coalition, Entry, MatrixName, Observer, Protect};
use hsa_core::explain::StepKind::{Collude, RelaysSend, ServerDecodes, UsersSend};
use hsa_core::{explain::Subject, verify::Witness};
use itertools::Itertools;

/// A column of the key that masks both relays, and cancels.
pub const KEY_COLUMN: Exercise = exercise(&["0", "1"], |board| {
    let mut design = two_relays(Protect::All);
    design.trusted_relays = true;
    let drawn = build(&design)?;
    let mixer = board.show_matrix(&drawn, MatrixName::S1, "$S1$");
    let (columns, mut rows) = (matrix(&drawn, MatrixName::Y).0, matrix(&drawn, MatrixName::F).1);
    rows.iter_mut().for_each(|row| row.1.push(board.gap()));
    board.figures.push(Figure::matrix("$F$, and the key's column", &columns, &rows));
    let mixed = |(name, weights): &Row| {
        (name.clone(), combine(&weights.iter().copied().zip(rows.clone()).collect_vec()))
    };
    let masks = mixer.iter().map(mixed).map(|(name, row)| (name, row[2..].to_vec())).collect_vec();
    board.figures.push(Figure::matrix("$B1$", &columns[2..], &masks));
    design.pin(MatrixName::B1, pinned_rows(&masks));
    let scheme = build(&design)?;
    let failure = failure(&scheme);
    match failure {
        _ if !board.is_full() => {}
        Some(Witness::Leak { .. }) => {
            board.object("Now nothing is masked, and the server reads each message.")
        }
        Some(_) => board.object("The key is still in what the server gets, so it has no sum."),
        None => {}
    }
    board.mark_together(0..2, board.is_full().then(|| board.holds()));
    let last = if matches!(failure, Some(Witness::Leak { .. })) { Collude } else { ServerDecodes };
    board.show_round(&scheme, [RelaysSend, last], board.is_full())
});

/// The weights that undo the users' mix.
pub const UNDONE_MIX: Exercise = exercise(&["1", "−1"], |board| {
    let (scheme, name) = (build(&two_relays(Protect::None))?, MatrixName::S2(FIRST));
    let rows = board.show_matrix(&scheme, name, "$S2$, the weights");
    let sum = Figure::sum(
        "Relay 1 undoes the mix",
        &matrix(&scheme, name).0,
        &board.weighted(rows),
        "total",
    );
    board.figures.push(sum.wanting(&[Some(1), Some(0)], None));
    board.picture = Some(Picture::Blocks);
    Some(())
});

/// A virtual row's mask with which the relay learns nothing, and one with which it learns a secret.
pub const MENDED_LEAK: Exercise = Exercise {
    start: &["2", "4"],
    ..exercise(&["1", "0", "6"], |board| {
        let (mut design, name) = (two_relays(Protect::All), MatrixName::B2(FIRST));
        design.pin(MatrixName::B1, pinned([[1, 2], [2, 4]]));
        design.scenario.coalitions =
            vec![Coalition { with: Observer::Relay(FIRST), users: Vec::new() }];
        let (columns, mut rows) = matrix(&build(&design)?, name);
        rows[1].1 = vec![board.gap(), board.gap()];
        board.figures.push(Figure::matrix("$B2$, the masks to mix", &columns, &rows));
        design.pin(name, pinned_rows(&rows));
        let scheme = build(&design)?;
        let (leaks, is_typed) = (failure(&scheme).is_some(), board.is_full());
        if is_typed {
            let subject = Subject::Coalition(0, leaks.then_some(0));
            board.worksheet = Some(play(&scheme)?.worksheet(&scheme, subject, usize::MAX));
            match leaks {
                true => board.object("Relay 1 can remove every key, and reads a mix of gradients."),
                false => board.remark = "No weights remove both keys now.".into(),
            }
        }

        board.mark_together(0..2, is_typed.then_some(!leaks));
        rows[1].1 = vec![3.into(), board.gap()];
        let words = |text: &str| Item::Words(text.into());
        board.lines.push(vec![
            words("It leaks again with the mask 3 $N1$ +"),
            Item::Gap(2, "A bad weight of N2"),
            words("$N2$"),
        ]);
        design.pin(name, pinned_rows(&rows));
        if rows[1].1[1].known().is_some() && failure(&build(&design)?).is_none() {
            board.object("The mask in the last line does not leak.");
        }
        if board.holds() {
            board.remark = "Right: a multiple of the top row leaks.".into();
        }
        board.show_round(&scheme, [UsersSend, Collude], is_typed)
    })
};

/// Relay 1's attack on four users, with one of them as its colluder.
pub const COLLUSION: Exercise = exercise(&["(2,1)", "2", "3"], |board| {
    let mut design = written(
        "X(1,1) = W1 + N1, X(1,2) = W2 + N2, X(2,1) = W3 + 2 N1 + 3 N2, X(2,2) = W4 - 3 N1 - 4 N2",
    )?;
    let (honest, users) = (build(&design)?, design.user_ids().collect_vec());
    let colluder = board
        .choice("The colluder".into(), users.iter().map(ToString::to_string).collect())
        .map(|at| users[at]);
    let (columns, rows) = matrix(&honest, MatrixName::X(FIRST));
    let mut terms = board.weighted(rows);
    let mut lent: Vec<Number> = design.dataset_ids().map(|_| 0.into()).collect();
    for keys in colluder.map(|user| honest.held_keys(user)).iter() {
        lent.extend(
            keys.rows().flatten().map(|&key| Number::from(Entry::readable(honest.field(), key))),
        );
    }
    lent.resize(columns.len(), Number { value: Value::Unknown, home: None });
    terms.push(((-1).into(), (format!("$Z{}$", colluder.iter().join("")), lent)));
    let no_keys = columns.iter().map(|axis| axis.is_key().then_some(0)).collect_vec();
    board
        .figures
        .push(Figure::sum("Relay 1 attacks", &columns, &terms, "total").wanting(&no_keys, None));
    let coalition = Coalition { with: Observer::Relay(FIRST), users: Vec::from_iter(colluder) };
    match (colluder, honest.leak(&coalition)) {
        (None, _) => board.object(if board.is_full() { "Choose a colluder too." } else { "" }),
        (_, Ok(0)) => board
            .object("That user's mask unmasks only its own gradient, which it hands over anyway."),
        _ => {}
    }
    board.mark_together(1..3, (board.is_full() && colluder.is_some()).then(|| board.holds()));
    design.scenario.coalitions.extend(colluder.map(|_| coalition));
    board.show_round(&build(&design)?, [UsersSend, Collude], board.holds())
});
