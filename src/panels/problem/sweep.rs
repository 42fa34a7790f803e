//! Where a problem holds: a grid over two of its parameters.

use crate::panels::case::OUTDATED;
use crate::panels::files::{Picture, save_written};
use crate::state::{Axis, Grid, OpenProblem};
use crate::widgets::{Icon, Menu, button, select, whole_number};
use hsa_core::problem::{Cell, Sweep};
use hsa_worker::{Job, SweepForm};
use leptos::{ev, html, prelude::*};
use wasm_bindgen::JsCast;

/// An axis's parameter, and the two ends of its range.
fn axis_controls(open: OpenProblem, grid: Grid, axis: Axis, label: &'static str) -> AnyView {
    let own = move || grid.ranges.read().get(grid.place(axis)?).cloned();
    let options = move || open.parameters.get().into_iter().map(|own| own.0).enumerate().collect();
    let chosen = move || {
        own().and_then(|(name, _)| open.parameters.read().iter().position(|own| own.0 == name))
    };
    let choose = move |at: usize| {
        _ = open.parameters.read_untracked().get(at).map(|own| grid.choose(axis, own))
    };
    let end = move |word: &'static str, is_last: bool| {
        whole_number(
            Signal::derive(move || {
                format!("{word} {}", own().map(|own| own.0).unwrap_or_default())
            }),
            Signal::derive(move || {
                own().map_or(0, |(_, range)| *if is_last { range.end() } else { range.start() })
            }),
            (i64::MIN, i64::MAX.into()),
            Callback::new(move |end| {
                _ = untrack(|| grid.place(axis)).map(|at| grid.set_end(at, is_last, end))
            }),
        )
    };
    view! {
        <span class="axis" hidden=move || own().is_none()>
            {select(label, options, chosen, choose)}
            {end("Least", false)}
            "to"
            {end("Greatest", true)}
        </span>
    }
    .into_any()
}

fn save_menu(open: OpenProblem, grid: Grid) -> AnyView {
    let item = move |label: &'static str,
                     name: &'static str,
                     form: SweepForm,
                     picture: Option<Picture>| {
        let save = move || {
            let Some(sweep) = grid.shown.get_untracked() else { return };
            let job = Job::ExportSweep {
                problem: open.subject.read_untracked().to_compact_json(),
                verdicts: sweep
                    .cells
                    .into_iter()
                    .map(|cell| (cell.verdict, cell.failing))
                    .collect(),
                ranges: sweep.ranges,
                form,
            };
            save_written(open.shell, name.into(), &job, picture);
        };
        button("", label, save)
            .attr("disabled", move || grid.is_outdated.get() || grid.workers.get() > 0)
    };
    view! {
        <Menu label="Save">
            {item("SVG", "sweep", SweepForm::Svg, Some(Picture::Svg))}
            {item("PNG", "sweep", SweepForm::Svg, Some(Picture::Png))}
            {item("CSV", "sweep.csv", SweepForm::Csv, None)}
            {item("LaTeX", "sweep.tex", SweepForm::Latex, None)}
        </Menu>
    }
    .into_any()
}

fn cell(
    open: OpenProblem,
    grid: Grid,
    at: usize,
    present: Memo<Option<usize>>,
    has_lines: Memo<bool>,
) -> AnyView {
    let own = Memo::new(move |_| {
        let (sweep, goes_on) = (grid.shown.read(), grid.workers.get() > 0);
        let cell: &Cell = sweep.as_ref()?.cells.get(at)?;
        let (word, icon) = match cell.verdict {
            _ if goes_on && cell.is_open() => ("checking", Some(Icon::Busy)),
            Ok(verdict) => (verdict.word(), Some(Icon::of_verdict(verdict))),
            Err(_) => (cell.word(), None),
        };
        Some((word, icon, cell.told(goes_on), cell.failing.filter(|_| has_lines.get())))
    });
    let told = move || own.get().map(|own| own.2);
    view! {
        <td
            data-verdict=move || own.read().as_ref().map(|own| own.0)
            data-tip=move || {
                told().filter(|_| own.read().as_ref().is_some_and(|own| own.0 != "checking"))
            }
            aria-label=told
            aria-selected=move || (present.get() == Some(at)).to_string()
            tabindex=move || if present.get().unwrap_or(0) == at { "0" } else { "-1" }
            on:click=move |_| go_to(open, grid, at)
        >
            {move || own.read().as_ref().and_then(|own| own.1).map(Icon::view)}
            <span>{move || own.read().as_ref().and_then(|own| own.3)}</span>
        </td>
    }
    .into_any()
}

