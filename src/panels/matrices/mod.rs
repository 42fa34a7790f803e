//! The matrices of the scheme.

pub mod by_hand;
mod figure;
mod settings;

use crate::state::{App, Moment, Standing, app};
use crate::widgets::Switch;
use figure::matrix_figure;
use hsa_core::{ClusterId, MatrixName, Observer, StepKind};
use leptos::prelude::*;

/// How many clusters are shown before the reader asks for more.
const PAGE: usize = 16;

fn names(group: usize, clusters: usize) -> Vec<MatrixName> {
    use MatrixName::*;
    let each = |name: fn(ClusterId) -> MatrixName| (0..clusters).map(ClusterId).map(name);
    match group {
        0 => [F, B1].into_iter().chain(each(B2)).collect(),
        1 => [S1, F1].into_iter().chain(each(S2).zip(each(F2)).flat_map(<[_; 2]>::from)).collect(),
        _ => [Y].into_iter().chain(each(X)).collect(),
    }
}

fn all_names(clusters: usize) -> impl Iterator<Item = MatrixName> {
    (0..3).flat_map(move |group| names(group, clusters))
}

/// The matrix of the scheme whose figure holds this element.
pub fn matrix_around(app: App, element: &web_sys::Element) -> Option<MatrixName> {
    let id = element.closest("figure").ok()??.get_attribute("data-testid")?;
    all_names(app.design().clusters.len()).find(|&name| figure::test_id(name) == id)
}

#[component]
pub fn Matrices(children: Children) -> impl IntoView {
    let app = app();
    let (group, most) = (RwSignal::new(0), RwSignal::new(PAGE));
    let clusters =
        Memo::new(move |_| app.analysis.scheme.get().map(|scheme| scheme.design().clusters.len()));
    // While a worker builds, the old figures are kept but invisible, so their elements are reused.
    let planned = Memo::new(move |_| {
        let is_checking = matches!(*app.analysis.standing.read(), Standing::Checking);
        clusters.get().or(is_checking.then(|| app.with_outline(|design| design.clusters.len())))
    });
    let shown = move || {
        planned
            .get()
            .map(|clusters| names(group.get(), clusters.min(most.get())))
            .unwrap_or_default()
    };
    let absent = move || match (clusters.get(), &*app.analysis.standing.read()) {
        (Some(_), _) => None,
        (None, Standing::Checking) => Some("Building…"),
        (None, _) => Some("There are no matrices until the design can be built."),
    };
    view! {
        <section class="panel matrices" aria-labelledby="matrices-title">
            <header>
                <h2 id="matrices-title">"Matrices"</h2>
                <Switch
                    label="Matrices shown"
                    options=&["F, B1, B2", "S1, F1, S2, F2", "What is sent"]
                    chosen=group
                    choose=move |chosen| group.set(chosen)
                />
                <settings::Summary />
            </header>
            <div class="figures">
                {move || absent().map(|text| view! { <p class="absent">{text}</p> })}
                <For each=shown key=|&name| name children=move |name| matrix_figure(app, name) />
                {children()}
            </div>
            {move || {
                planned
                    .get()
                    .filter(|&all| all > most.get())
                    .map(|all| {
                        view! {
                            <button type="button" on:click=move |_| *most.write() += PAGE>
                                {format!("Show more of the {all} clusters")}
                            </button>
                        }
                    })
            }}
            <p class="legend" hidden=move || planned.get().is_none()>
                <span class="fixed">"fixed or copied"</span>
                <span class="drawn">"drawn"</span>
                <span class="solved">"solved"</span>
                <span class="forced">"forced 0"</span>
                <span class="quiet">"Select an entry to see where it comes from."</span>
            </p>
        </section>
    }
}

/// The matrix that a step works with.
fn matrix_of(moment: &Moment) -> MatrixName {
    let has_keys = moment.round.masked;
    match (moment.step().kind, moment.receiver()) {
        (StepKind::Encode, Observer::Relay(u)) => MatrixName::S2(u),
        (StepKind::UsersSend | StepKind::RelaysDecode, Observer::Relay(u)) => MatrixName::X(u),
        (_, Observer::Relay(u)) if has_keys => MatrixName::B2(u),
        (_, Observer::Relay(u)) => MatrixName::X(u),
        (StepKind::ServerDecodes | StepKind::Collude, _) if has_keys => MatrixName::B1,
        (StepKind::Cut | StepKind::Deal, _) => MatrixName::F,
        _ => MatrixName::Y,
    }
}

/// The presenter view's one matrix: that of the step, until another is chosen.
#[component]
pub fn OneMatrix() -> impl IntoView {
    let (app, chosen) = (app(), RwSignal::new(MatrixName::F));
    let all = Memo::new(move |_| {
        all_names(app.with_outline(|design| design.clusters.len())).collect::<Vec<_>>()
    });
    let of_step = Memo::new(move |_| Moment::now(app).map(|moment| matrix_of(&moment)));
    Effect::new(move || {
        if let Some(name) = of_step.get() {
            chosen.set(name);
        }
    });
    let option = move |(index, name): (usize, MatrixName)| {
        view! {
            <option value=index prop:selected=move || name == chosen.get()>
                {name.to_string()}
            </option>
        }
    };
    // The box gives the focus up, so that the arrow keys go back to stepping.
    let choose = move |event: leptos::ev::Event| {
        let index: usize = event_target_value(&event).parse().unwrap_or(0);
        chosen.set(all.read().get(index).copied().unwrap_or(MatrixName::F));
        crate::browser::focus_soon(".scrubber".into());
    };
    view! {
        <section class="panel matrices" aria-label="Matrix">
            <header>
                <select aria-label="Matrix shown" on:change=choose>
                    {move || all.get().into_iter().enumerate().map(option).collect_view()}
                </select>
                <settings::FieldAndSeed />
            </header>
            <For
                each=move || [chosen.get()]
                key=|&name| name
                children=move |name| matrix_figure(app, name)
            />
        </section>
    }
}
