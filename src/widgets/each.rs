//! Lists that draw again only the items that changed.

use crate::reactive::gate;
use leptos::prelude::*;
use std::{any::Any, sync::Arc};

/// A value that is drawn again when it changes.
trait Item: Any + Send + Sync {
    fn equals(&self, other: &dyn Item) -> bool;
    fn view(&self) -> AnyView;
}

struct Drawn<T>(T, fn(T) -> AnyView);

impl<T: Clone + PartialEq + Send + Sync + 'static> Item for Drawn<T> {
    fn equals(&self, other: &dyn Item) -> bool {
        (other as &dyn Any).downcast_ref().is_some_and(|other: &Self| self.0 == other.0)
    }

    fn view(&self) -> AnyView {
        self.1(self.0.clone())
    }
}

impl PartialEq for dyn Item {
    fn eq(&self, other: &Self) -> bool {
        self.equals(other)
    }
}

pub fn each<W, T>(whole: Memo<W>, items: fn(&W) -> &Vec<T>, view: fn(T) -> AnyView) -> AnyView
where
    W: Send + Sync + 'static,
    T: Clone + PartialEq + Send + Sync + 'static,
{
    let drawn = move |item: &T| Arc::new(Drawn(item.clone(), view)) as Arc<dyn Item>;
    list(gate(move || items(&whole.read()).iter().map(drawn).collect()))
}

// Items of any type share one copy of this code.
fn list(items: RwSignal<Vec<Arc<dyn Item>>>) -> AnyView {
    let length = Memo::new(move |_| items.read().len());
    let item = move |index: usize| {
        let item = Memo::new(move |_| items.read().get(index).cloned());
        (move || item.get().map(|item| item.view())).into_any()
    };
    (move || (0..length.get()).map(item).collect::<Vec<AnyView>>()).into_any()
}
