//! Two additions to the signals of Leptos.

use leptos::prelude::*;

/// Like a memo, for a value with many readers. A memo wakes them all to ask whether it changed,
/// and this wakes nobody until it has.
pub fn gate<T: PartialEq + Send + Sync + 'static>(read: impl Fn() -> T + 'static) -> RwSignal<T> {
    fn follow<T: PartialEq + Send + Sync + 'static>(read: Box<dyn Fn() -> T>) -> RwSignal<T> {
        let value = RwSignal::new(untrack(&read));
        effect(move || {
            let new = read();
            if new != *value.read_untracked() {
                value.set(new);
            }
        });
        value
    }
    follow(Box::new(read))
}

/// An effect. They all share one copy of the code, which keeps the download small.
pub fn effect(run: impl FnMut() + 'static) {
    Effect::new(Box::new(run) as Box<dyn FnMut()>);
}
