//! What the design costs, what sets each rate, and what other budgets would cost.

mod levels;
mod plot;
mod rates;
mod searches;

use super::files::{Picture, save_picture};
use super::why;
use crate::anchor::hold_in_place;
use crate::browser::{download, follow_visibility};
use crate::state::{App, Why, app};
use crate::widgets::{Menu, button, formula, plain_prose, prose};
use hsa_core::{Budget, ClusterId, Cost, Costs, Design, Link, RateChoice, Sizes, words};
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
                {figure("pieces", "m", "pieces", |sizes| words::grouped(sizes.pieces()))}
                {figure("key rate", "R_{Z_Σ}", "rate-key", |sizes| sizes.rates().key)}
                <searches::Searches />
            </header>
            <div class="cost-figures" node_ref=node>
                <Show when=move || drawn_for.read().is_some()>
                    <Figures />
                </Show>
            </div>
        </section>
    }
}

#[component]
fn Figures() -> impl IntoView {
    let app = app();
    // `None` stands for the layer of relays.
    let table = app.table.get_untracked();
    let most_replicated = table
        .design
        .cluster_ids()
        .min_by_key(|id| std::cmp::Reverse(table.counting.clusters[id.0].replication));
    let chosen = RwSignal::new(most_replicated.filter(|_| !table.design.is_star()));
    let cluster = Memo::new(move |_| {
        chosen.get().filter(|id| app.with(|design| id.0 < design.clusters.len()))
    });
    let stragglers = Callback::new(move |()| Budget::Stragglers(cluster.get()));
    let colluders = Callback::new(move |()| {
        let is_total = app.with(|design| design.total_colluders.is_some());
        Budget::Colluders((!is_total).then(|| cluster.get().unwrap_or(ClusterId(0))))
    });
    let options = move |design: &Design| {
        let layers = design
            .cluster_ids()
            .map(|id| (Some(id), design.cluster_label(id)))
            .chain([(None, format!("the {}s", design.relay_noun()))]);
        let option = |(id, text): (Option<ClusterId>, String)| {
            view! {
                <option
                    value=id.map(|id| id.0.to_string()).unwrap_or_default()
                    selected=id == cluster.get()
                >
                    {text}
                </option>
            }
        };
        layers.map(option).collect_view()
    };
    let choose = move |event| chosen.set(event_target_value(&event).parse().ok().map(ClusterId));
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
        <div>{move || region(app)}{trade_offs(app)}</div>
        <div>
            <h3>"Where the formulas get each rate"</h3>
            {move || rates(app)}
        </div>
        <div>
            <levels::Levels />
        </div>
        <div class="other-budgets">
            <label class="actions">
                <b>"Other budgets in"</b>
                <select on:change=choose>{move || app.with(options)}</select>
                <span class="quiet">
                    {move || {
                        app.with_outline(|design| match design.rates {
                            None => "At the paper's rates.",
                            Some(RateChoice::Least) => "At the least rates.",
                            Some(_) => "At the typed rates.",
                        })
                    }}" Select a point to apply it."
                </span>
            </label>
            <div class="plots">
                {figure(stragglers, "plot-rates")}{figure(colluders, "plot-keys")}
            </div>
        </div>
    }
}

/// Whether the rates are optimal, and the cut that stops each.
fn region(app: App) -> Option<AnyView> {
    let (report, design) = (app.findings.standing.read().report()?, app.findings.subject.get());
    let region = report.region.as_ref()?;
    let reasons = region
        .reasons(&design, report.verdict)
        .into_iter()
        .map(|reason| view! { <li>{prose(&reason)}</li> });
    Some(
        view! {
            <div class="region" data-testid="region">
                <p>
                    <b>{prose(&region.summary(&design, report.verdict))}</b>
                </p>
                <ul>{reasons.collect_view()}</ul>
            </div>
        }
        .into_any(),
    )
}

/// Leads to the region's plot, on whose edge the other optimal rates lie.
fn trade_offs(app: App) -> AnyView {
    view! {
        <p class="actions" data-testid="trade-offs">
            {button(
                "small",
                "Show the cuts and the region",
                move || why::open(app, Why::Rate(Link::Relays)),
            )}
        </p>
    }
    .into_any()
}

fn rates(app: App) -> Option<AnyView> {
    let design = app.findings.subject.get();
    if design.is_written() {
        let hint = "These figures are for the paper's scheme on this table. The rates of the equations stand under their editor.";
        return Some(view! { <p class="hint">{hint}</p> }.into_any());
    }
    let costs = Costs::new(&design)?;
    let row = |symbol: String, cost: Cost| {
        view! {
            <tr>
                <th scope="row">{formula(&symbol)}<span class="unseen">" rate"</span></th>
                <td>
                    <b>{cost.used}</b>
                </td>
                <td>{cost.paper}</td>
                <td class="cause">{plain_prose(&words::capital(&cost.cause))}</td>
            </tr>
        }
    };
    let users = design
        .cluster_ids()
        .zip(costs.users)
        .map(|(id, cost)| row(format!("R_2^{{({id})}}"), cost));
    Some(
        view! {
            <div class="scrolls" tabindex="0" role="group" aria-label="Rates">
                <table class="figures-table">
                    <thead>
                        <tr>
                            <td></td>
                            <th scope="col">"here"</th>
                            <th scope="col">"paper"</th>
                            <th scope="col" class="cause">
                                "comes from"
                            </th>
                        </tr>
                    </thead>
                    <tbody>
                        {row("R_1".into(), costs.relay)}{users.collect_view()}
                        {row("R_{Z_Σ}".into(), costs.key)}
                    </tbody>
                </table>
            </div>
        }
        .into_any(),
    )
}
