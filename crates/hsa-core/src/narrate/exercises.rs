//! The exercises of the tour. Their numbers come from schemes that are built or written here.
//! Each gives `None` only if its own design is broken.

use super::axes::{Axis, LabelledMatrix};
use super::cause::leak_cause;
use super::exercise::{Exercise, Number, Row};
use crate::algebra::Field;
use crate::build::{Plan, Scheme};
use crate::design::{
    Cluster, ClusterId, DatasetId, Design, MatrixName, Observer, Pinned, Seat, UserId,
};
use crate::verify::{Eavesdropper, Verdict};
use crate::watch::Watch;
use crate::words::{capital, count};
use itertools::Itertools;

const FIRST: ClusterId = ClusterId(0);
const FOUR_USERS: &str =
    "X(1,1) = W1 + N1, X(1,2) = W2 + N2, X(2,1) = W3 + 2 N1 + 3 N2, X(2,2) = W4 - 3 N1 - 4 N2";

fn build(design: &Design) -> Option<Scheme> {
    Some(Scheme::build(&Plan::new(design).ok()??, 1))
}

fn written(text: &str) -> Option<Scheme> {
    build(&Design::from_equations(text, None, None).ok()?.0)
}

/// Relay 1 holds both datasets, through these users, and relay 2 only the second.
fn two_relays(users: &[&[usize]]) -> Option<Scheme> {
    let cluster = |users: &[&[usize]]| {
        Cluster::new(
            users.iter().map(|held| held.iter().copied().map(DatasetId).collect()).collect(),
        )
    };
    let mut design = Design::new(2, vec![cluster(users), cluster(&[&[1]])]);
    design.small_numbers = true;
    build(&design)
}

/// The same with a user for each dataset of relay 1, whose weights are not those of the relays.
fn two_users() -> Option<Scheme> {
    let mut design = two_relays(&[&[0], &[1]])?.design().clone();
    design.pin(MatrixName::S2(FIRST), Pinned(vec![vec![2.into(), 1.into()], vec![1.into(); 2]]));
    build(&design)
}

fn names(texts: &[&str]) -> Vec<String> {
    texts.iter().map(|&text| text.into()).collect()
}

fn numbers(row: &[u32]) -> Vec<Number> {
    row.iter().copied().map(Number::from).collect()
}

impl Scheme {
    /// A matrix's column names and rows.
    fn table(&self, name: MatrixName) -> (Vec<String>, Vec<Row>) {
        let LabelledMatrix { matrix, rows, columns, .. } = LabelledMatrix::of(self, name);
        // A cluster's virtual row is numbered after that of F, which the reader has met already.
        let name = |axis: Axis| match axis {
            Axis::Virtual(Some(u), row) => self.name(Axis::Virtual(Some(u), row + 1)),
            _ => self.name(axis),
        };
        let rows =
            rows.into_iter().zip(matrix.rows()).map(|(axis, row)| (name(axis), numbers(row)));
        (columns.into_iter().map(name).collect(), rows.collect())
    }

    /// What each user holds and sends.
    fn senders(&self, noun: &str) -> Vec<(String, Vec<String>)> {
        let design = self.design();
        let sender = |(user, equation): (UserId, String)| {
            let name = if design.is_star() { user.0.to_string() } else { user.to_string() };
            (
                format!("{noun} {name}"),
                vec![
                    self.holdings_fact(design.holdings(user).iter().copied()),
                    equation.replace('-', "−"),
                ],
            )
        };
        design.user_ids().zip(self.equations()).map(sender).collect()
    }

    fn relays(&self) -> Vec<(String, Vec<String>)> {
        let design = self.design();
        let held = |u: ClusterId| {
            design
                .dataset_ids()
                .filter(move |&dataset| self.plan.sender_holds(Observer::Server, u.0, dataset))
        };
        design
            .cluster_ids()
            .map(|u| (capital(&design.relay_label(u)), vec![self.holdings_fact(held(u))]))
            .collect()
    }

