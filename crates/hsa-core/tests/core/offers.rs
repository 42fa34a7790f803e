//! Offers of optimal rates, against a list of every cut, and the smallest field.

use crate::advice::assert_proved;
use crate::cut_oracle::{CutOracle, Fraction};
use crate::samples::{Dice, case, report};
use hsa_core::report::{advise, smallest_field};
use hsa_core::{Verdict, Watch, design::Rates, narrate::Suggestion};

type Price = Vec<Fraction>;

fn price(rates: &Rates) -> Price {
    [&rates.links.relay]
        .into_iter()
        .chain(&rates.links.users)
        .chain([&rates.key])
        .map(|rate| rate.to_string().parse().unwrap())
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
