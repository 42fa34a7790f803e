//! The stage when it explains a cost: the cut that stops a rate beside the region, or the key chain.

mod bar;
mod chain;
mod plot;
mod region;

pub use bar::ReasonBar;

use crate::browser::focus_soon;
use crate::state::{App, Standing, Why, app};
use crate::widgets::{When, parts, prose};
use hsa_core::Verdict;
use hsa_core::design::{DatasetId, Design, Link, LinkRates, RateChoice, Sizes};
use hsa_core::explain::{CutPicture, PlacedLink};
use hsa_core::region::{Finding, LimitingCut};
use hsa_core::words::{Say, Sentence};
use leptos::{prelude::*, svg};

/// What the stage explains, and the core's answer.
#[derive(Clone, Copy)]
pub struct Reason {
    /// What was asked for, or the cut of an infeasible design. `None` while the round is shown.
    pub shown: Memo<Option<Why>>,
    cut: Memo<Option<LimitingCut>>,
    /// The links of the key chain while that is shown, and the place of the chosen one.
    links: Memo<Vec<PlacedLink>>,
    chosen: RwSignal<usize>,
    /// The cut of the rate or of the link, as the flow draws it.
    pub picture: Memo<Option<CutPicture>>,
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
pub fn own_rates(app: App) -> Option<LinkRates> {
    app.with_sizes(Sizes::link_rates).or_else(|| match app.with(|design| design.rates.clone())? {
        RateChoice::Given(rates) => Some(rates),
        _ => None,
    })
}

/// Whether the design keeps secrets, at rates that are not known to be too low.
fn has_keys_to_explain(app: App) -> bool {
    let report = app.findings.standing.read().report();
    app.with_outline(Design::has_secrets)
        && !app.findings.lacks_scheme()
        && report.is_none_or(|report| !report.has_short_cut())
}

/// After an edit the chain may be shorter, and then its last link stands in.
fn chosen_link(links: Memo<Vec<PlacedLink>>, chosen: RwSignal<usize>) -> Option<PlacedLink> {
    let links = links.read();
    links.get(chosen.get()).or(links.last()).cloned()
}

impl Reason {
    pub fn new(app: App) -> Self {
        let is_infeasible = Memo::new(move |_| app.findings.verdict() == Some(Verdict::Infeasible));

        let shown = Memo::new(move |_| match app.why.get() {
            _ if !app.findings.has_answers.get() => None,
            Some(Why::Keys) if has_keys_to_explain(app) => Some(Why::Keys),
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
        let links = Memo::new(move |_| {
            let standing =
                (shown.get() == Some(Why::Keys)).then(|| app.findings.key_standing()).flatten();
            let found =
                standing.and_then(|own| Some(app.findings.key_bound.get()?.links(own.pieces)));
            found.unwrap_or_default()
        });
        let chosen = RwSignal::new(0);
        let picture = Memo::new(move |_| match &*cut.read() {
            Some(cut) => Some(CutPicture::of_limit(cut)),
            None => {
                let (link, scheme) = (chosen_link(links, chosen)?, app.findings.scheme.get()?);
                Some(CutPicture::of_link(
                    scheme.design(),
                    &scheme.plan().sizes().link_rates(),
                    &link,
                ))
            }
        });
        Self { shown, cut, links, chosen, picture, axes: RwSignal::new(None), plot: NodeRef::new() }
    }

    pub fn is_shown(self) -> bool {
        self.shown.read().is_some()
    }

    fn has_region(self) -> bool {
        self.cut.read().as_ref().is_some_and(|cut| cut.finding != Finding::Blocked)
    }

    /// The question that is answered.
    fn heading(self, app: App) -> Sentence {
        match (&*self.cut.read(), app.findings.key_standing()) {
            (Some(cut), _) => app.with(|design| cut.heading(design)),
            (_, Some(standing)) if self.shown.get() == Some(Why::Keys) => standing.heading().into(),
            _ => "Why?".into(),
        }
    }

    /// The argument of the cut that is drawn, and its line of arithmetic.
    fn words(self, app: App) -> Option<[Sentence; 2]> {
        app.with(|design| match &*self.cut.read() {
            Some(cut) => Some([cut.argument(design), cut.line()]),
            None => chosen_link(self.links, self.chosen)
                .map(|link| [link.argument(design), link.arithmetic()]),
        })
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
    let words = Memo::new(move |_| {
        let cut = reason.cut.read();
        let is_stand_in = own_rates(app).is_none() && reason.has_region();
        let aside =
            is_stand_in.then_some("The paper's formulas give no rates, so these are the least. ");
        match reason.words(app) {
            Some([argument, line]) => {
                (aside.say() + argument, line, cut.as_ref().is_some_and(LimitingCut::is_short))
            }
            None if reason.shown.get() == Some(Why::Keys) => Default::default(),
            None => ("The cuts of this design are not worked out.".into(), "".into(), false),
        }
    });
    let table_style = move || {
        let dataset = reason.picture.read().as_ref()?.dataset;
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
    // It stays while a verdict is awaited, so that the plot keeps its size in a drag.
    let beaten =
        Memo::new(move |last: Option<&Option<Sentence>>| match &*app.findings.standing.read() {
            Standing::Checking => last?.clone(),
            standing => standing.report()?.region.as_ref()?.theorem_beaten(),
        });
    view! {
        <div class="reason-figure" class:plotted=move || reason.has_region()>
            <When is=move || reason.shown.get() == Some(Why::Keys)>
                <chain::Chain />
            </When>
            <When is=move || reason.has_region()>
                <region::RegionFigure />
                <p
                    class="beaten"
                    data-testid="theorem-beaten"
                    hidden=move || beaten.read().is_none()
                >
                    {move || beaten.get().map(|sentence| prose(&sentence))}
                </p>
            </When>
        </div>
    }
}
