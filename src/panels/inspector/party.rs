//! The card of a party or a dataset: its account, its name and its conduct.

use super::{card, exists, name::named};
use crate::browser::{find, focus_in_place, focus_soon, is_out_of_view, reveal};
use crate::state::{App, Conduct, Selection, app, possible_partners};
use crate::widgets::{Toggle, button, prose};
use hsa_core::design::{ClusterId, DatasetId, Design, Observer, Seat, UserId};
use hsa_core::narrate::{Account, Playback};
use hsa_core::words;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

#[component]
pub fn PartyCard() -> impl IntoView {
    let (app, opener) = (app(), StoredValue::new_local(None::<HtmlElement>));
    let selection = Memo::new(move |_| {
        app.selection.get().filter(|&selection| selection.is_party() && exists(app, selection))
    });
    Effect::new(move || {
        if selection.get().is_some() {
            opener.set_value(document().active_element().map(JsCast::unchecked_into));
            request_animation_frame(show_card);
        } else if app.selection.get().is_some_and(Selection::is_party) {
            // An undo has removed the party.
            app.selection.set(None);
        }
    });
    let close = move || {
        app.selection.set(None);
        let opener = opener.write_value().take();
        if let Some(opener) = opener {
            let _ = opener.focus();
        }
    };
    let content = move |selection: Selection| match selection {
        Selection::Relay(cluster) => relay(app, cluster).into_any(),
        Selection::User(id) if app.design().is_star() => worker(app, id).into_any(),
        Selection::User(id) => user(app, id).into_any(),
        Selection::Dataset(id) => dataset(app, id).into_any(),
        _ => view! {
            <h2>"The server"</h2>
            {account(app, |round| round.receivers.last())}
        }
        .into_any(),
    };
    card(selection, content, close)
}

/// The page scrolls only if none of the card would be seen, so that the flow stays in view.
fn show_card() {
    if let Some(card) = find::<HtmlElement>(".inspector") {
        focus_in_place(&card);
        if is_out_of_view(&card) {
            reveal(&card);
        }
    }
}

fn account(
    app: App,
    find: impl Fn(&Playback) -> Option<&Account> + Send + Sync + 'static,
) -> impl IntoView {
    move || {
        let round = app.findings.round.get()?.ok()?;
        let Account { holds, receives, works_out } = find(&round)?.clone();
        Some(view! {
            <dl>
                <dt>"Holds"</dt>
                <dd>{prose(&holds)}</dd>
                <dt>"Receives"</dt>
                <dd>{prose(&receives)}</dd>
                <dt>"Works out"</dt>
                <dd>{prose(&works_out)}</dd>
            </dl>
        })
    }
}

fn flag(
    app: App,
    label: String,
    get: impl Fn(&Design) -> bool + Send + Sync + 'static,
    set: impl Fn(&mut Design, bool) + Send + Sync + 'static,
) -> impl IntoView {
    view! {
        <Toggle
            on=Signal::derive(move || app.with(&get))
            set=move |on| app.edit(|design| set(design, on))
        >
            {label}
        </Toggle>
    }
}

/// Buttons that insert a sibling before or after the selection, or remove it.
fn structure(
    app: App,
    siblings: impl Fn(&Design) -> usize + Send + Sync + 'static,
    insert: impl Fn(&mut Design, usize) + Copy + 'static,
    remove: impl Fn(&mut Design) + 'static,
) -> impl IntoView {
    let act = move |change: &dyn Fn(&mut Design)| {
        app.edit(change);
        app.selection.set(None);
        focus_soon(".holds[tabindex='0']".into());
    };
    view! {
        <p class="actions resizes">
            {button("", "Insert before", move || act(&|design| insert(design, 0)))}
            {button("", "Insert after", move || act(&|design| insert(design, 1)))}
            {button("", "Remove", move || act(&remove))
                .attr("disabled", move || app.with(&siblings) <= 1)}
        </p>
    }
}

