//! Rates against one budget.

use crate::state::App;
use crate::widgets::flow::text_width;
use hsa_core::Sorting;
use hsa_core::judge::{Point, Prospect};
use hsa_core::{Design, design::Budget};
use itertools::Itertools;
use leptos::{ev, prelude::*, svg};

/// The size of the picture, and three edges of its plotting area.
const SIZE: (f64, f64) = (520.0, 250.0);
const RIGHT: f64 = 514.0;
const TOP: f64 = 30.0;
const BOTTOM: f64 = 204.0;
/// The least distance between two labels of the rates.
const LINE: f64 = 15.0;

struct Frame {
    budget: Budget,
    present: usize,
    points: Vec<Point>,
    highest: f64,
    /// The left edge of the plotting area, which leaves room for the longest rate.
    left: f64,
}

pub fn plot(app: App, budget: Callback<(), Budget>, node: NodeRef<svg::Svg>) -> impl IntoView {
    move || {
        let (design, budget) = (app.findings.subject.get(), budget.run(()));
        let points = budget.sweep(&design);
        let rates = || points.iter().flat_map(|point| &point.rates);
        let highest = rates().map(|rate| rate.0).fold(0.0, f64::max);
        let left = 12.0 + rates().map(|rate| text_width(&rate.1)).fold(10.0, f64::max);
        let (id, axis, series): (_, _, &[_]) = match budget {
            Budget::Stragglers(None) | Budget::Liars(None) => (
                "plot-rates",
                format!("stragglers among the {}s", design.relay_noun()),
                &["R1", "R2 in the first cluster"],
            ),
            Budget::Stragglers(Some(u)) | Budget::Liars(Some(u)) => (
                "plot-rates",
                format!("stragglers s in {}", design.cluster_label(u)),
                &["R1", "R2"],
            ),
            Budget::Colluders(None) => {
                ("plot-keys", "colluders T in the network".into(), &["key rate"])
            }
            Budget::Colluders(Some(u)) => {
                ("plot-keys", format!("colluders T in {}", design.cluster_label(u)), &["key rate"])
            }
        };
        let frame = Frame { budget, present: budget.read(&design).0, points, highest, left };
        view! {
            <svg
                node_ref=node
                class="plot"
                viewBox=format!("0 0 {} {}", SIZE.0, SIZE.1)
                role="group"
                aria-label=format!("{} against {axis}", series.join(" and "))
                data-testid=id
            >
                {frame.regions()}
                {frame.levels()}
                <path class="axis" d=format!("M{left} {TOP}V{BOTTOM}H{RIGHT}") />
                <text x=(left + RIGHT) / 2.0 y=SIZE.1 - 6.0 text-anchor="middle">
                    {axis.clone()}
                </text>
                {series
                    .iter()
                    .enumerate()
                    .map(|(index, name)| frame.series(index, name))
                    .collect_view()}
                {frame.points.iter().map(|point| frame.column(app, point, series)).collect_view()}
            </svg>
        }
    }
}

/// A plot's points. The rates are decimals, since a spreadsheet takes 1/2 for a date.
pub fn csv(design: &Design, budget: Budget) -> String {
    let (heading, columns) = match budget {
        Budget::Colluders(_) => ("colluders,key rate,remark", 1),
        Budget::Stragglers(_) | Budget::Liars(_) => ("stragglers,R1,R2,remark", 2),
    };
    let line = |point: &Point| {
        let rates = (0..columns)
            .map(|at| point.rates.get(at).map(|rate| rate.0.to_string()).unwrap_or_default());
        format!("{},{},{}\n", point.at, rates.format(","), region(point).unwrap_or_default())
    };
    format!("{heading}\n{}", budget.sweep(design).iter().map(line).join(""))
}

impl Frame {
    fn pitch(&self) -> f64 {
        (RIGHT - self.left) / self.points.len() as f64
    }

    fn x(&self, point: &Point) -> f64 {
        self.left + ((point.at - self.points[0].at) as f64 + 0.5) * self.pitch()
    }

    fn y(&self, rate: f64) -> f64 {
        BOTTOM - rate / self.highest.max(1e-6) * (BOTTOM - TOP - 8.0)
    }

