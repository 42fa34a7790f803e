//! Buttons and fields.

use super::{formula::formula, icon::Icon};
use leptos::{ev, html, prelude::*};

/// A button. It is no `AnyView`, since attributes that a caller adds to one stop following their
/// signals once it is drawn again.
pub fn button(
    class: &'static str,
    text: impl IntoView + 'static,
    mut action: impl FnMut() + 'static,
) -> impl IntoView {
    // One type for all buttons keeps the download small.
    let click: Box<dyn FnMut(ev::MouseEvent)> = Box::new(move |_| action());
    html::button().r#type("button").class(class).on(ev::click, click).child(text.into_any())
}

/// A menu of some values, each with its text. With none chosen, it shows its label.
pub fn select<T: Copy + PartialEq + Send + Sync + 'static>(
    label: &'static str,
    options: impl Fn() -> Vec<(T, String)> + Send + Sync + 'static,
    chosen: impl Fn() -> Option<T> + Copy + Send + Sync + 'static,
    choose: impl Fn(T) + 'static,
) -> AnyView {
    let options = Memo::new(move |_| options());
    let option = move |(index, (value, text)): (usize, (T, String))| {
        view! {
            <option value=index prop:selected=move || chosen() == Some(value)>
                {text}
            </option>
        }
    };
    let change = move |event: ev::Event| {
        let index: Option<usize> = event_target_value(&event).parse().ok();
        index.and_then(|index| Some(options.read_untracked().get(index)?.0)).map(&choose);
    };
    view! {
        <select aria-label=label on:change=change>
            {move || {
                chosen()
                    .is_none()
                    .then(|| {
                        view! {
                            <option hidden selected>
                                {label}
                            </option>
                        }
                    })
            }}
            {move || options.get().into_iter().enumerate().map(option).collect_view()}
        </select>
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
    let button = button("square", icon.view(), move || action.run(()));
    button.attr("aria-label", label.clone()).attr("data-tip", label).attr("disabled", disabled)
}

/// A button that is on or off.
#[component]
pub fn Toggle(
    #[prop(into)] on: Signal<bool>,
    #[prop(into)] set: Callback<bool>,
    children: Children,
) -> impl IntoView {
    button("toggle", children(), move || set.run(!on.get_untracked()))
        .attr("aria-pressed", move || on.get().to_string())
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
    let (value, most) =
        (Signal::derive(move || value.get() as i64), Signal::derive(move || most.get() as i64));
    view! {
        <span class="stepper">
            <span>{word}" "{formula(symbol)}</span>
            {spinner(label, value, (0, most), Callback::new(move |value| set.run(value as usize)))}
        </span>
    }
}

/// A box for a whole number between two bounds, with a button on each side.
pub fn spinner(
    label: Signal<String>,
    value: Signal<i64>,
    bounds: (i64, Signal<i64>),
    set: Callback<i64>,
) -> AnyView {
    let step = move |icon: Icon, word: &'static str, by: i64| {
        let next = move || {
            value.get().checked_add(by).filter(|next| (bounds.0..=bounds.1.get()).contains(next))
        };
        button("", icon.view(), move || _ = next().map(|next| set.run(next)))
            .attr("tabindex", "-1")
            .attr("aria-label", move || format!("{word} {}", label.get()))
            .attr("disabled", move || next().is_none())
    };
    view! {
        <span class="spinner">
            {step(Icon::Minus, "Fewer", -1)} {whole_number(label, value, bounds, set)}
            {step(Icon::Plus, "More", 1)}
        </span>
    }
    .into_any()
}

/// The box alone, as wide as its number.
pub fn whole_number(
    label: Signal<String>,
    value: Signal<i64>,
    (least, most): (i64, Signal<i64>),
    set: Callback<i64>,
) -> AnyView {
    let typed = move |event: ev::Event| {
        let input: web_sys::HtmlInputElement = event_target(&event);
        if let Some(typed) = input.value().parse::<i64>().ok().filter(|&typed| typed >= least) {
            set.run(typed.min(most.get_untracked()));
        }
        input.set_value(&value.try_get_untracked().unwrap_or(least).to_string());
    };
    let text = move || value.get().to_string();
    view! {
        <input
            type="number"
            class="whole"
            style=move || format!("--digits:{}", text().len())
            min=least.to_string()
            max=move || most.get().to_string()
            aria-label=label
            data-value=text
            prop:value=text
            on:change=typed
        />
    }
    .into_any()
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
