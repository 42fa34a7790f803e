//! The other readings of numbers that came without labels.

use super::import::import;
use crate::state::{App, app};
use crate::widgets::{button, switch};
use hsa_core::{Design, Error};
use hsa_formats::Reading;
use hsa_worker::Target;
use leptos::{ev, prelude::*};

const READINGS: &[(Reading, &str)] = &[
    (Reading::Grid, "a grid"),
    (Reading::Lists, "lists"),
    (Reading::Encoding, "an encoding matrix"),
];

fn reread(app: App, reading: Reading, pieces: Option<usize>) {
    let file = app.bare_numbers.read_untracked().as_ref().map(|numbers| numbers.file.clone());
    if let Some(file) = file {
        import(app, "The matrix".into(), Target::Reread { reading, pieces }, file, None);
    }
}

/// Puts a regrouped or transposed table in the place of the one that was read.
fn replace(app: App, design: Result<Design, Error>) {
    match design {
        Ok(mut design) => {
            design.small_numbers = true;
            app.replace(design);
            if let Some(numbers) = &mut *app.bare_numbers.write() {
                numbers.designs.push(app.design());
            }
        }
        Err(error) => app.refuse(error.to_string()),
    }
}

/// A box for a few whole numbers, and its button. What is not such numbers counts as none.
fn numbers_form(
    label: &'static str,
    hint: &'static str,
    verb: &'static str,
    apply: impl Fn(Vec<usize>) + 'static,
) -> AnyView {
    let typed = StoredValue::new(String::new());
    let submit = move |event: ev::SubmitEvent| {
        event.prevent_default();
        let text = typed.get_value();
        let numbers =
            text.split([',', ' ', ';']).filter(|number| !number.is_empty()).map(str::parse);
        apply(numbers.collect::<Result<_, _>>().unwrap_or_default());
    };
    view! {
        <form class="actions" on:submit=submit>
            <label>
                {label} " "
                <input
                    type="text"
                    size="6"
                    placeholder=hint
                    on:input=move |event| typed.set_value(event_target_value(&event))
                />
            </label>
            <button type="submit" class="small">
                {verb}
            </button>
        </form>
    }
    .into_any()
}

#[component]
pub fn Readings() -> impl IntoView {
    let app = app();
    let reading = Memo::new(move |_| {
        let numbers = app.bare_numbers.read();
        numbers
            .as_ref()
            .filter(|numbers| numbers.designs.contains(&app.table.read().design))
            .map(|numbers| numbers.reading)
    });
    let cut = move |numbers: Vec<usize>| match numbers[..] {
        [pieces] => reread(app, Reading::Encoding, Some(pieces)),
        _ => app.refuse("Give the pieces of a gradient as one whole number."),
    };
    let question = move |reading: Reading| match reading {
        Reading::Encoding => {
            numbers_form("Are the columns pieces? Pieces per gradient", "1", "Use", cut)
        }
        _ => (
            numbers_form("Users per relay", "2, 4", "Group", move |sizes| {
                replace(app, app.design().grouped(&sizes))
            }),
            button("small", "Transpose", move || replace(app, app.design().transposed())),
        )
            .into_any(),
    };
    move || {
        reading.get().map(|reading| {
            view! {
                <div class="regroup actions">
                    <span class="actions">
                        "Read as"
                        {switch(
                            "Read the numbers as",
                            READINGS,
                            move || Some(reading),
                            move |other| reread(app, other, None),
                        )}
                    </span>
                    {question(reading)}
                </div>
            }
        })
    }
}
