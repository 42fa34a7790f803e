//! A text is of one kind, and its reader drops nothing that could change the meaning.

use crate::written::scheme;
use crate::{assert_noted, assert_refused, case, design, imported, small};
use hsa_core::{Watch, judge};
use hsa_formats::{export, read, read_matrix};

#[test]
fn arithmetic_in_any_letters_is_refused_as_equations() {
    for text in [
        "y1=x1+s12\ny2=x2+s12",
        "y1=x1-s12\ny2=x2-s12",
        "a = b − c\nd = e − f",
        "m_{1} = v_{1,1} - r_{1,2}\nm_{2} = v_{2,1} - r_{1,2}",
        "α₁ = β₁ ⊕ γ₁",
        "alice = grad + mask\nbob = grad + mask",
        "c1 = 2*d1\nc2 = d2/3",
        "c1 = d1\n  + k1\nc2 = d2",
        "c1 = -k1\nc2 = k1",
        "y1 = x2\ny2 = x1",
        "c1 = D1 - D2\nc2 = D2",
        "c1=d1-d3\nc2=d2-d3",
        "X1 = W1, N1\nX2 = W2, N1",
        "c1 = [d1+k1, k1]\nc2 = [d2]",
    ] {
        assert_refused(read(text.as_bytes()), "equations, line ");
    }
    for text in [
        "A: x1+s1\nB: x2-s1",
        "A -> x1 xor s1",
        "user,dataset\nA,W1+N1",
        "user,message\nA,\"W1+N1, N2\"",
    ] {
        assert!(read(text.as_bytes()).is_err(), "{text}");
    }
}

#[test]
fn a_list_after_an_equals_sign_stays_a_list() {
    for (text, datasets) in [
        ("X1 = W1, W2\nX2 = W2, W3", vec!["W1", "W2", "W3"]),
        (
            "A = covid-19, x-ray\nB = PET/CT, MRI-T2, B-1",
            vec!["covid-19", "x-ray", "PET/CT", "MRI-T2", "B-1"],
        ),
        ("A: client data, server logs\nB: server logs", vec!["client data", "server logs"]),
        ("A = D1-D2 # not a+b\nB = 1 - 2", vec!["", ""]),
        ("A = \"a+b\", 'x1-y1'", vec!["a+b", "x1-y1"]),
    ] {
        assert_eq!(imported(text).design.datasets, datasets, "{text}");
    }
}

#[test]
fn triples_and_holders_are_never_a_user_s_list() {
    for (text, cause) in [
        (
            "<Compressed Sparse Row sparse matrix of dtype 'int64'\n\twith 2 stored elements and shape (2, 2)>\n  Coords\tValues\n  (0, 0)\t1\n  (1, 1)\t2",
            "sparse",
        ),
        ("B =\n\n   (1,1)        1\n   (2,1)        2\n   (2,2)        3", "sparse"),
        ("(0,0): 1\n(0,1): 1\n(1,0): 1", "sparse"),
        ("(1,1): 1\n(1,3): 2\n(2,2): 3", "sparse"),
        ("B(1,1) = 1;\nB(1,2) = 2;\nB(2,1) = 2;", "sparse"),
        ("%%MatrixMarket matrix coordinate integer general\n2 2 2\n1 1 1\n2 2 3", "sparse"),
        ("cats: clients 1, 2\ndogs: clients 2, 3", "are the rows users, or datasets"),
        ("cats: worker 1, worker 2\ndogs: worker 2", "are the rows users, or datasets"),
        ("{\"cats\": [\"client1\"], \"dogs\": [\"client2\"]}", "are the rows users, or datasets"),
        ("Block A: 1, 2\nBlock B: 2, 3", "are the rows users, or datasets"),
        ("cats: held by 1, 2\ndogs: held by 2", "are the rows users, or datasets"),
        ("shard,holders\ns1,\"a, b\"\ns2,b", "are the rows users, or datasets"),
        ("i,j,v\n1,1,1\n1,2,1\n2,2,1", "sparse"),
        ("Shard 1: A, B\nShard 2: B, C", "are the rows users, or datasets"),
        ("partition,workers\n1,\"1, 3\"\n2,\"2, 3, 4\"", "not one label"),
    ] {
        assert_refused(read(text.as_bytes()), cause);
    }
    assert_eq!(imported("(1,1): 1\n(1,2): 2\n(2,1): 2").design.datasets.len(), 2);
}

