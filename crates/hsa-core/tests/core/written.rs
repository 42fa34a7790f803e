//! Written schemes: their verdicts, leaks and rounds against the oracle, and their fixes.

use crate::information::information;
use crate::oracle::Oracle;
use crate::samples::{Dice, build, case, case_text, report};
use crate::verdicts::{compare_with, designs};
use crate::written_samples::sample;
use hsa_core::design::{ClusterId, Coalition, Design, KeysHeld, MatrixName, Observer, UserId};
use hsa_core::narrate::{Playback, WorkedCase};
use hsa_core::verify::Witness;
use hsa_core::{Verdict, Watch, judge, report::advise, round::Round, verify::Status};
use itertools::Itertools;
use serde_json::Value;
use std::collections::HashMap;

#[test]
fn random_written_schemes_are_judged_as_the_definitions_say() {
    let mut seen: HashMap<String, usize> = HashMap::new();
    for sample in (0..designs()).map(sample) {
        let checks = compare_with(&build(&sample.design), &sample.oracle());
        let own = checks[3].witness.iter().flat_map(|w| {
            w.users().iter().filter(move |user| matches!(w, Witness::Leak { observer, .. } if *observer == Observer::Relay(user.0)))
        });
        let kinds = checks.iter().map(|check| format!("{:?} {:?}", check.name, check.status));
        let key = checks[0]
            .witness
            .iter()
            .filter(|witness| matches!(witness, Witness::CannotEncode { key: Some(_), .. }))
            .map(|_| "a key is lacked".into());
        let own =
            own.filter(|_| checks[0].status == Status::Pass).map(|_| "an own user leaks".into());
        for kind in kinds.chain(key).chain(own).chain([format!("{:?}", Verdict::of(&checks))]) {
            *seen.entry(kind).or_default() += 1;
        }
    }
    assert!(seen.len() == 14 && seen.values().all(|&times| times >= 30), "{seen:?}");
}

#[test]
fn unsaid_keys_get_a_verdict_just_where_both_readings_have_the_same() {
    let mut asked = 0;
    for mut sample in (0..designs() / 2).map(sample) {
        let masks = Verdict::of(&compare_with(&build(&sample.design), &sample.oracle()));
        let unsaid: Vec<UserId> =
            sample.design.user_ids().filter(|user| !sample.held.contains_key(user)).collect();
        for user in unsaid {
            let rows = &sample.users[user.0.0][user.1.0];
            let keys =
                (sample.data..sample.width).filter(|&key| rows.iter().any(|row| row[key] != 0));
            let units =
                keys.map(|key| (0..sample.width).map(|column| (column == key).into()).collect());
            sample.held.insert(user, units.collect());
        }
        sample.design.set_keys_held(KeysHeld::Each);
        let each = Verdict::of(&compare_with(&build(&sample.design), &sample.oracle()));
        sample.design.equations.as_mut().unwrap().remove(0);
        let found = judge(&sample.design, Watch::unlimited()).map(|judged| judged.report.verdict);
        assert_eq!(
            found,
            if masks == each { Ok(masks) } else { Err(hsa_core::Error::KeysHeldUnsaid) }
        );
        asked += usize::from(masks != each);
    }
    assert!(asked > 10, "{asked}");
}

#[test]
fn a_written_scheme_exports_as_the_same_scheme() {
    for mut sample in (0..designs() / 8).map(sample) {
        let statuses =
            |design: &Design| report(design).checks.iter().map(|check| check.status).collect_vec();
        let before = statuses(&sample.design);
        sample.design.equations = Some(build(&sample.design).equations());
        assert_eq!(statuses(&sample.design), before, "{}", sample.design.to_compact_json());
    }
}

