//! `hsa check` and `hsa sweep` on a problem.

use crate::args::{Command, Form, GridForm, Job};
use crate::output::{self, Text};
use crate::progress::watched;
use crate::{Exit, Failure};
use clap::ArgMatches;
use hsa_core::narrate::ShownCase;
use hsa_core::problem::{Error, Finding, Problem, Report, Shown};
use hsa_core::verify::Status;
use hsa_core::words::capital;
use hsa_formats::export;
use serde::Serialize;

/// The failing case is sought again to be shown, for at least so many seconds.
const SHOWING_SECONDS: f64 = 1.0;

pub fn run(mut problem: Problem, command: &Command, matches: &ArgMatches) -> Result<Exit, Failure> {
    let job = command.job();
    if let Some(flag) = design_flag(job, matches) {
        return Err(Failure::Flag(
            flag,
            "it is for a design, and this is a problem; --set gives its parameters".into(),
        ));
    }
    if let Command::Check { set, .. } | Command::Sweep { set, .. } = command {
        set.iter().try_for_each(|(name, value)| problem.set(name, *value))?;
    }
    job.flags.field.map(|order| problem.set_field(order as u32)).transpose()?;
    problem.seed = job.flags.seed.or(problem.seed);
    match command {
        &Command::Check { json, show, .. } => return check(&problem, job, json, show),
        Command::Sweep { ranges, json, to, .. } => {
            let sweep = watched("Sweeping", job.time_limit, |watch| problem.sweep(ranges, watch))?;
            match to {
                _ if *json => Text::json(&sweep.cells)?,
                None => Text::of_lines(&export::sweep_grid(&sweep)),
                Some(GridForm::Csv) => Text::of_file(export::csv_sweep(&sweep), job),
                Some(GridForm::Latex) => Text::of_file(export::latex_sweep(&sweep), job),
            }
        }
        Command::Export { to: Form::Json, .. } => Text::of_lines(&problem.to_json()),
        _ => {
            let cause = "use `hsa check`, which also answers its questions, `hsa sweep`, or `hsa export --to json`";
            return Err(Failure::Flag("it is a problem, and no design".into(), cause.into()));
        }
    }
    .print(job)?;
    Ok(Exit::Success)
}

/// The first flag that was given and applies only to a design.
fn design_flag(job: &Job, matches: &ArgMatches) -> Option<String> {
    let given = matches
        .subcommand()?
        .1
        .get_many::<clap::Id>("Flags")
        .into_iter()
        .flatten()
        .map(clap::Id::as_str);
    let mut given = given.chain(job.reading.map(|_| "as")).chain(job.rows.map(|_| "rows"));
    given
        .find(|flag| !["field", "seed"].contains(flag))
        .map(|flag| format!("--{}", flag.replace('_', "-")))
}

fn check(
    problem: &Problem,
    job: &Job,
    json: bool,
    show: Option<(usize, u64)>,
) -> Result<Exit, Failure> {
    #[derive(Serialize)]
    struct Summed<'a> {
        summary: String,
        #[serde(flatten)]
        report: &'a Report,
    }
    let report = watched("Checking", job.time_limit, |watch| problem.check(watch))?;
    if json {
        Text::json(&Summed { summary: report.summary(), report: &report })?.print(job)?;
    } else {
        let mut text = describe(problem, &report);
        let failing = report
            .claims
            .iter()
            .enumerate()
            .find_map(|(at, own)| Some((at, own.outcome.witness()?.number)));
        let asked =
            show.map(|(line, case)| match report.claims.iter().position(|own| own.line == line) {
                Some(at) => Ok((at, case)),
                None => Err(Error::Invalid(format!("no claim or question starts in line {line}"))),
            });
        if let Some((at, case)) = asked.transpose()?.or(failing) {
            match watched("Showing", job.time_limit.max(SHOWING_SECONDS), |watch| {
                problem.show(at, case, watch)
            }) {
                Ok(shown) => describe_case(&mut text, report.claims[at].line, &shown),
                Err(error) if show.is_some() => return Err(error.into()),
                Err(error) => {
                    output::remark("note", format!("The failing case is not shown: {error}."))
                }
            }
        }
        text.print(job)?;
    }
    output::notes(&report.notes);
    Ok(report.verdict.into())
}

fn describe(problem: &Problem, report: &Report) -> Text {
    let mut text = Text::default();
    if !problem.title.is_empty() {
        text.line(&problem.title);
    }
    text.line(format!("{}. {}", capital(report.verdict.word()), report.summary()));
    text.line(format!("At {}.", report.setting()));
    text.line("");
    let digits = report.claims.last().map_or(1, |last| last.line.to_string().len());
    for Finding { line, name, text: typed, status, outcome } in &report.claims {
        let mark = match status {
            Status::Pass if outcome.is_claim => '✓',
            Status::Pass => '=',
            Status::Fail => '✗',
            Status::Unrefuted => '?',
        };
        let aside = outcome.triviality().map(|own| format!(" ({own})")).unwrap_or_default();
        let label = name.as_deref().map_or_else(|| typed.clone(), capital);
        text.line(format!("{mark} line {line:>digits$}  {label:.200}: {}{aside}", outcome.brief()));
    }
    text
}

fn describe_case(text: &mut Text, line: usize, shown: &Shown) {
    let (label, case) = (shown.visit.case.label(), ShownCase::of_problem(shown));
    text.paragraph(match label.is_empty() {
        true => format!("Line {line}:"),
        false => format!("Line {line}, case {}, at {label}:", case.number),
    });
    for [spelled, ranks] in case.measures {
        text.line(format!("  {spelled}"));
        text.line(format!("    {ranks}"));
    }
    if let Some(worksheet) = case.sheet {
        text.indented(worksheet);
    }
}
