//! A list whose items stay in place for as long as they are listed.

use crate::reactive::effect;
use leptos::tachys::view::any_view::AnyViewState;
use leptos::{html, prelude::*};

struct Item {
    key: usize,
    state: AnyViewState,
    owner: Owner,
}

/// One view for each key. The keys that stay must keep their order.
///
/// `<For>` would move them all when a few are put in front, which is slow and drops the focus.
pub fn keyed(keys: Callback<(), Vec<usize>>, view: Callback<usize, AnyView>) -> AnyView {
    let (end, list) = (NodeRef::<html::Template>::new(), Owner::current().unwrap_or_default());
    let (list, shown) = (list.downgrade(), StoredValue::new_local(Vec::<Item>::new()));
    // The items must stop with the list, before they can read a signal that is gone.
    on_cleanup(move || drop(shown.try_update_value(std::mem::take)));
    effect(move || {
        let Some(list) = list.upgrade() else { return };
        let (keys, Some(end)) = (keys.run(()), end.get()) else { return };
        let mut items = shown.write_value();
        for mut gone in items.extract_if(.., |item| !keys.contains(&item.key)) {
            gone.state.unmount();
            gone.owner.cleanup();
        }
        for (at, key) in keys.into_iter().enumerate() {
            let next = items.get(at);
            if next.is_some_and(|next| next.key == key) {
                continue;
            }
            let owner = list.child();
            let mut state = owner.with(|| untrack(|| view.run(key).build()));
            if !next.is_some_and(|next| next.state.insert_before_this(&mut state)) {
                end.insert_before_this(&mut state);
            }
            items.insert(at, Item { key, state, owner });
        }
    });
    view! { <template node_ref=end></template> }.into_any()
}
