//! The published results of the related schemes, each over a grid of parameters.

use crate::samples::{LARGEST, build, case, report};
use crate::{oracle::Oracle, verdicts::worst_leak};
use hsa_core::design::{Budget, ClusterId, Counting, Design, Protect, Seat, UserId};
use hsa_core::{Verdict, judge::Prospect, round::Round};
use hsa_core::{
    design::{Coalition, Observer, Rate},
    verify::CheckName,
};
use hsa_teaching::{Pattern, Recipe};
use itertools::{Itertools, iproduct};

fn table(
    pattern: Pattern,
    datasets: usize,
    (relays, cluster_copies): (usize, usize),
    (users, user_copies): (usize, usize),
) -> Design {
    let mut design =
        pattern.generate(Recipe { datasets, relays, users, cluster_copies, user_copies }).unwrap();
    (design.field, design.seed, design.protect) = (Some(LARGEST), Some(1), Protect::None);
    design
}

fn one_over(denominator: usize) -> Rate {
    Rate::new(1usize.into(), denominator.into())
}

#[test]
fn gradient_coding_survives_s_stragglers_at_rate_1() {
    for (workers, s) in iproduct!(2..=8, 0..8).filter(|(workers, s)| s < workers) {
        let patterns = [Pattern::Cyclic]
            .into_iter()
            .chain((workers % (s + 1) == 0).then_some(Pattern::Fractional));
        for pattern in patterns {
            let mut design = table(pattern, workers, (workers, s + 1), (1, 1));
            design.relay_stragglers = s;
            let found = report(&design);
            assert_eq!(
                (found.verdict, &*found.rates.unwrap().links.relay.to_string()),
                (Verdict::Proved, "1")
            );
            design.relay_stragglers = s + 1;
            assert_eq!(report(&design).verdict, Verdict::Infeasible);
        }
    }
}

#[test]
fn heterogeneous_gradient_coding_has_rate_1_over_r_less_s_less_2a() {
    for (workers, r, s, a) in iproduct!(3..=7, 1..=7, 0..3, 0..3)
        .filter(|&(workers, r, s, a)| r <= workers && s + 2 * a < r)
    {
        let mut design = table(Pattern::Random((workers * r + s) as u64), 9, (workers, r), (1, 1));
        // Uneven replication: the first worker holds everything but the last dataset as well.
        (0..8).for_each(|k| {
            design.set_holds(UserId(ClusterId(0), Seat(0)), hsa_core::design::DatasetId(k), true)
        });
        (design.relay_stragglers, design.relay_adversaries) = (s, a);
        let found = report(&design);
        assert_eq!(
            (found.verdict, found.rates.unwrap().links.relay),
            (Verdict::Proved, one_over(r - s - 2 * a))
        );
    }
}

/// Two layers, each with every budget of up to one straggler and one liar that it can bear.
fn hierarchies() -> impl Iterator<Item = (Design, usize, usize)> {
    let layers = || iproduct!(1..=4usize, 0..2, 0..2).filter(|&(r, s, a)| s + 2 * a < r);
    iproduct!(layers(), layers()).map(|((r1, s1, a1), (r2, s2, a2))| {
        let mut design = table(Pattern::Cyclic, 5, (5, r1), (4, r2));
        (design.relay_stragglers, design.relay_adversaries) = (s1, a1);
        design
            .clusters
            .iter_mut()
            .for_each(|cluster| (cluster.stragglers, cluster.adversaries) = (s2, a2));
        (design, r1 - s1 - 2 * a1, r2 - s2 - 2 * a2)
    })
}

#[test]
fn hierarchical_gradient_coding_has_its_two_rates() {
    for (design, m1, m2) in hierarchies() {
        let found = report(&design);
        let rates = found.rates.unwrap();
        assert_eq!(
            (found.verdict, rates.links.relay, rates.links.users),
            (Verdict::Proved, one_over(m1), vec![one_over(m1 * m2); 5])
        );
    }
}

#[test]
fn rounds_with_stragglers_and_liars_in_both_layers_end_on_the_right_sum() {
    for (turn, (mut design, ..)) in hierarchies().enumerate() {
        let (s2, a2) = (design.clusters[0].stragglers, design.clusters[0].adversaries);
        let users = |seat: usize, wanted: usize| {
            (0..5 * wanted).map(|u| UserId(ClusterId(u), Seat((seat + u) % 4))).collect_vec()
        };
        design.protect = Protect::All;
        design.gradients =
            Some(hsa_core::design::Gradients::new((1..=5).map(|k| vec![k.into(), -0.5]).collect()));
        (design.scenario.stragglers, design.scenario.liars) =
            (users(turn, s2), users(turn + 1, a2));
        design.scenario.straggling_relays = vec![ClusterId(turn % 5); design.relay_stragglers];
        design.scenario.lying_relays = vec![ClusterId((turn + 2) % 5); design.relay_adversaries];
        let outcome = Round::play_from(&build(&design), [turn as u8; 32]).unwrap().outcome();
        assert_eq!((outcome.sum.unwrap().join(" ").as_str(), outcome.trusted), ("15 -2.5", true));
        assert_eq!(
            (outcome.found_liars, outcome.found_lying_relays),
            (design.scenario.liars, design.scenario.lying_relays)
        );
    }
}

