//! Content that is there only while a condition holds.

use leptos::prelude::*;

pub struct Condition(Box<dyn Fn() -> bool + Send + Sync>);

impl<F: Fn() -> bool + Send + Sync + 'static> From<F> for Condition {
    fn from(holds: F) -> Self {
        Self(Box::new(holds))
    }
}

/// Leptos's `Show` is compiled again for each use, which makes the download larger.
#[component]
pub fn When(
    #[prop(into)] is: Condition,
    #[prop(optional, into)] otherwise: ViewFn,
    children: ChildrenFn,
) -> impl IntoView {
    let holds = Memo::new(move |_| is.0());
    move || if holds.get() { children() } else { otherwise.run() }
}
