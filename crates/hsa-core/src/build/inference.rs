//! A whole design from bare equations: the table is what the messages use.

use super::written::Written;
use crate::algebra::Field;
use crate::design::{
    Cluster, ClusterId, DatasetId, Design, Equation, EquationFault, Error, Listing, Protect, Seat,
    Symbol, UserId, limits,
};
use itertools::Itertools;
use std::collections::BTreeMap;

/// How the symbols W(a,b) were read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DoubleIndex {
    /// There are none, or the number of pieces is given.
    Certain,
    /// As piece b of dataset a.
    Pieces,
    /// As the dataset of user (a,b).
    Users,
}

/// `field` and `pieces` override the text's own lines.
pub(crate) fn infer(
    text: &str,
    field: Option<u64>,
    pieces: Option<usize>,
) -> Result<(Design, DoubleIndex), Error> {
    limits::LINES.check(text.matches('\n').count().max(text.matches('\r').count()))?;
    let listing = Listing::new(&[text.trim_end().into()]);
    let mut design = Design::default();
    (design.field, design.pieces) =
        (field.or(listing.field(None)?), pieces.or(listing.pieces(None)?));
    let field = design.chosen_field()?.unwrap_or_else(Field::largest);
    let mut listing = listing.without_settings();
    let mut equations = listing.parse(field)?;
    let users = senders(&listing, &equations)?;
    let has_double_index = gradients(&equations).any(|(_, piece)| piece.is_some());
    let reading = match design.pieces {
        None | Some(1) if has_double_index && names_own_inputs(&equations, &users) => {
            DoubleIndex::Users
        }
        None if has_double_index => DoubleIndex::Pieces,
        _ => DoubleIndex::Certain,
    };
    let as_typed = listing.clone();
    if reading == DoubleIndex::Users {
        let dataset = |symbol: Symbol| match input_owner(symbol)
            .and_then(|user| users.binary_search(&user).ok())
        {
            Some(index) => Symbol::Gradient(DatasetId(index), None),
            None => symbol,
        };
        equations
            .iter_mut()
            .flat_map(|equation| &mut equation.terms)
            .for_each(|term| term.symbol = dataset(term.symbol));
        listing = Listing::new(&listing.renamed(|symbol| Some(dataset(symbol))));
    }
    let datasets = gradients(&equations).map(|(dataset, _)| dataset.0 + 1).max();
    let datasets = datasets
        .filter(|_| !users.is_empty())
        .ok_or_else(|| listing.error(0, EquationFault::NoTable))?;
    limits::DATASETS.check(datasets)?;
    (design.datasets, design.clusters) =
        (vec![String::new(); datasets], table(&equations, &users, field));
    design.equations = Some(listing.into_lines());
    design.validate()?;
    // The equations keep their places in the text as typed, so an error names the right column.
    let written = Written::resolve(&design, &as_typed, field, equations)?;
    design.protect = if written.columns.keys == 0 { Protect::None } else { Protect::All };
    design.trusted_relays = design.is_star();
    Ok((design, reading))
}

fn gradients(equations: &[Equation]) -> impl Iterator<Item = (DatasetId, Option<usize>)> {
    equations.iter().flat_map(|equation| &equation.terms).filter_map(|term| match term.symbol {
        Symbol::Gradient(dataset, piece) => Some((dataset, piece)),
        _ => None,
    })
}

fn messages(equations: &[Equation]) -> impl Iterator<Item = (UserId, &Equation)> {
    equations.iter().filter_map(|equation| match equation.head {
        Symbol::Message(user, _) => Some((user, equation)),
        _ => None,
    })
}

/// The users that have an X line, in order. A gap among them is more likely a slip than meant.
fn senders(listing: &Listing, equations: &[Equation]) -> Result<Vec<UserId>, Error> {
    let places: BTreeMap<UserId, usize> =
        messages(equations).map(|(user, equation)| (user, equation.span.start)).collect();
    for (&user, &at) in &places {
        let before = match user {
            UserId(ClusterId(0), Seat(0)) => continue,
            UserId(ClusterId(cluster), Seat(0)) => UserId(ClusterId(cluster - 1), Seat(0)),
            UserId(cluster, Seat(seat)) => UserId(cluster, Seat(seat - 1)),
        };
        if !places.contains_key(&before) {
            return Err(listing.error(
                at,
                EquationFault::MissingUser(Symbol::Message(user, 0), Symbol::Message(before, 0)),
            ));
        }
    }
    Ok(places.into_keys().collect())
}

/// The user (u,v) that a symbol W(u,v) would be the input of.
fn input_owner(symbol: Symbol) -> Option<UserId> {
    match symbol {
        Symbol::Gradient(DatasetId(cluster), Some(seat)) => {
            Some(UserId(ClusterId(cluster), Seat(seat)))
        }
        _ => None,
    }
}

/// Whether each user (u,v) sends W(u,v) and no other W, and no further W is named.
fn names_own_inputs(equations: &[Equation], users: &[UserId]) -> bool {
    let owners = |equation: &Equation| {
        let symbols = equation.terms.iter().map(|term| term.symbol);
        symbols
            .filter(|symbol| matches!(symbol, Symbol::Gradient(..)))
            .map(input_owner)
            .collect_vec()
    };
    let used = messages(equations)
        .flat_map(|(user, equation)| owners(equation).into_iter().map(move |owner| (user, owner)));
    used.sorted().dedup().eq(users.iter().map(|&user| (user, Some(user))))
        && equations
            .iter()
            .flat_map(owners)
            .all(|owner| owner.is_some_and(|user| users.binary_search(&user).is_ok()))
}

fn table(equations: &[Equation], users: &[UserId], field: Field) -> Vec<Cluster> {
    let mut held: BTreeMap<UserId, Vec<DatasetId>> = BTreeMap::new();
    for (user, equation) in messages(equations) {
        let datasets = equation.collected(field).into_keys().filter_map(|symbol| match symbol {
            Symbol::Gradient(dataset, _) => Some(dataset),
            _ => None,
        });
        held.entry(user).or_default().extend(datasets);
    }
    let clusters = users.chunk_by(|a, b| a.0 == b.0);
    clusters
        .map(|users| Cluster::new(users.iter().filter_map(|user| held.remove(user)).collect()))
        .collect()
}
