//! Small numbers: readable, repeatable, and never the cause of a failure.

use crate::samples::{Dice, LARGEST, build, case, followed, report};
use hsa_core::design::KeyChoice;
use hsa_core::{
    Design, MatrixName, Scheme, Verdict, design::Construction, explain::LabelledMatrix,
};
use itertools::Itertools;

fn entries(scheme: &Scheme) -> Vec<(i64, i64)> {
    let names = MatrixName::pinnable(scheme.design().clusters.len());
    let of = |matrix: LabelledMatrix| {
        let places = (0..matrix.rows.len()).cartesian_product(0..matrix.columns.len());
        places.map(move |place| matrix.entry(scheme.field(), place).parts())
    };
    names.map(|name| LabelledMatrix::of(scheme, name)).flat_map(of).collect()
}

fn failing(design: &Design) -> Vec<bool> {
    report(design).checks.iter().map(|check| check.required && check.witness.is_some()).collect()
}

#[test]
fn small_numbers_prove_or_else_fail_as_the_uniform_draw_does() {
    let (mut largest, mut searched, mut failed) = (Vec::new(), 0, 0);
    for seed in 0..400 {
        let mut uniform = Dice::new(seed).any_design();
        uniform.construction = Construction::Random;
        let mut small = uniform.clone();
        small.small_numbers = true;
        let found = failing(&small);
        let (expected, scheme) = (failing(&uniform), build(&small));
        if scheme.plan().construction() == Construction::Structured {
            // It is used whatever the uniform draw does, and may avoid that one's bad luck.
            assert!(
                found.iter().zip(&expected).all(|(small, uniform)| small <= uniform),
                "seed {seed}"
            );
        } else {
            assert!(!found.contains(&true) || found == expected, "seed {seed}");
        }
        failed += usize::from(found.contains(&true));
        if small.field == Some(LARGEST) {
            searched += usize::from(scheme.plan().construction() == Construction::Random);
            largest.extend(
                entries(&scheme).into_iter().map(|(above, below)| above.abs().max(below)).max(),
            );
        }
    }
    largest.sort_unstable();
    assert!(searched > 20 && failed > 50, "{searched} and {failed}");
    assert!(largest[largest.len() * 9 / 10] < 1000, "{largest:?}");
}

#[test]
fn a_uniform_draw_never_shows_a_fraction() {
    let mut design = case("example-1-drawn");
    for seed in 0..300 {
        design.seed = Some(seed);
        let scheme = build(&design);
        let typed =
            build(&scheme.pinned_with(MatrixName::B1, |b1| b1.0[0][0] = "1/2".parse().unwrap()));
        assert!(entries(&scheme).iter().all(|entry| entry.1 == 1));
        assert_eq!(entries(&typed).into_iter().filter(|entry| entry.1 > 1).collect_vec(), [(1, 2)]);
    }
}

#[test]
fn one_key_short_is_explained_in_counts_and_keeps_its_matrices() {
    let mut design = case("one-key-short");
    (design.small_numbers, design.field, design.seed) = (true, None, None);
    let summary = report(&design).summary;
    assert!(
        summary.plain().starts_with(
            "Relay 1 sees 4 masks and its colluder holds 1 more key row, but there are only 4 keys."
        ),
        "{summary}"
    );
    // Saved designs depend on this sequence of tries.
    let b1 = LabelledMatrix::of(&build(&design), MatrixName::B1);
    assert_eq!(
        (0..4).map(|column| b1.entry(build(&design).field(), (0, column))).join(" "),
        "1 1 0 1"
    );
}

#[test]
fn a_design_too_large_to_search_falls_back_with_a_note() {
    let mut design = case("bench/seminar");
    (design.small_numbers, design.keys) = (true, Some(KeyChoice::Count(13)));
    let report = report(&design);
    assert_eq!(report.verdict, Verdict::Proved);
    assert!(
        report.notes.iter().any(|note| note.plain().contains("too large to search")),
        "{:?}",
        report.notes
    );
}

#[test]
fn released_pins_give_way_to_small_numbers_unless_the_design_has_its_own_draw() {
    for (seed, is_small) in [(None, true), (Some(4), false)] {
        let mut before = case("example-1");
        (before.seed, before.field) = (seed, None);
        let mut design = before.clone();
        design.clusters[1].stragglers = 0;
        design = followed(&before, design).0;
        assert_eq!((design.matrices.is_empty(), design.small_numbers), (true, is_small));
    }
}
