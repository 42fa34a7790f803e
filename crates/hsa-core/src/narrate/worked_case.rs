//! One case of a check, worked out: the stacked matrix, its rank, and its elimination.

use super::definitions::{decoding_claim, security_claim};
use super::lines::{lines_behind, lines_with_fault};
use super::matrices::LabelledMatrix;
use super::sums::{attack_sheet, decoding_sheet, encoding_sheet};
use super::worksheet::Worksheet;
use crate::algebra::Matrix;
use crate::build::{Built, Scheme, SchemeKind};
use crate::design::{Coalition, Observer, Scenario, UserId};
use crate::linear::Axis;
use crate::round::Exposure;
use crate::verify::{Check, CheckName, Counterexample, Witness, cases_of, coalitions, missing_key};
use crate::words::count;
use itertools::Itertools;
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};
use std::cmp::Reverse;

/// The most columns of a failure's worksheet.
const COLUMNS: usize = 20;

/// One case of a check, worked out.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct WorkedCase {
    /// Which case it is.
    pub case: String,
    /// The stacked matrix.
    pub stack: LabelledMatrix,
    /// The rank found.
    pub found: usize,
    /// The rank that the paper's condition needs.
    pub needed: usize,
    /// What the ranks mean here.
    pub remarks: Vec<String>,
    /// How the case fails, if it does.
    pub worksheet: Option<Worksheet>,
    /// The lines of a written scheme that are at fault, counting from 1.
    pub lines: Vec<usize>,
    /// The definition of its check for this case, as a claim. Encodability has none.
    pub question: Option<String>,
}

impl WorkedCase {
    /// The working for a check's witness, or else for its first largest case.
    pub fn of_check(scheme: &Scheme, check: &Check) -> Self {
        match check.witness.as_ref().map(Witness::case) {
            Some(Counterexample::CannotEncode { users, .. }) => encoding_case(scheme, users),
            Some(Counterexample::CannotDecode { receiver, late }) => {
                decoding_case(scheme, receiver, &late)
            }
            Some(Counterexample::Leak { coalition, .. }) => {
                security_case(scheme, coalition.with, &coalition.users)
            }
            None => Self::of_first_case(scheme, check.name),
        }
    }

    /// The first largest case of the party that has the most, or the first user who lacks a dataset.
    /// An idle cluster would show nothing, and is passed over.
    fn of_first_case(scheme: &Scheme, name: CheckName) -> Self {
        let (design, linear) = (scheme.design(), scheme.linear());
        let cases = |party: Observer| cases_of(name, linear, party);
        let is_idle = |party: Observer| linear.sent(party).matrix.height() == 0;
        let Some(party) = name
            .parties(design)
            .into_iter()
            .min_by_key(|&party| (is_idle(party), Reverse(cases(party).total())))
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
            return decoding_case(scheme, party, &first);
        }
        let users = coalitions(linear, party).1;
        security_case(scheme, party, &first.iter().map(|&member| users[member]).collect_vec())
    }

    /// The working for each part of the present scenario that a check is about.
    pub fn of_scenario(scheme: &Scheme, name: CheckName, scenario: &Scenario) -> Vec<Self> {
        let parties = name.parties(scheme.design());
        if name.is_security() {
            let coalitions =
                scenario.coalitions.iter().filter(|coalition| parties.contains(&coalition.with));
            return coalitions
                .map(|coalition| security_case(scheme, coalition.with, &coalition.users))
                .collect();
        }
        let waiting = parties
            .into_iter()
            .map(|party| (party, scenario.late(party)))
            .filter(|(_, late)| !late.is_empty());
        waiting.map(|(party, late)| decoding_case(scheme, party, &late)).collect()
    }
}