#[test]
fn keys_against_the_relays_blind_them_and_leave_the_server_the_rest() {
    let mut server_learns_more = 0;
    for (mut design, m1, m2) in hierarchies() {
        design.protect = Protect::Relays;
        let (found, scheme) = (report(&design), build(&design));
        let alone = |with| scheme.leak(&Coalition { with, users: Vec::new() }).unwrap();
        let relays_learn: usize = design.cluster_ids().map(|u| alone(Observer::Relay(u))).sum();
        let users_needed = 4 - design.clusters[0].stragglers - 2 * design.clusters[0].adversaries;
        assert_eq!(
            (found.verdict, found.keys, relays_learn),
            (Verdict::Proved, Some(users_needed), 0)
        );
        assert_eq!(found.rates.unwrap().links.users[0], one_over(m1 * m2));
        server_learns_more += usize::from(alone(Observer::Server) > 0);
    }
    assert!(server_learns_more > 0);
}

#[test]
fn secure_aggregation_without_redundancy_has_its_key_rate_and_its_threshold() {
    for (u, v, t) in iproduct!(2..=4usize, 1..=3, 0..=12).filter(|(u, v, t)| t <= &(u * v)) {
        let mut design = table(Pattern::Cyclic, u * v, (u, 1), (v, 1));
        (design.protect, design.total_colluders) = (Protect::All, Some(t));
        let (found, possible) = (report(&design), t < (u - 1) * v);
        assert_eq!(
            found.verdict,
            if possible { Verdict::Proved } else { Verdict::Fails },
            "{u} {v} {t}"
        );
        let prospect = if possible { Prospect::Scheme } else { Prospect::NoScheme };
        assert_eq!(Budget::Colluders(None).sweep(&design)[t].prospect, prospect);
        if possible {
            let (rates, keys) = (found.rates.unwrap(), (v + t).max((u * v - 1).min(u + t - 1)));
            assert_eq!(
                (rates.links.relay, rates.links.users, rates.key),
                (one_over(1), vec![one_over(1); u], one_over(keys).recip())
            );
        }
    }
}

#[test]
fn a_generated_table_has_the_replication_asked_for() {
    for (pattern, r1, r2) in iproduct!(
        [Pattern::Cyclic, Pattern::Fractional, Pattern::Random(7)],
        [1, 2, 4],
        [1, 2, 3, 6]
    ) {
        let counting = Counting::new(&table(pattern, 12, (4, r1), (6, r2))).unwrap();
        assert_eq!(counting.relays.copies, [r1; 12]);
        assert!(
            counting
                .clusters
                .iter()
                .all(|layer| layer.least == r2 && layer.copies.iter().all(|c| [0, r2].contains(c)))
        );
    }
    let recipe = Recipe { datasets: 4, relays: 4, users: 1, cluster_copies: 3, user_copies: 1 };
    assert!(Pattern::Fractional.generate(recipe).unwrap_err().to_string().contains("divide"));
}

#[test]
fn a_sweep_has_the_rates_at_each_budget() {
    let sweep = Budget::Stragglers(Some(ClusterId(1))).sweep(&case("example-1"));
    let rates =
        sweep.iter().map(|point| point.rates.get(1).map(|rate| rate.1.as_str())).collect_vec();
    assert_eq!(rates, [Some("1/3"), Some("1/2"), Some("1"), None, None]);
}

#[test]
fn each_level_of_protection_buys_its_own_secrecy() {
    let figures = [Protect::None, Protect::Relays, Protect::All].map(|protect| {
        let mut design = case("relay-keys-only");
        design.protect = protect;
        let scheme = build(&design);
        let worst = |name| worst_leak(&scheme, &Oracle::new(&scheme), name);
        (
            report(&design).keys.unwrap(),
            worst(CheckName::RelaySecurity),
            worst(CheckName::ServerSecurity),
        )
    });
    assert_eq!(figures, [(0, 2, 4), (2, 0, 2), (4, 0, 0)]);
}
