//! The exercises of the tour, against answers worked out by hand.

use hsa_core::{ClusterId, Seat, UserId};
use hsa_teaching::{Exercise, exercises};
use itertools::Itertools;

fn left_over(exercise: &Exercise, typed: &[&str]) -> Vec<String> {
    let attempt = exercise.attempt(&typed.iter().map(|&text| text.into()).collect_vec());
    let sums = exercise
        .figures
        .iter()
        .zip(attempt.cells)
        .filter(|(figure, _)| figure.sheet.wanted.is_some());
    sums.flat_map(|(_, mut lines)| lines.pop().unwrap()).flatten().map(|cell| cell.text).collect()
}

#[test]
fn each_exercise_has_one_answer_and_a_wrong_one_leaves_something_over() {
    let colluder = |seat| exercises::collusion(Some(UserId(ClusterId(1), Seat(seat))));
    for (exercise, answers) in [
        (exercises::late_worker(), vec!["2", "−1"]),
        (exercises::any_gradient(), vec!["5", "8"]),
        (exercises::cancelling_mask(), vec!["10"]),
        (exercises::virtual_entry(), vec!["−1/2"]),
        (exercises::first_column(), vec!["−1", "1"]),
        (exercises::key_on_virtual_row(), vec!["0", "3"]),
        (exercises::relay_decodes(), vec!["1", "−1"]),
        (exercises::repeated_mask(), vec!["−3"]),
        (colluder(0), vec!["2", "3"]),
        (colluder(1), vec!["−3", "−4"]),
        (exercises::unlucky_draw(), vec!["3"]),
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
    let exercise = exercises::late_worker().unwrap();
    let gaps = |typed: [&str; 2]| exercise.attempt(&typed.map(String::from)).gaps;
    assert_eq!(gaps(["4/2", "-"]), [Some(true), None]);
    assert_eq!(gaps(["1", "-1"]), [Some(false), Some(true)]);
    assert_eq!(left_over(&exercise, &["1", ""]), ["−1/2"]);
    assert_eq!(exercises::cancelling_mask().unwrap().attempt(&["-1".into()]).gaps, [Some(true)]);
}

#[test]
fn a_relays_own_user_gives_no_attack_and_the_keys_are_counted() {
    assert!(
        exercises::collusion(Some(UserId(ClusterId(0), Seat(1)))).unwrap().answers().is_empty()
    );
    let third = exercises::third_key().unwrap().attempt(&[]).cells.remove(0).remove(3);
    assert_eq!(
        third.into_iter().flatten().map(|cell| cell.text).collect_vec()[4..],
        ["0", "0", "−1"]
    );
    for keys in 0..=20 {
        let (fewest, sentence) = exercises::counted_keys(keys).unwrap();
        assert_eq!((fewest, sentence.starts_with("It leaks")), (6, keys < 6), "{sentence}");
    }
}

#[test]
fn the_server_gets_the_top_row_back_and_no_typed_number_overflows() {
    let exercise = exercises::key_on_virtual_row().unwrap();
    let total = exercise.attempt(&["5".into(), "7".into()]).cells.pop().unwrap().remove(2);
    assert_eq!(total.into_iter().map(|cell| cell.unwrap().text).collect_vec(), ["1", "1", "5"]);
    for typed in
        [["9999999/9999991", "-9999973/9999998"], ["-9223372036854775807", "1/999999999999"]]
    {
        let attempt = exercise.attempt(&typed.map(String::from));
        assert!(!attempt.gaps.contains(&Some(true)));
    }
    assert_eq!(exercises::cancelling_mask().unwrap().attempt(&["1/11".into()]).gaps, [None]);
}
