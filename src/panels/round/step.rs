//! One step of the round: its sentence, its equation and its numbers.

use crate::state::{Standing, app};
use crate::widgets::{axis_symbol, formula, parts};
use hsa_core::{Fate, Line, Playback, Step, StepKind, words};
use leptos::prelude::*;

fn title_and_equation(kind: StepKind) -> (&'static str, &'static str) {
    match kind {
        StepKind::Cut => ("Cut the gradients", "W_k=(W_{k,1}, …, W_{k,m})"),
        StepKind::Deal => ("Deal the keys", "Z_{u,v}=S_2^{(u,v)} B_2^{(u)} N"),
        StepKind::Encode => ("Users encode", "X_{u,v}=S_2^{(u,v)} F_2^{(u)} W+Z_{u,v}"),
        StepKind::UsersSend => ("Users send", "X_{u,v}→'relay' u"),
        StepKind::RelaysDecode => ("Relays decode", "Y_u=S_1^{(u)} F W+B_1^{(u)} N"),
        StepKind::RelaysSend => ("Relays send", "Y_u→'server'"),
        StepKind::ServerDecodes => ("The server decodes", "Σ=A W+0·N=W_1+…+W_K"),
        StepKind::Collude => {
            ("Coalitions try their luck", "'leak'=I('messages'; W | 'what it may know')")
        }
    }
}

#[component]
pub fn StepView() -> impl IntoView {
    let app = app();
    let round = Memo::new(move |_| app.analysis.round.get());
    let step = Memo::new(move |_| round.get()?.ok()?.steps.get(app.player.step.get()).cloned());
    let is_awaited = Memo::new(move |_| {
        let is_coming = matches!(*app.analysis.standing.read(), Standing::Checking)
            || app.analysis.scheme.read().is_some();
        is_coming && round.read().is_none()
    });
    // The last numbers stay, unseen, since most of them come back unchanged.
    let kept = Memo::new(move |last: Option<&Option<Step>>| {
        step.get().or_else(|| last.filter(|_| is_awaited.get()).cloned().flatten())
    });
    let heading = move || {
        let Some(step) = step.get() else {
            let text = match round.get() {
                Some(Err(cause)) => {
                    format!("The round cannot be played. {}.", words::capital(&cause))
                }
                _ if is_awaited.get() => "Preparing the round…".into(),
                _ => "There is no round until the design can be built.".into(),
            };
            let class = if matches!(round.get(), Some(Err(_))) { "problem" } else { "absent" };
            return view! { <p class=class>{text}</p> }.into_any();
        };
        let count =
            format!("Step {} of {}", step.kind as usize + 1, crate::state::Player::LAST + 1);
        view! {
            <h3>
                <span class="quiet">{count}</span>
                " "
                {title_and_equation(step.kind).0}
            </h3>
            <p>{step.sentence}</p>
        }
        .into_any()
    };
    let result = move || {
        round
            .get()?
            .ok()
            .filter(|_| app.player.step.get() >= StepKind::ServerDecodes as usize)
            .map(|round| result(&round))
    };
    view! {
        <div
            class="step"
            class:unmasked=move || {
                round.get().and_then(Result::ok).is_some_and(|round| !round.masked)
            }
            data-testid="step"
        >
            <div role="status">{heading}</div>
            <div class="shown" class:outdated=is_awaited>
                {move || kept.get().map(numbers)}
            </div>
            {result}
            <super::gradients::OverflowFixes />
        </div>
    }
}

fn numbers(step: Step) -> impl IntoView {
    let lines = match step.kind {
        StepKind::Cut | StepKind::Deal => {
            view! { <ul class="values">{step.lines.into_iter().map(value).collect_view()}</ul> }
                .into_any()
        }
        _ if step.lines.is_empty() => ().into_any(),
        _ => view! {
            <table class="messages">
                <thead>
                    <tr>
                        <td></td>
                        <th class="data">"data"</th>
                        <td></td>
                        <th class="key">"mask"</th>
                        <td></td>
                        <th>"message"</th>
                        <td>{formula("'mod' q")}</td>
                    </tr>
                </thead>
                <tbody>{step.lines.into_iter().map(message).collect_view()}</tbody>
            </table>
        }
        .into_any(),
    };
    let class = if step.kind == StepKind::Collude { "" } else { "quiet" };
    view! {
        <p class="equation">{formula(title_and_equation(step.kind).1)}</p>
        <div class="numbers" tabindex="0" role="group" aria-label="The numbers of this step">
            {lines}
            {step
                .remarks
                .into_iter()
                .map(|remark| view! { <p class=class>{remark}</p> })
                .collect_view()}
        </div>
    }
}

fn value(line: Line) -> impl IntoView {
    view! {
        <li data-is=parts::axis(line.name) data-of=parts::axis(line.name)>
            {axis_symbol(line.name)}
            " = "
            {line.value}
        </li>
    }
}

fn message(line: Line) -> impl IntoView {
    let fate = match line.fate {
        Fate::Late => "late",
        Fate::Lie | Fate::Caught => "garbage",
        _ => "",
    };
    let (signs, (data, mask)) = (line.parts.is_some(), line.parts.unwrap_or_default());
    view! {
        <tr class=fate data-is=parts::axis(line.name) data-of=parts::axis(line.name)>
            <th scope="row">{axis_symbol(line.name)}</th>
            <td class="data">{data}</td>
            <td>{signs.then_some("+")}</td>
            <td class="key">{mask}</td>
            <td>{signs.then_some("=")}</td>
            <td>{line.value}</td>
            <td class="fate">{fate}</td>
        </tr>
        {line
            .formula
            .map(|formula| {
                view! {
                    <tr class="how">
                        <td></td>
                        <td colspan="6">"from "{formula}</td>
                    </tr>
                }
            })}
    }
}

fn result(round: &Playback) -> impl IntoView + use<> {
    let (class, comment) = match (&round.sum, round.trusted) {
        (Some(_), true) => ("result right", "It equals the true sum.".into()),
        (Some(_), false) => {
            ("result wrong", format!("It cannot be trusted. The true sum is {}.", round.true_sum))
        }
        (None, _) => (
            "result wrong",
            format!(
                "The server has no sum{}. The true sum is {}.",
                if round.has_too_many_liars {
                    ": with more liars than the budget, the messages cannot be trusted"
                } else {
                    ""
                },
                round.true_sum
            ),
        ),
    };
    view! {
        <p class=class data-testid="round-result">
            {round
                .sum
                .clone()
                .map(|sum| {
                    view! {
                        "Sum "
                        <b data-testid="round-sum">{sum}</b>
                        ". "
                    }
                })}
            <span>{comment}</span>
        </p>
    }
}
