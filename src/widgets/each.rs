//! Lists that draw again only the items that changed.

use crate::reactive::gate;
use leptos::prelude::*;

pub fn each<W, T>(whole: Memo<W>, items: fn(&W) -> &Vec<T>, view: fn(T) -> AnyView) -> AnyView
where
    W: Send + Sync + 'static,
    T: Clone + PartialEq + Send + Sync + 'static,
{
    let items = gate(move || items(&whole.read()).clone());
    let length = Memo::new(move |_| items.read().len());
    let item = move |index: usize| {
        let item = Memo::new(move |_| items.read().get(index).cloned());
        (move || item.get().map(view)).into_any()
    };
    (move || (0..length.get()).map(item).collect::<Vec<AnyView>>()).into_any()
}

/// One view for each key, which lives as long as its key is listed. Keys are numbers, so that all
/// lists share one copy of the code.
pub fn keyed(keys: Signal<Vec<usize>>, view: Callback<usize, AnyView>) -> AnyView {
    view! { <For each=move || keys.get() key=|key| *key children=move |key| view.run(key) /> }
        .into_any()
}
