//! `hsa ask`.

use crate::args::Job;
use crate::export::infeasible;
use crate::output::{self, Text};
use crate::progress::watched;
use crate::{Exit, Failure, input};
use hsa_core::design::{Design, is_question, validate_question};
use hsa_core::judge::{Answer, settle};
use hsa_core::verify::Status;

pub fn run(design: &Design, given: &[String], job: &Job, json: bool) -> Result<Exit, Failure> {
    let scheme = watched("Choosing a seed", job.time_limit, |watch| settle(design, watch))?;
    let (lines, place) = match given {
        [] => (&design.questions[..], format!("{}: questions, line", input::name(&job.file))),
        _ => (given, "question".into()),
    };
    let (mut answers, mut is_readable) = (Vec::new(), true);
    let read = match &scheme {
        Some(scheme) => watched("Answering", job.time_limit, |watch| scheme.answers(lines, watch)),
        None => lines.iter().map(|_| Ok(None)).collect(),
    };
    for ((number, line), read) in (1..).zip(lines).zip(read) {
        // A file may have comments among its questions, but an empty argument is a slip.
        let is_unread = if is_question(line) { scheme.is_none() } else { !given.is_empty() };
        let read = if is_unread {
            validate_question(line)
        } else {
            read.map(|answer| answers.extend(answer))
        };
        if let Err(error) = read {
            output::remark("error", format!("{place} {number}, {error}"));
            is_readable = false;
        }
    }
    if !is_readable {
        return Ok(Exit::BadInput);
    }
    if json { Text::json(&answers)? } else { describe(&answers) }.print(job)?;
    let Some(scheme) = scheme else {
        output::remark("error", infeasible(design, job, "there is no scheme to ask")?);
        return Ok(Exit::Negative);
    };
    output::notes(&scheme.notes());
    if answers.is_empty() {
        output::remark("note", "The file has no questions. Give one, such as 'H(Sum | Y)'.");
    }
    let is_refuted = answers.iter().any(|answer| answer.holds == Some(false));
    let is_unfinished = answers.iter().any(|answer| answer.outcome.status == Status::Unrefuted);
    Ok(match (is_refuted, is_unfinished) {
        (true, _) => Exit::Negative,
        (_, true) => Exit::Unrefuted,
        _ => Exit::Success,
    })
}

fn describe(answers: &[Answer]) -> Text {
    let mut text = Text::default();
    for answer in answers {
        text.line(answer.question.trim());
        let working = answer.working();
        text.line(if working.is_empty() {
            format!("  {}", answer.outcome())
        } else {
            format!("  {}  ({working})", answer.outcome())
        });
    }
    text
}
