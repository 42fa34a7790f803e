//! What the page draws of the region: one rate's cut, and the plane of two rates.

use crate::cut_oracle::{CutOracle, Fraction, link_rates, lowered, point};
use crate::samples::{Dice, case};
use crate::verdicts::designs;
use hsa_core::design::{Budget, ClusterId, Design, Link, LinkRates, Rate};
use hsa_core::judge::Prospect;
use hsa_core::region::{CutRole, Finding, LimitingCut, Plane, Region, Spot};
use itertools::{Itertools, iproduct};

const FIRST: Link = Link::Users(ClusterId(0));
const SECOND: Link = Link::Users(ClusterId(1));

fn rates(text: &str) -> LinkRates {
    LinkRates::parse(text, 2).unwrap()
}

fn link(index: usize) -> Link {
    index.checked_sub(1).map_or(Link::Relays, |u| Link::Users(ClusterId(u)))
}

fn fraction(rate: &Rate) -> Fraction {
    rate.to_string().parse().unwrap()
}

fn told(design: &Design, at: &str, link: Link) -> [String; 3] {
    let cut = LimitingCut::new(design, Some(&rates(at)), link).unwrap();
    [cut.heading(design), cut.argument(design), cut.line()].map(|sentence| sentence.plain())
}

#[test]
fn example_1_explains_its_three_cuts() {
    assert_eq!(
        [Link::Relays, FIRST, SECOND].map(|link| told(&case("example-1"), "1, 1, 1/2", link)),
        [
            [
                "Why can R1 not be lower?",
                "All of D1's gradient must reach the server, and only cluster 1 holds it. Relay 1 passes on at most R1.",
                "R1 ≥ 1. Here it is 1, with nothing to spare.",
            ],
            [
                "Why can R2(1) not be lower?",
                "Relay 2 hears its own users, and user (1,1) may collude with it. As that user lacks D2, the sum must stay secret from them. All messages together give the sum, so part of it shows unless the one other user sends a whole gradient's worth.",
                "R2(1) ≥ 1. Here it is 1, with nothing to spare.",
            ],
            [
                "Why can R2(2) not be lower?",
                "All of D5's gradient must reach the server, and only 3 users hold it. One of the 3 users may be late.",
                "2 R2(2) ≥ 1. Here 2 × 1/2 = 1, with nothing to spare.",
            ],
        ]
    );
}

#[test]
fn a_cut_says_what_is_missing_or_how_far_a_rate_can_fall() {
    let line = |at: &str| told(&case("region/sharing"), at, FIRST)[2].clone();
    assert_eq!(
        line("1, 1/4, 1/4"),
        "2 R2(1) + R2(2) ≥ 1. Here 2 × 1/4 + 1/4 = 3/4, so 1/4 of a gradient is missing."
    );
    assert_eq!(line("1, 1, 1"), "4 R2(1) ≥ 1. Here 4 × 1 = 4, so R2(1) can fall to 1/4.");
}

#[test]
fn each_rate_has_the_floor_and_the_cut_that_brute_force_gives() {
    let kinds = (0..designs()).map(Dice::new).counts_by(|mut dice| {
        let design = dice.budgeted_table();
        let (asked, index) =
            (dice.rates(design.clusters.len()), dice.below(design.clusters.len() + 1));
        let (oracle, at, file) = (CutOracle::new(&design), point(&asked), design.to_compact_json());
        let found = LimitingCut::new(&design, Some(&asked), link(index)).unwrap();
        let senders =
            found.roles.iter().map(|own| own.iter().filter(|&&role| role == CutRole::Sender));
        assert_eq!(senders.map(Iterator::count).collect_vec(), found.cut.senders, "{file}");
        assert_eq!(found.is_short(), oracle.has_short_cut(&at), "{asked} in {file}");
        let left_side = |at: &LinkRates| {
            let (carried, needed) = found.bound.sides(at);
            fraction(&carried) - fraction(&needed) + 1
        };
        assert!(left_side(&asked) >= oracle.carries(&found.cut.senders, &at), "{file}");
        assert_eq!(
            found.finding == Finding::Unreached,
            !found.is_short() && !oracle.contains(&at),
            "{asked} in {file}"
        );
        let words = found.heading(&design) + &found.argument(&design) + &found.line();
        assert!(found.is_short() || !words.plain().contains("no scheme"), "{words}");
        match &found.finding {
            Finding::Floor(link, floor) => {
                let lowest = asked.with(*link, floor.clone());
                assert!(oracle.contains(&point(&lowest)), "{asked} in {file}");
                if fraction(floor) > 0.into() {
                    assert!(!oracle.contains(&lowered(&point(&lowest), index)), "{file}");
                    let in_use = link_rates(&oracle.in_use(&point(&lowest)).unwrap());
                    assert_eq!(left_side(&in_use), 1.into(), "{asked} in {file}");
                    assert!(found.bound.terms().iter().any(|term| term.1 == *link), "{file}");
                }
                let region = Region::new(&design, Some(&asked)).unwrap();
                let reported = region.cuts.iter().find(|cut| cut.stops == Some(*link));
                assert!(reported.is_none_or(|cut| cut.senders == found.cut.senders), "{file}");
            }
            Finding::Short => {
                assert_eq!(
                    left_side(&asked),
                    oracle.truly_carries(&found.cut.senders, &at),
                    "{file}"
                )
            }
            Finding::Unreached => assert!(!design.has_exact_region(), "{file}"),
            _ => assert!(found.bound.terms().is_empty(), "{file}"),
        }
        std::mem::discriminant(&found.finding)
    });
    assert!(kinds.values().filter(|&&times| times >= 100).count() >= 3, "{kinds:?}");
}

