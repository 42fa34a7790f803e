//! Matrices that are typed, pasted and released.

use crate::samples::{Dice, build, case, case_text, followed, report};
use hsa_core::design::{
    ClusterId, Construction, DatasetId, Design, Entry, Gradients, MatrixName, Pinned, Seat, UserId,
};
use hsa_core::{Scheme, Verdict, Watch, construct::Role, judge, narrate::Origin, report::advise};

fn judged(design: &Design) -> Scheme {
    judge(design, Watch::unlimited()).unwrap().scheme.unwrap()
}

fn automatic() -> Design {
    let mut design = case("example-1-drawn");
    (design.field, design.seed) = (None, None);
    design
}

fn powers(height: i64, width: u32) -> Pinned {
    Pinned((2..2 + height).map(|x| (0..width).map(|p| x.pow(p).into()).collect()).collect())
}

#[test]
fn every_structural_edit_works_on_a_pinned_design() {
    let pinned = (0..60).map(|seed| Dice::new(seed).any_scheme().pinned());
    let bare = r#"{"datasets": 1, "clusters": [{"users": [[1]]}, {"users": [[1]]}], "matrices": {"clusters": [{}, {}]}}"#;
    for before in pinned.chain([case("example-1"), Design::from_json(bare).unwrap()]) {
        for (kind, at) in itertools::iproduct!(0..6, 0..3) {
            let (mut design, user) = (before.clone(), UserId(ClusterId(at), Seat(0)));
            match kind {
                0 => design.insert_dataset(DatasetId(at)),
                1 => design.remove_dataset(DatasetId(at)),
                2 => design.insert_user(user),
                3 => design.remove_user(user),
                4 => design.insert_cluster(user.0),
                _ => design.remove_cluster(user.0),
            }
            design = followed(&before, design).0;
            assert_eq!(hsa_core::construct::Plan::new(&design).err(), None, "edit {kind} at {at}");
        }
    }
}

#[test]
fn a_field_that_the_user_never_chose_is_released_with_the_pins() {
    let typed =
        |design: &Design| judged(design).pinned_with(MatrixName::B1, |m| m.0[0][0] = 1.into());
    let pinned = Design::from_json(&typed(&typed(&automatic())).to_json()).unwrap();
    assert_eq!((pinned.field, pinned.released()), (Some(101), automatic()));
    assert_eq!(typed(&case("example-1-drawn")).released(), case("example-1-drawn"));

    let mut chosen = pinned.clone();
    chosen.field = Some(103);
    chosen = followed(&pinned, chosen).0;
    assert_eq!(chosen.released().field, Some(103));
}

#[test]
fn a_correct_mixer_is_proved_when_pasted() {
    let mixers = [(MatrixName::S1, powers(4, 4)), (MatrixName::S2(ClusterId(1)), powers(4, 3))];
    for design in [case("example-1"), automatic(), judged(&automatic()).pinned()] {
        for (name, mixer) in mixers.clone() {
            let (pasted, solved) = judged(&design).with_pasted(name, mixer.clone());
            assert_eq!(pasted.matrices.get(name), Some(&mixer));
            assert_eq!(report(&pasted).verdict, Verdict::Proved, "{name}");
            assert!(solved.contains(&MatrixName::F2(ClusterId(1))));
        }
    }
}

#[test]
fn a_pasted_mixer_keeps_what_was_typed_and_what_fits() {
    let example = case("example-1");
    let typed = judged(&example).pinned_with(MatrixName::F, |m| m.0[2][1] = 7.into());
    let (pasted, solved) = judged(&typed).with_pasted(MatrixName::S1, powers(4, 4));
    assert_eq!(pasted.matrices.get(MatrixName::F), typed.matrices.get(MatrixName::F));
    assert!(!solved.contains(&MatrixName::F) && solved.contains(&MatrixName::B1));

    let same = example.matrices.get(MatrixName::S1).unwrap().clone();
    let (pasted, solved) = judged(&example).with_pasted(MatrixName::S1, same);
    assert_eq!((pasted.matrices, solved), (example.matrices, Vec::new()));
}

#[test]
fn the_verdict_names_drawn_matrices_that_do_not_match_the_pins() {
    let without = |path: &str, names: &[&str]| {
        let mut file: serde_json::Value = serde_json::from_str(&case_text("example-1")).unwrap();
        file.pointer_mut(path)
            .unwrap()
            .as_object_mut()
            .unwrap()
            .retain(|name, _| !names.contains(&&**name));
        report(&Design::from_json(&file.to_string()).unwrap()).summary
    };
    for (summary, start) in [
        (
            without("/matrices", &["S1", "F", "B1"]),
            "S1, F and B1 were drawn, and do not match the pinned F2(1), B2(1), F2(2) and B2(2).",
        ),
        (
            without("/matrices", &["B1"]),
            "B1 was drawn, and does not match the pinned B2(1) and B2(2).",
        ),
        (
            without("/matrices/clusters/1", &["S2"]),
            "S2(2) was drawn, and does not match the pinned F2(2).",
        ),
    ] {
        assert!(summary.plain().starts_with(start), "{summary}");
    }
}

