//! `hsa export`.

use crate::output::{self, Text};
use crate::progress::watched;
use crate::{Exit, Failure};
use hsa_core::{Counting, Design, Judgement, Report, Scheme, judge, settle};
use hsa_formats::export;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Form {
    /// The design file, with the field and every matrix pinned
    Json,
    /// The assignment table
    Csv,
    /// The worked example, as a document for pdflatex
    Latex,
    /// A script on NumPy and galois that verifies the matrices again
    Python,
}

pub fn run(design: &Design, seconds: f64, form: Form) -> Result<Exit, Failure> {
    let build = || watched("Choosing a seed", seconds, |watch| settle(design, watch));
    match form {
        Form::Json => {
            let scheme = build()?;
            let pinned = scheme.as_ref().map_or_else(|| design.released(), Scheme::pinned);
            Text::of_lines(&pinned.to_json()).print()?;
            match scheme {
                Some(scheme) => output::notes(&scheme.notes()),
                None => output::notes(&[infeasible(design, "it has no matrices")?]),
            }
        }
        Form::Csv => Text::of_file(export::csv(design)).print()?,
        Form::Latex => {
            let Judgement { report, scheme, .. } =
                watched("Checking", seconds, |watch| judge(design, watch))?;
            Text::of_file(export::latex(design, scheme.as_ref(), &report)).print()?;
            output::notes(&report.notes);
        }
        Form::Python => {
            let Some(scheme) = build()? else {
                output::remark("error", infeasible(design, "there are no matrices to verify")?);
                return Ok(Exit::Negative);
            };
            Text::of_file(export::python(&scheme)).print()?;
            output::notes(&scheme.notes());
        }
    }
    Ok(Exit::Success)
}

fn infeasible(design: &Design, consequence: &str) -> Result<String, Failure> {
    let cause = Report::infeasible(design, &Counting::new(design)?).summary;
    Ok(format!("The design is infeasible, so {consequence}. {cause}"))
}
