//! The editor: the table follows the text, and no other change loses any of it.

use crate::samples::{build, case, report};
use hsa_core::construct::{Plan, RowEquation, Typing};
use hsa_core::design::{ClusterId, DatasetId, Design, Error, KeysHeld, Seat, UserId};
use hsa_core::report::{advise, smallest_field};
use hsa_core::words::Joined;
use hsa_core::{Verdict, Watch, judge, narrate::WorkedCase, verify::CheckName};
use itertools::Itertools;

fn typed(text: &str) -> Design {
    Design::from_equations(text, None, None).unwrap().0
}

fn text(design: &Design) -> String {
    design.equations.as_ref().unwrap().join("\n")
}

fn table(design: &Design) -> String {
    let held = |user| design.holdings(user).iter().join("");
    design.cluster_ids().map(|u| design.users_of(u).map(held).join(",")).join("; ")
}

/// Clears the box, and types a text letter by letter.
fn retyped(design: &Design, text: &str) -> Design {
    let mut typing = Typing::default();
    let ends = text.char_indices().map(|(at, _)| at).chain([text.len()]);
    ends.fold(design.clone(), |design, end| {
        let design = typing.apply(&design, &text[..end]);
        design.validate().unwrap();
        design
    })
}

#[test]
fn an_implied_table_follows_the_text_and_keeps_its_names_and_budgets() {
    let mut design = case("written/three-workers");
    (design.datasets[2], design.clusters[2].name) = ("scans".into(), "north".into());
    assert_eq!(retyped(&design, &text(&design)), design);
    let longer = retyped(&design, &format!("{}\nX4 = W4 + W1", text(&design)));
    assert_eq!((table(&longer), longer.relay_stragglers), ("12; 23; 13; 14".into(), 1));

    let mut typing = Typing::default();
    let shorter = typing.apply(&design, "X1 = W1\nX2 = W2");
    assert_eq!((table(&shorter), shorter.has_set_aside()), ("1; 2".into(), true));
    assert_eq!(typing.apply(&shorter, &text(&design)), design);
}

fn reloaded(design: &Design) -> Design {
    Design::from_json(&design.to_json()).unwrap()
}

#[test]
fn a_cluster_that_is_cut_and_pasted_back_after_a_reload_has_its_budgets() {
    let mut design = typed("X(1,1) = W1 + N1\nX(1,2) = W1 + N1\nX(2,1) = W2 - N1\nX(2,2) = W3");
    (design.clusters[1].stragglers, design.clusters[1].name) = (1, "south".into());
    let cut = Typing::default().apply(&design, "X(1,1) = W1 + N1\nX(1,2) = W1 + N1");
    assert_eq!(table(&cut), "1,1");
    assert_eq!(Typing::default().apply(&reloaded(&cut), &text(&design)), design);
}

#[test]
fn the_table_follows_the_text_after_a_reload_on_a_half_typed_line() {
    let half = Typing::default().apply(&typed("X1 = W1\nX2 = W2"), "X1 = W1\nX2 = W1 +");
    let whole = Typing::default().apply(&reloaded(&half), "X1 = W1\nX2 = W1");
    assert_eq!(table(&whole), "1; 1");
}

#[test]
fn a_table_that_differs_stays_and_only_grows() {
    let design = case("written/uses-what-it-lacks");
    let mut typing = Typing::default();
    let fewer = typing.apply(&design, "X1 = W3");
    assert_eq!(table(&fewer), table(&design));
    let more = typing.apply(&fewer, "X1 = W3 + W4\nX(3,2) = W1");
    assert_eq!(table(&more), "14; 23; 13,1");
    let past_limits = typing.apply(&more, "X999 = W9999");
    assert_eq!((table(&past_limits), text(&past_limits)), (table(&more), "X999 = W9999".into()));
}

#[test]
fn inputs_named_after_their_users_are_read_so_and_stay_as_typed() {
    let path =
        concat!(env!("CARGO_MANIFEST_DIR"), "/../../cases/written/typed/two-relays-over-f3.tex");
    let (source, example) =
        (std::fs::read_to_string(path).unwrap(), case("written/two-relays-over-f3"));
    for mut design in [Typing::default().apply(&example, &source), retyped(&example, &source)] {
        assert_eq!((text(&design), table(&design)), (source.clone(), table(&example)));
        let json = design.to_json();
        assert_eq!(report(&Design::from_json(&json).unwrap()).verdict, Verdict::Proved, "{json}");
        let rows = build(&design).equations();
        design.insert_dataset(DatasetId(6));
        assert_eq!((build(&design).equations(), design.inputs_by_user), (rows, false));
    }
    // Example 1 has two pieces, which the new text does not.
    let over_pieces = Typing::default().apply(&build(&case("example-1")).as_equations(), &source);
    assert_eq!((table(&over_pieces), report(&over_pieces).m), (table(&example), Some(1)));
}

#[test]
fn a_setting_line_and_the_design_have_one_value() {
    let mut design =
        retyped(&typed("X1 = W1"), "q = 13 # small\npieces 1\nX1 = W1 + 2N1\nX2 = W2 + N1");
    assert_eq!((design.field, design.pieces), (Some(13), Some(1)));
    let fixes = advise(&design, Verdict::Fails, Watch::unlimited()).suggestions;
    let fix = fixes.iter().find(|fix| fix.text.plain() == "Use the field of order 3.").unwrap();
    assert!(text(&fix.design).starts_with("q = 3 # small\n") && fix.design.field == Some(3));
    design.set_field(None);
    design.set_pieces(None);
    assert_eq!(text(&design), " # small\nX1 = W1 + 2N1\nX2 = W2 + N1");
    assert_eq!(retyped(&fix.design, "X1 = W1").field, None);

    // A saved design may have the line alone.
    let mut saved = typed("field 7\nX1 = W1 + N1\nX2 = W2 - N1");
    saved.field = None;
    assert_eq!(saved.named_field(), Some(7));
    let smallest = smallest_field(&saved, Watch::unlimited()).unwrap().design;
    assert!(text(&smallest).starts_with("field 2\n"));
}

