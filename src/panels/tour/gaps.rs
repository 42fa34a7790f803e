//! An exercise on screen: its parties, and its tables with a box in each gap.

use super::clock::clock;
use crate::widgets::{Icon, prose};
use hsa_core::{Attempt, Cell, Exercise, LineKind, Table, TableLine};
use leptos::prelude::*;
use std::sync::Arc;

/// What a task shares with the text beside it.
#[derive(Clone, Copy)]
pub struct Task {
    /// Whether the reader has asked to be shown the answer.
    pub is_revealed: RwSignal<bool>,
    /// How the present attempt fares, in a sentence.
    pub remark: RwSignal<String>,
    pub solved: Callback<()>,
}

#[derive(Clone, Copy)]
struct Sheet {
    typed: RwSignal<Vec<String>>,
    attempt: Memo<Attempt>,
}

/// A box for a number, which says at once whether it is right.
pub fn gap_box(
    label: String,
    text: Signal<String>,
    is_right: Signal<Option<bool>>,
    set: impl Fn(String) + 'static,
) -> AnyView {
    view! {
        <span class="gap-box" class:right=move || is_right.get() == Some(true)>
            <input
                type="text"
                data-testid="gap"
                placeholder="?"
                autocomplete="off"
                aria-label=label
                aria-invalid=move || (is_right.get() == Some(false)).to_string()
                prop:value=text
                on:input=move |event| set(event_target_value(&event))
            />
            {move || {
                is_right.get().map(|is_right| if is_right { Icon::Pass } else { Icon::Fail }.view())
            }}
        </span>
    }
    .into_any()
}

fn remark(attempt: &Attempt, typed: &[String]) -> String {
    let is_unread = |(gap, text): (&Option<bool>, &String)| {
        gap.is_none() && text.contains(|c: char| !"-−+/. 0123456789".contains(c))
    };
    let is_left_over = |line: &TableLine<Cell>| {
        line.kind == LineKind::LeftOver && line.cells.iter().any(Option::is_some)
    };
    match (
        attempt.gaps.contains(&Some(false)),
        attempt.gaps.contains(&Some(true)),
        attempt.gaps.contains(&None),
    ) {
        _ if attempt.gaps.iter().zip(typed).any(is_unread) => {
            "Type only a number, such as 3, -2 or 1/4."
        }
        (true, ..) if attempt.tables.iter().flat_map(|table| &table.lines).any(is_left_over) => {
            "Not yet. See what is left over."
        }
        (true, ..) => "Not yet. Fill in the other gap to see what is left over.",
        (_, true, true) => "That one is right. One to go.",
        (_, true, false) => "Right.",
        _ => "",
    }
    .into()
}

/// Says what a typed number is on the clock, if it is not one of the hours.
fn wrapped(attempt: &Attempt, typed: &[String]) -> Option<String> {
    let mut cells =
        attempt.tables.iter().flat_map(|table| &table.lines).flat_map(|line| &line.cells).flatten();
    cells.find_map(|cell| {
        let (text, hour) = (typed[cell.gap?].trim(), cell.residue?);
        (text != cell.text).then(|| format!(" On this clock, {} ≡ {hour}.", text.replace('-', "−")))
    })
}

pub fn parties(exercise: &Exercise) -> AnyView {
    let party = |(name, facts): &(String, Vec<String>)| {
        view! {
            <li>
                <b>{name.clone()}</b>
                {facts.iter().map(|fact| view! { <span>{prose(fact)}</span> }).collect_view()}
            </li>
        }
    };
    let parties = (!exercise.parties.is_empty()).then(
        || view! { <ul class="parties">{exercise.parties.iter().map(party).collect_view()}</ul> },
    );
    parties.into_any()
}

pub fn exercise_view(exercise: Option<Exercise>, task: Task, has_clocks: bool) -> AnyView {
    exercise.map(|exercise| (parties(&exercise), tables(exercise, task, has_clocks))).into_any()
}

