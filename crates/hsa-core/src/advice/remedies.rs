//! The changes that might mend a design. None is known to work until it is judged.

use super::table;
use crate::words::{count, list};
use crate::{ClusterId, Construction, Counting, Design, Field, Plan, Verdict};

#[derive(Clone)]
pub(super) struct Change {
    pub(super) text: String,
    pub(super) design: Design,
}

impl Change {
    pub(super) fn new(
        design: &Design,
        text: impl Into<String>,
        edit: impl FnOnce(&mut Design),
    ) -> Self {
        let mut design = design.clone();
        edit(&mut design);
        Self { text: text.into(), design }
    }
}

/// One kind of change.
pub(super) struct Remedy {
    /// Its variants, mildest first. Only the first that proves is offered.
    pub(super) options: Vec<Change>,
    /// Whether it removes a known fault, and so is worth building on when it is not enough.
    pub(super) is_progress: bool,
}

pub(super) fn all(design: &Design, verdict: Verdict) -> Vec<Remedy> {
    let Ok(counting) = Counting::new(design) else {
        return Vec::new();
    };
    let sure = |change: Option<Change>| Remedy {
        options: change.into_iter().collect(),
        is_progress: true,
    };
    let Ok(Some(plan)) = Plan::new(design) else {
        let changes =
            [lift_caps, lower_slack, table::copy, table::ignore_scarce, table::drop_empty_clusters];
        return changes.into_iter().map(|change| sure(change(design, &counting))).collect();
    };
    let hopeful = |options: Vec<Change>| Remedy { options, is_progress: false };
    let structured = hopeful(structured(design, &plan).into_iter().collect());
    if verdict == Verdict::Unrefuted {
        return vec![structured];
    }
    let pinned = !design.matrices.is_empty();
    vec![
        sure(pinned.then(|| Change {
            text: "Release the pinned matrices.".into(),
            design: design.released(),
        })),
        sure(enough_keys(design, &plan)),
        sure(cap_relays(design, &counting)),
        sure(table::ignore_one(design, &counting)),
        sure(cap_clusters(design, &counting)),
        Remedy { options: fewer_colluders(design, &counting), is_progress: true },
        hopeful(other_seeds(design)),
        hopeful(largest_field(design, &plan).into_iter().collect()),
        structured,
    ]
}

fn structured(design: &Design, plan: &Plan) -> Option<Change> {
    let applies = design.construction == Construction::Random && plan.unstructured.is_none();
    applies.then(|| {
        Change::new(design, "Use the structured construction.", |d| {
            d.construction = Construction::Structured
        })
    })
}

fn enough_keys(design: &Design, plan: &Plan) -> Option<Change> {
    let text = format!("Use {} keys.", plan.sizes.formula_keys);
    (design.keys.is_some() && plan.sizes.keys < plan.sizes.formula_keys)
        .then(|| Change::new(design, text, |d| d.keys = None))
}

fn other_seeds(design: &Design) -> Vec<Change> {
    let seeds =
        design.seed.into_iter().flat_map(|seed| (1..=8).filter(move |&other| other != seed));
    seeds
        .map(|seed| {
            Change::new(design, format!("Draw again, with seed {seed}."), |d| d.seed = Some(seed))
        })
        .collect()
}

fn largest_field(design: &Design, plan: &Plan) -> Option<Change> {
    let text = format!("Use the field of order {}.", Field::MAX_ORDER);
    (plan.field.order() < Field::MAX_ORDER)
        .then(|| Change::new(design, text, |d| d.field = Some(Field::MAX_ORDER.into())))
}

fn cap_relays(design: &Design, counting: &Counting) -> Option<Change> {
    let (layer, cap) = (&counting.relays, counting.relays.senders - 1);
    (layer.replication > cap && cap > layer.slack)
        .then(|| Change::new(design, format!("Cap r1 at {cap}."), |d| d.replication = Some(cap)))
}

/// A change to several clusters, where `value` gives each one's new setting if it needs one.
fn per_cluster(
    design: &Design,
    verb: &str,
    value: impl Fn(ClusterId) -> Option<usize>,
    set: fn(&mut crate::Cluster, usize),
) -> Option<Change> {
    let values: Vec<(ClusterId, usize)> =
        design.cluster_ids().filter_map(|u| Some((u, value(u)?))).collect();
    let text = format!(
        "{verb} {}.",
        list(values.iter().map(|&(u, value)| format!("{value} in {}", design.cluster_label(u))))
    );
    (!values.is_empty()).then(|| {
        Change::new(design, text, |d| {
            values.iter().for_each(|&(u, value)| set(&mut d.clusters[u.0], value))
        })
    })
}

