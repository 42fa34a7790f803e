//! The worksheets of a scheme: which rows each party adds, and what the total shows.

use super::worksheet::{ColumnSum, Mark, Name, Worksheet};
use crate::algebra::Matrix;
use crate::build::{Built, Numerals, Scheme};
use crate::design::{ClusterId, Coalition, DatasetId, Observer, UserId};
use crate::judge::Disclosure;
use crate::linear::RowBlocks;
use crate::verify::Attack;
use crate::words::{capital, counted_list, without_lists};
use itertools::Itertools;

/// A mark for each column, from whether it is the point and whether it is at fault.
fn marks(
    width: usize,
    is_point: impl Fn(usize) -> bool,
    is_fault: impl Fn(usize) -> bool,
) -> Vec<Mark> {
    let mark = |column: usize| match (is_fault(column), is_point(column)) {
        (true, _) => Mark::Fault,
        (_, true) => Mark::Point,
        _ => Mark::Plain,
    };
    (0..width).map(mark).collect()
}

/// "D1 comes", "D1 and D4 come".
fn with_verb(subject: String, number: usize, one: &str, many: &str) -> String {
    format!("{subject} {}", if number == 1 { one } else { many })
}

/// Some datasets in a caption, which has no room for a long list.
fn caption_label(scheme: &Scheme, datasets: &[DatasetId]) -> String {
    without_lists(&scheme.design().datasets_label(datasets.iter().copied()))
}

fn column_sum(scheme: &Scheme) -> ColumnSum<'_> {
    ColumnSum::new(scheme, scheme.linear().input_axes())
}

/// The datasets that have a column with this mark.
fn datasets_marked(scheme: &Scheme, marks: &[Mark], mark: Mark) -> Vec<DatasetId> {
    let columns = scheme.columns();
    scheme
        .design()
        .dataset_ids()
        .filter(|&dataset| columns.of(dataset).any(|column| marks[column] == mark))
        .collect()
}

/// How a user makes one row of its message.
pub(super) fn encoding_sheet(
    scheme: &Scheme,
    user: UserId,
    row: usize,
    most_columns: usize,
) -> Worksheet {
    let (design, columns, relay) = (scheme.design(), scheme.columns(), Observer::Relay(user.0));
    let (sum, lacked_keys) = encoding_terms(scheme, user, row);
    let (total, row) = (sum.total(), scheme.linear().sent(relay).range(user.1.0).start + row);
    let lacks = |column: usize| match column.checked_sub(columns.data()) {
        None => !design.holds(user, columns.dataset_at(column)),
        Some(key) => lacked_keys[key] != 0,
    };
    let marks = marks(total.len(), lacks, |column| lacks(column) && total[column] != 0);
    let mask = if lacked_keys.iter().all(|&weight| weight == 0) {
        "its mask"
    } else {
        "it cannot make this mask"
    };
    let lacked = |mark: Mark, one: &str, many: &str| {
        let datasets = datasets_marked(scheme, &marks, mark);
        let names = format!("{}, which it lacks,", caption_label(scheme, &datasets));
        (!datasets.is_empty()).then(|| with_verb(names, datasets.len(), one, many))
    };
    let data = lacked(Mark::Fault, "will not go away", "will not go away")
        .or_else(|| lacked(Mark::Point, "comes to 0", "come to 0"));
    Worksheet {
        title: encoding_title(scheme, user),
        captions: (
            data.unwrap_or("it holds every dataset".into()),
            mask_caption(scheme, &total, mask),
        ),
        ..sum.into_worksheet(
            (Some(scheme.linear().sent_axes(relay)[row]), String::new()),
            &marks,
            None,
            most_columns,
        )
    }
}

/// The same sum, with nothing to say whether the user can make it.
pub(super) fn unmarked_encoding_sheet(
    scheme: &Scheme,
    user: UserId,
    row: usize,
    most_columns: usize,
) -> Worksheet {
    let (mut sum, _) = encoding_terms(scheme, user, row);
    let total = sum.total();
    if scheme.built().is_none() {
        let (data, mask) = total.split_at(scheme.columns().data());
        sum = column_sum(scheme);
        sum.push(1, (None, "its data".into()), [data, &vec![0; mask.len()]].concat());
        let row = [&vec![0; data.len()], mask].concat();
        sum.push(u32::from(!mask.is_empty()), (None, "its mask".into()), row);
    }
    let name = scheme.linear().sender_axes(Observer::Relay(user.0), user.1.0).nth(row);
    let marks = vec![Mark::Plain; total.len()];
    Worksheet {
        title: encoding_title(scheme, user),
        ..sum.into_worksheet((name, String::new()), &marks, None, most_columns)
    }
}

fn encoding_title(scheme: &Scheme, user: UserId) -> String {
    capital(&format!("{} encodes", scheme.design().users_label(&[user])))
}

