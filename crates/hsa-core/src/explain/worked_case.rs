//! One case of a check, worked out: the stacked matrix, its rank, and its elimination.

use super::column_sum::ColumnSum;
use super::lines::{lines_behind, lines_with_fault};
use super::matrices::LabelledMatrix;
use super::sums::{attack_sum, decoding_sum, encoding_sum};
use crate::algebra::Matrix;
use crate::construct::Scheme;
use crate::design::{Coalition, Observer, Scenario, UserId};
use crate::linear::Axis;
use crate::round::Exposure;
use crate::sorting::Sorting;
use crate::verify::{Check, CheckName, Witness, cases_of, coalitions, missing_key};
use itertools::Itertools;
use num_bigint::BigUint;
use std::cmp::Reverse;

pub(crate) enum Case {
    Encoding(Vec<UserId>),
    /// A receiver without the senders of these indices.
    Decoding(Observer, Vec<usize>),
    /// A coalition, and its exact leak.
    Security(Coalition, usize),
}

pub(crate) struct Working<'a> {
    pub(crate) case: Case,
    pub(crate) stack: LabelledMatrix,
    pub(crate) found: usize,
    pub(crate) needed: usize,
    pub(crate) failure: Option<ColumnSum<'a>>,
    pub(crate) lines: Vec<usize>,
}

impl<'a> Working<'a> {
    /// That of a check's witness, or else of its first largest case.
    pub(crate) fn of_check(scheme: &'a Scheme, check: &Check) -> Self {
        match &check.witness {
            Some(Witness::CannotEncode { users, .. }) => encoding_case(scheme, users.clone()),
            Some(witness @ Witness::CannotDecode { observer, .. }) => {
                decoding_case(scheme, *observer, witness.scenario().late(*observer))
            }
            Some(Witness::Leak { observer, users, .. }) => security_case(scheme, *observer, users),
            None => Self::of_first_case(scheme, check.name),
        }
    }

    /// The first largest case of the party that has the most, or the first user who lacks a dataset.
    /// An idle cluster would show nothing, and is passed over.
    fn of_first_case(scheme: &'a Scheme, name: CheckName) -> Self {
        let (design, linear) = (scheme.design(), scheme.linear());
        let cases = |party: Observer| cases_of(name, linear, party);
        let is_idle = |party: Observer| linear.sent(party).matrix.height() == 0;
        let parties = name.parties(design).into_iter();
        let Some(party) =
            parties.min_by_key(|&party| (is_idle(party), Reverse(cases(party).total())))
        else {
            let lacks = |&user: &UserId| {
                !is_idle(Observer::Relay(user.0))
                    && design.holdings(user).len() < design.datasets.len()
            };
            return encoding_case(
                scheme,
                design.user_ids().find_or_first(lacks).into_iter().collect(),
            );
        };
        let first = cases(party).case(BigUint::ZERO);
        if !name.is_security() {
            return decoding_case(scheme, party, first);
        }
        let users = coalitions(linear, party).1;
        security_case(scheme, party, &first.iter().map(|&member| users[member]).collect_vec())
    }

    /// That of each part of a scenario that a check is about.
    pub(crate) fn of_scenario(
        scheme: &'a Scheme,
        name: CheckName,
        scenario: &Scenario,
    ) -> Vec<Self> {
        let parties = name.parties(scheme.design());
        if name.is_security() {
            let coalitions = scenario.coalitions.iter().filter(|own| parties.contains(&own.with));
            return coalitions.map(|own| security_case(scheme, own.with, &own.users)).collect();
        }
        let waiting = parties.into_iter().filter(|&party| !scenario.late(party).is_empty());
        waiting.map(|party| decoding_case(scheme, party, scenario.late(party))).collect()
    }
}

