//! Checks that are too large for one task: shares, planted failures and time limits.

use crate::oracle::{Oracle, Rows, inverse, matrix, reduce};
use crate::samples::{Dice, LARGEST, build, case, with_entry};
use crate::verdicts::is_genuine;
use hsa_core::design::{
    Cluster, ClusterId, DatasetId, Design, MatrixName, Observer, Protect, Seat, UserId,
};
use hsa_core::verify::Verification;
use hsa_core::verify::{Check, Share, SharedChecks, Status, Verdict};
use hsa_core::{Scheme, Watch, judge};
use itertools::Itertools;
use std::cell::Cell;

fn in_shares(scheme: &Scheme, parts: usize) -> Vec<Check> {
    let mut all = SharedChecks::new(parts);
    for share in all.shares() {
        all.add(share, Verification::new(scheme.linear(), share, Watch::unlimited()).finish());
    }
    all.checks()
}

#[test]
fn merged_shares_equal_the_whole() {
    let small = (0..500).map(|seed| Dice::new(seed).any_scheme());
    for (index, scheme) in small.chain([build(&case("bench/seminar"))]).enumerate() {
        let whole = Verification::new(scheme.linear(), Share::WHOLE, Watch::unlimited()).finish();
        for (merged, whole) in in_shares(&scheme, 2 + index % 3).iter().zip(&whole) {
            match &merged.witness {
                None => assert_eq!(merged, whole, "scheme {index}"),
                Some(witness) => {
                    assert_eq!((merged.status, whole.status), (Status::Fail, Status::Fail));
                    assert!(is_genuine(&Oracle::new(&scheme), merged.name, witness));
                }
            }
        }
    }
}

#[test]
fn one_share_alone_proves_nothing() {
    let scheme = build(&case("bench/seminar"));
    for share in SharedChecks::new(2).shares() {
        let (mut all, checks) = (
            SharedChecks::new(2),
            Verification::new(scheme.linear(), share, Watch::unlimited()).finish(),
        );
        for _ in 0..3 {
            all.add(share, checks.clone());
            all.add(Share::WHOLE, checks.clone());
        }
        assert_eq!((Verdict::of(&checks), all.checks()), (Verdict::Unrefuted, checks));
    }
}

#[test]
fn merging_overlapping_runs_proves_nothing_and_loses_no_failure() {
    let plan = build(&case("bench/seminar")).plan().clone();
    let mut runs = (0..60).map(|ticks| {
        judge::conclude(&plan, Watch::new(&ticking(), ticks.into())).1.checks.remove(4)
    });
    let run = runs.rfind(|run| run.status == Status::Unrefuted).unwrap();
    assert_ne!(String::from(run.covered.clone()), "0");
    let mut merged = run.clone();
    (0..100_000).for_each(|_| merged.merge(&run));
    assert_eq!(merged, run);

    let plan = build(&case("one-key-short")).plan().clone();
    let [open, failed] = [0.0, f64::INFINITY]
        .map(|time| judge::conclude(&plan, Watch::new(&ticking(), time)).1.checks.remove(3));
    for (mut first, second) in [(open.clone(), &failed), (failed.clone(), &open)] {
        first.merge(second);
        assert_eq!(first, failed);
    }
}

/// The scheme with one entry of B2 changed so that this coalition's square stack is singular.
fn planted(scheme: &Scheme, users: &[UserId]) -> Scheme {
    let with = |value: u64| with_entry(scheme, MatrixName::B2(ClusterId(3)), (4, 0), value as i64);
    let determinant = |scheme: &Scheme| {
        let oracle = Oracle::new(scheme);
        let keys = users.iter().flat_map(|&user| oracle.key_rows(user));
        let mut stack: Rows = matrix(scheme, MatrixName::B1)[..4].to_vec();
        stack.extend(keys.map(|row| row[oracle.data..].to_vec()));
        reduce(LARGEST, &mut stack, 12).1
    };
    // A determinant is linear in any one entry of B2.
    let (at_0, at_1) = (determinant(&with(0)), determinant(&with(1)));
    with(at_0 * inverse(LARGEST, (at_0 + LARGEST - at_1) % LARGEST) % LARGEST)
}

#[test]
fn one_planted_failure_among_50_625_coalitions_is_found_when_it_leaks() {
    let scheme = build(&case("bench/seminar"));
    let design = scheme.design();
    let lacked = |users: &Vec<UserId>| {
        design.dataset_ids().filter(|&k| users.iter().all(|&user| !design.holds(user, k))).count()
    };
    let pairs = |u| (0..6).map(move |v| UserId(u, Seat(v))).combinations(2);
    let all = design.cluster_ids().map(pairs).multi_cartesian_product().map(|parts| parts.concat());
    let (exposed, others): (Vec<_>, Vec<_>) = all.partition(|users| lacked(users) >= 2);
    let mut dice = Dice::new(0);
    for (index, users) in dice.some(exposed, 40).iter().enumerate() {
        let spoiled = planted(&scheme, users);
        assert_eq!(Oracle::new(&spoiled).leak(Observer::Server, users), 1);
        let checks = in_shares(&spoiled, 1 + index % 3);
        assert_eq!(Verdict::of(&checks), Verdict::Fails);
        assert_eq!(checks[4].witness.as_ref().unwrap().users(), users);
    }
    for users in others.iter().step_by(5000) {
        assert_eq!(Verdict::of(&in_shares(&planted(&scheme, users), 1)), Verdict::Proved);
    }
}

/// A clock that advances by one second each time it is read.
fn ticking() -> impl Fn() -> f64 {
    let ticks = Cell::new(0.0);
    move || ticks.replace(ticks.get() + 1.0)
}

#[test]
fn running_out_of_time_never_gives_a_wrong_status() {
    let mut unrefuted = 0;
    for seed in 0..400 {
        let scheme = Dice::new(seed).any_scheme();
        let whole = Verification::new(scheme.linear(), Share::WHOLE, Watch::unlimited()).finish();
        for ticks in 0..40 {
            let clock = ticking();
            let cut =
                Verification::new(scheme.linear(), Share::WHOLE, Watch::new(&clock, ticks.into()))
                    .finish();
            for (cut, whole) in cut.iter().zip(&whole) {
                assert!([whole.status, Status::Unrefuted].contains(&cut.status), "seed {seed}");
                unrefuted += usize::from(cut.status == Status::Unrefuted);
            }
        }
    }
    assert!(unrefuted > 1000);
}

#[test]
fn a_draw_that_was_seen_to_fail_is_never_reported_as_unrefuted() {
    // Everyone holds the one dataset, so nobody fails to encode, and finding a failure takes time.
    let users = vec![vec![DatasetId(0)]; 6];
    let mut design = Design::new(1, vec![Cluster::new(users)]);
    (design.field, design.protect) = (Some(2), Protect::None);
    (design.clusters[0].stragglers, design.clusters[0].replication) = (3, Some(6));
    let (mut first_failed, mut cut_short) = (false, 0);
    for ticks in 0..400 {
        let clock = ticking();
        let report = judge(&design, Watch::new(&clock, ticks.into())).unwrap().report;
        assert!(report.verdict != Verdict::Unrefuted || !first_failed, "after {ticks} ticks");
        assert!(report.verdict == Verdict::Proved || report.seed == Some(1), "after {ticks} ticks");
        first_failed |= report.verdict == Verdict::Fails;
        cut_short +=
            report.notes.iter().filter(|note| note.plain().contains("Time ran out")).count();
    }
    assert!(first_failed && cut_short > 0);
}