fn conduct(app: App, kinds: [Conduct; 2]) -> impl IntoView {
    let toggle = move |kind: Conduct| {
        flag(app, kind.verb().into(), move |d| kind.holds(d), move |d, on| kind.set(d, on))
    };
    view! {
        <p class="actions">
            <span>"This round"</span>
            {kinds.map(toggle)}
        </p>
    }
}

fn colluding(app: App, id: UserId) -> impl IntoView {
    let with = move |observer: Observer| {
        let label = app.design().observer_label(observer).to_string();
        flag(
            app,
            label,
            move |d| d.scenario.partners(id).contains(&observer),
            move |d, on| d.scenario.set_colluder(observer, id, on),
        )
    };
    let observers = possible_partners(&app.design(), id).into_iter();
    view! {
        <p class="actions collusion">
            <span>"Colludes with"</span>
            {observers.map(with).collect_view()}
        </p>
    }
}

fn named_user(app: App, id: UserId, heading: String) -> impl IntoView {
    let UserId(cluster, seat) = id;
    view! {
        {named(
            app,
            heading,
            move |d| d.clusters.get(cluster.0)?.user_names.get(seat.0),
            move |d, name| d.rename_user(id, name),
        )}
        {account(app, move |round| round.users.get(cluster.0)?.get(seat.0))}
    }
}

fn user(app: App, id: UserId) -> impl IntoView {
    let UserId(cluster, seat) = id;
    view! {
        {named_user(app, id, format!("User {id}"))}
        <div class="actions">
            {conduct(app, Conduct::of_user(id))} {colluding(app, id)}
            {structure(
                app,
                move |d| d.users_of(cluster).count(),
                move |d, by| d.insert_user(UserId(cluster, Seat(seat.0 + by))),
                move |d| d.remove_user(id),
            )}
        </div>
    }
}

/// In a star, a user stands for its relay too.
fn worker(app: App, id: UserId) -> impl IntoView {
    view! {
        {named_user(app, id, format!("Worker {}", id.0))}
        <div class="actions">
            {conduct(app, Conduct::of_relay(id.0))}{colluding(app, id)}
            {cluster_structure(app, id.0)}
        </div>
    }
}

fn cluster_structure(app: App, id: ClusterId) -> impl IntoView {
    structure(
        app,
        |d| d.clusters.len(),
        move |d, by| d.insert_cluster(ClusterId(id.0 + by)),
        move |d| d.remove_cluster(id),
    )
}

fn relay(app: App, id: ClusterId) -> impl IntoView {
    let rename = move |design: &mut Design, name: String| {
        if let Some(cluster) = design.clusters.get_mut(id.0) {
            cluster.name = name;
        }
    };
    view! {
        {named(app, format!("Relay {id}"), move |d| Some(&d.clusters.get(id.0)?.name), rename)}
        {account(app, move |round| round.receivers.get(id.0))}
        <div class="actions">{conduct(app, Conduct::of_relay(id))}{cluster_structure(app, id)}</div>
    }
}

fn dataset(app: App, id: DatasetId) -> impl IntoView {
    let rename = move |design: &mut Design, name: String| {
        if let Some(old) = design.datasets.get_mut(id.0) {
            *old = name;
        }
    };
    let holders = move || {
        app.with(|d| {
            let holders = d.user_ids().filter(|&user| d.holds(user, id));
            prose(&words::counted_list(d.user_noun(), holders.map(|user| d.user_heading(user))))
        })
    };
    view! {
        {named(app, format!("Dataset {id}"), move |d| d.datasets.get(id.0), rename)}
        <dl>
            <dt>"Held by"</dt>
            <dd>{holders}</dd>
        </dl>
        {structure(
            app,
            |d| d.datasets.len(),
            move |d, by| d.insert_dataset(DatasetId(id.0 + by)),
            move |d| d.remove_dataset(id),
        )}
    }
}
