//! The figure of a step: its worksheet or its values, and for an audience its matrix.

use super::values::values;
use crate::browser::follow_width;
use crate::panels::files::{Picture, save_worksheet};
use crate::panels::matrices::OneMatrix;
use crate::state::{App, Moment, View, app};
use crate::widgets::{
    Icon, Menu, When, button, digits_switch, is_long, prose, select, switch, worksheet_view,
};
use hsa_core::{
    algebra::Field,
    explain::{StepKind, Subject},
    narrate::Worksheet,
    words::Sentence,
};
use leptos::{html, prelude::*};
use std::ops::Range;

/// The most worksheets that the menu lists. Selecting a party reaches the others.
const MOST_OPTIONS: usize = 200;
/// The most columns of a worksheet that is unfolded.
const MOST_COLUMNS: usize = 400;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Symbols,
    Values,
    Matrix,
}

const FORMS: &[(Form, &str)] =
    &[(Form::Symbols, "Symbols"), (Form::Values, "Values"), (Form::Matrix, "Matrix")];

/// About how wide a worksheet is drawn, in ems.
fn width_of(sheet: &Worksheet, shows_digits: bool) -> f64 {
    let letters = |text: &str| {
        let word =
            |word: &str| if is_long(word) && !shows_digits { 2 } else { word.chars().count() + 1 };
        text.split(' ').map(word).sum::<usize>() as f64 - 1.0
    };
    let label = sheet.lines().map(|term| letters(&term.label().plain())).fold(0.0, f64::max);
    let column = |at: usize| {
        let values = sheet.lines().filter_map(|term| term.values.get(at));
        let longest = values.map(|value| letters(&value.show())).fold(0.0, f64::max);
        let heading = if sheet.columns.len() + sheet.folded > 18 { 1.95 } else { 1.77 };
        (0.43 * longest + 0.38).max(heading)
    };
    // A caption may be wider than its columns.
    let half = |(columns, caption): (Range<usize>, &Sentence)| {
        columns.map(column).sum::<f64>().max(if caption.is_empty() { 0.0 } else { 6.6 })
    };
    (0.4 * label + 0.5).max(2.2) + sheet.placed_captions().map(half).sum::<f64>()
}

/// The worksheet with as many columns as fit, and at least four.
fn fitted(moment: &Moment, subject: Subject, ems: f64, shows_digits: bool) -> Worksheet {
    let mut sheet = moment.round.worksheet(&moment.scheme, subject, ((ems / 1.77) as usize).max(4));
    while sheet.columns.len() > 4 && width_of(&sheet, shows_digits) > ems {
        let fewer = (sheet.columns.len() as f64 * ems / width_of(&sheet, shows_digits)) as usize;
        sheet = moment.round.worksheet(&moment.scheme, subject, fewer.max(4));
    }
    sheet
}

#[component]
pub fn StepFigure(moment: Memo<Option<Moment>>, is_awaited: Memo<bool>) -> impl IntoView {
    let (app, node) = (app(), NodeRef::<html::Div>::new());
    // While a worker plays the round, the last worksheet stays hidden in place, so nothing moves.
    let kept = Memo::new(move |last: Option<&Option<Moment>>| {
        moment.get().or_else(|| last.filter(|_| is_awaited.get()).cloned().flatten())
    });
    let (ems, wanted, is_unfolded) =
        (follow_width(node, 38.0), RwSignal::new(Form::Symbols), RwSignal::new(false));
    // The whole page has all the matrices under the stage.
    let forms =
        Memo::new(move |_| if app.view.get() == View::Present { FORMS } else { &FORMS[..2] });
    let form = Memo::new(move |_| {
        Some(wanted.get())
            .filter(|&form| forms.get().iter().any(|own| own.0 == form))
            .unwrap_or(Form::Symbols)
    });
    Effect::new(move || {
        app.selection.track();
        app.player.subject.set(None);
    });
    let sheet = Memo::new(move |_| {
        let moment = kept.get()?;
        Some(match is_unfolded.get() {
            true => moment.round.worksheet(&moment.scheme, moment.subject?, MOST_COLUMNS),
            false => fitted(&moment, moment.subject?, ems.get(), app.shows_digits.get()),
        })
    });
    let save = move |label: &'static str, picture: Option<Picture>| {
        button("", label, move || {
            if let Some(sheet) = sheet.get_untracked() {
                save_worksheet(app, sheet, picture);
            }
        })
    };
    // Only a step that begins moves, as in the flow. Any other change shows its result at once.
    let last_run = StoredValue::new(app.player.run.get_untracked());
    let figure = move || {
        let run = app.player.run.get();
        let begins = std::mem::replace(&mut *last_run.write_value(), run) != run;
        let motion = app.player.step.get_untracked().filter(|_| begins);
        match form.get() {
            Form::Symbols => sheet.get().map(|sheet| {
                // A new element starts its motion afresh.
                view! {
                    <For
                        each=move || [run]
                        key=|&run| run
                        children=move |_| untrack(|| figure(app, &sheet, is_unfolded, motion))
                    />
                }
                .into_any()
            }),
            Form::Values => kept.get().map(|moment| values(moment.step(), moment.scheme.field())),
            Form::Matrix => Some(view! { <OneMatrix /> }.into_any()),
        }
    };
    let is_sheet = move || form.get() == Form::Symbols;
    view! {
        <div class="work" node_ref=node>
            <div class="shown" class:outdated=is_awaited hidden=move || kept.read().is_none()>
                <div class="bar">
                    <span class="chooser" hidden=move || !is_sheet()>
                        <b>{move || sheet.read().as_ref().map(|sheet| prose(&sheet.title))}</b>
                        <SubjectMenu moment=kept />
                    </span>
                    {move || switch(
                        "Show the round in",
                        forms.get(),
                        move || Some(form.get()),
                        move |form| wanted.set(form),
                    )}
                    <When is=is_sheet>
                        <Menu label="Save">
                            {save("Worksheet as LaTeX", None)}
                            {save("Worksheet as SVG", Some(Picture::Svg))}
                            {save("Worksheet as PNG", Some(Picture::Png))}
                        </Menu>
                    </When>
                </div>
                {figure}
            </div>
        </div>
    }
}