#[test]
fn nothing_round_a_matrix_is_dropped_that_could_change_it() {
    for (text, cause) in [
        ("GF([[1, 2], [4, 4]], order=7)", "`GF` may change"),
        ("np.array([[1, 2], [4, 4]], order=7)", "`order` may change"),
        ("Matrix([[1, 2], [4, 4]], modulus=7)", "`modulus` may change"),
        ("transpose([1 2; 4 4])", "`transpose` may change"),
        ("np.linalg.inv(np.array([[1, 2], [4, 4]]))", "`inv` may change"),
        ("np.array([[1, 2], [4, 4]]) % 3", "% 3"),
        ("[1 2; 4 4] % 3", "% 3"),
        ("[[1, 4 // 2,\n 1], [4, 4, 1]]", "//"),
        ("np.array([[0.5, 1], [4, 4]], dtype=int)", "`dtype` may change"),
        (r"\begin{bmatrix}1&2\end{bmatrix} \pmod 3", "a modulus is not applied"),
        ("1 2\u{200b}0\n2 2", "line 1: an invisible character"),
        ("mod 7\n1,2\n4,4", "`mod 7` may change"),
        ("K = 3\nU1 = D1, D2\nU2 = D2", "may be a setting"),
        ("K: 3\nUser 1: 1, 2\nUser 2: 2", "may be a setting"),
        ("field 3\n1 3 0\n0 -2 1", "`field 3` may change"),
        ("1 − 1 0\n0 1 − 1", "a sign may be a mark"),
        (",W1,W2,N1\nX1,1,0,1\nX2,0,1,1", "`N1` is a key"),
        ("q = 7\nB = [1 2; 4 3]", "may be a setting"),
        ("A = [1 2; 4 3]\nB = [5 6; 7 8]", "is a matrix"),
    ] {
        assert_refused(read(text.as_bytes()), cause);
        assert!(read_matrix(text).is_err(), "{text}");
    }
}

#[test]
fn a_matrix_opens_under_its_name_or_its_prompt() {
    for text in [
        "B =\n\n    1   2\n    2   2\n",
        "ans =\r\n1 2\r\n2 2",
        "Out[3]:\narray([[1, 2],\n       [2, 2]])",
        "Out[3]: array([[1, 2], [2, 2]], order='C')",
        "Out[12]:\n1 2\n2 2",
        "# mod 3\n1 2\n2 2",
        "1 2#first\n2 2 % the last row",
    ] {
        assert_eq!(
            imported(text).design.equations.unwrap(),
            ["X1 = W1 + 2 W2", "X2 = 2 W1 + 2 W2"]
        );
        assert_eq!(read_matrix(text), read_matrix("1 2\n2 2"), "{text}");
    }
    assert!(!imported("2×3 Matrix{Int64}:\n 1  1  0\n 2  0  1").is_table);
    for title in ["# encoding matrix", "% encoding matrix", "Our matrix"] {
        assert!(!imported(format!("{title}\n1 3 0\n0 -2 1")).is_table, "{title}");
    }
    assert_refused(read(b"[1 2\n%{\n3 4\n%}\n2 2]"), "line 2: a block comment");
    assert_noted(&imported("[[0.33333333, 1]]"), "look rounded, and are taken exactly");
}

#[test]
fn a_word_may_stand_before_a_user_s_pair() {
    for text in [
        "D(1,1) = {1,3}\nD(1,2) = {2}\nD(2,1) = {2,3}",
        "Client (1,1): 1, 3\nClient (1,2): 2\nClient (2,1): 2, 3",
        "D_{1,1} = {1,3}\nD_{1,2} = {2}\nD^{(2,1)} = {2,3}",
        "worker,D1,D2,D3\n\"worker (1,1)\",1,0,1\n\"worker (1,2)\",0,1,0\n\"worker (2,1)\",0,1,1",
        "edge,client,shard\n1,1,1\n1,1,3\n1,2,2\n2,1,2\n2,1,3",
    ] {
        assert_eq!(imported(text).design, small(), "{text}");
    }
}

#[test]
fn what_fits_no_form_is_shown_each_form() {
    for text in [
        "Dear colleague",
        "Hello, all\nsee you, then",
        "we have 1\nno more to say here\nat all",
        "⎡a  b⎤\n⎣c  d⎦",
    ] {
        let message = read(text.as_bytes()).unwrap_err().to_string();
        let examples: Vec<&str> = message.split('`').skip(1).step_by(2).collect();
        let [file, header, row, others @ ..] = &examples[..] else { panic!("{text}: {message}") };
        assert_eq!(others.len(), 3, "{message}");
        [file, &&*format!("{header}\n{row}")]
            .into_iter()
            .chain(others)
            .for_each(|text| _ = imported(text));
    }
}

#[test]
fn a_worked_example_reopens_only_if_its_table_defines_its_scheme() {
    let latex = |name: &str| {
        let design = imported(case(name)).design;
        let report = judge(&design, Watch::unlimited()).unwrap().report;
        export::latex(&design, Some(&scheme(&design)), &report)
    };
    assert!(imported(latex("example-1.json")).is_table);
    for name in ["one-key-wrong-sign", "three-workers", "example-1"] {
        let refusal = read(latex(&format!("written/{name}.json")).as_bytes());
        assert_refused(refusal, "both a table and the equations");
    }
}

#[test]
fn a_name_with_a_spreadsheet_s_separator_is_quoted_and_reads_back() {
    let named = design(
        r#"{"datasets": ["a;=3+3", "shard"], "clusters": [{"name": "edge", "users": [[1], [2]], "user_names": ["b\t=1", "client (2,1)"]}]}"#,
    );
    let csv = export::csv(&named);
    assert!(csv.contains("\"a;=3+3\"") && csv.contains("\"b\t=1\""), "{csv}");
    assert_eq!(imported(csv).design, named);
}
