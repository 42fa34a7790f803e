//! Buttons and fields.

use super::{formula::formula, icon::Icon};
use leptos::{ev, prelude::*};

/// A button with a fixed text.
pub fn button(class: &'static str, text: &str, mut action: impl FnMut() + 'static) -> AnyView {
    view! {
        <button type="button" class=class on:click=move |_| action()>
            {text.to_string()}
        </button>
    }
    .into_any()
}

#[component]
pub fn IconButton(
    icon: Icon,
    #[prop(into)] label: String,
    #[prop(into)] action: Callback<()>,
    #[prop(into, optional)] disabled: Signal<bool>,
) -> impl IntoView {
    view! {
        <button
            type="button"
            class="square"
            aria-label=label.clone()
            data-tip=label
            disabled=disabled
            on:click=move |_| action.run(())
        >
            {icon.view()}
        </button>
    }
}

/// A button that is on or off.
#[component]
pub fn Toggle(
    #[prop(into)] on: Signal<bool>,
    #[prop(into)] set: Callback<bool>,
    children: Children,
) -> impl IntoView {
    view! {
        <button
            type="button"
            class="toggle"
            aria-pressed=move || on.get().to_string()
            on:click=move |_| set.run(!on.get_untracked())
        >
            {children()}
        </button>
    }
}

/// One of a few values, each with its text. With `None` chosen, none is on.
pub fn switch<T: Copy + PartialEq + Send + Sync>(
    label: &'static str,
    options: &'static [(T, &'static str)],
    chosen: impl Fn() -> Option<T> + Copy + Send + Sync + 'static,
    choose: impl Fn(T) + Copy + Send + Sync + 'static,
) -> AnyView {
    let option = |&(value, text): &(T, &'static str)| {
        (
            text,
            Signal::derive(move || chosen() == Some(value)),
            Callback::new(move |_| choose(value)),
        )
    };
    toggle_group(label, options.iter().map(option).collect())
}

/// A switch that shows and sets a signal.
pub fn signal_switch<T: Copy + PartialEq + Send + Sync>(
    label: &'static str,
    options: &'static [(T, &'static str)],
    chosen: RwSignal<T>,
) -> AnyView {
    switch(label, options, move || Some(chosen.get()), move |value| chosen.set(value))
}

fn toggle_group(
    label: &'static str,
    options: Vec<(&'static str, Signal<bool>, Callback<bool>)>,
) -> AnyView {
    let toggles = options.into_iter().map(|(text, on, set)| {
        view! {
            <Toggle on set>
                {text}
            </Toggle>
        }
    });
    view! {
        <span class="switch" role="group" aria-label=label>
            {toggles.collect_view()}
        </span>
    }
    .into_any()
}

/// A count from 0 to `most`, with a word for it and its symbol.
#[component]
pub fn Stepper(
    #[prop(into, optional)] word: String,
    symbol: &'static str,
    #[prop(into)] label: Signal<String>,
    #[prop(into)] value: Signal<usize>,
    #[prop(into)] most: Signal<usize>,
    #[prop(into)] set: Callback<usize>,
) -> impl IntoView {
    let step = move |icon: Icon, word: &'static str, by: isize| {
        let next = move || value.get().checked_add_signed(by).filter(|&next| next <= most.get());
        let click = move |_| {
            if let Some(next) = next() {
                set.run(next);
            }
        };
        view! {
            <button
                type="button"
                tabindex="-1"
                aria-label=move || format!("{word} {}", label.get())
                disabled=move || next().is_none()
                on:click=click
            >
                {icon.view()}
            </button>
        }
    };
    let typed = move |event: ev::Event| {
        let input: web_sys::HtmlInputElement = event_target(&event);
        if let Ok(typed) = input.value().parse::<usize>() {
            set.run(typed.min(most.get_untracked()));
        }
        input.set_value(&value.get_untracked().to_string());
    };
    view! {
        <span class="stepper">
            <span>{word}" "{formula(symbol)}</span>
            <span class="spinner">
                {step(Icon::Minus, "Fewer", -1)}
                <input
                    type="number"
                    min="0"
                    max=most
                    aria-label=label
                    data-value=value
                    prop:value=move || value.get().to_string()
                    on:change=typed
                /> {step(Icon::Plus, "More", 1)}
            </span>
        </span>
    }
}

/// A whole number that may be left empty, for its automatic value.
#[component]
pub fn NumberField(
    #[prop(into)] label: String,
    value: Callback<(), Option<u64>>,
    #[prop(into)] automatic: Signal<String>,
    #[prop(into)] set: Callback<Result<Option<u64>, String>>,
) -> impl IntoView {
    let text = move || value.run(()).map(|value| value.to_string()).unwrap_or_default();
    let name = label.clone();
    let typed = move |event: ev::Event| {
        let input: web_sys::HtmlInputElement = event_target(&event);
        set.run(match input.value().replace([' ', ',', '_'], "") {
            typed if typed.is_empty() => Ok(None),
            typed => typed
                .parse()
                .map(Some)
                .map_err(|_| format!("{name}: `{typed}` is not a whole number.")),
        });
        input.set_value(&untrack(text));
    };
    view! {
        <label class="field">
            {label}
            <input
                type="text"
                inputmode="numeric"
                placeholder=automatic
                data-value=text
                prop:value=text
                on:change=typed
            />
        </label>
    }
}
