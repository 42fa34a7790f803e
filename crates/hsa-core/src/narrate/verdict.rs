//! A verdict in words.

use super::cause::failure_sentences;
use crate::construct::{Choice, Scheme};
use crate::design::{ClusterId, Design, Observer};
use crate::verify::{Check, Count, Verdict, share_covered, tally};
use crate::words::{Sentence, count, grouped, say};

/// Exactly what the checks have proved, or what went wrong.
pub(crate) fn summary(scheme: &Scheme, checks: &[Check]) -> Sentence {
    let failure =
        checks.iter().filter(|check| check.required).find_map(|check| check.witness.as_ref());
    match (failure, Verdict::of(checks)) {
        (Some(witness), _) => failure_sentences(scheme, witness),
        (None, Verdict::Proved) => proved(scheme.design()),
        (None, _) => unrefuted(scheme, checks),
    }
}

fn proved(design: &Design) -> Sentence {
    let lies = design.has_liars();
    let sum =
        if lies { "the server gets the sum despite the liars" } else { "the server gets the sum" };
    let total = design.total_colluders.filter(|&total| total > 0 && !design.is_written());
    let with = total.map_or_else(Sentence::default, |total| {
        say!(", even with any {}", count(total, design.user_noun()))
    });
    let cases = match design.is_written() {
        true => say!("With {}", design.budgets_label()),
        false => "In every case within the budgets".into(),
    };
    match (
        design.protects_from(Observer::Relay(ClusterId(0))),
        design.protects_from(Observer::Server),
    ) {
        (true, true) => say!("{}, {} and nothing else leaks{}.", cases, sum, with),
        (true, false) => {
            say!(
                "{}, {} and no relay learns anything{}. The server may learn more.",
                cases,
                sum,
                with
            )
        }
        (false, true) if design.is_star() => {
            say!(
                "{}, {} and learns nothing else{}. Secrecy is from the server alone.",
                cases,
                sum,
                with
            )
        }
        (false, true) => {
            say!("{}, {} and learns nothing else{}. The relays are trusted.", cases, sum, with)
        }
        (false, false) => say!("{}, {}. No secrecy is claimed.", cases, sum),
    }
}

fn unrefuted(scheme: &Scheme, checks: &[Check]) -> Sentence {
    let ((covered, total), order) = (tally(checks), scheme.field().order());
    let share = match share_covered(checks) * 100.0 {
        percent if percent < 0.01 => "under 0.01%".into(),
        percent => format!("{:.2}%", (percent * 100.0).floor() / 100.0),
    };
    let expected = match total.approximately() / f64::from(order) {
        expected if expected < 0.01 => "fewer than 0.01".into(),
        expected if expected < 10.0 => format!("about {expected:.2}"),
        _ => format!("about {}", grouped(&total.0 / order)),
    };
    let (none, all) = (covered == Count::default(), count(total.0, "rank condition"));
    let sample = match none {
        true => say!("Time ran out with 0 of {} checked.", all),
        false => say!("No failure in a sample of {} of {} ({}).", grouped(covered.0), all, share),
    };
    match scheme
        .built()
        .is_some_and(|built| built.matrices.choice == Choice::Uniform && built.blueprint.draws())
    {
        true => say!(
            "{} In a random draw over this field, {} of them are expected to fail.",
            sample,
            expected
        ),
        false => sample,
    }
}
