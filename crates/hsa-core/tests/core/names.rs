//! A name that a user gave is one part of a sentence, whatever is in it.

use crate::samples::{build, case, report};
use hsa_core::words::{Part, Sentence};
use hsa_core::{narrate::Playback, round::Round};

fn has_name(sentence: &Sentence, name: &str) -> bool {
    sentence.parts().contains(&Part::Name(name.into()))
}

#[test]
fn a_bracket_in_a_name_is_no_folded_list() {
    let summary = report(&case("faults/name-folded")).summary;
    assert!(has_name(&summary, "2020 scans [raw]"), "{summary:?}");
    assert!(summary.brief().plain().contains("2020 scans [raw]"));
}

#[test]
fn a_name_that_looks_like_a_symbol_is_a_name() {
    let design = case("faults/name-as-symbol");
    let summary = report(&design).summary;
    assert!(has_name(&summary, "Ann M"), "{summary:?}");
    let round = Playback::new(&Round::play(&build(&design)).unwrap());
    let holds = &round.users[0][0].holds;
    assert!(has_name(holds, "Vitamin B1"), "{holds:?}");
}

#[test]
fn a_right_to_left_name_is_set_apart_for_a_reader_and_not_in_json() {
    let found = report(&case("faults/rtl-order"));
    assert!(found.summary.to_string().contains("\u{200e}חיפה\u{200e}"), "{}", found.summary);
    let json = serde_json::to_string(&found).unwrap();
    assert!(json.contains("חיפה") && !json.contains('\u{200e}'));
}
