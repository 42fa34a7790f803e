//! No text may panic a question, and renumbering the parties never changes an answer.
#![no_main]

use hsa_core::design::{ClusterId, DatasetId, Design};
use hsa_core::{Scheme, Watch, construct::Plan, narrate::Reply};
use std::sync::LazyLock;

const READINGS: u32 = 200;

static DESIGNS: LazyLock<[Design; 2]> = LazyLock::new(|| {
    let pairwise = "X1 = W1 + Z(1,2) + N1\nX2 = W2 - Z(1,2) + Z3\nX3 = W3 - N1 - Z3";
    let built = Design::from_json(include_str!("../../cases/example-1.json")).unwrap();
    [built, Design::from_equations(pairwise, Some(3), None).unwrap().0]
});

fn scheme(design: &Design) -> Scheme {
    Scheme::build(&Plan::new(design).unwrap().unwrap(), 1)
}

static SCHEMES: LazyLock<[Scheme; 2]> = LazyLock::new(|| DESIGNS.each_ref().map(scheme));

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (question, comment) = hsa_core::design::split_comment(text);
    assert_eq!(question.len() + comment.len(), text.len());
    for (design, before) in DESIGNS.iter().zip(&*SCHEMES) {
        let mut moved = design.clone();
        moved.questions = vec![text.into()];
        moved.clone().remove_cluster(ClusterId(0));

        moved.without_answers();
        let reply =
            Watch::counted(READINGS, |watch| Reply::to_all(&scheme(&moved), watch)).remove(0);
        let Some(badge) = reply.badge.filter(|_| !reply.is_unfinished) else { continue };
        let answer = before.ask(text).unwrap();
        let shown =
            hsa_core::narrate::ShownCase::of_question(before, text, badge.case, Watch::unlimited())
                .unwrap();
        assert!(!reply.has_sheet || shown.sheet.is_some());

        moved.insert_dataset(DatasetId(0));
        moved.insert_cluster(ClusterId(0));
        moved.remove_dataset(DatasetId(0));
        moved.remove_cluster(ClusterId(0));
        if moved.questions[0].len() <= 4096 {
            let after = before.ask(&moved.questions[0]).unwrap();
            assert_eq!((after.working(), after.holds), (answer.working(), answer.holds));
        }
    }
});