    fn holdings_fact(&self, datasets: impl Iterator<Item = DatasetId>) -> String {
        format!("holds {}", self.design().datasets_label(datasets))
    }

    /// A total with no key in it, whatever its data.
    fn no_keys(&self) -> Vec<Option<u32>> {
        let columns = self.shape().columns;
        (0..columns.width()).map(|column| (column >= columns.data()).then_some(0)).collect()
    }
}

impl Exercise {
    fn show_matrix_of(&mut self, scheme: &Scheme, name: MatrixName, title: &str) -> Vec<Row> {
        let (columns, rows) = scheme.table(name);
        self.show_matrix(title, &columns, &rows);
        rows
    }

    /// The weights that give the sum from two of three workers.
    pub fn late_worker() -> Option<Self> {
        let scheme = written("X1 = W1/2 + W2, X2 = W2 - W3, X3 = W1/2 + W3")?;
        let mut exercise = Self::new(scheme.field());
        exercise.parties = scheme.senders("Worker");
        exercise.parties[2].0 += " is late";
        let terms = (0..2)
            .flat_map(|u| scheme.table(MatrixName::X(ClusterId(u))).1)
            .map(|row| (exercise.gap(), row))
            .collect_vec();
        let wanted =
            scheme.linear().task(Observer::Server).row(0).iter().copied().map(Some).collect_vec();
        exercise.show_sum(
            "The server adds the messages",
            &scheme.table(MatrixName::Y).0,
            &terms,
            "total",
            &wanted,
        );
        Some(exercise)
    }

    /// The keys that turn two gradients into the same message.
    pub fn any_gradient() -> Option<Self> {
        let mut exercise = Self::new(Field::new(11)?);
        for gradient in [9, 6] {
            let terms = [("W1", gradient.into()), ("N1", exercise.gap())]
                .map(|(name, value)| (1.into(), (name.into(), vec![value])));
            exercise.show_sum(
                &format!("If the gradient is {gradient}"),
                &names(&["value"]),
                &terms,
                "X1",
                &[Some(3)],
            );
        }
        Some(exercise)
    }

    /// The multiple of a key that cancels it.
    pub fn cancelling_mask() -> Option<Self> {
        let mut exercise = Self::new(Field::new(11)?);
        let rows = [("X1", numbers(&[1, 0, 1])), ("X2", vec![0.into(), 1.into(), exercise.gap()])];
        let terms = rows.map(|(name, row)| (1.into(), (name.into(), row)));
        exercise.show_sum(
            "The server adds the messages",
            &names(&["W1", "W2", "N1"]),
            &terms,
            "total",
            &[Some(1), Some(1), Some(0)],
        );
        Some(exercise)
    }

    /// The one entry of a 2 × 2 F that must be solved for.
    pub fn virtual_entry() -> Option<Self> {
        let scheme = two_relays(&[&[0, 1]])?;
        let mut exercise = Self::first_column_of(&scheme, 2);
        exercise.parties = scheme.relays();
        Some(exercise)
    }

    /// The virtual entries of the first column of F, in a design whose second relay lacks the first dataset.
    pub fn first_column(design: &Design) -> Option<Self> {
        Some(Self::first_column_of(&build(design)?, 1))
    }

    fn first_column_of(scheme: &Scheme, width: usize) -> Self {
        let mut exercise = Self::new(scheme.field());
        let mixer = exercise.show_matrix_of(scheme, MatrixName::S1, "S1, the weights");
        let (mut columns, mut rows) = scheme.table(MatrixName::F);
        columns.truncate(width);
        rows.iter_mut().for_each(|row| row.1.truncate(width));
        for row in &mut rows[scheme.shape().columns.pieces..] {
            row.1[0] = exercise.gap();
        }
        exercise.show_matrix(
            if width == 1 { "F, first column" } else { "F, the rows to mix" },
            &columns,
            &rows,
        );
        for (name, weights) in &mixer[scheme.shape().relays.rows(1)] {
            let terms = weights.iter().copied().zip(rows.clone()).collect_vec();
            exercise.show_sum(
                &format!("Relay 2 mixes {name}"),
                &columns,
                &terms,
                name,
                &[Some(0), None][..width],
            );
        }
        exercise
    }

