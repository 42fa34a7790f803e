//! Inputs that are easy to misread give the verdict that their author meant, or their real cause.

use crate::{assert_refused, assert_says, case, hsa, piped};

const CAUSES: [(&str, &str); 17] = [
    ("coded-gradients.tex", "call a message X1"),
    ("modulus-then-more.txt", "reads as arithmetic"),
    ("tight-sums.txt", "`s12` is not a known name"),
    ("modulus-semicolon.txt", "`% 3;` reads as arithmetic"),
    ("modulus-inside.txt", "`% 5 + N1` reads as arithmetic"),
    ("double-slash.txt", "`//3` reads as arithmetic"),
    ("column-vector.tex", "`\\begin{bmatrix}` counts as a space"),
    ("two-rows.txt", "give each row of a message an equation"),
    ("tilde.txt", "the tilde"),
    ("joined-indices.txt", "if it has two indices"),
    ("copied-fractions.txt", "copied fraction"),
    ("galois-order.txt", "`GF` may change the matrix"),
    ("date-half.xlsx", "it is a date"),
    ("scipy-sparse.txt", "sparse matrix"),
    ("holders.txt", "who holds each dataset; are the rows users, or datasets?"),
    ("replicas-column.txt", "`ID` and `REPLICAS` do not say who holds what"),
    ("label-count-pairs.json", "most numbers up to 57 are passed over"),
];

#[test]
fn each_sample_is_read_as_meant_or_refused_for_its_cause() {
    for (name, expected) in case("misread/expected").as_object().unwrap() {
        let file = format!("misread/{name}");
        let flags =
            expected["flags"].as_array().into_iter().flatten().map(|flag| flag.as_str().unwrap());
        let run = hsa(&["check", &file, "--json"].into_iter().chain(flags).collect::<Vec<_>>());
        if let Some((_, cause)) = CAUSES.iter().find(|(refused, _)| refused == name) {
            assert!(expected["must_open"].is_null(), "{name}");
            assert_refused(&run, &[cause]);
        } else if let Some(word) = expected["or_says"].as_str() {
            assert_says(&run.json()["notes"].to_string(), &[word]);
        } else {
            assert_eq!(run.json()["verdict"], expected["verdict"], "{name}");
            let relays = expected["relays"].as_u64();
            assert!(
                relays.is_none_or(
                    |relays| run.json()["r2"].as_array().unwrap().len() as u64 == relays
                )
            );
        }
    }
}

#[test]
fn the_json_has_what_the_import_assumed() {
    let run = piped(&["check", "-", "--json", "--protect", "all"], "X1 = W1\nX2 = W2");
    let notes =
        ["Read as equations", "so no secrecy is required", "overridden by --protect", "any Y line"];
    assert_says(&run.json()["notes"].to_string(), &notes);
    assert_eq!(run.err.lines().count(), run.json()["notes"].as_array().unwrap().len());
}

#[test]
fn a_flag_says_what_the_rows_are() {
    for name in ["misread/holders.txt", "misread/replicas-column.txt"] {
        assert_refused(&hsa(&["check", name]), &["--rows users or --rows datasets"]);
        let report =
            hsa(&["check", name, "--json", "--relay-stragglers", "1", "--rows", "datasets"]).json();
        assert_eq!(
            (report["verdict"].as_str(), report["r2"].as_array().map(Vec::len)),
            (Some("infeasible"), Some(3))
        );
    }
    assert_eq!(hsa(&["check", "misread/replicas-column.txt", "--rows", "users"]).status, 0);
    assert_refused(&hsa(&["check", "example-1.json", "--rows", "datasets"]), &["only a table"]);
}
