//! The marks at the end of a row: who is late, lies and colludes in this round.

use super::frame::Frame;
use crate::state::{App, Conduct};
use hsa_core::{ClusterId, Design, Observer, UserId};
use itertools::Itertools;
use leptos::prelude::*;

pub fn heading(frame: Frame) -> impl IntoView {
    view! {
        <span class="marks">
            <span>"late"</span>
            <Show when=move || frame.shows_lies.get()>
                <span>"lies"</span>
            </Show>
            <span>"colludes"</span>
        </span>
    }
}

fn mark(app: App, conduct: Conduct) -> impl IntoView {
    let flip = move |design: &mut Design| conduct.set(design, !conduct.holds(design));
    view! {
        <button
            type="button"
            class="mark"
            aria-label=move || {
                app.with_outline(|design| format!("{} {}", conduct.subject(design), conduct.verb()))
            }
            aria-pressed=move || app.with_outline(|design| conduct.holds(design)).to_string()
            on:click=move |_| app.edit(flip)
        ></button>
    }
}

fn marks(frame: Frame, [late, lies]: [Conduct; 2], last: AnyView) -> impl IntoView {
    view! {
        <span class="marks">
            {mark(frame.app, late)}
            <Show when=move || frame.shows_lies.get()>{mark(frame.app, lies)}</Show>{last}
        </span>
    }
}

pub fn of_relay(frame: Frame, id: ClusterId) -> impl IntoView {
    let content = move || marks(frame, Conduct::of_relay(id), view! { <span></span> }.into_any());
    view! { <Show when=move || frame.shows_relays.get()>{content()}</Show> }
}

/// In a compact star, a user's row stands for its relay too.
pub fn of_user(frame: Frame, id: UserId) -> impl IntoView {
    move || {
        let conduct =
            if frame.is_compact.get() { Conduct::of_relay(id.0) } else { Conduct::of_user(id) };
        marks(frame, conduct, colludes(frame.app, id).into_any())
    }
}

/// Shows whom a user colludes with. Each click moves it on to the next observer.
fn colludes(app: App, user: UserId) -> impl IntoView {
    let partners = Memo::new(move |_| app.with_outline(|design| design.scenario.partners(user)));
    let brief = |observer: &Observer| match observer {
        Observer::Server => "server".into(),
        Observer::Relay(cluster) => format!("relay {cluster}"),
    };
    let text = move || match partners.read().as_slice() {
        [] => String::new(),
        [one] => brief(one),
        many => format!("{} parties", many.len()),
    };
    let cycle = move |design: &mut Design| {
        let partners = design.scenario.partners(user);
        let order: Vec<Observer> = [Observer::Server]
            .into_iter()
            .chain(design.cluster_ids().map(Observer::Relay))
            .collect();
        let next =
            order.iter().rposition(|observer| partners.contains(observer)).map_or(0, |at| at + 1);
        for observer in partners {
            design.scenario.set_colluder(observer, user, false);
        }
        if let Some(&observer) = order.get(next) {
            design.scenario.set_colluder(observer, user, true);
        }
    };
    let whom = move || {
        let partners = partners.read();
        if partners.is_empty() { "nobody".into() } else { partners.iter().map(brief).join(" and ") }
    };
    view! {
        <button
            type="button"
            class="mark colludes"
            class:on=move || !partners.read().is_empty()
            aria-label=move || {
                format!(
                    "{} colludes with {}",
                    app.with_outline(|design| design.user_label(user)),
                    whom(),
                )
            }
            on:click=move |_| app.edit(cycle)
        >
            {text}
        </button>
    }
}
