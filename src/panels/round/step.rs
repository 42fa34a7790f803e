//! One step of the round: its sentence, and its worksheet or its values.

use super::values::values;
use crate::browser::width_in_ems;
use crate::panels::files::{Picture, save_worksheet};
use crate::state::{App, Moment, Player, Standing, app};
use crate::widgets::{Menu, button, prose, signal_switch, worksheet_view};
use hsa_core::{Field, StepKind, Subject, Worksheet, words};
use leptos::{ev, html, prelude::*};

/// The most worksheets that the menu lists. Selecting a party reaches the others.
const MOST_OPTIONS: usize = 200;
/// The most columns of a worksheet that is unfolded.
const MOST_COLUMNS: usize = 400;

fn title(kind: StepKind) -> &'static str {
    match kind {
        StepKind::Cut => "Cut the gradients",
        StepKind::Deal => "Deal the keys",
        StepKind::Encode => "Users encode",
        StepKind::UsersSend => "Users send",
        StepKind::RelaysDecode => "Relays decode",
        StepKind::RelaysSend => "Relays send",
        StepKind::ServerDecodes => "The server decodes",
        StepKind::Collude => "Coalitions try their luck",
    }
}

/// About how wide a worksheet is drawn, in ems.
fn width_of(sheet: &Worksheet) -> f64 {
    let terms = || sheet.terms.iter().chain(&sheet.total);
    let label = terms().map(|term| term.label().chars().count()).max().unwrap_or(0);
    let column = |at: usize| {
        let longest = terms()
            .filter_map(|term| term.values.get(at))
            .map(|value| value.show().chars().count());
        (0.45 * longest.max().unwrap_or(0) as f64 + 0.5).max(2.1)
    };
    0.45 * label as f64 + 0.8 + (0..sheet.columns.len()).map(column).sum::<f64>()
}

/// The worksheet with as many columns as fit, and at least four.
fn fitted(moment: &Moment, subject: Subject, ems: f64) -> Worksheet {
    let mut sheet = moment.round.worksheet(&moment.scheme, subject, ((ems / 2.1) as usize).max(4));
    while sheet.columns.len() > 4 && width_of(&sheet) > ems {
        let fewer = (sheet.columns.len() as f64 * ems / width_of(&sheet)) as usize;
        sheet = moment.round.worksheet(&moment.scheme, subject, fewer.max(4));
    }
    sheet
}