fn encoding_case(scheme: &Scheme, users: Vec<UserId>) -> WorkedCase {
    let design = scheme.design();
    let is_short_of_keys = users.iter().any(|&user| missing_key(scheme.linear(), user).is_some());
    let lacked = |axis: &Axis| match *axis {
        Axis::Piece(dataset, _) => !users.iter().any(|&user| design.holds(user, dataset)),
        _ => is_short_of_keys,
    };
    let (at, columns): (Vec<usize>, Vec<Axis>) = scheme
        .linear()
        .input_axes()
        .into_iter()
        .enumerate()
        .filter(|(_, axis)| lacked(axis))
        .unzip();
    let rows = users.iter().flat_map(|&user| {
        let possible = scheme.linear().encodable(Observer::Relay(user.0)).stack([user.1.0]);
        let shortfall = |(asked, possible): (&[u32], &[u32])| {
            at.iter().map(|&c| scheme.field().sub(asked[c], possible[c])).collect_vec()
        };
        scheme.linear().user_rows(user).zip(possible.rows()).map(shortfall).collect_vec()
    });
    let matrix = Matrix::from_rows(at.len(), rows);
    let stray =
        users.first().zip(matrix.rows().position(|row| row.iter().any(|&entry| entry != 0)));
    let worksheet = stray.map(|(&user, row)| encoding_sheet(scheme, user, row, COLUMNS));
    let rows = users
        .iter()
        .flat_map(|user| scheme.linear().sender_axes(Observer::Relay(user.0), user.1.0))
        .collect_vec();
    let lines = worksheet.iter().flat_map(|sheet| lines_with_fault(scheme, &rows, sheet));
    // A key that is missing is missing from the user's Z lines.
    let key_lines = lines_behind(
        scheme,
        scheme.linear().key_axes(&users).into_iter().filter(|_| is_short_of_keys),
    );
    let remarks = vec![match design.is_written() {
        true => "This is what its message needs and it does not hold. It must all be zero.".into(),
        false => {
            "These are its rows of S2·F2, on the datasets that it lacks. They must all be zero."
                .into()
        }
    }];
    WorkedCase {
        case: design.users_label(&users),
        found: matrix.rank(scheme.field()),
        needed: 0,
        lines: lines.chain(key_lines).sorted().dedup().collect(),
        stack: LabelledMatrix::new(scheme, matrix, rows, columns),
        remarks,
        worksheet,
        question: None,
    }
}

pub(super) fn decoding_case(scheme: &Scheme, receiver: Observer, late: &[usize]) -> WorkedCase {
    let (sent, field) = (scheme.linear().sent(receiver), scheme.field());
    let on_time = sent.owners_except(late);
    let arrived = sent.stack(on_time.clone());
    let task = scheme.linear().task(receiver);
    let matrix = arrived.above(&task);
    let independent = matrix.independent_rows(field).collect_vec();
    let found = independent.partition_point(|&row| row < arrived.height());
    let needed = independent.len();
    let worksheet = (found < needed).then(|| {
        let weights =
            scheme.linear().closest_weights(receiver, sent, &on_time.clone().collect_vec());
        let row = independent[found] - arrived.height();
        decoding_sheet(scheme, receiver, sent, (row, &weights.row(row)), COLUMNS)
    });
    let rows = on_time
        .flat_map(|sender| scheme.linear().sender_axes(receiver, sender))
        .chain(scheme.linear().task_axes(receiver))
        .collect_vec();
    let outcome = if found == needed {
        "they add nothing, so they can be decoded"
    } else {
        "they cannot be decoded"
    };
    let remarks = vec![format!(
        "The messages that arrive have rank {found}. With the wanted rows below them the rank is {needed}: {outcome}."
    )];
    let case = match late {
        [] => format!("{} with every message", scheme.design().observer_label(receiver)),
        _ => format!(
            "{} without {}",
            scheme.design().observer_label(receiver),
            scheme.design().senders_label(receiver, late.iter().copied())
        ),
    };
    WorkedCase {
        case,
        lines: worksheet.iter().flat_map(|sheet| lines_with_fault(scheme, &rows, sheet)).collect(),
        stack: LabelledMatrix::new(scheme, matrix, rows, scheme.linear().input_axes()),
        found,
        needed,
        remarks,
        worksheet,
        question: Some(decoding_claim(scheme.design(), receiver, late)),
    }
}

