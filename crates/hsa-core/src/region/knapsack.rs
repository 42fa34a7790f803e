//! The worst relay and coalition, when any T users of the network may collude.

use num_bigint::BigUint;

/// `flows[u][t]` is what cluster u carries with t colluders in it. `silenced` clusters, at least one,
/// carry nothing: the relay's own, and any that are lost. Returns the first of those, and at most
/// `budget` colluders by cluster, that leave the least. `None` if `goes_on` ends the search.
///
/// The first colluders of a cluster may take nothing away and the later ones much, so a greedy
/// choice would be wrong.
pub(super) fn worst_coalition(
    flows: &[Vec<&BigUint>],
    silenced: usize,
    budget: usize,
    goes_on: impl Fn() -> bool,
) -> Option<(usize, Vec<usize>)> {
    // For each count of silenced clusters and each budget, the least that the clusters so far carry.
    let mut least = vec![vec![BigUint::ZERO; budget + 1]];
    // For each cluster, count and budget, the colluders that gave those. `None` silences it.
    let mut choices: Vec<Vec<Vec<Option<u16>>>> = Vec::new();
    for flows in flows {
        goes_on().then_some(())?;
        let best = |count: usize, budget: usize| {
            let heard = least.get(count).into_iter().flat_map(|before| {
                let options = (0..).zip(flows).take(budget + 1);
                options.map(move |(t, flow)| (&before[budget - usize::from(t)] + *flow, Some(t)))
            });
            let silent = count.checked_sub(1).map(|fewer| (least[fewer][budget].clone(), None));
            heard.chain(silent).min_by(|a, b| a.0.cmp(&b.0)).unwrap_or_default()
        };
        let counts = 0..=least.len().min(silenced);
        let (next, chosen) = counts.map(|n| (0..=budget).map(|left| best(n, left)).unzip()).unzip();
        least = next;
        choices.push(chosen);
    }
    let (mut count, mut left) = (least.len() - 1, budget);
    let (mut relay, mut colluders) = (0, vec![0; flows.len()]);
    for (cluster, choices) in choices.iter().enumerate().rev() {
        match choices[count][left].map(usize::from) {
            Some(taken) => (colluders[cluster], left) = (taken, left - taken),
            None => (relay, count) = (cluster, count - 1),
        }
    }
    Some((relay, colluders))
}
