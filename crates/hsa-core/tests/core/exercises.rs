//! The exercises of the tour, against answers worked out by hand.

use crate::samples::case;
use hsa_core::{ClusterId, Exercise, LineKind, Seat, UserId};
use itertools::Itertools;

fn left_over(exercise: &Exercise, typed: &[&str]) -> Vec<String> {
    let attempt = exercise.attempt(&typed.iter().map(|&text| text.into()).collect_vec());
    let lines = attempt
        .tables
        .into_iter()
        .flat_map(|table| table.lines)
        .filter(|line| line.kind == LineKind::LeftOver);
    lines.flat_map(|line| line.cells).flatten().map(|cell| cell.text).collect()
}

#[test]
fn each_exercise_has_one_answer_and_a_wrong_one_leaves_something_over() {
    let colluder = |seat| Exercise::collusion(Some(UserId(ClusterId(1), Seat(seat))));
    for (exercise, answers) in [
        (Exercise::late_worker(), vec!["2", "−1"]),
        (Exercise::any_gradient(), vec!["5", "8"]),
        (Exercise::cancelling_mask(), vec!["10"]),
        (Exercise::virtual_entry(), vec!["−1/2"]),
        (Exercise::first_column(&case("example-1")), vec!["−1", "1"]),
        (Exercise::key_on_virtual_row(), vec!["0", "3"]),
        (Exercise::relay_decodes(), vec!["1", "−1"]),
        (Exercise::repeated_mask(), vec!["−3"]),
        (colluder(0), vec!["2", "3"]),
        (colluder(1), vec!["−3", "−4"]),
        (Exercise::unlucky_draw(), vec!["3"]),
    ] {
        let exercise = exercise.unwrap();
        assert_eq!(exercise.answers(), answers);
        assert!(left_over(&exercise, &answers).is_empty(), "{answers:?}");
        for gap in 0..answers.len() {
            let mut typed = answers.clone();
            typed[gap] = "7";
            assert!(!left_over(&exercise, &typed).is_empty(), "{typed:?}");
        }
    }
}

#[test]
fn a_right_entry_is_right_while_another_is_missing() {
    let exercise = Exercise::late_worker().unwrap();
    let gaps = |typed: [&str; 2]| exercise.attempt(&typed.map(String::from)).gaps;
    assert_eq!(gaps(["4/2", "-"]), [Some(true), None]);
    assert_eq!(gaps(["1", "-1"]), [Some(false), Some(true)]);
    assert_eq!(left_over(&exercise, &["1", ""]), ["−1/2"]);
    assert_eq!(Exercise::cancelling_mask().unwrap().attempt(&["-1".into()]).gaps, [Some(true)]);
}

#[test]
fn a_relays_own_user_gives_no_attack_and_the_keys_are_counted() {
    assert!(Exercise::collusion(Some(UserId(ClusterId(0), Seat(1)))).unwrap().answers().is_empty());
    let third = Exercise::third_key().unwrap().attempt(&[]).tables.remove(0).lines.remove(3);
    assert_eq!(
        third.cells.into_iter().flatten().map(|cell| cell.text).collect_vec()[4..],
        ["0", "0", "−1"]
    );
    for keys in 0..=20 {
        let (fewest, sentence) = Exercise::counted_keys(keys).unwrap();
        assert_eq!((fewest, sentence.starts_with("It leaks")), (6, keys < 6), "{sentence}");
    }
}
