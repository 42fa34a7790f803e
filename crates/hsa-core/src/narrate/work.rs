//! A check's working for one case: the stacked matrix, its rank, and its elimination.

use super::attack::Exposure;
use super::axes::{Axis, LabelledMatrix};
use super::worksheet::Worksheet;
use crate::algebra::{Echelon, Field, Matrix};
use crate::build::Scheme;
use crate::design::{Cases, Coalition, Observer, Scenario, UserId};
use crate::verify::{Check, CheckName, cases_of, coalitions, missing_key};
use crate::words::{count, list};
use itertools::Itertools;
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

/// The most columns of a failure's worksheet.
const COLUMNS: usize = 20;

/// One case of a check, worked out.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Work {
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
}

/// A matrix part of the way through its elimination.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stage {
    /// The entries so far.
    pub sheet: LabelledMatrix,
    /// Row and column of each pivot so far.
    pub pivots: Vec<(usize, usize)>,
    /// Whether no further pivot exists.
    pub is_last: bool,
}

impl LabelledMatrix {
    /// The matrix after so many pivots. Rows are taken from the top, and none is swapped.
    pub fn eliminated(&self, field: Field, steps: usize) -> Stage {
        let (mut sheet, mut pivots) = (self.clone(), Vec::new());
        let (mut echelon, mut is_last) = (Echelon::new(field, self.matrix.width()), true);
        for index in 0..self.matrix.height() {
            let row = sheet.matrix.row_mut(index);
            echelon.reduce(row);
            if pivots.len() == steps {
                is_last &= row.iter().all(|&entry| entry == 0);
            } else if let (None, Some((column, scaled))) =
                (echelon.insert(row.to_vec()), echelon.rows().last())
            {
                row.copy_from_slice(scaled);
                pivots.push((index, *column));
            }
        }
        sheet.numerals.as_fractions &= sheet.matrix.is_plain_fractions(field);
        Stage { sheet, pivots, is_last }
    }
}

impl Work {
    /// The working for a check's witness, or else for its first largest case.
    pub fn of_check(scheme: &Scheme, check: &Check) -> Self {
        let design = scheme.design();
        let witness = check.witness.as_ref();
        if check.name == CheckName::Encodability {
            let users = witness
                .into_iter()
                .flat_map(|witness| witness.users.clone())
                .chain(design.user_ids());
            let lacking = |&user: &UserId| {
                witness.is_some() || design.holdings(user).len() < design.datasets.len()
            };
            return scheme.encoding_work(
                users.clone().find(lacking).into_iter().chain(users).take(1).collect(),
            );
        }
        let busiest = |party: &Observer| {
            std::cmp::Reverse(cases_of(check.name, scheme.linear(), *party).total())
        };
        let party = witness
            .and_then(|witness| witness.observer)
            .or_else(|| check.name.parties(design).into_iter().min_by_key(busiest));
        let party = party.unwrap_or(Observer::Server);
        match (check.name.is_security(), witness) {
            (true, Some(witness)) => scheme.security_work(party, &witness.users),
            (true, None) => {
                let (cases, users) = coalitions(scheme.linear(), party);
                scheme.security_work(
                    party,
                    &cases
                        .case(BigUint::ZERO)
                        .iter()
                        .map(|&member| users[member])
                        .collect::<Vec<_>>(),
                )
            }
            (false, Some(witness)) => scheme.decoding_work(party, &witness.scenario().late(party)),
            (false, None) => {
                scheme.decoding_work(party, &Cases::stragglers(design, party).case(BigUint::ZERO))
            }
        }
    }

    /// The working for each part of the present scenario that a check is about.
    pub fn of_scenario(scheme: &Scheme, name: CheckName, scenario: &Scenario) -> Vec<Self> {
        let parties = name.parties(scheme.design());
        if name.is_security() {
            let coalitions =
                scenario.coalitions.iter().filter(|coalition| parties.contains(&coalition.with));
            return coalitions
                .map(|coalition| scheme.security_work(coalition.with, &coalition.users))
                .collect();
        }
        let waiting = parties
            .into_iter()
            .map(|party| (party, scenario.late(party)))
            .filter(|(_, late)| !late.is_empty());
        waiting.map(|(party, late)| scheme.decoding_work(party, &late)).collect()
    }
}

impl Scheme {
    fn encoding_work(&self, users: Vec<UserId>) -> Work {
        let design = self.design();
        let is_short_of_keys = users.iter().any(|&user| missing_key(self.linear(), user).is_some());
        let lacked = |axis: &Axis| match *axis {
            Axis::Piece(dataset, _) => !users.iter().any(|&user| design.holds(user, dataset)),
            _ => is_short_of_keys,
        };
        let (at, columns): (Vec<usize>, Vec<Axis>) =
            self.input_axes().into_iter().enumerate().filter(|(_, axis)| lacked(axis)).unzip();
        let rows = users.iter().flat_map(|&user| {
            let possible = self.linear().encodable(Observer::Relay(user.0)).stack([user.1.0]);
            let shortfall = |(asked, possible): (&[u32], &[u32])| {
                at.iter().map(|&c| self.field().sub(asked[c], possible[c])).collect_vec()
            };
            self.linear().user_rows(user).zip(possible.rows()).map(shortfall).collect_vec()
        });
        let matrix = Matrix::from_rows(at.len(), rows);
        let stray =
            users.first().zip(matrix.rows().position(|row| row.iter().any(|&entry| entry != 0)));
        let worksheet = stray.map(|(&user, row)| self.encoding_sheet(user, row, COLUMNS));
        let rows = users
            .iter()
            .flat_map(|user| self.sender_axes(Observer::Relay(user.0), user.1.0))
            .collect_vec();
        let lines = worksheet.iter().flat_map(|sheet| self.lines_with_fault(&rows, sheet));
        // A key that is missing is missing from the user's Z lines.
        let key_lines =
            self.lines_behind(self.key_axes(&users).into_iter().filter(|_| is_short_of_keys));
        let remarks = vec![match design.is_written() {
            true => {
                "This is what its message needs and it does not hold. It must all be zero.".into()
            }
            false => {
                "These are its rows of S2·F2, on the datasets that it lacks. They must all be zero."
                    .into()
            }
        }];
        Work {
            case: design.users_label(&users),
            found: matrix.rank(self.field()),
            needed: 0,
            lines: lines.chain(key_lines).sorted().dedup().collect(),
            stack: LabelledMatrix::new(self, matrix, rows, columns),
            remarks,
            worksheet,
        }
    }

