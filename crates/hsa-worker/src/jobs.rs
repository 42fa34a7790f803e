//! What each job asks of the core.

use crate::scheme::{Failure, build};
use crate::scope::{now, pause, post};
use crate::{files, problems};
use hsa_core::narrate::{Homework, Reply, ShownCase, Suggestion};
use hsa_core::region::KeyBound;
use hsa_core::report::{advise, smallest_field};
use hsa_core::verify::{Check, Share, Verification};
use hsa_core::{Design, Scheme, Watch, construct::Draw, design::limits, words::Say};
use hsa_formats::export;
use hsa_worker::{Advice, Answer, Job, Offer};
use std::cell::Cell;
use web_sys::Blob;

/// The time for a search among nearby designs, for the questions or for a sweep, in seconds.
const SEARCH_SECONDS: f64 = 8.0;
/// The time between two reports of progress, in seconds.
pub const PROGRESS_SECONDS: f64 = 0.08;

fn offer(suggestion: Suggestion) -> Offer {
    Offer {
        text: suggestion.text,
        rates: suggestion.rates.say(),
        fewest_keys: suggestion.fewest_keys,
        design: suggestion.design.to_compact_json(),
    }
}

/// Runs a job, and returns its last answer. Earlier answers are posted on the way.
pub async fn run(job: Job, file: Option<Blob>) -> Result<Answer, Failure> {
    let search = Watch::new(&now, SEARCH_SECONDS);
    Ok(match job {
        Job::Verify { design, seed, share, seconds, wants_draw } => {
            let scheme = build(&design, seed)?;
            if wants_draw {
                post(Answer::Built(Draw::of(&scheme)));
            }
            Answer::Checked(verify(&scheme, share, seconds).await)
        }
        Job::Play { design, seed } => hsa_worker::play(&build(&design, seed)?),
        Job::Explain { design, seed, checks } => {
            hsa_worker::explain(&build(&design, seed)?, &checks)
        }
        Job::Ask { design, seed } => Answer::Replied(Reply::to_all(&build(&design, seed)?, search)),
        Job::ShowQuestion { design, seed, question, case } => {
            let shown = ShownCase::of_question(&build(&design, seed)?, &question, case, search);
            Answer::Shown(shown.ok_or("the line has no such case, or time ran out")?.into())
        }
        Job::ShowClaim { problem, claim, case } => {
            let shown = problems::read(&problem)?.show(claim, case, search)?;
            Answer::Shown(ShownCase::of_problem(&shown).into())
        }
        Job::Judge { problem, seconds } => {
            problems::judge(&problems::read(&problem)?, seconds).await
        }
        Job::Sweep { problem, ranges, cells } => {
            problems::sweep(&problems::read(&problem)?, &ranges, cells, search).await?
        }
        Job::ExportSweep { problem, ranges, verdicts, form } => {
            problems::export_sweep(&problems::read(&problem)?, &ranges, verdicts, form)?
        }
        Job::Advise { design, verdict, rates } => {
            let design = Design::from_json(&design)?;
            if let Some(rates) = rates {
                post(Answer::Bounded(KeyBound::new(&design, &rates, search)?));
            }
            let advice = advise(&design, verdict, search);
            let offers = advice.suggestions.into_iter().map(offer).collect();
            Answer::Advised(Advice { offers, why_none: advice.why_none })
        }
        Job::SetHomework { design } => {
            Answer::Homework(Homework::new(&Design::from_json(&design)?, search)?)
        }
        Job::Import(target) => files::import(target, &bytes_of(file).await?)?,
        Job::Export { design, seed, checks, form } => {
            files::export(&design, seed, checks, form, search)?
        }
        Job::ExportWorksheet { sheet, as_latex } => {
            let text = if as_latex {
                export::latex_worksheet(&sheet)
            } else {
                export::svg_worksheet(&sheet)
            };
            Answer::Exported(text.into_bytes())
        }
        Job::SeekSmallestField { design } => {
            let found = smallest_field(&Design::from_json(&design)?, search);
            let why_none = found
                .is_none()
                .then(|| "No smaller field was found in which the design proves.".into());
            Answer::Advised(Advice { offers: found.into_iter().map(offer).collect(), why_none })
        }
    })
}

async fn bytes_of(file: Option<Blob>) -> Result<Vec<u8>, Failure> {
    let file = file.ok_or("there is no file")?;
    limits::FILE_BYTES.check(file.size() as usize)?;
    let buffer = file.array_buffer().await.map_err(|_| "the browser could not read it")?;
    Ok(js_sys::Uint8Array::new(&buffer).to_vec())
}

async fn verify(scheme: &Scheme, share: Share, seconds: f64) -> Vec<Check> {
    let (covered, mut last) = (Cell::new(0.0), now());
    let listener = |share: f64| covered.set(share);
    let mut verification =
        Verification::new(scheme.linear(), share, Watch::new(&now, seconds).reporting(&listener));
    while verification.advance() {
        if now() - last > PROGRESS_SECONDS {
            post(Answer::Progress(covered.get()));
            pause().await;
            last = now();
        }
    }
    verification.into_checks()
}