#[test]
fn a_redraw_names_its_true_cause() {
    let why = |edit: fn(&mut Design)| {
        let mut design = automatic();
        edit(&mut design);
        Origin::of(&judged(&automatic()))
            .unwrap()
            .why_redrawn(&judged(&design))
            .unwrap_or_default()
            .plain()
    };
    assert!(
        why(|d| d.gradients = Some(Gradients::new(vec![vec![1.0]; 6])))
            .contains("101 to 2147483647, to hold the gradients")
    );
    assert!(
        why(|d| d.construction = Construction::Structured)
            .ends_with("the structured construction is now used.")
    );
    assert_eq!(why(|d| d.title = "The same".into()), "");
    assert_eq!(why(|d| d.field = Some(1009)), "");
}

#[test]
fn a_cap_without_a_reason_gives_way_to_the_least_rates() {
    let mut design = automatic();
    design.clusters[1].replication = Some(2);
    let offer = advise(&design, Verdict::Proved, Watch::unlimited()).suggestions.remove(0);
    assert_eq!(
        (offer.text.plain().as_str(), offer.design.clusters[1].replication),
        ("Use the least rates.", None)
    );
    assert_eq!(Some(offer.rates), report(&automatic()).rates);
}

#[test]
fn a_decimal_entry_is_exact() {
    for (text, parts) in [("0.5", (1, 2)), ("−1.250", (-5, 4)), ("3.0", (3, 1)), ("-.5/3", (-1, 6))]
    {
        assert_eq!(text.parse::<Entry>().map(Entry::parts), Ok(parts), "{text}");
    }
    for text in ["0.3333333333333333148", "1.-5", ".", "1.2.3", "1/0.0", "1,5"] {
        assert!(text.parse::<Entry>().is_err(), "{text}");
    }
    let mut file: serde_json::Value = serde_json::from_str(&case_text("example-1")).unwrap();
    // A float of JSON has lost digits by then, but a text has not.
    file["matrices"]["clusters"][0]["F2"][2][3] = (1.0 / 3.0).into();
    assert!(Design::from_json(&file.to_string()).is_err());
    file["matrices"]["clusters"][0]["F2"][2][3] = "0.3333333333333333".into();
    let notes = report(&Design::from_json(&file.to_string()).unwrap()).notes;
    assert!(notes[0].plain().ends_with("looks rounded, and is taken exactly."), "{notes:?}");
    file["matrices"]["clusters"][0]["F2"][2][3] = (-25.5).into();
    assert_eq!(
        build(&Design::from_json(&file.to_string()).unwrap()).pinned(),
        build(&case("example-1")).pinned()
    );
}

fn faulty_columns(scheme: &Scheme, name: MatrixName) -> Vec<usize> {
    let is_faulty = |&column: &usize| Role::is_at_fault(scheme, name, 0, column);
    (0..scheme.matrix(name).width()).filter(is_faulty).collect()
}

fn pinned(rows: &str) -> Pinned {
    serde_json::from_str(rows).unwrap()
}

#[test]
fn a_typed_b1_that_a_new_s1_does_not_fit_is_marked_and_solved_again() {
    let typed = judged(&case("example-1")).pinned_with(MatrixName::B1, |b1| b1.0[0][0] = 2.into());
    let mixer = pinned("[[1, 1, 1, 1], [1, 2, 4, 8], [1, 3, 9, 27], [1, 4, 16, 64]]");
    let (design, _) = judged(&typed).with_pasted(MatrixName::S1, mixer.clone());
    assert_eq!(faulty_columns(&judged(&design), MatrixName::B1), [0, 1, 2, 3, 4]);
    assert!(
        report(&design)
            .summary
            .plain()
            .starts_with("B1 does not fit S1, so its masks do not cancel")
    );
    let fix = advise(&design, Verdict::Fails, Watch::unlimited()).suggestions.remove(0);
    assert_eq!(fix.text.plain(), "Solve B1 again, and keep the other pinned matrices.");
    assert_eq!(fix.design.matrices.get(MatrixName::S1), Some(&mixer));
    assert!(faulty_columns(&judged(&fix.design), MatrixName::B1).is_empty());
}

#[test]
fn a_singular_mixer_is_named_and_marked() {
    let mixer = pinned("[[1, 1, 2, 1], [1, 2, 3, 8], [1, 3, 4, 27], [1, 4, 5, 64]]");
    let (design, _) = judged(&case("example-1")).with_pasted(MatrixName::S1, mixer);
    let summary = report(&design).summary;
    assert!(
        summary.plain().starts_with("S1 is singular: its rank is 3, and it needs 4."),
        "{summary}"
    );
    assert_eq!(faulty_columns(&judged(&design), MatrixName::S1), [2]);

    let mut example = case("example-1");
    example.field = Some(13);
    let summary = report(&example).summary;
    assert!(summary.plain().starts_with("S2(2) is singular on the rows that arrive"), "{summary}");
}
