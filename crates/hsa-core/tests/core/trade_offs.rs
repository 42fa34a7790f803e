//! Offers of optimal rates, against a list of every cut, and the smallest field.

use crate::advice::assert_proved;
use crate::cut_oracle::{CutOracle, Fraction, point};
use crate::samples::{Dice, case, report};
use hsa_core::{Rates, Suggestion, Verdict, Watch, advise, smallest_field, trade_offs};
use itertools::Itertools;

type Price = Vec<Fraction>;

fn price(rates: &Rates) -> Price {
    [&rates.relay]
        .into_iter()
        .chain(&rates.users)
        .chain([&rates.key])
        .map(|rate| rate.parse().unwrap())
        .collect()
}

fn is_no_worse(a: &Price, b: &Price) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

/// R1 and each R2.
fn link_price(offer: &Suggestion) -> Price {
    let mut price = price(&offer.rates);
    price.pop();
    price
}

#[test]
fn the_trade_offs_are_optimal_and_proved_and_have_the_least_rates() {
    let mut several = 0;
    for design in (0..400).map(|seed| Dice::new(seed).budgeted_table()) {
        let (found, oracle, file) = (
            trade_offs(&design, Watch::unlimited()),
            CutOracle::new(&design),
            design.to_compact_json(),
        );
        let points = found.best.iter().map(link_price).collect_vec();
        assert!(
            found.is_complete
                && points.is_sorted_by_key(|point| point[0])
                && points.iter().all_unique(),
            "{file}"
        );
        assert!(
            points
                .iter()
                .all(|point| oracle.contains(point) && oracle.slack_rates(point).is_empty()),
            "{file}"
        );
        let least = report(&design).region.unwrap().least;
        assert!(least.map_or(points.is_empty(), |least| points.contains(&point(&least))), "{file}");
        found.best.iter().for_each(assert_proved);
        several += usize::from(points.len() > 1);
    }
    assert!(several >= 10, "{several}");
}

#[test]
fn the_first_offer_has_optimal_rates_at_the_same_budgets() {
    let (mut fixed, mut improved) = (0, 0);
    for seed in 0..1200 {
        let mut dice = Dice::new(seed);
        let design =
            if seed % 3 == 0 { dice.design_at_rates(false) } else { dice.budgeted_table() };
        let (present, file) = (report(&design), design.to_compact_json());
        let region = present.region.unwrap();
        if !region.exists || region.optimal {
            continue;
        }
        let offers = advise(&design, present.verdict, Watch::unlimited()).suggestions;
        let first = offers.first().unwrap_or_else(|| panic!("no offer for {file}"));
        assert!(CutOracle::new(&design).slack_rates(&link_price(first)).is_empty(), "{file}");
        assert_eq!(first.design.budgets_label(), design.budgets_label(), "{file}");
        assert_proved(first);
        if present.verdict == Verdict::Proved {
            assert!(is_no_worse(&price(&first.rates), &price(&present.rates.unwrap())), "{file}");
            improved += 1;
        } else {
            fixed += 1;
        }
    }
    assert!(fixed > 100 && improved > 100, "{fixed} and {improved}");
}

#[test]
fn a_list_that_may_lack_something_says_so() {
    let out_of_time = trade_offs(&case("example-1-drawn"), Watch::new(&|| 0.0, 0.0));
    assert!(out_of_time.best.is_empty() && !out_of_time.is_complete);
}

#[test]
fn the_smallest_field_is_found_although_a_larger_one_fails() {
    let mut printed = case("example-1");
    let smallest = smallest_field(&printed, Watch::unlimited()).unwrap();
    assert_eq!((smallest.design.field, &smallest.design.matrices), (Some(11), &printed.matrices));
    assert_proved(&smallest);
    printed.field = Some(13);
    assert_eq!(report(&printed).verdict, Verdict::Fails);
    assert_eq!(smallest_field(&smallest.design, Watch::unlimited()), None);
    let drawn = smallest_field(&case("example-1-drawn"), Watch::unlimited()).unwrap();
    assert!(drawn.design.field <= Some(5));
    assert_proved(&drawn);
}
