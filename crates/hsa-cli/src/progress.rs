//! The clock and the threads for long work, and its progress bar.

use hsa_core::watch::{Cores, Watch};
use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;
use std::sync::OnceLock;
use std::time::Instant;

/// Work that ends within this many seconds shows no bar.
const DELAY: f64 = 0.5;
const STEPS: u64 = 1000;

/// Every core, or as many as `RAYON_NUM_THREADS` says.
struct Pool<'a> {
    now: &'a (dyn Fn() -> f64 + Sync),
    listener: &'a (dyn Fn(f64) + Sync),
}

impl Cores for Pool<'_> {
    fn count(&self) -> usize {
        rayon::current_num_threads()
    }

    fn run(&self, jobs: usize, job: &(dyn Fn(usize, Watch) + Sync)) {
        let run =
            |index: usize| job(index, Watch::new(self.now, f64::INFINITY).reporting(self.listener));
        (0..jobs).par_bridge().for_each(run);
    }
}

/// Runs `work` with a time limit. The bar goes to standard error, if that is a terminal.
pub fn watched<T>(label: &'static str, seconds: f64, work: impl FnOnce(Watch) -> T) -> T {
    let (start, bar) = (Instant::now(), OnceLock::new());
    let now = || start.elapsed().as_secs_f64();
    let listener = |covered: f64| {
        if now() >= DELAY {
            // The work ends when the cases or the time run out, whichever is first.
            let done = covered.max(now() / seconds).min(1.0);
            let (bar, step) = (bar.get_or_init(|| new_bar(label)), (done * STEPS as f64) as u64);
            if step > bar.position() {
                bar.set_position(step);
            }
        }
    };

    let pool = Pool { now: &now, listener: &listener };
    let result = work(Watch::new(&now, seconds).reporting(&listener).on(&pool));
    if let Some(bar) = bar.get() {
        bar.finish_and_clear();
    }
    result
}

fn new_bar(label: &'static str) -> ProgressBar {
    let style = ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}%")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(STEPS).with_style(style).with_message(label)
}
