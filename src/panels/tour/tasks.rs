//! The tasks that are more than gaps in a table: choosing, counting and copying.

use super::gaps::{Task, exercise_view, gap_box, parties, tables};
use crate::widgets::{prose, switch};
use hsa_core::{Cluster, ClusterId, Counting, DatasetId, Design, Protect, Seat, UserId, words};
use hsa_teaching::exercises;
use leptos::prelude::*;

pub fn choose_colluder(task: Task) -> AnyView {
    const USERS: &[(UserId, &str)] = &[
        (UserId(ClusterId(0), Seat(0)), "(1,1)"),
        (UserId(ClusterId(0), Seat(1)), "(1,2)"),
        (UserId(ClusterId(1), Seat(0)), "(2,1)"),
        (UserId(ClusterId(1), Seat(1)), "(2,2)"),
    ];
    let chosen = RwSignal::new(None);
    let has_attack = |user: Option<UserId>| {
        exercises::collusion(user).is_some_and(|exercise| !exercise.answers().is_empty())
    };
    Effect::new(move || {
        if task.is_revealed.get() && !has_attack(chosen.get_untracked()) {
            chosen.set(USERS.iter().map(|option| option.0).find(|&user| has_attack(Some(user))));
        }
    });
    let choose = move |user: UserId| {
        chosen.set(Some(user));
        if !has_attack(Some(user)) {
            task.remark.set("That is relay 1's own user. Its mask unmasks only its own gradient, which it has handed over anyway. Try another.".into());
        }
    };
    view! {
        {exercises::collusion(None).map(|exercise| parties(&exercise))}
        <p class="actions">
            "Relay 1 colludes with user"{switch("Colluder", USERS, move || chosen.get(), choose)}
        </p>
        <For
            each=move || [chosen.get()]
            key=|&user| user
            children=move |user| {
                exercises::collusion(user).map(|exercise| tables(exercise, task, false))
            }
        />
    }
    .into_any()
}

pub fn count_keys(task: Task) -> AnyView {
    const MOST: usize = 99;
    let typed = RwSignal::new(String::new());
    let result = Memo::new(move |_| {
        let keys = typed.read().trim().parse().ok().filter(|&keys| keys <= MOST)?;
        exercises::counted_keys(keys).map(|(fewest, sentence)| match keys > fewest {
            true => (false, sentence + " But fewer keys will do."),
            false => (keys == fewest, sentence),
        })
    });
    Effect::new(move || {
        if let Some((fewest, _)) =
            task.is_revealed.get().then(|| exercises::counted_keys(0)).flatten()
        {
            typed.set(fewest.to_string());
        }
    });
    Effect::new(move || {
        let (is_right, sentence) = result.get().unwrap_or_default();
        task.remark.set(sentence);
        if is_right {
            task.solved.run(());
        }
    });
    let is_right = Signal::derive(move || result.get().map(|result| result.0));
    view! {
        {exercise_view(exercises::third_key(), task, false)}
        <p class="actions">
            <b>"Keys for the larger network:"</b>
            {gap_box("Keys".into(), typed.into(), is_right, move |text| typed.set(text))}
        </p>
    }
    .into_any()
}

/// Four relays, on which the third dataset is scarce.
fn scarce_table() -> Design {
    let relay = |held: &[usize]| Cluster::new(vec![held.iter().copied().map(DatasetId).collect()]);
    let mut design =
        Design::new(3, vec![relay(&[0]), relay(&[0, 1]), relay(&[0, 1]), relay(&[1, 2])]);
    design.protect = Protect::None;
    design
}

pub fn copy_dataset(task: Task) -> AnyView {
    const GOAL: (&str, usize) = ("1/3", 2);
    let (start, design) = (scarce_table(), RwSignal::new(scarce_table()));
    let holdings =
        |design: &Design| design.user_ids().map(|user| design.holdings(user).len()).sum::<usize>();
    let counting = Memo::new(move |_| Counting::new(&design.read()).ok());
    let sizes = move || counting.get()?.sizes;
    let rate = move || sizes().map(|sizes| sizes.rates().relay).unwrap_or_default();
    Effect::new(move || {
        if task.is_revealed.get() {
            let mut shown = scarce_table();
            (0..GOAL.1)
                .for_each(|u| shown.set_holds(UserId(ClusterId(u), Seat(0)), DatasetId(2), true));
            design.set(shown);
        }
    });
    Effect::new(move || {
        let copies = holdings(&design.read()) - holdings(&scarce_table());
        let remark = match (&*rate(), copies) {
            (_, 0) => String::new(),
            GOAL => {
                task.solved.run(());
                "Right: no copy is wasted.".into()
            }
            (rate, _) if rate == GOAL.0 => "That is the rate, but fewer copies give it too.".into(),
            (rate, _) => format!("After {}, R1 = {rate}.", words::count(copies, "tick")),
        };
        task.remark.set(remark);
    });
    let row = |user: UserId| {
        let cell = |dataset: DatasetId| {
            view! {
                <td>
                    <input
                        type="checkbox"
                        aria-label=format!("Relay {} holds D{dataset}", user.0)
                        disabled=start.holds(user, dataset)
                        prop:checked=move || design.read().holds(user, dataset)
                        on:change=move |event| {
                            design.write().set_holds(user, dataset, event_target_checked(&event))
                        }
                    />
                </td>
            }
        };
        view! {
            <tr>
                <th scope="row">{format!("Relay {}", user.0)}</th>
                {start.dataset_ids().map(cell).collect_view()}
            </tr>
        }
    };
    let holders = move || {
        counting.get().map(|counting| {
            counting
                .relays
                .copies
                .into_iter()
                .map(|copies| view! { <td>{copies}</td> })
                .collect_view()
        })
    };
    let pieces =
        move || sizes().and_then(|sizes| sizes.pieces().parse::<usize>().ok()).unwrap_or(1);
    view! {
        <div class="tables">
            <table class="copies-table">
                <thead>
                    <tr>
                        <td></td>
                        {start
                            .dataset_ids()
                            .map(|dataset| view! { <th scope="col">{format!("D{dataset}")}</th> })
                            .collect_view()}
                    </tr>
                </thead>
                <tbody>{start.user_ids().map(row).collect_view()}</tbody>
                <tfoot>
                    <tr>
                        <th scope="row">"holders"</th>
                        {holders}
                    </tr>
                </tfoot>
            </table>
            <div class="lengths" style=move || format!("--pieces:{}", pieces())>
                <p>{move || format!("A gradient, in {}", words::count(pieces(), "piece"))}</p>
                <div>{move || (0..pieces()).map(|_| view! { <i></i> }).collect_view()}</div>
                <p data-testid="tour-rate">
                    {move || prose(&format!("A relay's message: R1 = {}", rate()))}
                </p>
                <div>
                    <i></i>
                </div>
            </div>
        </div>
    }
    .into_any()
}