/// The rows that a user adds for one row of its message, and the keys that it lacks for that.
fn encoding_terms(scheme: &Scheme, user: UserId, row: usize) -> (ColumnSum<'_>, Vec<u32>) {
    let (linear, relay, mut sum) = (scheme.linear(), Observer::Relay(user.0), column_sum(scheme));
    let (field, columns, sent) = (linear.field, linear.columns, linear.sent(relay));
    let index = sent.range(user.1.0).start + row;
    if let Some(built) = scheme.built() {
        let factors = built.factors(relay);
        sum.extend(
            factors.mixer.row(index),
            built.decoded_axes(relay),
            &factors.data.beside(&factors.keys),
        );
        return (sum, vec![0; columns.keys]);
    }
    let (data, mask) = sent.matrix.row(index).split_at(columns.data());
    sum.push(1, (None, "its data".into()), [data, &vec![0; columns.keys]].concat());
    let (keys, weights) = (linear.keys_of(&[user]), linear.mask_weights(user));
    sum.extend(
        &weights.row(row),
        scheme.linear().key_axes(&[user]),
        &scheme.linear().on_inputs(&keys),
    );
    let made = keys.combine(field, &weights.row(row));
    let lacked = mask.iter().zip(made).map(|(&wanted, made)| field.sub(wanted, made)).collect_vec();
    let is_short = lacked.iter().any(|&weight| weight != 0);
    sum.push(
        is_short.into(),
        (None, "not held".into()),
        [vec![0; columns.data()], lacked.clone()].concat(),
    );
    (sum, lacked)
}

fn mask_caption(scheme: &Scheme, total: &[u32], masked: &str) -> String {
    match &total[scheme.columns().key_range()] {
        [] => String::new(),
        mask if mask.iter().all(|&weight| weight == 0) => "no mask is left".into(),
        _ => masked.into(),
    }
}

fn cancel_caption(scheme: &Scheme) -> String {
    if scheme.columns().keys > 0 { "every key cancels".into() } else { String::new() }
}

/// How a receiver adds the rows sent to it for one row of its task, or fails to.
pub(super) fn decoding_sheet(
    scheme: &Scheme,
    receiver: Observer,
    sent: &RowBlocks,
    (row, weights): (usize, &[u32]),
    most_columns: usize,
) -> Worksheet {
    let (columns, mut sum) = (scheme.columns(), column_sum(scheme));
    sum.extend(weights, scheme.linear().sent_axes(receiver), &sent.matrix);
    let (total, task, axis) =
        (sum.total(), scheme.linear().task(receiver), scheme.linear().task_axes(receiver)[row]);
    let (wanted, is_server) = (task.row(row), receiver == Observer::Server);
    let is_point = |column: usize| {
        is_server && total == wanted && (column >= columns.data() || wanted[column] != 0)
    };
    let marks = marks(total.len(), is_point, |column| total[column] != wanted[column]);
    let piece = if columns.pieces > 1 { format!("piece {} of ", row + 1) } else { String::new() };
    let what = if is_server { format!("{piece}the sum") } else { format!("its message {axis}") };
    let who = capital(&scheme.design().observer_label(receiver));
    if total != wanted {
        let datasets = datasets_marked(scheme, &marks, Mark::Fault);
        let keys = marks[columns.key_range()]
            .iter()
            .positions(|&mark| mark == Mark::Fault)
            .map(|key| scheme.linear().key_axis(key))
            .collect_vec();
        let data = (!datasets.is_empty()).then(|| {
            with_verb(
                caption_label(scheme, &datasets),
                datasets.len(),
                "comes out wrong",
                "come out wrong",
            )
        });
        let (one, many) = if is_server {
            ("will not go away", "will not go away")
        } else {
            ("is off", "are off")
        };
        let keys = (!keys.is_empty())
            .then(|| with_verb(without_lists(&counted_list("key", &keys)), keys.len(), one, many));
        return Worksheet {
            title: format!("{who} cannot reach {what}"),
            captions: (data.unwrap_or_default(), keys.unwrap_or_default()),
            ..sum.into_worksheet(
                (None, "a best try".into()),
                &marks,
                Some((axis, wanted)),
                most_columns,
            )
        };
    }
    let sheet = sum.into_worksheet((Some(axis), String::new()), &marks, None, most_columns);
    let captions = match is_server {
        true => (format!("{piece}every gradient, equally"), cancel_caption(scheme)),
        false => (
            "the data that it owes the server".into(),
            mask_caption(scheme, &total, "still masked"),
        ),
    };
    Worksheet { title: format!("{who} decodes {what}"), captions, ..sheet }
}

/// How a coalition gets one secret.
pub(super) fn attack_sheet(
    scheme: &Scheme,
    coalition: &Coalition,
    attack: &Attack,
    most_columns: usize,
) -> Worksheet {
    let (linear, field, mut sum) = (scheme.linear(), scheme.field(), column_sum(scheme));
    let Coalition { with, users } = coalition;
    sum.extend(&attack.messages, scheme.linear().sent_axes(*with), &linear.sent(*with).matrix);
    sum.extend(
        &attack.keys,
        scheme.linear().key_axes(users),
        &scheme.linear().on_inputs(&linear.keys_of(users)),
    );
    let minus = attack.sum.iter().map(|&weight| field.neg(weight)).collect_vec();
    sum.extend(&minus, scheme.linear().task_axes(Observer::Server), &linear.task(Observer::Server));
    if attack.own_data.iter().any(|&weight| weight != 0) {
        let row = [&attack.own_data[..], &vec![0; linear.columns.keys]].concat();
        sum.push(field.neg(1), (None, "known data".into()), row);
    }
    let title = format!("{} attacks", scheme.design().coalition_label(*with, users));
    Worksheet {
        title: capital(&without_lists(&title)),
        ..leftover_sheet(scheme, sum, ("a secret", "a secret"), most_columns)
    }
}

