//! `hsa`: arguments in, report out. All the mathematics is in `hsa-core`.

mod args;
mod ask;
mod check;
mod export;
mod flags;
mod input;
mod output;
mod problem;
mod progress;
mod round;
mod save;

use args::{Args, Command};
use clap::{ArgMatches, CommandFactory, FromArgMatches};
use hsa_core::{Error, Verdict};
use std::{io, process::ExitCode};

/// The exit statuses that scripts rely on.
#[derive(Clone, Copy)]
enum Exit {
    /// Proved, answered, exported, or a trusted sum.
    Success = 0,
    /// Fails, infeasible, a false claim, or no trusted sum.
    Negative = 1,
    BadInput = 2,
    Unrefuted = 3,
}

impl From<Verdict> for Exit {
    fn from(verdict: Verdict) -> Self {
        match verdict {
            Verdict::Proved => Self::Success,
            Verdict::Fails | Verdict::Infeasible => Self::Negative,
            Verdict::Unrefuted => Self::Unrefuted,
        }
    }
}

/// Why a command has no result.
#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error("cannot be read: {0}")]
    Read(io::Error),
    #[error("the result cannot be written: {0}")]
    Write(io::Error),
    #[error("the result cannot be written to {0}: {1}")]
    Save(String, io::Error),
    #[error("{0}: {1}")]
    Flag(String, String),
    #[error("gradients: {0}; `--decimals {1}` rounds them so")]
    TooManyDecimals(String, u32),
    #[error("{0}{hint}", hint = flags_that_answer(.0))]
    Design(#[from] Error),
    #[error(transparent)]
    Problem(#[from] hsa_core::problem::Error),
    #[error("no worksheet: {0}")]
    Homework(#[from] hsa_core::explain::Unfit),
    #[error(
        "{0} is for a problem, which has a line such as `input W_k for k in [K]`, and this has none"
    )]
    NoProblem(&'static str),
}

fn flags_that_answer(error: &Error) -> &'static str {
    match error {
        Error::KeysHeldUnsaid => ", or give --keys-held",
        Error::RowsUnsaid(_) => " Give --rows users or --rows datasets",
        _ => "",
    }
}

fn run(command: &Command, matches: &ArgMatches) -> Result<Exit, Failure> {
    let job = command.job();
    let bytes = input::bytes(&job.file)?;
    if let Some(problem) = hsa_formats::read_problem(&bytes) {
        drop(bytes);
        return problem::run(problem?, command, matches);
    }
    match command {
        Command::Check { set, .. } if !set.is_empty() => return Err(Failure::NoProblem("--set")),
        Command::Check { show: Some(_), .. } => return Err(Failure::NoProblem("--show")),
        _ => {}
    }
    let (design, mut notes) = input::design(job, bytes)?;
    output::notes(&notes);
    let (design, overridden) = job.flags.apply(design)?;
    output::notes(&overridden);
    notes.extend(overridden);
    match *command {
        Command::Check { json, .. } => check::run(&design, notes, job, json),
        Command::Ask { ref questions, json, .. } => ask::run(&design, questions, job, json),
        Command::Export { to, .. } => export::run(&design, job, to),
        Command::Round { json, decimals, .. } => round::run(design, job, json, decimals),
        Command::Sweep { .. } => Err(Failure::NoProblem("`hsa sweep`")),
    }
}

fn main() -> ExitCode {
    let matches = Args::command().get_matches();
    let command = Args::from_arg_matches(&matches).unwrap_or_else(|error| error.exit()).command;
    let exit = run(&command, &matches).unwrap_or_else(|failure| {
        output::remark("error", format!("{}: {failure}", input::name(&command.job().file)));
        Exit::BadInput
    });
    ExitCode::from(exit as u8)
}
