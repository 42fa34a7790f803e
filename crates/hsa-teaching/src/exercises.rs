//! The exercises of the tour. Their numbers come from schemes that are built or written here.
//! Each gives `None` only if its own design is broken.

use crate::exercise::{Exercise, Feed, Number, Row, combine};
use crate::network::build;
use hsa_core::construct::{RowEquation, plain_equation};
use hsa_core::design::{
    Cluster, ClusterId, Coalition, DatasetId, Design, Entry, MatrixName, Observer, Pinned, Protect,
    Scenario, UserId,
};
use hsa_core::explain::StepKind::{
    Collude, Deal, Encode, RelaysDecode, RelaysSend, ServerDecodes, UsersSend,
};
use hsa_core::{Scheme, explain::LabelledMatrix, linear::Axis};
use itertools::Itertools;

const FIRST: ClusterId = ClusterId(0);
const EXAMPLE_1: &str = include_str!("../../../public/examples/example-1.json");
const ONE_MASK: &str = "X1 = W1 + N1, X2 = W2";
const FOUR_USERS: &str =
    "X(1,1) = W1 + N1, X(1,2) = W2 + N2, X(2,1) = W3 + 2 N1 + 3 N2, X(2,2) = W4 - 3 N1 - 4 N2";

fn written(text: &str) -> Option<Scheme> {
    build(&Design::from_equations(text, None, None).ok()?.0)
}

/// The same with no secrecy asked for, so that its round has no attack.
fn unguarded(text: &str, field: Option<u64>) -> Option<Design> {
    let mut design = Design::from_equations(text, field, None).ok()?.0;
    design.protect = Protect::None;
    Some(design)
}

fn pinned<const N: usize>(rows: [[i64; N]; 2]) -> Pinned {
    Pinned(rows.iter().map(|row| row.map(Entry::from).into()).collect())
}

/// Relay 1 has a user for each of two datasets, and relay 2 one user with these.
fn three_users(held: &[usize]) -> Design {
    let (first, second) =
        (vec![vec![DatasetId(0)], vec![DatasetId(1)]], held.iter().copied().map(DatasetId));
    let mut design =
        Design::new(2, vec![Cluster::new(first), Cluster::new(vec![second.collect()])]);
    design.small_numbers = true;
    design
}

/// The design of most chapters, with up to two keys. Relay 2 lacks the first dataset, and the users'
/// weights are not those of the relays.
fn two_relays(keys: usize) -> Option<Scheme> {
    let mut design = three_users(&[1]);
    design.pin(MatrixName::S1, pinned([[1, 1], [1, 2]]));
    design.pin(MatrixName::S2(FIRST), pinned([[2, 1], [1, 1]]));
    match keys {
        0 => design.protect = Protect::None,
        1 => design.pin(MatrixName::B1, pinned([[1], [2]])),
        _ => {}
    }
    build(&design)
}

/// A scheme's design with one more of its matrices pinned, for an answer to go into.
fn pinning(scheme: &Scheme, name: MatrixName) -> Option<Design> {
    let mut design = scheme.design().clone();
    design.pin(name, scheme.pinned().matrices.get(name)?.clone());
    Some(design)
}

/// A row's symbol, as a template has it.
fn marked(scheme: &Scheme, axis: Axis) -> String {
    format!("${}$", axis.symbol_in(scheme.design()))
}

