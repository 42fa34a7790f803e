//! The box that equations are typed in, with its line numbers, and the lines at fault marked.

use crate::browser::{is_out_of_view, reveal, write_box};
use crate::panels::staging::{Arrangement, Staging};
use crate::state::{App, app};
use crate::widgets::{button, prose};
use hsa_core::words::{Sentence, say};
use hsa_core::{Design, Error, construct::Typing, narrate::lines_label, verify::Status};
use itertools::Itertools;
use leptos::{ev, html, prelude::*};

const DROPPED: &str = "The table followed the text, and has no room for some names, budgets, \
    gradients or marks. They return with their lines, or by Undo.";

/// What is wrong with the lines.
#[derive(Clone, Default, PartialEq)]
struct Trouble {
    lines: Vec<usize>,
    /// The place in its one line, for a line that cannot be read.
    column: Option<usize>,
    text: Sentence,
}

/// A line that cannot be read, or else those of the open check's witness, or of the first one.
fn trouble(app: App) -> Option<Trouble> {
    if let Some(Error::Equation { line, column, cause }) = app.findings.error.get() {
        let text = say!("Line {}, column {}: {}.", line, column, cause);
        return Some(Trouble { lines: vec![line], column: Some(column), text });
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
    Effect::new(move || {
        app.notice.track();
        node.get().inspect(|area| write_box(area, &text.read()));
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
    let typed = move |event: ev::Event| {
        let design = typing.write_value().apply(&app.design(), &event_target_value(&event));
        let drops = design.has_set_aside();
        app.show_typed(design);
        if drops {
            app.add_to_notice(DROPPED);
        }
    };
    let size = Memo::new(move |_| {
        let text = text.read();
        (text.split('\n').count(), text.lines().map(|line| line.chars().count()).max().unwrap_or(0))
    });
    let trouble = Memo::new(move |_| trouble(app).unwrap_or_default());
    let marks = move || {
        let Trouble { lines, column, .. } = trouble.get();
        let mark = |line: usize| {
            view! {
                <mark data-line=line style=format!("--line:{line}")>
                    {column.map(|column| view! { <i style=format!("--column:{column}")></i> })}
                </mark>
            }
        };
        lines.into_iter().map(mark).collect_view()
    };
    view! {
        <div class="listing">
            <pre aria-hidden="true">{move || (1..=size.get().0).join("\n")}</pre>
            <div style=move || {
                format!("min-width:{}ch", size.get().1 + 3)
            }>
                {marks}
                <textarea
                    node_ref=node
                    data-testid="equations"
                    aria-label="Equations"
                    aria-describedby="equations-trouble"
                    aria-invalid=move || trouble.read().column.is_some().to_string()
                    placeholder="X1 = W1 + N1"
                    rows=move || (size.get().0 + 1).max(6)
                    wrap="off"
                    spellcheck="false"
                    autocapitalize="off"
                    on:input=typed
                ></textarea>
            </div>
        </div>
        <pre class="printed-listing">{text}</pre>
        <p id="equations-trouble" class="problem" data-testid="equations-trouble">
            {move || prose(&trouble.read().text)}
        </p>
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
        <Show when=move || {
            can_refit.get()
        }>{button("small", "Take the table from the equations", refit)}</Show>
    }
}
