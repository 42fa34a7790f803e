//! The command line's grammar.

use crate::export::Form;
use clap::{Parser, Subcommand};
use std::path::PathBuf;

const EXIT_STATUS: &str = "\
Exit status:
  0  proved, exported, or the round gave a trusted sum
  1  fails, infeasible, or the round gave no trusted sum
  2  bad input
  3  unrefuted: time ran out with no failure found";

/// Checks, exports and runs hierarchical secure aggregation designs.
#[derive(Parser)]
#[command(name = "hsa", version, after_help = EXIT_STATUS)]
pub struct Args {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Build the scheme and check it against every straggler set and coalition
    Check {
        #[command(flatten)]
        job: Job,
        /// Print the report as JSON
        #[arg(long)]
        json: bool,
    },
    /// Write the design, its table, a worked example or a script that verifies it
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
    /// A design file, or - for standard input
    pub file: PathBuf,
    /// The time allowed for checking, which also chooses an automatic seed
    #[arg(long, value_name = "SECONDS", default_value = "10")]
    #[arg(value_parser = seconds, allow_negative_numbers = true)]
    pub time_limit: f64,
}

impl Command {
    pub fn job(&self) -> &Job {
        match self {
            Self::Check { job, .. } | Self::Export { job, .. } | Self::Round { job, .. } => job,
        }
    }
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|&seconds| seconds >= 0.0).ok_or("give a number of seconds, 0 or more")
}
