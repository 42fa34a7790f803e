//! Questions as people type them: spellings, refusals and renumbering.

use crate::samples::{build, case};
use hsa_core::design::{ClusterId, DatasetId, Design, Error, Seat, UserId, is_question};
use hsa_core::{Scheme, Watch, narrate::Reply};

fn written(text: &str) -> Scheme {
    build(&Design::from_equations(text, None, None).unwrap().0)
}

#[test]
fn every_spelling_reads_as_the_plain_one() {
    let scheme = build(&case("example-1"));
    for (typed, plain) in [
        (
            r"$I\Big(\mathbf{X}_{1,*}; W \Big| \mathrm{user}_{2,1}, user(2,2)\Big) = \frac12$.",
            "I(X(1,*); W | user(2,1), user(2,2)) = 1/2",
        ),
        (r"\( H\left(\Sigma_2 \middle| Y_1\right) = 0.5 \) % a remark", "H(Sum[2] | Y1) = 1/2"),
        ("\u{feff} h[ y₁ ∣ x₁,₁ ] == 1\r\n", "H(Y1 | X(1,1)) = 1"),
        (r"H(Z_\Sigma) = \frac{5}{2}", "H(N) = 5/2"),
        ("𝐻(Σ1 − g(3,1) | SUM)", "H(Sum[1] - W3[1] | Sum)"),
        (r"H(2·(Y1[1] − Y2[1]/3) | \frac{1}{2}Y1)", "H(6 Y1[1] - 2 Y2[1] | Y1)"),
        ("H(0 W1, W2 - W2, W3)", "H(W3)"),
        (r"H(\{Y_1, Y_2\}) \le 2", "H(Y) = 2"),
    ] {
        let [typed, plain] = [typed, plain].map(|line| scheme.ask(line).expect(line));
        assert_eq!(
            (typed.working(), typed.holds),
            (plain.working(), plain.holds),
            "{}",
            typed.question
        );
    }
}

#[test]
fn a_claim_is_an_exact_number_and_no_residue() {
    let scheme = build(&Design::from_equations("X1 = W(1,3)", Some(2), None).unwrap().0);
    let holds = |value| scheme.ask(&format!("H(X) = {value}")).unwrap().holds.unwrap();
    assert_eq!(scheme.ask("H(X) = 1").unwrap().working(), "rank 1 = 1 piece = 1/3 gradient");
    assert_eq!(["1/3", "2/6", "1", "0.333", "7/3"].map(holds), [true, true, false, false, false]);
}

#[test]
fn a_refusal_gives_the_place_and_the_cause() {
    let scheme = build(&case("example-1"));
    for (line, at, words) in [
        ("", 1, "a question is H(A | C)"),
        ("field 3", 1, "a question is H(A | C)"),
        ("H(X(1,2)", 2, "not closed"),
        ("H(Y1 # x)", 2, "not closed"),
        ("H()", 3, "a name is missing"),
        ("H(Y1 | )", 8, "a name is missing"),
        ("H(Y1 Y2)", 6, "as in H(X1, X2)"),
        ("H(Y1 / Y2)", 8, "divides by a symbol"),
        ("H(Y1 + 1)", 8, "constant term"),
        ("H(0)", 3, "a variable is needed"),
        ("I(Y & W)", 7, "I(X; W | Z)"),
        ("I(Y, W)", 7, "two lists"),
        ("I(X; Y; W)", 7, "two lists"),
        ("H(Y; W)", 4, "an entropy has no `;`"),
        ("H(X | Y | Z)", 9, "only one `|`"),
        ("H(Σ, 2 Q1, X)", 8, "`Q1` is not a known name"),
        ("H(X(0,1))", 3, "`X(0,1)` is not a known name"),
        ("H(X_u)", 5, "`u` is not a known name"),
        ("H(Sum1)", 3, "`Sum1` is not a known name"),
        ("H(X[2])", 3, "`X[2]` is not a known name"),
        ("H(X')", 3, "`X'` is not a known name"),
        (r"H(\sum_k W_k)", 3, "needs its binders"),
        (r"H(W_1, \ldots, W_6)", 8, "dots are not read"),
        ("H(user?)", 3, "no longer has"),
        ("H(Y)\nH(X)", 6, "each line"),
        ("H(Y) = 0,5", 9, "a decimal has a point"),
        ("H(Y) = 1/0", 10, "divides by zero"),
        ("H(Y) = 1 // 2", 10, "reads as arithmetic"),
        ("H([Y1 -Y2])", 3, "vector"),
        (r"H(Y1 \\ -Y2)", 6, "into one row"),
        (r"H(\begin{pmatrix} Y1 \end{pmatrix})", 3, "into one row"),
        ("H(~N1)", 3, "tilde"),
        ("H(21\u{200b}Y1)", 5, "invisible"),
        ("H(X(3,*))", 3, "no X(3,*), as the table has 2 relays"),
        ("H(Y | user(1,3))", 7, "no user(1,3), as cluster 1 has 2 users"),
        ("H(Y1[3])", 3, "Y1 has 2 rows"),
        ("H(W7)", 3, "6 datasets"),
        ("H(W(1,3))", 3, "2 pieces"),
        ("H(W1[3])", 3, "2 pieces"),
        ("H(Sum[3])", 3, "2 pieces"),
        ("H(N6)", 3, "no source key N6"),
        ("H(N0)", 3, "no source key N0"),
        ("H(Y1 + X(2,1))", 8, "`X(2,1)` has 1 row, and what it is added to has 2"),
    ] {
        let Err(Error::Question { column, cause }) = scheme.ask(line) else { panic!("{line}") };
        assert!(column == at && cause.contains(words), "{line}: {column}, {cause}");
    }
}

