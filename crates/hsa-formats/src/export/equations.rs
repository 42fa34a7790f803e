//! Any scheme as a text of equations that opens again.

use super::pieces;
use hsa_core::Scheme;
use itertools::Itertools;

/// The scheme in the plain spelling, with its `field` and `pieces` lines. Comments list the table,
/// the budgets and the protection, in words and in the form that the reader takes them from.
pub fn equations(scheme: &Scheme) -> String {
    let design = scheme.design();
    let title = (!design.title.is_empty()).then(|| design.title.clone());
    let table = design.user_ids().map(|user| {
        let held =
            design.holdings(user).iter().map(|&dataset| design.dataset_label(dataset).plain());
        let held = Some(held.format(", ").to_string()).filter(|held| !held.is_empty());
        let number = if design.is_star() { user.0.to_string() } else { user.to_string() };
        let label = design.user_label(user).plain();
        let name = if label == user.to_string() { number } else { format!("{number} {label}") };
        let noun = hsa_core::words::capital(design.user_noun());
        format!("{noun} {name} holds {}.", held.as_deref().unwrap_or("nothing"))
    });
    let trust = if design.trusted_relays { ", with trusted relays" } else { "" };
    let in_words = [
        format!("Budgets: {}.", design.budgets_label()),
        format!("Protect: {}{trust}.", design.protect.word()),
    ];
    let comments = title.into_iter().chain(table).chain(in_words).map(|text| comment(&text));
    let settings =
        [format!("field {}", scheme.field().order()), format!("pieces {}", pieces(scheme))];
    comments
        .chain(scheme.conditions())
        .chain(settings)
        .chain(scheme.equations())
        .map(|line| line + "\n")
        .collect()
}

/// One line. Quotes and backslashes could make a reader take the file for JSON or a LaTeX table.
fn comment(text: &str) -> String {
    let letters = text.chars().map(|letter| match letter {
        '"' | '\\' => letter.escape_unicode().to_string(),
        ' '..='~' => letter.into(),
        _ if letter.is_alphanumeric() => letter.into(),
        _ => letter.escape_unicode().to_string(),
    });
    // A title must not pass for one of the comments that set the design.
    format!("# {}", letters.format("")).replacen("# hsa ", "#  hsa ", 1)
}
