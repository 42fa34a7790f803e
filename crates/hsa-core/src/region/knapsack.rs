//! The worst relay and coalition, when any T users of the network may collude.

use num_bigint::BigUint;

/// `flows[u][t]` is what cluster u carries with t colluders in it, and the relay's cluster carries
/// nothing. Returns the relay, and at most `budget` colluders by cluster, that leave the least.
///
/// The first colluders of a cluster may take nothing away and the later ones much, so a greedy
/// choice would be wrong.
pub(super) fn worst_coalition(flows: &[Vec<&BigUint>], budget: usize) -> (usize, Vec<usize>) {
    // For each budget, the least that the clusters so far carry: with the relay still to be chosen,
    // and with it among them.
    let mut open = vec![BigUint::ZERO; budget + 1];
    let mut chosen: Option<Vec<BigUint>> = None;
    // For each cluster and budget, the colluders that gave those. `None` makes it the relay.
    let mut choices: Vec<[Vec<Option<usize>>; 2]> = Vec::new();
    for flows in flows {
        let extended = |before: &[BigUint], budget: usize| {
            let options = flows.iter().take(budget + 1).enumerate();
            options
                .map(|(t, flow)| (&before[budget - t] + *flow, Some(t)))
                .min()
                .unwrap_or_default()
        };
        let with_relay = (0..=budget).map(|budget| {
            let as_relay = (open[budget].clone(), None);
            match chosen.as_ref().map(|before| extended(before, budget)) {
                Some(other) if other.0 <= as_relay.0 => other,
                _ => as_relay,
            }
        });
        let (with_relay, relay_choices) = with_relay.unzip();
        let (without, open_choices) = (0..=budget).map(|budget| extended(&open, budget)).unzip();
        (open, chosen) = (without, Some(with_relay));
        choices.push([open_choices, relay_choices]);
    }

    let (mut relay, mut left, mut colluders) = (None, budget, vec![0; flows.len()]);
    for (cluster, choices) in choices.iter().enumerate().rev() {
        match choices[usize::from(relay.is_none())][left] {
            Some(taken) => (colluders[cluster], left) = (taken, left - taken),
            None => relay = Some(cluster),
        }
    }
    (relay.unwrap_or(0), colluders)
}
