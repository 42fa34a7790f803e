//! One question at one case, under the list.

use crate::browser::{find, reveal};
use crate::panels::case::case_panel;
use crate::state::{App, follow_cases};
use hsa_core::narrate::Reply;
use hsa_worker::Job;
use leptos::prelude::*;

pub fn sheet(app: App, line: usize, replies: ReadSignal<Vec<Reply>>) -> AnyView {
    let first = move || Some(replies.read().get(line)?.badge.as_ref()?.case);
    let cases = follow_cases(first, move |case| {
        let scheme = app.findings.judged_scheme.get()?;
        let (design, question) =
            (scheme.design().to_compact_json(), scheme.design().questions.get(line)?.clone());
        Some(Job::ShowQuestion { design, seed: scheme.seed(), question, case })
    });
    // It is brought into view when it first arrives, and not again after an edit.
    let has_arrived = Memo::new(move |_| cases.shown.read().is_some());
    Effect::new(move || {
        if has_arrived.get() {
            request_animation_frame(|| find(".questions .case").iter().for_each(reveal));
        }
    });
    case_panel(cases, Signal::stored(Some(format!("Question {}", line + 1))), "disclosure")
}
