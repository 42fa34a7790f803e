//! The shortcuts, and the dialog that lists them with the symbols.

use crate::browser::{closest, find, focus_soon, is_typing};
use crate::state::{App, View, app};
use crate::widgets::{Dialog, SYMBOLS, button, marked};
use hsa_formats::Document;
use leptos::{ev, prelude::*};
use wasm_bindgen::JsCast;

const TITLE: &str = "Shortcuts and symbols";
const SHORTCUTS: [(&str, &str); 13] = [
    (
        "← →  or  Page Up, Page Down, Space when presenting",
        "Step through the round, a claim's cases or the tour",
    ),
    ("Home, End when presenting", "First or last step"),
    ("P", "Play or pause"),
    ("F", "Enter or leave the presenter view"),
    ("H", "Hide or show the answers"),
    ("Ctrl or ⌘ Z", "Undo, and with Shift redo"),
    ("Ctrl or ⌘ V", "Paste a table, or a matrix over the selected one"),
    ("Arrows, Space in the table", "Move, and tick a cell"),
    ("Arrows, Enter in a matrix", "Select an entry, and edit it"),
    ("Arrows on the region's point", "Build at other rates"),
    ("Arrows in a sweep", "Go to other parameters"),
    ("Esc", "Close what is open"),
    ("?", "This list"),
];

/// The boxes whose every keystroke changes the design.
const DESIGN_TEXTS: &str = ".listing, .questions, .named";

/// The key's name in lower case. On a layout in another script, a letter key counts as the Latin
/// letter in its place.
fn latin_key(event: &ev::KeyboardEvent) -> String {
    const LAST_LATIN: char = '\u{24f}';
    let key = event.key();
    // With Shift, the letter keys of an Arabic layout give punctuation.
    let is_shifted_mark = event.shift_key()
        && (event.ctrl_key() || event.meta_key())
        && !key.starts_with(char::is_alphabetic);
    let is_other_script = key.starts_with(|letter| letter > LAST_LATIN);
    match event.code().strip_prefix("Key") {
        Some(letter) if is_other_script || is_shifted_mark => letter.to_ascii_lowercase(),
        _ => key.to_ascii_lowercase(),
    }
}

/// Enters or leaves the presenter view. In it the steps get the focus, since a clicker's Space would
/// press a focused button.
pub fn toggle_presenting(app: App) {
    if app.view.get_untracked() == View::Present {
        return app.show_view(View::Full);
    }
    app.show_view(View::Present);
    focus_soon(".tour h2, .scrubber, #problem-title".into());
}

/// Acts on a key, and says whether it was a shortcut.
fn press(app: App, help: RwSignal<bool>, event: &ev::KeyboardEvent) -> bool {
    match (latin_key(event).as_str(), event.ctrl_key() || event.meta_key()) {
        ("?" | "؟", false) => help.set(true),
        ("f", false) if app.view.get_untracked() != View::Embed => toggle_presenting(app),
        // The tour hides all that the other keys act on.
        _ if app.chapter.read_untracked().is_some() => return false,
        ("z", true) => app.step_history(if event.shift_key() { 1 } else { -1 }),
        ("y", true) => app.step_history(1),
        (_, true) => return false,

        ("h", _) => app.hide_answers(!app.hides_answers.get_untracked()),

        (key, _) => {
            return matches!(app.document(), Document::Design(_))
                && press_for_round(app, key, event);
        }
    }
    true
}

/// How far a key steps on, through a round or through a claim's cases.
pub fn steps_of(event: &ev::KeyboardEvent, view: View) -> Option<isize> {
    // These use the arrow keys themselves.
    let is_free =
        closest(event, "input, textarea, select, .numbers, .viewport, .grid, [role=grid]")
            .is_none();
    match (event.key().as_str(), view != View::Full) {
        _ if event.ctrl_key() || event.meta_key() || event.alt_key() => None,
        ("ArrowRight", _) if is_free => Some(1),
        ("ArrowLeft", _) if is_free => Some(-1),
        ("PageDown", true) => Some(1),
        (" ", true) if !is_typing(event) && closest(event, "button, a, [role=grid]").is_none() => {
            Some(1)
        }
        ("PageUp", true) => Some(-1),
        _ => None,
    }
}

