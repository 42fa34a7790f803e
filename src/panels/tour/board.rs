//! An exercise on screen: its picture, its choices, and its tables with a box in each gap.

use super::{clock::clock, picture::picture, route::Entries};
use crate::widgets::{
    Icon, Toggle, column_class, key_row, marked, prose, worksheet_row, worksheet_table,
    worksheet_view,
};
use hsa_core::{narrate::Term, words::count};
use hsa_teaching::{Board, Cell, Choice, Figure, Item};
use leptos::prelude::*;

#[derive(Clone, Copy)]
struct Work {
    board: Memo<Board>,
    entries: Entries,
}

impl Work {
    /// A box for a number, which says at once whether it is right.
    fn gap(self, entry: usize, label: String) -> AnyView {
        let mark = Memo::new(move |_| *self.board.read().marks.get(entry)?);
        view! {
            <span class="gap-box" class:right=move || mark.get() == Some(true)>
                <input
                    type="text"
                    data-testid="gap"
                    placeholder="?"
                    autocomplete="off"
                    aria-label=label
                    aria-invalid=move || (mark.get() == Some(false)).to_string()
                    prop:value=move || self.entries.texts().swap_remove(entry)
                    on:input=move |event| self.entries.set(entry, event_target_value(&event))
                />
                {move || {
                    mark.get().map(|is_right| if is_right { Icon::Pass } else { Icon::Fail }.view())
                }}
            </span>
        }
        .into_any()
    }

    fn choice(self, (at, Choice { entry, label, options, .. }): (usize, Choice)) -> AnyView {
        let option = |text: String| {
            let own = StoredValue::new(text.clone());
            let on = Signal::derive(move || self.entries.texts()[entry] == *own.read_value());
            view! {
                <Toggle on set=move |_| self.entries.set(entry, own.get_value())>
                    {text}
                </Toggle>
            }
        };
        view! {
            <span>{label.clone()}</span>
            <span class="switch" role="group" aria-label=label>
                {options.into_iter().map(option).collect_view()}
            </span>
            <b>{move || self.board.read().choices.get(at).map(|own| own.note.clone())}</b>
        }
        .into_any()
    }

    fn line(self, items: Vec<Item>) -> AnyView {
        let item = |item: Item| match item {
            Item::Words(words) => view! { <span>{marked(&words)}</span> }.into_any(),
            Item::Gap(entry, label) => self.gap(entry, label.into()),
        };
        view! { <li>{items.into_iter().map(item).collect_view()}</li> }.into_any()
    }

    fn table(self, index: usize, figure: &Figure) -> AnyView {
        let row = |line: usize, term: &Term, class: &'static str| {
            let lead = match figure.weight_gaps.get(line).copied().flatten() {
                Some(gap) => {
                    ("+ ", self.gap(gap, format!("Weight of {}", term.words)), " ×").into_any()
                }
                None => term.sign.clone().into_any(),
            };
            let cell = |(column, cell): (usize, &Option<Cell>)| {
                let name = figure
                    .sheet
                    .columns
                    .get(column)
                    .map_or("value".into(), |own| own.axis.to_string());
                let now = Memo::new(move |_| {
                    self.board.read().figures.get(index)?.lines[line][column].clone()
                });
                let content = match cell.as_ref().and_then(|cell| cell.gap) {
                    Some(gap) => self.gap(gap, format!("Row {}, column {name}", term.words)),
                    None => (move || now.get().map(|cell| cell.text)).into_any(),
                };
                let (class, is_off) = (column_class(&figure.sheet, column), move || {
                    now.get().is_some_and(|own| own.is_off)
                });
                view! {
                    <td class=move || {
                        if is_off() { format!("{class} fault") } else { class.clone() }
                    }>{content}</td>
                }
                .into_any()
            };
            worksheet_row(
                term,
                class,
                lead,
                figure.lines[line].iter().enumerate().map(cell).collect(),
            )
        };
        let (sheet, terms) = (&figure.sheet, figure.sheet.terms.len());
        let body =
            sheet.terms.iter().enumerate().map(|(line, term)| row(line, term, "")).collect_view();
        let total = sheet.total.as_ref().map(|total| row(terms, total, ""));
        let wanted = sheet.wanted.as_ref().map(|wanted| row(terms + 1, wanted, "wanted"));
        worksheet_table(
            sheet,
            None,
            (total.is_none(), false),
            [body.into_any(), (total, wanted).into_any()],
        )
    }

    fn figures(self, hours: Option<i64>) -> AnyView {
        let figure = |(index, figure): (usize, &Figure)| {
            // Only a sum of two plain numbers is a walk round the clock.
            let walk = hours.filter(|_| figure.sheet.columns.is_empty());
            let walk =
                walk.map(|hours| move || clock(hours, &self.board.read().figures[index].lines));
            view! {
                <figure>
                    <figcaption>{prose(&figure.sheet.title)}</figcaption>
                    {self.table(index, figure)}
                    {walk}
                </figure>
            }
        };
        self.board.get().figures.iter().enumerate().map(figure).collect_view().into_any()
    }
}

fn keys((needed, all): (usize, usize)) -> AnyView {
    view! {
        <p class="needed" data-testid="needed">
            <b>{format!("The chain needs {needed} of the {}", count(all, "key"))}</b>
            {key_row(all, &[(needed, "seen"), (all - needed, "dependent")])}
        </p>
    }
    .into_any()
}

/// `hours` are those of the exercise's clock.
pub fn board_view(board: Memo<Board>, entries: Entries, hours: Option<i64>) -> AnyView {
    let (work, Board { choices, lines, .. }) = (Work { board, entries }, board.get_untracked());
    // A table is drawn again only when its names change, so that a box keeps the focus.
    let outline = Memo::new(move |_| {
        board.read().figures.iter().map(|own| own.sheet.clone()).collect::<Vec<_>>()
    });
    let figures = move || {
        outline.track();
        untrack(|| work.figures(hours))
    };
    let attack = move || {
        board.read().worksheet.as_ref().map(|sheet| {
            view! {
                <figure>
                    <figcaption>{prose(&sheet.title)}</figcaption>
                    {worksheet_view(sheet, "attack")}
                </figure>
            }
        })
    };
    view! {
        <div class="work">
            {picture(Memo::new(move |_| board.read().picture.clone()))}
            <div class="choices">
                {choices.into_iter().enumerate().map(|own| work.choice(own)).collect_view()}
            </div> {move || board.read().keys.map(keys)} <div class="tables">{figures}{attack}</div>
            <ul class="lines">{lines.into_iter().map(|items| work.line(items)).collect_view()}</ul>
        </div>
    }
    .into_any()
}