#[test]
fn a_round_within_the_budgets_of_a_sound_written_scheme_gives_the_sum() {
    let mut sums = 0;
    for (seed, mut sample) in (0..designs() / 2).map(|seed| (seed, sample(seed))) {
        let (mut dice, design) = (Dice::new(seed), &mut sample.design);
        for cluster in design.cluster_ids() {
            let late = dice
                .some(design.users_of(cluster).collect(), design.clusters[cluster.0].stragglers);
            let liars = dice.some(
                design.users_of(cluster).filter(|user| !late.contains(user)).collect(),
                design.clusters[cluster.0].adversaries,
            );
            design.scenario.stragglers.extend(late);
            design.scenario.liars.extend(liars);
        }
        design.scenario.straggling_relays =
            dice.some(design.cluster_ids().collect(), design.relay_stragglers);
        design.scenario.coalitions = vec![Coalition {
            with: Observer::Server,
            users: dice.some(design.user_ids().collect(), 2),
        }];
        let scheme = build(design);
        let playback = Playback::new(&Round::play_from(&scheme, [7; 32]).unwrap());
        for step in &playback.steps {
            for subject in playback.replay.subjects(&scheme, step.kind) {
                crate::worksheets::assert_adds_up(&playback.worksheet(&scheme, subject, 100));
            }
        }
        if report(design).checks[..3].iter().all(|check| check.status == Status::Pass) {
            assert!(playback.replay.trusted, "{}", design.to_compact_json());
            sums += 1;
        }
    }
    assert!(sums > designs() / 20, "{sums}");
}

#[test]
fn with_held_keys_the_leak_is_the_mutual_information() {
    let mut design = case("written/own-user-two-keys");
    design.field = Some(3);
    let scheme = build(&design);
    let [one, two] = [
        [[1, 0, 0, 0, 1, 1, 0], [0, 1, 0, 0, 0, 2, 0]],
        [[0, 0, 1, 0, 2, 0, 1], [0, 0, 0, 1, 0, 0, 2]],
    ];
    let keys = vec![vec![0, 0, 0, 0, 1, 0, 0], vec![0, 0, 0, 0, 0, 1, 0]];
    let oracle = Oracle {
        design: &design,
        q: 3,
        data: 4,
        width: 7,
        relays: vec![vec![vec![1, 1, 0, 0, 1, 0, 0]], vec![vec![0, 0, 1, 1, 2, 0, 0]]],
        users: [one, two].map(|cluster| cluster.map(|row| vec![row.to_vec()]).to_vec()).to_vec(),
        held: HashMap::from([(design.user_ids().next().unwrap(), keys)]),
    };
    let mut leaks = Vec::new();
    for with in design.cluster_ids().map(Observer::Relay).chain([Observer::Server]) {
        for users in design.user_ids().powerset() {
            let leak = scheme.leak(&Coalition { with, users: users.clone() }).unwrap();
            assert!(
                (information(&oracle, with, &users) - leak as f64).abs() < 1e-9,
                "{with:?} {users:?}"
            );
            leaks.push(leak);
        }
    }
    assert!(leaks.contains(&0) && leaks.contains(&1));
}

#[test]
fn every_written_case_gives_its_expected_figures_and_fixes_that_prove() {
    let all: Value = serde_json::from_str(&case_text("written/expected")).unwrap();
    for (name, expected) in all.as_object().unwrap() {
        let design = case(&format!("written/{name}"));
        let report = report(&design);
        let mut found = serde_json::to_value(&report).unwrap();
        let failing = report.checks.iter().filter(|check| check.status == Status::Fail);
        found["failing"] =
            serde_json::to_value(failing.map(|check| check.name).collect_vec()).unwrap();
        for (field, value) in expected.as_object().unwrap() {
            assert_eq!(&found[field], value, "{name}: {field}");
        }
        assert_eq!((report.seed, report.construction), (None, None));
        let fixes = advise(&design, report.verdict, Watch::unlimited()).suggestions;
        // No budget, field or sign gives a user what it lacks.
        let can_be_mended =
            report.verdict != Verdict::Proved && report.checks[0].status == Status::Pass;
        assert_eq!(!fixes.is_empty(), can_be_mended, "{name}");
        for fix in fixes {
            assert!(fix.design.is_written(), "{name}");
            assert_eq!(
                crate::samples::report(&fix.design).verdict,
                Verdict::Proved,
                "{name}: {}",
                fix.text
            );
        }
    }
}

