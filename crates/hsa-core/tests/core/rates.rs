//! Schemes at rates of the design's own, against the oracle.

use crate::oracle::Oracle;
use crate::rounds::{spend_the_budgets, with_any_scenario};
use crate::samples::{Dice, build, case, followed, report};
use crate::verdicts::{compare, designs};
use crate::worksheets::{assert_adds_up, assert_true_to_the_rows, sheets};
use hsa_core::construct::Effect;
use hsa_core::construct::{Draw, Role, Scheme};
use hsa_core::design::{
    Cluster, Construction, Counting, DatasetId, Design, KeyChoice, LinkRates, MatrixName, Observer,
    RateChoice,
};
use hsa_core::explain::{LabelledMatrix, Subject};
use hsa_core::narrate::{Explanation, Playback};
use hsa_core::report::advise;
use hsa_core::{Verdict, Watch, judge, round::Round, verify::Method};
use itertools::Itertools;

fn judged(design: &Design) -> Scheme {
    judge(design, Watch::unlimited()).unwrap().scheme.unwrap()
}

fn schemes(count: u64) -> impl Iterator<Item = (Dice, Scheme)> {
    (0..count).map(|seed| {
        let mut dice = Dice::new(seed);
        let scheme = judged(&dice.design_at_rates(seed % 2 == 0));
        (dice, scheme)
    })
}

#[test]
fn the_scheme_is_sound_at_the_least_rates_and_anywhere_inside() {
    let (mut idle, mut uneven) = (0, 0);
    for (_, scheme) in schemes(designs() / 3) {
        let file = scheme.design().to_compact_json();
        assert_eq!(Verdict::of(&compare(&scheme)), Verdict::Proved, "{file}");
        let heights =
            Oracle::new(&scheme).messages(Observer::Server).iter().map(Vec::len).collect_vec();
        idle += usize::from(heights.contains(&0));
        uneven += usize::from(!heights.iter().filter(|&&rows| rows > 0).all_equal());
    }
    assert!(idle > 100 && uneven > 100, "{idle} and {uneven}");
}

#[test]
fn spoiled_and_unlucky_schemes_are_judged_as_the_definitions_say() {
    let mut failed = 0;
    for (mut dice, scheme) in schemes(designs() / 4) {
        let mut unlucky = scheme.design().clone();
        unlucky.field = Some(dice.pick(&[2, 3, 5, 7]));
        for scheme in [dice.spoil(&scheme), build(&unlucky)] {
            let verdict = Verdict::of(&compare(&scheme));
            failed += u64::from(verdict == Verdict::Fails);
            let scheme = with_any_scenario(&mut dice, &scheme);
            sheets(&scheme, 9).iter().for_each(|(_, sheet)| assert_adds_up(sheet));
        }
    }
    assert!(failed > designs() / 8, "{failed}");
}

#[test]
fn at_the_paper_s_rates_the_matrices_are_the_paper_s() {
    for seed in 0..300 {
        let paper = build(&Dice::new(seed).sound_design());
        let mut design = paper.design().clone();
        let rates = Counting::new(&design).unwrap().sizes.unwrap().link_rates();
        design.set_rates(Some(RateChoice::Given(rates)));
        design.keys = Some(KeyChoice::Count(paper.matrix(MatrixName::B1).width() as u64));
        assert_eq!(build(&design).pinned().matrices, paper.pinned().matrices, "seed {seed}");
    }
}

