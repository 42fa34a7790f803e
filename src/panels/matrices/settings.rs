//! How the matrices are made: construction, field, seed and keys.

use crate::panels::files::Refusal;
use crate::state::{App, app};
use crate::widgets::{Dialog, Menu, NumberField, button, formula, switch};
use hsa_core::{Design, Scheme, design::Construction, design::KeyChoice};
use leptos::prelude::*;

#[component]
pub fn FieldAndSeed() -> impl IntoView {
    let app = app();
    let draw = Memo::new(move |_| {
        let scheme = app.findings.scheme.get()?;
        let is_drawn = scheme.design().matrices.is_empty()
            && !scheme.design().is_written()
            && (scheme.plan().construction() == Construction::Random
                || scheme.design().rates.is_some());
        let seed = if is_drawn { format!(", seed {}", scheme.seed()) } else { String::new() };
        Some(format!(" = {}{seed}", scheme.field().order()))
    });
    view! {
        <span class="quiet push" data-testid="draw">
            {move || draw.get().map(|text| (formula("q"), text))}
        </span>
    }
}

/// The choice of construction, and the way to the other settings.
#[component]
pub fn SettingsMenu() -> impl IntoView {
    let (app, open) = (app(), RwSignal::new(false));
    // `None` stands for small numbers, which choose their own construction.
    const ENTRIES: &[(Option<Construction>, &str)] = &[
        (None, "Small numbers"),
        (Some(Construction::Random), "Random"),
        (Some(Construction::Structured), "Structured"),
    ];
    let chosen = move || {
        Some(app.with_outline(|design| (!design.small_numbers).then_some(design.construction)))
    };
    let choose = move |chosen: Option<Construction>| {
        app.edit(|design| {
            (design.small_numbers, design.construction) =
                (chosen.is_none(), chosen.unwrap_or_default())
        });
    };
    view! {
        <Menu label="Settings">
            <p>"Construction"</p>
            {switch("Construction", ENTRIES, chosen, choose)}
            {button("", "Field, seed and keys…", move || open.set(true))}
        </Menu>
        <SettingsDialog open />
    }
}

#[component]
pub fn SettingsButton() -> impl IntoView {
    let open = RwSignal::new(false);
    view! {
        {button("small plain", "Field and pieces…", move || open.set(true))}
        <SettingsDialog open />
    }
}

#[component]
fn SettingsDialog(open: RwSignal<bool>) -> impl IntoView {
    view! {
        <Dialog title="Settings" open>
            <Settings />
        </Dialog>
    }
}

fn number(
    app: App,
    label: String,
    automatic: Signal<String>,
    get: impl Fn(&Design) -> Option<u64> + Send + Sync + 'static,
    set: impl Fn(&mut Design, Option<u64>) + Send + Sync + 'static,
) -> impl IntoView {
    let set = move |typed: Result<Option<u64>, String>| match typed {
        Ok(value) => app.edit(|design| set(design, value)),
        Err(cause) => app.refuse(cause),
    };
    let value = Callback::new(move |()| app.with_outline(&get));
    view! { <NumberField label value automatic set /> }
}

#[component]
fn Settings() -> impl IntoView {
    let app = app();
    let automatic = move |read: fn(&Scheme) -> String| {
        Signal::derive(move || {
            app.findings
                .scheme
                .get()
                .map_or("automatic".into(), |scheme| format!("automatic: {}", read(&scheme)))
        })
    };
    let keys = Signal::derive(move || {
        let table = app.table.read();
        let kind = if table.design.asks_for_fewest_keys() { "fewest" } else { "automatic" };
        table.sizes.as_ref().map_or(kind.into(), |sizes| format!("{kind}: {}", sizes.keys()))
    });
    let field = number(
        app,
        "Field, a prime".into(),
        automatic(|s| s.field().order().to_string()),
        Design::named_field,
        Design::set_field,
    );
    let is_written = app.design().is_written();
    let others = if is_written {
        let get = |d: &Design| d.named_pieces().map(|pieces| pieces as u64);
        let automatic = automatic(|s| s.plan().sizes().pieces());
        number(app, "Pieces of a gradient".into(), automatic, get, move |d, value| {
            d.set_pieces(value.map(|value| usize::try_from(value).unwrap_or(usize::MAX)))
        })
        .into_any()
    } else {
        (
            number(
                app,
                "Seed".into(),
                automatic(|s| s.seed().to_string()),
                |d| d.seed,
                |d, value| d.seed = value,
            ),
            number(app, "Source keys".into(), keys, Design::key_count, |d, value| {
                d.set_keys(value.map(KeyChoice::Count))
            }),
        )
            .into_any()
    };
    let release = button("", "Release the pinned matrices", move || {
        app.edit(|d| *d = d.released_for_reading())
    });
    let is_unpinned = move || app.with_outline(|d| d.matrices.is_empty());
    view! {
        <p class="quiet">"Leave a box empty for its automatic value."</p>
        <div class="fields">{field}{others}</div>
        <Refusal />
        {release.attr("hidden", is_written).attr("disabled", is_unpinned)}
    }
}
