//! The exercises of the tour. Their numbers come from schemes that are built or written here.
//! Each gives `None` only if its own design is broken.

use crate::exercise::{Exercise, Number, Row, combine};
use hsa_core::words::{capital, count, list};
use hsa_core::{
    Axis, Cluster, ClusterId, Coalition, DatasetId, Design, Entry, Field, LabelledMatrix,
    MatrixName, Observer, Pinned, Plan, Scheme, Seat, UserId, Verdict, Watch,
};
use itertools::Itertools;

const FIRST: ClusterId = ClusterId(0);
const EXAMPLE_1: &str = include_str!("../../../public/examples/example-1.json");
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

/// A matrix's columns and rows.
fn table(scheme: &Scheme, name: MatrixName) -> (Vec<Axis>, Vec<Row>) {
    let sheet = LabelledMatrix::of(scheme, name);
    // A cluster's virtual row is numbered after that of F, which the reader has met already.
    let renumbered = |&axis: &Axis| match axis {
        Axis::Virtual(Some(u), row) => Axis::Virtual(Some(u), row + 1),
        _ => axis,
    };
    let row = |(row, axis): (usize, &Axis)| {
        let numbers = (0..sheet.columns.len())
            .map(|column| sheet.entry(scheme.field(), (row, column)).into());
        (renumbered(axis).name_in(scheme.design()), numbers.collect())
    };
    (
        sheet.columns.iter().map(renumbered).collect(),
        sheet.rows.iter().enumerate().map(row).collect(),
    )
}

fn show_matrix(
    exercise: &mut Exercise,
    scheme: &Scheme,
    name: MatrixName,
    title: &str,
) -> Vec<Row> {
    let (columns, rows) = table(scheme, name);
    exercise.show_matrix(title, &columns, &rows);
    rows
}

fn holdings_fact(design: &Design, users: &[UserId]) -> String {
    let held = design.dataset_ids().filter(|&k| users.iter().any(|&user| design.holds(user, k)));
    format!("holds {}", list(held.map(|k| design.dataset_label(k))))
}

/// A blank exercise that says what each user holds and sends.
fn with_senders(scheme: &Scheme, noun: &str) -> Exercise {
    let design = scheme.design();
    let sender = |(user, equation): (UserId, String)| {
        let name = if design.is_star() { user.0.to_string() } else { user.to_string() };
        (format!("{noun} {name}"), vec![holdings_fact(design, &[user]), equation.replace('-', "−")])
    };
    Exercise::new(None, design.user_ids().zip(scheme.equations()).map(sender).collect())
}

/// A total with no key in it, whatever its data.
fn no_keys(columns: &[Axis]) -> Vec<Option<Number>> {
    columns.iter().map(|axis| axis.is_key().then(|| 0.into())).collect()
}

fn exactly<const N: usize>(values: [i64; N]) -> [Option<Number>; N] {
    values.map(|value| Some(value.into()))
}

/// The weights that give the sum from two of three workers.
pub fn late_worker() -> Option<Exercise> {
    let scheme = written("X1 = W1/2 + W2, X2 = W2 - W3, X3 = W1/2 + W3")?;
    let mut exercise = with_senders(&scheme, "Worker");
    exercise.parties[2].0 += " is late";
    let sent = (0..2).flat_map(|u| table(&scheme, MatrixName::X(ClusterId(u))).1);
    let (columns, terms) =
        (table(&scheme, MatrixName::Y).0, sent.map(|row| (exercise.gap(), row)).collect_vec());
    exercise.show_sum("The server adds the messages", &columns, &terms, "total", &exactly([1; 3]));
    Some(exercise)
}

/// The keys that turn two gradients into the same message.
pub fn any_gradient() -> Option<Exercise> {
    let mut exercise = Exercise::new(Some(11), Vec::new());
    for gradient in [9, 6] {
        let terms = [("W1", gradient.into()), ("N1", exercise.gap())]
            .map(|(name, value)| (1.into(), (name.into(), vec![value])));
        exercise.show_sum(
            &format!("If the gradient is {gradient}"),
            &[],
            &terms,
            "X1",
            &exactly([3]),
        );
    }
    Some(exercise)
}

