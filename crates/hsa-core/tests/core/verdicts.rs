//! Every status, witness and leak, against the oracle.

use crate::oracle::Oracle;
use crate::region::assert_obeys_the_cuts;
use crate::samples::{Dice, build, report};
use hsa_core::design::{Coalition, Construction, KeyChoice, MatrixName, Observer, Protect, UserId};
use hsa_core::verify::Verification;
use hsa_core::verify::{Check, CheckName, Method, Share, Status, Verdict, Witness};
use hsa_core::{Report, Scheme, Watch, narrate::WorkedCase};
use itertools::Itertools;
use std::collections::HashMap;

fn each_with_one_left_out<T: Clone>(items: &[T]) -> impl Iterator<Item = Vec<T>> {
    (0..items.len()).map(|index| [&items[..index], &items[index + 1..]].concat())
}

/// Whether the witness is within the budgets, fails as it says, and has nobody to spare.
pub fn is_genuine(oracle: &Oracle, name: CheckName, witness: &Witness) -> bool {
    let (party, fails) = match witness {
        Witness::CannotEncode { users, dataset, key } => {
            let user = users[0];
            let is_lacked = |key: &String| {
                let column = oracle.data + key[1..].parse::<usize>().unwrap() - 1;
                oracle.masks(user).iter().any(|mask| mask[column] != 0)
                    && !oracle
                        .spans(&oracle.key_rows(user), &vec![oracle.row(|other| other == column)])
            };
            return name == CheckName::Encodability
                && (dataset.is_some() || key.is_some())
                && dataset.is_none_or(|dataset| oracle.missing(user).contains(&dataset.0))
                && key.as_ref().is_none_or(is_lacked);
        }
        &Witness::Leak { observer, ref users, leak } => {
            let fails = name.is_security()
                && leak > 0
                && oracle.leak(observer, users) == leak
                && oracle.coalitions().contains(users)
                && each_with_one_left_out(users).all(|fewer| oracle.leak(observer, &fewer) == 0);
            (observer, fails)
        }
        &Witness::CannotDecode { observer, ref users, ref relays } => {
            let late = match observer {
                Observer::Server => relays.iter().map(|relay| relay.0).collect_vec(),
                Observer::Relay(u) => users.iter().filter(|v| v.0 == u).map(|v| v.1.0).collect(),
            };
            let fails = !name.is_security()
                && !oracle.decodes(observer, &late)
                && oracle.straggler_sets(observer).contains(&late)
                && each_with_one_left_out(&late).all(|fewer| oracle.decodes(observer, &fewer));
            (observer, fails)
        }
    };
    fails && oracle.parties(name).contains(&party)
}

/// The most that the core says any admissible coalition learns.
pub fn worst_leak(scheme: &Scheme, oracle: &Oracle, name: CheckName) -> usize {
    let cases = oracle.parties(name).into_iter().cartesian_product(oracle.coalitions());
    cases.map(|(with, users)| scheme.leak(&Coalition { with, users }).unwrap()).max().unwrap_or(0)
}

/// The number of largest cases, leaving out a relay's own users if they hold only their masks.
fn largest_cases(oracle: &Oracle, name: CheckName) -> usize {
    let of_party = |party: Observer| {
        let sizes = if name.is_security() {
            let mut coalitions = oracle.coalitions();
            let is_own = |user: &UserId| party == Observer::Relay(user.0);
            if oracle.design.user_ids().filter(is_own).all(|user| oracle.holds_only_masks(user)) {
                coalitions.retain(|users| !users.iter().any(is_own));
            }
            coalitions.iter().map(Vec::len).collect_vec()
        } else {
            oracle.straggler_sets(party).iter().map(Vec::len).collect()
        };
        sizes.iter().max_set().len()
    };
    match name {
        CheckName::Encodability => oracle.design.user_ids().count(),
        _ => oracle.parties(name).into_iter().map(of_party).sum(),
    }
}

pub fn compare(scheme: &Scheme) -> Vec<Check> {
    compare_with(scheme, &Oracle::new(scheme))
}

