//! The native half of `scripts/bench`. Reads a design or a problem from standard input, times the work that
//! its argument names on one thread, and prints the figures as JSON.

use hsa_core::{
    Design, MatrixName, Problem, Region, Report, Scheme, Watch, construct::Plan, design::ClusterId,
    judge::conclude, region::KeyBound,
};
use peak_alloc::PeakAlloc;
use serde_json::{Value, json};
use std::{env, error::Error, hint::black_box, io, time::Instant};

// The resident size is too coarse: a small scheme takes less than the program's own code.
#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

type Outcome<T> = Result<T, Box<dyn Error>>;

/// The median of at least five runs, and of at least half a second.
fn seconds<T>(work: impl Fn() -> T) -> f64 {
    let (begun, mut times) = (Instant::now(), Vec::new());
    while times.len() < 5 || begun.elapsed().as_secs_f64() < 0.5 {
        let start = Instant::now();
        black_box(work());
        times.push(start.elapsed());
    }
    times.sort_unstable();
    times[times.len() / 2].as_secs_f64()
}

fn plan(design: &Design) -> Outcome<Plan> {
    Ok(Plan::new(design)?.ok_or("the design is infeasible")?)
}

/// Up to the verdict, without the bound on the keys.
fn judging(text: &str) -> Outcome<Value> {
    let work = || -> Outcome<Report> {
        let (scheme, conclusion) = conclude(&plan(&Design::from_json(text)?)?, Watch::unlimited());
        Ok(conclusion.report(&scheme, Watch::unlimited()))
    };
    Ok(json!({ "verdict": work()?.verdict.word(), "seconds": seconds(work) }))
}

/// A problem's text. Its heap is measured too, which must not grow with the cases.
fn claiming(text: &str) -> Outcome<Value> {
    let work = || Problem::from_text(text).check(Watch::unlimited());
    let before = HEAP.current_usage();
    HEAP.reset_peak_usage();
    let report = work()?;
    let bytes = HEAP.peak_usage() - before;
    Ok(json!({ "report": report, "bytes": bytes, "seconds": seconds(work) }))
}

fn bounding(text: &str) -> Outcome<Value> {
    let design = Design::from_json(text)?;
    let rates = design.paper_rates().filter(|_| design.rates.is_none());
    let rates = rates.map(|rates| rates.links).or(Region::new(&design, None)?.least);
    let rates = rates.ok_or("the design has no scheme")?;
    let work = || KeyBound::new(&design, &rates, Watch::unlimited());
    Ok(json!({ "rate": work()?.rate.to_string(), "seconds": seconds(work) }))
}

fn building(text: &str) -> Outcome<Value> {
    let design = Design::from_json(text)?;
    let work = || -> Outcome<Scheme> {
        let plan = plan(&design)?;
        Ok(Scheme::build(&plan, plan.seed(0)))
    };
    let before = HEAP.current_usage();
    HEAP.reset_peak_usage();
    let scheme = work()?;
    let bytes = HEAP.peak_usage() - before;
    let rate = scheme.plan().sizes().rates().key.to_string();
    Ok(
        json!({ "entries": entries(&scheme), "bytes": bytes, "rate": rate, "seconds": seconds(work) }),
    )
}

fn finding_region(text: &str) -> Outcome<Value> {
    let design = Design::from_json(text)?;
    let work = || Region::new(&design, None);
    Ok(json!({ "exists": work()?.exists, "seconds": seconds(work) }))
}

/// The entries of all matrices that a scheme keeps.
fn entries(scheme: &Scheme) -> usize {
    use MatrixName::*;
    let clusters = (0..scheme.design().clusters.len()).map(ClusterId);
    let names = clusters.flat_map(|u| [S2(u), F2(u), B2(u), X(u)]).chain([S1, F, B1, Y]);
    names.map(|name| scheme.matrix(name)).map(|matrix| matrix.height() * matrix.width()).sum()
}

fn main() -> Outcome<()> {
    let measure = match env::args().nth(1).as_deref() {
        Some("judge") => judging,
        Some("build") => building,
        Some("region") => finding_region,
        Some("bound") => bounding,
        Some("claims") => claiming,
        _ => return Err("usage: measure judge|build|region|bound|claims < FILE".into()),
    };
    println!("{}", measure(&io::read_to_string(io::stdin())?)?);
    Ok(())
}