#[test]
fn pins_equations_explanations_and_worksheets_hold_at_any_rates() {
    for (mut dice, scheme) in schemes(150) {
        let file = scheme.design().to_compact_json();
        let pinned = Design::from_json(&scheme.pinned().to_json()).unwrap();
        assert_eq!(build(&pinned).pinned(), pinned, "{file}");
        assert_eq!(
            Draw::of(&Draw::of(&scheme).into_scheme(scheme.plan()).unwrap()),
            Draw::of(&scheme)
        );
        assert_eq!(report(&scheme.as_equations()).verdict, Verdict::Proved, "{file}");

        let derived =
            scheme.design().cluster_ids().map(MatrixName::X).chain([MatrixName::F1, MatrixName::Y]);
        for name in MatrixName::pinnable(scheme.design().clusters.len()).chain(derived) {
            let sheet = LabelledMatrix::of(&scheme, name);
            let (height, width) = (sheet.matrix.height(), sheet.matrix.width());
            assert_eq!(
                (sheet.rows.len(), sheet.columns.len()),
                (height, width),
                "{name} of {file}"
            );
            for (row, column) in dice.some((0..height).cartesian_product(0..width).collect(), 12) {
                assert!(!Role::is_at_fault(&build(&pinned), name, row, column), "{name} of {file}");
                for sheet in Explanation::new(&scheme, name, row, column).equations {
                    assert_adds_up(&sheet);
                    assert_eq!(sheet.total.unwrap().values, [0.into()], "{name} of {file}");
                }
            }
        }

        let scheme = with_any_scenario(&mut dice, &scheme);
        let oracle = Oracle::new(&scheme);
        for (subject, sheet) in sheets(&scheme, usize::MAX) {
            assert_adds_up(&sheet);
            if sheet.total.is_some() && !matches!(subject, Subject::Encoding(..)) {
                assert_true_to_the_rows(&oracle, &sheet);
            }
        }
    }
}

#[test]
fn liars_and_stragglers_within_the_budgets_leave_the_sum_right() {
    let mut with_liars = 0;
    for (mut dice, scheme) in schemes(600) {
        let mut design = scheme.design().clone();
        design.seed = Some(scheme.seed());
        spend_the_budgets(&mut dice, &mut design);
        let scheme = build(&design);
        let round = Round::play_from(&scheme, [5; 32]).unwrap();
        let outcome = round.outcome();
        assert!(
            outcome.trusted
                && outcome.sum == Some(outcome.true_sum)
                && Playback::new(&round).ends_well,
            "{}",
            design.to_compact_json()
        );
        with_liars +=
            usize::from(!outcome.found_liars.is_empty() || !outcome.found_lying_relays.is_empty());
    }
    assert!(with_liars > 20, "{with_liars}");
}

#[test]
fn an_idle_cluster_has_no_part_in_the_round() {
    let mut design = case("region/an-idle-cluster");
    design.rates = Some(RateChoice::Least);
    design.scenario.stragglers = design.user_ids().take(1).collect();
    let scheme = judged(&design);
    let playback = Playback::new(&Round::play(&scheme).unwrap());
    assert_eq!(
        crate::oracle::Oracle::new(&scheme).relays.iter().map(Vec::len).collect_vec(),
        [0, 2, 2]
    );
    assert_eq!(playback.steps[4].sentence.plain(), "Relay 1 is idle, and needs no message.");
    assert!(playback.steps[6].sentence.plain().starts_with("The server has 2 of 2 messages"));
}

#[test]
fn a_tick_inside_the_region_solves_the_pinned_columns_again() {
    let mut kept = 0;
    for (mut dice, scheme) in
        schemes(400).filter(|(_, scheme)| scheme.plan().construction() == Construction::Random)
    {
        let before = scheme.pinned();
        let mut design = before.clone();
        let (user, dataset) = (
            dice.pick(&design.user_ids().collect_vec()),
            DatasetId(dice.below(design.datasets.len())),
        );
        design.set_holds(user, dataset, !design.holds(user, dataset));
        design = followed(&before, design).0;
        let found = report(&design);
        if found.verdict != Verdict::Infeasible && !design.matrices.is_empty() {
            assert_eq!(found.verdict, Verdict::Proved, "{}", design.to_compact_json());
            kept += 1;
        }
    }
    assert!(kept > 40, "{kept}");
}

