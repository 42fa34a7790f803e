//! The words round a column sum: its title, the name of its total, and what to notice in it.

use crate::design::{Coalition, Observer};
use crate::explain::{ColumnSum, Label, Mark, Topic};
use crate::words::{Sentence, counted_list, say};
use itertools::Itertools;

/// "piece 2 of ", where a gradient has several.
fn piece(sum: &ColumnSum, row: usize) -> Option<Sentence> {
    (sum.scheme.columns().pieces > 1).then(|| say!("piece {} of ", row + 1))
}

pub(super) fn title(sum: &ColumnSum) -> Sentence {
    let design = sum.scheme.design();
    let title = match &sum.topic {
        Topic::Wanted => "What the server wants".into(),
        Topic::Keys(cluster) => say!("The keys dealt to {}", design.cluster_label(*cluster)),
        Topic::Sent(receiver) => say!("What is sent to {}", design.observer_label(*receiver)),
        Topic::View(Coalition { with, users }) => {
            say!("What {} has", design.coalition_label(*with, users))
        }
        Topic::Encoding(user) | Topic::Message(user) => design.users_label(&[*user]) + " encodes",
        &Topic::Decoding(receiver, row) => {
            let what = match receiver {
                Observer::Server => say!("{}the sum", piece(sum, row)),
                Observer::Relay(_) => say!("its message {}", sum.aim),
            };
            let verb = if sum.wanted.is_some() { "cannot reach" } else { "decodes" };
            say!("{} {} {}", design.observer_label(receiver), verb, what)
        }
        Topic::Attack(Coalition { with, users }) => {
            design.coalition_label(*with, users) + " attacks"
        }
        Topic::Disclosure => "One piece that is learnt".into(),
        &Topic::Equation(receiver, sender) => say!("For {}", design.sender_label(receiver, sender)),
    };
    title.brief().capital()
}

/// What the total is called, or nothing if it is the row that was aimed at.
pub(super) fn total_name(sum: &ColumnSum) -> &'static str {
    match sum.topic {
        _ if sum.wanted.is_some() => "a best try",
        Topic::Attack(_) => "a secret",
        Topic::Disclosure => "learnt",
        Topic::Equation(..) if sum.aim.is_none() => "a mix of its rows",
        _ => "",
    }
}

/// What to notice under the data, and under the keys.
pub(super) fn captions(sum: &ColumnSum) -> [Sentence; 2] {
    const STAYS: [&str; 2] = [" will not go away"; 2];
    let told = |names: Sentence, number: usize, verbs: [&str; 2]| {
        (number > 0).then(|| names.brief() + verbs[usize::from(number > 1)])
    };
    let datasets = |mark: Mark, aside: &str, verbs: [&str; 2]| {
        let marked = sum.datasets_marked(mark);
        told(
            sum.scheme.design().datasets_label(marked.iter().copied()) + aside,
            marked.len(),
            verbs,
        )
    };
    let mask = |masked: &'static str| if sum.is_masked() { masked } else { "no mask is left" };
    let left = |what: &str| say!("{} about {} is left", what, datasets(Mark::Fault, "", [""; 2]));
    let (data, keys): (Sentence, &str) = match sum.topic {
        Topic::Keys(_) | Topic::Sent(_) | Topic::Message(_) => Default::default(),
        Topic::Wanted => ("every gradient once".into(), "and no key"),
        Topic::View(_) => ("".into(), "they cancel only where nothing new is left"),
        Topic::Encoding(_) => {
            let lacked = |mark: Mark, verbs: [&str; 2]| datasets(mark, ", which it lacks,", verbs);
            let data = lacked(Mark::Fault, STAYS)
                .or_else(|| lacked(Mark::Point, [" comes to 0", " come to 0"]));
            let made =
                if sum.has(Label::NotHeld) { "it cannot make this mask" } else { "its mask" };
            (data.unwrap_or("it holds every dataset".into()), mask(made))
        }
        Topic::Decoding(receiver, _) if sum.wanted.is_some() => {
            let keys = sum.axes_marked(Mark::Fault).filter(|axis| axis.is_key()).collect_vec();
            let verbs = if receiver == Observer::Server { STAYS } else { [" is off", " are off"] };
            let data = datasets(Mark::Fault, "", [" comes out wrong", " come out wrong"]);
            return [data, told(counted_list("key", &keys), keys.len(), verbs)]
                .map(Option::unwrap_or_default);
        }
        Topic::Decoding(Observer::Server, row) => {
            (say!("{}every gradient, equally", piece(sum, row)), "every key cancels")
        }
        Topic::Decoding(..) => ("the data that it owes the server".into(), mask("still masked")),
        Topic::Attack(_) => (left("a secret"), "every key cancels"),
        Topic::Disclosure => (left("something new"), "every key cancels"),
        Topic::Equation(..) => ("must be 0".into(), ""),
    };
    [data, if sum.scheme.columns().keys > 0 { keys } else { "" }.into()]
}
