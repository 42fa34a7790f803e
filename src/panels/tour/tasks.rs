//! The tasks that are more than gaps in a table: choosing a colluder, and counting keys.

use super::gaps::{Task, exercise_view, gap_box};
use super::picture::{Shown, picture};
use crate::widgets::{key_blocks, switch};
use hsa_core::design::{ClusterId, Observer, Seat, UserId};
use hsa_core::words::say;
use hsa_teaching::{exercises, key_trial};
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
    task.on_reveal(move || {
        if !has_attack(chosen.get()) {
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
        <p class="actions">
            "Relay 1 colludes with user"{switch("Colluder", USERS, move || chosen.get(), choose)}
        </p>
        <For
            each=move || [chosen.get()]
            key=|&user| user
            children=move |user| exercise_view(exercises::collusion(user), task, false)
        />
    }
    .into_any()
}

pub fn count_keys(task: Task, attacker: Observer) -> AnyView {
    const MOST: usize = 20;
    let typed = RwSignal::new(String::new());
    let keys = Memo::new(move |_| typed.read().trim().parse().ok().filter(|&keys| keys <= MOST));
    let trial = Memo::new(move |_| key_trial(attacker, keys.get().unwrap_or(0)));
    let needed = move || trial.read().as_ref().map(|trial| trial.count.needed());
    let is_right = Signal::derive(move || keys.get().map(|keys| Some(keys) == needed()));
    task.on_reveal(move || typed.set(needed().unwrap_or_default().to_string()));
    Effect::new(move || {
        let sentence = trial.get().map(|trial| trial.sentence).unwrap_or_default();
        let remark = match keys.get() {
            None if typed.read().trim().is_empty() => "".into(),
            None => say!("That cannot be read as a count. Type a whole number up to {}.", MOST),
            keys if keys > needed() => sentence + " But fewer keys will do.",
            _ => sentence,
        };
        task.conclude(is_right.get() == Some(true), remark);
    });
    // The blocks would give the answer away before the first try.
    let blocks = move || {
        let trial = trial.get().filter(|_| keys.read().is_some())?;
        Some(key_blocks(&trial.network.design, &trial.count))
    };
    view! {
        <p class="actions">
            <b>"Keys:"</b>
            {gap_box("Keys".into(), typed.into(), is_right, move |text| typed.set(text))}
        </p>
        <div class="scene">
            {picture(move || trial.get().map(|trial| Shown::round(trial.network)))} {blocks}
        </div>
    }
    .into_any()
}
