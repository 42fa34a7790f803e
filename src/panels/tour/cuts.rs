//! The tasks of the cut: shrinking the messages, naming the dataset that is stuck, copying it, and
//! widening a secrecy cut.

use super::gaps::Task;
use super::picture::{Shown, picture};
use crate::widgets::switch;
use hsa_core::design::{DatasetId, Design, Link, LinkRates, UserId};
use hsa_core::{explain::StepKind, region::LimitingCut};
use hsa_teaching::{Network, scarce_table, secrecy_cut};
use leptos::prelude::*;

/// Each rate, by the pieces of which a user sends one.
const RATES: &[(usize, &str)] = &[(1, "1"), (2, "1/2"), (3, "1/3"), (4, "1/4"), (5, "1/5")];
const DATASETS: &[(DatasetId, &str)] =
    &[(DatasetId(0), "D1"), (DatasetId(1), "D2"), (DatasetId(2), "D3")];

/// A cut that carries too little for the table, at one of so many pieces.
fn short_cut(pieces: usize) -> Option<LimitingCut> {
    let (design, rates) = scarce_table(pieces)?;
    LimitingCut::new(&design, Some(&rates), Link::Relays).filter(LimitingCut::is_short)
}

/// The first of the rates that fails, and the dataset that is stuck there.
fn first_failure() -> Option<(usize, DatasetId)> {
    RATES.iter().find_map(|&(pieces, _)| Some((pieces, short_cut(pieces)?.cut.dataset)))
}

fn cut_of(design: &Design, rates: &LinkRates, dataset: DatasetId) -> Option<Shown> {
    Some(Shown::Cut(design.clone(), LimitingCut::of_dataset(design, rates, dataset)?.into()))
}

pub fn shrink_messages(task: Task) -> AnyView {
    let (Some((goal, _)), pieces) = (first_failure(), RwSignal::new(1)) else {
        return ().into_any();
    };
    task.on_reveal(move || pieces.set(goal));
    Effect::new(move || {
        let remark = match pieces.get() {
            1 => "",
            pieces if pieces < goal => "The sum still gets through.",
            pieces if pieces == goal => "Now no scheme gives the sum.",
            _ => "No scheme gives the sum. But longer messages fail too.",
        };
        task.conclude(pieces.get() == goal, remark);
    });
    let shown = move || {
        let (design, rates) = scarce_table(pieces.get())?;
        let round = Network::new(&design, StepKind::ServerDecodes);
        Some(round.map_or(Shown::NoSum(design, rates), Shown::round))
    };
    view! {
        <p class="actions">
            "Each user sends"
            {switch(
                "Rate of a user",
                RATES,
                move || Some(pieces.get()),
                move |own| pieces.set(own),
            )}
        </p>
        <div class="scene alone">{picture(shown)}</div>
    }
    .into_any()
}

pub fn name_stuck_dataset(task: Task) -> AnyView {
    let (Some((pieces, stuck)), chosen) = (first_failure(), RwSignal::new(None)) else {
        return ().into_any();
    };
    task.on_reveal(move || chosen.set(Some(stuck)));
    let shown = Memo::new(move |_| {
        let (design, rates) = scarce_table(pieces)?;
        chosen.get().map_or(Some(Shown::NoSum(design.clone(), rates.clone())), |own| {
            cut_of(&design, &rates, own)
        })
    });
    Effect::new(move || {
        if let Some(Shown::Cut(_, cut)) = shown.get() {
            let other = if cut.is_short() { "" } else { " Try another." };
            task.conclude(cut.is_short(), cut.arithmetic() + other);
        }
    });
    view! {
        <p class="actions">
            "Draw the cut of"
            {switch("Dataset", DATASETS, move || chosen.get(), move |own| chosen.set(Some(own)))}
        </p>
        <div class="scene alone">{picture(move || shown.get())}</div>
    }
    .into_any()
}

pub fn copy_dataset(task: Task) -> AnyView {
    let Some((stuck, (start, rates))) =
        first_failure().and_then(|(pieces, stuck)| Some((stuck, scarce_table(pieces)?)))
    else {
        return ().into_any();
    };
    let copies = RwSignal::new(Vec::<(UserId, DatasetId)>::new());
    let (table, lacking) =
        (start.clone(), start.user_ids().find(|&user| !start.holds(user, stuck)));
    task.on_reveal(move || copies.set(Vec::from_iter(lacking.map(|user| (user, stuck)))));
    let shown = Memo::new(move |_| {
        let mut design = table.clone();
        copies.read().iter().for_each(|&(user, dataset)| design.set_holds(user, dataset, true));
        cut_of(&design, &rates, stuck)
    });
    Effect::new(move || {
        let Some(Shown::Cut(_, cut)) = shown.get() else { return };
        let copies = copies.read().len();
        let advice = match (copies, cut.is_short()) {
            (1.., true) => " A copy of another dataset does not help.",
            (2.., false) => " But one copy is enough: untick the others.",
            _ => "",
        };
        task.conclude(copies == 1 && !cut.is_short(), cut.arithmetic() + advice);
    });
    let row = |user: UserId| {
        let cell = |dataset: DatasetId| {
            let (copy, is_held) = ((user, dataset), start.holds(user, dataset));
            view! {
                <td>
                    <input
                        type="checkbox"
                        aria-label=format!("User {user} holds D{dataset}")
                        disabled=is_held
                        prop:checked=move || is_held || copies.read().contains(&copy)
                        on:change=move |event| {
                            hsa_core::design::set_member(
                                &mut copies.write(),
                                copy,
                                event_target_checked(&event),
                            )
                        }
                    />
                </td>
            }
        };
        view! {
            <tr>
                <th scope="row">{format!("User {user}")}</th>
                {start.dataset_ids().map(cell).collect_view()}
            </tr>
        }
    };
    let heading = |&(_, name): &(DatasetId, &'static str)| view! { <th scope="col">{name}</th> };
    view! {
        <div class="scene">
            {picture(move || shown.get())} <div>
                <table class="copies-table">
                    <thead>
                        <tr>
                            <td></td>
                            {DATASETS.iter().map(heading).collect_view()}
                        </tr>
                    </thead>
                    <tbody>{start.user_ids().map(row).collect_view()}</tbody>
                </table>
            </div>
        </div>
    }
    .into_any()
}

pub fn widen_secrecy_cut(task: Task) -> AnyView {
    const CHOICES: &[(&str, &str)] =
        &[("1/2", "1/2"), ("2/3", "2/3"), ("3/4", "3/4"), ("1", "1"), ("3/2", "3/2")];
    let is_enough = |rate: &&str| secrecy_cut(rate).is_some_and(|(_, cut)| !cut.is_short());
    let (least, rate) = (CHOICES.iter().map(|own| own.0).find(is_enough), RwSignal::new("1/2"));
    task.on_reveal(move || rate.set(least.unwrap_or_default()));
    let shown = Memo::new(move |_| secrecy_cut(rate.get()));
    Effect::new(move || {
        if let Some((_, cut)) = shown.get() {
            task.conclude(Some(rate.get()) == least, cut.line());
        }
    });
    view! {
        <p class="actions">
            "Each user of cluster 1 sends"
            {switch(
                "Rate of cluster 1",
                CHOICES,
                move || Some(rate.get()),
                move |own| rate.set(own),
            )}
        </p>
        <div class="scene alone">
            {picture(move || shown.get().map(|(design, cut)| Shown::Cut(design, cut.into())))}
        </div>
    }
    .into_any()
}
