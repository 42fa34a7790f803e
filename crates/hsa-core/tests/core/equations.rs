//! The text of equations: its spellings, its refusals, and edits of the table under it.

use crate::samples::{build, case, report};
use hsa_core::design::{ClusterId, DatasetId, Design, Error, Seat, UserId};
use hsa_core::{Verdict, construct::Plan};

fn read(text: &str) -> Result<Design, Error> {
    Design::from_equations(text, None, None).map(|(design, _)| design)
}

#[test]
fn every_spelling_reads_the_same() {
    let plain = ["X1 = 1/2 W1 + 2 N1", "X2 = W2 - N1", "Y1 = X1", "Y2 = X2", "keys-held masks"];
    for first in [
        "X1 = 1/2 W1 + 2N1",
        "X(1,1)[1] = W(1)/2 + 2*N1;",
        "X_1 = 0.5 g_1 + 2·N_1 # a comment + W2",
        "X₁ = .5W₁ − (−2)N₁,",
        "x1 := (w1 + 4 n1)/2",
        "X1 = W1/2\n   + N1 + N1",
        "- X1 = W1 - W1/2 + -2 * -N1",
        "X1 = (1/2)(W1 + N1) + 3/2 N1 + 0",
        "𝑋_1=𝑊_1/2+2𝐍_1",
        r"\begin{example}\begin{align} X_1 &=~ W_1/2 + \left[3N_1 -N_1\right] \end{align}\end{example}",
        "X1 = W1/2 + 2N1 (4a)",
        "- X_{(1,1)}\n= 3\\frac{W_{(1)}}{6}\n+ N_(1) * 2",
        "(2.1) X1 = W1/2 + 2N1, (3)",
        "1. X1 = W1/2 + 2N1 % 2 terms",
        "X1 = W1/2 + 2N1 // worker 1",
        "X1 = W1/2 + 2N1 # % 5 + N2",
        "X1\u{200b} = W1\u{200b}/2 + 2N1\u{200b}",
        r"X_1~=~[W_1/2~+~2N_1],~",
        r"\begin{array}[t]{r@{\;}c|*{2}{l}} X_1 &=& W_1/2 + 2N_1 \\ \hline",
        r"X_1 = \begin{aligned} W_1/2 \\ + 2N_1 \end{aligned}",
        r"$\mathbf{X}_{1} = \frac{1}{2}\mathbf{W}_1 + 2\,\mathbf N_1$ and",
        r"\begin{align*} \mathbf{X_1} &= \tfrac12 \left( W_1 + 4 \cdot N_1 \right) \label{eq:x2} \\[2pt]",
        "{\\bf X}_{1,1} &= \\frac{W_1}{2} \\nonumber \\\\\n &\\quad + 2 \\times N_{1}. % - N1",
    ] {
        for joint in ["\n", "\r\n", "\r"] {
            let design = read(&format!("{first}{joint}X2 = W2 - N1"))
                .unwrap_or_else(|error| panic!("{first}: {error}"));
            assert_eq!(build(&design).equations(), plain, "{first}");
        }
    }
}

#[test]
fn a_refusal_names_its_line_its_column_and_its_cause() {
    let deep = format!("X2 = {}W2{}", "(".repeat(33), ")".repeat(33));
    for (second, column, cause) in [
        ("X2 = W2 N1", 9, "product of symbols"),
        ("X2 = W2 * (N1 + N2)", 11, "product of symbols"),
        ("X2 = W2 / N1", 11, "divides by a symbol"),
        ("X2 = (W2 - N1) % 7", 16, "a line such as `field 7`"),
        ("X2 = W2 + 3", 11, "constant term"),
        ("X2 = 1,5 W2", 7, "a decimal has a point"),
        ("X2 = 1 000 W2", 8, "a sign or a comma before a number"),
        ("X2 = W2 + 2 Q1", 13, "`Q1` is not a known name"),
        ("X2 = W0", 6, "`W0` is not a known name"),
        ("X2 = W₂ + é", 11, "`é` is not a known name"),
        ("X2 = W2(2)", 8, "`(2)` does not belong"),
        ("X2 = W2^{(1)}", 10, "no power or upper index"),
        (r"X2 = 2\frac{1}{2} W2", 7, "does not belong"),
        ("X2 = W2 +", 10, "a term is missing"),
        ("X2 = W2 -\nX3 = W3", 10, "a term is missing"),
        ("X2 =", 5, "a term is missing"),
        ("X2", 1, "`=` must follow `X2`"),
        ("X2 = (W2 + N1", 6, "not closed"),
        ("Y1 = X1 - X2 = W1", 11, "only one `=`"),
        ("X1 = W1", 1, "defined twice, here and in line 1"),
        ("Z1 = Z1 + N1", 6, "Z(1,1) is defined in a circle"),
        ("Z1[1] = Z1[2], Z1[2] = Z1[1]", 24, "in a circle"),
        ("Z1 = N1 + W1", 11, "a key cannot depend on data"),
        ("N1 = N2", 1, "N1 is an input"),
        ("X2 = X1", 6, "a user's message cannot use X(1,1)"),
        ("X2 = W2, Y2 = X1", 15, "relay 2 does not receive X(1,1)"),
        ("Y1 = X1[2]", 6, "X(1,1)[2] is not defined"),
        ("Y2 = W1", 1, "there is no relay 2"),
        ("X1[3] = W1", 1, "X(1,1)[3] has no X(1,1)[2]"),
        ("Z(1,2) = N1", 1, "needs user (1,2), and there is none"),
        ("X2 = W2 - N1, N1", 15, "give each row of a message an equation of its own"),
        ("X2 = 1\u{2060}2 W2", 7, "U+2060"),
        ("X2 = W1\u{2060}2", 8, "U+2060"),
        ("X2 = W2 - N\u{303}1", 12, "U+0303"),
        ("X3 = W2", 1, "there is X(3,1) but no X(2,1)"),
        ("X2 = W2/6\nfield 3", 9, "0 modulo q = 3"),
        ("X2 = 0.5 W2\nfield 2", 6, "0 modulo q = 2"),
        ("X2 = W(2,3)\npieces 2", 6, "a gradient has 2 pieces"),
        ("q = 2^31 - 2", 1, "2147483646 is not a prime"),
        ("keys-held all", 1, "a setting has a line of its own"),
        ("field 4", 1, "4 is not a prime"),
        (&deep, 38, "more than 32 deep"),
    ] {
        match read(&format!("X1 = W1 + N1\n{second}")) {
            Err(Error::Equation { line: 2, column: found, cause: text })
                if found == column && text.contains(cause) => {}
            other => panic!("{second}: {other:?}"),
        }
    }
}