#[test]
fn the_limits_are_named() {
    let mut design = case("example-1");
    let long = build(&design).ask(&format!("H(Y){}", " ".repeat(4093))).unwrap_err();
    assert!(long.to_string().contains("4,096 characters"));
    design.questions = vec!["H(Y)".into(); 256];
    assert_eq!(Design::from_json(&design.to_json()).as_ref(), Ok(&design));
    design.questions.push(String::new());
    for error in [design.validate(), Design::from_json(&design.to_json()).map(drop)] {
        assert!(error.unwrap_err().to_string().contains("256 lines of questions"));
    }
}

#[test]
fn blank_lines_and_comments_ask_nothing() {
    assert_eq!(
        ["", " \t", "# H(Y)", "% why", "H(Y) # why", "why"].map(is_question),
        [false, false, false, false, true, true]
    );
}

#[test]
fn a_name_that_may_mean_something_else_is_refused_with_both_spellings() {
    let ring = written("X1 = W1 + Z1 - Z3\nX2 = W2 + Z2 - Z1\nX3 = W3 + Z3 - Z2");
    let pairs = written("X1 = W1 + Z_{1,2}\nX2 = W2 - Z_{1,2}");
    let own = written("X(1,1) = W(1,1)\nX(1,2) = W(1,2)\nX(2,1) = W(2,1)");
    let example = build(&case("example-1"));
    for (scheme, line, pieces) in [
        (&example, "H(X(2,1), Y2)", 3),
        (&example, "H(W(3,2))", 1),
        (&example, "H(W1[2])", 1),
        (&example, "H(W1[2] | W1)", 0),
        (&ring, "H(X1 - W1 - Z1[1] + Z3[1])", 0),
        (&ring, "H(W(2,1))", 1),
        (&own, "H(W(1,1))", 1),
        (&pairs, "H(W1 | X1, Z(1,2))", 0),
    ] {
        assert_eq!(scheme.ask(line).unwrap().pieces, pieces, "{line}");
    }
    for (scheme, name, spellings) in [
        (&example, "X2", ["X(2,*)", "X(2,1)"]),
        (&example, "user1", ["user(1,1), user(1,2)", "user(1,1)"]),
        (&example, "W_{1,2}", ["W1, W2, W6", "W1[2]"]),
        (&own, "W(2,1)", ["W3", "W2[1]"]),
        (&ring, "Z1", ["Z(1,1)[1]", "user(1,1)"]),
    ] {
        let mut design = scheme.design().clone();
        design.questions = vec![format!("H({name})")];
        let reply = Reply::to_all(&build(&design), Watch::unlimited()).remove(0);
        assert_eq!(reply.fault, Some(3), "{name}");
        assert_eq!(reply.respellings, spellings.map(|own| (own.into(), format!("H({own})"))));
        for (spelling, line) in &reply.respellings {
            assert!(reply.remark.contains(spelling) && scheme.ask(line).is_ok(), "{line}");
        }
    }
}

#[test]
fn a_users_input_is_named_as_in_the_equations() {
    let mut design = Design::from_equations("X(1,1) = W1\nX(1,2) = W2", None, None).unwrap().0;
    design.equations = Some(vec!["X(1,1) = W(1,1)".into(), "X(1,2) = W(1,2)".into()]);
    (design.inputs_by_user, design.questions) = (true, vec!["H(W(1,2) | X(1,2))".into()]);
    assert_eq!(build(&design).ask(&design.questions[0]).unwrap().pieces, 0);
    assert!(build(&design).ask("H(W(2,1))").is_err());
    assert_eq!(design.without_equations().questions, ["H(W2 | X(1,2))"]);
    design.insert_dataset(DatasetId(0));
    assert_eq!(design.questions, ["H(W3 | X(1,2))"]);
}

#[test]
fn names_follow_their_parties_and_all_else_stays_as_typed() {
    let line = r"I( X_{2,*}, 2Y2[1] ;W3,W(1,2) \mid user(2,3), Z2, X(1,2), N2, Sum[2] # X(2,1)";
    let after = |edit: fn(&mut Design)| {
        let mut design = case("example-1");
        design.questions = vec![line.into()];
        edit(&mut design);
        design.questions.concat()
    };
    assert_eq!(
        after(|design| design.insert_cluster(ClusterId(1))),
        r"I( X(3,*), 2Y3[1] ;W3,W(1,2) \mid user(3,3), Z3, X(1,2), N2, Sum[2] # X(2,1)"
    );
    assert_eq!(
        after(|design| design.insert_user(UserId(ClusterId(1), Seat(0)))),
        r"I( X_{2,*}, 2Y2[1] ;W3,W(1,2) \mid user(2,4), Z(2,2), X(1,2), N2, Sum[2] # X(2,1)"
    );
    assert_eq!(
        after(|design| design.remove_dataset(DatasetId(0))),
        r"I( X_{2,*}, 2Y2[1] ;W2,W? \mid user(2,3), Z2, X(1,2), N2, Sum[2] # X(2,1)"
    );
    assert_eq!(
        after(|design| design.remove_cluster(ClusterId(1))),
        r"I( X?, 2Y? ;W3,W(1,2) \mid user?, Z?, X(1,2), N2, Sum[2] # X(2,1)"
    );
    assert_eq!(after(|design| design.insert_cluster(ClusterId(2))), line);
}

#[test]
fn typing_equations_leaves_the_questions_alone() {
    let mut design = written("X1 = W1\nX2 = W2").design().clone();
    design.questions = vec!["H(W2 | X2)".into()];
    let typed = hsa_core::construct::Typing::default().apply(&design, "X1 = W1");
    assert_eq!((typed.clusters.len(), typed.questions), (1, design.questions));
}