fn go_to(open: OpenProblem, grid: Grid, at: usize) {
    let set = grid
        .shown
        .read_untracked()
        .as_ref()
        .and_then(|sweep| Some(sweep.cells.get(at)?.set.clone()));
    open.set(&set.unwrap_or_default());
}

/// The labels of an axis, of which the first has its name.
fn labels(range: Option<&(String, std::ops::RangeInclusive<i64>)>) -> Vec<String> {
    let Some((name, range)) = range else { return vec![String::new()] };
    range
        .clone()
        .map(
            |value| {
                if value == *range.start() {
                    format!("{name} = {value}")
                } else {
                    value.to_string()
                }
            },
        )
        .collect()
}

fn table(open: OpenProblem, grid: Grid, down: Vec<String>, across: Vec<String>) -> AnyView {
    let (node, height, width) = (NodeRef::<html::Table>::new(), down.len(), across.len());
    let present = Memo::new(move |_| {
        let (sweep, parameters) = (grid.shown.read(), open.parameters.read());
        sweep
            .as_ref()?
            .cells
            .iter()
            .position(|cell| cell.set.iter().all(|own| parameters.contains(own)))
    });
    let has_lines =
        Memo::new(move |_| grid.shown.read().as_ref().is_some_and(Sweep::has_several_causes));
    // The arrow keys choose as they move, as among radio buttons.
    let key = move |event: ev::KeyboardEvent| {
        let (row, column) = present.get_untracked().map_or((0, 0), |at| (at / width, at % width));
        let (row, column) = match event.key().as_str() {
            "ArrowUp" => (row.saturating_sub(1), column),
            "ArrowDown" => ((row + 1).min(height - 1), column),
            "ArrowLeft" => (row, column.saturating_sub(1)),
            "ArrowRight" => (row, (column + 1).min(width - 1)),
            "Enter" | " " => (row, column),
            _ => return None,
        };
        event.prevent_default();
        go_to(open, grid, row * width + column);
        let cell = node
            .get_untracked()?
            .query_selector_all("[data-verdict]")
            .ok()?
            .get((row * width + column) as u32)?;
        cell.unchecked_into::<web_sys::HtmlElement>().focus().ok()
    };
    let row = |(row, label): (usize, String)| {
        let cells =
            (0..width).map(|column| cell(open, grid, row * width + column, present, has_lines));
        let heading = if label.is_empty() {
            html::td().into_any()
        } else {
            view! { <th scope="row">{label}</th> }.into_any()
        };
        view! { <tr>{heading}{cells.collect_view()}</tr> }
    };
    view! {
        <table
            role="grid"
            aria-labelledby="sweep-title"
            data-testid="sweep"
            node_ref=node
            style=format!("--columns:{width}")
            on:keydown=move |event| _ = key(event)
        >
            <tr>
                <td></td>
                {across
                    .into_iter()
                    .map(|label| view! { <th scope="col">{label}</th> })
                    .collect_view()}
            </tr>
            {down.into_iter().enumerate().map(row).collect_view()}
        </table>
    }
    .into_any()
}

pub fn sweep(open: OpenProblem, grid: Grid) -> AnyView {
    let has_axes = move || !grid.ranges.read().is_empty();
    let axes = Memo::new(move |_| {
        let sweep = grid.shown.read();
        let mut ranges = sweep.as_ref().filter(|_| has_axes())?.ranges.iter().rev();
        Some((labels(ranges.next()), labels(ranges.next())))
    });
    let remarks = move || match (has_axes(), &*grid.shown.read()) {
        (false, _) => {
            "Give a number a name, as in “let K = 5”, to see for which values the claims hold."
                .into()
        }
        (_, None) => String::new(),
        _ if grid.is_outdated.get() && open.error.read().is_some() => OUTDATED.into(),
        (_, Some(sweep)) => sweep.caption(grid.workers.get() > 0),
    };
    view! {
        <section class="panel sweep" class:dimmed=grid.is_outdated aria-labelledby="sweep-title">
            <header>
                <h2 id="sweep-title">"Where it holds"</h2>
                {axis_controls(open, grid, Axis::Down, "Parameter of the rows")}
                <span class="quiet" hidden=move || grid.place(Axis::Down).is_none()>
                    "against"
                </span>
                {axis_controls(open, grid, Axis::Across, "Parameter of the columns")}
                <span class="push" hidden=move || !has_axes()>
                    {save_menu(open, grid)}
                </span>
            </header>
            <div class="scrolls" hidden=move || !has_axes()>
                {move || axes.get().map(|(across, down)| table(open, grid, down, across))}
            </div>
            <p class="quiet">{remarks}</p>
        </section>
    }
    .into_any()
}