fn security_case(scheme: &Scheme, observer: Observer, users: &[UserId]) -> WorkedCase {
    let exposure = Exposure::new(
        scheme.linear(),
        Coalition { with: observer, users: users.to_vec() },
        Vec::new(),
    );
    let worksheet = exposure
        .attacks
        .first()
        .map(|attack| attack_sheet(scheme, &exposure.coalition, attack, COLUMNS));
    let work = match &scheme.kind {
        SchemeKind::Built(built) => rank_of_constraint(scheme, built, &exposure),
        SchemeKind::Written(_) => rank_of_masks(scheme, &exposure),
    };
    let used = worksheet.iter().flat_map(|sheet| &sheet.terms).filter_map(|term| term.axis);
    let question = Some(security_claim(scheme.design(), observer, users));
    WorkedCase { lines: lines_behind(scheme, used), worksheet, question, ..work }
}

/// The definition: the key parts of all that a coalition has fall short in rank by its leak.
fn rank_of_masks(scheme: &Scheme, exposure: &Exposure) -> WorkedCase {
    let (linear, Coalition { with, users }) = (scheme.linear(), &exposure.coalition);
    let matrix =
        linear.sent(*with).matrix.columns(linear.columns.key_range()).above(&linear.keys_of(users));
    let remark = format!(
        "These are the masks of the messages, then the colluders' keys. Their rank must be enough to hide all that the coalition may not know. The exact leak is {}.",
        count(exposure.leak, "piece")
    );
    let work = key_case(
        scheme,
        exposure,
        matrix,
        [scheme.linear().sent_axes(*with), scheme.linear().key_axes(users)].concat(),
    );
    WorkedCase { needed: work.found + exposure.leak, remarks: vec![remark], ..work }
}

/// The paper's Constraint 2 or 3.
fn rank_of_constraint(scheme: &Scheme, built: &Built, exposure: &Exposure) -> WorkedCase {
    let (shape, &Coalition { with: observer, ref users }) = (built.shape(), &exposure.coalition);
    let outside =
        users.iter().copied().filter(|user| observer != Observer::Relay(user.0)).collect_vec();
    let keys = scheme.linear().keys_of(&outside);
    let (rows, own) = match observer {
        Observer::Server => {
            (scheme.linear().sent_axes(observer), shape.relays.needs - shape.columns.pieces)
        }
        Observer::Relay(_) => (built.decoded_axes(observer), shape.layer(observer).needs),
    };
    let matrix = built.factors(observer).keys.above(&keys);
    let work =
        key_case(scheme, exposure, matrix, [rows, scheme.linear().key_axes(&outside)].concat());
    let needed = own + keys.height();
    let mut remarks = vec![match (exposure.leak, work.found == needed) {
        (0, true) => "The rank is as needed, and the exact leak is 0.".into(),
        (0, false) => "The rank condition is not met, yet the exact leak is 0: whatever is unmasked was known already.".into(),
        (leak, _) => format!("The exact leak is {}.", count(leak, "piece")),
    }];
    if outside.len() < users.len() {
        remarks.push("The relay's own users add no row: their keys are combinations of B2.".into());
    }
    WorkedCase { needed, remarks, ..work }
}

/// A coalition's stack of key rows with its rank, and nothing yet said of it.
fn key_case(scheme: &Scheme, exposure: &Exposure, matrix: Matrix, rows: Vec<Axis>) -> WorkedCase {
    let columns = scheme.linear().source_key_axes();
    WorkedCase {
        case: scheme.design().coalition_label(exposure.coalition.with, &exposure.coalition.users),
        found: matrix.rank(scheme.field()),
        needed: 0,
        stack: LabelledMatrix::new(scheme, matrix, rows, columns),
        remarks: Vec::new(),
        worksheet: None,
        lines: Vec::new(),
        question: None,
    }
}