fn press_for_round(app: App, key: &str, event: &ev::KeyboardEvent) -> bool {
    let (player, view) = (app.player, app.view.get_untracked());
    match (key, steps_of(event, view)) {
        (_, Some(steps)) => player.advance(steps),
        ("p", _) => player.toggle(),
        ("home", _) if view != View::Full => player.seek(None),
        ("end", _) if view != View::Full => player.seek_number(usize::MAX),
        _ => return false,
    }
    true
}

/// Whether a shortcut is pressed in a box that shows just what the design has. The box's own undo
/// knows nothing of the design, and would mix an old text into it.
fn undoes_design(event: &ev::KeyboardEvent) -> bool {
    let is_taken = |input: web_sys::Element| {
        input.get_attribute("data-value") == Some(event_target_value(event))
    };
    (event.ctrl_key() || event.meta_key())
        && (closest(event, DESIGN_TEXTS).is_some() || closest(event, "input").is_some_and(is_taken))
}

/// Undo and Redo in the browser's menu, which act on the design as the shortcuts do.
fn undo_from_menu(app: App, event: &ev::InputEvent) {
    let kind = event.input_type();
    if let Some(which) =
        kind.strip_prefix("history").filter(|_| closest(event, DESIGN_TEXTS).is_some())
    {
        event.prevent_default();
        app.step_history(if which == "Undo" { -1 } else { 1 });
    }
}

/// A box takes its text on `change`, which the browser's own undo does not send.
fn take_undone_text(event: &web_sys::Event) {
    let kind = event.dyn_ref::<web_sys::InputEvent>().map(web_sys::InputEvent::input_type);
    let input =
        closest(event, "input").filter(|_| kind.is_some_and(|kind| kind.starts_with("history")));
    if let Some((input, change)) = input.zip(web_sys::Event::new("change").ok()) {
        let _ = input.dispatch_event(&change);
    }
}

/// Escape drops what has been typed into a box and not yet taken.
fn drop_draft(event: &ev::KeyboardEvent) {
    let input = closest(event, "input[data-value]").filter(|_| event.key() == "Escape");
    if let Some(input) = input.map(JsCast::unchecked_into::<web_sys::HtmlInputElement>) {
        input.set_value(&input.get_attribute("data-value").unwrap_or_default());
    }
}

/// A control may vanish or be disabled by its own action. Its panel then takes the focus, so
/// that Tab goes on from there.
fn keep_focus(event: &web_sys::Event) {
    if closest(event, "button").is_none() {
        return;
    }
    let panel = closest(event, "section, header, .controls");
    request_animation_frame(move || {
        let is_lost = document()
            .active_element()
            .is_none_or(|active| active.matches("body, :disabled").unwrap_or(false));
        let target =
            panel.filter(|panel| panel.is_connected()).or_else(|| find("main")).filter(|_| is_lost);
        if let Some(target) = target.map(JsCast::unchecked_into::<web_sys::HtmlElement>) {
            target.set_tab_index(-1);
            let _ = target.focus();
        }
    });
}

#[component]
pub fn Help() -> impl IntoView {
    let (app, open) = (app(), RwSignal::new(false));
    window_event_listener(ev::click, |event| keep_focus(&event));
    window_event_listener(ev::beforeinput, move |event| undo_from_menu(app, &event));
    window_event_listener(ev::input, |event| take_undone_text(&event));
    let entry = |&(_, meaning): &(&str, &str)| view! { <li>{marked(meaning)}</li> };
    window_event_listener(ev::keydown, move |event| {
        drop_draft(&event);
        // A presenter's remote sends Page Up and Page Down, which must work in a text box too.
        if (event.key().starts_with("Page") || !is_typing(&event) || undoes_design(&event))
            && !event.alt_key()
            && closest(&event, "dialog").is_none()
            && press(app, open, &event)
        {
            event.prevent_default();
        }
    });
    view! {
        {button("square", "?", move || open.set(true))
            .attr("aria-label", TITLE)
            .attr("data-tip", TITLE)}
        <Dialog title=TITLE open>
            <dl class="shortcuts" tabindex="0" autofocus>
                {SHORTCUTS
                    .map(|(keys, action)| {
                        view! {
                            <dt>{keys}</dt>
                            <dd>{action}</dd>
                        }
                    })}
            </dl>
            <h3>"Symbols"</h3>
            <ul class="symbols">{SYMBOLS.iter().map(entry).collect_view()}</ul>
        </Dialog>
    }
}
