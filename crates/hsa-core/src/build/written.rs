//! From a design's equations to the rows of a linear scheme.

use crate::algebra::{Field, Matrix, rows::add_multiple};
use crate::design::{
    ClusterId, Design, Equation, EquationFault, Error, KeyName, Listing, Symbol, Term, UserId,
    limits,
};
use crate::linear::{Columns, RowBlocks, SchemeRows};
use itertools::Itertools;
use std::collections::{BTreeMap, BTreeSet};

/// A written scheme, understood.
#[derive(Debug)]
pub(crate) struct Written {
    pub(crate) field: Field,
    pub(crate) columns: Columns,
    pub(crate) rows: SchemeRows,
    pub(crate) equations: Vec<Equation>,
    /// The index of the equation that defines each symbol.
    defined: BTreeMap<Symbol, usize>,
}

impl Equation {
    /// The weight of each symbol, with like terms added up and those that cancel left out.
    pub(crate) fn collected(&self, field: Field) -> BTreeMap<Symbol, u32> {
        let mut weights = BTreeMap::new();
        for term in &self.terms {
            let weight = weights.entry(term.symbol).or_insert(0);
            *weight = field.add(*weight, term.weight);
        }
        weights.retain(|_, weight| *weight != 0);
        weights
    }
}

impl Written {
    pub(crate) fn new(design: &Design, lines: &[String]) -> Result<Self, Error> {
        let listing = Listing::new(lines);
        let field =
            listing.field(design.field)?.and_then(Field::new).unwrap_or_else(Field::largest);
        Self::resolve(design, &listing, field, listing.parse(field)?)
    }

    pub(super) fn resolve(
        design: &Design,
        listing: &Listing,
        field: Field,
        equations: Vec<Equation>,
    ) -> Result<Self, Error> {
        let terms = || equations.iter().flat_map(|equation| &equation.terms);
        let named_pieces = terms().filter_map(|term| match term.symbol {
            Symbol::Gradient(_, piece) => piece,
            _ => None,
        });
        let pieces = listing.pieces(design.pieces)?.unwrap_or(named_pieces.max().unwrap_or(0) + 1);
        let defined = definitions(listing, &equations)?;
        let keys = terms().filter_map(|term| match term.symbol {
            Symbol::Key(name) => Some(name),
            Symbol::Held(user, row) if !defined.contains_key(&term.symbol) => {
                Some(KeyName::Undefined(user, row))
            }
            _ => None,
        });
        let key_names = keys.collect::<BTreeSet<_>>().into_iter().collect_vec();
        let columns = Columns { datasets: design.datasets.len(), pieces, keys: key_names.len() };
        let rows = SchemeRows {
            relays: RowBlocks::new(Matrix::default(), []),
            users: Vec::new(),
            held_keys: Vec::new(),
            key_names,
        };
        let mut written = Self { field, columns, rows, equations, defined };
        written.check_symbols(design).map_err(|(at, fault)| listing.error(at, fault))?;
        written.check_size()?;
        let values = written
            .values()
            .map_err(|term| listing.error(term.span.start, EquationFault::Circle(term.symbol)))?;
        written.deal_rows(design, &values);
        Ok(written)
    }

    /// The equation that defines a symbol.
    pub(crate) fn definition(&self, symbol: Symbol) -> Option<&Equation> {
        self.defined.get(&symbol).map(|&index| &self.equations[index])
    }

    /// The column of a piece or a source key.
    fn column(&self, symbol: Symbol) -> Option<usize> {
        let name = match symbol {
            Symbol::Gradient(dataset, piece) => {
                return Some(piece.unwrap_or(0) * self.columns.datasets + dataset.0);
            }
            Symbol::Key(name) => name,
            Symbol::Held(user, row) => KeyName::Undefined(user, row),
            Symbol::Message(..) | Symbol::Relayed(..) => return None,
        };
        Some(self.columns.data() + self.rows.key_names.binary_search(&name).ok()?)
    }

