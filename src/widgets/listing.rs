//! The editor of equations and problems: a box over a coloured copy of its text, with line numbers
//! and the lines at fault marked.

use super::prose::prose;
use crate::browser::write_box;
use hsa_core::notation::{Dialect, Piece, Tint, highlight};
use hsa_core::words::{Sentence, say};
use itertools::Itertools;
use leptos::{html, prelude::*};

/// What is wrong with the lines.
#[derive(Clone, Default, PartialEq)]
pub struct Trouble {
    pub lines: Vec<usize>,
    /// The place in its one line, for a line that cannot be read.
    pub column: Option<usize>,
    pub text: Sentence,
}

impl Trouble {
    pub fn unreadable(line: usize, column: usize, cause: &str) -> Self {
        Self {
            lines: vec![line],
            column: Some(column),
            text: say!("Line {}, column {}: {}.", line, column, cause),
        }
    }
}

/// A line as it shows through its box, with the character at fault marked. That counts from 1, and
/// may be just past the end.
pub fn tinted(pieces: &[Piece], mut fault: Option<usize>) -> AnyView {
    // A blank keeps an empty line open, and takes a mark that is past the end.
    let length: usize = pieces.iter().map(|own| own.1.chars().count()).sum();
    let end = (fault.unwrap_or(0) > length || length == 0).then(|| (Tint::Plain, " ".to_string()));
    let piece = |(tint, text): &Piece| {
        let marked = fault.and_then(|column| text.char_indices().nth(column.checked_sub(1)?));
        fault = fault.and_then(|column| column.checked_sub(text.chars().count()));
        let (start, end) =
            marked.map_or((text.len(), text.len()), |(at, letter)| (at, at + letter.len_utf8()));
        let class = match tint {
            Tint::Plain => "",
            Tint::Keyword => "keyword",
            Tint::Comment => "comment",
        };
        let rest = marked.map(|_| {
            view! {
                <mark>{text[start..end].to_string()}</mark>
                {text[end..].to_string()}
            }
        });
        view! { <span class=class>{text[..start].to_string()}{rest}</span> }
    };
    pieces.iter().chain(&end).map(piece).collect_view().into_any()
}

/// A line is drawn again only when something in this changes.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Line {
    number: usize,
    pieces: Vec<Piece>,
    /// For a marked line, its column at fault.
    fault: Option<Option<usize>>,
    results: Vec<usize>,
}

/// The line of each result, and how to draw one by its place among them.
type Results = (Memo<Vec<usize>>, Callback<usize, AnyView>);

/// The box is given `text` whenever that notifies.
#[component]
pub fn Listing(
    node: NodeRef<html::Textarea>,
    label: &'static str,
    placeholder: &'static str,
    dialect: Dialect,
    text: Signal<String>,
    trouble: Memo<Trouble>,
    #[prop(into)] typed: Callback<(String,)>,
    #[prop(optional)] results: Option<Results>,
) -> impl IntoView {
    Effect::new(move || _ = node.get().inspect(|area| write_box(area, &text.read())));
    let coloured = Memo::new(move |_| highlight(&text.read(), dialect));
    let lines = move || {
        let line = |(number, pieces): (usize, Vec<Piece>)| Line {
            number,
            pieces,
            fault: None,
            results: Vec::new(),
        };
        let (mut lines, trouble) =
            ((1..).zip(coloured.get()).map(line).collect_vec(), trouble.read());
        // Line 0 is none.
        for number in &trouble.lines {
            lines.get_mut(number.wrapping_sub(1)).map(|line| line.fault.insert(trouble.column));
        }
        for (at, number) in results.iter().flat_map(|own| own.0.get()).enumerate() {
            lines
                .get_mut(number.wrapping_sub(1))
                .into_iter()
                .for_each(|line| line.results.push(at));
        }
        lines
    };
    let line = move |Line { number, pieces, fault, results: own }| {
        let beside = results.filter(|_| !own.is_empty()).map(|(_, draw)| {
            view! {
                <span class="result" data-testid=format!("claim-{number}")>
                    {own.into_iter().map(|at| draw.run(at)).collect_view()}
                </span>
            }
        });
        view! {
            <div class=if fault.is_some() { "line marked" } else { "line" } data-line=number>
                <code aria-hidden="true">{tinted(&pieces, fault.flatten())}</code>
                {beside}
            </div>
        }
    };
    view! {
        <div
            class="listing"
            style=move || format!("--digits:{}", coloured.read().len().max(10).ilog10() + 1)
        >
            <div class="typed">
                <textarea
                    node_ref=node
                    data-testid="equations"
                    aria-label=label
                    aria-describedby="equations-trouble"
                    aria-invalid=move || trouble.read().column.is_some().to_string()
                    placeholder=placeholder
                    spellcheck="false"
                    autocapitalize="off"
                    on:input=move |event| typed.run((event_target_value(&event),))
                ></textarea>
                <For each=lines key=Line::clone children=line />
            </div>
        </div>
        <p id="equations-trouble" class="problem" data-testid="equations-trouble">
            {move || prose(&trouble.read().text)}
        </p>
    }
}
