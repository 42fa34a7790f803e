//! What a sheet of homework gives: the problem in words, and its tables.

use super::{BLANKS, MOST_DIGITS, Table};
use crate::algebra::Field;
use crate::construct::Scheme;
use crate::design::{Entry, MatrixName, Protect};
use crate::explain::{Blanks, LabelledMatrix, Unfit};
use crate::words::{Joined, Say, Sentence, count, grouped, say};
use itertools::Itertools;

pub(super) fn problem(scheme: &Scheme) -> Sentence {
    let (design, columns, order) = (scheme.design(), scheme.columns(), scheme.field().order());
    let network = match design.is_star() {
        true => say!(
            "Each worker holds the datasets that the table marks, and sends a message $Y$ to the server."
        ),
        false => say!(
            "User (u,v) holds the datasets that the table marks, and sends a message $X$ to relay u, whose users are cluster u. Each relay sends a message $Y$ to the server."
        ),
    };
    let pieces = (columns.pieces > 1).then(|| say!("Each gradient is cut into {} pieces: $W(k,j)$ is piece j of $Wk$, and $Σj$ is piece j of the sum. A message has a row for each piece that it sends, numbered in square brackets.", columns.pieces));
    let keys = (columns.keys > 0).then(|| {
        say!(
            "A dealer draws {} $N$, secret and uniform, and gives each {} a mix $Z$ of them.",
            count(columns.keys, "key"),
            design.user_noun()
        )
    });
    let secrecy = match (design.protect, design.trusted_relays) {
        (Protect::All, false) => "A relay must learn nothing, and the server only the sum.",
        (Protect::All, true) => "The server must learn only the sum.",
        (Protect::Relays, false) => "A relay must learn nothing.",
        _ => "",
    };
    let arithmetic = match order == Field::MAX_ORDER {
        true => say!("The field is so large that you may count in ordinary fractions."),
        false => say!("Count modulo $q$ = {}.", grouped(order as usize)),
    };
    let need = say!(
        "Dataset Dk gives a gradient $Wk$, and a server needs $Σ$, the sum of all {}.",
        design.datasets.len()
    );
    let collusion = say!(
        " A colluder hands its gradients and keys to {}the server.",
        (!design.is_star()).then_some("a relay or to ")
    );
    let has_colluders =
        design.total_colluders > Some(0) || design.clusters.iter().any(|own| own.colluders > 0);
    let budgets = say!(
        "The design allows for {}.{}",
        design.budgets_label(),
        has_colluders.then_some(collusion)
    );
    [Some(need), Some(network), pieces, keys, Some(budgets), Some(secrecy.into()), Some(arithmetic)]
        .joined(" ")
}

pub(super) fn construction(scheme: &Scheme) -> Sentence {
    let (design, has_keys) = (scheme.design(), scheme.columns().keys > 0);
    let relays = say!(
        "Each row of $Y$ mixes the rows of $F$, with its weights from $S1$. The top of $F$ is the sum. Below it are any virtual rows $V$, which nobody wants{}. They are filled in so that no {} sends anything of a dataset that {}.",
        has_keys.then_some(" and which carry the keys"),
        design.relay_noun(),
        if design.is_star() { "it lacks" } else { "all its users lack" }
    );
    let users = say!(
        " In the same way, a relay's users mix its message and virtual rows of their own, with their weights from $S2$."
    );
    relays + (!design.is_star()).then_some(users)
}

pub(super) fn number(entry: Entry) -> Result<Sentence, Unfit> {
    let text = entry.show();
    let is_short = text.split(['/', '−']).all(|digits| digits.len() <= MOST_DIGITS);
    is_short.then(|| text.into()).ok_or(Unfit::LongNumbers)
}

pub(super) fn table(
    scheme: &Scheme,
    title: Sentence,
    matrix: &LabelledMatrix,
) -> Result<Table, Unfit> {
    let mut rows =
        vec![["".say()].into_iter().chain(matrix.columns.iter().map(Say::say)).collect_vec()];
    for (row, axis) in matrix.rows.iter().enumerate() {
        let entries =
            (0..matrix.columns.len()).map(|at| number(matrix.entry(scheme.field(), (row, at))));
        rows.push([Ok(axis.say())].into_iter().chain(entries).try_collect()?);
    }
    Ok(Table { title, rows, blanks: Vec::new() })
}

/// Who holds what, and of a built scheme S1, each S2, and F with its blanks.
pub(super) fn given(scheme: &Scheme, blanks: Option<&Blanks>) -> Result<Vec<Table>, Unfit> {
    let design = scheme.design();
    let heading = ["".say()]
        .into_iter()
        .chain(design.dataset_ids().map(|k| design.dataset_label(k)))
        .collect();
    let users = design.user_ids().map(|user| {
        let marks =
            design.dataset_ids().map(|k| if design.holds(user, k) { "×" } else { "" }.say());
        [design.user_heading(user)].into_iter().chain(marks).collect()
    });
    let mut tables = vec![Table {
        title: "Who holds what".into(),
        rows: [heading].into_iter().chain(users).collect(),
        blanks: Vec::new(),
    }];
    let clusters = design.cluster_ids().filter(|_| !design.is_star()).map(MatrixName::S2);
    for name in [MatrixName::S1]
        .into_iter()
        .chain(clusters)
        .chain([MatrixName::F])
        .filter(|_| !design.is_written())
    {
        let matrix = LabelledMatrix::of(scheme, name);
        let mut own = table(scheme, name.say(), &matrix)?;
        if let Some(Blanks { places, withheld, .. }) = blanks.filter(|_| name == MatrixName::F) {
            own.title = own.title + (!withheld.is_empty()).then(|| " (* is not shown)".say());
            withheld.iter().for_each(|&(row, column)| own.rows[row + 1][column + 1] = "*".into());
            own.blanks = places.iter().map(|(row, column)| (row + 1, column + 1)).collect();
            own.blanks
                .iter()
                .zip(BLANKS)
                .for_each(|(&(row, column), letter)| own.rows[row][column] = letter.into());
        }
        tables.extend((!matrix.rows.is_empty()).then_some(own));
    }
    Ok(tables)
}