/// When the rows arrive, and when the total is added, as shares of a step. They follow the strips.
fn timing(step: StepKind) -> String {
    let [rows, total] = match step {
        StepKind::Cut | StepKind::Deal | StepKind::UsersSend | StepKind::RelaysSend => {
            [(0.1, 0.9); 2]
        }
        StepKind::Encode | StepKind::RelaysDecode | StepKind::ServerDecodes => {
            [(0.0, 0.25), (0.3, 0.78)]
        }
        StepKind::Collude => [(0.0, 0.45), (0.5, 0.92)],
    };
    format!(
        "--rows-start:{};--rows-end:{};--total-start:{};--total-end:{}",
        rows.0, rows.1, total.0, total.1
    )
}

/// With `motion`, it is worked out during that step.
fn figure(
    app: App,
    sheet: &Worksheet,
    is_unfolded: RwSignal<bool>,
    motion: Option<StepKind>,
) -> AnyView {
    let is_open = is_unfolded.get();
    let label = if is_open { "Fold to fit" } else { "Unfold" };
    let fold = (is_open || sheet.folded > 0)
        .then(|| button("small link", label, move || is_unfolded.set(!is_open)));
    let mut values = sheet.terms.iter().flat_map(|term| &term.values);
    let digits =
        values.any(|value| is_long(&value.show())).then(|| digits_switch(app.shows_digits));
    let is_uniform = app.with_outline(|design| {
        !design.small_numbers
            && !design.is_written()
            && design.matrices.is_empty()
            && design.field.is_none_or(|order| order == u64::from(Field::MAX_ORDER))
    });
    let simplify = (sheet.modulus.is_some() && is_uniform).then(|| {
        button("small link", "Use small numbers", move || {
            app.edit(|design| design.small_numbers = true)
        })
    });
    view! {
        <div
            class=if motion.is_some() { "column-sum moving" } else { "column-sum" }
            style=motion.map(timing)
        >
            {worksheet_view(sheet, if sheet.total.is_some() { "worksheet" } else { "rows" })}
        </div>
        <p class="quiet footnotes">
            <span>{prose(&sheet.footnote())}" "{fold}</span>
            <span>{digits}</span>
            {simplify}
        </p>
    }
    .into_any()
}

/// The menu of the step's worksheets, which lies unseen over the title.
#[component]
fn SubjectMenu(moment: Memo<Option<Moment>>) -> impl IntoView {
    let player = app().player;
    let options = move || {
        let Some(Moment { scheme, round, subjects, subject, .. }) = moment.get() else {
            return Vec::new();
        };
        let listed = subjects
            .into_iter()
            .enumerate()
            .filter(|&(index, other)| index < MOST_OPTIONS || Some(other) == subject);
        listed.map(|(_, other)| (other, round.subject_label(&scheme, other).to_string())).collect()
    };
    let (chosen, choose) =
        (move || moment.read().as_ref()?.subject, move |subject| player.subject.set(Some(subject)));
    view! {
        <When is=move || {
            moment.read().as_ref().is_some_and(|moment| moment.subjects.len() > 1)
        }>{Icon::Down.view()} {select("Worksheet", options, chosen, choose)}</When>
    }
}
