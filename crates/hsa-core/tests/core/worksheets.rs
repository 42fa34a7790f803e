//! Worksheets, added up here in exact fractions.

use crate::oracle::{Oracle, inverse};
use crate::rounds::with_any_scenario;
use crate::samples::{Dice, build, case};
use hsa_core::design::{Entry, MatrixName, Observer};
use hsa_core::explain::{Mark, StepKind, Subject};
use hsa_core::narrate::{Explanation, Playback, Worksheet};
use hsa_core::{Scheme, linear::Axis, round::Round};
use itertools::Itertools;
use num_rational::BigRational;

fn exact(entry: Entry) -> BigRational {
    BigRational::new(entry.parts().0.into(), entry.parts().1.into())
}

fn residue(q: u64, entry: Entry) -> u64 {
    let [above, below] =
        <[i64; 2]>::from(entry.parts()).map(|part| part.rem_euclid(q as i64) as u64);
    above * inverse(q, below) % q
}

pub fn assert_adds_up(sheet: &Worksheet) {
    let Some(total) = &sheet.total else { return };
    for (column, &total) in total.values.iter().enumerate() {
        let values = sheet.terms.iter().map(|term| term.values[column]);
        match sheet.modulus.map(u64::from) {
            None => assert_eq!(values.map(exact).sum::<BigRational>(), exact(total), "{sheet}"),
            Some(q) => assert_eq!(
                values.map(|value| residue(q, value)).sum::<u64>() % q,
                residue(q, total),
                "{sheet}"
            ),
        }
    }
}

/// Each term that is a message must be that message times the weight that is written before it.
pub fn assert_true_to_the_rows(oracle: &Oracle, sheet: &Worksheet) {
    for term in &sheet.terms {
        let row = match term.axis {
            Some(Axis::Relay(u, row)) => &oracle.messages(Observer::Server)[u.0][row.unwrap_or(0)],
            Some(Axis::User(user, row)) => {
                &oracle.messages(Observer::Relay(user.0))[user.1.0][row.unwrap_or(0)]
            }
            _ => continue,
        };
        let size: i64 = if term.multiple.is_empty() { 1 } else { term.multiple.parse().unwrap() };
        let weight = residue(oracle.q, (if term.sign == "−" { -size } else { size }).into());
        let found = term.values.iter().map(|&value| residue(oracle.q, value)).collect_vec();
        assert_eq!(
            found,
            row.iter().map(|entry| entry * weight % oracle.q).collect_vec(),
            "{sheet}"
        );
    }
}

pub fn sheets(scheme: &Scheme, most_columns: usize) -> Vec<(Subject, Worksheet)> {
    let playback = Playback::new(&Round::play_from(scheme, [3; 32]).unwrap());
    let subjects =
        playback.steps.iter().flat_map(|step| playback.replay.subjects(scheme, step.kind));
    subjects.map(|subject| (subject, playback.worksheet(scheme, subject, most_columns))).collect()
}

#[test]
fn every_worksheet_adds_up() {
    let (mut exact, mut modular, mut failed, mut attacks) = (0, 0, 0, 0);
    for seed in 0..500 {
        let mut dice = Dice::new(seed);
        let mut design = dice.any_design();
        design.small_numbers = dice.one_in(2);
        let scheme = with_any_scenario(&mut dice, &build(&design));
        let oracle = Oracle::new(&scheme);
        sheets(&scheme, 1 + dice.below(9)).iter().for_each(|(_, sheet)| assert_adds_up(sheet));
        for (subject, sheet) in sheets(&scheme, usize::MAX) {
            assert_adds_up(&sheet);
            let Some(total) = &sheet.total else { continue };
            if oracle.passes(hsa_core::verify::CheckName::Encodability)
                && !matches!(subject, Subject::Encoding(..))
            {
                assert_true_to_the_rows(&oracle, &sheet);
            }
            let (data, keys) = total.values.split_at(oracle.data);
            if let Subject::Coalition(..) = subject {
                assert!(
                    keys.iter().all(|&key| key == 0.into()) && data.iter().any(|&w| w != 0.into()),
                    "{sheet}"
                );
                attacks += 1;
            }
            failed += usize::from(sheet.wanted.is_some());
            *if sheet.modulus.is_some() { &mut modular } else { &mut exact } += 1;
        }
    }
    assert!(
        exact.min(modular).min(failed).min(attacks) > 200,
        "{exact} {modular} {failed} {attacks}"
    );
}

#[test]
fn the_server_s_worksheet_of_example_1_is_in_whole_weights() {
    let scheme = build(&case("example-1"));
    let playback = Playback::new(&Round::play(&scheme).unwrap());
    let first = playback
        .replay
        .first_subject(&scheme, &playback.replay.subjects(&scheme, StepKind::ServerDecodes));
    let sheet = playback.worksheet(&scheme, first.unwrap(), 17);
    let lines = sheet
        .terms
        .iter()
        .chain(&sheet.total)
        .map(|term| format!("{}: {}", term.label(), term.values[12..].iter().join(" ")));
    assert_eq!(
        lines.collect_vec(),
        [
            "+ 3 Y1[1]: 3 3 6 9 9",
            "− Y2[1]: -2 -1 -3 -4 -5",
            "− Y2[2]: -1 -2 -3 -5 -4",
            "= 4 Σ2: 0 0 0 0 0"
        ]
    );
    assert_eq!(sheet.modulus, None);

    let folded = playback.worksheet(&scheme, first.unwrap(), 8);
    assert!(folded.columns.iter().all(|column| column.mark == Mark::Point));
    assert_eq!(
        (folded.folded, folded.columns.iter().filter(|c| matches!(c.axis, Axis::Key(_))).count()),
        (9, 4)
    );
}

#[test]
fn a_solved_entry_shows_its_equations() {
    let equations = Explanation::new(&build(&case("example-1")), MatrixName::F, 2, 0).equations;
    assert_eq!(equations.len(), 2);
    for sheet in equations {
        assert_adds_up(&sheet);
        assert_eq!((sheet.total.unwrap().values, sheet.modulus), (vec![0.into()], None));
    }
}

#[test]
fn a_round_says_how_it_ends() {
    let ending = |name: &str, scenario: &str| {
        let mut design = case(name);
        design.scenario = serde_json::from_str(scenario).unwrap();
        let playback = Playback::new(&Round::play(&build(&design)).unwrap());
        (playback.ending, playback.ends_well)
    };
    assert_eq!(
        ending("example-1", r#"{"stragglers": [[2, 3], [2, 4]]}"#),
        ("2 late in cluster 2, budget 1: no sum.".into(), false)
    );
    assert_eq!(
        ending("example-1", "{}"),
        ("The server gets the sum, and nothing leaks.".into(), true)
    );
    let (text, ends_well) = ending("every-relay-holds-all", "{}");
    assert!(text.plain().contains("but relay 1 alone learns") && !ends_well, "{text}");
}
