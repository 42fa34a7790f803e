//! The key chain: its links as runs of blocks, stacked up against the design's keys.

use super::Reason;
use crate::state::{App, app};
use crate::widgets::{button, flow::Drawing, key_row, prose};
use hsa_core::design::Observer;
use hsa_core::explain::{KeyStanding, PlacedLink};
use hsa_core::words::{Joined, Sentence, count, grouped, say};
use leptos::prelude::*;

/// The width of its picture.
const WIDTH: f64 = 620.0;
/// So many links fit beside the flow.
const LINKS_IN_VIEW: usize = 3;

/// A row under the links: its blocks, and its words.
type Total = (Vec<(usize, &'static str)>, Sentence);

fn runs(link: &PlacedLink) -> [(usize, &'static str); 2] {
    [(link.run.start, "before"), (link.run.len(), "seen")]
}

/// The blocks that the widest row has.
fn columns(standing: &KeyStanding, links: &[PlacedLink]) -> usize {
    links.last().map_or(0, |link| link.run.end).max(standing.keys).max(1)
}

/// All the links together, where they may not all be in view or the sum takes something off.
fn sum_of_links(standing: &KeyStanding, links: &[PlacedLink]) -> Option<Total> {
    let last = links.last()?;
    let allowance = (last.receiver == Observer::Server).then(|| say!(" {}", standing.allowance()));
    let runs = vec![(standing.needed, "seen"), (last.run.end - standing.needed, "dependent")];
    let (all, keys) = (count(links.len(), "link"), count(last.run.end, "key"));
    (allowance.is_some() || links.len() > LINKS_IN_VIEW)
        .then(|| (runs, say!("The {} take {}.{}", all, keys, allowance)))
}

/// The design's keys, with a word for each part.
fn own_keys(standing: &KeyStanding) -> Total {
    let [needed, open, spare, lacking] = standing.parts();
    let gap = if standing.enough.is_some() { "open" } else { "not shown to be needed" };
    let parts = [
        (needed, "seen", "needed"),
        (open, "dependent", gap),
        (spare, "source", "spare"),
        (lacking, "lacking", "too few"),
    ];
    let words = parts
        .iter()
        .skip(usize::from(lacking > 0))
        .filter(|part| part.0 > 0)
        .map(|&(keys, _, word)| say!("{} {}", grouped(keys), word));
    (
        parts.map(|part| (part.0, part.1)).into(),
        say!("This design's {}: {}", count(standing.keys, "key"), words.joined(", ")),
    )
}

#[component]
pub fn Chain() -> impl IntoView {
    let (app, reason) = (app(), expect_context::<Reason>());
    let standing = Memo::new(move |_| app.findings.key_standing());
    let figure = move |standing: KeyStanding| {
        let (links, design) = (reason.links.read(), app.design());
        let (columns, last) = (columns(&standing, &links), links.len().saturating_sub(1));
        let link = |(index, link): (usize, &PlacedLink)| {
            let content = view! {
                <span>{prose(&link.sentence(&design).brief())}</span>
                <b>{link.amount()}</b>
                {key_row(columns, &runs(link))}
            };
            let is_chosen = move || (reason.chosen.get().min(last) == index).to_string();
            let choose = button("chain-link", content, move || reason.chosen.set(index));
            view! {
                <li>
                    {link.block_title(&design).map(|title| view! { <h3>{prose(&title)}</h3> })}
                    {choose.attr("aria-pressed", is_chosen)}
                </li>
            }
        };
        let sum = sum_of_links(&standing, &links).map(|(runs, words)| {
            view! {
                <div class="total">
                    <p>{prose(&words)}</p>
                    {key_row(columns, &runs)}
                </div>
            }
        });
        let (runs, words) = own_keys(&standing);
        view! {
            <ol class="scrolls" tabindex="0" aria-label="The links of the chain">
                {links.iter().enumerate().map(link).collect_view()}
            </ol>
            {sum}
            <div class="total" data-testid="key-total">
                <b>{prose(&words)}</b>
                {key_row(columns, &runs)}
                <p>{standing.conclusion()}</p>
            </div>
        }
    };
    let is_awaited =
        move || app.findings.key_bound.read().is_none() || app.findings.advice.read().is_none();
    let nothing = move || {
        let words = if is_awaited() {
            "Seeking a chain…"
        } else {
            "There are no keys, and no chain calls for any."
        };
        view! { <p class="quiet">{words}</p> }.into_any()
    };
    view! {
        <div class="chain" data-testid="key-chain">
            {move || standing.get().map_or_else(nothing, |standing| figure(standing).into_any())}
        </div>
    }
}

/// The whole chain, as a picture.
pub fn drawing(app: App, reason: Reason) -> Drawing {
    let mut drawing = Drawing { size: (WIDTH, 0.0), ..Drawing::default() };
    let Some(standing) = app.findings.key_standing() else { return drawing };
    let (links, design) = (reason.links.read(), app.design());
    let columns = columns(&standing, &links);
    for link in links.iter() {
        let title = link.block_title(&design).map(|title| title + ":");
        let words = link.sentence_with_amount(&design).brief();
        drawing = drawing
            .captioned(&Vec::from_iter(title.into_iter().chain([words])))
            .with_keys(columns, &runs(link));
    }
    for (runs, words) in sum_of_links(&standing, &links).into_iter().chain([own_keys(&standing)]) {
        drawing = drawing.captioned(&[words]).with_keys(columns, &runs);
    }
    drawing.captioned(&[standing.conclusion().into()])
}
