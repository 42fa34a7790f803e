use crate::{HOSTILE, MAKER, at_least_rates, case, design, judged, named, silent, varied};
use hsa_core::design::{ClusterId, MatrixName};
use hsa_core::narrate::Homework;
use hsa_formats::export::{latex, latex_homework, latex_matrix, latex_table, python};
use serde_json::{Value, json};
use std::{fs, path::Path, process::Command};

fn document(file: &Value) -> String {
    let design = design(file);
    let judgement = judged(&design);
    latex(&design, judgement.scheme.as_ref(), &judgement.report)
}

fn no_keys() -> Value {
    varied("example-1-drawn", json!({"protect": "none"}))
}

#[test]
fn names_stay_text() {
    for (name, source) in [
        ("<b>", r"\textless{}b\textgreater{}"),
        ("50%_a&b", r"50\%\_a\&b"),
        (r"\input{x}", r"\textbackslash{}input\{x\}"),
        ("^^5c", r"\textasciicircum{}\textasciicircum{}5c"),
        ("[1cm]", "{[}1cm{]}"),
        ("*a", "{*}a"),
        ("a\n\nb", "a  b"),
        ("a---b", "a-{}-{}-b"),
        ("Zoë", "Zoë"),
        ("α数", r"\ensuremath{\alpha}{[U+6570]}"),
    ] {
        let table = latex_table(&design(&named(&[name])));
        assert!(table.contains(&format!("Relay & User & {source} \\\\\n")), "{table}");
        assert!(table.contains(&format!("\n{source} & {source} & 1 \\\\\n")), "{table}");
    }
}

#[test]
fn names_stay_text_in_the_sentences_of_a_failure() {
    let mut file = case("one-key-short");
    file["title"] = json!(r"\evil");
    file["clusters"][0]["name"] = json!(r"\evil");
    let source = document(&file);
    assert!(source.contains(r"\textbf{Fails.} Relay \textbackslash{}evil sees"), "{source}");
    assert!(!source.contains(r"\evil"));
}

#[test]
fn the_summary_gives_the_cuts_as_a_converse() {
    let source = document(&case("example-1"));
    for line in [
        "$R_{1} \\ge 1$",
        "$R_{2}^{(1)} \\ge 1$",
        "$2 R_{2}^{(2)} \\ge 1$",
        "All of D5's",
        "Converse",
    ] {
        assert!(source.contains(line), "{line} in {source}");
    }
    assert!(document(&case("too-many-stragglers")).contains("All 3 users may be late."));
    let inexact = document(&case("relay-stragglers"));
    assert!(inexact.contains("Limits of this construction") && !inexact.contains("{Converse}"));
}

#[test]
fn the_converse_has_the_key_chain_and_says_where_the_theorem_is_beaten() {
    let source = document(&case("example-1"));
    assert!(
        source.contains("5 keys, the least at these rates") && source.contains("at least $5/2$")
    );
    assert_eq!(
        (source.matches("new key must mask it").count(), source.contains("2 says")),
        (3, false)
    );
    assert!(document(&case("region/sharing")).contains("Theorem 2 says that no scheme"));
}

/// Questions of each outcome, and hostile text as questions and as comments.
fn questioned(name: &str) -> Value {
    let asked =
        ["H(X(2,1)) # half", "", "# Claims", "H(Sum | Y) = 0", "H(Y1) = 2", "H(Y9)", "H(X1)"];
    let hostile = HOSTILE.iter().flat_map(|text| [text.to_string(), format!("H(Y) # {text}")]);
    varied(
        name,
        json!({"questions": Vec::from_iter(asked.map(String::from).into_iter().chain(hostile))}),
    )
}

#[test]
fn the_questions_are_given_as_typed_with_their_answers() {
    let source = document(&questioned("example-1"));
    assert_in_order(
        &source,
        &[
            r"\section{Questions}",
            r"\texttt{H(X(2,1))}\quad \emph{half}",
            r"\textbf{1/2}\quad (rank 1 = 1 piece)",
            r"\emph{Claims}",
            r"\texttt{H(Sum \textbar{} Y) = 0}",
            r"\textbf{true}",
            r"\textbf{false: it is 1}",
            "Not answered: column 3: there is no Y9",
            "can mean two things",
        ],
    );
    assert!(!source.contains(r"\input"));
    assert!(!document(&case("example-1")).contains("Questions"));
    assert!(document(&questioned("too-many-stragglers")).contains("no scheme to answer"));
}

#[test]
fn a_matrix_shows_signs_and_fractions() {
    let file = json!({"datasets": 2, "clusters": [{"users": [[1]]}, {"users": [[2]]}],
        "matrices": {"S1": [["-1/2", 3], [0, -4]]}});
    let source = latex_matrix(&judged(&design(&file)).scheme.unwrap(), MatrixName::S1);
    assert!(source.contains("{rr}\n-\\frac{1}{2} & 3 \\\\\n0 & -4\n\\end{array}"), "{source}");
}