    /// Whether a Z, X or Y has a value: it is defined, or it is a source key of its own.
    pub(crate) fn has(&self, symbol: Symbol) -> bool {
        let is_key = |user: UserId, row: usize| {
            self.rows.key_names.binary_search(&KeyName::Undefined(user, row)).is_ok()
        };
        self.defined.contains_key(&symbol)
            || matches!(symbol, Symbol::Held(user, row) if is_key(user, row))
    }

    /// Finds the first symbol that names nothing, or that its equation may not use.
    fn check_symbols(&self, design: &Design) -> Result<(), (usize, EquationFault)> {
        for Equation { head, terms, span, .. } in &self.equations {
            if let Some(fault) = self.absence(design, *head) {
                return Err((span.start, fault));
            }
            for Term { symbol, span, .. } in terms {
                if let Some(fault) =
                    misuse(*head, *symbol).or_else(|| self.absence(design, *symbol))
                {
                    return Err((span.start, fault));
                }
            }
        }
        Ok(())
    }

    fn absence(&self, design: &Design, symbol: Symbol) -> Option<EquationFault> {
        let Columns { datasets, pieces, .. } = self.columns;
        Some(match symbol {
            Symbol::Gradient(dataset, _) if dataset.0 >= datasets => {
                EquationFault::NoSuchDataset(symbol, datasets)
            }
            Symbol::Gradient(_, Some(piece)) if piece >= pieces => {
                EquationFault::NoSuchPiece(symbol, pieces)
            }
            Symbol::Held(user, _) | Symbol::Message(user, _) if !design.has_user(user) => {
                EquationFault::NoSuchUser(symbol, user)
            }
            Symbol::Relayed(cluster, _) if cluster.0 >= design.clusters.len() => {
                EquationFault::NoSuchRelay(cluster)
            }
            Symbol::Message(..) if !self.has(symbol) => EquationFault::Undefined(symbol),
            _ => EquationFault::MissingRow(
                symbol,
                symbol.row_above().filter(|&above| !self.has(above))?,
            ),
        })
    }

    fn check_size(&self) -> Result<(), Error> {
        let Columns { datasets, pieces, keys } = self.columns;
        let undefined =
            self.rows.key_names.iter().filter(|name| matches!(name, KeyName::Undefined(..)));
        let height = (self.equations.len() + undefined.count()).saturating_add(pieces);
        let width = datasets.saturating_mul(pieces).saturating_add(keys);
        limits::ENTRIES.check(height.saturating_mul(width))?;
        limits::WORK.check(height.saturating_mul(width + height))
    }

    /// The row of each equation, or a term that closes a circle. A chain of keys can be long, so
    /// this keeps a stack of its own.
    fn values(&self) -> Result<Vec<Vec<u32>>, &Term> {
        // An equation is open while those that it uses are worked out. No finished row is empty.
        let mut values = vec![Vec::new(); self.equations.len()];
        let mut is_open = vec![false; self.equations.len()];
        let mut stack = (0..self.equations.len()).rev().collect_vec();
        while let Some(&index) = stack.last() {
            if !values[index].is_empty() {
                stack.pop();
            } else if std::mem::replace(&mut is_open[index], true) {
                (values[index], is_open[index]) = (self.value(index, &values), false);
            } else {
                for term in &self.equations[index].terms {
                    match self.defined.get(&term.symbol) {
                        Some(&used) if is_open[used] => return Err(term),
                        used => stack.extend(used),
                    }
                }
            }
        }
        Ok(values)
    }

    fn value(&self, index: usize, values: &[Vec<u32>]) -> Vec<u32> {
        let mut row = vec![0; self.columns.width()];
        for (symbol, weight) in self.equations[index].collected(self.field) {
            match self.column(symbol) {
                Some(column) => row[column] = self.field.add(row[column], weight),
                None => add_multiple(self.field, &mut row, weight, &values[self.defined[&symbol]]),
            }
        }
        row
    }

