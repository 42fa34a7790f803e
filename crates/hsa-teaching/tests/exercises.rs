//! The tour, against answers worked out by hand.

use hsa_core::explain::{Cell, StepKind};
use hsa_teaching::{Board, CHAPTERS, Exercise, Network, PARTS, Picture, exercises::*, minutes};
use itertools::Itertools;

fn board(exercise: Exercise, texts: &[&str]) -> Board {
    exercise
        .board(&texts.iter().map(|&text| text.into()).collect_vec(), texts.len().saturating_sub(1))
        .unwrap()
}

fn all() -> impl Iterator<Item = Exercise> {
    PARTS.iter().flat_map(|part| &part.task).map(|task| task.exercise)
}

fn network(board: Board) -> Network {
    let Some(Picture::Round(network)) = board.picture else { panic!("{:?}", board.picture) };
    *network
}

#[test]
fn the_main_route_has_twelve_parts_in_seven_chapters_and_takes_at_most_25_minutes() {
    let route = PARTS.iter().filter(|part| part.aside.is_none());
    assert!(route.clone().map(|part| part.chapter).dedup().eq(0..CHAPTERS.len()));
    assert!(route.count() == 12 && minutes() <= 25, "{} minutes", minutes());
}

#[test]
fn each_exercise_starts_open_is_met_by_its_answer_and_survives_any_text() {
    for exercise in all() {
        let answer = exercise.answer;
        assert!(!board(exercise, exercise.start).is_right, "{answer:?}");
        assert!(!board(exercise, &["1"; 4]).is_right, "{answer:?}");
        let solved = board(exercise, answer);
        assert!(
            solved.is_right && !solved.marks.contains(&Some(false)),
            "{answer:?}: {}",
            solved.remark
        );
        assert_eq!(solved.marks.len(), answer.len());
        for text in ["0", "-9999/9998", "9999", "1/9999", "-9223372036854775807", "x", "1/0", ""] {
            board(exercise, &[text; 4]);
            for at in 0..answer.len() {
                let mut texts = answer.to_vec();
                texts[at] = text;
                board(exercise, &texts);
            }
        }
    }
}

#[test]
fn every_right_answer_is_taken_and_each_wrong_one_is_told_why() {
    for (exercise, texts, told) in [
        (BETRAYED_VALUE, &["82"][..], None),
        (BETRAYED_VALUE, &["58"], Some("not what is wanted")),
        (BETRAYED_VALUE, &["ten"], Some("cannot be read")),
        (BETRAYED_VALUE, &["123456"], Some("too many digits")),
        (LATE_WORKER, &["4/2", "-1"], None),
        (LATE_WORKER, &["2"], Some("Right so far")),
        (CANCELLING_MASK, &["-1.0"], None),
        (CANCELLING_MASK, &["10"], Some("not what is wanted")),
        (VIRTUAL_ENTRY, &["-2", "-4", "0", "-0.5"], None),
        (VIRTUAL_ENTRY, &["1", "1", "0", "-1"], Some("Which message")),
        (VIRTUAL_ENTRY, &["0", "0", "0", "-1/2"], Some("Which message")),
        (VIRTUAL_ENTRY, &["1", "2", "0", "1/2"], Some("that it lacks")),
        (KEY_COLUMN, &["0", "-7/3"], None),
        (KEY_COLUMN, &["0", "0"], Some("nothing is masked")),
        (KEY_COLUMN, &["1", "2"], Some("no sum")),
        (UNDONE_MIX, &["1", "-1"], None),
        (MENDED_LEAK, &["2", "3", "6"], None),
        (MENDED_LEAK, &["2", "3", "4"], Some("does not leak")),
        (MENDED_LEAK, &["0", "0"], Some("remove every key")),
        (MENDED_LEAK, &["-5", "-10", "6"], Some("remove every key")),
        (COLLUSION, &["(2,2)", "-3", "-4"], None),
        (COLLUSION, &["(2,2)", "2", "3"], Some("not what is wanted")),
        (COLLUSION, &["(1,1)", "1", "0"], Some("its own gradient")),
        (COLLUSION, &["", "2", "3"], Some("Choose a colluder")),
        (NARROWEST_CUT, &["D2", "2/6"], None),
        (NARROWEST_CUT, &["D2", "1/4"], Some("1/4 of a gradient is missing")),
        (NARROWEST_CUT, &["D2", "1/2"], Some("1/2 to spare")),
        (NARROWEST_CUT, &["D1", "1/4"], Some("another dataset is stuck")),
        (NARROWEST_CUT, &["D2", "-1"], Some("above 0")),
        (SECRECY_ATTACK, &["-1/2", "-1"], None),
        (SECRECY_ATTACK, &["0", "0"], Some("tells you nothing")),
        (SECRECY_ATTACK, &["1", "-1"], Some("do not know")),
        (KEY_CHAIN, &["(2,2)", "D3", "D4", "D1"], None),
        (KEY_CHAIN, &["(2,1)", "D3", "D4", "D1"], Some("1 key")),
        (KEY_CHAIN, &["(2,2)", "D3", "D4", "D2"], Some("no secret")),
        (KEY_CHAIN, &["", "", "D2"], Some("needs no key")),
        (KEY_CHAIN, &["", "", "D4", "D1"], Some("That takes 1 key")),
        (ANY_GRADIENT, &["-6", "19"], None),
        (ANY_GRADIENT, &["1/11"], Some("0 on this clock")),
        (DEPENDENT_ROW, &["2", "-3"], None),
        (UNLUCKY_DRAW, &["-2"], None),
    ] {
        let board = board(exercise, texts);
        assert_eq!(board.is_right, told.is_none(), "{texts:?}: {}", board.remark);
        assert!(board.remark.plain().contains(told.unwrap_or("")), "{texts:?}: {}", board.remark);
    }
}