fn assert_in_order(source: &str, parts: &[&str]) {
    parts.iter().fold(source, |rest, part| match rest.split_once(part) {
        Some((_, rest)) => rest,
        None => panic!("no `{part}` in its place in:\n{source}"),
    });
}

/// Eleven users and eight datasets, in small numbers.
fn eleven_users() -> Value {
    let cluster = |users: Value| json!({"users": users, "stragglers": 1, "colluders": 1});
    json!({"datasets": 8, "small_numbers": true, "clusters": [
        cluster(json!([[1, 2, 3, 4, 5], [1, 2, 3, 6], [1, 4, 5, 6], [2, 3, 4, 5, 6]])),
        cluster(json!([[3, 4, 5, 6, 7], [3, 4, 5, 8], [3, 6, 7, 8], [4, 5, 6, 7, 8]])),
        cluster(json!([[1, 2, 7], [1, 7, 8], [2, 8]])),
    ]})
}

/// Too many datasets and clusters to print in full.
fn large() -> Value {
    let cluster = |u: usize| json!({"users": [Vec::from_iter(45 * u + 1..=45 * u + 45)]});
    json!({"datasets": 450, "clusters": Vec::from_iter((0..10).map(cluster))})
}

#[test]
fn the_document_has_every_part_in_order() {
    assert_in_order(
        &document(&case("example-1")),
        &[
            r"\textbf{Proved.}",
            r"\section{Assignment}",
            r"\section{Budgets and rates}",
            "$n = 5$",
            "$n/m = 5/2$",
            "$q = 2147483647$",
            r"\sends{X_{2,1} = -8 W_{2,1} + 24 W_{3,1} + 2 W_{5,1} - 13 W_{2,2} + 29 W_{3,2} + \frac{4}{3} W_{5,2} + 6 N_{1}",
            r"\sends{Y_{2}[1] = ",
            "The server decodes",
            r"\appendix",
            r"\section{Counting}",
            r"\subsection*{$\mathbf{B}_{2}^{(2)}$",
            "Relay security: passes",
            "rank 5 found, 5 needed",
        ],
    );
}

#[test]
fn a_failure_has_its_worksheet_before_the_appendix() {
    let parts =
        [r"\section{What fails}", r"\underline{\boldmath", r"\section{Messages}", r"\appendix"];
    assert_in_order(&document(&case("one-key-short")), &parts);
}

#[test]
fn the_servers_worksheet_survives_any_gradients_and_scenario() {
    let figure = |changes: Value| {
        let source = document(&varied("example-1", changes));
        let start = source.find("The server decodes").unwrap();
        source[start..source.find(r"\appendix").unwrap()].to_string()
    };
    let calm = figure(json!({"scenario": {}}));
    assert!(calm.contains("every key cancels"), "{calm}");
    assert_eq!(figure(json!({"scenario": {"straggling_relays": [1, 2]}})), calm);
    assert_eq!(figure(json!({"gradients": vec![[2_000_000_000]; 6]})), calm);
}

#[test]
fn a_large_design_is_shortened_and_says_so() {
    assert_in_order(
        &document(&large()),
        &[
            "The table is in the appendix.",
            "(14 more terms)",
            "These equations are shortened.",
            r"first $10 \times 64$ of $10 \times 450$ entries",
            r"first $10 \times 7$ of $10 \times 450$ entries",
            "first 8 of 10 clusters",
        ],
    );
    assert!(!document(&eleven_users()).contains("hortened"));
}

