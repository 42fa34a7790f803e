//! A list that draws again only the items that changed.

use leptos::prelude::*;

pub fn each<W, T>(whole: Memo<W>, items: fn(&W) -> &Vec<T>, view: fn(T) -> AnyView) -> AnyView
where
    W: Send + Sync + 'static,
    T: Clone + PartialEq + Send + Sync + 'static,
{
    let length = Memo::new(move |_| items(&whole.read()).len());
    let item = move |index: usize| {
        let item = Memo::new(move |_| items(&whole.read()).get(index).cloned());
        (move || item.get().map(view)).into_any()
    };
    (move || (0..length.get()).map(item).collect::<Vec<AnyView>>()).into_any()
}