#[test]
fn a_long_chain_of_keys_is_followed_and_a_huge_scheme_is_refused() {
    let chain = |length: usize| {
        let keys: String =
            (1..length).map(|row| format!("Z1[{row}] = Z1[{}]\n", row + 1)).collect();
        read(&format!("{keys}Z1[{length}] = N1\nX1 = W1 + Z1\nX2 = W2 - N1"))
    };
    assert!(Plan::new(&chain(5000).unwrap()).is_ok());
    assert!(matches!(chain(9000), Err(Error::TooLarge(_))));
    assert!(matches!(read("X1 = W(1,999999999)"), Err(Error::TooLarge(_))));
    assert!(matches!(read(&format!("X1 = W1{}", " + 0".repeat(1 << 22))), Err(Error::TooLarge(_))));
    assert!(matches!(read("X1 = W2000"), Err(Error::TooLarge(_))));
}

#[test]
fn a_double_index_is_a_users_input_only_if_each_sends_its_own() {
    let inputs = "X(1,1) = W(1,1)\nX(1,2) = W_{1,2}\nX(2,1) = W(2,1)";
    assert_eq!(
        read(inputs).unwrap().equations.unwrap(),
        ["X(1,1) = W1", "X(1,2) = W2", "X(2,1) = W3"]
    );
    for pieces in [format!("pieces 2\n{inputs}"), format!("{inputs} + W(2,2)")] {
        let design = read(&pieces).unwrap();
        assert_eq!((design.datasets.len(), report(&design).m), (2, Some(2)));
    }
}

#[test]
fn options_of_the_construction_are_refused_beside_equations() {
    let with = |field: &str| {
        Design::from_json(&format!(
            r#"{{"datasets": 1, "clusters": [{{"users": [[1]]}}], {field}}}"#
        ))
    };
    for (name, value) in [
        ("keys", "1"),
        ("seed", "1"),
        ("small_numbers", "true"),
        ("replication", "1"),
        ("construction", r#""structured""#),
        ("matrices", r#"{"S1": [[1]]}"#),
    ] {
        let error = with(&format!(r#""equations": ["X1 = W1"], "{name}": {value}"#)).unwrap_err();
        assert!(error.to_string().starts_with(name), "{error}");
    }
    assert!(with(r#""pieces": 2"#).unwrap_err().to_string().starts_with("pieces"));
    let clash = with(r#""field": 5, "equations": ["field 3", "X1 = W1"]"#).unwrap();
    assert!(matches!(Plan::new(&clash), Err(Error::Equation { line: 1, .. })));
}

#[test]
fn the_equations_follow_the_table() {
    let mut design =
        read("X1 = \\mathbf{W}_1 + N1 # W1\nX2 = \\frac{W_2}{1}\n - N1, Y2 = X2").unwrap();
    design.insert_dataset(DatasetId(0));
    design.insert_cluster(ClusterId(1));
    assert_eq!(
        design.equations.as_ref().unwrap(),
        &["X1 = \\mathbf W2 + N1 # W1", "X3 = \\frac{W3}{1}", " - N1, Y3 = X3"]
    );
    design.remove_dataset(DatasetId(0));
    design.remove_cluster(ClusterId(1));
    assert_eq!(report(&design).verdict, Verdict::Proved);

    let mut design = case("written/own-user-two-keys");
    design.remove_user(UserId(ClusterId(0), Seat(0)));
    assert_eq!(design.equations.as_ref().unwrap()[0], "X(1,1) = W2 - N2");
    design.remove_dataset(DatasetId(1));
    let error = Plan::new(&design).unwrap_err().to_string();
    assert!(
        error.contains("line 1, column 10: `W?` stood for something that the table no longer has"),
        "{error}"
    );
}

#[test]
fn the_table_can_be_taken_from_the_equations() {
    let mut design = case("written/uses-what-it-lacks");
    assert_eq!(design.with_implied_table().unwrap(), case("written/three-workers"));
    design.equations = Some(vec!["X(1,1) = W1, X(1,2) = W2".into()]);
    let fitted = design.with_implied_table().unwrap();
    assert_eq!(
        (fitted.datasets.len(), fitted.user_ids().count(), fitted.relay_stragglers),
        (2, 2, 1)
    );
}
