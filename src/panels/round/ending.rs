//! How the round ends, in view at every step.

use crate::state::app;
use crate::widgets::{Icon, prose};
use hsa_core::{Verdict, explain::StepKind};
use leptos::prelude::*;

#[component]
pub fn Ending() -> impl IntoView {
    let app = app();
    let round = move || app.findings.round.get()?.ok().filter(|round| round.replay.has_answers);
    let ending = Memo::new(move |_| {
        let round = round()?;
        let fails = app.findings.verdict() == Some(Verdict::Fails);
        Some(match (round.ends_well, fails) {
            (true, false) => ("right", Icon::Pass, round.ending.clone()),
            (true, true) => (
                "lucky",
                Icon::Unknown,
                round.ending.clone() + " But the design fails in another round.",
            ),
            (false, _) => ("wrong", Icon::Fail, round.ending.clone()),
        })
    });
    let sum = move || {
        let round = round().filter(|_| app.player.step.get() >= Some(StepKind::ServerDecodes))?;
        let comment = if round.replay.trusted {
            "which is the true one.".into()
        } else {
            format!("The true sum is {}.", round.true_sum)
        };
        let end = if round.replay.trusted { ", " } else { ". " };
        let sum = round.sum.clone().map(|sum| {
            view! {
                "Sum "
                <b data-testid="round-sum">{sum}</b>
                {end}
            }
        });
        Some(view! { <span class="sum">" "{sum}{comment}</span> })
    };
    view! {
        <p
            class=move || {
                format!("result {}", ending.read().as_ref().map_or("outdated", |ending| ending.0))
            }
            data-testid="round-result"
        >
            {move || {
                ending
                    .get()
                    .map(|(_, icon, text)| {
                        view! {
                            <span>
                                {icon.view()}" "<span class="quiet">"This round: "</span>
                                {prose(&text)}
                            </span>
                        }
                    })
            }}
            {sum}
        </p>
    }
}
