//! The budgets: what the scheme is built for.

use crate::state::App;
use crate::widgets::Stepper;
use hsa_core::{Cluster, ClusterId};
use leptos::prelude::*;

pub fn cluster_budgets(app: App, id: ClusterId) -> impl IntoView {
    let read = move |get: fn(&Cluster) -> usize| {
        Signal::derive(move || app.with(|design| design.clusters.get(id.0).map_or(0, get)))
    };
    let stepper = move |symbol: &'static str,
                        what: &'static str,
                        get: fn(&Cluster) -> usize,
                        set: fn(&mut Cluster, usize)| {
        let label = Signal::derive(move || {
            format!("{what} in {}", app.with(|design| design.cluster_label(id)))
        });
        let set = move |value: usize| {
            app.edit(|design| {
                design.clusters.get_mut(id.0).into_iter().for_each(|cluster| set(cluster, value))
            })
        };
        view! { <Stepper symbol label value=read(get) most=read(|cluster| cluster.users.len()) set /> }
    };
    view! {
        {stepper("s", "stragglers", |c| c.stragglers, |c, value| c.stragglers = value)}
        {stepper("T", "colluders", |c| c.colluders, |c, value| c.colluders = value)}
    }
}
