//! Entropies and informations of the scheme, answered as they are typed.

mod line;
mod sheet;

use crate::browser::{find, focus_soon};
use crate::state::{App, app, follow_replies};
use crate::widgets::{Icon, IconButton, When, button};
use hsa_core::{design::Sizes, narrate::Reply, words};
use leptos::prelude::*;
use web_sys::HtmlTextAreaElement;

/// Each kind of name, and what it stands for.
const NAMES: [(&str, &str); 9] = [
    ("W3", "a gradient"),
    ("X(1,2), Y1", "messages"),
    ("Z(1,2)", "a user's keys"),
    ("X(1,*)", "a whole cluster's"),
    ("W, X, Y, Z, N", "all of them"),
    ("W(3,2), Y1[2], N2", "one row"),
    ("user(1,2)", "its data and keys"),
    ("Sum", "the sum"),
    ("for u in relays, C in coalitions", "every case"),
];

/// Puts the caret at the end of a line. That is at once if the line is there, so that the next key
/// lands in it, and otherwise in the next frame.
fn focus_line(index: usize) {
    let focus = move || {
        let area: HtmlTextAreaElement =
            find(&format!(".questions li:nth-child({}) textarea", index + 1))?;
        area.focus().and_then(|()| area.set_selection_range(u32::MAX, u32::MAX)).ok()
    };
    if focus().is_none() {
        request_animation_frame(move || _ = focus());
    }
}

/// "18 claims, 2 false", since a long list does not show them all.
fn tally(replies: &[Reply]) -> Option<String> {
    let claims = || replies.iter().filter_map(|reply| reply.badge.as_ref()?.holds());
    let (all, wrong) = (claims().count(), claims().filter(|holds| !holds).count());
    // A refused line may be a claim too.
    let outcome = match (wrong, replies.iter().filter(|reply| reply.fault.is_some()).count()) {
        (0, 0) if replies.iter().any(|reply| reply.is_unfinished) => {
            "true; time ran out for more".into()
        }
        (0, 0) => "all true".into(),
        (_, 0) => format!("{wrong} false"),
        (_, refused) => format!("{wrong} false; {} refused", words::count(refused, "line")),
    };
    (all > 1).then(|| format!("{all} claims, {outcome}"))
}

/// Opens the list, at its empty last line.
pub fn open(app: App) {
    app.asks.set(true);
    focus_line(app.design().questions.len());
}

/// A check's own definition, with a button that adds it to the list.
pub fn offer(app: App, question: String) -> AnyView {
    let text = question.clone();
    let ask = move || {
        let known = app.design().questions.iter().position(|line| *line == question);
        focus_line(known.unwrap_or(app.design().questions.len()));
        if known.is_none() {
            app.edit(|design| design.questions.push(question.clone()));
        }
    };
    view! {
        <p class="definition">
            "By definition: "<code>{text}</code>" "{button("small", "Ask it", ask)}
        </p>
    }
    .into_any()
}

#[component]
pub fn Questions() -> impl IntoView {
    let app = app();
    let count = Memo::new(move |_| app.with_outline(|design| design.questions.len()));
    view! { <When is=move || { app.asks.get() || count.get() > 0 }>{panel(app, count)}</When> }
}

fn panel(app: App, count: Memo<usize>) -> AnyView {
    let (replies, chosen) = (follow_replies(app), RwSignal::new(None::<usize>));
    // Another design closes the worksheet.
    Effect::new(move || {
        if !app.asks.get() {
            chosen.set(None);
        }
    });
    let is_unanswerable = Memo::new(move |_| app.findings.lacks_scheme());
    // While the replies are awaited, the worksheet keeps its room.
    let shown = Memo::new(move |_| {
        let line = chosen.get().filter(|&line| {
            line < count.get() && app.findings.has_answers.get() && !is_unanswerable.get()
        })?;
        replies.read().get(line).is_none_or(|reply| reply.badge.is_some()).then_some(line)
    });
    let status = move || match app.with_sizes(Sizes::pieces) {
        _ if !app.findings.has_answers.get() => String::new(),
        _ if is_unanswerable.get() => "There is no scheme to answer them.".into(),
        _ if replies.read().len() < count.get() => "Working out the answers…".into(),
        Some(pieces) if pieces != "1" => {
            format!("Answers are in gradients, of {pieces} pieces each.")
        }
        _ => "Answers are in gradients.".into(),
    };
    let close = move || {
        app.asks.set(false);
        focus_soon(".checks header button".into());
    };
    let names = NAMES.map(|(name, meaning)| {
        view! {
            <span>
                <code>{name}</code>
                " "
                {meaning}
            </span>
        }
    });
    view! {
        <section class="panel questions" aria-labelledby="questions-title" data-testid="questions">
            <header>
                <h2 id="questions-title">"Questions"</h2>
                <span class="quiet">
                    "Ask "<code>"H(A | C)"</code>" or "<code>"I(A; B | C)"</code>", or claim "
                    <code>"… = 0"</code>". "{status}
                </span>
                <strong class="reply push" data-testid="claims">
                    {move || tally(&replies.read())}
                </strong>
                <span hidden=move || { count.get() > 0 }>
                    <IconButton icon=Icon::Fail label="Close the questions" action=close />
                </span>
            </header>
            <ol class="scrolls">
                <For
                    each=move || 0..count.get() + usize::from(!app.hides_answers.get())
                    key=|&index| index
                    let:index
                >
                    {line::line(app, index, replies, chosen)}
                </For>
            </ol>
            {move || shown.get().map(|line| sheet::sheet(app, line, replies))}
            <p class="names quiet">{names}</p>
        </section>
    }
    .into_any()
}
