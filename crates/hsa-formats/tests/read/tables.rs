use crate::{assert_noted, assert_refused, case, design, example, imported, small};
use hsa_formats::read;

#[test]
fn every_sample_gives_its_reading() {
    let grids =
        [".csv", ".md", ".tex", ".xlsx", "-draft.tex", "-spreadsheet.csv", "-transposed.tsv"];
    let names = grids.map(|end| format!("grid{end}"));
    for name in names.iter().map(String::as_str).chain(["pairs.csv", "lists.txt"]) {
        let table = imported(case(&format!("tables/{name}")));
        assert_eq!(table.design, example(), "{name}");
        assert!(table.is_table && !table.is_unlabelled, "{name}");
        assert!(table.notes[0].ends_with("2 relays, 6 users and 6 datasets."), "{name}");
    }
    let bad = |name| read(&case(&format!("tables/bad-{name}.csv")));
    assert_refused(bad("mark"), "line 3, column D1: `maybe` is not a yes or a no");
    assert_refused(bad("same-user-twice"), "lines 2 and 3: both describe user (1,1)");
}

#[test]
fn a_bare_matrix_is_a_star_in_every_spelling() {
    let star =
        r#"{"datasets":3,"clusters":[{"users":[[1,2]]},{"users":[[2,3]]},{"users":[[1,3]]}]}"#;
    for text in [
        str::from_utf8(&case("tables/bare-matrix.txt")).unwrap(),
        "1 1 0\n0 1 1\n1 0 1\n",
        "My matrix\n1,1,0\n0,1,1\n1,0,1",
        "1 1 0; 0 1 1; 1 0 1",
        "A = np.array([[1, 1, 0],\n [0, 1, 1],\n [1, 0, 1]], dtype=int)",
        "[[1. 1. 0.]\n [0. 1. 1.]\n [1. 0. 1.]]",
        "[[True, True, False], [False, True, True], [True, False, True]]",
        "\\begin{bmatrix}1&1&0\\\\0&1&1\\\\1&0&1\\end{bmatrix}",
    ] {
        let table = imported(text);
        assert_eq!((&table.design, table.is_unlabelled), (&design(star), true), "{text}");
        assert_noted(&table, "no labels");
    }
}

/// Each spells the small table, with a part of the note that it must have.
const UNTIDY: &[(&str, &str)] = &[
    (
        "sep=;\r\nRELAY;USER;d1;d2;d3\r\n1;1;Yes;no;YES\r\n1;2;n;y;n\r\n2;1;FALSE;TRUE;TRUE",
        "semicolons",
    ),
    ("relay,user,D1,D2,D3\r1,1,1,0,1\r1,2,0,1,0\r2,1,0,1,1\r", "CSV"),
    ("relay;user;D1;D2;D3\n1;1;1,0;0,0;1,0\n1;2;0,0;1,0;0,0\n2;1;0,0;1,0;1,0", "CSV"),
    ("Draft, 3 May\n\nrelay,user,D1,D2,D3\n1,1,x,,x\n,2,,x,\n2,1,,x,x\n\nSource: us,,,,", "line 8"),
    (",relay,user,D1,D2,D3\n0,1,1,1,0,1\n1,1,2,0,1,0\n2,2,1,0,1,1", "column 1: it is an index"),
    (
        "#,user,D1,D2,D3,Total\n1,\"(1,1)\",1,0,1,2\n2,\"(1,2)\",0,1,0,1\n3,\"(2,1)\",0,1,1,2\n,Total,1,2,2,5",
        "line 5",
    ),
    ("user,D3,D1,D2\n(2,1),1,0,1\n(1,2),0,0,1\n(1,1),1,1,0", "CSV"),
    ("(1,1),1,0,1\n(1,2),0,1,0\n(2,1),0,1,1", "CSV"),
    ("Relay,User,1,2,3\nRelay 1,User 1,✓,✗,✓\nRelay 1,User 2,✗,✓,✗\nRelay 2,User 1,✗,✓,✓", "as no"),
    ("relay,user,D1,D2,D3\n1,1,×,,×\n1,2,,×,\n2,1,,×,×", "as yes"),
    ("relay,user,D0,D1,D2\n0,0,1,0,1\n0,1,0,1,0\n1,0,0,1,1", "count from 0"),
    ("Relay,User,Datasets,,\n,,D1,D2,D3\n1,1,1,0,1\n1,2,0,1,0\n2,1,0,1,1", "CSV"),
    (",,Datasets,,\nRelay,User,D1,D2,D3\n1,1,1,0,1\n1,2,0,1,0\n2,1,0,1,1", "line 1"),
    ("user,D1,D2,D3\nRelay 1,,,\n1,1,0,1\n2,0,1,0\nRelay 2,,,\n1,0,1,1", "CSV"),
    ("relay,user,D1,D2,D3,Notes\n1,1,1,0,1,slow\n1,2,0,1,0,\n2,1,0,1,1,", "column 6"),
    ("relay,user,D1,D2,D3\n-,-,-,-,-\n1E+00,1,1,0,1\n１,2,0,1,0\n2.0,1,0,1,1", "a rule"),
    ("relay,user,D1,D2,D3\n1,1,1,0,1\nrelay,user,D1,D2,D3\n1,2,0,1,\n2,1,0,1,1", "Empty cells"),
    ("relay,1,,2\nuser,1,2,1\nD1,1,0,0\nD2,0,1,1\nD3,1,0,1\nTotal,2,1,2", "a column for each user"),
    (
        "```tsv\n（1,1）\t(1,2)\t(2,1)\tdataset\nx\t\t\tD1\n\tx\tx\tD2\nx\t\tx\tD3\n```\n",
        "a column for",
    ),
    ("       D1 D2 D3\n(1, 1) 1  0  1\n(1, 2) 0  1  0\n(2, 1) 0  1  1", "spaces"),
    ("Site,Node,D1,D2,D3\n1,1,1,0,1\n1,2,0,1,0\n2,1,0,1,1", "column 1 as the relays"),
    (
        "# Plan\n\nuser | $D_1$ | **D2** | D₃\n:--|:-:|:-:|--:\n(1,1) | ✔️ | - | ✅\n(1,2) | - | ✓ | -\n(2,1) | - | ✓ | ✓",
        "line 1",
    ),
    (
        "user & D1 & D2 & D3 \\\\\n(1,1) & 1 & 0 & 1 \\\\ \\hline\n(1,2) & 0 & 1 & 0 \\\\\n(2,1) & 0 & 1 & 1",
        "LaTeX",
    ),
    (
        "\\begin{tabular}{ccccc}relay&user&D1&D2&D3\\\\&1&1&0&1\\\\\\multirow{-2}{*}{1}&2&0&\\multirow{2}{*}{1}&0\\\\2&1&0&&1\\end{tabular}",
        "LaTeX",
    ),
    ("Title: draft\n- User (1,1): {1, 3}\n- User (1,2): D2\n- User (2,1): D2-D3.", "line 1"),
    ("Relay 1:\n  user 1 -> D1 D3\n  user 2 -> D2\nRelay 2\n  user 1 -> D2; D3", "a list"),
    ("cluster 1: [1, 3] [2]\ncluster 2: [2, 3]", "a list"),
    ("relay,user,datasets\n1,1,\"D1, D3\"\n1,2,D2\n2,1,D2,D3", "a list"),
    ("Dataset,User,Relay\nD3,1,2\nD2,1,2\nD2,2,1\nD1,1,1\nD3,1,1\nD3,1,1", "Line 7 repeats"),
    ("1,1,D1\n1,1,D3\n1,2,D2\n2,1,D2\n2,1,D3", "each pair"),
    ("relay,user,dataset,holds\n1,1,1,y\n,,2,n\n,,3,y\n,2,2,y\n2,1,2,y\n2,1,3,y", "each pair"),
];

