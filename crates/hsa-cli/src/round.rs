//! `hsa round`.

use crate::args::Job;
use crate::output::{self, Text};
use crate::progress::watched;
use crate::{Exit, Failure, export};
use hsa_core::{Design, Scheme, judge::settle, narrate::Playback, round::Round};

/// The most worksheets that a step prints in full, and their most columns.
const WORKSHEETS: usize = 12;
const COLUMNS: usize = 24;

pub fn run(
    mut design: Design,
    job: &Job,
    json: bool,
    decimals: Option<u32>,
) -> Result<Exit, Failure> {
    if let (Some(gradients), Some(decimals)) = (&mut design.gradients, decimals) {
        *gradients = gradients.rounded(decimals);
    }
    let Some(scheme) = watched("Choosing a seed", job.time_limit, |watch| settle(&design, watch))?
    else {
        return infeasible(&design, job, json);
    };
    if let Some(overflow) = design.gradients.and_then(|given| given.overflow(scheme.field()))
        && let Some(decimals) = overflow.decimals
    {
        return Err(Failure::TooManyDecimals(overflow.to_string(), decimals));
    }
    let round = Round::play(&scheme)?;
    let (text, trusted) = if json {
        let outcome = round.outcome();
        (Text::json(&outcome)?, outcome.trusted)
    } else {
        let playback = Playback::new(&round);
        (describe(&scheme, &playback), playback.replay.trusted)
    };
    text.print(job)?;
    output::notes(&scheme.notes());
    Ok(if trusted { Exit::Success } else { Exit::Negative })
}

fn infeasible(design: &Design, job: &Job, json: bool) -> Result<Exit, Failure> {
    let text = if json {
        Text::json(&serde_json::json!({
            "sum": null, "trusted": false,
            "source_keys": [], "user_messages": [], "relay_messages": [], "views": [],
        }))?
    } else {
        Text::of_lines("No sum.")
    };
    text.print(job)?;
    output::notes(&[export::infeasible(design, job, "no round can be played")?]);
    Ok(Exit::Negative)
}

fn describe(scheme: &Scheme, playback: &Playback) -> Text {
    let mut text = Text::default();
    let seed = match scheme.design().is_written() {
        true => String::new(),
        false => format!(", with seed {}", scheme.seed()),
    };
    text.line(format!("A round in field {}{seed}.", scheme.field().order()));
    for (number, step) in (1..).zip(&playback.steps) {
        text.paragraph(format!("{number}. {}", step.sentence));
        let subjects = playback.replay.subjects(scheme, step.kind);
        let shown = if subjects.len() <= WORKSHEETS {
            subjects.clone()
        } else {
            Vec::from_iter(playback.replay.first_subject(scheme, &subjects))
        };
        for &subject in &shown {
            text.indented(playback.worksheet(scheme, subject, COLUMNS));
        }
        if shown.len() < subjects.len() {
            text.line(format!("   This is one of {} worksheets of this step.", subjects.len()));
        }
    }
    text.paragraph(&playback.ending);
    let truth = &playback.true_sum;
    text.line(match (&playback.sum, playback.replay.trusted) {
        (Some(sum), true) => format!("Sum: {sum}"),
        (Some(sum), false) => format!("Untrusted sum: {sum}. The true sum is {truth}."),
        (None, _) => format!("No sum. The true sum is {truth}."),
    });
    text
}