#[test]
fn a_change_of_rates_releases_the_pins_and_the_key_count() {
    let mut before = case("example-1");
    before.keys = Some(KeyChoice::Count(5));
    let mut design = before.clone();
    design.set_rates(Some(RateChoice::Given(LinkRates::parse("1, 1", 2).unwrap())));
    let (design, effects) = followed(&before, design);
    assert_eq!((effects, design.keys), (vec![Effect::PinsReleased, Effect::KeysReleased], None));
    assert_eq!(report(&design).verdict, Verdict::Proved);
}

#[test]
fn a_malformed_rate_is_an_error_that_names_its_place() {
    let error = |fields: &str| {
        let file = format!(
            r#"{{"datasets": 1, "clusters": [{{"users": [[1]]}}, {{"users": [[1]]}}], {fields}}}"#
        );
        Design::from_json(&file).unwrap_err().to_string()
    };
    for (fields, place, cause) in [
        (r#""rates": "best""#, "rates, line 1", r#"expected "least", or rates such as"#),
        (r#""rates": {"relay": "1"}"#, "rates, line 1", "missing field `users`"),
        (r#""rates": {"relay": "1", "users": ["1"]}"#, "rates:", "1 user rate for 2 clusters"),
        (r#""rates": {"relay": "1", "users": ["1", "1/0"]}"#, "rates.users[2]", "divides by zero"),
        (r#""rates": {"relay": "-1/2", "users": ["1", "1"]}"#, "rates.relay", "is negative"),
        (r#""rates": {"relay": "half", "users": ["1", "1"]}"#, "rates.relay", "`half` is not"),
        (r#""rates": {"relay": "1", "user": ["1", "1"]}"#, "rates.user", "did you mean `users`?"),
        (r#""rates": "least", "replication": 1"#, "replication:", "cannot be given with `rates`"),
        (
            r#""rates": "least", "equations": ["X(1,1) = W1"]"#,
            "rates:",
            "cannot be given with equations",
        ),
    ] {
        let error = error(fields);
        assert!(error.starts_with(place) && error.contains(cause), "{error}");
    }
}

#[test]
fn rates_that_need_too_many_pieces_are_refused_with_some_that_fit() {
    let mut design = case("region/sharing");
    design.rates = Some(RateChoice::Given(LinkRates::parse("1, 334/1001, 335/1003", 2).unwrap()));
    let refusal = judge(&design, Watch::unlimited()).unwrap_err().to_string();
    assert!(
        refusal.ends_with(
            "m = 1004003 pieces. The least rates, R1 = 1; R2 = 1/3, 1/3, would fit, with m = 3."
        ),
        "{refusal}"
    );

    // Clusters of 2, 3, 5, … users that all hold the dataset, so that the least rates are too fine.
    let clusters = [2, 3, 5, 7, 11, 13].map(|users| Cluster::new(vec![vec![DatasetId(0)]; users]));
    let mut design = Design::new(1, clusters.into());
    design.rates = Some(RateChoice::Least);
    let refusal = judge(&design, Watch::unlimited()).unwrap_err().to_string();
    let offer = advise(&design, Verdict::Infeasible, Watch::unlimited()).suggestions.remove(0);
    let Some(RateChoice::Given(rates)) = &offer.design.rates else { panic!("{}", offer.text) };
    assert!(
        refusal.contains(&format!("The rates {rates} would fit"))
            && offer.text.plain().ends_with("% more."),
        "{refusal} {}",
        offer.text
    );
    assert_eq!(report(&offer.design).verdict, Verdict::Proved);
}

#[test]
fn the_deployment_is_proved_by_structure_at_its_least_rates() {
    let design = case("bench/deployment");
    let found = report(&design);
    assert_eq!(
        (found.verdict, found.checks[3].method, found.checks[4].method),
        (Verdict::Proved, Method::Structure, Method::Structure)
    );
    assert_eq!(
        found.region.unwrap().least.unwrap().to_list(),
        "1/4, 3/16, 3/16, 3/16, 1/8, 3/16, 3/16"
    );
    assert!(advise(&design, Verdict::Proved, Watch::unlimited()).suggestions.is_empty());
}
