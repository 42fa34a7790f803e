//! The answers to the design's questions, for the scheme on screen.

use super::App;
use super::workers::{self, JobHandle};
use crate::browser::now;
use hsa_core::Watch;
use hsa_core::narrate::Reply;
use hsa_worker::{Answer, Job};
use leptos::prelude::*;

/// How long the main thread answers before it leaves the questions to a worker, in seconds.
const FRAME_SECONDS: f64 = 0.008;

/// A reply to each line. There are none while there is no scheme, or a worker is finding them.
pub fn follow_replies(app: App) -> ReadSignal<Vec<Reply>> {
    let (replies, set_replies) = signal(Vec::new());
    // The effect keeps the job's handle, so the next run cancels the job.
    Effect::new(move |_: Option<Option<JobHandle>>| {
        let scheme = app.findings.judged_scheme.get();
        let found = scheme
            .as_ref()
            .map(|scheme| Reply::to_all(scheme, Watch::new(&now, FRAME_SECONDS)))
            .filter(|replies| !replies.iter().any(|reply| reply.is_unfinished));
        let unanswered = scheme.filter(|_| found.is_none());
        set_replies.set(found.unwrap_or_default());
        let scheme = unanswered?;
        let job = Job::Ask { design: scheme.design().to_compact_json(), seed: scheme.seed() };
        Some(workers::start(&job, move |answer| {
            if let Answer::Replied(replies) = answer {
                set_replies.set(replies);
            }
        }))
    });
    replies
}
