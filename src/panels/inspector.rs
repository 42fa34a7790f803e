//! The card that describes and edits whatever is selected.

use crate::browser::focus_soon;
use crate::state::{App, Conduct, Selection, app};
use crate::widgets::{
    Icon, IconButton, Toggle, axis_symbol, button, matrix_symbol, prose, worksheet_view,
};
use hsa_core::Explanation;
use hsa_core::{
    Account, ClusterId, DatasetId, Design, MatrixName, Observer, Playback, Seat, UserId, Worksheet,
    words,
};
use leptos::{ev, prelude::*};
use wasm_bindgen::JsCast;

/// One stands under the table for the parties, and one among the matrices for their entries.
#[component]
pub fn Inspector(for_entries: bool) -> impl IntoView {
    let app = app();
    let selection = Memo::new(move |_| {
        app.selection.get().filter(|&selection| {
            matches!(selection, Selection::Entry(..)) == for_entries && exists(app, selection)
        })
    });
    let opener = StoredValue::new_local(None::<web_sys::HtmlElement>);
    Effect::new(move || {
        // A matrix keeps the focus, so that the arrow keys go on working.
        if selection.get().is_some_and(|selection| !matches!(selection, Selection::Entry(..))) {
            opener.set_value(document().active_element().map(JsCast::unchecked_into));
            focus_soon(".inspector".into());
        }
    });
    let close = move || {
        app.selection.set(None);
        let opener = opener.write_value().take();
        if let Some(opener) = opener {
            let _ = opener.focus();
        }
    };
    let escape = window_event_listener(ev::keydown, move |event| {
        if event.key() == "Escape" {
            close()
        }
    });
    on_cleanup(move || escape.remove());
    let card = move |selection: Selection| {
        let content = match selection {
            Selection::Server => view! {
                <h2>"The server"</h2>
                {account(app, |round| Some(&round.server))}
            }
            .into_any(),
            Selection::Relay(cluster) => relay(app, cluster).into_any(),
            Selection::User(id) => user(app, id).into_any(),
            Selection::Dataset(id) => dataset(app, id).into_any(),
            Selection::Entry(name, row, column) => (
                move || entry(app, name, row, column),
                super::matrices::by_hand::actions(app, name),
            )
                .into_any(),
        };
        view! {
            <div
                class="inspector"
                role="dialog"
                aria-label="Selection"
                tabindex="-1"
                data-testid="inspector"
            >
                {content}
                <span class="close">
                    <IconButton icon=Icon::Fail label="Close" action=close />
                </span>
            </div>
        }
    };
    view! {
        <div class="inspector-place" hidden=move || selection.read().is_none() aria-live="polite">
            {move || selection.get().map(card)}
        </div>
    }
}

fn exists(app: App, selection: Selection) -> bool {
    app.with(|design| match selection {
        Selection::Server => true,
        Selection::Relay(cluster) => cluster.0 < design.clusters.len(),
        Selection::User(user) => design.users_of(user.0).any(|other| other == user),
        Selection::Dataset(dataset) => dataset.0 < design.datasets.len(),
        Selection::Entry(name, row, column) => {
            app.analysis.scheme.get().is_some_and(|scheme| scheme.has_entry(name, row, column))
        }
    })
}

fn equation(sheet: &Worksheet) -> impl IntoView + use<> {
    view! {
        <div>
            <b>{sheet.title.clone()}</b>
            {worksheet_view(sheet, "equation")}
            <p class="quiet">{prose(&sheet.footnote())}</p>
        </div>
    }
}

fn entry(app: App, name: MatrixName, row: usize, column: usize) -> Option<impl IntoView> {
    let scheme = app.analysis.scheme.get().filter(|scheme| scheme.has_entry(name, row, column))?;
    let explanation = Explanation::new(&scheme, name, row, column);
    Some(view! {
        <h2>
            {matrix_symbol(name)}", row "{axis_symbol(explanation.row)}", column "
            {axis_symbol(explanation.column)}" = "{explanation.value}
        </h2>
        <p>{prose(&explanation.sentence)}</p>
        <div class="equations">{explanation.equations.iter().map(equation).collect_view()}</div>
    })
}

fn account(
    app: App,
    find: impl Fn(&Playback) -> Option<&Account> + Send + Sync + 'static,
) -> impl IntoView {
    move || {
        let round = app.analysis.round.get()?.ok()?;
        let Account { holds, receives, works_out, .. } = find(&round)?.clone();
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

/// The heading, with a field for the name.
fn named(
    app: App,
    heading: String,
    get: impl Fn(&Design) -> Option<&String> + Send + Sync + 'static,
    set: impl Fn(&mut Design, String) + 'static,
) -> impl IntoView {
    view! {
        <div class="named">
            <h2>{heading}</h2>
            <input
                type="text"
                aria-label="Name"
                placeholder="Give it a name"
                prop:value=move || app.with(|design| get(design).cloned().unwrap_or_default())
                on:change=move |event| {
                    app.edit(|design| set(design, event_target_value(&event).trim().into()))
                }
            />
        </div>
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
        <p class="actions">
            {button("", "Insert before", move || act(&|design| insert(design, 0)))}
            {button("", "Insert after", move || act(&|design| insert(design, 1)))}
            <button
                type="button"
                disabled=move || app.with(&siblings) <= 1
                on:click=move |_| act(&remove)
            >
                "Remove"
            </button>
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
        let label = app.design().observer_label(observer);
        flag(
            app,
            label,
            move |d| d.scenario.partners(id).contains(&observer),
            move |d, on| d.scenario.set_colluder(observer, id, on),
        )
    };
    let observers =
        [Observer::Server].into_iter().chain(app.design().cluster_ids().map(Observer::Relay));
    view! {
        <p class="actions collusion">
            <span>"Colludes with"</span>
            {observers.map(with).collect_view()}
        </p>
    }
}

fn user(app: App, id: UserId) -> impl IntoView {
    let UserId(cluster, seat) = id;
    view! {
        {named(
            app,
            format!("User {id}"),
            move |d| d.clusters.get(cluster.0)?.user_names.get(seat.0),
            move |d, name| d.rename_user(id, name),
        )}
        {account(app, move |round| round.users.get(cluster.0)?.get(seat.0))}
        {conduct(app, Conduct::of_user(id))}
        {colluding(app, id)}
        {structure(
            app,
            move |d| d.users_of(cluster).count(),
            move |d, by| d.insert_user(UserId(cluster, Seat(seat.0 + by))),
            move |d| d.remove_user(id),
        )}
    }
}

fn relay(app: App, id: ClusterId) -> impl IntoView {
    let rename = move |design: &mut Design, name: String| {
        if let Some(cluster) = design.clusters.get_mut(id.0) {
            cluster.name = name;
        }
    };
    view! {
        {named(app, format!("Relay {id}"), move |d| Some(&d.clusters.get(id.0)?.name), rename)}
        {account(app, move |round| round.relays.get(id.0))}
        {conduct(app, Conduct::of_relay(id))}
        {app.design().is_star().then(|| colluding(app, UserId(id, Seat(0))))}
        {structure(
            app,
            |d| d.clusters.len(),
            move |d, by| d.insert_cluster(ClusterId(id.0 + by)),
            move |d| d.remove_cluster(id),
        )}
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
            words::list(
                d.user_ids().filter(|&user| d.holds(user, id)).map(|user| d.user_label(user)),
            )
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
