//! The present step: its sentence and its figure, and under them what holds for the whole round.

use super::{ending::Ending, gradients::OverflowFixes, opening::Opening, sheet::StepFigure};
use crate::panels::why::{Reason, ReasonFigure};
use crate::panels::{checks::BestFix, inspector::PartyCard};
use crate::state::{Moment, Standing, app};
use crate::widgets::{When, prose};
use hsa_core::words::{Joined, Part, say};
use hsa_core::{explain::StepKind, words};
use leptos::prelude::*;

/// The most notes that are shown before the reader asks for the others.
const MOST_NOTES: usize = 2;

fn title(moment: &Moment) -> String {
    let design = moment.scheme.design();
    match moment.step().kind {
        StepKind::Cut => "The gradients are split".into(),
        StepKind::Deal => "The keys are dealt".into(),
        StepKind::Encode => format!("The {}s encode", design.user_noun()),
        StepKind::UsersSend => format!("The {}s send", design.user_noun()),
        StepKind::RelaysDecode => "The relays decode".into(),
        StepKind::RelaysSend if moment.round.replay.is_flat => "The workers send".into(),
        StepKind::RelaysSend => "The relays forward".into(),
        StepKind::ServerDecodes => "The server decodes".into(),
        StepKind::Collude => "The attack".into(),
    }
}

#[component]
pub fn StepView() -> impl IntoView {
    let (app, reason) = (app(), expect_context::<Reason>());
    let moment = Memo::new(move |_| Moment::now(app));
    let is_awaited = Memo::new(move |_| {
        let is_coming = matches!(*app.findings.standing.read(), Standing::Checking)
            || app.findings.scheme.read().is_some();
        is_coming && app.findings.round.read().is_none()
    });
    let is_opening = move || app.player.step.get().is_none() && !reason.is_shown();
    let heading = Memo::new(move |_| match (moment.get(), app.findings.round.get()) {
        _ if reason.is_shown() => Err(("", String::new())),
        (Some(moment), _) => {
            let number = format!("Step {} of {}: ", moment.step + 1, app.player.steps.read().len());
            Ok((number, title(&moment), moment.step().sentence.clone()))
        }
        (_, Some(Err(cause))) => {
            Err(("problem", format!("The round cannot be played. {}.", words::capital(&cause))))
        }
        (_, None) if app.findings.lacks_scheme() => {
            Err(("absent", "There is no round until the design can be built.".into()))
        }
        _ if is_opening() || !is_awaited.get() => Err(("", String::new())),
        _ => Err(("absent", "Preparing the round…".into())),
    });
    let heading = move || match heading.get() {
        Ok((number, title, sentence)) => view! {
            <h2>
                <span class="unseen">{number}</span>
                {title}
            </h2>
            <p>{prose(&sentence)}</p>
        }
        .into_any(),
        Err((class, text)) => view! { <p class=class>{text}</p> }.into_any(),
    };
    let has_card = move || app.selection.get().is_some_and(|selection| selection.is_party());
    view! {
        <section class="step" class:at-opening=is_opening aria-label="Round" data-testid="step">
            <div class="words scrolls" tabindex="0" role="group" aria-label="What happens">
                <PartyCard />
                <div role="status" class:unseen=has_card>
                    {heading}
                </div>
                <OverflowFixes />
                <When is=move || is_opening() && !has_card()>
                    <Opening />
                </When>
            </div>
            <StepFigure moment is_awaited />
            <When is=move || reason.is_shown()>
                <ReasonFigure />
            </When>
            <footer class="scrolls" tabindex="0" role="group" aria-label="Notes">
                <Notes />
                <BestFix />
                <Ending />
            </footer>
        </section>
    }
}

/// What to know about the design.
#[component]
fn Notes() -> impl IntoView {
    let findings = app().findings;
    let notes = Memo::new(move |_| {
        // The assumptions of a written scheme stand under its editor.
        let mut notes = findings.standing.read().report()?.notes.clone();
        let assumptions = findings.scheme.get().map(|scheme| scheme.assumptions());
        notes.retain(|note| !assumptions.iter().flatten().any(|assumption| assumption == note));
        let others =
            notes.split_off(if notes.len() > MOST_NOTES + 1 { MOST_NOTES } else { notes.len() });
        notes.extend((!others.is_empty()).then(|| {
            say!("And {}.", Part::List(words::count(others.len(), "note"), others.joined(" ")))
        }));
        Some(notes.joined(" ")).filter(|notes| !notes.is_empty())
    });
    move || notes.get().map(|notes| view! { <p class="quiet">{prose(&notes)}</p> })
}
