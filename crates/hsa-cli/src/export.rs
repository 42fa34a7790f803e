//! `hsa export`.

use crate::args::{Form, Job};
use crate::check::ADVICE_SHARE;
use crate::output::{self, Text};
use crate::progress::watched;
use crate::{Exit, Failure};
use hsa_core::{
    Design, Report, Scheme, Verdict, Watch, construct::Plan, design::Counting, explain::Unfit,
    judge, judge::settle, narrate::Homework, report::Judgement, report::advise,
};
use hsa_formats::export;

pub fn run(design: &Design, job: &Job, form: Form) -> Result<Exit, Failure> {
    let seconds = job.time_limit;
    let build = || watched("Choosing a seed", seconds, |watch| settle(design, watch));
    match form {
        Form::Json => {
            // The file keeps what equations leave unsaid, so nothing need be asked.
            let scheme = match design.is_written() {
                true => Plan::new(design)?.map(|plan| Scheme::build(&plan, 0)),
                false => build()?,
            };
            let pinned = scheme.as_ref().map_or_else(|| design.released(), Scheme::pinned);
            Text::of_lines(&pinned.to_json()).print(job)?;
            match scheme {
                Some(scheme) => output::notes(&scheme.notes()),
                None => output::notes(&[infeasible(design, job, "it has no matrices")?]),
            }
        }
        Form::Csv => Text::of_file(export::csv(design), job).print(job)?,
        Form::Latex => {
            let Judgement { mut report, scheme } =
                watched("Checking", seconds, |watch| judge(design, watch))?;
            if report.verdict == Verdict::Proved {
                let advise = |watch: Watch| advise(design, Verdict::Proved, watch);
                report.add(watched("Seeking fewer keys", seconds * ADVICE_SHARE, advise));
            }
            Text::of_file(export::latex(design, scheme.as_ref(), &report), job).print(job)?;
            output::notes(&report.notes);
        }
        Form::Homework | Form::Answers => {
            let homework = match watched("Checking", seconds, |watch| Homework::new(design, watch))
            {
                Ok(homework) => homework,
                Err(Unfit::Infeasible) => {
                    output::remark("error", infeasible(design, job, "it sets no homework")?);
                    return Ok(Exit::Negative);
                }
                Err(unfit) => return Err(unfit.into()),
            };
            let sheet =
                if matches!(form, Form::Answers) { homework.answers } else { homework.questions };
            Text::of_file(export::latex_homework(&sheet), job).print(job)?;
        }
        Form::Python | Form::Equations => {
            let (write, lack): (fn(&Scheme) -> String, _) = match form {
                Form::Python => (export::python, "there are no matrices to verify"),
                _ => (export::equations, "it has no equations"),
            };
            let Some(scheme) = build()? else {
                output::remark("error", infeasible(design, job, lack)?);
                return Ok(Exit::Negative);
            };
            Text::of_file(write(&scheme), job).print(job)?;
            output::notes(&scheme.notes());
        }
    }
    Ok(Exit::Success)
}

pub fn infeasible(design: &Design, job: &Job, consequence: &str) -> Result<String, Failure> {
    let counting = Counting::new(design)?;
    let report = |watch: Watch| Report::infeasible(design, &counting, watch);
    let cause = watched("Seeking the cause", job.time_limit, report).summary;
    Ok(format!("The design is infeasible, so {consequence}. {cause}"))
}
