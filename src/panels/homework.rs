//! A design's homework: a look at its two sheets, to print or to save.

use super::files::export;
use crate::state::{app, workers};
use crate::widgets::{DatasetNames, Dialog, button, prose, signal_switch, titled_worksheet};
use hsa_core::narrate::{Block, Table};
use hsa_core::words::Sentence;
use hsa_worker::{Answer, Form, Job};
use leptos::prelude::*;

const REDRAWN: &str = "The sheet has small numbers in place of this design's random ones.";

fn table(Table { title, rows, blanks }: &Table) -> AnyView {
    let row = |(line, cells): (usize, &Vec<Sentence>)| {
        let cell = |(column, text): (usize, &Sentence)| match (line == 0) != (column == 0) {
            true => view! {
                <th>
                    {prose(text)}
                    <span class="unseen">{if line == 0 { " column" } else { " row" }}</span>
                </th>
            }
            .into_any(),
            false => view! { <td class:blank=blanks.contains(&(line, column))>{prose(text)}</td> }
                .into_any(),
        };
        view! { <tr>{cells.iter().enumerate().map(cell).collect_view()}</tr> }
    };
    view! {
        <table class="given">
            <caption>{prose(title)}</caption>
            {rows.iter().enumerate().map(row).collect_view()}
        </table>
    }
    .into_any()
}

fn block(block: &Block) -> AnyView {
    match block {
        Block::Title(title) => view! { <h3>{title.clone()}</h3> }.into_any(),
        Block::Paragraph(text) => view! { <p>{prose(text)}</p> }.into_any(),
        Block::Numbered(number, text) => view! {
            <p class="numbered">
                <b>{format!("{number}. ")}</b>
                {prose(text)}
            </p>
        }
        .into_any(),
        Block::Tables(tables) => {
            view! { <div class="givens">{tables.iter().map(table).collect_view()}</div> }.into_any()
        }
        Block::Worksheet(sheet) => titled_worksheet(sheet, "answer-sum"),
    }
}

fn sheets() -> AnyView {
    let (app, found, shows_answers) =
        (app(), RwSignal::new(Err("Setting the questions…".to_string())), RwSignal::new(false));
    // The sheets call the datasets by their numbers.
    provide_context(DatasetNames(Memo::new(|_| Vec::new())));
    let job = workers::start(
        &Job::SetHomework { design: app.design().to_compact_json() },
        move |answer| match answer {
            Answer::Homework(homework) => found.set(Ok(homework)),
            // The cause may be that it is infeasible.
            Answer::Refused(_) if app.hides_answers.get_untracked() => {
                found.set(Err("This design gives no worksheet.".into()))
            }
            Answer::Refused(cause) => {
                found.set(Err(format!("This design gives no worksheet: {cause}.")))
            }
            _ => {}
        },
    );
    StoredValue::new_local(job);
    let sheet = move || match &*found.read() {
        Ok(homework) => if shows_answers.get() { &homework.answers } else { &homework.questions }
            .iter()
            .map(block)
            .collect_view()
            .into_any(),
        Err(message) => view! { <p role="status">{message.clone()}</p> }.into_any(),
    };
    let save = move || match shows_answers.get_untracked() {
        true => export(app, Form::HomeworkAnswers, "answers.tex".into()),
        false => export(app, Form::Homework, "homework.tex".into()),
    };
    let which = (!app.hides_answers.get_untracked())
        .then(|| signal_switch("Sheet", &[(false, "Questions"), (true, "Answers")], shows_answers));
    view! {
        <div class="actions" hidden=move || found.read().is_err()>
            {which}
            {button("primary", "Print", move || drop(window().print()))}
            {button("", "Save as LaTeX", save)}
            <span class="quiet">
                {move || found.read().as_ref().is_ok_and(|own| own.is_redrawn).then_some(REDRAWN)}
            </span>
        </div>
        <div
            class="paper scrolls"
            data-testid="homework"
            tabindex="0"
            role="group"
            aria-label="The sheet"
        >
            {sheet}
        </div>
    }
    .into_any()
}

#[component]
pub fn Homework(open: RwSignal<bool>) -> impl IntoView {
    Effect::new(move || {
        crate::browser::set_on_root("data-prints", if open.get() { "homework" } else { "page" })
    });
    view! {
        <div class="homework">
            <Dialog title="A worksheet for homework" open>
                {move || untrack(sheets)}
            </Dialog>
        </div>
    }
}
