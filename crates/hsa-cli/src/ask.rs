//! `hsa ask`.

use crate::args::Job;
use crate::export::infeasible;
use crate::output::{self, Text};
use crate::progress::watched;
use crate::{Exit, Failure, input};
use hsa_core::design::{Design, is_question, validate_question};
use hsa_core::judge::{Answer, settle};

pub fn run(design: &Design, given: &[String], job: &Job, json: bool) -> Result<Exit, Failure> {
    let scheme = watched("Choosing a seed", job.time_limit, |watch| settle(design, watch))?;
    let (lines, place) = match given {
        [] => (&design.questions[..], format!("{}: questions, line", input::name(&job.file))),
        _ => (given, "question".into()),
    };
    let (mut answers, mut is_readable) = (Vec::new(), true);
    // A file may have comments among its questions, but an empty argument is a slip.
    for (number, line) in
        (1..).zip(lines).filter(|(_, line)| !given.is_empty() || is_question(line))
    {
        let read = match &scheme {
            Some(scheme) => scheme.ask(line).map(|answer| answers.push(answer)),
            None => validate_question(line),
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
    Ok(if is_refuted { Exit::Negative } else { Exit::Success })
}

fn describe(answers: &[Answer]) -> Text {
    let mut text = Text::default();
    for answer in answers {
        text.line(answer.question.trim());
        text.line(format!("  {}  ({})", answer.outcome(), answer.working()));
    }
    text
}
