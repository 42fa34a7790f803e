//! The line above a reason: its question, the other costs, its exports and the way back.

use super::region::{corners_csv, link_menu};
use super::{Reason, chain, has_keys_to_explain, links};
use crate::browser::{download, focus_soon};
use crate::panels::files::{Picture, save_cut, save_drawing, save_picture};
use crate::panels::staging::Staging;
use crate::state::{Why, app};
use crate::widgets::{Menu, Toggle, When, button, prose};
use hsa_core::words::{Say, Sentence};
use hsa_core::{Link, Verdict};
use leptos::prelude::*;

/// More rates than this are chosen from a menu.
const MOST_TABS: usize = 5;

#[component]
pub fn ReasonBar() -> impl IntoView {
    let (app, reason) = (app(), expect_context::<Reason>());
    let heading = Memo::new(move |_| reason.heading(app));
    let choose = move |why: Why| {
        reason.axes.set(None);
        app.ask_why(why);
    };
    let tab = move |why: Why, text: Sentence| {
        let on = Signal::derive(move || reason.shown.get() == Some(why));
        view! {
            <Toggle on set=move |_| choose(why)>
                <span class="unseen">{format!("Why {text}")}</span>
                <span aria-hidden="true">{prose(&text)}</span>
            </Toggle>
        }
    };
    let all = Memo::new(move |_| app.with_outline(links));
    let rate = Signal::derive(move || match reason.shown.get()? {
        Why::Rate(link) => Some(link),
        Why::Keys => None,
    });
    let rates = move || match all.get() {
        all if all.len() > MOST_TABS => {
            link_menu("Rate", rate, move |link| choose(Why::Rate(link)))
        }
        all => {
            let of = |link: Link| tab(Why::Rate(link), link.say());
            all.into_iter().map(of).collect_view().into_any()
        }
    };
    // One cut stops all the rates that are outside the region.
    let is_short = move || reason.cut.read().as_ref().is_some_and(|cut| cut.is_short());
    let back = move || {
        app.why.set(None);
        focus_soon(".controls .primary".into());
    };
    view! {
        <div class="reason-bar">
            <h2 tabindex="-1" data-testid="reason-title">
                {move || prose(&*heading.read())}
            </h2>
            <span class="switch" class:moot=is_short role="group" aria-label="Cost to explain">
                {rates}
                <When is=move || { has_keys_to_explain(app) }>{tab(Why::Keys, "keys".into())}</When>
            </span>
            <span class="saves" class:moot=move || reason.picture.read().is_none()>
                <Exports />
            </span>
            <span class:moot=move || {
                app.findings.verdict() == Some(Verdict::Infeasible)
            }>{button("link", "‹ Back to the round", back)}</span>
        </div>
    }
}

#[component]
fn Exports() -> impl IntoView {
    let (app, reason, staging) = (app(), expect_context::<Reason>(), expect_context::<Staging>());
    let cut = move |label: &'static str, kind: Picture| {
        button("", label, move || {
            if let Some((picture, [argument, line])) =
                untrack(|| reason.picture.get().zip(reason.words(app)))
            {
                let caption = [untrack(|| reason.heading(app)), argument.brief(), line];
                save_cut(app, staging, &picture, &caption, kind);
            }
        })
    };
    let region = move |label: &'static str, kind: Picture| {
        button("", label, move || save_picture(app, "region", reason.plot, kind))
    };
    let chain = move |label: &'static str, kind: Picture| {
        button("", label, move || {
            save_drawing(app, "chain", untrack(|| chain::drawing(app, reason)), kind)
        })
    };
    let corners = move || {
        if let Some(plane) = untrack(|| reason.plane(app)) {
            download("corners.csv", corners_csv(&plane).as_bytes());
        }
    };
    view! {
        <Menu label="Save">
            {cut("Cut as SVG", Picture::Svg)} {cut("Cut as PNG", Picture::Png)}
            <When is=move || {
                reason.has_region()
            }>
                {region("Region as SVG", Picture::Svg)} {region("Region as PNG", Picture::Png)}
                {button("", "Corners as CSV", corners)}
            </When>
            <When is=move || {
                !reason.links.read().is_empty()
            }>{chain("Chain as SVG", Picture::Svg)} {chain("Chain as PNG", Picture::Png)}</When>
        </Menu>
    }
}
