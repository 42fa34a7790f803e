//! A whole design from bare equations: the table is what the messages use.

use super::conditions::Conditions;
use super::written::{Written, collected};
use crate::algebra::Field;
use crate::design::{
    Cluster, ClusterId, DatasetId, Design, Equation, EquationFault, Error, Listing, Protect, Seat,
    Symbol, System, UserId, limits,
};
use crate::sorting::Sorting;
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

/// A written design with its equations parsed, to tell which table they need.
pub(super) struct Parsed {
    listing: Listing,
    field: Field,
    pieces: Option<usize>,
    system: System,
}

impl Parsed {
    pub(super) fn new(design: &Design) -> Result<Self, Error> {
        let listing = Listing::new(design.equations.as_deref().unwrap_or_default());
        let field =
            listing.field(design.field)?.and_then(Field::new).unwrap_or_else(Field::largest);
        let (pieces, system) = (listing.pieces(design.pieces)?, listing.read(field)?);
        Ok(Self { listing, field, pieces, system })
    }

    pub(super) fn equations(&self) -> &[Equation] {
        &self.system.equations
    }

    /// How a file with these lines would be read.
    pub(super) fn double_index(&self) -> DoubleIndex {
        let has_double_index = gradients(self.equations()).any(|(_, piece)| piece.is_some());
        match self.pieces {
            None | Some(1) if has_double_index && names_own_inputs(self.equations()) => {
                DoubleIndex::Users
            }
            None if has_double_index => DoubleIndex::Pieces,
            _ => DoubleIndex::Certain,
        }
    }

    /// The bare design in which each user holds the datasets that its messages use.
    pub(super) fn implied_table(&self) -> Result<Design, Error> {
        let users = senders(&self.listing, self.equations())?;
        let clusters = users.chunk_by(|a, b| a.0 == b.0);
        let clusters = clusters.map(|users| Cluster::new(vec![Vec::new(); users.len()]));
        let mut table = Design::new(0, clusters.collect());
        table.inputs_by_user = self.double_index() == DoubleIndex::Users;
        let datasets = self.datasets_named(&table);
        if datasets == 0 || users.is_empty() {
            return Err(self.listing.error(0, EquationFault::NoTable));
        }
        limits::DATASETS.check(datasets)?;
        limits::RELAYS.check(table.clusters.len())?;
        limits::USERS.check(users.len())?;
        table.datasets = vec![String::new(); datasets];
        for (user, dataset) in self.holdings(&table) {
            table.set_holds(user, dataset, true);
        }
        Ok(table)
    }

    /// The highest number of a dataset that a line names.
    pub(super) fn datasets_named(&self, table: &Design) -> usize {
        let terms = self.equations().iter().flat_map(|equation| &equation.terms);
        let datasets = terms.filter_map(|term| table.numbered_input(term.symbol).dataset());
        datasets.max().map_or(0, usize::from)
    }

    /// Each user with each dataset that its messages use.
    pub(super) fn holdings(&self, table: &Design) -> Vec<(UserId, DatasetId)> {
        let holdings = messages(self.equations()).flat_map(|(user, equation)| {
            let symbols = collected(&equation.terms, self.field).into_keys();
            symbols.filter_map(move |symbol| Some((user, table.numbered_input(symbol).dataset()?)))
        });
        holdings.collect()
    }

    pub(super) fn resolve(self, design: &Design) -> Result<Written, Error> {
        Written::resolve(design, &self.listing, self.field, self.system)
    }
}

/// The design of a file of equations. `field` and `pieces` override the text's own lines.
pub(crate) fn infer(
    text: &str,
    field: Option<u64>,
    pieces: Option<usize>,
) -> Result<(Design, DoubleIndex, Conditions), Error> {
    limits::LINES.check(text.matches('\n').count().max(text.matches('\r').count()))?;
    let listing = Listing::new(&[text.trim_end().into()]);
    let (field, pieces) = (field.or(listing.field(None)?), pieces.or(listing.pieces(None)?));
    let mut design = Design::default();
    design.equations = Some(listing.lines());
    design.set_field(field);
    design.set_pieces(pieces);
    design.chosen_field()?;

    let parsed = Parsed::new(&design)?;
    let conditions = Conditions::of(&design);
    let (table, reading) = (parsed.implied_table()?, parsed.double_index());
    (design.datasets, design.clusters) = (table.datasets, table.clusters);
    design.inputs_by_user = table.inputs_by_user;
    design.validate()?;
    let has_keys = parsed.resolve(&design)?.columns.keys > 0;
    design.protect = if has_keys { Protect::All } else { Protect::None };
    design.trusted_relays = design.is_star();
    design.number_inputs();
    conditions.apply(&mut design)?;
    Ok((design, reading, conditions))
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
    let mut places = BTreeMap::new();
    places.extend(messages(equations).map(|(user, equation)| (user, equation.span.start())));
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

/// Whether each user (u,v) sends W(u,v) and no other W, and no further W is named.
fn names_own_inputs(equations: &[Equation]) -> bool {
    let users = messages(equations).map(|(user, _)| user).ordered().dedup().collect_vec();
    let owners = |equation: &Equation| {
        let symbols = equation.terms.iter().map(|term| term.symbol);
        symbols.filter(|symbol| symbol.dataset().is_some()).map(Symbol::input_owner).collect_vec()
    };
    let used = messages(equations)
        .flat_map(|(user, equation)| owners(equation).into_iter().map(move |owner| (user, owner)));
    used.ordered().dedup().eq(users.iter().map(|&user| (user, Some(user))))
        && equations
            .iter()
            .flat_map(owners)
            .all(|owner| owner.is_some_and(|user| users.binary_search(&user).is_ok()))
}