fn encoding_case(scheme: &Scheme, users: Vec<UserId>) -> Working<'_> {
    let (design, linear) = (scheme.design(), scheme.linear());
    let is_short_of_keys = users.iter().any(|&user| missing_key(linear, user).is_some());
    let lacked = |axis: &Axis| match *axis {
        Axis::Piece(dataset, _) => !design.any_holds(&users, dataset),
        _ => is_short_of_keys,
    };
    let (at, columns): (Vec<usize>, Vec<Axis>) =
        linear.input_axes().into_iter().enumerate().filter(|(_, axis)| lacked(axis)).unzip();
    let rows = users.iter().flat_map(|&user| {
        let possible = linear.encodable(Observer::Relay(user.0)).stack([user.1.0]);
        let shortfall = |(asked, possible): (&[u32], &[u32])| {
            at.iter().map(|&c| linear.field.sub(asked[c], possible[c])).collect_vec()
        };
        linear.user_rows(user).zip(possible.rows()).map(shortfall).collect_vec()
    });
    let matrix = Matrix::from_rows(at.len(), rows);
    let stray =
        users.first().zip(matrix.rows().position(|row| row.iter().any(|&entry| entry != 0)));
    let failure = stray.map(|(&user, row)| encoding_sum(scheme, user, row, true));
    let rows = users
        .iter()
        .flat_map(|user| linear.sender_axes(Observer::Relay(user.0), user.1.0))
        .collect_vec();
    let lines = failure.iter().flat_map(|sum| lines_with_fault(scheme, &rows, sum));
    // A key that is missing is missing from the user's Z lines.
    let key_lines =
        lines_behind(scheme, linear.key_axes(&users).into_iter().filter(|_| is_short_of_keys));
    let (lines, found) =
        (lines.chain(key_lines).ordered().dedup().collect(), matrix.rank(linear.field));
    let stack = LabelledMatrix::new(scheme, matrix, rows, columns);
    Working { case: Case::Encoding(users), stack, found, needed: 0, failure, lines }
}

pub(crate) fn decoding_case(scheme: &Scheme, receiver: Observer, late: Vec<usize>) -> Working<'_> {
    let (linear, sent) = (scheme.linear(), scheme.linear().sent(receiver));
    let on_time = sent.owners_except(&late).collect_vec();
    let arrived = sent.stack(on_time.iter().copied());
    let matrix = arrived.above(&linear.task(receiver));
    let independent = matrix.independent_rows(linear.field).collect_vec();
    let (found, needed) =
        (independent.partition_point(|&row| row < arrived.height()), independent.len());
    let failure = (found < needed).then(|| {
        let (weights, row) = (
            linear.closest_weights(receiver, sent, &on_time),
            independent[found] - arrived.height(),
        );
        decoding_sum(scheme, receiver, sent, (row, &weights.row(row)))
    });
    let rows = on_time.iter().flat_map(|&sender| linear.sender_axes(receiver, sender));
    let rows = rows.chain(linear.task_axes(receiver)).collect_vec();
    let lines = failure.iter().flat_map(|sum| lines_with_fault(scheme, &rows, sum)).collect();
    let stack = LabelledMatrix::new(scheme, matrix, rows, linear.input_axes());
    Working { case: Case::Decoding(receiver, late), stack, found, needed, failure, lines }
}

/// For a built scheme this is the paper's Constraint 2 or 3. For a written one it is the definition:
/// the key parts of all that a coalition has fall short in rank by its leak.
fn security_case<'a>(scheme: &'a Scheme, with: Observer, users: &[UserId]) -> Working<'a> {
    let (linear, built) = (scheme.linear(), scheme.built());
    let Exposure { coalition, leak, attacks, .. } =
        Exposure::new(linear, Coalition { with, users: users.to_vec() }, Vec::new());
    let is_counted = |user: &UserId| built.is_none() || with != Observer::Relay(user.0);
    let users = users.iter().copied().filter(is_counted).collect_vec();
    let (masks, rows) = match built.filter(|_| with != Observer::Server) {
        Some(built) => (built.factors(with).keys.clone(), built.decoded_axes(with)),
        None => {
            (linear.sent(with).matrix.columns(linear.columns.key_range()), linear.sent_axes(with))
        }
    };
    let keys = linear.keys_of(&users);
    let matrix = masks.above(&keys);
    let (found, sum_rows) = (
        matrix.rank(linear.field),
        if with == Observer::Server { linear.columns.pieces } else { 0 },
    );
    let needed = built
        .map_or(found + leak, |built| built.shape().layer(with).needs - sum_rows + keys.height());
    let failure = attacks.first().map(|attack| attack_sum(scheme, &coalition, attack));
    let lines = lines_behind(
        scheme,
        failure.iter().flat_map(|sum| &sum.terms).filter_map(|term| term.1.axis()),
    );
    let stack = LabelledMatrix::new(
        scheme,
        matrix,
        [rows, linear.key_axes(&users)].concat(),
        linear.source_key_axes(),
    );
    Working { case: Case::Security(coalition, leak), stack, found, needed, failure, lines }
}
