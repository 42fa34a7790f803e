//! The clock for long work, and its progress bar.

use hsa_core::Watch;
use indicatif::{ProgressBar, ProgressStyle};
use std::cell::OnceCell;
use std::time::Instant;

/// Work that ends within this many seconds shows no bar.
const DELAY: f64 = 0.5;
const STEPS: u64 = 1000;

/// Runs `work` with a time limit. The bar goes to standard error, if that is a terminal.
pub fn watched<T>(label: &'static str, seconds: f64, work: impl FnOnce(Watch) -> T) -> T {
    let (start, bar) = (Instant::now(), OnceCell::new());
    let now = || start.elapsed().as_secs_f64();
    let listener = |covered: f64| {
        if now() >= DELAY {
            // The work ends when the cases or the time run out, whichever is first.
            let done = covered.max(now() / seconds).min(1.0);
            bar.get_or_init(|| new_bar(label)).set_position((done * STEPS as f64) as u64);
        }
    };
    let result = work(Watch::new(&now, seconds).reporting(&listener));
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