#[test]
fn an_untidy_table_reads_like_a_clean_one() {
    for (text, note) in UNTIDY {
        let table = imported(text);
        assert_eq!(table.design, small(), "{text}");
        assert_noted(&table, note);
    }
}

#[test]
fn names_are_kept() {
    let named = design(
        r#"{"datasets": ["Scans", "Lab tests"], "clusters": [
            {"name": "North", "users": [[1], [1, 2]], "user_names": ["Ann", "Zoë"]},
            {"name": "South", "users": [[2]], "user_names": ["Ann"]}]}"#,
    );
    for text in [
        "relay,user,Scans,Lab tests\nNorth,Ann,1,0\n,Zoë,1,1\nSouth,Ann,0,1",
        "Plan,2026\nSite,Doctor,Scans,Lab tests\nNorth,Ann,x,\nNorth,Zoë,x,x\nSouth,Ann,,x",
        "relay\tNorth\t\tSouth\nuser\tAnn\tZoë\tAnn\nScans\t1\t1\t0\nLab tests\t0\t1\t1",
        "relay,user,dataset\nNorth,Ann,Scans\nNorth,Zoë,Scans\nSouth,Ann,Lab tests\nNorth,Zoë,Lab tests",
        "Cluster North:\nAnn: Scans\nZoë: Scans, Lab tests\nCluster South:\nAnn: Lab tests",
    ] {
        assert_eq!(imported(text).design, named, "{text}");
    }
}

#[test]
fn an_assumption_is_noted() {
    let gaps = imported("relay,user,D1,D5\n1,7,1,0\n1,3,0,1");
    assert_eq!(gaps.design.datasets, ["", "D5"]);
    assert_eq!(gaps.design.clusters[0].user_names, ["3", "7"]);
    assert_noted(&gaps, "kept as names");
    let unheld = imported("(1,1): D1\n(1,2):\n(2,1): D4");
    assert_eq!((unheld.design.datasets.len(), unheld.design.user_ids().count()), (4, 3));
    assert_noted(&unheld, "D2 and D3");
    assert_noted(&imported("relay,user,D1\nA,x1,1\nB,x2,1\nA,x3,1"), "Line 4 joins");
}

