//! The budgets: what the scheme is built for. Those beyond the paper's model appear when they
//! are asked for, or when the design uses them.

use crate::panels::staging::geometry::{Extras, has_late_relays, has_relay_liars};
use crate::state::{App, app};
use crate::widgets::{Stepper, Toggle, When, switch};
use hsa_core::Sorting;
use hsa_core::design::{Budget, ClusterId, Design, Protect};
use leptos::prelude::*;

const PROTECT: &[(Protect, &str)] =
    &[(Protect::None, "none"), (Protect::Relays, "relays"), (Protect::All, "all")];

/// Whether to show a control that only some designs need.
fn shows_control(app: App, is_used: fn(&Design) -> bool) -> Memo<bool> {
    Memo::new(move |_| app.with_outline(is_used) || app.shows_all.get())
}

fn stepper(
    app: App,
    (word, symbol): (&str, &'static str),
    label: Signal<String>,
    budget: Budget,
) -> impl IntoView + use<> {
    let state = Memo::new(move |_| app.with_outline(|design| budget.read(design)));
    let (value, most) =
        (Signal::derive(move || state.get().0), Signal::derive(move || state.get().1));
    view! {
        <Stepper
            word=word.to_string()
            symbol
            label
            value
            most
            set=move |value| app.edit(|design| budget.set(design, value))
        />
    }
}

pub fn cluster_budgets(app: App, id: ClusterId, extras: Memo<Extras>) -> impl IntoView {
    let label = move |what: &'static str| {
        Signal::derive(move || {
            format!("{what} in {}", app.with_outline(|design| design.cluster_label(id)))
        })
    };
    let is_per_cluster = move || app.with_outline(|design| design.total_colluders.is_none());
    let colluders =
        move || stepper(app, ("colluders", "T"), label("colluders"), Budget::Colluders(Some(id)));
    let liars = move || stepper(app, ("liars", "a"), label("liars"), Budget::Liars(Some(id)));
    view! {
        {stepper(app, ("late", "s"), label("stragglers"), Budget::Stragglers(Some(id)))}
        <When is=is_per_cluster>{colluders()}</When>
        <When is=move || extras.read().liars>{liars()}</When>
    }
}

fn colluders(design: &Design) -> Vec<usize> {
    design.clusters.iter().map(|cluster| cluster.colluders).collect()
}

/// Gives the clusters the budgets that this total was made of, or else shares it out among them.
fn count_per_cluster(app: App, total: usize) {
    let design = app.design();
    let history = app.history.read_untracked();
    let earlier = history.earlier().find(|earlier| earlier.total_colluders.is_none());
    let earlier = earlier
        .filter(|earlier| earlier.user_ids().eq(design.user_ids()))
        .map(|earlier| colluders(earlier));
    let earlier = earlier.filter(|budgets| budgets.iter().sum::<usize>() == total);
    drop(history);
    app.edit(|design| {
        design.total_colluders = None;
        match &earlier {
            Some(budgets) => {
                design.clusters.iter_mut().zip(budgets).for_each(|(c, &t)| c.colluders = t)
            }
            None => {
                for user in design.user_ids().ordered_by_key(|user| user.1).take(total) {
                    design.clusters[user.0.0].colluders += 1;
                }
            }
        }
    });
    if earlier.is_none() && total > 0 {
        app.say("The colluders were shared out evenly among the clusters. Undo takes it back.");
    }
}

/// The budgets and options of the whole network.
#[component]
pub fn NetworkBudgets() -> impl IntoView {
    let app = app();
    let (late, lying) = (
        shows_control(app, |d| has_late_relays(d) || d.is_star()),
        shows_control(app, has_relay_liars),
    );
    let (protect, total) = (
        shows_control(app, |d| d.protect != Protect::All),
        shows_control(app, |d| d.total_colluders.is_some()),
    );
    let trust =
        shows_control(app, |d| d.trusted_relays || (d.is_star() && d.protect != Protect::None));
    let is_total = Memo::new(move |_| app.with_outline(|design| design.total_colluders.is_some()));
    let noun = Memo::new(move |_| app.with_outline(Design::relay_noun));
    let named = move |conduct: &'static str, symbol: &'static str, budget: Budget| {
        move || {
            let text = format!("{conduct} {}s", noun.get());
            stepper(app, (&text, symbol), text.clone().into(), budget)
        }
    };
    let late_relays = move || named("late", "s_1", Budget::Stragglers(None));
    let lying_relays = move || named("lying", "a_1", Budget::Liars(None));
    let protection = move || {
        let chosen = move || Some(app.with_outline(|design| design.protect));
        let choose = move |level: Protect| app.edit(|design| design.protect = level);
        view! {
            <span>
                <span class="quiet">"protect"</span>
                {switch("Protect", PROTECT, chosen, choose)}
            </span>
        }
    };
    let collusion = move || {
        let choose = move |is_anywhere: bool| match (is_anywhere, app.design().total_colluders) {
            (false, Some(total)) => count_per_cluster(app, total),
            (true, None) => app
                .edit(|design| Budget::Colluders(None).set(design, colluders(design).iter().sum())),
            _ => {}
        };
        let count = move || {
            stepper(
                app,
                ("", "T"),
                "colluders in the network".to_string().into(),
                Budget::Colluders(None),
            )
        };
        view! {
            <span>
                <span class="quiet">"colluders"</span>
                {switch(
                    "Colluders",
                    &[(false, "per cluster"), (true, "anywhere")],
                    move || Some(is_total.get()),
                    choose,
                )}
                <When is=move || is_total.get()>{count()}</When>
            </span>
        }
    };
    view! {
        <div class="network-budgets">
            <When is=move || late.get()>{late_relays()}</When>
            <When is=move || lying.get()>{lying_relays()}</When>
            <When is=move || protect.get()>{protection()}</When>
            <When is=move || trust.get()>
                <span data-tip="Trusted relays may learn anything. Only the server is kept to the sum.">
                    <Toggle
                        on=Signal::derive(move || app.with_outline(|design| design.trusted_relays))
                        set=move |on| app.edit(|design| design.trusted_relays = on)
                    >
                        "trusted relays"
                    </Toggle>
                </span>
            </When>
            <When is=move || total.get()>{collusion()}</When>
        </div>
    }
}
