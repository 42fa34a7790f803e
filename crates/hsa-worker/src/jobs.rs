//! What each job asks of the core.

use hsa_core::{Counting, Design, Plan, Report, Scheme, Suggestion, Verdict, Watch};
use hsa_worker::{Advice, Answer, Job, Offer};
use std::cell::Cell;

pub type Failure = Box<dyn std::error::Error>;

/// The time for a search among nearby designs, in seconds.
const SEARCH_SECONDS: f64 = 8.0;
/// The time between two reports of progress, in seconds.
const PROGRESS_SECONDS: f64 = 0.1;

fn now() -> f64 {
    js_sys::Date::now() / 1000.0
}

pub fn build(design: &str, seed: u64) -> Result<Scheme, Failure> {
    let plan = Plan::new(&Design::from_json(design)?)?.ok_or("the design is infeasible")?;
    Ok(Scheme::build(&plan, seed))
}

fn offer(suggestion: Suggestion) -> Offer {
    Offer {
        text: suggestion.text,
        rates: suggestion.rates.to_string(),
        design: suggestion.design.to_compact_json(),
    }
}

/// Runs a job, posting what comes before its last answer.
pub fn run(job: Job, post: &dyn Fn(Answer)) -> Result<Answer, Failure> {
    let search = Watch::new(&now, SEARCH_SECONDS);
    Ok(match job {
        Job::Verify { design, seed, share, seconds, wants_draw } => {
            let scheme = build(&design, seed)?;
            if wants_draw {
                post(Answer::Built(scheme.draw().clone()));
            }
            let last = Cell::new(now());
            let listener = |share: f64| {
                if now() - last.get() > PROGRESS_SECONDS {
                    last.set(now());
                    post(Answer::Progress(share));
                }
            };
            Answer::Checked(scheme.verify(share, Watch::new(&now, seconds).reporting(&listener)))
        }
        Job::Play { design, seed } => hsa_worker::play(&build(&design, seed)?),
        Job::Explain { design, seed, checks } => {
            hsa_worker::explain(&build(&design, seed)?, &checks)
        }
        Job::Advise { design, verdict } => {
            Answer::Advised(advise(&Design::from_json(&design)?, verdict, search)?)
        }
        Job::Compare { design } => {
            Answer::Compared(hsa_core::compare_protection(&Design::from_json(&design)?, search))
        }
        Job::Import { target, bytes } => crate::transfer::import(target, &bytes)?,
        Job::Export { design, seed, checks, form } => {
            crate::transfer::export(&design, seed, checks, form)?
        }
        Job::FewestKeys { design } => {
            let offers: Vec<Offer> = hsa_core::fewest_keys(&Design::from_json(&design)?, search)
                .map(offer)
                .into_iter()
                .collect();
            let why_none =
                offers.is_empty().then(|| "With one key fewer, the design did not prove.".into());
            Answer::Advised(Advice { offers, why_none })
        }
    })
}

fn advise(design: &Design, verdict: Verdict, watch: Watch) -> Result<Advice, Failure> {
    // Advice needs only the verdict, which the page has already.
    let mut report = Report::infeasible(design, &Counting::new(design)?);
    (report.verdict, report.notes) = (verdict, Vec::new());
    hsa_core::advise(design, &mut report, watch);
    let offers = report.fixes.into_iter().chain(report.improvements).map(offer).collect();
    Ok(Advice { offers, why_none: report.notes.pop() })
}
