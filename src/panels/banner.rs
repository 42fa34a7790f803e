//! The banner that has the verdict, for a design or a problem.

use crate::state::shell;
use crate::widgets::{Icon, button, prose};
use hsa_core::{Verdict, words::Sentence};
use leptos::prelude::*;

/// How long "Check for five minutes" checks.
const LONGER_SECONDS: f64 = 300.0;

#[derive(Clone, PartialEq)]
pub struct Headline {
    /// The word for tests.
    pub word: &'static str,
    /// Whether the banner takes that word's colour.
    pub is_toned: bool,
    pub icon: Icon,
    pub heading: String,
    pub sentence: Sentence,
}

impl Headline {
    pub fn new(word: &'static str, icon: Icon, sentence: impl Into<Sentence>) -> Self {
        Self {
            word,
            is_toned: true,
            icon,
            heading: hsa_core::words::capital(word),
            sentence: sentence.into(),
        }
    }

    pub fn of_verdict(verdict: Verdict, sentence: impl Into<Sentence>) -> Self {
        Self::new(verdict.word(), Icon::of_verdict(verdict), sentence)
    }

    /// A question that stands in the verdict's place.
    pub fn asking(word: &'static str, heading: &str, question: &str) -> Self {
        Self {
            word,
            is_toned: false,
            icon: Icon::Unknown,
            heading: heading.into(),
            sentence: question.into(),
        }
    }
}

/// `check_longer` gets a number of seconds.
#[component]
pub fn Banner(
    headline: Memo<Headline>,
    #[prop(into)] check_longer: Callback<(f64,)>,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    let shell = shell();
    let word = Memo::new(move |_| headline.read().word);
    let action = move || match (shell.hides_answers.get(), word.get()) {
        (true, _) => {
            Some(button("", "Show the answers", move || shell.hide_answers(false)).into_any())
        }
        (_, "unrefuted") => Some(
            button("", "Check for five minutes", move || check_longer.run((LONGER_SECONDS,)))
                .into_any(),
        ),
        _ => None,
    };
    let sentence = Memo::new(move |_| headline.read().sentence.clone());
    // A long sentence takes smaller type, so that the banner keeps its height.
    let length = move || format!("--letters:{}", sentence.read().brief().plain().chars().count());
    view! {
        <div class="headline">
            <section
                class=move || {
                    format!("verdict {}", if headline.read().is_toned { word.get() } else { "" })
                }
                aria-label="Verdict"
            >
                <div class="outcome" role="status" data-testid="verdict" data-verdict=word>
                    <strong>
                        {move || headline.read().icon.view()}
                        {move || headline.read().heading.clone()}
                    </strong>
                    " "
                    <div style=length>
                        <p>{move || prose(&*sentence.read())}</p>
                    </div>
                </div>
                {action}
                {children.map(|children| children())}
            </section>
        </div>
    }
}