#[component]
pub fn StepView() -> impl IntoView {
    let (app, node) = (app(), NodeRef::<html::Div>::new());
    let moment = Memo::new(move |_| Moment::now(app));
    let is_awaited = Memo::new(move |_| {
        let is_coming = matches!(*app.analysis.standing.read(), Standing::Checking)
            || app.analysis.scheme.read().is_some();
        is_coming && app.analysis.round.read().is_none()
    });
    // While a worker plays the round, the last worksheet stays hidden in place, so nothing moves.
    let kept = Memo::new(move |last: Option<&Option<Moment>>| {
        moment.get().or_else(|| last.filter(|_| is_awaited.get()).cloned().flatten())
    });
    let (ems, shows_values, is_unfolded) =
        (RwSignal::new(44.0), RwSignal::new(false), RwSignal::new(false));
    let measure = move || {
        if let Some(width) = node
            .get_untracked()
            .and_then(|node| width_in_ems(&node))
            .filter(|&width| width != ems.get_untracked())
        {
            ems.set(width);
        }
    };
    window_event_listener(ev::resize, move |_| measure());
    Effect::new(move || {
        app.view.track();
        app.shows_all.track();
        app.with_outline(|_| request_animation_frame(measure));
    });
    Effect::new(move || {
        app.selection.track();
        app.player.subject.set(None);
    });
    let sheet = Memo::new(move |_| {
        let moment = kept.get()?;
        Some(match is_unfolded.get() {
            true => moment.round.worksheet(&moment.scheme, moment.subject?, MOST_COLUMNS),
            false => fitted(&moment, moment.subject?, ems.get()),
        })
    });
    let heading = Memo::new(move |_| match (moment.get(), app.analysis.round.get()) {
        (Some(moment), _) => Ok((moment.step().kind, moment.step().sentence.clone())),
        (_, Some(Err(cause))) => {
            Err(("problem", format!("The round cannot be played. {}.", words::capital(&cause))))
        }
        _ if is_awaited.get() => Err(("absent", "Preparing the round…".into())),
        _ => Err(("absent", "There is no round until the design can be built.".into())),
    });
    let heading = move || match heading.get() {
        Ok((kind, sentence)) => view! {
            <h3>
                <span class="quiet">
                    {format!("Step {} of {}", kind as usize + 1, Player::LAST + 1)}
                </span>
                " "
                {title(kind)}
            </h3>
            <p>{prose(&sentence)}</p>
        }
        .into_any(),
        Err((class, text)) => view! { <p class=class>{text}</p> }.into_any(),
    };
    let save = move |label: &'static str, picture: Option<Picture>| {
        button("", label, move || {
            if let Some(sheet) = sheet.get_untracked() {
                save_worksheet(app, sheet, picture);
            }
        })
    };
    let figure = move || match shows_values.get() {
        false => sheet.get().map(|sheet| figure(app, &sheet, is_unfolded)),
        true => kept.get().map(|moment| values(moment.step(), moment.scheme.field())),
    };
    view! {
        <div class="step" node_ref=node data-testid="step">
            <div role="status">{heading}</div>
            <div class="shown" class:outdated=is_awaited hidden=move || kept.read().is_none()>
                <div class="actions">
                    <b hidden=move || {
                        shows_values.get()
                    }>{move || sheet.read().as_ref().map(|sheet| prose(&sheet.title))}</b>
                    <Show when=move || !shows_values.get()>
                        <SubjectMenu moment=kept />
                    </Show>
                    <span class="push actions">
                        <Show when=move || !shows_values.get()>
                            <Menu label="Save">
                                {save("Worksheet as LaTeX", None)}
                                {save("Worksheet as SVG", Some(Picture::Svg))}
                                {save("Worksheet as PNG", Some(Picture::Png))}
                            </Menu>
                        </Show>
                        {signal_switch(
                            "Show the round in",
                            &[(false, "Symbols"), (true, "Values")],
                            shows_values,
                        )}
                    </span>
                </div>
                {figure}
            </div>
            <super::gradients::OverflowFixes />
        </div>
    }
}

fn figure(app: App, sheet: &Worksheet, is_unfolded: RwSignal<bool>) -> AnyView {
    let fold = match (is_unfolded.get(), sheet.folded) {
        (true, _) => Some(button("small", "Fold to fit", move || is_unfolded.set(false))),
        (false, 0) => None,
        (false, _) => Some(button("small", "Unfold", move || is_unfolded.set(true))),
    };
    let is_uniform = app.with_outline(|design| {
        !design.small_numbers
            && !design.is_written()
            && design.matrices.is_empty()
            && design.field.is_none_or(|order| order == u64::from(Field::MAX_ORDER))
    });
    let simplify = (sheet.modulus.is_some() && is_uniform).then(|| {
        button("small", "Use small numbers", move || app.edit(|design| design.small_numbers = true))
    });
    view! {
        {worksheet_view(sheet, if sheet.total.is_some() { "worksheet" } else { "rows" })}
        <p class="quiet">{prose(&sheet.footnote())}" "{fold}" "{simplify}</p>
    }
    .into_any()
}

#[component]
fn SubjectMenu(moment: Memo<Option<Moment>>) -> impl IntoView {
    let player = app().player;
    let options = Memo::new(move |_| {
        let Some(Moment { scheme, round, subjects, subject, .. }) = moment.get() else {
            return Vec::new();
        };
        let listed = subjects
            .into_iter()
            .enumerate()
            .filter(|&(index, other)| index < MOST_OPTIONS || Some(other) == subject);
        listed
            .map(|(_, other)| (other, round.subject_label(&scheme, other), Some(other) == subject))
            .collect()
    });
    let choose = move |event: ev::Event| {
        let index: Option<usize> = event_target_value(&event).parse().ok();
        player
            .subject
            .set(index.and_then(|index| options.read().get(index).map(|option| option.0)));
    };
    let option = |(index, (_, label, is_chosen)): (usize, (Subject, String, bool))| {
        view! {
            <option value=index prop:selected=is_chosen>
                {label}
            </option>
        }
    };
    view! {
        <select aria-label="Worksheet" hidden=move || options.read().len() <= 1 on:change=choose>
            {move || options.get().into_iter().enumerate().map(option).collect_view()}
        </select>
    }
}