pub fn compare_with(scheme: &Scheme, oracle: &Oracle) -> Vec<Check> {
    let design = scheme.design().to_compact_json();
    let checks = Verification::new(scheme.linear(), Share::WHOLE, Watch::unlimited()).finish();

    let mut proved = true;
    for (check, name) in checks.iter().zip_eq(CheckName::ALL) {
        let passes = oracle.passes(name);
        let status = if passes { Status::Pass } else { Status::Fail };
        assert_eq!((check.name, check.status), (name, status), "{design}");
        assert_eq!(String::from(check.total.clone()), largest_cases(oracle, name).to_string());
        assert_eq!(check.witness.is_none(), passes, "{check:?} in {design}");
        match &check.witness {
            Some(witness) => assert!(is_genuine(oracle, name, witness), "{check:?} in {design}"),
            None => assert_eq!(check.covered, check.total, "{design}"),
        }
        let work = WorkedCase::of_check(scheme, check);
        assert_eq!(work.stack.rows.len(), work.stack.matrix.height(), "{design}");
        assert!(name.is_security() || passes == (work.found == work.needed), "{name:?} {design}");
        proved &= passes
            || (name == CheckName::RelaySecurity && scheme.design().trusted_relays)
            || matches!(
                (name, scheme.design().protect),
                (CheckName::RelaySecurity, Protect::None)
                    | (CheckName::ServerSecurity, Protect::None | Protect::Relays)
            );
    }
    assert_eq!(Verdict::of(&checks), if proved { Verdict::Proved } else { Verdict::Fails });
    assert_obeys_the_cuts(scheme.design(), &Report::new(scheme, checks.clone()));
    checks
}

/// Set HSA_DESIGNS for a longer run.
pub fn designs() -> u64 {
    std::env::var("HSA_DESIGNS").map_or(4000, |count| count.parse().unwrap())
}

#[test]
fn random_schemes_are_judged_as_the_definitions_say() {
    let mut seen: HashMap<String, usize> = HashMap::new();
    for seed in 0..designs() {
        let scheme = Dice::new(seed).any_scheme();
        let rows_per_user =
            |u| scheme.matrix(MatrixName::S2(u)).height() / scheme.design().users_of(u).count();
        let tall = scheme.design().cluster_ids().any(|u| rows_per_user(u) > 1);
        for check in compare(&scheme) {
            *seen.entry(format!("{:?} {:?} {tall}", check.name, check.status)).or_default() += 1;
        }
    }
    // Each check must have passed and failed often, with one row for each user and with more.
    assert!(seen.len() == 20 && seen.values().all(|&times| times >= 50), "{seen:?}");
}

#[test]
fn too_few_keys_are_judged_as_the_definitions_say() {
    let mut with_colluders = 0;
    for seed in 0..designs() / 2 {
        let mut dice = Dice::new(seed);
        let mut design = dice.sound_design();
        let keys = report(&design).keys.unwrap();
        design.keys = Some(KeyChoice::Count(keys.saturating_sub(dice.below(3)) as u64));
        design.field = Some(dice.pick(&[5, 13, 10007]));
        design.clusters.iter_mut().for_each(|c| c.colluders = dice.below(c.users.len() + 1));
        let checks = compare(&build(&design));
        with_colluders += checks[4].witness.iter().filter(|w| !w.users().is_empty()).count();
    }
    assert!(with_colluders >= 50, "{with_colluders}");
}

#[test]
fn nothing_leaks_inside_the_theorem() {
    for seed in 0..designs() / 8 {
        let checks = compare(&build(&Dice::new(seed).sound_design()));
        assert_eq!(Verdict::of(&checks), Verdict::Proved, "seed {seed}");
    }
}

#[test]
fn the_structured_construction_needs_no_luck_and_cannot_pass_spoiled() {
    let mut caught = 0;
    for seed in 0..designs() / 4 {
        let mut dice = Dice::new(seed);
        let mut design = dice.sound_design();
        let most =
            design.clusters.iter().map(|c| c.users.len()).fold(design.clusters.len(), usize::max);
        design.field = [2, 3, 5, 7].into_iter().find(|&prime| prime > most as u64);
        design.construction = Construction::Structured;
        design.protect = dice.pick(&[Protect::All, Protect::All, Protect::Relays]);
        let scheme = build(&design);
        for check in compare(&scheme).iter().skip(1).filter(|check| check.required) {
            assert_eq!((check.status, check.method), (Status::Pass, Method::Structure), "{seed}");
        }
        caught += u64::from(Verdict::of(&compare(&dice.spoil(&scheme))) == Verdict::Fails);
    }
    assert!(caught > designs() / 16, "{caught}");
}

#[test]
fn with_trusted_relays_the_server_term_is_enough() {
    let mut relays_leak = 0;
    for seed in 0..designs() / 8 {
        let mut dice = Dice::new(seed);
        let mut design = dice.sound_design();
        let guarded = report(&design).keys;
        (design.trusted_relays, design.replication) =
            (true, design.replication.filter(|_| dice.one_in(2)));
        design.construction = dice.pick(&[Construction::Random, Construction::Structured]);
        let checks = compare(&build(&design));
        assert_eq!(Verdict::of(&checks), Verdict::Proved, "seed {seed}");
        assert!(!checks[3].required && checks[4].required);
        assert!(design.replication.is_none() || report(&design).keys <= guarded, "seed {seed}");
        relays_leak += u64::from(checks[3].status == Status::Fail);
    }
    assert!(relays_leak > designs() / 80, "{relays_leak}");
}