/// A matrix's columns and rows.
fn table(scheme: &Scheme, name: MatrixName) -> (Vec<Axis>, Vec<Row>) {
    let sheet = LabelledMatrix::of(scheme, name);
    // A cluster's virtual row is numbered after the two of F that the reader has met.
    let renumbered = |&axis: &Axis| match axis {
        Axis::Virtual(Some(u), row) => Axis::Virtual(Some(u), row + 2),
        _ => axis,
    };
    let row = |(row, axis): (usize, &Axis)| {
        let numbers = (0..sheet.columns.len())
            .map(|column| sheet.entry(scheme.field(), (row, column)).into());
        (marked(scheme, renumbered(axis)), numbers.collect())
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

/// A blank exercise that says what each user sends.
fn with_senders(scheme: &Scheme, noun: &str) -> Exercise {
    let design = scheme.design();
    let sender = |(user, equation): (UserId, RowEquation)| {
        let terms = equation.terms.iter().map(|&(weight, axis)| (weight, marked(scheme, axis)));
        let equation = plain_equation(&marked(scheme, equation.head), terms);
        let name = if design.is_star() { user.0.to_string() } else { user.to_string() };
        (format!("{noun} {name}"), vec![equation.replace('-', "−")])
    };
    Exercise::new(None, design.user_ids().zip(RowEquation::all(scheme)).map(sender).collect())
}

/// A total with no key in it, whatever its data.
fn no_keys(columns: &[Axis]) -> Vec<Option<Number>> {
    columns.iter().map(|axis| axis.is_key().then(|| 0.into())).collect()
}

fn exactly<const N: usize>(values: [i64; N]) -> [Option<Number>; N] {
    values.map(|value| Some(value.into()))
}

/// The private value that a gradient gives away.
pub fn betrayed_value() -> Option<Exercise> {
    let scheme = written("X(1,1) = W1, X(1,2) = W2, X(2,1) = W3, X(2,2) = W4")?;
    let mut exercise = Exercise::default();
    let terms = [(1, "the patient's age", exercise.gap()), (-1, "the guess", 70.into())]
        .map(|(sign, name, value)| (sign.into(), (name.into(), vec![value])));
    exercise.show_sum("The gradient that relay 1 sees", &[], &terms, "$W1$", &exactly([12]));
    Some(exercise.staged(scheme.design(), Feed::Nothing, [UsersSend, UsersSend, Collude]))
}

/// The weights that give the sum from two of three workers.
pub fn late_worker() -> Option<Exercise> {
    let mut design = unguarded("X1 = W1/2 + W2, X2 = W2 - W3, X3 = W1/2 + W3", None)?;
    design.scenario.straggling_relays = vec![ClusterId(2)];
    let scheme = build(&design)?;
    let mut exercise = with_senders(&scheme, "Worker");
    exercise.parties[2].0 += " is late";
    let sent = (0..2).flat_map(|u| table(&scheme, MatrixName::X(ClusterId(u))).1);
    let (columns, terms) =
        (table(&scheme, MatrixName::Y).0, sent.map(|row| (exercise.gap(), row)).collect_vec());
    exercise.show_sum("The server adds the messages", &columns, &terms, "total", &exactly([1; 3]));
    let steps = [RelaysSend, ServerDecodes, ServerDecodes];
    Some(exercise.staged(&design, Feed::Total(Observer::Server), steps))
}

/// The keys that turn two gradients into the same message.
pub fn any_gradient() -> Option<Exercise> {
    let mut exercise = Exercise::new(Some(11), Vec::new());
    for gradient in [9, 6] {
        let terms = [("$W1$", gradient.into()), ("$N1$", exercise.gap())]
            .map(|(name, value)| (1.into(), (name.into(), vec![value])));
        exercise.show_sum(
            &format!("If the gradient is {gradient}"),
            &[],
            &terms,
            "$X1$",
            &exactly([3]),
        );
    }
    Some(exercise.staged(&unguarded(ONE_MASK, Some(11))?, Feed::Nothing, [Deal, Deal, Encode]))
}

/// The multiple of a key that cancels it.
pub fn cancelling_mask() -> Option<Exercise> {
    let mut design = unguarded(ONE_MASK, Some(11))?;
    let (scheme, mut exercise) = (build(&design)?, Exercise::new(Some(11), Vec::new()));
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
    design.equations = Some(vec![format!("{ONE_MASK} + ? N1")]);
    Some(exercise.staged(&design, Feed::Equations, [RelaysSend, ServerDecodes, ServerDecodes]))
}

/// The one entry of a 2 × 2 F that must be solved for.
pub fn virtual_entry() -> Option<Exercise> {
    first_columns(&two_relays(0)?, 2)
}

/// The virtual entries of the first column of the paper's F.
pub fn first_column() -> Option<Exercise> {
    let paper = Design::from_json(EXAMPLE_1).ok()?;
    let mut design = paper.released();
    (design.protect, design.scenario) = (Protect::None, Scenario::default());
    for name in [MatrixName::S1, MatrixName::F] {
        design.pin(name, paper.matrices.get(name)?.clone());
    }
    first_columns(&build(&design)?, 1)
}

/// For two relays, of which the second lacks the first dataset. Half of the rows of F are virtual.
fn first_columns(scheme: &Scheme, width: usize) -> Option<Exercise> {
    let mut exercise = Exercise::default();
    let mixer = show_matrix(&mut exercise, scheme, MatrixName::S1, "$S1$, the weights");
    let ((mut columns, mut rows), half) = (table(scheme, MatrixName::F), mixer.len() / 2);
    columns.truncate(width);
    rows.iter_mut().for_each(|row| row.1.truncate(width));
    rows[half..].iter_mut().for_each(|row| row.1[0] = exercise.gap());
    exercise.show_matrix(
        if width == 1 { "$F$, first column" } else { "$F$, the rows to mix" },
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
    let (design, feed) = (pinning(scheme, MatrixName::F)?, Feed::Matrix(MatrixName::F, 1));
    Some(exercise.staged(&design, feed, [Encode, Encode, ServerDecodes]))
}

/// The row of F on which a key must ride.
pub fn key_on_virtual_row() -> Option<Exercise> {
    let (scheme, mut exercise) = (two_relays(1)?, Exercise::default());
    let mixer = show_matrix(&mut exercise, &scheme, MatrixName::S1, "$S1$, the weights");
    let (columns, mut rows) = (table(&scheme, MatrixName::Y).0, table(&scheme, MatrixName::F).1);
    rows.iter_mut().for_each(|row| row.1.push(exercise.gap()));
    exercise.show_matrix("$F$, and the key's column", &columns, &rows);
    let terms = |weights: &[Number]| weights.iter().copied().zip(rows.clone()).collect_vec();
    let sent =
        mixer.iter().map(|(name, weights)| (name.clone(), combine(&terms(weights)))).collect_vec();
    let masks = sent.iter().map(|(name, row)| (name.clone(), row[2..].to_vec())).collect_vec();
    exercise.show_matrix("$B1$, the masks", &columns[2..], &masks);
    exercise.show_sum(
        "Relay 2 mixes $Y2$",
        &columns,
        &terms(&mixer[1].1),
        "$Y2$",
        &[None, None, Some(6.into())],
    );
    let terms = [2, -1].map(Number::from).into_iter().zip(sent).collect_vec();
    exercise.show_sum("The server undoes the mix", &columns, &terms, "$Σ$", &no_keys(&columns));
    let steps = [RelaysSend, ServerDecodes, ServerDecodes];
    Some(exercise.staged(scheme.design(), Feed::Matrix(MatrixName::B1, 2), steps))
}

/// The weights that undo the users' mix.
pub fn undone_mix() -> Option<Exercise> {
    let (scheme, mut exercise) = (two_relays(0)?, Exercise::default());
    let rows = show_matrix(&mut exercise, &scheme, MatrixName::S2(FIRST), "$S2$, the weights");
    let terms = rows.into_iter().map(|row| (exercise.gap(), row)).collect_vec();
    let columns = table(&scheme, MatrixName::S2(FIRST)).0;
    exercise.show_sum("Relay 1 undoes the mix", &columns, &terms, "total", &exactly([1, 0]));
    Some(exercise.staged(scheme.design(), Feed::Nothing, [UsersSend, UsersSend, RelaysDecode]))
}

/// The entry of F2 that keeps the second dataset out of the first user's message.
pub fn cluster_entry() -> Option<Exercise> {
    let (scheme, mut exercise, name) = (two_relays(0)?, Exercise::default(), MatrixName::F2(FIRST));
    let mixer = show_matrix(&mut exercise, &scheme, MatrixName::S2(FIRST), "$S2$, the weights");
    let (columns, mut rows) = table(&scheme, name);
    rows[1].1[1] = exercise.gap();
    exercise.show_matrix("$F2$, the rows to mix", &columns, &rows);
    let (message, terms) = (&mixer[0].0, mixer[0].1.iter().copied().zip(rows).collect_vec());
    exercise.show_sum("User (1,1) mixes", &columns, &terms, message, &[None, Some(0.into())]);
    Some(exercise.staged(
        &pinning(&scheme, name)?,
        Feed::Matrix(name, 1),
        [Encode, Encode, UsersSend],
    ))
}

/// The messages of relay 1's two users, with the matrices that their masks are made from.
fn of_cluster(scheme: &Scheme) -> (Exercise, Vec<Axis>, Vec<Row>) {
    let mut exercise = Exercise::default();
    show_matrix(&mut exercise, scheme, MatrixName::S2(FIRST), "$S2$, the weights");
    show_matrix(&mut exercise, scheme, MatrixName::B2(FIRST), "$B2$, the masks to mix");
    let (columns, rows) = table(scheme, MatrixName::X(FIRST));
    (exercise, columns, rows)
}

/// The weight that unmasks data when the second mask repeats the first.
pub fn repeated_mask() -> Option<Exercise> {
    let mut design = two_relays(1)?.design().clone();
    design.pin(MatrixName::B2(FIRST), pinned([[1], [1]]));
    let (mut exercise, columns, rows) = of_cluster(&build(&design)?);
    let terms = [2.into(), exercise.gap()].into_iter().zip(rows).collect_vec();
    exercise.show_sum("Relay 1 attacks", &columns, &terms, "total", &no_keys(&columns));
    Some(exercise.staged(&design, Feed::Nothing, [UsersSend, UsersSend, Collude]))
}

/// The weights that give a relay its own message.
pub fn relay_decodes() -> Option<Exercise> {
    let scheme = two_relays(2)?;
    let (mut exercise, columns, rows) = of_cluster(&scheme);
    let terms = rows.into_iter().map(|row| (exercise.gap(), row)).collect_vec();
    let wanted = table(&scheme, MatrixName::Y).1.remove(0).1.into_iter().map(Some).collect_vec();
    exercise.show_sum("Relay 1 works out $Y1$", &columns, &terms, "total", &wanted);
    let steps = [UsersSend, RelaysDecode, RelaysDecode];
    Some(exercise.staged(scheme.design(), Feed::Total(Observer::Relay(FIRST)), steps))
}

/// Relay 1's attack on four users with this one's key. It has no gaps if it cannot succeed.
pub fn collusion(colluder: Option<UserId>) -> Option<Exercise> {
    let scheme = written(FOUR_USERS)?;
    let (mut exercise, mut design) = (with_senders(&scheme, "User"), scheme.design().clone());
    let Some(user) = colluder else {
        return Some(exercise.staged(&design, Feed::Nothing, [UsersSend; 3]));
    };
    let coalition = Coalition { with: Observer::Relay(FIRST), users: vec![user] };
    if scheme.leak(&coalition) != Ok(0) {
        let (columns, rows) = table(&scheme, MatrixName::X(FIRST));
        let keys = scheme.held_keys(user);
        let mask = keys.rows().flatten().map(|&key| Entry::readable(scheme.field(), key).into());
        let lent = design.dataset_ids().map(|_| 0.into()).chain(mask).collect();
        let mut terms = rows.into_iter().map(|row| (exercise.gap(), row)).collect_vec();
        terms.push(((-1).into(), (format!("$Z{user}$"), lent)));
        let title = format!("Relay 1 attacks with user {user}");
        exercise.show_sum(&title, &columns, &terms, "total", &no_keys(&columns));
    }
    design.scenario.coalitions = vec![coalition];
    Some(exercise.staged(&design, Feed::Nothing, [UsersSend, UsersSend, Collude]))
}

/// The entry that makes a random 2 × 2 matrix singular.
pub fn unlucky_draw() -> Option<Exercise> {
    let mut exercise = Exercise::new(Some(5), Vec::new());
    let rows: [Row; 2] = [
        ("$Y1$".into(), vec![1.into(), 2.into()]),
        ("$Y2$".into(), vec![4.into(), exercise.gap()]),
    ];
    let columns = [Axis::Sum(None), Axis::Virtual(None, 0)];
    exercise.show_matrix("$S1$, drawn at random", &columns, &rows);
    let terms = rows.map(|row| (1.into(), row));
    exercise.show_sum("The two messages, added", &columns, &terms, "total", &exactly([0; 2]));
    // Both relays hold everything, so only a singular S1 stops the sum.
    let mut design = three_users(&[0, 1]);
    (design.field, design.replication, design.protect) = (Some(5), Some(1), Protect::None);
    design.pin(MatrixName::F, pinned([[1, 1], [1, 0]]));
    let (design, steps) =
        (pinning(&build(&design)?, MatrixName::S1)?, [RelaysSend, ServerDecodes, ServerDecodes]);
    Some(exercise.staged(&design, Feed::Matrix(MatrixName::S1, 0), steps))
}
