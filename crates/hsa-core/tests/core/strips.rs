//! Strips, against the coefficients of the messages, and the steps that a round skips.

use crate::oracle::{Oracle, Rows};
use crate::rounds::with_any_scenario;
use crate::samples::{Dice, build, case};
use hsa_core::design::{ClusterId, Design, Seat, UserId};
use hsa_core::explain::{Cell, StepKind, Strip, Strips};
use hsa_core::round::{Fate, Round};
use hsa_core::words::{Part, counted_list, say};
use hsa_core::{Ratio, Scheme, narrate::Playback, verify::CheckName};
use itertools::Itertools;

fn play(scheme: &Scheme) -> (Playback, Strips) {
    let round = Playback::new(&Round::play_from(scheme, [5; 32]).unwrap());
    let strips = Strips::new(scheme, &round.replay);
    (round, strips)
}

/// For each row, whether each dataset and then each key has a coefficient in it.
fn support(oracle: &Oracle, rows: &Rows) -> Vec<Vec<bool>> {
    let of_row = |row: &Vec<u64>| {
        let has = |k| (0..oracle.data).any(|at| oracle.dataset_at(at) == k && row[at] != 0);
        let keys = row[oracle.data..].iter().map(|&entry| entry != 0);
        (0..oracle.design.datasets.len()).map(has).chain(keys).collect()
    };
    rows.iter().map(of_row).collect()
}

fn assert_shows(oracle: &Oracle, strip: &Strip, rows: &Rows) {
    let filled = |cells: &Vec<Cell>| {
        cells.iter().map(|cell| matches!(cell, Cell::Present | Cell::Wrong)).collect_vec()
    };
    let (wanted, pieces) = (support(oracle, rows), oracle.data / oracle.design.datasets.len());
    assert_eq!(strip.rate, Ratio::new(rows.len(), pieces));
    if !strip.rows.is_empty() {
        assert_eq!(strip.rows.iter().map(filled).collect_vec(), wanted);
    }
    let anywhere = (0..strip.summary.len()).map(|at| wanted.iter().any(|row| row[at]));
    assert_eq!(filled(&strip.summary), anywhere.collect_vec());
}

fn has_fault(strip: &Strip) -> bool {
    strip.summary.iter().any(|&cell| cell >= Cell::Missing)
}

#[test]
fn each_strip_has_its_message_s_coefficients_and_rate() {
    let (mut drawn, mut stuck, mut secrets) = (0, 0, 0);
    for seed in 0..400 {
        let mut dice = Dice::new(seed);
        let scheme = dice.any_scheme();
        let scheme = with_any_scenario(&mut dice, &scheme);
        let (oracle, (round, strips)) = (Oracle::new(&scheme), play(&scheme));
        for user in scheme.design().user_ids() {
            let own = &strips.clusters[user.0.0].users[user.1.0];
            assert_shows(&oracle, &own.message, &oracle.users[user.0.0][user.1.0]);
            assert_shows(&oracle, &own.keys, &oracle.key_rows(user));
            assert_eq!(has_fault(&own.message), !oracle.missing(user).is_empty(), "seed {seed}");
            drawn += own.message.rows.len();
        }
        for (u, cluster) in strips.clusters.iter().enumerate() {
            match &cluster.relay {
                Some(strip)
                    if round.replay.fate_of(hsa_core::design::Observer::Relay(ClusterId(u)))
                        == Fate::Stuck =>
                {
                    assert!(has_fault(strip), "seed {seed}");
                    stuck += 1;
                }
                Some(strip) => assert_shows(&oracle, strip, &oracle.relays[u]),
                None => assert_eq!(
                    round.replay.fate_of(hsa_core::design::Observer::Relay(ClusterId(u))),
                    Fate::Stuck
                ),
            }
        }
        if let Some(sum) = &strips.sum {
            assert_eq!(has_fault(sum), round.sum.is_none(), "seed {seed}");
        }
        for (exposure, secret) in round.replay.exposures.iter().zip_eq(&strips.secrets) {
            assert_eq!(secret.is_some(), exposure.leak > 0);
            if oracle.passes(CheckName::Encodability) && round.replay.trusted {
                assert!(secret.iter().all(|secret| has_fault(&secret.0)), "seed {seed}");
            }
            secrets += exposure.leak.min(1);
        }
    }
    assert!(drawn > 1000 && stuck > 50 && secrets > 50, "{drawn} {stuck} {secrets}");
}

#[test]
fn in_example_1_every_key_cancels_and_every_dataset_is_left() {
    let (_, strips) = play(&build(&case("example-1")));
    let row = [vec![Cell::Present; 6], vec![Cell::Cancelled; 5]].concat();
    assert_eq!(strips.sum.as_ref().unwrap().rows, [row.clone(), row]);
    let together = strips.together(ClusterId(1), 0..4).message;
    assert_eq!(together.rate, 2.into());
    let held = together.summary[..6].iter().positions(|&cell| cell == Cell::Present);
    assert_eq!(held.collect_vec(), [1, 2, 3, 4]);
}

#[test]
fn a_round_skips_the_steps_in_which_nothing_happens() {
    use StepKind::*;
    let steps =
        |design: &Design| play(&build(design)).0.steps.iter().map(|step| step.kind).collect_vec();
    let mut example = case("example-1");
    assert_eq!(steps(&example), StepKind::ALL);
    example.scenario = Default::default();
    assert_eq!(steps(&example).last(), Some(&ServerDecodes));
    let mut star = case("star-one-straggler");
    assert_eq!(steps(&star), [Encode, RelaysSend, ServerDecodes]);
    let told = play(&build(&star)).0.steps.iter().map(|step| &step.sentence).join(" ");
    assert!(told.contains("worker") && !told.contains("relay") && !told.contains("key"), "{told}");
    star.scenario.stragglers.push(UserId(ClusterId(0), Seat(0)));
    assert!(steps(&star).contains(&RelaysDecode));
}

#[test]
fn a_long_list_becomes_a_count_that_still_holds_it() {
    assert_eq!(counted_list("row", 1..=3usize).plain(), "1, 2 and 3");
    let rows = counted_list("row", (1..=9).map(|row| format!("Y1[{row}]")));
    let sentence = say!("It has {}, of 20.", rows);
    let [_, Part::List(count, list), _] = sentence.parts() else { panic!("{sentence:?}") };
    assert!(
        count == "9 rows"
            && list.plain().starts_with("Y1[1], ")
            && list.plain().ends_with(" and Y1[9]")
    );
    assert_eq!(sentence.brief().plain(), "It has 9 rows, of 20.");
}
