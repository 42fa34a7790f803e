//! The leak is the mutual information, counted over all inputs and keys.

use crate::oracle::{Oracle, Rows, dot};
use crate::samples::{Dice, build};
use hsa_core::design::{Coalition, Observer, UserId};
use itertools::Itertools;

/// The entropy, in symbols, of these rows' values on uniform inputs.
pub fn entropy(oracle: &Oracle, inputs: &Rows, rows: &[&Rows]) -> f64 {
    let values = |input: &Vec<u64>| {
        let rows = rows.iter().copied().flatten();
        rows.map(|row| dot(oracle.q, row, input.iter().copied())).collect_vec()
    };
    let chances = inputs.iter().map(values).counts().into_values();
    let chances = chances.map(|count| count as f64 / inputs.len() as f64);
    chances.map(|chance| -chance * chance.log(oracle.q as f64)).sum()
}

/// I(view; W | given), in symbols.
pub fn information(oracle: &Oracle, observer: Observer, users: &[UserId]) -> f64 {
    let inputs = (0..oracle.width).map(|_| 0..oracle.q).multi_cartesian_product().collect();
    let data = &(0..oracle.data).map(|one| oracle.row(|column| column == one)).collect();
    let (view, given) = (&oracle.messages(observer).concat(), &oracle.given(observer, users));
    let h = |rows: &[&Rows]| entropy(oracle, &inputs, rows);
    h(&[view, given]) + h(&[data, given]) - h(&[view, data, given]) - h(&[given])
}

#[test]
fn the_leak_is_the_mutual_information() {
    for (q, widest) in [(2, 11), (3, 7)] {
        let mut leaks = Vec::new();
        for mut dice in (0..1500).map(Dice::new) {
            let mut design = dice.any_design();
            let parties = design.cluster_ids().map(Observer::Relay).chain([Observer::Server]);
            let (with, size) = (dice.pick(&parties.collect_vec()), dice.below(3));
            let users = dice.some(design.user_ids().collect(), size);
            design.field = Some(q);

            let scheme = build(&design);
            let oracle = Oracle::new(&scheme);
            if oracle.width > widest {
                continue;
            }
            let information = information(&oracle, with, &users);
            let leak = scheme.leak(&Coalition { with, users: users.clone() }).unwrap();
            assert!((information - leak as f64).abs() < 1e-9, "{}", design.to_compact_json());
            assert_eq!(leak, oracle.leak(with, &users));
            leaks.push(leak.min(2));
        }
        let counts = leaks.into_iter().counts();
        assert!(counts.len() == 3 && counts.values().all(|&count| count >= 10), "{counts:?}");
    }
}
