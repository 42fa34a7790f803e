//! The exercises of the tour, against answers worked out by hand.

use hsa_core::design::{ClusterId, Observer, Seat, UserId};
use hsa_core::explain::{Cell, StepKind};
use hsa_teaching::{Exercise, Network, exercises, key_trial, scarce_table, secrecy_cut};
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
        (exercises::betrayed_value(), vec!["82"]),
        (exercises::late_worker(), vec!["2", "−1"]),
        (exercises::any_gradient(), vec!["5", "8"]),
        (exercises::cancelling_mask(), vec!["10"]),
        (exercises::virtual_entry(), vec!["−1/2"]),
        (exercises::first_column(), vec!["−1", "1"]),
        (exercises::key_on_virtual_row(), vec!["0", "3"]),
        (exercises::undone_mix(), vec!["1", "−1"]),
        (exercises::cluster_entry(), vec!["−2"]),
        (exercises::relay_decodes(), vec!["1", "−1"]),
        (exercises::repeated_mask(), vec!["−3"]),
        (colluder(0), vec!["2", "3"]),
        (colluder(1), vec!["−3", "−4"]),
        (exercises::unlucky_draw(), vec!["3"]),
    ] {
        let exercise = exercise.unwrap();
        assert_eq!(exercise.answers(), answers);
        assert!(left_over(&exercise, &answers).is_empty(), "{answers:?}");
        let network = |typed: &[&str]| {
            exercise.network(&typed.iter().map(|&text| text.into()).collect_vec()).unwrap()
        };
        assert_ne!(network(&[]), network(&answers), "{answers:?}");
        for gap in 0..answers.len() {
            let mut typed = answers.clone();
            typed[gap] = "7";
            assert!(!left_over(&exercise, &typed).is_empty(), "{typed:?}");
            assert_ne!(network(&typed), network(&answers), "{typed:?}");
            for text in ["0", "-9999999/9999998", "x"] {
                typed[gap] = text;
                network(&typed);
            }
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
    for (attacker, needed) in [(Observer::Relay(ClusterId(0)), 6), (Observer::Server, 5)] {
        for keys in 0..=20 {
            let trial = key_trial(attacker, keys).unwrap();
            let leaks = [
                trial.sentence.plain().starts_with("It leaks"),
                trial.network.round.exposures[0].leak > 0,
            ];
            assert_eq!((trial.count.needed(), leaks), (needed, [keys < needed; 2]), "{keys}");
        }
    }
}

fn has_red(network: &Network) -> bool {
    let (users, relays) = (network.strips.clusters.iter(), network.strips.clusters.iter());
    let messages = users.flat_map(|cluster| &cluster.users).map(|user| &user.message);
    let mut strips = messages.chain(relays.flat_map(|own| &own.relay)).chain(&network.strips.sum);
    strips.any(|strip| strip.summary.iter().any(|&cell| cell > Cell::Present))
}

#[test]
fn the_flow_is_red_for_a_wrong_answer_and_gives_the_sum_for_the_right_one() {
    for exercise in [
        exercises::late_worker(),
        exercises::cancelling_mask(),
        exercises::virtual_entry(),
        exercises::first_column(),
        exercises::key_on_virtual_row(),
        exercises::cluster_entry(),
        exercises::relay_decodes(),
    ] {
        let exercise = exercise.unwrap();
        let (answers, wrong) = (exercise.answers(), ["7".to_string(), "7".to_string()]);
        let right = exercise.network(&answers).unwrap();
        assert!(right.round.trusted && !has_red(&right), "{answers:?}");
        assert!(has_red(&exercise.network(&wrong).unwrap()), "{answers:?}");
    }
    let gives_sum = |entry: u8| {
        exercises::unlucky_draw().unwrap().network(&[entry.to_string()]).unwrap().round.trusted
    };
    assert_eq!([0, 1, 2, 3, 4].map(gives_sum), [true, true, true, false, true]);
}

#[test]
fn the_scarce_table_gives_the_sum_down_to_a_third() {
    let gives_sum = |pieces: usize| {
        let network = Network::new(&scarce_table(pieces).unwrap().0, StepKind::ServerDecodes);
        network.map(|network| network.round.trusted)
    };
    assert_eq!([1, 2, 3, 4, 5].map(gives_sum), [Some(true), Some(true), Some(true), None, None]);
}

#[test]
fn an_answer_that_cannot_be_read_is_told_why() {
    let unread = |text: &str| exercises::cancelling_mask().unwrap().attempt(&[text.into()]).unread;
    for (text, cause) in [
        ("ten", "cannot be read"),
        ("1/0", "cannot be read"),
        ("--", "cannot be read"),
        ("123456789", "too many digits"),
        ("1/11", "0 on this clock"),
    ] {
        assert!(unread(text).is_some_and(|told| told.contains(cause)), "{text}");
    }
    assert_eq!([unread(" "), unread("-1")], [None, None]);
}

#[test]
fn only_secrecy_keeps_the_first_cluster_at_a_whole_gradient() {
    for (rate, missing) in [("1/2", "1/2"), ("2/3", "1/3"), ("3/4", "1/4"), ("1", ""), ("3/2", "")]
    {
        let cut = secrecy_cut(rate).unwrap().1;
        assert_eq!((cut.cut.relay, cut.is_short()), (Some(ClusterId(1)), !missing.is_empty()));
        assert!(cut.arithmetic().plain().contains(missing), "{}", cut.arithmetic());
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
