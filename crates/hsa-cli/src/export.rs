//! `hsa export`.

use crate::output::{self, Text};
use crate::progress::watched;
use crate::{Exit, Failure};
use hsa_core::{Counting, Design, Report, settle};

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Form {
    /// The design file, with the field and every matrix pinned
    Json,
}

pub fn run(design: &Design, seconds: f64, form: Form) -> Result<Exit, Failure> {
    let scheme = watched("Choosing a seed", seconds, |watch| settle(design, watch))?;
    let exported = match form {
        Form::Json => scheme.as_ref().map_or_else(|| design.released(), |s| s.pinned()).to_json(),
    };
    Text::of_lines(&exported).print()?;
    match scheme {
        Some(scheme) => output::notes(&scheme.plan().notes()),
        None => {
            let cause = Report::infeasible(design, &Counting::new(design)?).summary;
            output::notes(&[format!("The design is infeasible, so it has no matrices. {cause}")]);
        }
    }
    Ok(Exit::Success)
}
