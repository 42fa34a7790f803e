//! Rounds, against sums that are added up here.

use crate::oracle::{Oracle, Rows, times};
use crate::samples::{Dice, build, case};
use hsa_core::design::{ClusterId, Coalition, Design, Gradients, Observer, Seat, UserId};
use hsa_core::round::{Outcome, Round, View};
use hsa_core::{Scheme, narrate::Playback, verify::CheckName};
use itertools::Itertools;

/// Gives the design whole gradients, and returns their sum.
fn give_gradients(dice: &mut Dice, design: &mut Design) -> Option<Vec<String>> {
    let length = 1 + dice.below(7);
    let mut row = || (0..length).map(|_| dice.below(2001) as i32 - 1000).collect_vec();
    let rows = design.datasets.iter().map(|_| row()).collect_vec();
    let floats = rows.iter().map(|row| row.iter().copied().map(f64::from).collect());
    design.gradients = Some(Gradients::new(floats.collect()));
    Some((0..length).map(|i| rows.iter().map(|row| row[i]).sum::<i32>().to_string()).collect())
}

fn sound_at_any_rates(dice: &mut Dice, at_paper_rates: bool) -> Design {
    let is_least = !at_paper_rates && dice.one_in(2);
    if at_paper_rates { dice.sound_design() } else { dice.design_at_rates(is_least) }
}

/// Makes as many senders late and lying as the budgets allow.
pub fn spend_the_budgets(dice: &mut Dice, design: &mut Design) {
    for (u, cluster) in design.cluster_ids().zip(design.clusters.clone()) {
        let mut faulty =
            dice.some(design.users_of(u).collect(), cluster.stragglers + cluster.adversaries);
        design.scenario.liars.extend(faulty.split_off(cluster.stragglers));
        design.scenario.stragglers.extend(faulty);
    }
    let mut faulty = dice
        .some(design.cluster_ids().collect(), design.relay_stragglers + design.relay_adversaries);
    design.scenario.straggling_relays = faulty.split_off(design.relay_adversaries);
    design.scenario.lying_relays = faulty;
}

fn play(design: &Design) -> Outcome {
    Round::play_from(&build(design), [7; 32]).unwrap().outcome()
}

fn make_late(design: &mut Design, receiver: Observer, late: &[usize]) {
    match receiver {
        Observer::Server => {
            design.scenario.straggling_relays.extend(late.iter().map(|&u| ClusterId(u)))
        }
        Observer::Relay(u) => {
            design.scenario.stragglers.extend(late.iter().map(|&v| UserId(u, Seat(v))))
        }
    }
}

fn receivers(design: &Design) -> Vec<Observer> {
    design.cluster_ids().map(Observer::Relay).chain([Observer::Server]).collect()
}

#[test]
fn the_sum_is_right_under_every_admissible_straggler_set() {
    for seed in 0..300 {
        let mut dice = Dice::new(seed);
        let mut design = sound_at_any_rates(&mut dice, seed < 150);
        let sum = give_gradients(&mut dice, &mut design);
        let (scheme, receivers) = (build(&design), receivers(&design));
        let oracle = Oracle::new(&scheme);
        for sets in receivers.iter().map(|&r| oracle.straggler_sets(r)).multi_cartesian_product() {
            let mut design = design.clone();
            receivers.iter().zip(&sets).for_each(|(&r, late)| make_late(&mut design, r, late));
            let outcome = play(&design);
            assert_eq!((&outcome.sum, outcome.trusted), (&sum, true), "seed {seed}, {sets:?}");
        }
    }
}

#[test]
fn liars_within_the_budget_are_named_and_the_sum_is_right() {
    let (mut users, mut relays) = (0, 0);
    for seed in 0..1500 {
        let mut dice = Dice::new(seed);
        let mut design = dice.sound_design();
        let sum = give_gradients(&mut dice, &mut design);
        spend_the_budgets(&mut dice, &mut design);
        let outcome = play(&design);
        assert_eq!((outcome.sum, outcome.trusted), (sum, true), "seed {seed}");
        assert_eq!(outcome.found_liars, design.scenario.liars);
        assert_eq!(outcome.found_lying_relays, design.scenario.lying_relays);
        (users, relays) =
            (users + outcome.found_liars.len(), relays + outcome.found_lying_relays.len());
    }
    assert!(users >= 20 && relays >= 20, "{users} and {relays}");
}