/// The multiple of a key that cancels it.
pub fn cancelling_mask() -> Option<Exercise> {
    let (scheme, mut exercise) =
        (written("X1 = W1 + N1, X2 = W2")?, Exercise::new(Some(11), Vec::new()));
    let [(columns, first), (_, mut second)] =
        [0, 1].map(|u| table(&scheme, MatrixName::X(ClusterId(u))));
    second[0].1[2] = exercise.gap();
    let terms = first.into_iter().chain(second).map(|row| (1.into(), row)).collect_vec();
    exercise.show_sum(
        "The server adds the messages",
        &columns,
        &terms,
        "total",
        &exactly([1, 1, 0]),
    );
    Some(exercise)
}

/// The one entry of a 2 × 2 F that must be solved for.
pub fn virtual_entry() -> Option<Exercise> {
    let scheme = two_relays(&[&[0, 1]])?;
    let (design, mut exercise) = (scheme.design(), first_columns(&scheme, 2));
    let relay = |u: ClusterId| {
        (
            capital(&design.relay_label(u)),
            vec![holdings_fact(design, &design.users_of(u).collect_vec())],
        )
    };
    exercise.parties = design.cluster_ids().map(relay).collect();
    Some(exercise)
}

/// The virtual entries of the first column of the paper's F.
pub fn first_column() -> Option<Exercise> {
    Some(first_columns(&build(&Design::from_json(EXAMPLE_1).ok()?)?, 1))
}

/// For two relays, of which the second lacks the first dataset. Half of the rows of F are virtual.
fn first_columns(scheme: &Scheme, width: usize) -> Exercise {
    let mut exercise = Exercise::default();
    let mixer = show_matrix(&mut exercise, scheme, MatrixName::S1, "S1, the weights");
    let ((mut columns, mut rows), half) = (table(scheme, MatrixName::F), mixer.len() / 2);
    columns.truncate(width);
    rows.iter_mut().for_each(|row| row.1.truncate(width));
    rows[half..].iter_mut().for_each(|row| row.1[0] = exercise.gap());
    exercise.show_matrix(
        if width == 1 { "F, first column" } else { "F, the rows to mix" },
        &columns,
        &rows,
    );
    for (name, weights) in &mixer[half..] {
        let terms = weights.iter().copied().zip(rows.clone()).collect_vec();
        let wanted = [Some(0.into()), None];
        exercise.show_sum(
            &format!("Relay 2 mixes {name}"),
            &columns,
            &terms,
            name,
            &wanted[..width],
        );
    }
    exercise
}

/// The row of F on which a key must ride.
pub fn key_on_virtual_row() -> Option<Exercise> {
    let (scheme, mut exercise) = (two_relays(&[&[0, 1]])?, Exercise::default());
    let mixer = show_matrix(&mut exercise, &scheme, MatrixName::S1, "S1, the weights");
    let (columns, mut rows) = (table(&scheme, MatrixName::Y).0, table(&scheme, MatrixName::F).1);
    rows.iter_mut().for_each(|row| row.1.push(exercise.gap()));
    exercise.show_matrix("F, and the key's column", &columns, &rows);
    let terms = |weights: &[Number]| weights.iter().copied().zip(rows.clone()).collect_vec();
    let sent =
        mixer.iter().map(|(name, weights)| (name.clone(), combine(&terms(weights)))).collect_vec();
    let masks = sent.iter().map(|(name, row)| (name.clone(), row[2..].to_vec())).collect_vec();
    exercise.show_matrix("B1, the masks", &columns[2..], &masks);
    exercise.show_sum(
        "Relay 2 mixes Y2",
        &columns,
        &terms(&mixer[1].1),
        "Y2",
        &[None, None, Some(6.into())],
    );
    let terms = [2, -1].map(Number::from).into_iter().zip(sent).collect_vec();
    exercise.show_sum("The server undoes the mix", &columns, &terms, "Σ", &no_keys(&columns));
    Some(exercise)
}

/// The messages of relay 1's two users, with the matrices that they are made from.
fn of_cluster(scheme: &Scheme) -> (Exercise, Vec<Axis>, Vec<Row>) {
    let mut exercise = with_senders(scheme, "User");
    exercise.parties.truncate(2);
    show_matrix(&mut exercise, scheme, MatrixName::S2(FIRST), "S2, the weights");
    show_matrix(&mut exercise, scheme, MatrixName::F2(FIRST), "F2, the data");
    show_matrix(&mut exercise, scheme, MatrixName::B2(FIRST), "B2, the masks");
    let (columns, rows) = table(scheme, MatrixName::X(FIRST));
    (exercise, columns, rows)
}

