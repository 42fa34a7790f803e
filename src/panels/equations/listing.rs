//! The equations in their editor, with the lines at fault.

use crate::browser::{is_out_of_view, reveal};
use crate::panels::staging::{Arrangement, Staging};
use crate::state::{App, app};
use crate::widgets::{self, Trouble, When, button};
use hsa_core::{Design, Error, construct::Typing, narrate::lines_label, verify::Status};
use hsa_core::{Problem, notation::Dialect, words::say};
use itertools::Itertools;
use leptos::{html, prelude::*};

const DROPPED: &str = "The table followed the text, and has no room for some names, budgets, \
    gradients or marks. They return with their lines, or by Undo.";

/// A line that cannot be read, or else those of the open check's witness, or of the first one.
fn trouble(app: App) -> Option<Trouble> {
    if let Some(Error::Equation { line, column, cause }) = app.findings.error.get() {
        return Some(Trouble::unreadable(line, column, &cause));
    }
    let report = app.findings.standing.read().report()?;
    let scheme = app.findings.scheme.get()?;
    let fails = |index: &usize| report.checks[*index].status == Status::Fail;
    let required = report.checks.iter().positions(|check| check.required);
    let index =
        app.open_check.get().map(|name| name as usize).into_iter().chain(required).find(fails)?;
    let lines = app.findings.worked_cases.get()?.get(index)?.typical.lines.clone();
    let text = say!(
        "{}: {}",
        lines_label(&lines).capital(),
        report.checks[index].finding(scheme.design())
    );
    (!lines.is_empty()).then_some(Trouble { lines, column: None, text })
}

/// The design with the table that the equations imply, if that is another.
fn refitted(design: &Design) -> Option<Design> {
    design.with_implied_table().ok().filter(|fitted| {
        let table = |design: &Design| {
            (
                design.datasets.len(),
                design.clusters.iter().map(|cluster| cluster.users.clone()).collect_vec(),
            )
        };
        table(fitted) != table(design)
    })
}

#[component]
pub fn Listing() -> impl IntoView {
    let (app, node) = (app(), NodeRef::<html::Textarea>::new());
    let text =
        Memo::new(move |_| app.with_outline(|design| design.equations.iter().flatten().join("\n")));
    // The notice is set on every change, and also when one is refused.
    let text = Signal::derive(move || {
        app.notice.track();
        text.get()
    });
    // A tall table leaves the editor below the window's edge.
    let arrangement = expect_context::<Staging>().arrangement;
    node.on_load(move |area| {
        request_animation_frame(move || {
            if arrangement.get_untracked() == Arrangement::Beside && is_out_of_view(&area) {
                reveal(&area);
            }
        });
    });
    let typing = StoredValue::new(Typing::default());
    let typed = move |text: String| {
        let design = typing.write_value().apply(&app.design(), &text);
        let drops = design.has_set_aside();
        app.show_typed(design);
        if drops {
            app.add_to_notice(DROPPED);
        }
    };
    let trouble = Memo::new(move |_| trouble(app).unwrap_or_default());
    let is_problem = move || trouble.read().column.is_some() && Problem::is_meant(&text.read());
    let open = move || app.open_unrelated(Problem::from_text(&text.read_untracked()));
    view! {
        <widgets::Listing
            node
            label="Equations"
            placeholder="X1 = W1 + N1"
            dialect=Dialect::Design
            text
            trouble
            typed
        />
        <p hidden=move || !is_problem()>{button("small", "Open this text as a problem", open)}</p>
    }
}

/// Offers the table that the equations imply, when it is not the design's.
#[component]
pub fn Refit() -> impl IntoView {
    let app = app();
    let can_refit = Memo::new(move |_| refitted(&app.findings.subject.read()).is_some());
    let refit = move || {
        if let Some(design) = refitted(&app.design()) {
            app.edit_with_fitted_pins(design);
            app.say("Each user now holds the datasets that its messages use. Undo takes it back.");
        }
    };
    view! {
        <When is=move || {
            can_refit.get()
        }>{button("small", "Take the table from the equations", refit)}</When>
    }
}
