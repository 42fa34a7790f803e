//! The analysis as the panels get it. This is the one place that keeps the answers back: while they
//! are hidden, a panel is not given them.

use super::analysis::{Analysis, Standing};
use super::notice::Notice;
use hsa_core::narrate::{Explanation, Playback};
use hsa_core::{
    Design, Error, MatrixName, Scheme, Verdict, explain::KeyStanding, region::KeyBound,
};
use hsa_worker::{Advice, CheckCases, Offer};
use leptos::prelude::*;
use std::sync::Arc;

#[derive(Clone, Copy)]
pub struct Findings {
    pub standing: Signal<Standing>,
    /// Why the design has no verdict, which for equations includes the place.
    pub error: Signal<Option<Error>>,
    pub progress: Signal<f64>,
    /// The scheme, for its entries and its sizes.
    pub scheme: Signal<Option<Arc<Scheme>>>,
    /// The same for what judges it, such as a mark on an entry or the answer to a question.
    pub judged_scheme: Signal<Option<Arc<Scheme>>>,
    pub round: Signal<Option<Result<Arc<Playback>, String>>>,
    pub worked_cases: Signal<Option<Arc<Vec<CheckCases>>>>,
    pub advice: Signal<Option<Advice>>,
    pub key_bound: Signal<Option<Arc<KeyBound>>>,
    /// The design without its scenario.
    pub subject: Signal<Arc<Design>>,
    /// False while the answers are hidden, and while they would rest on a guess.
    pub has_answers: Memo<bool>,
    analysis: Analysis,
}

/// The design, less its telling words while the answers are hidden.
pub(super) fn shown_design(
    design: RwSignal<Arc<Design>>,
    hides: RwSignal<bool>,
) -> Signal<Arc<Design>> {
    kept(move || if hides.get() { design.read().without_answers().into() } else { design.get() })
}

/// Worked out once for each change, however many panels read it.
fn kept<T: Send + Sync + 'static>(value: impl Fn() -> T + Send + Sync + 'static) -> Signal<T> {
    Memo::new_with_compare(move |_| value(), |_, _| true).into()
}

fn only_if<T: Clone + Send + Sync + 'static>(
    is_shown: Memo<bool>,
    value: RwSignal<Option<T>>,
) -> Signal<Option<T>> {
    kept(move || value.get().filter(|_| is_shown.get()))
}

impl Findings {
    pub(super) fn new(
        analysis: Analysis,
        hides: RwSignal<bool>,
        notice: RwSignal<Option<Notice>>,
    ) -> Self {
        // The question is asked only of a scheme that one reading proves, so it tells too.
        let asks = Memo::new(move |_| *analysis.error.read() == Some(Error::KeysHeldUnsaid));
        let has_answers = Memo::new(move |_| !hides.get() && !asks.get());
        let standing = kept(move || match analysis.standing.get() {
            Standing::Judged(report) if hides.get() => Standing::Hidden(report.verdict.word()),
            Standing::Invalid(_) if hides.get() && asks.get() => Standing::Hidden("invalid"),
            standing => standing,
        });
        let round = kept(move || match analysis.round.get()? {
            Ok(round) if !has_answers.get() => {
                Some(Ok(round.without_answers(analysis.scheme.get()?.design()).into()))
            }
            played => Some(played),
        });
        Effect::new(move || {
            if let Some(text) = analysis.why_redrawn.get().filter(|_| !hides.get_untracked()) {
                notice.write().get_or_insert(Notice { text, is_error: false });
            }
        });
        Self {
            standing,
            error: only_if(Memo::new(move |_| !(hides.get() && asks.get())), analysis.error),
            progress: analysis.progress.into(),
            scheme: analysis.scheme.into(),
            judged_scheme: only_if(has_answers, analysis.scheme),
            round,
            worked_cases: only_if(has_answers, analysis.worked_cases),
            advice: only_if(has_answers, analysis.advice),
            key_bound: only_if(has_answers, analysis.key_bound),
            subject: shown_design(analysis.subject, hides),
            has_answers,
            analysis,
        }
    }

    /// The verdict, once there is one.
    pub fn verdict(self) -> Option<Verdict> {
        self.standing.read().report().map(|report| report.verdict)
    }

    /// The offer of fewer keys at the same rates, for a design that is proved.
    pub fn fewer_keys(self) -> Option<Offer> {
        let advice = self.advice.get().filter(|_| self.verdict() == Some(Verdict::Proved))?;
        advice.offers.into_iter().find(|offer| offer.fewest_keys.is_some())
    }

    /// What is known of the keys. A proved design that the chain does not meet waits for its advice,
    /// which may change the words.
    pub fn key_standing(self) -> Option<KeyStanding> {
        let (report, fewer) = (self.standing.read().report()?, self.fewer_keys());
        let standing = report
            .keys_against(&*self.key_bound.get()?, fewer.and_then(|offer| offer.fewest_keys))?;
        (standing.enough.is_none() || standing.is_least() || self.advice.read().is_some())
            .then_some(standing)
    }

    /// Whether it is known, and may be said, that nothing can be built.
    pub fn lacks_scheme(self) -> bool {
        self.scheme.read().is_none()
            && matches!(*self.standing.read(), Standing::Invalid(_) | Standing::Judged(_))
    }

    /// Whether a dataset with so few copies is to be marked as lost to the stragglers.
    pub fn marks_as_short(self, copies: usize, slack: usize) -> bool {
        copies <= slack && self.has_answers.get()
    }

    pub fn explanation(self, name: MatrixName, row: usize, column: usize) -> Option<Explanation> {
        let scheme = self.scheme.get().filter(|scheme| scheme.has_entry(name, row, column))?;
        let explain =
            if self.has_answers.get() { Explanation::new } else { Explanation::without_answers };
        Some(explain(&scheme, name, row, column))
    }

    /// Checks the draw on screen again, for this many seconds.
    pub fn check_longer(self, seconds: f64) {
        self.analysis.check_longer(seconds);
    }

    /// Plays the round with fresh keys.
    pub fn play(self) {
        self.analysis.play();
    }
}