#[test]
fn the_fixes_are_lower_budgets_another_field_or_a_sign() {
    let fixes = |name: &str| {
        let advice = advise(&case(&format!("written/{name}")), Verdict::Fails, Watch::unlimited());
        advice.suggestions.into_iter().map(|fix| fix.text.plain()).collect_vec()
    };

    assert_eq!(fixes("ring-pair-keys"), ["Lower the colluders to any 1 worker."]);
    assert_eq!(
        fixes("one-key-wrong-sign"),
        [
            "Change the sign of N1 in line 2.",
            "Use the field of order 2, in which + and − are the same."
        ]
    );
    assert_eq!(
        fixes("three-workers-two-late"),
        ["Lower the budget to 1 straggler among the workers."]
    );
}

#[test]
fn a_witness_points_at_its_lines() {
    for (name, check, lines) in [
        ("uses-a-key-it-lacks", 0, vec![1, 2]),
        ("uses-what-it-lacks", 0, vec![1]),
        ("own-user-two-keys", 3, vec![2, 4]),
    ] {
        let judged = judge(&case(&format!("written/{name}")), Watch::unlimited()).unwrap();
        let (scheme, check) = (judged.scheme.unwrap(), &judged.report.checks[check]);
        assert_eq!(WorkedCase::of_check(&scheme, check).lines, lines, "{name}");
    }
    let summary = report(&case("written/uses-a-key-it-lacks")).summary;
    assert_eq!(summary.plain(), "User (1,1) would need N2, which it does not hold.");
    let summary = report(&case("written/one-key-wrong-sign")).summary;
    assert!(summary.plain().ends_with("At best, N1 will not go away."), "{summary}");
}

#[test]
fn one_switch_turns_masks_into_pairwise_keys_and_back() {
    let masks = case("written/ring-masks");
    let pairs = KeysHeld::Each.applied(&build(&masks));
    assert_eq!((report(&masks).verdict, report(&pairs).verdict), (Verdict::Proved, Verdict::Fails));
    assert!(KeysHeld::Each.describes(&build(&pairs)) && !KeysHeld::Masks.describes(&build(&pairs)));
    assert_eq!(KeysHeld::Masks.applied(&build(&pairs)), masks);
    // Messages that use their Z lines are written out anew.
    let scheme = build(&case("written/two-relays-over-f3"));
    let each = build(&KeysHeld::Each.applied(&scheme));
    assert_eq!(
        each.matrix(MatrixName::X(ClusterId(1))),
        scheme.matrix(MatrixName::X(ClusterId(1)))
    );
    assert!(KeysHeld::Each.describes(&each));
}

#[test]
fn a_built_scheme_edited_as_equations_is_the_same_scheme() {
    for seed in 0..designs() / 8 {
        let scheme = Dice::new(seed).any_scheme();
        compare_with(&build(&scheme.as_equations()), &Oracle::new(&scheme));
    }
}

#[test]
fn a_written_scheme_has_only_the_rows_that_are_sent() {
    let scheme = build(&case("written/unequal-messages"));
    let size = |name| (scheme.matrix(name).height(), scheme.matrix(name).width());
    let names = [
        MatrixName::X(ClusterId(0)),
        MatrixName::Y,
        MatrixName::F1,
        MatrixName::B1,
        MatrixName::F,
        MatrixName::B2(ClusterId(1)),
    ];
    assert_eq!(names.map(size), [(4, 10), (4, 10), (4, 6), (4, 4), (0, 0), (0, 0)]);
    let pinned = scheme.pinned();
    assert!(
        scheme.seed() == 0
            && pinned.matrices.is_empty()
            && pinned.field == Some(crate::samples::LARGEST)
    );
}

#[test]
fn the_equations_of_a_structured_scheme_are_proved_by_structure() {
    let mut design = case("bench/class");
    design.construction = hsa_core::design::Construction::Structured;
    let methods = |design: &Design| {
        let report = report(design);
        assert_eq!(report.verdict, Verdict::Proved);
        report.checks[1..].iter().map(|check| check.method).collect::<Vec<_>>()
    };
    assert_eq!(methods(&build(&design).as_equations()), [hsa_core::verify::Method::Structure; 4]);
    assert_eq!(
        methods(&build(&case("bench/class")).as_equations()),
        [hsa_core::verify::Method::Exhaustive; 4]
    );
}
