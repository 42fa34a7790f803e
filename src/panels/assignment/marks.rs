//! The marks at the end of a row: who is late, lies and colludes in this round.

use super::frame::Frame;
use crate::state::{App, Conduct, possible_partners};
use crate::widgets::{When, button};
use hsa_core::design::{ClusterId, Design, Observer, UserId};
use itertools::Itertools;
use leptos::prelude::*;

pub fn heading(frame: Frame) -> impl IntoView {
    view! {
        <span class="marks">
            <span>"late"</span>
            <When is=move || frame.extras.read().lies>
                <span>"lies"</span>
            </When>
            <span>"colludes"</span>
        </span>
    }
}

fn mark(app: App, conduct: Conduct) -> impl IntoView {
    let flip = move |design: &mut Design| conduct.set(design, !conduct.holds(design));
    let label = move || {
        app.with_outline(|design| format!("{} {}", conduct.subject(design), conduct.verb()))
    };
    let is_on = move || app.with_outline(|design| conduct.holds(design)).to_string();
    button("mark", (), move || app.edit(flip)).attr("aria-label", label).attr("aria-pressed", is_on)
}

fn marks(frame: Frame, [late, lies]: [Conduct; 2], last: AnyView) -> impl IntoView {
    view! {
        <span class="marks">
            {mark(frame.app, late)}
            <When is=move || frame.extras.read().lies>{mark(frame.app, lies)}</When>{last}
        </span>
    }
}

pub fn of_relay(frame: Frame, id: ClusterId) -> impl IntoView {
    let content = move || marks(frame, Conduct::of_relay(id), view! { <span></span> }.into_any());
    view! { <When is=move || frame.extras.read().relays>{content()}</When> }
}

/// In a compact star, a user's row stands for its relay too.
pub fn of_user(frame: Frame, id: UserId) -> impl IntoView {
    move || {
        let conduct = if frame.extras.read().is_compact {
            Conduct::of_relay(id.0)
        } else {
            Conduct::of_user(id)
        };
        marks(frame, conduct, colludes(frame.app, id).into_any())
    }
}

/// A menu of the observers that a user can collude with. The inspector joins it to several.
fn colludes(app: App, user: UserId) -> impl IntoView {
    let partners = Memo::new(move |_| app.with_outline(|design| design.scenario.partners(user)));
    let observers = Memo::new(move |_| {
        app.with_outline(|design| {
            let name = |observer: Observer| match observer {
                Observer::Server => "server".into(),
                relay => design.observer_label(relay).to_string(),
            };
            possible_partners(design, user)
                .into_iter()
                .map(|observer| (observer, name(observer)))
                .collect_vec()
        })
    });
    let choose = move |event: leptos::ev::Event| {
        let index: Option<usize> = event_target_value(&event).parse().ok();
        let chosen = index.and_then(|index| observers.read().get(index).map(|observer| observer.0));
        app.edit(|design| {
            for observer in design.scenario.partners(user) {
                design.scenario.set_colluder(observer, user, false);
            }
            if let Some(observer) = chosen {
                design.scenario.set_colluder(observer, user, true);
            }
        });
    };
    let options = move || {
        let partners = partners.get();
        let option = |value: String, text: String, is_chosen: bool| {
            view! {
                <option value=value prop:selected=is_chosen>
                    {text}
                </option>
            }
        };
        let single = observers.get().into_iter().enumerate().map(|(index, (observer, name))| {
            option(index.to_string(), name, partners == [observer])
        });
        let several = (partners.len() > 1)
            .then(|| option("several".into(), format!("{} parties", partners.len()), true));
        [option("nobody".into(), "nobody".into(), partners.is_empty())]
            .into_iter()
            .chain(single)
            .chain(several)
            .collect_view()
    };
    view! {
        <select
            class="colludes"
            class:on=move || !partners.read().is_empty()
            aria-label=move || {
                format!("{} colludes with", app.with_outline(|design| design.user_heading(user)))
            }
            on:change=choose
        >
            {options}
        </select>
    }
}
