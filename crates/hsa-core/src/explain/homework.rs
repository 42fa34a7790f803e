//! The questions that a small scheme sets for paper and pencil, with their answers as data.

use super::column_sum::ColumnSum;
use super::matrices::{Elimination, LabelledMatrix};
use super::sums::{attack_sum, decoding_sum};
use super::worked_case::{Case, Working, decoding_case};
use crate::algebra::{Echelon, Field, Matrix};
use crate::construct::Scheme;
use crate::design::{Coalition, DatasetId, Design, Entry, Error, KeyChoice, Link, Observer};
use crate::judge::settle;
use crate::linear::Axis;
use crate::region::{Finding, LimitingCut};
use crate::round::Exposure;
use crate::verify::{Check, CheckName, Share, Verification, Witness};
use crate::watch::Watch;
use itertools::Itertools;
use num_traits::Zero;

/// What fits a sheet: the pieces and keys, the rows sent to one party, and the users.
pub(crate) const MOST_COLUMNS: usize = 30;
pub(crate) const MOST_ROWS: usize = 12;
pub(crate) const MOST_USERS: usize = 16;
const MOST_BLANKS: usize = 4;
/// The fields to count in where fractions grow too long.
const SMALL_FIELDS: [u64; 8] = [7, 11, 13, 17, 19, 23, 31, 101];

/// Why a design sets no homework.
#[derive(Debug)]
pub enum Unfit {
    Invalid(Error),
    Infeasible,
    TooLarge,
    LongNumbers,
}

/// The entries of F that are asked for.
pub(crate) struct Blanks {
    pub(crate) places: Vec<(usize, usize)>,
    /// Other entries, from which the answers could be copied.
    pub(crate) withheld: Vec<(usize, usize)>,
    /// Each row of Y that must come to 0: the coefficient of each blank, and then the constant.
    pub(crate) equations: LabelledMatrix,
}

pub(crate) enum Question<'a> {
    Entries(Blanks),
    /// A row of a party's task, from these rows. `given` has them where S1 or S2 cannot tell.
    Weights {
        receiver: Observer,
        late: Vec<usize>,
        weights: Vec<(Entry, Axis)>,
        sum: ColumnSum<'a>,
        given: Option<LabelledMatrix>,
    },
    /// `keys` are the key columns of what it has, after elimination.
    Coalition {
        coalition: Coalition,
        has: LabelledMatrix,
        keys: Elimination,
        leak: usize,
        attack: Option<ColumnSum<'a>>,
    },
    Cut(LimitingCut),
}

/// A scheme as a sheet has it: with numbers for names, and small entries where it leaves them free.
pub(crate) struct Assignment {
    pub(crate) scheme: Scheme,
    /// Whether its matrices are others than the design's.
    pub(crate) is_redrawn: bool,
    checks: Vec<Check>,
}

fn is_drawn(design: &Design) -> bool {
    !design.is_written() && design.matrices.is_empty()
}

impl Assignment {
    pub(crate) fn new(design: &Design, watch: Watch) -> Result<Self, Unfit> {
        if design.datasets.len() > MOST_COLUMNS || design.user_ids().count() > MOST_USERS {
            return Err(Unfit::TooLarge);
        }
        let mut design = design.clone();
        let is_redrawn = !design.small_numbers
            && is_drawn(&design)
            && design.keys != Some(KeyChoice::Fewest)
            && design.field.is_none_or(|order| order == u64::from(Field::MAX_ORDER));
        design.small_numbers |= is_redrawn;
        design.datasets.fill(String::new());
        for cluster in &mut design.clusters {
            (cluster.name, cluster.user_names) = Default::default();
        }
        let scheme = settle(&design, watch).map_err(Unfit::Invalid)?.ok_or(Unfit::Infeasible)?;
        let linear = scheme.linear();
        if linear.columns.width() > MOST_COLUMNS
            || design.receivers().any(|party| linear.sent(party).matrix.height() > MOST_ROWS)
        {
            return Err(Unfit::TooLarge);
        }
        let checks = Verification::new(linear, Share::WHOLE, watch).finish();
        Ok(Self { scheme, is_redrawn, checks })
    }