#[test]
fn no_wrong_guess_puts_the_answer_on_the_board() {
    for (exercise, guess, hidden) in [
        (BETRAYED_VALUE, &["0"][..], "82"),
        (VIRTUAL_ENTRY, &["1", "2", "0", "0"], "1/2"),
        (ANY_GRADIENT, &["0", "0"], "5"),
        (NARROWEST_CUT, &["D2", "1"], "1/3"),
    ] {
        let board = board(exercise, guess);
        let cells = board.figures.iter().flat_map(|figure| &figure.lines).flatten().flatten();
        let shown = cells.map(|cell| &cell.text).join(" ") + &board.remark.plain();
        assert!(!shown.contains(hidden), "{shown}");
    }
    assert!(
        board(KEY_COLUMN, &["1", "1"]).figures.iter().all(|figure| figure.sheet.wanted.is_none())
    );
}

#[test]
fn the_flow_is_red_for_a_wrong_answer_and_gives_the_sum_for_the_right_one() {
    let has_red = |network: &Network| {
        let relays = network.strips.clusters.iter().flat_map(|own| &own.relay);
        relays.chain(&network.strips.sum).any(|strip| {
            strip.summary.iter().any(|cell| matches!(cell, Cell::Wrong | Cell::Missing))
        })
    };
    for exercise in [LATE_WORKER, CANCELLING_MASK, VIRTUAL_ENTRY, KEY_COLUMN] {
        let right = network(board(exercise, exercise.answer));
        assert!(right.round.trusted && !has_red(&right), "{:?}", exercise.answer);
        assert!(has_red(&network(board(exercise, &["7"; 4]))), "{:?}", exercise.answer);
    }
    let gives_sum = |entry: &str| network(board(UNLUCKY_DRAW, &[entry])).round.trusted;
    assert_eq!(["0", "1", "2", "3", "4"].map(gives_sum), [true, true, true, false, true]);
}

#[test]
fn each_attack_is_a_true_leak_and_the_mended_scheme_has_none() {
    for (exercise, texts, leak) in [
        (MENDED_LEAK, MENDED_LEAK.start, 1),
        (MENDED_LEAK, MENDED_LEAK.answer, 0),
        (COLLUSION, COLLUSION.answer, 1),
    ] {
        let network = network(board(exercise, texts));
        assert_eq!(
            (network.step, network.round.exposures[0].leak),
            (StepKind::Collude, leak),
            "{texts:?}"
        );
    }
}

#[test]
fn only_one_chain_meets_the_three_keys_and_none_passes_them() {
    let options = vec!["none", "D1", "D2", "D3", "D4"];
    let chains = [vec!["(2,1)", "(2,2)"], options.clone(), options.clone(), options]
        .into_iter()
        .multi_cartesian_product();
    let full = chains.filter(|chain| board(KEY_CHAIN, chain).keys.unwrap().0 >= 3).collect_vec();
    assert_eq!(full, [["(2,2)", "D3", "D4", "D1"]]);
    assert_eq!(board(KEY_CHAIN, &full[0]).keys, Some((3, 3)));
}