#[test]
fn the_plane_of_sharing_has_its_three_corners_and_the_line_of_d1() {
    let (design, at) = (case("region/sharing"), rates("1, 1/3, 1/3"));
    let cut = LimitingCut::new(&design, Some(&at), FIRST).unwrap();
    let plane = Plane::new(&design, &at, cut.telling_axes().unwrap()).unwrap();
    let text = |spots: Vec<Spot>| spots.iter().map(|spot| spot.iter().join(" ")).join(", ");
    assert_eq!(text(plane.corners()), "1/4 1/2, 1/3 1/3, 1/2 1/4");
    assert_eq!(text(Vec::from_iter(plane.paper.clone())), "1 1");
    assert_eq!(text(<[_; 2]>::from(plane.line(&cut.bound).unwrap()).into()), "1/2 0, 0 1");
    assert_eq!(plane.stops[0].iter().join(" "), "0 1/6 1/4 1/3 1/2 2/3 3/4 5/6 1");
}

/// Twice the signed area of a triangle.
fn turn([a, b, c]: [[Fraction; 2]; 3]) -> Fraction {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

#[test]
fn a_plane_has_exactly_the_points_that_every_cut_allows() {
    let mut cornered = 0;
    for mut dice in (0..designs() / 2).map(Dice::new) {
        let design = dice.budgeted_table();
        let (clusters, oracle) = (design.clusters.len(), CutOracle::new(&design));
        let (at, axes) = (dice.rates(clusters), dice.some((0..=clusters).collect(), 2));
        let plane = Plane::new(&design, &at, [link(axes[0]), link(axes[1])]).unwrap();
        let file = format!("{axes:?} at {at} in {}", design.to_compact_json());
        let is_inside = |spot: [Fraction; 2]| {
            let mut all = point(&at);
            (all[axes[0]], all[axes[1]]) = spot.into();
            oracle.contains(&all)
        };
        let outline = plane.outline.iter().map(|spot| spot.each_ref().map(fraction)).collect_vec();
        assert!(outline.iter().all(|&spot| is_inside(spot)), "{file}");
        let edges = || outline.iter().copied().circular_tuple_windows();
        let is_flat = outline.len() < 3;
        assert!(is_flat || edges().all(|(a, b, c)| turn([a, b, c]) > 0.into()), "{file}");
        let reach = plane.reach.each_ref().map(fraction);
        for (x, y) in iproduct!(0..=18, 0..=18) {
            let spot = [reach[0] * x / 18, reach[1] * y / 18];
            let is_drawn =
                !outline.is_empty() && edges().all(|(a, b, _)| turn([a, b, spot]) >= 0.into());
            let is_right = is_drawn == is_inside(spot) || (is_flat && is_drawn);
            assert!(is_right, "{spot:?} of {file}");
        }
        cornered += usize::from(plane.corners().len() > 1);
    }
    assert!(cornered > 50, "{cornered}");
}

#[test]
fn a_plot_over_a_budget_knows_where_there_is_a_scheme() {
    let design = case("example-1");
    let prospects =
        |budget: Budget| budget.sweep(&design).iter().map(|at| at.prospect).collect_vec();
    let [yes, other, no] = [Prospect::Scheme, Prospect::OtherRates, Prospect::NoScheme];
    assert_eq!(prospects(Budget::Colluders(Some(ClusterId(1)))), [yes, yes, other, no, no]);
    assert_eq!(prospects(Budget::Stragglers(None)), [yes, no, no]);
    for point in Budget::Colluders(Some(ClusterId(1))).sweep(&design) {
        assert_eq!(point.rates.is_empty(), point.prospect != yes);
    }
}