/// The weights that give a relay its own message.
pub fn relay_decodes() -> Option<Exercise> {
    let scheme = two_users()?;
    let (mut exercise, columns, rows) = of_cluster(&scheme);
    let terms = rows.into_iter().map(|row| (exercise.gap(), row)).collect_vec();
    let wanted = table(&scheme, MatrixName::Y).1.remove(0).1.into_iter().map(Some).collect_vec();
    exercise.show_sum("Relay 1 works out Y1", &columns, &terms, "total", &wanted);
    Some(exercise)
}

/// The weight that unmasks data when the second mask repeats the first.
pub fn repeated_mask() -> Option<Exercise> {
    let repeated =
        two_users()?.pinned_with(MatrixName::B2(FIRST), |masks| masks.0[1] = masks.0[0].clone());
    let (mut exercise, columns, rows) = of_cluster(&build(&repeated)?);
    let terms = [2.into(), exercise.gap()].into_iter().zip(rows).collect_vec();
    exercise.show_sum("Relay 1 attacks", &columns, &terms, "total", &no_keys(&columns));
    Some(exercise)
}

/// Relay 1's attack on four users with this one's key. It has no gaps if it cannot succeed.
pub fn collusion(colluder: Option<UserId>) -> Option<Exercise> {
    let scheme = written(FOUR_USERS)?;
    let mut exercise = with_senders(&scheme, "User");
    let leak =
        |user: UserId| scheme.leak(&Coalition { with: Observer::Relay(FIRST), users: vec![user] });
    if let Some(user) = colluder.filter(|&user| leak(user) != Ok(0)) {
        let weights = [exercise.gap(), exercise.gap()];
        show_attack(&mut exercise, &scheme, user, &weights, true);
    }
    Some(exercise)
}

/// The same attack, which fails once the colluder's mask has a third key.
pub fn third_key() -> Option<Exercise> {
    let scheme = written(&FOUR_USERS.replace("3 N2", "3 N2 + N3").replace("4 N2", "4 N2 - N3"))?;
    let (mut exercise, user) = (with_senders(&scheme, "User"), UserId(ClusterId(1), Seat(0)));
    show_attack(&mut exercise, &scheme, user, &mask(&scheme, user), false);
    Some(exercise)
}

fn mask(scheme: &Scheme, user: UserId) -> Vec<Number> {
    let keys = scheme.held_keys(user);
    keys.rows().flatten().map(|&key| Entry::readable(scheme.field(), key).into()).collect()
}

fn show_attack(
    exercise: &mut Exercise,
    scheme: &Scheme,
    colluder: UserId,
    weights: &[Number],
    wants_no_keys: bool,
) {
    let (columns, rows) = table(scheme, MatrixName::X(FIRST));
    let key = [vec![0.into(); scheme.design().datasets.len()], mask(scheme, colluder)].concat();
    let lent = ((-1).into(), (format!("Z{colluder}"), key));
    let terms = weights.iter().copied().zip(rows).chain([lent]).collect_vec();
    let wanted = if wants_no_keys { no_keys(&columns) } else { Vec::new() };
    exercise.show_sum(
        &format!("Relay 1 attacks with user {colluder}"),
        &columns,
        &terms,
        "total",
        &wanted,
    );
}

/// The entry that makes a random 2 × 2 matrix singular.
pub fn unlucky_draw() -> Option<Exercise> {
    let mut exercise = Exercise::new(Some(5), Vec::new());
    let rows: [Row; 2] =
        [("Y1".into(), vec![1.into(), 2.into()]), ("Y2".into(), vec![4.into(), exercise.gap()])];
    let columns = [Axis::Sum(None), Axis::Virtual(None, 0)];
    exercise.show_matrix("S1, drawn at random", &columns, &rows);
    let terms = rows.map(|row| (1.into(), row));
    exercise.show_sum("The two messages, added", &columns, &terms, "total", &exactly([0; 2]));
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
    let fewest = build(&design)?.matrix(MatrixName::B1).width();
    design.keys = Some(keys as u64);
    let (scheme, checks) = Plan::new(&design).ok()??.judge(Watch::unlimited());
    let sentence = match checks.iter().find_map(|check| check.witness.as_ref()) {
        None if Verdict::of(&checks) == Verdict::Proved => {
            format!("With {}, nothing leaks in any case.", count(keys, "key"))
        }
        witness => format!("It leaks. {}", witness?.leak_cause(&scheme)?),
    };
    // The tour calls a key row a mask.
    Some((fewest, sentence.replace("key row", "mask")))
}
