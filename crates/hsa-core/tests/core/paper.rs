//! The paper's Example 1, with its printed numbers.

use crate::oracle::{Oracle, Rows, inverse, matrix, rank};
use crate::samples::{LARGEST, build, case, with_entry};
use hsa_core::design::{ClusterId, DatasetId, Design, MatrixName, Seat, UserId};
use hsa_core::narrate::{Playback, WorkedCase};
use hsa_core::verify::Verification;
use hsa_core::verify::{CheckName, Share, Status};
use hsa_core::{Scheme, Watch, round::Round};
use itertools::Itertools;

const FIRST: ClusterId = ClusterId(0);
const SECOND: ClusterId = ClusterId(1);

fn residues(rows: &[&str]) -> Rows {
    let residue = |text: &str| {
        let (above, below) = text.split_once('/').unwrap_or((text, "1"));
        let above = above.parse::<i64>().unwrap().rem_euclid(LARGEST as i64) as u64;
        above * inverse(LARGEST, below.parse().unwrap()) % LARGEST
    };
    rows.iter().map(|row| row.split(' ').map(residue).collect()).collect()
}

#[test]
fn f1_is_as_printed_and_heads_each_cluster_s_matrices() {
    let scheme = build(&case("example-1"));
    let printed = residues(&[
        "0 6 8 6 0 0 4/3 10 11 8 0 4/3",
        "6 12 10 9 0 6 14/3 9 8 5 0 14/3",
        "0 8 12 9 2 0 0 13 15 11 -2/3 0",
        "0 10 12 9 -2 0 0 13 14 9 -10/3 0",
    ]);
    assert_eq!(matrix(&scheme, MatrixName::F1), printed);
    for (cluster, rows) in [(FIRST, 0..2), (SECOND, 2..4)] {
        assert_eq!(matrix(&scheme, MatrixName::F2(cluster))[..2], printed[rows.clone()]);
        let keys = matrix(&scheme, MatrixName::B1);
        assert_eq!(matrix(&scheme, MatrixName::B2(cluster))[..2], keys[rows]);
    }
    assert_eq!(scheme.field().show(scheme.matrix(MatrixName::F1)[(3, 10)]), "−10/3");
}

#[test]
fn each_message_is_zero_on_the_datasets_that_its_user_lacks() {
    let scheme = build(&case("example-1"));
    let mut zeros = 0;
    for (cluster, sends) in [(FIRST, 2), (SECOND, 1)] {
        for (index, row) in matrix(&scheme, MatrixName::X(cluster)).iter().enumerate() {
            let user = UserId(cluster, Seat(index / sends));
            for column in (0..12).filter(|c| !scheme.design().holds(user, DatasetId(c % 6))) {
                assert_eq!(row[column], 0, "user {user}, column {column}");
                zeros += 1;
            }
        }
    }
    assert_eq!(zeros, 42);
}

#[test]
fn solving_gives_the_printed_values_wherever_they_are_determined() {
    let printed = build(&case("example-1"));
    let solved_without = |path: &str, key: &str| {
        let mut file = serde_json::to_value(printed.design()).unwrap();
        file.pointer_mut(path).unwrap().as_object_mut().unwrap().remove(key).unwrap();
        build(&Design::from_json(&file.to_string()).unwrap())
    };
    let columns = |scheme: &Scheme, name, datasets: &[usize]| {
        let columns = (0..12).filter(|column| datasets.contains(&(column % 6 + 1)));
        columns.map(|c| matrix(scheme, name).iter().map(|row| row[c]).collect_vec()).collect_vec()
    };
    for (path, key, name, datasets) in [
        ("/matrices", "F", MatrixName::F, [1, 5, 6]),
        ("/matrices/clusters/0", "F2", MatrixName::F2(FIRST), [2, 3, 4]),
        ("/matrices/clusters/1", "F2", MatrixName::F2(SECOND), [2, 4, 5]),
    ] {
        let solved = solved_without(path, key);
        assert_eq!(columns(&solved, name, &datasets), columns(&printed, name, &datasets), "{name}");
    }
}

#[test]
fn the_ranks_are_as_stated() {
    let scheme = build(&case("example-1"));
    assert_eq!(rank(LARGEST, &matrix(&scheme, MatrixName::B1)), 2);
    let checks = Verification::new(scheme.linear(), Share::WHOLE, Watch::unlimited()).finish();
    let shown = |index: usize| {
        let work = WorkedCase::of_check(&scheme, &checks[index]);
        let stage = work.stack.eliminated(scheme.field(), usize::MAX);
        (work.stack.matrix.height(), work.found, work.needed, stage.pivots.len())
    };
    assert_eq!((shown(3), shown(4)), ((5, 5, 5, 5), (7, 5, 5, 5)));
}

#[test]
fn the_round_with_a_late_user_ends_on_the_sum() {
    let mut design = case("example-1");
    design.gradients =
        Some(hsa_core::design::Gradients::new((1..=6).map(|k| vec![k.into(), -0.5]).collect()));
    let scheme = build(&design);
    let playback = Playback::new(&Round::play(&scheme).unwrap());
    assert_eq!((playback.sum.as_deref(), playback.replay.trusted), (Some("(21, −3)"), true));
    assert_eq!(
        playback.replay.fates(hsa_core::design::Observer::Relay(SECOND))[3],
        hsa_core::round::Fate::Late
    );
}

#[test]
fn a_spoiled_matrix_fails_each_check() {
    let scheme = build(&case("example-1"));
    let row_as = |name, row: usize, values: [i64; 5]| {
        build(&scheme.pinned_with(name, |matrix| matrix.0[row] = values.map(Into::into).into()))
    };
    let twin_users = scheme.pinned_with(MatrixName::S2(SECOND), |m| m.0[1] = m.0[0].clone());
    let no_keys = scheme.pinned_with(MatrixName::B1, |m| m.0.fill(vec![0.into(); 5]));
    for (name, spoiled) in [
        (CheckName::Encodability, with_entry(&scheme, MatrixName::F2(FIRST), (2, 4), 1)),
        (CheckName::RelayDecoding, build(&twin_users)),
        (CheckName::ServerDecoding, with_entry(&scheme, MatrixName::B1, (0, 0), 2)),
        (CheckName::RelaySecurity, row_as(MatrixName::B2(FIRST), 3, [1, 3, 4, 3, 1])),
        (CheckName::ServerSecurity, build(&no_keys)),
    ] {
        let checks = Verification::new(spoiled.linear(), Share::WHOLE, Watch::unlimited()).finish();
        let check = checks.iter().find(|check| check.name == name).unwrap();
        assert_eq!(check.status, Status::Fail, "{name:?}");
        let witness = check.witness.as_ref().unwrap();
        assert!(crate::verdicts::is_genuine(&Oracle::new(&spoiled), name, witness), "{name:?}");
    }
}
