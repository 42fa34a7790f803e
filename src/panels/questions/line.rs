//! One line of the questions: its box, and its reply.

use super::focus_line;
use crate::browser::{font_size, write_box};
use crate::panels::case::RANKS;
use crate::state::App;
use crate::widgets::{Icon, IconButton, badge, button, parts, tinted};
use hsa_core::{Design, narrate::Reply, notation::Dialect, notation::highlight};
use itertools::Itertools;
use leptos::{ev, html, prelude::*};
use web_sys::HtmlTextAreaElement;

/// Puts lines in the place of one. The line after the last is for a new question.
fn replace_line(design: &mut Design, index: usize, lines: Vec<String>) {
    let count = design.questions.len();
    design.questions.splice(index.min(count)..count.min(index + 1), lines);
}

/// Takes the text of a box, which has several lines after a paste.
fn type_into(app: App, index: usize, text: &str) {
    let (mut design, added) = (Design::clone(&app.design()), text.matches('\n').count());
    let is_last = index + 1 >= design.questions.len();
    replace_line(&mut design, index, text.split('\n').map(String::from).collect());
    design.questions.pop_if(|last| is_last && last.is_empty());
    app.asks.set(true);
    app.show_typed(design);
    if added > 0 {
        request_animation_frame(move || focus_line(index + added));
    }
}

/// Goes to an empty line under this one, which is made unless it is there.
fn open_line_under(app: App, index: usize) {
    let mut design = Design::clone(&app.design());
    if design.questions.get(index + 1).is_some_and(|next| !next.is_empty()) {
        design.questions.insert(index + 1, String::new());
        app.show_typed(design);
    }
    focus_line(index + 1);
}

/// The line that an arrow key leads to. In a line that wraps, the key first takes the caret to its
/// start or its end.
fn line_beyond(area: &HtmlTextAreaElement, key: &str, index: usize) -> Option<usize> {
    let (caret, length) = (area.selection_start().ok()??, area.text_length());
    let is_one_row = area.client_height() < 2 * font_size(area)? as i32 + 8;
    match key {
        "ArrowUp" if is_one_row || caret == 0 => index.checked_sub(1),
        "ArrowDown" if is_one_row || caret == length => Some(index + 1),
        _ => None,
    }
}

/// `chosen` is the line whose worksheet is open. With the answers hidden the box lacks a part of its
/// line, so it takes no typing.
pub fn line(
    app: App,
    index: usize,
    replies: ReadSignal<Vec<Reply>>,
    chosen: RwSignal<Option<usize>>,
) -> AnyView {
    let node = NodeRef::<html::Textarea>::new();
    let text = Memo::new(move |_| app.with_outline(|design| design.questions.get(index).cloned()));
    let reply = Memo::new(move |_| replies.read().get(index).cloned().unwrap_or_default());
    let fault = Memo::new(move |_| reply.read().fault);
    // The notice is set on every change, and also when one is refused.
    Effect::new(move || {
        app.notice.track();
        node.get().inspect(|area| write_box(area, text.read().as_deref().unwrap_or("")));
    });
    let key = move |event: ev::KeyboardEvent| {
        if event.is_composing() || event.shift_key() && event.key() != "Enter" {
            return;
        }
        if event.key() == "Enter" && !app.hides_answers.get() {
            event.prevent_default();
            open_line_under(app, index);
        } else if let Some(other) = line_beyond(&event_target(&event), &event.key(), index) {
            event.prevent_default();
            focus_line(other);
        }
    };
    let remove = move || {
        chosen.set(None);
        app.asks.set(true);
        app.edit(|design| replace_line(design, index, Vec::new()));
        focus_line(index);
    };
    let respell = move |(name, line): (String, String)| {
        (" ", button("small", name, move || type_into(app, index, &line)))
    };
    let respellings = move || reply.get().respellings.into_iter().map(respell).collect_view();
    let is_chosen = Signal::derive(move || chosen.get() == Some(index));
    let choose = move || chosen.set((!is_chosen.get()).then_some(index));
    let sheet =
        button("small link", "Worksheet", choose).attr("hidden", move || !reply.read().has_sheet);
    let badge = badge(
        Memo::new(move |_| reply.read().badge.clone()),
        usize::MAX.into(),
        is_chosen,
        choose.into(),
    );
    let coloured = move || {
        tinted(
            &highlight(text.read().as_deref().unwrap_or(""), Dialect::Design).concat(),
            fault.get(),
        )
    };
    let id = format!("reply-{}", index + 1);
    view! {
        <li
            class:refused=move || fault.get().is_some()
            data-testid=format!("question-{}", index + 1)
            data-is=move || reply.read().parties.iter().map(|&axis| parts::axis(axis)).join(" ")
        >
            <div class="typed">
                <code aria-hidden="true">{coloured}</code>
                <textarea
                    node_ref=node
                    rows="1"
                    readonly=app.hides_answers
                    aria-label=format!("Question {}", index + 1)
                    aria-describedby=id.clone()
                    aria-invalid=move || fault.get().is_some().to_string()
                    placeholder=move || {
                        text.read().is_none().then_some("Type a question, such as H(Sum | Y1)")
                    }
                    spellcheck="false"
                    autocapitalize="off"
                    on:keydown=key
                    on:input=move |event| type_into(app, index, &event_target_value(&event))
                ></textarea>
            </div>
            <div id=id class="replied">
                <p class="reply">
                    {badge} " " <span class="quiet" data-tip=RANKS>
                        {move || reply.read().working.clone()}
                    </span> " " {sheet.attr("aria-expanded", move || is_chosen.get().to_string())}
                </p>
                <p class="said">{move || reply.read().remark.clone()}{respellings}</p>
            </div>
            <span class:moot=move || text.read().is_none() || app.hides_answers.get()>
                <IconButton
                    icon=Icon::Fail
                    label=format!("Remove question {}", index + 1)
                    action=remove
                />
            </span>
        </li>
    }
    .into_any()
}
