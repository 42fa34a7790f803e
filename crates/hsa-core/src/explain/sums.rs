//! The column sums of a scheme: which rows each party adds, and what the total shows.

use super::column_sum::{ColumnSum, Label, Mark, Topic};
use crate::algebra::Matrix;
use crate::construct::Scheme;
use crate::design::{ClusterId, Coalition, Observer, UserId};
use crate::linear::Axis;
use crate::linear::RowBlocks;
use crate::notation::Witness;
use crate::verify::Attack;
use itertools::Itertools;

fn on_inputs(scheme: &Scheme, topic: Topic) -> ColumnSum<'_> {
    ColumnSum::new(scheme, topic, scheme.linear().input_axes())
}

/// How a user makes one row of its message. Unless `is_judged`, nothing says whether it can.
pub(super) fn encoding_sum(
    scheme: &Scheme,
    user: UserId,
    row: usize,
    is_judged: bool,
) -> ColumnSum<'_> {
    let mut sum =
        on_inputs(scheme, if is_judged { Topic::Encoding(user) } else { Topic::Message(user) });
    let (linear, relay) = (scheme.linear(), Observer::Relay(user.0));
    let (field, columns, sent) = (linear.field, linear.columns, linear.sent(relay));
    let (index, mut lacked) = (sent.range(user.1.0).start + row, vec![0; columns.keys]);
    sum.aim = linear.sender_axes(relay, user.1.0).nth(row);
    if let Some(built) = scheme.built() {
        let factors = built.factors(relay);
        sum.extend(
            factors.mixer.row(index),
            built.decoded_axes(relay),
            &factors.data.beside(&factors.keys),
        );
    } else {
        let (data, mask) = sent.matrix.row(index).split_at(columns.data());
        let on_keys = |keys: &[u32]| [&vec![0; data.len()], keys].concat();
        sum.push(1, Label::Data, [data, &vec![0; columns.keys]].concat());
        if is_judged {
            let (keys, weights) = (linear.keys_of(&[user]), linear.mask_weights(user).row(row));
            sum.extend(&weights, linear.key_axes(&[user]), &linear.on_inputs(&keys));
            let made = keys.combine(field, &weights);
            lacked = mask.iter().zip(made).map(|(&wanted, made)| field.sub(wanted, made)).collect();
            sum.push(
                lacked.iter().any(|&weight| weight != 0).into(),
                Label::NotHeld,
                on_keys(&lacked),
            );
        } else {
            sum.push((!mask.is_empty()).into(), Label::Mask, on_keys(mask));
        }
    }
    let lacks = |column: usize| match column.checked_sub(columns.data()) {
        None => !linear.design.holds(user, columns.dataset_at(column)),
        Some(key) => lacked[key] != 0,
    };
    sum.marked(|column, total| match total {
        _ if !is_judged || !lacks(column) => Mark::Plain,
        0 => Mark::Point,
        _ => Mark::Fault,
    })
}

/// How a receiver adds the rows sent to it for one row of its task, or fails to.
pub(super) fn decoding_sum<'a>(
    scheme: &'a Scheme,
    receiver: Observer,
    sent: &RowBlocks,
    (row, weights): (usize, &[u32]),
) -> ColumnSum<'a> {
    let (linear, mut sum) = (scheme.linear(), on_inputs(scheme, Topic::Decoding(receiver, row)));
    sum.extend(weights, linear.sent_axes(receiver), &sent.matrix);
    let wanted = linear.task(receiver).row(row).to_vec();
    sum.aim = Some(linear.task_axes(receiver)[row]);
    sum.wanted = (sum.total() != wanted).then(|| wanted.clone());
    let is_sum = receiver == Observer::Server && sum.wanted.is_none();
    sum.marked(|column, total| match total == wanted[column] {
        false => Mark::Fault,
        true if is_sum && (column >= linear.columns.data() || total != 0) => Mark::Point,
        true => Mark::Plain,
    })
}

/// How a coalition gets one secret.
pub(super) fn attack_sum<'a>(
    scheme: &'a Scheme,
    coalition: &Coalition,
    attack: &Attack,
) -> ColumnSum<'a> {
    let (linear, field, Coalition { with, users }) = (scheme.linear(), scheme.field(), coalition);
    let mut sum = on_inputs(scheme, Topic::Attack(coalition.clone()));
    sum.extend(&attack.messages, linear.sent_axes(*with), &linear.sent(*with).matrix);
    sum.extend(&attack.keys, linear.key_axes(users), &linear.on_inputs(&linear.keys_of(users)));
    let minus = attack.sum.iter().map(|&weight| field.neg(weight)).collect_vec();
    sum.extend(&minus, linear.task_axes(Observer::Server), &linear.task(Observer::Server));
    if attack.own_data.iter().any(|&weight| weight != 0) {
        let row = [&attack.own_data[..], &vec![0; linear.columns.keys]].concat();
        sum.push(field.neg(1), Label::KnownData, row);
    }
    with_data_left(sum)
}

/// How one side of an information gives away something about the other.
pub(crate) fn disclosure_sum<'a>(scheme: &'a Scheme, disclosure: &Witness<Axis>) -> ColumnSum<'a> {
    let mut sum = on_inputs(scheme, Topic::Disclosure);
    for (weight, _, row) in &disclosure.terms {
        for (own, axis) in row.terms() {
            sum.push(
                scheme.field().mul(*weight, own),
                Label::Row(axis),
                scheme.linear().row_of(axis),
            );
        }
    }
    with_data_left(sum)
}

/// Marks a sum in which the keys cancel and data is left.
fn with_data_left(sum: ColumnSum) -> ColumnSum {
    let data = sum.scheme.columns().data();
    sum.marked(|column, total| match total {
        1.. => Mark::Fault,
        _ if column >= data => Mark::Point,
        _ => Mark::Plain,
    })
}

/// Rows on \[W; N\] as a list.
pub(super) fn row_list<'a>(
    scheme: &'a Scheme,
    topic: Topic,
    labels: impl Iterator<Item = Label>,
    rows: &Matrix,
) -> ColumnSum<'a> {
    let mut sum = on_inputs(scheme, topic);
    labels.zip(rows.rows()).for_each(|(label, row)| sum.push(1, label, row.to_vec()));
    sum
}

/// The keys of a cluster's users, on N alone.
pub(super) fn key_list(scheme: &Scheme, cluster: ClusterId) -> ColumnSum<'_> {
    let (linear, users) = (scheme.linear(), scheme.design().users_of(cluster).collect_vec());
    let (mut sum, keys) = (
        ColumnSum::new(scheme, Topic::Keys(cluster), linear.source_key_axes()),
        linear.keys_of(&users),
    );
    sum.extend(&vec![1; keys.height()], linear.key_axes(&users), &keys);
    sum
}

/// All that a coalition has on \[W; N\]: the messages, then the colluders' keys.
pub(super) fn view_list<'a>(
    scheme: &'a Scheme,
    coalition: &Coalition,
    unsent: &[usize],
) -> ColumnSum<'a> {
    let (linear, Coalition { with, users }) = (scheme.linear(), coalition);
    let senders = linear.sent(*with).owners_except(unsent);
    let rows =
        linear.sent(*with).stack(senders.clone()).above(&linear.on_inputs(&linear.keys_of(users)));
    let axes =
        senders.flat_map(|sender| linear.sender_axes(*with, sender)).chain(linear.key_axes(users));
    row_list(scheme, Topic::View(coalition.clone()), axes.map(Label::Row), &rows)
}
