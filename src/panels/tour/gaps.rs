//! An exercise on screen: its parties, and its tables with a box in each gap.

use super::clock::clock;
use super::picture::{Shown, picture};
use crate::widgets::{Icon, column_class, marked, prose, worksheet_row, worksheet_table};
use hsa_core::{narrate::Term, words::Sentence};
use hsa_teaching::{Attempt, Cell, Exercise, Figure};
use leptos::prelude::*;

/// What a task shares with the text beside it.
#[derive(Clone, Copy)]
pub struct Task {
    /// Whether the reader has asked to be shown the answer.
    pub is_revealed: RwSignal<bool>,
    /// How the present attempt fares, in a sentence.
    pub remark: RwSignal<Sentence>,
    pub solved: Callback<()>,
}

impl Task {
    /// Runs this whenever the reader asks to be shown the answer.
    pub fn on_reveal(self, show: impl Fn() + 'static) {
        Effect::new(move || {
            if self.is_revealed.get() {
                untrack(&show);
            }
        });
    }

    /// Says how the present attempt fares.
    pub fn conclude(self, is_right: bool, remark: impl Into<Sentence>) {
        self.remark.set(remark.into());
        if is_right {
            self.solved.run(());
        }
    }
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

fn remark(attempt: &Attempt) -> String {
    if let Some(cause) = &attempt.unread {
        return cause.clone();
    }
    match (
        attempt.gaps.contains(&Some(false)),
        attempt.gaps.contains(&Some(true)),
        attempt.gaps.contains(&None),
    ) {
        (true, ..) if attempt.has_left_over => "Not yet. See what is left over.",
        (true, ..) => "Not yet. Fill in the other gap to see what is left over.",
        (_, true, true) => "That one is right. One to go.",
        (_, true, false) => "Right.",
        _ => "",
    }
    .into()
}

/// Says what a typed number is on the clock, if it is not one of the hours.
fn wrapped(attempt: &Attempt, typed: &[String]) -> Option<String> {
    let mut cells = attempt.cells.iter().flatten().flatten().flatten();
    cells.find_map(|cell| {
        let (text, hour) = (typed[cell.gap?].trim(), cell.whole?);
        (text != cell.text).then(|| format!(" On this clock, {} ≡ {hour}.", text.replace('-', "−")))
    })
}

fn parties(exercise: &Exercise) -> AnyView {
    let party = |(name, facts): &(String, Vec<String>)| {
        view! {
            <li>
                <b>{name.clone()}</b>
                {facts.iter().map(|fact| view! { <span>{marked(fact)}</span> }).collect_view()}
            </li>
        }
    };
    let parties = (!exercise.parties.is_empty()).then(
        || view! { <ul class="parties">{exercise.parties.iter().map(party).collect_view()}</ul> },
    );
    parties.into_any()
}

pub fn exercise_view(exercise: Option<Exercise>, task: Task, has_clocks: bool) -> AnyView {
    exercise.map(|exercise| tables(exercise, task, has_clocks)).into_any()
}

fn tables(exercise: Exercise, task: Task, has_clocks: bool) -> AnyView {
    let (answers, hours) = (exercise.answers(), exercise.clock);
    let (blank, typed) = (exercise.attempt(&[]), RwSignal::new(vec![String::new(); answers.len()]));
    let (worked, staged) = (exercise.clone(), exercise.clone());
    let sheet = Sheet { typed, attempt: Memo::new(move |_| worked.attempt(&typed.read())) };
    if !answers.is_empty() {
        task.on_reveal(move || typed.set(answers.clone()));
        Effect::new(move || {
            let attempt = sheet.attempt.get();
            let wrapped = hours.and_then(|_| wrapped(&attempt, &typed.read())).unwrap_or_default();
            let is_right = attempt.gaps.iter().all(|&gap| gap == Some(true));
            task.conclude(is_right, format!("{}{wrapped}", remark(&attempt)));
        });
    }
    let figure = |(index, figure): (usize, &Figure)| {
        let clock = hours
            .filter(|_| has_clocks)
            .map(|hours| move || clock(hours, &sheet.attempt.read().cells[index]));
        view! {
            <figure>
                <figcaption>{prose(&figure.sheet.title)}</figcaption>
                {figure_view(sheet, index, figure, &blank.cells[index])}
                {clock}
            </figure>
        }
    };
    let (sums, matrices): (Vec<_>, Vec<_>) =
        exercise.figures.iter().enumerate().partition(|(_, figure)| figure.sheet.total.is_some());
    let row = |tables: Vec<_>| {
        (!tables.is_empty()).then(
            || view! { <div class="tables">{tables.into_iter().map(figure).collect_view()}</div> },
        )
    };
    view! {
        <div class="scene">
            {picture(move || staged.network(&typed.read()).map(Shown::round))} {parties(&exercise)}
            {row(matrices)}
        </div>
        {row(sums)}
    }
    .into_any()
}

/// The shape is drawn once, so a box keeps the focus while the numbers round it change.
fn figure_view(
    sheet: Sheet,
    index: usize,
    figure: &Figure,
    blank: &[Vec<Option<Cell>>],
) -> AnyView {
    let now = move |line: usize, column: usize| {
        sheet.attempt.read().cells[index][line][column].clone().map(|cell| cell.text)
    };
    let row = |line: usize, term: &Term, class: Signal<&'static str>| {
        let lead = match figure.weight_gaps.get(line).copied().flatten() {
            Some(gap) => {
                ("+ ", input(sheet, gap, format!("Weight of {}", term.words)), " ×").into_any()
            }
            None => term.sign.clone().into_any(),
        };
        let cell = |(column, cell): (usize, &Option<Cell>)| {
            let name = figure
                .sheet
                .columns
                .get(column)
                .map_or("value".into(), |column| column.axis.to_string());
            let content = match cell.as_ref().and_then(|cell| cell.gap) {
                Some(gap) => input(sheet, gap, format!("Row {}, column {name}", term.words)),
                None => (move || now(line, column)).into_any(),
            };
            view! { <td class=column_class(&figure.sheet, column)>{content}</td> }.into_any()
        };
        worksheet_row(term, class, lead, blank[line].iter().enumerate().map(cell).collect())
    };
    let (terms, width) = (figure.sheet.terms.len(), blank[0].len());
    let body = figure.sheet.terms.iter().enumerate().map(|(line, term)| row(line, term, "".into()));
    let total = figure.sheet.total.as_ref().map(|total| row(terms, total, "".into()));
    let wanted = figure.sheet.wanted.as_ref().map(|wanted| {
        let class = move || {
            if (0..width).any(|column| now(terms + 2, column).is_some()) {
                "left-over"
            } else {
                "left-over empty"
            }
        };
        let left_over = Term { words: "left over".into(), ..Term::default() };
        (row(terms + 1, wanted, "wanted".into()), row(terms + 2, &left_over, Signal::derive(class)))
    });
    worksheet_table(
        &figure.sheet,
        None,
        (total.is_none(), false),
        [body.collect_view().into_any(), (total, wanted).into_any()],
    )
}

fn input(sheet: Sheet, gap: usize, label: String) -> AnyView {
    let (text, is_right) =
        (move || sheet.typed.read()[gap].clone(), move || sheet.attempt.read().gaps[gap]);
    gap_box(label, Signal::derive(text), Signal::derive(is_right), move |text| {
        sheet.typed.write()[gap] = text
    })
}
