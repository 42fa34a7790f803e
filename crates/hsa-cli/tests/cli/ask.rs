//! `hsa ask`.

use crate::{assert_refused, assert_says, case, hsa, piped};
use serde_json::{Value, json};

fn with_questions(name: &str, questions: Value) -> String {
    let mut file = case(name);
    file["questions"] = questions;
    file.to_string()
}

#[test]
fn every_known_answer_holds() {
    for (file, answers) in case("questions").as_object().unwrap() {
        let answers = answers.as_object().unwrap();
        let mut args = vec!["ask", file.trim_start_matches("cases/"), "--json"];
        args.extend(answers.keys().map(String::as_str));
        let run = hsa(&args);
        let found = run.json().as_array().unwrap().clone();
        assert_eq!((run.status, found.len()), (0, answers.len()));
        for answer in found {
            assert_eq!(answer["value"], answers[answer["question"].as_str().unwrap()], "{answer}");
        }
    }
}

#[test]
fn the_files_questions_are_asked_unless_others_are_given() {
    let file = with_questions("example-1", json!(["# Keys", "H(N)", "", "H(Y1) = 2 # too much"]));
    let run = piped(&["ask", "-", "--json"], &file);
    let expected = json!([
        {"question": "H(N)", "value": "5/2", "pieces": 5},
        {"question": "H(Y1) = 2 # too much", "value": "1", "pieces": 2, "holds": false},
    ]);
    assert_eq!((run.status, run.json()), (1, expected));
    let run = piped(&["ask", "-", "H(Sum | Y) = 0"], &file);
    assert_eq!(
        (run.status, &*run.out),
        (0, "H(Sum | Y) = 0\n  true  (rank 4 − rank 4 = 0 pieces)\n")
    );
}

#[test]
fn each_unreadable_line_is_named_and_never_bears_on_the_verdict() {
    let file = with_questions("example-1", json!(["H(Y)", "H(Y3)", "# fine", "I(Y, W)"]));
    let places = ["questions, line 2, column 3: there is no Y3", "questions, line 4, column 7"];
    assert_refused(&piped(&["ask", "-"], &file), &places);
    assert_refused(&hsa(&["ask", "example-1.json", "H(Y)", ""]), &["question 2, column 1"]);
    assert_eq!(piped(&["check", "-"], &file).status, 0);
    assert_eq!(piped(&["export", "-", "--to", "json"], &file).json()["questions"][3], "I(Y, W)");
}

#[test]
fn without_a_scheme_there_is_no_answer() {
    let run = hsa(&["ask", "too-many-stragglers.json", "H(Y)", "--json"]);
    assert_eq!((run.status, run.json()), (1, json!([])));
    assert_says(&run.err, &["no scheme to ask"]);
    assert_refused(&hsa(&["ask", "too-many-stragglers.json", "H(Y"]), &["not closed"]);
}

#[test]
fn the_flags_choose_the_scheme_that_is_asked() {
    let ask = |rates| hsa(&["ask", "region/sharing.json", "H(X(2,1))", "--json", "--rates", rates]);
    assert_eq!([&ask("paper").json()[0]["value"], &ask("least").json()[0]["value"]], ["1", "1/3"]);
}

#[test]
fn the_claims_of_the_examples_hold() {
    for (name, claims) in [("appendix-b", 10), ("two-relays-together", 1)] {
        let run = hsa(&["ask", &format!("../public/examples/{name}.json")]);
        assert_eq!((run.status, run.out.matches("\n  true ").count()), (0, claims), "{}", run.out);
    }
    let together = |keys| {
        let file = "../public/examples/two-relays-together.json";
        hsa(&["ask", file, "--json", "--keys", keys]).json()[1]["most"].clone()
    };
    assert_eq!([together("2"), together("5")], ["2", "0"]);
}

#[test]
fn a_user_who_decodes_and_another_target_are_as_the_docs_say() {
    let claims = ["H(Sum | X2, X3, X4, user1) = 0", "I(X2, X3, X4; W | Sum, user1) = 0"];
    assert_eq!(hsa(&["ask", "written/ring-pair-keys.json", claims[0], claims[1]]).status, 0);
    let scheme = "X1 = W1 + N1\nX2 = 2 W2 - N1";
    let claims = ["H(W1 + 2 W2 | Y) = 0", "I(Y; W | W1 + 2 W2) = 0"];
    assert_eq!(piped(&["ask", "-", claims[0], claims[1]], scheme).status, 0);
    assert_eq!(piped(&["check", "-"], scheme).status, 1);
}

#[test]
fn a_line_with_for_has_its_cases_and_the_time_limit_stops_it() {
    let lines = [
        "I(X(u,*); W | W_C, Z_C) = 0 for u in relays, C in coalitions",
        "I(X(1,*); W | user(C)) = 0 for C subset users(2)",
        "H(Z_p) for p in users",
        "H(Y) - H(Sum)",
    ];
    let run = hsa(&[&["ask", "example-1.json", "--json"], &lines[..]].concat());
    let expected = serde_json::json!([
        {"question": lines[0], "holds": true, "covered": "30", "trivial": "8"},
        {"question": lines[1], "holds": false, "covered": "6", "witness": {"C": [[2, 1], [2, 2]]}},
        {"question": lines[2], "covered": "6", "least": "1/2", "most": "1"},
        {"question": lines[3], "value": "1", "covered": "1", "least": "1", "most": "1"},
    ]);
    assert_eq!((run.status, run.json()), (1, expected));
    let endless = "H(Y) >= -|C| for C subset [99]";
    let run = hsa(&["ask", "example-1.json", endless, "--json", "--time-limit", "0.2"]);
    assert_eq!((run.status, run.json()[0].get("holds")), (3, None));
    assert!(run.json()[0]["covered"].is_string());
    assert_eq!(
        hsa(&["ask", "example-1.json", endless, "H(Y) = 0", "--time-limit", "0.2"]).status,
        1
    );
}
