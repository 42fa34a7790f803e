//! What the design costs beside the paper's scheme, and what other budgets would cost.

mod field;
mod plot;
mod rates;

use super::files::{Picture, save_picture};
use super::why;
use crate::anchor::hold_in_place;
use crate::browser::{download, follow_visibility};
use crate::state::{App, Why, app};
use crate::widgets::{Menu, When, button, focusable_symbol, formula, select};
use hsa_core::design::{Budget, ClusterId, Design, Link, Rate, RateChoice, Rates, Sizes};
use hsa_core::words;
use leptos::prelude::*;
use std::sync::Arc;

#[component]
pub fn CostsPanel() -> impl IntoView {
    let (app, node) = (app(), NodeRef::new());
    let (is_in_view, panel) = (follow_visibility(node), NodeRef::new());
    hold_in_place(panel);
    // The figures take workers and time, so out of view they do not follow the edits.
    let drawn_for = Memo::new(move |last: Option<&Option<Arc<Design>>>| {
        let subject = app.findings.subject.get();
        let is_current =
            last.and_then(Option::as_ref).is_some_and(|last| Arc::ptr_eq(last, &subject));
        (is_in_view.get() || is_current).then_some(subject)
    });
    let figure = move |name: &'static str,
                       symbol: &'static str,
                       id: &'static str,
                       read: fn(&Sizes) -> String| {
        let value = Memo::new(move |_| app.with_sizes(read));
        move || {
            value.get().map(|value| {
                view! {
                    <span hidden=value == "0">
                        <span class="quiet">{name}" "</span>
                        {formula(symbol)}
                        " = "
                        <b data-testid=id>{value.clone()}</b>
                    </span>
                }
            })
        }
    };
    view! {
        <section
            node_ref=panel
            class="panel costs"
            tabindex="-1"
            aria-labelledby="costs-title"
            data-testid="costs"
        >
            <header>
                <h2 id="costs-title">"What it costs"</h2>
                <rates::RatesChoice />
                <rates::KeysChoice />
                {figure("pieces", "m", "pieces", |sizes| words::grouped(sizes.pieces()))}
                {figure("key rate", "R_{Z_Σ}", "rate-key", |sizes| sizes.rates().key.to_string())}
                <field::FieldSearch />
            </header>
            <div class="cost-figures" node_ref=node>
                <When is=move || drawn_for.read().is_some()>
                    <Figures />
                </When>
            </div>
        </section>
    }
}

#[component]
fn Figures() -> impl IntoView {
    let app = app();
    // `None` stands for the layer of relays.
    let present = app.table.get_untracked();
    let most_replicated = present
        .design
        .cluster_ids()
        .min_by_key(|id| std::cmp::Reverse(present.counting.clusters[id.0].replication));
    let chosen = RwSignal::new(most_replicated.filter(|_| !present.design.is_star()));
    let cluster = Memo::new(move |_| {
        chosen.get().filter(|id| app.with(|design| id.0 < design.clusters.len()))
    });
    let stragglers = Callback::new(move |()| Budget::Stragglers(cluster.get()));
    let colluders = Callback::new(move |()| {
        let is_total = app.with(|design| design.total_colluders.is_some());
        Budget::Colluders((!is_total).then(|| cluster.get().unwrap_or(ClusterId(0))))
    });
    let layers = move || {
        app.with_outline(|design| {
            let clusters =
                design.cluster_ids().map(|id| (Some(id), design.cluster_label(id).to_string()));
            clusters.chain([(None, format!("the {}s", design.relay_noun()))]).collect()
        })
    };
    let basis = move || {
        app.with_outline(|design| match design.rates {
            None if design.is_written() => "For the paper's scheme on this table.",
            _ if design.asks_for_fewest_keys() => "With the formula's keys, and not the fewest.",
            None => "At the paper's rates.",
            Some(RateChoice::Least) => "At the least rates.",
            Some(_) => "At the typed rates.",
        })
    };
    let figure = move |budget: Callback<(), Budget>, id: &'static str| {
        let node = NodeRef::new();
        let csv = move || {
            download(&format!("{id}.csv"), plot::csv(&app.design(), budget.run(())).as_bytes())
        };
        let save = move |label: &'static str, kind: Picture| {
            button("", label, move || save_picture(app, id, node, kind))
        };
        view! {
            <div class="plot-place">
                {plot::plot(app, budget, node)}
                <Menu label="Save">
                    {save("Plot as SVG", Picture::Svg)}{save("Plot as PNG", Picture::Png)}
                    {button("", "Its data as CSV", csv)}
                </Menu>
            </div>
        }
    };
    view! {
        <div>
            {move || table(app)}
            {button(
                "small",
                "Show the cuts and the region",
                move || why::open(app, Why::Rate(Link::Relays)),
            )}
        </div>
        <div class="other-budgets">
            <p class="actions">
                <b>"Other budgets in"</b>
                {select(
                    "Other budgets in",
                    layers,
                    move || Some(cluster.get()),
                    move |id| chosen.set(id),
                )}
                <span class="quiet">{basis}" Select a point to apply it."</span>
            </p>
            <div class="plots">
                {figure(stragglers, "plot-rates")}{figure(colluders, "plot-keys")}
            </div>
        </div>
    }
}

/// Each rate beside the paper's for the same table and budgets.
fn table(app: App) -> AnyView {
    let design = app.findings.subject.get();
    let columns = [app.with_sizes(Sizes::rates), design.paper_rates()];
    let row = |name: AnyView, read: &dyn Fn(&Rates) -> Option<&Rate>| {
        let texts = columns
            .each_ref()
            .map(|rates| rates.as_ref().and_then(read).map_or("–".into(), Rate::to_string));
        let cells = texts.map(|text| view! { <td>{text}</td> });
        view! {
            <tr>
                <th scope="row">{name}<span class="unseen">" rate"</span></th>
                {cells}
            </tr>
        }
    };
    let users = design.cluster_ids().map(|u| {
        row(focusable_symbol(&Link::Users(u).symbol()), &|rates| rates.links.users.get(u.0))
    });
    view! {
        <div class="scrolls" tabindex="0" role="group" aria-label="Rates">
            <table class="figures-table" data-testid="rates">
                <thead>
                    <tr>
                        <td></td>
                        <th scope="col">"here"</th>
                        <th scope="col">"the paper's"</th>
                    </tr>
                </thead>
                <tbody>
                    {row(formula("R_1"), &|rates| Some(&rates.links.relay))} {users.collect_view()}
                    {row(formula("R_{Z_Σ}"), &|rates| Some(&rates.key))}
                </tbody>
            </table>
        </div>
    }
    .into_any()
}