#[test]
fn there_is_a_sum_exactly_when_the_messages_determine_it() {
    let mut without = 0;
    for seed in 0..600 {
        let mut dice = Dice::new(seed);
        let mut design = dice.sound_design();
        let sum = give_gradients(&mut dice, &mut design);
        let scheme = build(&design);
        let (oracle, mut silent, mut decodes) = (Oracle::new(&scheme), Vec::new(), true);
        for receiver in receivers(&design) {
            let mut late =
                (0..oracle.messages(receiver).len()).filter(|_| dice.one_in(5)).collect_vec();
            make_late(&mut design, receiver, &late);
            match receiver {
                Observer::Relay(u) => {
                    silent.extend((!oracle.decodes(receiver, &late)).then_some(u.0))
                }
                Observer::Server => {
                    late.extend(&silent);
                    decodes = oracle.decodes(receiver, &late);
                }
            }
        }
        let outcome = play(&design);
        assert_eq!(
            (outcome.sum, outcome.trusted),
            (sum.filter(|_| decodes), decodes),
            "seed {seed}"
        );
        assert_eq!(outcome.relay_messages.iter().positions(Option::is_none).collect_vec(), silent);
        without += usize::from(!decodes);
    }
    assert!((100..500).contains(&without), "{without}");
}

#[test]
fn a_liar_past_the_budget_is_not_trusted() {
    let mut design = case("example-1");
    design.scenario.liars = vec![UserId(ClusterId(0), Seat(0))];
    let outcome = play(&design);
    assert!(!outcome.trusted);
    assert_ne!(outcome.sum, Some(outcome.true_sum));
}

#[test]
fn the_messages_are_the_matrices_times_the_pieces_and_fresh_keys() {
    let mut design = case("example-1");
    design.gradients = Some(Gradients::new((0..6).map(|k| vec![k.into(), 10.0, 20.0]).collect()));
    let scheme = build(&design);
    let (oracle, outcome) = (Oracle::new(&scheme), Round::play(&scheme).unwrap().outcome());
    let wide = |rows: &[Vec<u32>]| -> Rows {
        rows.iter().map(|row| row.iter().copied().map(u64::from).collect()).collect()
    };
    let pieces = (0..6).map(|k| vec![k, 10]).chain(vec![vec![20, 0]; 6]);
    let inputs = pieces.chain(wide(&outcome.source_keys)).collect_vec();
    let expected = |receiver| times(oracle.q, &oracle.messages(receiver).concat(), &inputs);
    for u in design.cluster_ids() {
        assert_eq!(wide(&outcome.user_messages[u.0].concat()), expected(Observer::Relay(u)));
    }
    let relays = outcome.relay_messages.into_iter().flatten().concat();
    assert_eq!(wide(&relays), expected(Observer::Server));
    assert_ne!(outcome.source_keys, Round::play(&scheme).unwrap().outcome().source_keys);
}

pub fn with_any_scenario(dice: &mut Dice, scheme: &Scheme) -> Scheme {
    let mut design = scheme.design().clone();
    let mut users = |odds| scheme.design().user_ids().filter(|_| dice.one_in(odds)).collect();
    (design.scenario.stragglers, design.scenario.liars) = (users(8), users(12));
    let coalitions = receivers(&design).into_iter().map(|with| Coalition { with, users: users(4) });
    design.scenario.coalitions = coalitions.collect();
    build(&design)
}

