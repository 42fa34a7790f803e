//! The equations as they were understood, with their brackets multiplied out.

use crate::state::app;
use crate::widgets::{axis_symbol, parts};
use hsa_core::{construct::RowEquation, design::Entry, linear::Axis};
use leptos::prelude::*;

const MOST_EQUATIONS: usize = 60;
const MOST_TERMS: usize = 40;

fn term((index, (weight, axis)): (usize, (Entry, Axis))) -> impl IntoView {
    let (sign, size) = weight.as_coefficient(index == 0);
    let sign = match sign.trim() {
        "" => "",
        "+" => "+ ",
        _ => "− ",
    };
    let size = size.map(|size| format!("{size} ")).unwrap_or_default();
    view! {
        " "
        <span class="term">{format!("{sign}{size}")}{axis_symbol(axis)}</span>
    }
}

fn equation((line, RowEquation { head, terms }): (usize, RowEquation)) -> impl IntoView {
    let end = match terms.len() {
        0 => " 0",
        1..=MOST_TERMS => "",
        _ => " …",
    };
    view! {
        <li data-is=parts::axis(head) data-of=parts::axis(head)>
            <span class="quiet">{line}</span>
            <span>
                {axis_symbol(head)} " ="
                {terms.into_iter().take(MOST_TERMS).enumerate().map(term).collect_view()} {end}
            </span>
        </li>
    }
}

#[component]
pub fn Typeset() -> impl IntoView {
    let app = app();
    let understood = Memo::new(move |_| {
        let scheme = app.findings.scheme.get()?;
        let equations = RowEquation::as_written(&scheme);
        let all = equations.len();
        Some((equations.take(MOST_EQUATIONS).collect::<Vec<_>>(), all))
    });
    move || {
        understood.get().map(|(equations, all)| {
            let hidden = all - equations.len();
            view! {
                <div
                    class="typeset scrolls"
                    role="group"
                    tabindex="0"
                    aria-label="The equations as they were understood"
                    data-testid="typeset"
                >
                    <ul>{equations.into_iter().map(equation).collect_view()}</ul>
                    {(hidden > 0)
                        .then(|| view! { <p class="quiet">{format!("And {hidden} more.")}</p> })}
                </div>
            }
        })
    }
}
