//! Any scheme as a text of equations that opens again.

use super::{pieces, protect_word};
use hsa_core::{Cluster, Design, Scheme};
use itertools::Itertools;

/// The scheme in the plain spelling, with its `field` and `pieces` lines. Comments list the table,
/// the budgets and the protection, and the flags of `hsa check` that restore the last two.
pub fn equations(scheme: &Scheme) -> String {
    let design = scheme.design();
    let title = (!design.title.is_empty()).then(|| design.title.clone());
    let table = design.user_ids().map(|user| {
        let held = design.holdings(user).iter().map(|&dataset| design.dataset_label(dataset));
        let held = Some(held.format(", ").to_string()).filter(|held| !held.is_empty());
        let (number, label) = (user.to_string(), design.user_label(user));
        let name = if label == number { number } else { format!("{number} {label}") };
        format!("User {name} holds {}.", held.as_deref().unwrap_or("nothing"))
    });
    let trust = if design.trusted_relays { ", with trusted relays" } else { "" };
    let conditions = [
        "In this file alone, a user holds only the datasets that its messages use.".into(),
        format!("Budgets: {}.", design.budgets_label()),
        format!("Protect: {}{trust}.", protect_word(design.protect)),
        format!("hsa check FILE {}", flags(design)),
    ];
    let comments = title.into_iter().chain(table).chain(conditions).map(|text| comment(&text));
    let settings =
        [format!("field {}", scheme.field().order()), format!("pieces {}", pieces(scheme))];
    comments.chain(settings).chain(scheme.equations()).map(|line| line + "\n").collect()
}

/// The protection is always given, since reading infers one of its own.
fn flags(design: &Design) -> String {
    let of_clusters = |budget: fn(&Cluster) -> usize| {
        let budgets = design.clusters.iter().map(budget);
        match budgets.clone().all_equal_value() {
            Ok(each) => each.to_string(),
            Err(_) => budgets.format(",").to_string(),
        }
    };
    let budgets = [
        ("stragglers", of_clusters(|cluster| cluster.stragglers)),
        ("colluders", of_clusters(|cluster| cluster.colluders)),
        ("adversaries", of_clusters(|cluster| cluster.adversaries)),
        ("relay-stragglers", design.relay_stragglers.to_string()),
        ("relay-adversaries", design.relay_adversaries.to_string()),
        ("total-colluders", design.total_colluders.unwrap_or(0).to_string()),
    ];
    let budgets = budgets.iter().filter(|(_, value)| value != "0");
    format!(
        "{}--protect {} --trusted-relays={}",
        budgets.map(|(flag, value)| format!("--{flag} {value} ")).join(""),
        protect_word(design.protect),
        design.trusted_relays,
    )
}

/// One line. Quotes and backslashes could make a reader take the file for JSON or a LaTeX table.
fn comment(text: &str) -> String {
    let letters = text.chars().map(|letter| match letter {
        '"' | '\\' => letter.escape_unicode().to_string(),
        ' '..='~' => letter.into(),
        _ if letter.is_alphanumeric() => letter.into(),
        _ => letter.escape_unicode().to_string(),
    });
    format!("# {}", letters.format(""))
}
