//! `hsa export` writes the library's bytes, with the exit status that scripts rely on.

use hsa_core::{Design, Watch, judge};
use hsa_formats::export;
use std::process::{Command, Output};

const SOUND: &str = r#"{"title": "a\tb", "datasets": ["two\r\nlines", "tab\there"],
    "clusters": [{"users": [[1]], "name": "\u001b[2J"}, {"users": [[2]]}]}"#;
const INFEASIBLE: &str = r#"{"datasets": 2, "clusters": [{"users": [[1]]}]}"#;

fn exported(design: &str, form: &str) -> (Option<i32>, String, String) {
    let file = tempfile::Builder::new().suffix(".json").tempfile().unwrap();
    std::fs::write(&file, design).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_hsa"));
    let Output { status, stdout, stderr } =
        command.arg("export").arg(file.path()).args(["--to", form]).output().unwrap();
    (status.code(), String::from_utf8(stdout).unwrap(), String::from_utf8(stderr).unwrap())
}

#[test]
fn exports_keep_every_byte() {
    let design = Design::from_json(SOUND).unwrap();
    let judgement = judge(&design, Watch::unlimited()).unwrap();
    let scheme = judgement.scheme.as_ref();
    assert!(export::csv(&design).contains("\"two\r\nlines\",\"tab\there\""));
    for (form, expected) in [
        ("csv", export::csv(&design)),
        ("latex", export::latex(&design, scheme, &judgement.report)),
        ("python", export::python(scheme.unwrap())),
    ] {
        let (status, out, _) = exported(SOUND, form);
        assert_eq!((status, out), (Some(0), expected));
    }
}

#[test]
fn an_infeasible_design_has_a_table_and_a_document_but_no_script() {
    let (status, out, _) = exported(INFEASIBLE, "csv");
    assert_eq!((status, &*out), (Some(0), "relay,user,D1,D2\n1,1,1,0\n"));
    let (status, out, _) = exported(INFEASIBLE, "latex");
    assert_eq!((status, out.contains("Nobody holds D2.")), (Some(0), true));
    let (status, out, err) = exported(INFEASIBLE, "python");
    assert_eq!((status, &*out), (Some(1), ""));
    assert!(err.contains("infeasible") && err.contains("Nobody holds D2."), "{err}");
}

#[test]
fn homework_and_its_answers_are_two_documents_and_a_design_that_sets_none_says_why() {
    let (status, questions, _) = exported(SOUND, "homework");
    assert!(
        status == Some(0) && questions.contains("Find the weights") && !questions.contains("Take ")
    );
    let (status, answers, _) = exported(SOUND, "answers");
    assert!(status == Some(0) && answers.contains("Take "), "{answers}");
    let crowd = format!(r#"{{"datasets": 1, "clusters": [{{"users": {:?}}}]}}"#, [[1]; 17]);
    for (design, code, cause) in [(INFEASIBLE, 1, "Nobody holds D2."), (&crowd, 2, "16 users")] {
        let (status, out, err) = exported(design, "homework");
        assert!(status == Some(code) && out.is_empty() && err.contains(cause), "{err}");
    }
}

#[test]
fn a_design_too_large_to_build_still_has_a_table() {
    let clusters =
        [7, 11, 13, 17, 19, 23].map(|size| serde_json::json!({"users": vec![[1]; size]}));
    let design = serde_json::json!({"datasets": 1, "clusters": clusters}).to_string();
    assert_eq!(exported(&design, "python").0, Some(2));
    let (status, out, _) = exported(&design, "csv");
    assert_eq!((status, out.lines().count()), (Some(0), 91));
}
