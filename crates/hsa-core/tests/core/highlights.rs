//! The colours of a text.

use hsa_core::notation::{Dialect, Tint, highlight};
use itertools::Itertools;
use proptest::prelude::*;

fn tinted(text: &str, dialect: Dialect, tint: Tint) -> Vec<String> {
    highlight(text, dialect)
        .concat()
        .into_iter()
        .filter(|own| own.0 == tint)
        .map(|own| own.1)
        .collect()
}

#[test]
fn keywords_and_comments_are_coloured_also_in_a_broken_line() {
    let text = "let K = 3 # for all\nY = sum_{k in [K]} X_k\nH(X | for C subset";
    assert_eq!(
        tinted(text, Dialect::Problem, Tint::Keyword),
        ["let", "sum", "in", "for", "subset"]
    );
    assert_eq!(tinted(text, Dialect::Problem, Tint::Comment), ["# for all"]);
    assert!(tinted("H(sum | Y)", Dialect::Design, Tint::Keyword).is_empty());
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn the_pieces_are_the_text(text in r"(let |for |sum_\{|\\\\|\\begin\{array\}|[ -~\n∑₁é]){0,60}") {
        let lines = highlight(&text, Dialect::Problem);
        prop_assert_eq!(lines.iter().map(|line| line.iter().map(|own| &own.1).join("")).join("\n"), text);
    }
}