    /// A labelled line for each rate that has room: first 0, the design's own and the highest.
    fn levels(&self) -> impl IntoView + use<> {
        let own = self
            .points
            .iter()
            .filter(|point| point.at == self.present)
            .flat_map(|point| &point.rates);
        let others = self
            .points
            .iter()
            .flat_map(|point| &point.rates)
            .ordered_by(|a, b| b.0.total_cmp(&a.0));
        let mut levels = vec![(BOTTOM, "0".to_string())];
        for (rate, text) in own.chain(others) {
            if levels.iter().all(|level| (level.0 - self.y(*rate)).abs() >= LINE) {
                levels.push((self.y(*rate), text.clone()));
            }
        }
        let left = self.left;
        let level = move |(y, text): (f64, String)| {
            view! {
                <path class="level" d=format!("M{left} {y}H{RIGHT}") />
                <text x=left - 6.0 y=y + 4.5 text-anchor="end">
                    {text}
                </text>
            }
        };
        levels.into_iter().map(level).collect_view()
    }

    fn regions(&self) -> impl IntoView + use<> {
        let runs = self.points.chunk_by(|a, b| region(a) == region(b)).filter_map(|run| {
            let (name, width) = (region(&run[0])?, run.len() as f64 * self.pitch());
            let left = self.x(&run[0]) - self.pitch() / 2.0;
            let length = text_width(name);
            let turn =
                (width < length).then(|| format!("rotate(-90) translate({} 4)", length / 2.0));
            let class =
                if run[0].prospect == Prospect::NoScheme { "infeasible" } else { "unproven" };
            Some(view! {
                <rect class=class x=left y=TOP width=width height=BOTTOM - TOP />
                <text
                    text-anchor="middle"
                    transform=format!(
                        "translate({} {}) {}",
                        left + width / 2.0,
                        BOTTOM - 6.0,
                        turn.unwrap_or_default(),
                    )
                >
                    {name}
                </text>
            })
        });
        runs.collect_view()
    }

    fn series(&self, index: usize, name: &'static str) -> impl IntoView + use<> {
        let place = |point: &Point| Some((self.x(point), self.y(point.rates.get(index)?.0)));
        let places: Vec<(f64, f64)> = self.points.iter().filter_map(place).collect();
        // No line crosses a budget that has no scheme.
        let runs = self.points.split(|point| place(point).is_none()).filter(|run| !run.is_empty());
        let line = |run: &[Point]| {
            view! {
                <polyline points=run
                    .iter()
                    .filter_map(place)
                    .map(|(x, y)| format!("{x},{y}"))
                    .join(" ") />
            }
        };
        // R1 is a ring and R2 a dot, so both show where they are equal.
        let (class, radius) = match (self.budget, index) {
            (Budget::Colluders(_), _) => ("series key", 4.0),
            (_, 0) => ("series relay", 6.5),
            _ => ("series data", 4.0),
        };
        let dot = |&(x, y): &(f64, f64)| view! { <circle cx=x cy=y r=radius /> };
        let legend = self.left + 8.0 + 52.0 * index as f64;
        view! {
            <g class=class>
                {runs.map(line).collect_view()}
                {places.iter().chain(&[(legend, 13.0)]).map(dot).collect_view()}
                <text x=legend + 11.0 y="17.5">
                    {name}
                </text>
            </g>
        }
    }

    /// The strip above one value, which applies it.
    fn column(&self, app: App, point: &Point, series: &[&str]) -> impl IntoView + use<> {
        let (budget, at) = (self.budget, point.at);
        let apply = move || {
            app.edit(|design| {
                budget.set(design, at);
                design.drop_key_count();
            })
        };
        let key = move |event: ev::KeyboardEvent| {
            if matches!(event.key().as_str(), "Enter" | " ") {
                event.prevent_default();
                event.stop_propagation();
                apply();
            }
        };
        let rates =
            series.iter().zip(&point.rates).map(|(name, rate)| format!("{name} {}", rate.1));
        let symbol = if matches!(budget, Budget::Stragglers(_)) { "s" } else { "T" };
        let label =
            format!("{symbol} = {at}: {}", rates.chain(region(point).map(String::from)).join(", "));
        let has_tick = at % self.points.len().div_ceil(13) == 0;
        view! {
            <text x=self.x(point) y=BOTTOM + 17.0 text-anchor="middle">
                {has_tick.then_some(at)}
            </text>
            <rect
                class=if at == self.present { "choice present" } else { "choice" }
                x=self.x(point) - self.pitch() / 2.0
                y=TOP
                width=self.pitch()
                height=BOTTOM - TOP + 23.0
                rx="3"
                role="button"
                tabindex="0"
                aria-label=label.clone()
                data-tip=label
                on:click=move |_| apply()
                on:keydown=key
            />
        }
    }
}

/// Why a point has no scheme, or none that is known.
fn region(point: &Point) -> Option<&'static str> {
    match point.prospect {
        Prospect::Scheme => None,
        Prospect::OtherRates => Some("needs other rates"),
        Prospect::NoScheme => Some("no scheme"),
        Prospect::Unreached => Some("not by this construction"),
    }
}
