//! The open check: its witness as a worksheet, and its stacked matrix, eliminated pivot by pivot.

use crate::browser::focus_soon;
use crate::panels::questions;
use crate::state::{App, app};
use crate::widgets::{
    Cursor, Figure, Icon, IconButton, Place, formula, prose, sheet_view, worksheet_view,
};
use hsa_core::{
    Design, algebra::Field, explain::Elimination, narrate::WorkedCase, verify::CheckName, words,
};
use leptos::prelude::*;
use std::sync::Arc;

/// The paper's name for the condition, and the condition.
fn constraint(name: CheckName, is_written: bool) -> (&'static str, &'static str) {
    match name {
        CheckName::Encodability if is_written => {
            ("Condition", "X_{u,v}⊆'span of its' W 'and its' Z_{u,v}")
        }
        CheckName::RelaySecurity if is_written => {
            ("Condition", "'where the' N 'cancel, only known data is left'")
        }
        CheckName::ServerSecurity if is_written => {
            ("Condition", "'where the' N 'cancel, only known data and' Σ 'are left'")
        }
        CheckName::Encodability => {
            ("Encodability", "S_2^{(u,v)} F_2^{(u)}=0 'on the datasets that it lacks'")
        }
        CheckName::RelayDecoding => ("Decodability", "Y_u⊆'span of the' X_{u,v} 'on time'"),
        CheckName::ServerDecoding => ("Constraint 1", "[A | 0]⊆'span of the' Y_u 'on time'"),
        CheckName::RelaySecurity => {
            ("Constraint 2", "[B_2^{(u)}; Z 'of outside colluders'] 'has full row rank'")
        }
        CheckName::ServerSecurity => {
            ("Constraint 3", "[B_1; Z 'of all colluders'] 'gains rank with each key row'")
        }
    }
}

#[component]
pub fn OpenCheck() -> impl IntoView {
    let app = app();
    let is_written = Memo::new(move |_| app.with_outline(Design::is_written));
    let panel = move |name: CheckName| {
        let (index, (source, condition)) = (name as usize, constraint(name, is_written.get()));
        let close = move || {
            app.open_check.set(None);
            focus_soon(format!(".check-list > :nth-child({}) .summary", index + 1));
        };
        focus_soon(".working".into());
        view! {
            <section
                class="panel working"
                tabindex="-1"
                aria-label=name.title()
                data-testid="working"
            >
                <header>
                    <h2>{name.title()}</h2>
                    <span class="condition">
                        <span class="quiet">{source}": "</span>
                        {formula(condition)}
                    </span>
                    <span class="push">
                        <IconButton icon=Icon::Fail label="Close the check" action=close />
                    </span>
                </header>
                <p>{move || prose(&app.with_outline(|design| name.claim(design)))}</p>
                {cases(app, index)}
            </section>
        }
    };
    view! { <div id="working">{move || app.open_check.get().map(panel)}</div> }
}

/// The witness, then the cases of the present round, then a largest case if there is no witness.
fn cases(app: App, index: usize) -> impl IntoView {
    move || {
        let (field, workings) =
            (app.findings.scheme.get()?.field(), app.findings.worked_cases.get()?);
        let working = workings.get(index)?;
        let (typical, fails) = (&working.typical, working.typical.worksheet.is_some());
        let present = working
            .present
            .iter()
            .filter(|&work| !fails || work != typical)
            .take(4)
            .map(|work| ("This round", work));
        let example =
            (!fails && !working.present.contains(typical)).then_some(("One case", typical));
        let all =
            fails.then_some(("The witness", typical)).into_iter().chain(present).chain(example);
        Some(all.map(|(kind, work)| case(app, field, kind, work)).collect_view())
    }
}

fn case(app: App, field: Field, kind: &'static str, work: &WorkedCase) -> impl IntoView + use<> {
    let (stack, name) = (work.stack.clone(), format!("Stacked matrix for {}", work.case.brief()));
    let (pivots, cursor) = (RwSignal::new(0), RwSignal::new(None));
    let stage = Memo::new(move |_| stack.eliminated(field, pivots.get()));
    let figure = Memo::new(move |_| {
        let Elimination { sheet, pivots, .. } = stage.get();
        let (sheet, entries) = (Arc::new(sheet.clone()), sheet.matrix);
        let look = move |place: Place| match (pivots.contains(&place), entries[place]) {
            (true, _) => "pivot".into(),
            (_, 0) => "cleared".into(),
            _ => String::new(),
        };
        Some(Figure { sheet, field, look: Arc::new(look), is_at_fault: None, is_crowded: false })
    });
    let matrix = sheet_view(
        name,
        figure,
        Cursor {
            at: Memo::new(move |_| cursor.get()),
            pick: Callback::new(move |place| cursor.set(Some(place))),
            write: None,
        },
    );
    let progress = move || match (pivots.get(), stage.read().is_last) {
        (done, true) => format!("No pivot is left: the rank is {done}."),
        (0, false) => "Step through the elimination.".into(),
        (done, false) => format!("{} so far.", words::count(done, "pivot")),
    };
    view! {
        <h3>
            {kind}": "{prose(&work.case)}" "
            <span class="quiet">{format!("rank {}, needs {}", work.found, work.needed)}</span>
        </h3>
        {work
            .worksheet
            .as_ref()
            .map(|sheet| {
                view! {
                    {worksheet_view(sheet, "witness")}
                    <p class="quiet">{prose(&sheet.footnote())}</p>
                }
            })}
        <p>{prose(&work.remark)}</p>
        {work.question.clone().map(|question| questions::offer(app, question))}
        {matrix}
        <p class="actions">
            <IconButton
                icon=Icon::Back
                label="Previous pivot"
                disabled=Signal::derive(move || pivots.get() == 0)
                action=move || *pivots.write() -= 1
            />
            <IconButton
                icon=Icon::Next
                label="Next pivot"
                disabled=Signal::derive(move || stage.read().is_last)
                action=move || *pivots.write() += 1
            />
            <span role="status">{progress}</span>
        </p>
    }
}
