//! The command line's grammar.

use crate::flags::{Flags, one_of};
use clap::{Parser, Subcommand};
use hsa_formats::{Reading, Rows};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

const EXIT_STATUS: &str = "\
Exit status:
  0  proved, answered, swept, exported, or the round gave a trusted sum
  1  fails, infeasible, a claim is false, or the round gave no trusted sum
  2  bad input
  3  unrefuted: time ran out with no failure found";

/// Checks, questions, exports and runs hierarchical secure aggregation designs.
#[derive(Parser)]
#[command(name = "hsa", version, after_help = EXIT_STATUS)]
pub struct Args {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Check a design against every straggler set and coalition, or the claims of a problem in every case
    Check {
        #[command(flatten)]
        job: Job,
        /// Set parameters of a problem, as K=6,T=2
        #[arg(long, value_name = "NAME=NUMBER", value_delimiter = ',', value_parser = setting)]
        set: Vec<(String, i64)>,
        /// Show a problem's claim at one case, with its lists spelled out, as 12:3
        #[arg(long, value_name = "LINE[:CASE]", value_parser = place, conflicts_with = "json")]
        show: Option<(usize, u64)>,
        /// Print the report as JSON
        #[arg(long)]
        json: bool,
    },
    /// Judge a problem over ranges of one or two parameters
    Sweep {
        #[command(flatten)]
        job: Job,
        /// Such as K=2..8 T=0..4
        #[arg(value_name = "NAME=A..B", required = true, num_args = 1..=2, value_parser = range)]
        ranges: Vec<(String, RangeInclusive<i64>)>,
        /// Set the other parameters, as K=6,T=2
        #[arg(long, value_name = "NAME=NUMBER", value_delimiter = ',', value_parser = setting)]
        set: Vec<(String, i64)>,
        /// Print the cells as JSON
        #[arg(long, conflicts_with = "to")]
        json: bool,
        /// Write the grid in this form
        #[arg(long, value_name = "FORM")]
        to: Option<GridForm>,
    },
    /// Give entropies and informations of the scheme, in gradients
    Ask {
        #[command(flatten)]
        job: Job,
        /// Such as 'H(Y1)' or 'I(X(1,*); W | user(2,1)) = 0'. Without any, the file's are asked
        #[arg(value_name = "QUESTION")]
        questions: Vec<String>,
        /// Print the answers as JSON
        #[arg(long)]
        json: bool,
    },
    /// Write the design, its table, its equations, a worked example or a script that verifies it
    Export {
        #[command(flatten)]
        job: Job,
        /// The form to write
        #[arg(long, value_name = "FORM")]
        to: Form,
    },
    /// Run the design's scenario on its gradients, with fresh keys
    Round {
        #[command(flatten)]
        job: Job,
        /// Print the sum, the keys and the messages as JSON
        #[arg(long)]
        json: bool,
        /// Round the gradients to this many decimals
        #[arg(long, value_name = "COUNT")]
        decimals: Option<u32>,
    },
}

/// What every command takes.
#[derive(clap::Args)]
pub struct Job {
    /// A design file, a table, equations, an encoding matrix or a problem, or - for standard input
    pub file: PathBuf,
    /// The time allowed for checking, which also chooses an automatic seed
    #[arg(long, value_name = "SECONDS", default_value = "10")]
    #[arg(value_parser = seconds, allow_negative_numbers = true)]
    pub time_limit: f64,
    /// Write the result to this file, which is replaced only once the result is whole
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// How to read numbers that have no labels: as 0 or 1 for each dataset, as the numbers of the
    /// datasets that are held, or as coefficients
    #[arg(long = "as", value_name = "READING", value_parser = one_of::<Reading>(&["grid", "lists", "encoding"]))]
    pub reading: Option<Reading>,
    /// What the rows of a table are, where its labels do not say
    #[arg(long, value_name = "WHAT", value_parser = one_of::<Rows>(&["users", "datasets"]))]
    pub rows: Option<Rows>,
    #[command(flatten)]
    pub flags: Flags,
}

impl Job {
    /// The file for the result, or `None` for standard output.
    pub fn output(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| path.as_os_str() != "-")
    }
}

impl Command {
    pub fn job(&self) -> &Job {
        match self {
            Self::Check { job, .. }
            | Self::Sweep { job, .. }
            | Self::Ask { job, .. }
            | Self::Export { job, .. }
            | Self::Round { job, .. } => job,
        }
    }
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|&seconds| seconds >= 0.0).ok_or("give a number of seconds, 0 or more")
}

fn setting(text: &str) -> Result<(String, i64), &'static str> {
    let setting = text
        .split_once('=')
        .and_then(|(name, value)| Some((name.trim().into(), value.trim().parse().ok()?)));
    setting.ok_or("give a name and a whole number, as K=6")
}

fn range(text: &str) -> Result<(String, RangeInclusive<i64>), &'static str> {
    let range = text
        .split_once("..")
        .and_then(|(first, last)| Some((setting(first).ok()?, last.trim().parse().ok()?)));
    range
        .map(|((name, first), last)| (name, first..=last))
        .ok_or("give a name and a range of whole numbers, as K=2..8")
}

fn place(text: &str) -> Result<(usize, u64), &'static str> {
    let (line, case) = text.split_once(':').unwrap_or((text, "1"));
    line.parse()
        .ok()
        .zip(case.parse().ok().filter(|&case| case > 0))
        .ok_or("give a line, and perhaps a case from 1 on, as 12:3")
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum GridForm {
    /// A row for each cell
    Csv,
    /// A table that needs no package
    Latex,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Form {
    /// The design file, with the field and every matrix pinned, or with its equations
    Json,
    /// The assignment table
    Csv,
    /// The worked example, as a document for pdflatex
    Latex,
    /// A sheet of homework, as a document for pdflatex
    Homework,
    /// The answers to that sheet
    Answers,
    /// A script on NumPy and galois that verifies the matrices again
    Python,
    /// What each party sends, as plain text that opens again
    Equations,
}