    /// Gives each party its rows, and the usual ones to a party that has no line for them.
    fn deal_rows(&mut self, design: &Design, values: &[Vec<u32>]) {
        let (width, keys) = (self.columns.width(), self.columns.key_range());
        let row = |symbol: Symbol| match self.defined.get(&symbol) {
            Some(&index) => Some(values[index].clone()),
            None => self
                .column(symbol)
                .map(|one| (0..width).map(|column| u32::from(column == one)).collect()),
        };
        let rows = |symbol: &dyn Fn(usize) -> Symbol| {
            (0..).map_while(|index| row(symbol(index))).collect_vec()
        };
        let (mut relays, mut users, mut held_keys) = (Vec::new(), Vec::new(), Vec::new());
        for cluster in design.cluster_ids() {
            let of_users = |symbol: fn(UserId, usize) -> Symbol| {
                design
                    .users_of(cluster)
                    .map(|user| rows(&|index| symbol(user, index)))
                    .collect_vec()
            };
            let (sent, mut held) = (of_users(Symbol::Message), of_users(Symbol::Held));
            for (held, sent) in held.iter_mut().zip(&sent).filter(|(held, _)| held.is_empty()) {
                held.clone_from(sent);
            }
            let relayed = rows(&|index| Symbol::Relayed(cluster, index));
            relays.push(if relayed.is_empty() { self.added_up(&sent) } else { relayed });
            users.push(RowBlocks::from_blocks(width, &sent));
            held_keys.push(RowBlocks::from_blocks(width, &held).columns(keys.clone()));
        }
        self.rows.relays = RowBlocks::from_blocks(width, &relays);
        (self.rows.users, self.rows.held_keys) = (users, held_keys);
    }

    /// The messages added row by row.
    fn added_up(&self, messages: &[Vec<Vec<u32>>]) -> Vec<Vec<u32>> {
        let height = messages.iter().map(Vec::len).max().unwrap_or(0);
        let mut sum = vec![vec![0; self.columns.width()]; height];
        for message in messages {
            for (total, row) in sum.iter_mut().zip(message) {
                add_multiple(self.field, total, 1, row);
            }
        }
        sum
    }

    /// The rank of all the keys that the users hold.
    pub(crate) fn key_rank(&self) -> usize {
        let rows = self.rows.held_keys.iter().flat_map(|keys| keys.matrix.rows());
        Matrix::from_rows(self.columns.keys, rows).rank(self.field)
    }
}

fn definitions(
    listing: &Listing,
    equations: &[Equation],
) -> Result<BTreeMap<Symbol, usize>, Error> {
    let mut defined = BTreeMap::new();
    for (index, Equation { head, span, .. }) in equations.iter().enumerate() {
        let fault = match (head, defined.insert(*head, index)) {
            (Symbol::Gradient(..) | Symbol::Key(_), _) => EquationFault::DefinesInput(*head),
            (_, Some(first)) => EquationFault::DefinedTwice(*head, equations[first].line),
            (_, None) => continue,
        };
        return Err(listing.error(span.start, fault));
    }
    Ok(defined)
}

/// Why the equation of `head` may not use a symbol.
fn misuse(head: Symbol, symbol: Symbol) -> Option<EquationFault> {
    let is_own = |relay: ClusterId| matches!(symbol, Symbol::Message(user, _) if user.0 == relay);
    match (head, symbol) {
        (_, Symbol::Key(_) | Symbol::Held(..)) => None,
        (Symbol::Held(..), _) => Some(EquationFault::KeyUsesData(symbol)),
        (_, Symbol::Gradient(..)) => None,
        (Symbol::Relayed(relay, _), _) => {
            (!is_own(relay)).then_some(EquationFault::NotReceived(relay, symbol))
        }
        _ => Some(EquationFault::MessageUsesMessage(symbol)),
    }
}