fn cap_clusters(design: &Design, counting: &Counting) -> Option<Change> {
    let cap = |u: ClusterId| {
        let (layer, cap) = (
            &counting.clusters[u.0],
            counting.clusters[u.0].senders - design.clusters[u.0].colluders,
        );
        (layer.replication > cap && cap > layer.slack).then_some(cap)
    };
    per_cluster(design, "Cap r2 at", cap, |cluster, cap| cluster.replication = Some(cap))
}

fn fewer_colluders(design: &Design, counting: &Counting) -> Vec<Change> {
    if let Some(total) = design.total_colluders {
        let totals = std::iter::successors(total.checked_sub(1), |&t| {
            if t + 4 > total { t.checked_sub(1) } else { (t > 0).then_some(t / 2) }
        });
        return totals
            .map(|t| {
                Change::new(
                    design,
                    format!("Lower the colluders to any {}.", count(t, "user")),
                    |d| d.total_colluders = Some(t),
                )
            })
            .collect();
    }
    let budget = |u: ClusterId| design.clusters[u.0].colluders;
    let lower = |to: &dyn Fn(ClusterId) -> usize| {
        per_cluster(
            design,
            "Lower T to",
            |u| (to(u) < budget(u)).then(|| to(u)),
            |cluster, t| cluster.colluders = t,
        )
    };
    if let Some(inside) =
        lower(&|u| counting.clusters[u.0].senders - counting.clusters[u.0].replication)
    {
        return vec![inside];
    }
    // Inside the theorem, fewer colluders help only a key count or matrices that are fixed.
    let singly = design
        .cluster_ids()
        .take(4)
        .filter_map(|one| lower(&|u| budget(u).saturating_sub(usize::from(u == one))));
    let fixed = design.keys.is_some() || !design.matrices.is_empty();
    singly.chain(lower(&|_| 0)).filter(|_| fixed).collect()
}

fn lift_caps(design: &Design, counting: &Counting) -> Option<Change> {
    let blocks = |layer: &crate::Layer| layer.margin() == 0 && layer.least > layer.slack;
    let change = Change::new(design, "Lift the replication cap.", |d| {
        let caps =
            d.clusters.iter_mut().map(|cluster| &mut cluster.replication).zip(&counting.clusters);
        caps.chain([(&mut d.replication, &counting.relays)])
            .filter(|(_, layer)| blocks(layer))
            .for_each(|(cap, _)| *cap = None);
    });
    (change.design != *design).then_some(change)
}

/// Lifts the caps that raise a rate: all of them, or else one.
pub(super) fn lift_costly_caps(design: &Design) -> Remedy {
    let mut capped: Vec<Option<ClusterId>> = Vec::new();
    if let Ok(counting) = Counting::new(design) {
        let owners = [None].into_iter().chain(design.cluster_ids().map(Some));
        let layers = owners.zip([&counting.relays].into_iter().chain(&counting.clusters));
        capped.extend(
            layers.filter(|(_, layer)| layer.replication < layer.least).map(|(owner, _)| owner),
        );
    }
    let lift = |owners: &[Option<ClusterId>]| {
        let names = owners.iter().map(|owner| {
            owner.map_or("r1".into(), |u| format!("r2 in {}", design.cluster_label(u)))
        });
        Change::new(design, format!("Lift the cap on {}.", list(names)), |d| {
            for owner in owners {
                *owner.map_or(&mut d.replication, |u| &mut d.clusters[u.0].replication) = None;
            }
        })
    };
    let all = (capped.len() > 1).then(|| lift(&capped));
    Remedy {
        options: all.into_iter().chain(capped.chunks(1).map(lift)).collect(),
        is_progress: false,
    }
}

/// Lowers each budget of stragglers and liars to what the table can bear, stragglers first.
fn lower_slack(design: &Design, counting: &Counting) -> Option<Change> {
    let (mut lowered, mut texts) = (design.clone(), Vec::new());
    let clusters = lowered.clusters.iter_mut().zip(design.cluster_ids());
    let budgets = clusters.map(|(c, u)| {
        (
            &mut c.stragglers,
            &mut c.adversaries,
            &counting.clusters[u.0],
            format!("in {}", design.cluster_label(u)),
        )
    });
    let relays = (
        &mut lowered.relay_stragglers,
        &mut lowered.relay_adversaries,
        &counting.relays,
        "among the relays".into(),
    );
    for (stragglers, adversaries, layer, place) in budgets.chain([relays]) {
        if let (0, Some(room)) = (layer.margin(), layer.replication.checked_sub(1)) {
            let liars = if *adversaries > 0 {
                format!(" and {}", count((*adversaries).min(room / 2), "liar"))
            } else {
                String::new()
            };
            *adversaries = (*adversaries).min(room / 2);
            *stragglers = (*stragglers).min(room - 2 * *adversaries);
            texts.push(format!("{}{liars} {place}", count(*stragglers, "straggler")));
        }
    }
    (!texts.is_empty())
        .then(|| Change { text: format!("Lower the budget to {}.", list(texts)), design: lowered })
}