pub fn tables(exercise: Exercise, task: Task, has_clocks: bool) -> AnyView {
    let (answers, hours, exercise) = (exercise.answers(), exercise.clock(), Arc::new(exercise));
    let (blank, typed) = (exercise.attempt(&[]), RwSignal::new(vec![String::new(); answers.len()]));
    let sheet = Sheet { typed, attempt: Memo::new(move |_| exercise.attempt(&typed.read())) };
    if !answers.is_empty() {
        Effect::new(move || {
            if task.is_revealed.get() {
                typed.set(answers.clone());
            }
        });
        Effect::new(move || {
            let attempt = sheet.attempt.get();
            let wrapped = hours.and_then(|_| wrapped(&attempt, &typed.read())).unwrap_or_default();
            task.remark.set(format!("{}{wrapped}", remark(&attempt, &typed.read())));
            if attempt.gaps.iter().all(|&gap| gap == Some(true)) {
                task.solved.run(());
            }
        });
    }
    let figure = |(index, table): (usize, &Table<Cell>)| {
        let clock = hours
            .filter(|_| has_clocks)
            .map(|hours| move || clock(hours, &sheet.attempt.read().tables[index]));
        view! {
            <figure>
                <figcaption>{prose(&table.title)}</figcaption>
                {table_view(sheet, index, table)}
                {clock}
            </figure>
        }
    };
    let (sums, matrices): (Vec<_>, Vec<_>) =
        blank.tables.iter().enumerate().partition(|(_, table)| is_sum(table));
    let row = |tables: Vec<_>| {
        (!tables.is_empty()).then(
            || view! { <div class="tables">{tables.into_iter().map(figure).collect_view()}</div> },
        )
    };
    (row(matrices), row(sums)).into_any()
}

fn is_sum(table: &Table<Cell>) -> bool {
    table.lines.iter().any(|line| line.kind == LineKind::Total)
}

fn tint(column: &str) -> &'static str {
    if column.starts_with('N') { "key" } else { "data" }
}

/// The shape is drawn once, so a box keeps the focus while the numbers round it change.
fn table_view(sheet: Sheet, index: usize, table: &Table<Cell>) -> AnyView {
    let rows = |is_wanted: fn(LineKind) -> bool| {
        let lines = table.lines.iter().enumerate().filter(|(_, line)| is_wanted(line.kind));
        lines.map(|(row, line)| line_view(sheet, (index, row), line, &table.columns)).collect_view()
    };
    let heading = |name: &String| view! { <th scope="col">{prose(name)}<span class="unseen">" column"</span></th> };
    view! {
        <div class="worksheet scrolls" role="group" tabindex="0" aria-label=table.title.clone()>
            <table class:matrix=!is_sum(table)>
                <thead>
                    <tr>
                        <td></td>
                        {table.columns.iter().map(heading).collect_view()}
                    </tr>
                </thead>
                <tbody>{rows(|kind| kind == LineKind::Term)}</tbody>
                <tfoot class="summed">{rows(|kind| kind != LineKind::Term)}</tfoot>
            </table>
        </div>
    }
    .into_any()
}

fn input(sheet: Sheet, gap: usize, label: String) -> AnyView {
    let (text, is_right) =
        (move || sheet.typed.read()[gap].clone(), move || sheet.attempt.read().gaps[gap]);
    gap_box(label, Signal::derive(text), Signal::derive(is_right), move |text| {
        sheet.typed.write()[gap] = text
    })
}

fn line_view(
    sheet: Sheet,
    (table, row): (usize, usize),
    line: &TableLine<Cell>,
    columns: &[String],
) -> AnyView {
    let lead = match &line.weight {
        Some(Cell { gap: Some(gap), .. }) => {
            ("+ ", input(sheet, *gap, format!("Weight of {}", line.name)), " × ").into_any()
        }
        Some(Cell { text, .. }) => {
            match text.strip_prefix('−').map_or(("+", &**text), |size| ("−", size)) {
                (sign, "1") => format!("{sign} ").into_any(),
                (sign, size) => format!("{sign} {size} × ").into_any(),
            }
        }
        None => (line.kind == LineKind::Total).then_some("= ").into_any(),
    };
    let now = move |column: usize| {
        sheet.attempt.read().tables[table].lines[row].cells[column].clone().map(|cell| cell.text)
    };
    let cell = |(column, (cell, name)): (usize, (&Option<Cell>, &String))| {
        let content = match cell.as_ref().and_then(|cell| cell.gap) {
            Some(gap) => input(sheet, gap, format!("Row {}, column {name}", line.name)),
            None => (move || now(column)).into_any(),
        };
        view! { <td class=tint(name)>{content}</td> }
    };
    let (kind, width) = (line.kind, columns.len());
    let class = move || match kind {
        LineKind::Wanted => "wanted",
        LineKind::LeftOver if (0..width).any(|column| now(column).is_some()) => "left-over",
        LineKind::LeftOver => "left-over empty",
        LineKind::Term | LineKind::Total => "",
    };
    view! {
        <tr class=class>
            <th scope="row">{lead}{prose(&line.name)}<span class="unseen">" row"</span></th>
            {line.cells.iter().zip(columns).enumerate().map(cell).collect_view()}
        </tr>
    }
    .into_any()
}
