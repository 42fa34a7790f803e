//! The stage when it explains a cost: the cut that stops a rate beside the region, or the key count.

mod bar;
mod plot;
mod region;

pub use bar::ReasonBar;

use crate::browser::focus_soon;
use crate::state::{App, Why, app};
use crate::widgets::{key_blocks, parts, prose};
use hsa_core::design::{DatasetId, Design, Link, LinkRates, RateChoice, Sizes};
use hsa_core::region::{Finding, LimitingCut};
use hsa_core::{Verdict, explain::KeyCount, words::Say};
use leptos::{prelude::*, svg};

/// What the stage explains, and the core's answer.
#[derive(Clone, Copy)]
pub struct Reason {
    /// What was asked for, or the cut of an infeasible design. `None` while the round is shown.
    pub shown: Memo<Option<Why>>,
    pub cut: Memo<Option<LimitingCut>>,
    /// The key count, while the stage explains anything.
    keys: Memo<Option<KeyCount>>,
    /// The rates of the plot, if the reader has chosen them or moved the point.
    axes: RwSignal<Option<[Link; 2]>>,
    plot: NodeRef<svg::Svg>,
}

/// R1, and then each R2.
pub fn links(design: &Design) -> Vec<Link> {
    [Link::Relays].into_iter().chain(design.cluster_ids().map(Link::Users)).collect()
}

pub fn open(app: App, why: Why) {
    app.ask_why(why);
    focus_soon(".reason-bar h2".into());
}

/// Those of the scheme, or else those that were asked for.
fn own_rates(app: App) -> Option<LinkRates> {
    app.with_sizes(Sizes::link_rates).or_else(|| match app.with(|design| design.rates.clone())? {
        RateChoice::Given(rates) => Some(rates),
        _ => None,
    })
}

impl Reason {
    pub fn new(app: App) -> Self {
        let is_infeasible = Memo::new(move |_| app.findings.verdict() == Some(Verdict::Infeasible));
        let keys = Memo::new(move |_| {
            app.why.get()?;
            app.with_sizes(|sizes| app.with(|design| KeyCount::new(design, sizes)))?
        });
        let shown = Memo::new(move |_| match app.why.get() {
            _ if !app.findings.has_answers.get() => None,
            Some(Why::Keys) if keys.read().is_some() => Some(Why::Keys),
            Some(Why::Rate(link)) if app.with_outline(links).contains(&link) => {
                Some(Why::Rate(link))
            }
            asked => (asked.is_some() || is_infeasible.get()).then_some(Why::Rate(Link::Relays)),
        });
        let cut = Memo::new(move |_| {
            let (Why::Rate(link), rates) = (shown.get()?, own_rates(app)) else { return None };
            // Equations have no rates until they are read.
            let is_known = rates.is_some() || is_infeasible.get();
            is_known.then(|| app.with(|design| LimitingCut::new(design, rates.as_ref(), link)))?
        });
        Self { shown, cut, keys, axes: RwSignal::new(None), plot: NodeRef::new() }
    }

    pub fn is_shown(self) -> bool {
        self.shown.read().is_some()
    }

    fn has_region(self) -> bool {
        self.cut.read().as_ref().is_some_and(|cut| cut.finding != Finding::Blocked)
    }

    /// The key count, if that is what is explained.
    fn key_count(self) -> Option<KeyCount> {
        self.keys.get().filter(|_| self.shown.get() == Some(Why::Keys))
    }
}

/// Rules that light one of so many columns, in the table and in its map. With them, no cell has to
/// follow the cut.
fn lighting(dataset: DatasetId, datasets: usize) -> String {
    let [from, to] = [0, 1].map(|edge| 100.0 * (dataset.0 + edge) as f64 / datasets as f64);
    let part = parts::dataset(dataset);
    format!(
        ".grid{{--held:var(--band-sent)}}.grid [data-of~={part}]{{--held:var(--data)}}\
         #name-{part}{{color:var(--data);font-weight:700}}\
         .folded canvas{{mask:linear-gradient(to right,#0005 {from}%,#000 0 {to}%,#0005 0)}}"
    )
}

/// The words under a cut.
#[component]
pub fn Caption() -> impl IntoView {
    let (app, reason) = (app(), expect_context::<Reason>());
    let words = Memo::new(move |_| match &*reason.cut.read() {
        None => ("The cuts of this design are not worked out.".into(), "".into(), false),
        Some(cut) => {
            let is_stand_in = own_rates(app).is_none() && cut.finding != Finding::Blocked;
            let aside = if is_stand_in {
                "The paper's formulas give no rates, so these are the least. "
            } else {
                ""
            };
            (aside.say() + app.with(|design| cut.argument(design)), cut.line(), cut.is_short())
        }
    });
    let table_style = move || {
        let dataset = reason.cut.read().as_ref()?.cut.dataset;
        Some(lighting(dataset, app.with_outline(|design| design.datasets.len())))
    };
    view! {
        <div class="caption" role="status" data-testid="reason">
            <p>{move || prose(&words.read().0)}</p>
            <p class="arithmetic" class:problem=move || words.read().2>
                {move || prose(&words.read().1)}
            </p>
        </div>
        <style prop:textContent=move || table_style().unwrap_or_default()></style>
    }
}

/// What stands beside the flow. Where there is no region, nothing does.
#[component]
pub fn ReasonFigure() -> impl IntoView {
    let (app, reason) = (app(), expect_context::<Reason>());
    let keys = move |count: KeyCount| {
        view! {
            <div class="scrolls" tabindex="0" role="group" aria-label="The key count">
                <p>{prose(&count.argument())}</p>
                {app.with(|design| key_blocks(design, &count))}
            </div>
        }
    };
    view! {
        <div class="reason-figure" class:plotted=move || reason.has_region()>
            {move || reason.key_count().map(keys)}
            <Show when=move || reason.has_region()>
                <region::RegionFigure />
            </Show>
        </div>
    }
}