    pub(super) fn decoding_work(&self, receiver: Observer, late: &[usize]) -> Work {
        let (sent, field) = (self.linear().sent(receiver), self.field());
        let on_time = sent.owners_except(late);
        let arrived = sent.stack(on_time.clone());
        let task = self.linear().task(receiver);
        let matrix = arrived.above(&task);
        let independent = matrix.independent_rows(field).collect_vec();
        let found = independent.partition_point(|&row| row < arrived.height());
        let needed = independent.len();
        let worksheet = (found < needed).then(|| {
            let weights =
                self.linear().closest_weights(receiver, sent, &on_time.clone().collect_vec());
            let row = independent[found] - arrived.height();
            self.decoding_sheet(receiver, sent, (row, &weights.row(row)), COLUMNS)
        });
        let rows = on_time
            .flat_map(|sender| self.sender_axes(receiver, sender))
            .chain(self.task_axes(receiver))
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
            [] => format!("{} with every message", self.design().observer_label(receiver)),
            _ => format!(
                "{} without {}",
                self.design().observer_label(receiver),
                list(late.iter().map(|&s| self.design().sender_label(receiver, s)))
            ),
        };
        Work {
            case,
            lines: worksheet.iter().flat_map(|sheet| self.lines_with_fault(&rows, sheet)).collect(),
            stack: LabelledMatrix::new(self, matrix, rows, self.input_axes()),
            found,
            needed,
            remarks,
            worksheet,
        }
    }

    fn security_work(&self, observer: Observer, users: &[UserId]) -> Work {
        let exposure =
            Exposure::new(self, Coalition { with: observer, users: users.to_vec() }, Vec::new());
        let worksheet = exposure
            .attacks
            .first()
            .map(|attack| self.attack_sheet(&exposure.coalition, attack, COLUMNS));
        let work = match self.written() {
            Some(_) => self.rank_of_masks(&exposure),
            None => self.rank_of_constraint(&exposure),
        };
        let used = worksheet.iter().flat_map(|sheet| &sheet.terms).filter_map(|term| term.axis);
        Work { lines: self.lines_behind(used), worksheet, ..work }
    }

    /// The definition: the key parts of all that a coalition has fall short in rank by its leak.
    fn rank_of_masks(&self, exposure: &Exposure) -> Work {
        let (linear, Coalition { with, users }) = (self.linear(), &exposure.coalition);
        let matrix = linear
            .sent(*with)
            .matrix
            .columns(linear.columns.key_range())
            .above(&linear.keys_of(users));
        let remark = format!(
            "These are the masks of the messages, then the colluders' keys. Their rank must be enough to hide all that the coalition may not know. The exact leak is {}.",
            count(exposure.leak, "piece")
        );
        let work =
            self.key_work(exposure, matrix, [self.sent_axes(*with), self.key_axes(users)].concat());
        Work { needed: work.found + exposure.leak, remarks: vec![remark], ..work }
    }

    /// The paper's Constraint 2 or 3.
    fn rank_of_constraint(&self, exposure: &Exposure) -> Work {
        let (shape, &Coalition { with: observer, ref users }) = (self.shape(), &exposure.coalition);
        let outside =
            users.iter().copied().filter(|user| observer != Observer::Relay(user.0)).collect_vec();
        let keys = self.linear().keys_of(&outside);
        let (rows, own) = match observer {
            Observer::Server => {
                (self.sent_axes(observer), shape.relays.needs() - shape.columns.pieces)
            }
            Observer::Relay(_) => (self.decoded_axes(observer), shape.layer(observer).needs()),
        };
        let matrix = self.factors(observer).keys.above(&keys);
        let work = self.key_work(exposure, matrix, [rows, self.key_axes(&outside)].concat());
        let needed = own + keys.height();
        let mut remarks = vec![match (exposure.leak, work.found == needed) {
            (0, true) => "The rank is as needed, and the exact leak is 0.".into(),
            (0, false) => "The rank condition is not met, yet the exact leak is 0: whatever is unmasked was known already.".into(),
            (leak, _) => format!("The exact leak is {}.", count(leak, "piece")),
        }];
        if outside.len() < users.len() {
            remarks.push(
                "The relay's own users add no row: their keys are combinations of B2.".into(),
            );
        }
        Work { needed, remarks, ..work }
    }

    /// A coalition's stack of key rows with its rank, and nothing yet said of it.
    fn key_work(&self, exposure: &Exposure, matrix: Matrix, rows: Vec<Axis>) -> Work {
        let columns = self.input_axes().split_off(self.shape().columns.data());
        Work {
            case: self.design().coalition_label(exposure.coalition.with, &exposure.coalition.users),
            found: matrix.rank(self.field()),
            needed: 0,
            stack: LabelledMatrix::new(self, matrix, rows, columns),
            remarks: Vec::new(),
            worksheet: None,
            lines: Vec::new(),
        }
    }
}
