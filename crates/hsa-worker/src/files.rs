//! Imports and exports. They run in a worker, so that a large file does not block the page.

use crate::scheme::{Failure, build};
use crate::scope::post;
use hsa_core::design::{Counting, Design, Error, Pinned};
use hsa_core::{
    Report, Verdict, Watch, construct::Plan, narrate::Homework, region::KeyBound, report::advise,
    verify::Check,
};
use hsa_formats::{ReadOptions, export};
use hsa_worker::{Answer, Form, Imported, Target};

fn size(matrix: &Pinned) -> (usize, usize) {
    (matrix.0.len(), matrix.0.first().map_or(0, Vec::len))
}

pub fn import(target: Target, bytes: &[u8]) -> Result<Answer, Failure> {
    let (mut notes, mut reading) = (Vec::new(), None);
    let text = || hsa_formats::decode(bytes).map(|decoded| decoded.0);
    if let Target::Pasted { sizes, is_among_matrices } = &target
        && let Ok(size) = hsa_formats::read_matrix(&text()?).map(|matrix| size(&matrix))
        && (*is_among_matrices || sizes.contains(&size))
    {
        return Ok(Answer::AsksPlace(size.0, size.1));
    }
    if matches!(target, Target::Design | Target::Pasted { .. })
        && let Some(problem) = hsa_formats::read_problem(bytes)
    {
        return Ok(Answer::Imported(Imported {
            document: problem?.to_compact_json(),
            notes,
            reading,
        }));
    }
    let design = match target {
        Target::Text => return Ok(Answer::Text(text()?.into())),
        Target::Design | Target::Pasted { .. } | Target::Table(_) | Target::Reread { .. } => {
            let mut options = ReadOptions::default();

            match target {
                Target::Table(rows) => options.rows = Some(rows),
                Target::Reread { reading, pieces } => {
                    (options.reading, options.pieces) = (Some(reading), pieces)
                }
                _ => {}
            }
            let imported = match hsa_formats::read_with(bytes, options) {
                Err(question @ Error::RowsUnsaid(_)) => {
                    return Ok(Answer::AsksRows(question.to_string()));
                }
                read => read?,
            };
            (notes, reading) = (imported.notes, imported.reading);
            let mut design = imported.design;
            design.small_numbers |= imported.is_table;
            design
        }
        Target::Matrix { design, seed, name } => {
            let matrix = hsa_formats::read_matrix(&text()?)?;
            let scheme = build(&design, seed)?;
            let (old, size) = (scheme.matrix(name), size(&matrix));
            if size != (old.height(), old.width()) {
                return Err(format!(
                    "it is {} × {}, but {name} is {} × {}",
                    size.0,
                    size.1,
                    old.height(),
                    old.width()
                )
                .into());
            }
            let (design, solved) = scheme.with_pasted(name, matrix);
            if !solved.is_empty() {
                notes.push(format!(
                    "{name} is pinned. Solved or drawn again to fit it: {}.",
                    hsa_core::words::list(solved)
                ));
            }
            design
        }
        Target::Gradients { design } => {
            let mut design = Design::from_json(&design)?;
            design.gradients = Some(hsa_formats::read_gradients(&text()?)?);
            design
        }
    };
    match Plan::new(&design) {
        // A design may be saved with a line half typed, and the editor shows the place.
        Ok(_) | Err(Error::Equation { .. }) => {}
        // A table that is too large to build can still be edited, and shows its rates.
        Err(Error::TooLarge(cause)) => {
            design.validate()?;
            post(Answer::TooLarge(cause));
        }
        Err(error) => return Err(error.into()),
    }
    Ok(Answer::Imported(Imported { document: design.to_compact_json(), notes, reading }))
}

/// Without a byte-order mark, Excel on Windows reads UTF-8 as the local code page.
pub fn for_excel(csv: &str) -> String {
    format!("\u{feff}{csv}")
}

pub fn export(
    file: &str,
    seed: u64,
    checks: Vec<Check>,
    form: Form,
    watch: Watch,
) -> Result<Answer, Failure> {
    let design = Design::from_json(file)?;
    let text = match form {
        Form::Csv => for_excel(&export::csv(&design)),
        Form::LatexTable => export::latex_table(&design),
        Form::Pinned => build(file, seed)?.pinned().to_json(),
        Form::LatexMatrix(name) => export::latex_matrix(&build(file, seed)?, name),
        Form::Equations => export::equations(&build(file, seed)?),
        Form::Python => export::python(&build(file, seed)?),
        Form::Homework => export::latex_homework(&Homework::new(&design, watch)?.questions),
        Form::HomeworkAnswers => export::latex_homework(&Homework::new(&design, watch)?.answers),
        Form::Latex if checks.is_empty() => {
            let report = Report::infeasible(&design, &Counting::new(&design)?, Watch::unlimited());
            export::latex(&design, None, &report)
        }
        Form::Latex => {
            let scheme = build(file, seed)?;
            let mut report = Report::new(&scheme, checks);
            report.key_bound =
                Some(KeyBound::new(&design, &scheme.plan().sizes().link_rates(), watch)?);
            if report.verdict == Verdict::Proved {
                report.add(advise(&design, Verdict::Proved, watch));
            }
            export::latex(&design, Some(&scheme), &report)
        }
    };
    Ok(Answer::Exported(text.into_bytes()))
}
