//! The scheme with the fewest keys, against the oracle, the bound and the formula.

use crate::advice::assert_proved;
use crate::oracle::Oracle;
use crate::samples::{Dice, LARGEST, build, case, case_text, followed, report};
use hsa_core::construct::{Effect, Plan};
use hsa_core::design::{Cluster, DatasetId, KeyChoice, RateChoice};
use hsa_core::narrate::Explanation;
use hsa_core::{Design, MatrixName, Verdict, Watch, judge, report::advise};
use itertools::Itertools;
use serde_json::Value;

fn fewest(design: &Design) -> Design {
    let mut design = design.clone();
    design.set_keys(Some(KeyChoice::Fewest));
    design
}

/// Asserts that the fewest keys prove, and lie between the bound and the formula. Tells whether the
/// formula meets the bound, the fewest beat the formula, and the fewest meet the bound.
fn compare(design: &Design, asks_oracle: bool) -> [bool; 3] {
    let (judged, file) =
        (judge(&fewest(design), Watch::unlimited()).unwrap(), design.to_compact_json());
    let (found, scheme) = (judged.report, judged.scheme.unwrap());
    assert_eq!(found.verdict, Verdict::Proved, "{file}");
    assert!(scheme.plan().shares_routes() || found.keys == Some(0), "{file}");
    let mut required = found.checks.iter().filter(|check| check.required && asks_oracle);
    assert!(required.all(|check| Oracle::new(&scheme).passes(check.name)), "{file}");
    let formula = Plan::new(design).unwrap().unwrap().sizes().rates().key;
    let (bound, keys) = (found.key_bound.unwrap().rate, found.rates.unwrap().key);
    assert!(bound <= keys && keys <= formula, "{bound}, {keys} and {formula} in {file}");
    [bound == formula, keys < formula, bound == keys]
}

fn tally(outcomes: impl Iterator<Item = [bool; 3]>) -> [usize; 3] {
    let outcomes = outcomes.collect_vec();
    [0, 1, 2].map(|index| outcomes.iter().filter(|outcome| outcome[index]).count())
}

/// A table of so many clusters and users at its least rates, with some stragglers and colluders.
fn at_least_rates(dice: &mut Dice, size: fn(&mut Dice) -> [usize; 3]) -> Design {
    loop {
        let [relays, users, datasets] = size(dice);
        let clusters = (0..relays).map(|_| {
            let holdings = (0..users)
                .map(|_| (0..datasets).filter(|_| dice.one_in(2)).map(DatasetId).collect());
            let cluster = Cluster::new(holdings.collect());
            Cluster { stragglers: dice.below(2), colluders: dice.below(users.min(3)), ..cluster }
        });
        let mut design = Design::new(datasets, clusters.collect());
        design.rates = Some(RateChoice::Least);
        if Plan::new(&design).unwrap().is_some() {
            return design;
        }
    }
}

#[test]
fn each_case_gives_its_bound_and_no_more_keys_than_the_independent_model() {
    let expected: Value = serde_json::from_str(&case_text("keys/expected")).unwrap();
    for (name, figures) in expected.as_object().unwrap() {
        let design = case(&format!("keys/{name}"));
        let (own, least) = (report(&design), report(&fewest(&design)));
        assert_eq!(own.rates.unwrap().key.to_string(), figures["formula"], "{name}");
        assert_eq!(own.key_bound.unwrap().rate.to_string(), figures["bound"], "{name}");
        assert!(
            least.rates.unwrap().key <= figures["built"].as_str().unwrap().parse().unwrap(),
            "{name}"
        );
        compare(&design, true);
    }
}

#[test]
fn the_fewest_keys_are_sound_with_every_extension() {
    let designs = (0..900).map(|seed| match (Dice::new(seed), seed % 3) {
        (mut dice, 0) => dice.sound_design(),
        (mut dice, kind) => dice.design_at_rates(kind == 1),
    });
    let [_, saves, meets] = tally(designs.map(|design| compare(&design, true)));
    assert!(saves > 200 && meets > 600, "{saves} and {meets}");
}

/// `docs/keys.md` has these figures.
#[test]
fn the_fewest_keys_mostly_meet_the_bound() {
    let mut dice = Dice::new(1);
    let mut sample = |designs: usize, size: fn(&mut Dice) -> [usize; 3]| {
        tally((0..designs).map(|_| compare(&at_least_rates(&mut dice, size), false)))
    };
    let small = sample(300, |dice| [2 + dice.below(2), 2 + dice.below(3), 2 + dice.below(5)]);
    let large = sample(100, |dice| [3, 4, 6 + dice.below(9)]);
    assert_eq!((small, large), ([91, 203, 259], [11, 86, 55]));
}