    /// Another draw of the design, in a small field, that passes and fails the same checks.
    pub(crate) fn in_small_field(&self, watch: Watch) -> Option<Self> {
        let mut design = Some(self.scheme.design().clone()).filter(is_drawn)?;
        (design.seed, design.gradients, design.small_numbers) = (None, None, false);
        let statuses = |own: &Self| own.checks.iter().map(|check| check.status).collect_vec();
        SMALL_FIELDS.into_iter().find_map(|order| {
            design.field = Some(order);
            let small =
                Self::new(&design, watch).ok().filter(|own| statuses(own) == statuses(self))?;
            Some(Self { is_redrawn: true, ..small })
        })
    }

    /// Four or five.
    pub(crate) fn questions(&self) -> Vec<Question<'_>> {
        let mut questions = Vec::from_iter(self.entries());
        if !self.scheme.design().is_star() {
            questions.push(self.weights(CheckName::RelayDecoding));
        }
        questions.extend([self.weights(CheckName::ServerDecoding), self.coalition()]);
        let (design, rates) = (self.scheme.design(), self.scheme.plan().sizes().link_rates());
        let users = design.cluster_ids().filter(|_| !design.is_star()).map(Link::Users);
        let cuts = users
            .chain([Link::Relays])
            .filter_map(|link| LimitingCut::new(design, Some(&rates), link));
        let cut = cuts.find_or_first(
            |cut| !matches!(&cut.finding, Finding::Floor(_, floor) if floor.is_zero()),
        );
        let spare = design
            .dataset_ids()
            .filter_map(|dataset| LimitingCut::of_dataset(design, &rates, dataset));
        let spare = spare.take(3usize.saturating_sub(questions.len())).collect_vec();
        questions.extend(spare.into_iter().chain(cut).map(Question::Cut));
        questions
    }

    /// The entries of a few columns that the relays who lack a dataset fix, given all the others.
    fn entries(&self) -> Option<Question<'_>> {
        let (scheme, built, server) = (&self.scheme, self.scheme.built()?, Observer::Server);
        let (factors, sent, columns) =
            (built.factors(server), scheme.linear().sent(server), scheme.columns());
        let lacking = |dataset: DatasetId| {
            sent.rows_of(
                (0..sent.owners())
                    .filter(|&relay| !scheme.plan.sender_holds(server, relay, dataset)),
            )
        };
        let (field, datasets) = (scheme.field(), scheme.design().dataset_ids().collect_vec());
        let (mut places, mut withheld, mut rows) = (Vec::new(), Vec::new(), Vec::new());
        for &dataset in datasets.iter().unique_by(|&&dataset| lacking(dataset)) {
            let (equations, column) =
                (factors.mixer.select(&lacking(dataset)), columns.of(dataset).next()?);
            let on_virtual_rows = equations.columns(columns.pieces..equations.width()).transposed();
            let fixed = on_virtual_rows
                .independent_rows(field)
                .map(|row| columns.pieces + row)
                .collect_vec();
            let is_met =
                equations.times(field, &factors.data.columns(column..column + 1)).is_zero();
            if is_met
                && !fixed.is_empty()
                && places.len() < 3
                && places.len() + fixed.len() <= MOST_BLANKS
            {
                places.extend(fixed.iter().map(|&row| (row, column)));
                let alike = datasets
                    .iter()
                    .filter(|&&other| lacking(other) == lacking(dataset))
                    .flat_map(|&other| columns.of(other));
                withheld.extend(
                    alike
                        .filter(|&own| own != column)
                        .flat_map(|own| fixed.iter().map(move |&row| (row, own))),
                );
                rows.extend(lacking(dataset).into_iter().map(|row| (row, column)));
            }
        }
        let equations = Matrix::from_fn(rows.len(), places.len() + 1, |at, unknown| {
            let (weights, column) = (factors.mixer.row(rows[at].0), rows[at].1);
            let given = (0..weights.len()).filter(|&row| !places.contains(&(row, column)));
            match places.get(unknown) {
                Some(&(row, own)) => {
                    if own == column {
                        weights[row]
                    } else {
                        0
                    }
                }
                None => given.fold(0, |sum, row| {
                    field.add(sum, field.mul(weights[row], factors.data[(row, column)]))
                }),
            }
        });
        let axes = scheme.linear().sent_axes(server);
        let equations = LabelledMatrix::new(
            scheme,
            equations,
            rows.iter().map(|own| axes[own.0]).collect(),
            Vec::new(),
        );
        (!places.is_empty()).then_some(Question::Entries(Blanks { places, withheld, equations }))
    }

    /// The witness of a check, or else a largest case.
    fn case(&self, name: CheckName) -> Case {
        Working::of_check(&self.scheme, &self.checks[name as usize]).case
    }

    fn weights(&self, name: CheckName) -> Question<'_> {
        let (scheme, linear, field) = (&self.scheme, self.scheme.linear(), self.scheme.field());
        let (receiver, late) = match self.case(name) {
            Case::Decoding(receiver, late) => (receiver, late),
            _ => (Observer::Server, Vec::new()),
        };
        let (sent, Working { stack, failure, .. }) =
            (linear.sent(receiver), decoding_case(scheme, receiver, late.clone()));
        if let Some(sum) = failure {
            return Question::Weights {
                receiver,
                late,
                weights: Vec::new(),
                sum,
                given: Some(stack),
            };
        }
        let on_time = sent.owners_except(&late).collect_vec();
        let undone = scheme.built().and_then(|built| {
            let (mixer, rows) =
                (&built.factors(receiver).mixer, sent.rows_of(on_time.iter().copied()));
            let arrived = Matrix::from_fn(mixer.width(), mixer.height(), |column, row| {
                if rows.contains(&row) { mixer[(row, column)] } else { 0 }
            });
            let top = Matrix::identity(mixer.width()).columns(0..1);
            let weights = Echelon::solve(field, &arrived, &top).transposed().row(0).to_vec();
            let is_task = sent.matrix.combine(field, &weights) == linear.task(receiver).row(0);
            (is_task && mixer.combine(field, &weights) == top.transposed().row(0))
                .then_some(weights)
        });
        let given = undone.is_none().then_some(stack);
        let row = undone.unwrap_or_else(|| linear.closest_weights(receiver, sent, &on_time).row(0));
        let shown = LabelledMatrix::new(
            scheme,
            Matrix::from_rows(row.len(), [&row]),
            Vec::new(),
            linear.sent_axes(receiver),
        );
        let weights = sent
            .rows_of(on_time)
            .into_iter()
            .map(|at| (shown.entry(field, (0, at)), shown.columns[at]))
            .collect();
        Question::Weights {
            receiver,
            late,
            weights,
            sum: decoding_sum(scheme, receiver, sent, (0, &row)),
            given,
        }
    }

    /// One that leaks where it must not, or else a largest.
    fn coalition(&self) -> Question<'_> {
        let (scheme, linear) = (&self.scheme, self.scheme.linear());
        let required =
            self.checks.iter().filter(|check| check.required && check.name.is_security());
        let check =
            required.find_or_first(|check| matches!(check.witness, Some(Witness::Leak { .. })));
        let mut coalition =
            match self.case(check.map_or(CheckName::ServerSecurity, |check| check.name)) {
                Case::Security(coalition, _) => coalition,
                _ => Coalition { with: Observer::Server, users: Vec::new() },
            };
        // A relay's own users would only lengthen the table.
        if check.is_some_and(|check| check.witness.is_none()) {
            coalition.users.retain(|user| coalition.with != Observer::Relay(user.0));
        }
        let Exposure { coalition, leak, attacks, .. } =
            Exposure::new(linear, coalition, Vec::new());
        let rows = linear
            .sent(coalition.with)
            .matrix
            .above(&linear.on_inputs(&linear.keys_of(&coalition.users)));
        let axes = [linear.sent_axes(coalition.with), linear.key_axes(&coalition.users)].concat();
        let (inputs, range) = (linear.input_axes(), linear.columns.key_range());
        let keys = LabelledMatrix::new(
            scheme,
            rows.columns(range.clone()),
            axes.clone(),
            inputs[range].to_vec(),
        );
        Question::Coalition {
            keys: keys.eliminated(linear.field, usize::MAX),
            has: LabelledMatrix::new(scheme, rows, axes, inputs),
            attack: attacks.first().map(|attack| attack_sum(scheme, &coalition, attack)),
            coalition,
            leak,
        }
    }
}
