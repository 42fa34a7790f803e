use crate::{HOSTILE, case, design, judged, named, silent, varied};
use hsa_core::{ClusterId, MatrixName};
use hsa_formats::export::{latex, latex_matrix, latex_table};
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
fn a_matrix_shows_signs_and_fractions() {
    let file = json!({"datasets": 2, "clusters": [{"users": [[1]]}, {"users": [[2]]}],
        "matrices": {"S1": [["-1/2", 3], [0, -4]]}});
    let source = latex_matrix(&judged(&design(&file)).scheme.unwrap(), MatrixName::S1);
    assert!(source.contains("{rr}\n-\\frac{1}{2} & 3 \\\\\n0 & -4\n\\end{array}"), "{source}");
}

#[test]
fn the_document_has_every_part() {
    let source = document(&case("example-1"));
    for part in [
        r"\section{Budgets}",
        "$n = 5$",
        "$n/m = 5/2$",
        "$q = 2147483647$",
        r"\subsection*{$\mathbf{B}_2^{(2)}$",
        "Relay security: passes",
        "rank 5 found, 5 needed",
        r"\textbf{Proved.}",
    ] {
        assert!(source.contains(part), "no `{part}` in:\n{source}");
    }
}

#[test]
fn a_written_scheme_shows_its_equations_and_the_rows_sent() {
    let source = document(&case("written/ring-masks"));
    for part in ["X1 = W1 + N1 - N4", r"$\mathbf{Y}$", "The relays are trusted"] {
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
fn compile(name: &str, source: &str) {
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
        ("letters", letters),
        ("no-keys", no_keys()),
        ("infeasible", case("too-many-stragglers")),
        ("seminar", case("bench/seminar")),
    ] {
        compile(name, &document(&file));
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn pasted_parts_compile_with_no_package() {
    let mut body = latex_table(&design(&named(&HOSTILE)));
    for file in [case("example-1"), no_keys()] {
        let scheme = judged(&design(&file)).scheme.unwrap();
        for name in MatrixName::pinnable(2).chain([MatrixName::X(ClusterId(1))]) {
            body += &latex_matrix(&scheme, name);
        }
    }
    let start = r"\documentclass{article}\textwidth=150cm\pdfpagewidth=160cm\begin{document}";
    compile("parts", &format!("{start}\n{body}\\end{{document}}\n"));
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