#[test]
fn every_export_carries_the_version() {
    let scheme = judged(&design(&case("example-1"))).scheme.unwrap();
    let matrix = latex_matrix(&scheme, MatrixName::S1);
    for source in [document(&no_keys()), latex_table(scheme.design()), matrix, python(&scheme)] {
        assert!(source.contains(&format!("Written by {MAKER}.\n")), "{source}");
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn the_summary_of_eleven_users_is_on_the_first_page() {
    let probe = r"\ifnum\value{page}>1 \errmessage{The summary is too long}\fi\clearpage";
    let source = document(&eleven_users());
    assert_in_order(&source, &["The key rate", r"\clearpage", r"\section{Messages}"]);
    compile("eleven", &source.replacen(r"\clearpage", &format!(r"\penalty0 {probe}"), 1));
}

#[test]
fn a_written_scheme_shows_its_equations_and_the_rows_sent() {
    let source = document(&case("written/ring-masks"));
    for part in ["X_{1} = W_{1} + N_{1} - N_{4}", r"$\mathbf{Y}$", "The relays are trusted"] {
        assert!(source.contains(part), "no `{part}` in:\n{source}");
    }
    assert!(!source.contains("seed") && !source.contains(r"\mathbf{S}"), "{source}");
    assert!(document(&silent()).contains(r"(0 \times 1)"));
}

#[test]
fn an_infeasible_design_says_why() {
    let source = document(&case("dataset-nobody-holds"));
    assert!(source.contains(r"\textbf{Infeasible.} Nobody holds"), "{source}");
    assert!(!source.contains(r"\section{Matrices}"));
}

/// Leaves the PDF in `target/tmp/latex` to be looked at.
pub fn compile(name: &str, source: &str) {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("latex");
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join(format!("{name}.tex")), source).unwrap();
    let mut command = Command::new("pdflatex");
    command.args(["-interaction=batchmode", "-halt-on-error", "-no-shell-escape", name]);
    let status = command.current_dir(&folder).output().expect("pdflatex is installed").status;
    let log = fs::read(folder.join(format!("{name}.log"))).unwrap();
    let log = String::from_utf8_lossy(&log);
    let clean = !log.contains("Overfull") && !log.contains("Missing character");
    assert!(status.success() && clean, "{name}:\n{log}");
}

#[test]
#[ignore = "needs pdflatex"]
fn documents_compile_and_stay_on_the_page() {
    let letters: Vec<char> = ('\0'..'\u{500}').chain('\u{2000}'..'\u{2270}').collect();
    let letters: Vec<String> = letters.chunks(48).map(String::from_iter).collect();
    let letters: Vec<&str> = letters.iter().map(String::as_str).collect();
    let mut letters = named(&letters);
    letters["title"] = json!("long ".repeat(100_000));
    letters["relay_stragglers"] = json!(1);
    for (name, file) in [
        ("example-1", case("example-1")),
        ("fails", case("one-key-short")),
        ("hostile", named(&HOSTILE)),
        ("questions", questioned("example-1")),
        ("letters", letters),
        ("no-keys", no_keys()),
        ("infeasible", case("too-many-stragglers")),
        ("written", case("written/ring-masks")),
        ("lacks", case("written/uses-what-it-lacks")),
        ("silent", silent()),
        ("idle", at_least_rates("an-idle-cluster")),
        ("uneven", at_least_rates("a-relay-that-sends-less")),
        ("large", large()),
        ("seminar", case("bench/seminar")),
    ] {
        compile(name, &document(&file));
    }
    for name in ["example-1", "one-key-short", "written/ring-masks"] {
        let homework = Homework::new(&design(&case(name)), hsa_core::Watch::unlimited()).unwrap();
        for (kind, sheet) in [("homework", homework.questions), ("answers", homework.answers)] {
            compile(&format!("{kind}-{}", name.replace('/', "-")), &latex_homework(&sheet));
        }
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn pasted_parts_compile_with_no_package() {
    let mut parts = vec![latex_table(&design(&named(&HOSTILE)))];
    for file in [case("example-1"), no_keys()] {
        let scheme = judged(&design(&file)).scheme.unwrap();
        for name in MatrixName::pinnable(2).chain([MatrixName::X(ClusterId(1))]) {
            parts.push(latex_matrix(&scheme, name));
        }
    }
    compile_parts("parts", &parts);
    let text = "let α = 1, \\mathcal{T} = 0\nassume α^{1} < 3\ninput W\nH(W) = α + \\mathcal{T}";
    let ranges = [("α".into(), 0..=3), ("𝒯".into(), -1..=1)];
    let sweep = hsa_core::Problem::from_text(text).sweep(&ranges, hsa_core::Watch::unlimited());
    let table = hsa_formats::export::latex_sweep(&sweep.unwrap());
    compile(
        "sweep",
        &format!("\\documentclass{{article}}\\begin{{document}}\n{table}\\end{{document}}\n"),
    );
}

/// Compiles parts as they are with no package, and then each in a `\resizebox`.
pub fn compile_parts(name: &str, parts: &[String]) {
    let start = r"\documentclass{article}\textwidth=150cm\pdfpagewidth=160cm\begin{document}";
    compile(name, &format!("{start}\n{}\\end{{document}}\n", parts.join("\n")));
    let shrunk =
        parts.iter().map(|part| format!("\\noindent\\resizebox{{5cm}}{{!}}{{{part}}}\n\n"));
    let start = r"\documentclass{article}\usepackage{graphicx}\begin{document}";
    compile(
        &format!("{name}-shrunk"),
        &format!("{start}\n{}\\end{{document}}\n", String::from_iter(shrunk)),
    );
}

#[test]
fn a_name_that_looks_like_a_number_or_a_heading_reads_back() {
    for name in ["7", "D3", "(2,4)", "Relay 2", "x", "Total", "user", "=1+1", "'a"] {
        for names in [vec![name], vec!["Ann", name]] {
            let design = design(&named(&names));
            let found = hsa_formats::read(latex_table(&design).as_bytes()).unwrap().design;
            let relays = |design: &hsa_core::Design| {
                Vec::from_iter(
                    design.clusters.iter().map(|c| (c.name.clone(), c.user_names.clone())),
                )
            };
            assert_eq!((&found.datasets, relays(&found)), (&design.datasets, relays(&design)));
        }
    }
}

#[test]
fn a_matrix_reads_back() {
    let design = design(&case("example-1"));
    let scheme = judged(&design).scheme.unwrap();
    for name in [MatrixName::S1, MatrixName::F, MatrixName::S2(ClusterId(0))] {
        let found = hsa_formats::read_matrix(&latex_matrix(&scheme, name)).unwrap();
        assert_eq!(Some(&found), design.matrices.get(name));
    }
}