#[test]
fn replacing_the_z_lines_keeps_settings_and_comments() {
    let mut design = typed(
        "field 3 # ours\nZ1 = N1 + # first\n N2\nX1 = W1 + Z1 # masked\nX2 = W2 + 2 N1 + 2 N2",
    );
    design.field = None;
    let each = KeysHeld::Each.applied(&build(&design));
    assert_eq!(
        text(&each),
        "field 3 # ours\n # first\nX1 = W1 + N1 + N2 # masked\nX2 = W2 + 2 N1 + 2 N2\nkeys-held each"
    );
    assert_eq!(report(&each).verdict, Verdict::Proved);
}

#[test]
fn a_party_that_a_line_needs_is_added_without_renumbering_it() {
    let mut design = typed("X1 = W1\nX2 = W2");
    let lines = "X1 = W1\nX2 = W2\nX3 = W3\nX(1,2) = W1";
    design.equations = Some(lines.lines().map(String::from).collect());
    design.insert_cluster(ClusterId(2));
    design.insert_dataset(DatasetId(2));
    design.insert_user(UserId(ClusterId(0), Seat(1)));
    assert_eq!(text(&design), lines);
    assert!(Plan::new(&design).is_ok());
}

#[test]
fn a_removed_party_takes_its_lines_even_while_another_is_broken() {
    let mut design = typed("X1 = W1 + N1\nX2 = W2 # second\n  - N1, Y2 = X2\nX3 = W3");
    design.remove_dataset(DatasetId(1));
    design.equations.as_mut().unwrap().insert(3, "half typed".into());
    design.remove_cluster(ClusterId(1));
    assert_eq!(text(&design), "X1 = W1 + N1\n # second\nhalf typed\nX2 = W2");
}

#[test]
fn a_failure_marks_the_lines_that_carry_the_bad_symbol() {
    let design = typed("Z1 = N1\nZ2 = N1 + N2\nZ3 = -N2\nX1 = W1 + Z1\nX2 = W2 + Z2\nX3 = W3 + Z3");
    let check = report(&design).checks.remove(2);
    assert_eq!(check.name, CheckName::ServerDecoding);
    assert_eq!(WorkedCase::of_check(&build(&design), &check).lines, [1, 2, 4, 5]);
}

#[test]
fn a_key_of_a_pair_is_held_by_both_its_users() {
    let mut design = typed(
        "X1 = W1 + Z(1,2) - Z(1,4)\nX2 = W2 + Z(2,3) - Z(1,2)\n\
         X3 = W3 + Z(3,4) - Z(2,3)\nX4 = W4 + Z(1,4) - Z(3,4)",
    );
    assert!(KeysHeld::Each.describes(&build(&design)));
    let (_, first) = RowEquation::as_written(&build(&design)).next().unwrap();
    assert_eq!(first.terms[2].1.to_string(), "Z(1,4)");
    design.total_colluders = Some(1);
    assert_eq!(report(&design).verdict, Verdict::Proved);
    design.total_colluders = Some(2);
    assert_eq!(report(&design).verdict, Verdict::Fails);
}

#[test]
fn the_keys_held_are_asked_for_only_where_they_decide_the_verdict() {
    let verdict = |line: &str, colluders: usize| {
        let mut ring = typed(&format!(
            "X1 = W1 + N1 - N4\nX2 = W2 + N2 - N1\nX3 = W3 + N3 - N2\nX4 = W4 + N4 - N3\n{line}"
        ));
        ring.total_colluders = Some(colluders);
        let report = judge(&ring, Watch::unlimited())?.report;
        assert!(
            !(report.summary.plain() + &report.notes.iter().joined(" ").plain())
                .contains("its masks")
        );
        Ok(report.verdict)
    };
    assert_eq!(verdict("", 2), Err(Error::KeysHeldUnsaid));
    assert_eq!(verdict("", 1), Ok(Verdict::Proved));
    assert_eq!(verdict("keys-held masks", 2), Ok(Verdict::Proved));
    assert_eq!(verdict("Keys held: each # as in the paper", 2), Ok(Verdict::Fails));
    assert_eq!(verdict("X5 = W5", 2), Ok(Verdict::Fails));
}

#[test]
fn names_and_comments_do_not_change_the_checks() {
    let plan = |design: &Design| Plan::new(design).unwrap().unwrap();
    let design = typed("X1 = W1 + N1\nX2 = W2 - N1");
    let mut named = typed("# two workers\nX1 = N1 + W1\nX2 = W2 - N1");
    (named.title, named.datasets[0]) = ("Mine".into(), "scans".into());
    assert!(plan(&named).has_checks_of(&plan(&design)));
    named.relay_stragglers = 1;
    assert!(!plan(&named).has_checks_of(&plan(&design)));
    assert!(!plan(&typed("X1 = W1 + N1\nX2 = W2 + N1")).has_checks_of(&plan(&design)));
}