/// How one side of an information gives away something about the other.
pub(super) fn disclosure_sheet(
    scheme: &Scheme,
    disclosure: &Disclosure,
    most_columns: usize,
) -> Worksheet {
    let mut sum = column_sum(scheme);
    for &(weight, axis) in &disclosure.terms {
        sum.push(weight, (Some(axis), String::new()), scheme.linear().row_of(axis));
    }
    Worksheet {
        title: "One piece that is learnt".into(),
        ..leftover_sheet(scheme, sum, ("learnt", "something new"), most_columns)
    }
}

/// A sum in which the keys cancel and data is left. `name` is the total's, and `what` the caption's
/// word for it.
fn leftover_sheet(
    scheme: &Scheme,
    sum: ColumnSum,
    (name, what): (&str, &str),
    most_columns: usize,
) -> Worksheet {
    let (total, data) = (sum.total(), scheme.columns().data());
    let marks = marks(total.len(), |column| column >= data, |column| total[column] != 0);
    let datasets = caption_label(scheme, &datasets_marked(scheme, &marks, Mark::Fault));
    Worksheet {
        captions: (format!("{what} about {datasets} is left"), cancel_caption(scheme)),
        ..sum.into_worksheet((None, name.into()), &marks, None, most_columns)
    }
}

/// One equation of a solved column of F or F2: weights on its rows times that column.
pub(super) fn equation_sheet(
    scheme: &Scheme,
    built: &Built,
    (receiver, sender): (Observer, usize),
    name: Name,
    weights: &[u32],
    column: usize,
) -> Worksheet {
    let (factors, numerals) =
        (built.factors(receiver), Numerals::new(scheme, &built.factors(receiver).data));
    let mut sum = ColumnSum::new(scheme, vec![scheme.linear().input_axes()[column]]);
    for (index, axis) in built.decoded_axes(receiver).into_iter().enumerate() {
        let value = factors.data[(index, column)];
        let shown = numerals.entry(scheme.field(), (index, column), value).show();
        sum.push(weights[index], (Some(axis), format!("here {shown}")), vec![value]);
    }
    let marks = marks(1, |_| true, |_| sum.total()[0] != 0);
    Worksheet {
        title: format!("For {}", scheme.design().sender_label(receiver, sender)),
        captions: ("must be 0".into(), String::new()),
        ..sum.into_worksheet(name, &marks, None, 1)
    }
}

/// Rows on [W; N] as a list, each with a remark that may be empty.
pub(super) fn list_sheet(
    scheme: &Scheme,
    title: String,
    names: impl IntoIterator<Item = Name>,
    rows: &Matrix,
    most_columns: usize,
) -> Worksheet {
    let mut sum = column_sum(scheme);
    names.into_iter().zip(rows.rows()).for_each(|(name, row)| sum.push(1, name, row.to_vec()));
    Worksheet { title, ..sum.into_list(most_columns) }
}

/// The keys of a cluster's users, on N alone.
pub(super) fn keys_sheet(scheme: &Scheme, cluster: ClusterId, most_columns: usize) -> Worksheet {
    let users = scheme.design().users_of(cluster).collect_vec();
    let mut sum = ColumnSum::new(scheme, scheme.linear().source_key_axes());
    let keys = scheme.linear().keys_of(&users);
    sum.extend(&vec![1; keys.height()], scheme.linear().key_axes(&users), &keys);
    Worksheet {
        title: format!("The keys dealt to {}", scheme.design().cluster_label(cluster)),
        ..sum.into_list(most_columns)
    }
}

/// All that a coalition has on [W; N]: the messages, then the colluders' keys.
pub(super) fn view_sheet(
    scheme: &Scheme,
    coalition: &Coalition,
    unsent: &[usize],
    most_columns: usize,
) -> Worksheet {
    let (linear, Coalition { with, users }) = (scheme.linear(), coalition);
    let senders = linear.sent(*with).owners_except(unsent);
    let rows = linear
        .sent(*with)
        .stack(senders.clone())
        .above(&scheme.linear().on_inputs(&linear.keys_of(users)));
    let names = senders
        .flat_map(|sender| scheme.linear().sender_axes(*with, sender))
        .chain(scheme.linear().key_axes(users))
        .map(|axis| (Some(axis), String::new()));
    let title =
        without_lists(&format!("What {} has", scheme.design().coalition_label(*with, users)));
    let keys =
        if linear.columns.keys > 0 { "they cancel only where nothing new is left" } else { "" };
    Worksheet {
        captions: (String::new(), keys.into()),
        ..list_sheet(scheme, title, names, &rows, most_columns)
    }
}
