//! Text that could mean two things: it gets no verdict, wherever it comes from.

use crate::samples::report;
use hsa_core::words::Joined;
use hsa_core::{Design, Error, construct::Plan};

fn saved(second: &str) -> Design {
    let clusters = r#"{"datasets": 2, "clusters": [{"users": [[1]]}, {"users": [[2]]}]}"#;
    let mut design = Design::from_json(clusters).unwrap();
    design.equations = Some(vec!["X1 = W1 + N1".into(), second.into()]);
    design
}

#[test]
fn an_import_and_a_saved_design_refuse_the_same_text() {
    for (second, cause) in [
        ("X2 = W2 % 5 - N1", "`% 5 - N1` reads as arithmetic"),
        ("X2 = (W2 - N1) % 3;", "`% 3;` reads as arithmetic"),
        ("X2 = (W2 - N1) % q  # masked", "reads as arithmetic"),
        ("X2 = (W2 - N1)%(2**31 - 1)", "reads as arithmetic"),
        ("X2 = (W2 - N1) % PRIME", "reads as arithmetic"),
        ("X2 = (W2 - N1) % self.p", "reads as arithmetic"),
        ("X2 = W2 % size - N1", "reads as arithmetic"),
        ("X2 = W2 - N1//2", "`//2` reads as arithmetic"),
        (r"X2 = W2 - N1 \tag{mod 3}", "reads as arithmetic"),
        ("%{\nX2 = W2\n%}", "a comment of one line"),
        ("X2 = W2 - ~N1", "tilde"),
        ("X2 = W2 - N1~", "tilde"),
        ("~X2 = W2 - N1", "tilde"),
        (r"X2 = \begin{bmatrix} W2 \\ -N1 \end{bmatrix}", "into one row"),
        (r"X2 = \begin{cases} W2 \\ -N1 \end{cases}", "into one row"),
        (r"X2 = W2 - \(N1 + N2\)", "into one row"),
        (r"X2 = W2 \\[N2] - N1", "into one row"),
        (r"\begin{comment} X2 = W2 \end{comment}", "environment `comment`"),
        ("X2 = [W2 -N1]", "not as a vector"),
        (r"X2 = \left[W2 \\ - N1\right]", "not as a vector"),
        ("X2 = 21\u{200b}W2 - N1", "copied fraction"),
        ("X2 = 2W2\u{200b}\u{200b} - N1", "copied fraction"),
        (r"X2 = W2 - \\ - N1", "repeated after it"),
        ("X2 = g2 - w2", "g and W"),
    ] {
        let imported = Design::from_equations(&format!("X1 = W1 + N1\n{second}"), None, None);
        let reopened = Design::from_json(&saved(second).to_json()).unwrap();
        assert_eq!(reopened, saved(second));
        for refusal in [imported.err(), Plan::new(&reopened).err()] {
            let is_placed = matches!(&refusal, Some(Error::Equation { line: 2, cause: text, .. }) if text.contains(cause));
            assert!(is_placed, "{second}: {refusal:?}");
        }
    }
}

#[test]
fn a_remark_is_no_doubt() {
    for remark in [
        "% the second user",
        "% 2 users",
        "// a mask",
        "% eq. 4",
        "% (2,1)",
        "% B",
        "% - N2",
        "% N1 cancels",
        "# % 5",
        "%",
        "% 第二",
    ] {
        let design = saved(&format!("X2 = W2 - N1 {remark}\n% 2"));
        assert_eq!(report(&design).notes, report(&saved("X2 = W2 - N1")).notes, "{remark}");
    }
}

#[test]
fn what_has_one_likely_meaning_opens_with_a_note() {
    for (text, note) in [
        ("X1 = 0.33333333 W1", "0.33333333 looks rounded, and is taken exactly"),
        ("X1 = 0.6666666666666666 W1", "looks rounded"),
        ("X1 = W1 + N1 - n1", "n and N count as the same letter"),
        ("X1 = W1 (12)", "`(12)` is taken as the number of an equation"),
    ] {
        let notes = report(&Design::from_equations(text, None, None).unwrap().0).notes;
        assert!(notes[0].plain().contains(note), "{notes:?}");
    }
    let exact = Design::from_equations("X1 = 0.0625 W1", None, None).unwrap().0;
    assert!(!report(&exact).notes.iter().joined(" ").plain().contains("rounded"));
}

#[test]
fn indices_without_their_comma_are_refused() {
    let error =
        Design::from_equations("X_{1,1} = W_{11}\nX_{1,2} = W_{12}", None, None).unwrap_err();
    assert!(error.to_string().contains("line 1, column 11: W11 counts as one dataset's number"));
}