    /// The row of F on which a key must ride.
    pub fn key_on_virtual_row() -> Option<Self> {
        let scheme = two_relays(&[&[0, 1]])?;
        let mut exercise = Self::new(scheme.field());
        let mixer = exercise.show_matrix_of(&scheme, MatrixName::S1, "S1, the weights");
        let (columns, mut rows) = (scheme.table(MatrixName::Y).0, scheme.table(MatrixName::F).1);
        rows.iter_mut().for_each(|row| row.1.push(exercise.gap()));
        exercise.show_matrix("F, and the key's column", &columns, &rows);
        let terms = |weights: &[Number]| weights.iter().copied().zip(rows.clone()).collect_vec();
        let sent = mixer
            .iter()
            .map(|(name, weights)| (name.clone(), exercise.combine(&terms(weights))))
            .collect_vec();
        let masks = sent.iter().map(|(name, row)| (name.clone(), row[2..].to_vec())).collect_vec();
        exercise.show_matrix("B1, the masks", &columns[2..], &masks);
        exercise.show_sum(
            "Relay 2 mixes Y2",
            &columns,
            &terms(&mixer[1].1),
            "Y2",
            &[None, None, Some(6)],
        );
        let linear = scheme.linear();
        let decoder = linear.closest_weights(Observer::Server, &linear.rows.relays, &[0, 1]);
        let terms = numbers(&decoder.row(0)).into_iter().zip(sent).collect_vec();
        exercise.show_sum("The server undoes the mix", &columns, &terms, "Σ", &scheme.no_keys());
        Some(exercise)
    }

    /// The messages of relay 1's two users, with the matrices that they are made from.
    fn of_cluster(scheme: &Scheme) -> (Self, Vec<String>, Vec<Row>) {
        let mut exercise = Self::new(scheme.field());
        exercise.parties = scheme.senders("User");
        exercise.parties.truncate(2);
        exercise.show_matrix_of(scheme, MatrixName::S2(FIRST), "S2, the weights");
        exercise.show_matrix_of(scheme, MatrixName::F2(FIRST), "F2, the data");
        exercise.show_matrix_of(scheme, MatrixName::B2(FIRST), "B2, the masks");
        let (columns, rows) = scheme.table(MatrixName::X(FIRST));
        (exercise, columns, rows)
    }

    /// The weights that give a relay its own message.
    pub fn relay_decodes() -> Option<Self> {
        let scheme = two_users()?;
        let (mut exercise, columns, rows) = Self::of_cluster(&scheme);
        let terms = rows.into_iter().map(|row| (exercise.gap(), row)).collect_vec();
        let wanted = scheme
            .linear()
            .task(Observer::Relay(FIRST))
            .row(0)
            .iter()
            .copied()
            .map(Some)
            .collect_vec();
        exercise.show_sum("Relay 1 works out Y1", &columns, &terms, "total", &wanted);
        Some(exercise)
    }

    /// The weight that unmasks data when the second mask repeats the first.
    pub fn repeated_mask() -> Option<Self> {
        let sound = two_users()?;
        let scheme = build(
            &sound.pinned_with(MatrixName::B2(FIRST), |masks| masks.0[1] = masks.0[0].clone()),
        )?;
        let (mut exercise, columns, rows) = Self::of_cluster(&scheme);
        let terms = [2.into(), exercise.gap()].into_iter().zip(rows).collect_vec();
        exercise.show_sum("Relay 1 attacks", &columns, &terms, "total", &scheme.no_keys());
        Some(exercise)
    }