#[test]
fn any_coalition_s_leak_is_exact_and_its_attack_finds_the_true_value() {
    let mut attacks = 0;
    for seed in 0..800 {
        let mut dice = Dice::new(seed);
        let scheme = dice.any_scheme();
        let scheme = with_any_scenario(&mut dice, &scheme);
        let (oracle, round) = (Oracle::new(&scheme), Round::play_from(&scheme, [1; 32]).unwrap());
        let (outcome, playback) = (round.outcome(), Playback::new(&round));
        let mut calm = scheme.design().clone();
        calm.scenario = Default::default();
        let honest = Round::play_from(&build(&calm), [1; 32]).unwrap().outcome().relay_messages;
        let is_sent = |observer: Observer, sender: usize| match observer {
            Observer::Relay(u) => {
                !scheme.design().scenario.liars.contains(&UserId(u, Seat(sender)))
            }
            Observer::Server => {
                honest[sender].is_some() && outcome.relay_messages[sender] == honest[sender]
            }
        };
        let leak = |view: &View| {
            oracle.leak_from(view.observer, &view.users, |sender| is_sent(view.observer, sender))
        };
        let leaks = outcome.views.iter().map(leak).collect_vec();
        assert_eq!(outcome.views.iter().map(|view| view.leak).collect_vec(), leaks, "seed {seed}");
        let exposures = &playback.replay.exposures[..leaks.len()];
        assert_eq!(exposures.iter().map(|exposure| exposure.leak).collect_vec(), leaks);
        assert!(!outcome.trusted || outcome.sum == Some(outcome.true_sum));
        for remark in playback.steps.last().unwrap().remarks.iter().map(|remark| remark.plain()) {
            if remark.contains("would get") {
                assert!(!oracle.passes(CheckName::Encodability), "seed {seed}: {remark}");
            }
            let Some((_, rest)) = remark.split_once(" and finds ") else { continue };
            let (found, _) = rest.split_once(". That is").unwrap();
            assert!(rest.ends_with(&format!("true value is {found}.")), "seed {seed}: {remark}");
            attacks += 1;
        }
    }
    assert!(attacks > 500, "{attacks}");
}

fn ending(design: &Design) -> String {
    Playback::new(&Round::play_from(&build(design), [7; 32]).unwrap()).ending.plain()
}

#[test]
fn a_stuck_relay_has_no_message_to_leak_but_a_late_user_has() {
    let mut design = Design::from_equations("X1 = W1\nX2 = W2", None, None).unwrap().0;
    design.protect = hsa_core::design::Protect::All;
    design.scenario.coalitions.push(Coalition { with: Observer::Server, users: Vec::new() });
    design.scenario.stragglers = design.user_ids().collect();
    assert_eq!(play(&design).views[0].leak, 0);
    assert_eq!(
        ending(&design),
        "1 late at worker 1's relay, budget 0; 1 late at worker 2's relay, budget 0: no sum."
    );
    design.trusted_relays = false;
    assert!(
        ending(&design)
            .ends_with("no sum. Yet worker 1's relay alone learns 1 piece from a late message, and worker 2's relay alone learns 1 piece from a late message.")
    );

    // The server has Y2 = W2 and no sum, so it cannot subtract one.
    design.trusted_relays = true;
    design.scenario.stragglers.pop();
    assert!(ending(&design).ends_with("no sum. Yet the server alone learns 1 piece."));
    let scheme = build(&design);
    let playback = Playback::new(&Round::play(&scheme).unwrap());
    let attack = playback.replay.subjects(&scheme, hsa_core::explain::StepKind::Collude)[0];
    let sheet = playback.worksheet(&scheme, attack, 20);
    assert_eq!((sheet.terms.len(), &*sheet.captions[0].plain()), (1, "a secret about D2 is left"));
}

#[test]
fn the_ending_says_that_a_coalition_is_past_its_budget() {
    let mut design = case("example-1");
    assert_eq!(ending(&design), "The server gets the sum, and nothing leaks.");
    let users = [0, 1].map(|seat| UserId(ClusterId(1), Seat(seat))).into();
    design.scenario.coalitions = vec![Coalition { with: Observer::Relay(ClusterId(0)), users }];
    let past = |relay: usize| {
        format!("Past the budgets: 2 colluding with relay {relay} in cluster 2, budget 1.")
    };
    assert!(ending(&design).ends_with(&format!("learns 1 piece. {}", past(1))));
    design.scenario.coalitions[0].with = Observer::Relay(ClusterId(1));
    assert!(ending(&design).ends_with(&format!("nothing leaks. {}", past(2))));
}
