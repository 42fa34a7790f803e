//! The jobs of a problem. The long ones answer on the way, and pause so that an edit can end them.

use crate::files::for_excel;
use crate::jobs::PROGRESS_SECONDS;
use crate::scheme::Failure;
use crate::scope::{now, pause, post};
use hsa_core::{Problem, Watch, narrate::Judgement, problem::Sweep};
use hsa_formats::export;
use hsa_worker::{Answer, CellVerdict, Ranges, SweepForm};

/// A first run is this short, so that an endless claim does not keep the others' results back.
const FIRST_SECONDS: f64 = 0.4;

pub fn read(file: &str) -> Result<Problem, Failure> {
    Ok(Problem::from_json(file).ok_or("it is no problem")??)
}

pub async fn judge(problem: &Problem, seconds: f64) -> Answer {
    let run = |seconds: f64, goes_on: bool| {
        let report = problem.check(Watch::new(&now, seconds));
        Answer::Judged(report.map(|report| Judgement::new(&report, goes_on)))
    };
    let first = run(FIRST_SECONDS, true);
    if first.ends_job() {
        return first;
    }
    post(first);
    pause().await;
    run(seconds, false)
}

pub async fn sweep(
    problem: &Problem,
    ranges: &Ranges,
    mut open: Vec<usize>,
    watch: Watch<'_>,
) -> Result<Answer, Failure> {
    let (mut sweep, mut judged, mut last) = (Sweep::new(problem, ranges)?, Vec::new(), now());
    while !open.is_empty() {
        for (left, &at) in (1..=open.len()).rev().zip(&open) {
            let cell = &mut sweep.cells[at];
            *cell = problem.cell(&cell.set, watch.share(1.0 / left as f64));
            judged.push((at, (cell.verdict.clone(), cell.failing)));
            if now() - last > PROGRESS_SECONDS {
                post(Answer::Swept(std::mem::take(&mut judged), false));
                pause().await;
                last = now();
            }
        }
        open = sweep.still_open(&open, watch);
    }
    Ok(Answer::Swept(judged, true))
}

pub fn export_sweep(
    problem: &Problem,
    ranges: &Ranges,
    verdicts: Vec<CellVerdict>,
    form: SweepForm,
) -> Result<Answer, Failure> {
    let mut sweep = Sweep::new(problem, ranges)?;
    sweep
        .cells
        .iter_mut()
        .zip(verdicts)
        .for_each(|(cell, verdict)| (cell.verdict, cell.failing) = verdict);
    let text = match form {
        SweepForm::Svg => export::svg_sweep(&sweep),
        SweepForm::Csv => for_excel(&export::csv_sweep(&sweep)),
        SweepForm::Latex => export::latex_sweep(&sweep),
    };
    Ok(Answer::Exported(text.into_bytes()))
}