    /// Relay 1's attack on four users with this one's key. It has no gaps if it cannot succeed.
    pub fn collusion(colluder: Option<UserId>) -> Option<Self> {
        let scheme = written(FOUR_USERS)?;
        let mut exercise = Self::new(scheme.field());
        exercise.parties = scheme.senders("User");
        let eavesdropper = Eavesdropper::new(scheme.linear(), Observer::Relay(FIRST));
        if let Some(user) = colluder.filter(|&user| eavesdropper.leak(&[user]) > 0) {
            let weights = [exercise.gap(), exercise.gap()];
            exercise.show_attack(&scheme, user, weights, &scheme.no_keys());
        }
        Some(exercise)
    }

    /// The same attack, which fails once the colluder's mask has a third key.
    pub fn third_key() -> Option<Self> {
        let scheme =
            written(&FOUR_USERS.replace("3 N2", "3 N2 + N3").replace("4 N2", "4 N2 - N3"))?;
        let (mut exercise, user) = (Self::new(scheme.field()), UserId(ClusterId(1), Seat(0)));
        exercise.parties = scheme.senders("User");
        let key = scheme.linear().keys_of(&[user]);
        exercise.show_attack(&scheme, user, [key[(0, 0)].into(), key[(0, 1)].into()], &[]);
        Some(exercise)
    }

    fn show_attack(
        &mut self,
        scheme: &Scheme,
        colluder: UserId,
        weights: [Number; 2],
        wanted: &[Option<u32>],
    ) {
        let (columns, rows) = scheme.table(MatrixName::X(FIRST));
        let key = numbers(scheme.on_inputs(&scheme.linear().keys_of(&[colluder])).row(0));
        let lent = (self.field.neg(1).into(), (format!("Z{colluder}"), key));
        let terms = weights.into_iter().zip(rows).chain([lent]).collect_vec();
        self.show_sum(
            &format!("Relay 1 attacks with user {colluder}"),
            &columns,
            &terms,
            "total",
            wanted,
        );
    }

    /// The entry that makes a random 2 × 2 matrix singular.
    pub fn unlucky_draw() -> Option<Self> {
        let mut exercise = Self::new(Field::new(5)?);
        let rows: [Row; 2] =
            [("Y1".into(), numbers(&[1, 2])), ("Y2".into(), vec![4.into(), exercise.gap()])];
        let columns = names(&["Σ", "V1"]);
        exercise.show_matrix("S1, drawn at random", &columns, &rows);
        exercise.show_sum(
            "The two messages, added",
            &columns,
            &rows.map(|row| (1.into(), row)),
            "total",
            &[Some(0); 2],
        );
        Some(exercise)
    }

    /// For a relay of four users and one of three, two of whom may collude: the fewest keys, and what
    /// becomes of this many.
    pub fn counted_keys(keys: usize) -> Option<(usize, String)> {
        let cluster = |datasets: std::ops::Range<usize>| {
            Cluster::new(datasets.map(|dataset| vec![DatasetId(dataset)]).collect())
        };
        let mut design = Design::new(7, vec![cluster(0..4), cluster(4..7)]);
        (design.clusters[1].colluders, design.field) = (2, Some(Field::MAX_ORDER.into()));
        let fewest = Plan::new(&design).ok()??.keys();
        design.keys = Some(keys as u64);
        let (scheme, checks) = Plan::new(&design).ok()??.judge(Watch::unlimited());
        let sentence = match checks.iter().find_map(|check| check.witness.as_ref()) {
            None if Verdict::of(&checks) == Verdict::Proved => {
                format!("With {}, nothing leaks in any case.", count(keys, "key"))
            }
            witness => {
                format!("It leaks. {}", leak_cause(&scheme, witness?.observer?, &witness?.users)?)
            }
        };
        // The tour calls a key row a mask.
        Some((fewest, sentence.replace("key row", "mask")))
    }
}
