//! The matrices of the scheme.

mod by_hand;
mod entry;
mod figure;
pub mod settings;

pub use entry::EntryCard;

use super::staging::{Arrangement, Staging};
use crate::browser::find;
use crate::state::{Moment, Standing, app};
use crate::widgets::{button, digits_switch, select, signal_switch};
use figure::matrix_figure;
use hsa_core::design::{ClusterId, Design, MatrixName, Observer};
use hsa_core::explain::StepKind;
use leptos::prelude::*;
use web_sys::Element;

/// How many clusters are shown before the reader asks for more.
const PAGE: usize = 16;
#[derive(Clone, Copy, PartialEq, Eq)]
enum Group {
    Main,
    Others,
    /// X and Y, which are all that a written scheme has.
    Sent,
}

const GROUPS: &[(Group, &str)] =
    &[(Group::Main, "F, B1, B2"), (Group::Others, "S1, F1, S2, F2"), (Group::Sent, "What is sent")];

fn names(group: Group, clusters: usize) -> Vec<MatrixName> {
    use MatrixName::*;
    let each = |name: fn(ClusterId) -> MatrixName| (0..clusters).map(ClusterId).map(name);
    match group {
        Group::Main => [F, B1].into_iter().chain(each(B2)).collect(),
        Group::Others => {
            [S1, F1].into_iter().chain(each(S2).zip(each(F2)).flat_map(<[_; 2]>::from)).collect()
        }
        Group::Sent => [Y].into_iter().chain(each(X)).collect(),
    }
}

fn all_names(design: &Design) -> Vec<MatrixName> {
    let groups = GROUPS.iter().filter(|(group, _)| *group == Group::Sent || !design.is_written());
    groups.flat_map(|&(group, _)| names(group, design.clusters.len())).collect()
}

/// The figures of a group of matrices, a page of clusters at a time.
#[component]
fn Figures(#[prop(into)] group: Signal<Group>) -> impl IntoView {
    let (app, most) = (app(), RwSignal::new(PAGE));
    let clusters =
        Memo::new(move |_| app.findings.scheme.get().map(|scheme| scheme.design().clusters.len()));
    // While a worker builds, the old figures are kept but invisible, so their elements are reused.
    let planned = Memo::new(move |_| {
        let is_checking = matches!(*app.findings.standing.read(), Standing::Checking);
        clusters.get().or(is_checking.then(|| app.with_outline(|design| design.clusters.len())))
    });
    let shown = move || {
        planned
            .get()
            .map(|clusters| names(group.get(), clusters.min(most.get())))
            .unwrap_or_default()
    };
    let absent = move || match (clusters.get(), &*app.findings.standing.read()) {
        (Some(_), _) => None,
        (None, Standing::Checking) => Some("Building…"),
        (None, _) => app
            .findings
            .lacks_scheme()
            .then_some("There are no matrices until the design can be built."),
    };
    let more = move || {
        let all = planned.get().filter(|&all| all > most.get())?;
        Some(button("", format!("Show more of the {all} clusters"), move || *most.write() += PAGE))
    };
    // The figures are drawn first, and then say whether any has a long number.
    let has_marks = RwSignal::new(false);
    Effect::new(move || {
        app.findings.scheme.track();
        group.track();
        request_animation_frame(move || {
            _ = has_marks.try_set(find::<Element>(".figures .sheet > :first-child .long").is_some())
        });
    });
    let arrangement = expect_context::<Staging>().arrangement;
    // Where the checks are not beside the matrices, an entry's card follows its own matrix.
    let figure = move |name: MatrixName| {
        let is_own =
            move |other: MatrixName| other == name && arrangement.get() != Arrangement::Beside;
        view! {
            {matrix_figure(app, name)}
            <EntryCard is_own />
        }
    };
    view! {
        <div class="figures">
            {move || absent().map(|text| view! { <p class="absent">{text}</p> })}
            <For each=shown key=|&name| name children=figure />
        </div>
        {more}
        <p class="quiet" hidden=move || !has_marks.get()>
            {digits_switch(app.shows_digits)}
        </p>
    }
}

/// The matrices of what is sent.
#[component]
pub fn Sent() -> impl IntoView {
    view! { <Figures group=Group::Sent /> }
}

#[component]
pub fn Matrices() -> impl IntoView {
    let (app, group) = (app(), RwSignal::new(Group::Main));
    let is_absent = move || app.findings.scheme.read().is_none();
    let write = move || {
        if let Some(scheme) = app.findings.scheme.get_untracked() {
            app.edit_with_fitted_pins(scheme.as_equations());
            app.say("This is the same scheme as equations, which you can now change. Undo returns to the matrices.");
            crate::browser::focus_soon(".listing textarea".into());
        }
    };
    view! {
        <section class="panel matrices" aria-labelledby="matrices-title">
            <header>
                <h2 id="matrices-title">"Matrices"</h2>
                {signal_switch("Matrices shown", GROUPS, group)}
                {button("small plain push", "Edit as equations", write).attr("hidden", is_absent)}
                <settings::SettingsMenu />
            </header>
            <Figures group />
            <p class="legend quiet" hidden=is_absent>
                "Select an entry to see where it comes from."
                <span class="drawn">"drawn"</span>
                <span class="solved">"solved"</span>
                <span class="forced">"forced 0"</span>

                <settings::FieldAndSeed />
            </p>
        </section>
    }
}

/// The matrix that a step works with.
fn matrix_of(moment: &Moment) -> MatrixName {
    let (has_keys, is_written) = (moment.round.replay.masked, moment.scheme.design().is_written());
    match (moment.step().kind, moment.receiver()) {
        (_, Observer::Relay(u)) if is_written => MatrixName::X(u),
        _ if is_written => MatrixName::Y,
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

    let of_step = Memo::new(move |_| Moment::now(app).map(|moment| matrix_of(&moment)));
    Effect::new(move || {
        if let Some(name) = of_step.get() {
            chosen.set(name);
        }
    });
    let options = move || {
        app.with_outline(all_names).into_iter().map(|name| (name, name.to_string())).collect()
    };
    // The box gives the focus up, so that the arrow keys go back to stepping.
    let choose = move |name: MatrixName| {
        chosen.set(name);
        crate::browser::focus_soon(".scrubber".into());
    };
    view! {
        <div class="one-matrix scrolls">
            <p class="actions">
                {select("Matrix shown", options, move || Some(chosen.get()), choose)}
                <settings::FieldAndSeed />
            </p>
            <For
                each=move || [chosen.get()]
                key=|&name| name
                children=move |name| matrix_figure(app, name)
            />
            <EntryCard is_own=|_: MatrixName| true />
        </div>
    }
}