#[test]
fn a_proved_design_is_offered_the_fewest_keys_and_a_failing_one_too() {
    let mut design = case("keys/holders-who-stay-silent");
    let offers =
        |design: &Design| advise(design, report(design).verdict, Watch::unlimited()).suggestions;
    for keys in [None, Some(KeyChoice::Count(1))] {
        design.set_keys(keys);
        let offer = offers(&design).into_iter().find(|offer| offer.fewest_keys == Some(2)).unwrap();
        assert_eq!(
            (&*offer.text.plain(), &offer.design),
            ("Build for the fewest keys: 2 will do.", &fewest(&design))
        );
        assert_proved(&offer);
    }
    assert!(offers(&fewest(&design)).iter().all(|offer| offer.fewest_keys.is_none()));
}

#[test]
fn the_fewest_keys_follow_edits_and_come_back_when_the_pins_go() {
    let design = fewest(&case("keys/holders-who-stay-silent"));
    let mut edited = design.clone();
    edited.clusters[0].colluders = 1;
    edited.set_rates(Some(RateChoice::Least));
    let (edited, effects) = followed(&design, edited);
    assert!(edited.asks_for_fewest_keys() && effects.is_empty());
    compare(&Design::from_json(&edited.to_json().replace("\"fewest\"", "null")).unwrap(), true);

    let scheme = judge(&design, Watch::unlimited()).unwrap().scheme.unwrap();
    let (exported, by_hand) = (scheme.pinned(), scheme.pinned_with(MatrixName::F, |_| {}));
    for pinned in [&exported, &by_hand] {
        assert_eq!((pinned.key_count(), report(pinned).verdict), (Some(2), Verdict::Proved));
        assert_eq!(build(pinned).matrix(MatrixName::Y), scheme.matrix(MatrixName::Y));
        let (chosen, effects) = followed(pinned, fewest(pinned));
        assert!(chosen.matrices.is_empty() && chosen.asks_for_fewest_keys());
        assert_eq!(effects, [Effect::PinsReleased]);
    }
    assert_eq!((by_hand.released(), exported.released().key_count()), (design, Some(2)));
    assert_eq!(report(&scheme.as_equations()).keys, Some(2));
}

#[test]
fn without_shared_routes_the_keys_stay_and_a_note_says_why() {
    for (name, cause) in [
        ("example-1", "The keys are the pins', and not the fewest, because an F or a B is pinned."),
        ("too-many-colluders", "because a cut carries too little at these rates."),
        ("bench/deployment", "because there are more than 4,096 coalitions."),
    ] {
        let (own, asked) = (report(&case(name)), report(&fewest(&case(name))));
        assert_eq!((asked.keys, asked.verdict), (own.keys, own.verdict), "{name}");
        assert!(asked.notes.iter().any(|note| note.plain().ends_with(cause)), "{:?}", asked.notes);
    }
}

#[test]
fn no_entry_of_a_route_is_called_free() {
    let mut design = fewest(&case("keys/pairs-of-twins"));
    (design.small_numbers, design.clusters[0].users) =
        (true, vec![vec![DatasetId(0), DatasetId(1)]; 4]);
    design.rates = Some(RateChoice::Least);
    let scheme = build(&design);
    assert_eq!(scheme.field().order(), 1009);
    for name in MatrixName::pinnable(2).filter(|name| name.symbol().letter != 'S') {
        let matrix = scheme.matrix(name);
        for (row, column) in (0..matrix.height()).cartesian_product(0..matrix.width()) {
            let text = Explanation::new(&scheme, name, row, column).sentence.plain().to_lowercase();
            assert!(!text.contains("free") && !text.contains("to spare"), "{text}");
        }
    }
}

#[test]
fn the_file_says_fewest_or_a_number() {
    let file = |keys: &str| {
        Design::from_json(&format!(
            r#"{{"datasets": 1, "clusters": [{{"users": [[1]]}}], "keys": {keys}}}"#
        ))
    };
    for keys in ["3", "\"fewest\""] {
        assert!(file(keys).unwrap().to_compact_json().contains(&format!("\"keys\":{keys}")));
    }
    for keys in ["-1", "1.5", "\"least\"", "[1]"] {
        let error = file(keys).unwrap_err().to_string();
        assert!(
            error.contains("keys") && error.contains("a whole number, 0 or more, or \"fewest\""),
            "{error}"
        );
    }
}

/// A saved design must keep its matrices.
#[test]
fn a_field_and_a_seed_fix_the_routes() {
    let mut design = fewest(&case("bench/class"));
    (design.field, design.seed) = (Some(LARGEST), Some(1));
    let scheme = build(&design);
    let last_row = |name: MatrixName| scheme.matrix(name).rows().last().unwrap()[..2].to_vec();
    assert_eq!(
        [MatrixName::F, MatrixName::B1].map(last_row),
        [[1286327030, 804633696], [681223070, 1574497152]]
    );
}
