//! The matrices that are drawn and solved.

use crate::oracle::{Oracle, Rows, dot, matrix, rank, reduce};
use crate::samples::{Dice, build, case};
use hsa_core::construct::{Draw, Role};
use hsa_core::design::{ClusterId, DatasetId, Design, MatrixName, Observer, Seat, UserId};
use hsa_core::{explain::LabelledMatrix, narrate::Explanation};
use itertools::Itertools;

/// The values below `top` that make these rows of the mixer zero, by the leftmost pivots.
fn solve(q: u64, mixer_rows: &[&Vec<u64>], top: &[u64], unknowns: usize) -> Vec<u64> {
    let left = |rows: &Rows| rank(q, &rows.iter().map(|r| r[..unknowns].to_vec()).collect_vec());
    let mut equations = Rows::new();
    for row in mixer_rows {
        let right = (q - dot(q, row, top.iter().copied())) % q;
        equations.push([&row[top.len()..], &[right]].concat());
        if left(&equations) < equations.len() {
            equations.pop();
        }
    }
    let mut solution = vec![0; unknowns];
    let (pivots, _) = reduce(q, &mut equations, unknowns);
    pivots.into_iter().zip(equations).for_each(|(pivot, row)| solution[pivot] = row[unknowns]);
    solution
}

#[test]
fn solved_columns_take_the_leftmost_pivots() {
    for seed in 0..1500 {
        let scheme = build(&Dice::new(seed).any_design());
        let (design, oracle) = (scheme.design(), Oracle::new(&scheme));
        for receiver in design.cluster_ids().map(Observer::Relay).chain([Observer::Server]) {
            let (mixer, solved, top) = match receiver {
                Observer::Server => {
                    (MatrixName::S1, MatrixName::F, oracle.data / design.datasets.len())
                }
                Observer::Relay(u) => (
                    MatrixName::S2(u),
                    MatrixName::F2(u),
                    oracle.messages(Observer::Server)[0].len(),
                ),
            };
            let holds = |sender, k| match receiver {
                Observer::Server => design.users_of(ClusterId(sender)).any(|v| design.holds(v, k)),
                Observer::Relay(u) => design.holds(UserId(u, Seat(sender)), k),
            };
            let (mixer, solved) = (matrix(&scheme, mixer), matrix(&scheme, solved));
            let sends = oracle.messages(receiver)[0].len();
            for column in 0..oracle.data {
                let dataset = DatasetId(oracle.dataset_at(column));
                let lacking = (0..mixer.len()).filter(|row| !holds(row / sends, dataset));
                let values = solved.iter().map(|row| row[column]).collect_vec();
                let rows = lacking.map(|row| &mixer[row]).collect_vec();
                let expected = solve(oracle.q, &rows, &values[..top], values.len() - top);
                assert_eq!(values[top..], expected, "seed {seed}, {receiver:?}, column {column}");
            }
        }
    }
}

/// Saved files and links name only a field and a seed, so these numbers must never change.
#[test]
fn a_field_and_a_seed_always_give_the_same_draw() {
    let mut design = case("example-1-drawn");
    assert_eq!(
        matrix(&build(&design), MatrixName::S1)[0],
        [1346647962, 509829189, 565670086, 657148285]
    );
    design.field = Some(101);
    let drawn = [
        MatrixName::S1,
        MatrixName::B1,
        MatrixName::S2(ClusterId(1)),
        MatrixName::B2(ClusterId(1)),
    ];
    let last_rows = drawn.map(|name| matrix(&build(&design), name).pop().unwrap());
    assert_eq!(
        last_rows,
        [vec![1, 51, 67, 59], vec![62, 74, 31, 70, 32], vec![65, 75, 15], vec![50, 67, 64, 86, 45]]
    );
}

#[test]
fn a_scheme_survives_its_file_and_its_message_to_a_worker() {
    for seed in 0..300 {
        let scheme = Dice::new(seed).any_scheme();
        let pinned = Design::from_json(&scheme.pinned().to_json()).unwrap();
        assert_eq!(pinned, scheme.pinned());
        assert_eq!(Draw::of(&build(&pinned)), Draw::of(&scheme), "seed {seed}");
        let sent: Draw =
            serde_json::from_str(&serde_json::to_string(&Draw::of(&scheme)).unwrap()).unwrap();
        assert_eq!(Draw::of(&sent.into_scheme(scheme.plan()).unwrap()), Draw::of(&scheme));
    }
    let (small, large) = (build(&case("example-1")), build(&case("bench/class")));
    assert!(Draw::of(&large).into_scheme(small.plan()).is_none());
}

#[test]
fn every_entry_has_labels_and_an_explanation_and_none_is_at_fault_in_a_sound_scheme() {
    for seed in 0..40 {
        let scheme = build(&Dice::new(seed).sound_design());
        let derived = [MatrixName::F1, MatrixName::Y, MatrixName::X(ClusterId(0))];
        for name in MatrixName::pinnable(scheme.design().clusters.len()).chain(derived) {
            let sheet = LabelledMatrix::of(&scheme, name);
            let (height, width) = (sheet.matrix.height(), sheet.matrix.width());
            assert_eq!((sheet.rows.len(), sheet.columns.len()), (height, width), "{name}");
            for (row, column) in (0..height).cartesian_product(0..width) {
                assert!(!Role::is_at_fault(&scheme, name, row, column), "seed {seed}, {name}");
                assert!(
                    Explanation::new(&scheme, name, row, column)
                        .sentence
                        .plain()
                        .ends_with(['.', ':'])
                );
            }
        }
    }
}