#[test]
fn what_is_unclear_is_refused_with_its_place() {
    for (text, message) in [
        ("relay,user,D1,D2\n1,1,✓,x\n1,2,,✓", "line 2, column D2: `x` may be a yes or a no"),
        ("relay,user,D1,D2\r\n\r\n1,1,1,0\r\n\r\n1,2,2,1", "line 5, column D1: `2`"),
        ("relay,user,D1,D2\n1,1,1,0\n1,2,1", "line 3, column D2: the line ends"),
        ("relay,user,D1,D2\n1,1,1,0\n1,2,1,0,1", "line 3, column 5: `1` has no heading"),
        ("relay,user,D1,D2\n1,1,1,0\n\"1,2,1,0\n2,1,1,1\n", "line 3: a quote is not closed"),
        ("relay,user,D1,d1\n1,1,1,0", "columns 3 and 4: both describe dataset"),
        ("relay,user,A,A\n1,1,1,0", "both describe dataset `A`"),
        ("relay,user,D1\nA,1,1\nA,1,0", "relays with the same name count as one"),
        ("relay,user,D1\n1,\"(2,1)\",1", "line 2: user (2,1) does not belong to relay `1`"),
        ("relay,user,D1\n,1,1\n1,2,1", "line 2: user `1` has no relay"),
        ("relay,user,D1\n1,1,1\n1,,1", "line 3: it has marks, but names no user"),
        ("relay,user,D1\n#REF!,1,1", "line 2: `#REF!` is a missing value"),
        ("relay,user,Scans,Labs\n1,1,maybe,1", "line 2, column Scans: `maybe`"),
        ("relay,user,D1,D2\n", "no users"),
        ("Ann,1,0\nBo,0,1", "expected a header"),
        ("user D1 D2\n(1,1) x x\n(1,2) x", "line 3: it has 2 cells"),
        ("[1 0 1; 1 0]", "line 1, column 3"),
        ("[1 1; 1]", "line 1, column 2"),
        ("(1,1): D1, D2\n(1,1): D3", "lines 1 and 2: both describe user (1,1)"),
        ("(1,1): D1\n(1,2): D1\n(2,1) D2", "line 3"),
        ("D1: (1,1), (1,2)\nD2: (2,1)", "`D1` is a dataset"),
        (
            "\\begin{tabular}{cc}\nuser & D1 \\\\\n(1,1) & \\mymark \\\\\n\\end{tabular}",
            "line 3, column D1: `\\mymark`",
        ),
        ("\\begin{tabular}{cc}\nuser & D1 \\\\\n(1,1) & 1", "has no \\end{tabular}"),
        (
            "|user|D1|\n|-|--|\n|(1,1)|x|\n\n|user|D1|\n|---|---|\n|(1,2)|x|",
            "line 5: a second table",
        ),
        ("Dear colleague", "not a design file"),
    ] {
        assert_refused(read(text.as_bytes()), message);
    }
}

#[test]
fn the_table_is_found_in_a_whole_draft() {
    let draft = r"\section{Model} Let $A = \begin{bmatrix} 1 & 0 \\ 0 & 1 \end{bmatrix}$ and
        $d = \begin{array}{cc} d_1 & d_2 \\ 1 & 1 \end{array}$.
        \begin{tabular}{ll} $q$ & the field's order \\ $m$ & pieces \end{tabular}
        % \begin{tabular}{ll} user & D1 \\ (1,1) & 1 \end{tabular}
        \begin{tabular}{lccc} user & D1 & D2 & D3 \\
        (1,1) & 1 & & 1 \\ (1,2) & & 1 & \\
        (2,1) & & 1 & 1 \end{tabular}
        \begin{tabular}{lc} user & D1 \\ (1,1) & 1 \end{tabular}";
    assert_eq!(imported(draft).design, small());
    assert_noted(&imported(draft), "only the one at line 5");
    assert_refused(read(draft.replace("(2,1) & &", "(2,1) & maybe &").as_bytes()), "line 7");
}

#[test]
fn macros_in_a_preamble_do_not_hide_the_table() {
    let preamble = "\\newcommand{\\bmat}{\\begin{bmatrix}}\n\\newcommand{\\emat}{\\end{bmatrix}}\n\
                    \\newenvironment{plan}{\\begin{tabular}{cc}}{\\end{tabular}}\n";
    let draft = |preamble: &str, body: &str| {
        format!("{preamble}\\begin{{document}}\n{body}\\end{{document}}")
    };
    let table = |mark: &str| {
        format!("\\begin{{tabular}}{{ccc}}\nrelay & user & D1 \\\\\n1 & 1 & {mark}\\end{{tabular}}")
    };
    let one = design(r#"{"datasets": 1, "clusters": [{"users": [[1]]}]}"#);
    assert_eq!(imported(draft(preamble, &table("1"))).design, one);
    assert_eq!(imported(draft(&format!("\\def\\plan{{{}}}", table("1")), "\\plan")).design, one);
    assert_refused(read(draft(preamble, &table("maybe")).as_bytes()), "line 7, column D1");
    let matrix = hsa_formats::read_matrix(&draft(preamble, "$\\begin{bmatrix}1&2\\end{bmatrix}$"));
    assert_eq!(matrix.unwrap().0, [[1.into(), 2.into()]]);
}
