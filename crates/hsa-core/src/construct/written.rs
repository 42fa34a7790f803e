//! From a design's equations to the rows of a linear scheme.

use super::constraints::take_pair_keys;
use super::definitions::{definitions, misuse, named_keys, order};
use super::keys_held::keys_in;
use crate::algebra::{Field, Matrix, rows::add_multiple};
use crate::design::{
    Design, Equation, EquationFault, Error, KeyName, KeysHeld, Listing, Rate, Sizes, Symbol,
    System, Term, UserId, limits,
};
use crate::linear::{Axis, Columns, RowBlocks, SchemeRows};
use crate::notation::{self, Scope};
use crate::sorting::Sorting;
use itertools::Itertools;
use num_bigint::BigUint;
use std::collections::BTreeMap;

/// A written scheme: its equations, and the rows that they give.
#[derive(Debug)]
pub(crate) struct Written {
    pub(crate) field: Field,
    pub(crate) columns: Columns,
    pub(crate) rows: SchemeRows,
    pub(crate) equations: Vec<Equation>,
    /// The index of the equation that defines each symbol.
    pub(super) defined: BTreeMap<Symbol, usize>,
    /// The Z that each user holds, in the order of its key rows.
    pub(crate) named_keys: BTreeMap<UserId, Vec<Symbol>>,
    /// The users that are taken to hold the rest of their masks, since no Z line is theirs.
    pub(crate) mask_holders: Vec<UserId>,
    /// How they hold it, if a line says so. Otherwise they hold the masks.
    pub(crate) keys_held: Option<KeysHeld>,
    /// What has one likely meaning, and gets a note.
    pub(crate) doubts: Vec<notation::Error>,
    /// What its `let` lines name, which its questions may use.
    pub(crate) scope: Scope,
}

/// The weight of each symbol, with like terms added up and those that cancel left out.
pub(super) fn collected(terms: &[Term], field: Field) -> BTreeMap<Symbol, u32> {
    let mut weights = BTreeMap::new();
    for term in terms {
        let weight = weights.entry(term.symbol).or_insert(0);
        *weight = field.add(*weight, term.weight);
    }
    weights.retain(|_, weight| *weight != 0);
    weights
}

impl Written {
    pub(super) fn resolve(
        design: &Design,
        listing: &Listing,
        field: Field,
        mut system: System,
    ) -> Result<Self, Error> {
        take_pair_keys(design, listing, &mut system)?;
        let System { mut equations, constraints, scope, doubts, .. } = system;
        for term in equations.iter_mut().flat_map(|equation| &mut equation.terms) {
            term.symbol = design.numbered_input(term.symbol);
            if let Some(user) = term.symbol.input_owner().filter(|_| design.inputs_by_user) {
                return Err(
                    listing.error(term.span.start(), EquationFault::NoSuchUser(term.symbol, user))
                );
            }
        }
        let constrained = || constraints.iter().flat_map(|constraint| &constraint.terms);
        let terms = || equations.iter().flat_map(|equation| &equation.terms).chain(constrained());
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
        let key_names = keys.unique().ordered().collect_vec();
        let columns = Columns { datasets: design.datasets.len(), pieces, keys: key_names.len() };
        let rows = SchemeRows {
            relays: RowBlocks::new(Matrix::default(), []),
            users: Vec::new(),
            held_keys: Vec::new(),
            key_names,
            derived_keys: Vec::new(),
        };
        let (named_keys, mask_holders) = (named_keys(&equations, &defined), Vec::new());
        let mut written = Self {
            field,
            columns,
            rows,
            equations,
            defined,
            named_keys,
            mask_holders,
            keys_held: listing.keys_held()?,
            doubts,
            scope,
        };
        written.check_symbols(design).map_err(|(at, fault)| listing.error(at, fault))?;
        written.check_size(constraints.len())?;
        let values = written.values(listing)?;
        written.deal_rows(design, &values)?;
        written.obey(listing, &constraints, &values)?;
        Ok(written)
    }

    pub(crate) fn definition(&self, symbol: Symbol) -> Option<&Equation> {
        self.defined.get(&symbol).map(|&index| &self.equations[index])
    }

    /// The column of a piece or a source key.
    pub(crate) fn column(&self, symbol: Symbol) -> Option<usize> {
        let axis = match symbol {
            Symbol::Gradient(dataset, piece) => Axis::Piece(dataset, piece),
            Symbol::Key(name) => Axis::Key(name),
            Symbol::Held(user, row) => Axis::Key(KeyName::Undefined(user, row)),
            Symbol::Message(..) | Symbol::Relayed(..) => return None,
        };
        self.rows.column_of(self.columns, axis)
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
                return Err((span.start(), fault));
            }
            for Term { symbol, span, .. } in terms {
                if let Some(fault) =
                    misuse(*head, *symbol).or_else(|| self.absence(design, *symbol))
                {
                    return Err((span.start(), fault));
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
            // A Z that no line defines may be named after a pair of users.
            Symbol::Held(..) if !self.defined.contains_key(&symbol) => return None,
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

    fn check_size(&self, constraints: usize) -> Result<(), Error> {
        let Columns { datasets, pieces, keys } = self.columns;
        let undefined =
            self.named_keys.values().flatten().filter(|z| !self.defined.contains_key(z));
        let height =
            (self.equations.len() + constraints + undefined.count()).saturating_add(pieces);
        let width = datasets.saturating_mul(pieces).saturating_add(keys);
        limits::ENTRIES.check(height.saturating_mul(width))?;
        limits::WORK.check(height.saturating_mul(width + height))
    }

    /// The row of each equation.
    fn values(&self, listing: &Listing) -> Result<Vec<Vec<u32>>, Error> {
        let mut values = vec![Vec::new(); self.equations.len()];
        for index in order(listing, &self.equations, &self.defined)? {
            values[index] = self.value(&self.equations[index].terms, &values);
        }
        Ok(values)
    }

    pub(super) fn value(&self, terms: &[Term], values: &[Vec<u32>]) -> Vec<u32> {
        let mut row = vec![0; self.columns.width()];
        for (symbol, weight) in collected(terms, self.field) {
            match self.column(symbol) {
                Some(column) => row[column] = self.field.add(row[column], weight),
                None => add_multiple(self.field, &mut row, weight, &values[self.defined[&symbol]]),
            }
        }
        row
    }

    /// Gives each party its rows, and the usual ones to a party that has no line for them.
    fn deal_rows(&mut self, design: &Design, values: &[Vec<u32>]) -> Result<(), Error> {
        let (width, keys) = (self.columns.width(), self.columns.key_range());
        let unit_row = |one: usize| (0..width).map(|column| u32::from(column == one)).collect_vec();
        let row = |symbol: Symbol| match self.defined.get(&symbol) {
            Some(&index) => Some(values[index].clone()),
            None => self.column(symbol).map(unit_row),
        };
        let rows = |symbol: &dyn Fn(usize) -> Symbol| {
            (0..).map_while(|index| row(symbol(index))).collect_vec()
        };
        let (mut relays, mut users, mut held_keys) = (Vec::new(), Vec::new(), Vec::new());
        let (mut mask_holders, mut key_rows) = (Vec::new(), 0);
        for cluster in design.cluster_ids() {
            let (mut sent, mut held) = (Vec::new(), Vec::new());
            for user in design.users_of(cluster) {
                let messages = rows(&|index| Symbol::Message(user, index));
                let named = self.named_keys.get(&user).map_or(&[][..], Vec::as_slice);
                let mut masks = self.assumed_masks(named, &messages);
                if self.keys_held == Some(KeysHeld::Each) {
                    let used = keys_in(&Matrix::from_rows(width, &masks).columns(keys.clone()));
                    key_rows += used.len();
                    limits::KEYS_HELD.check(key_rows.saturating_mul(width))?;
                    masks = used.into_iter().map(|key| unit_row(keys.start + key)).collect();
                }
                mask_holders.extend((named.is_empty() || !masks.is_empty()).then_some(user));
                held.push(named.iter().filter_map(|&key| row(key)).chain(masks).collect());
                sent.push(messages);
            }
            let relayed = rows(&|index| Symbol::Relayed(cluster, index));
            relays.push(if relayed.is_empty() { self.added_up(&sent) } else { relayed });
            users.push(RowBlocks::from_blocks(width, &sent));
            held_keys.push(RowBlocks::from_blocks(width, &held).columns(keys.clone()));
        }
        self.rows.relays = RowBlocks::from_blocks(width, &relays);
        (self.rows.users, self.rows.held_keys) = (users, held_keys);
        self.mask_holders = mask_holders;
        Ok(())
    }

    /// What a user with no Z line holds of its messages' masks, beside the keys that it holds by name.
    fn assumed_masks(&self, named: &[Symbol], messages: &[Vec<u32>]) -> Vec<Vec<u32>> {
        if named.iter().any(|key| self.defined.contains_key(key)) {
            return Vec::new();
        }
        let mut masks = messages.to_vec();
        for column in named.iter().filter_map(|&key| self.column(key)) {
            masks.iter_mut().for_each(|mask| mask[column] = 0);
        }
        let has_key = |mask: &Vec<u32>| mask[self.columns.key_range()].iter().any(|&key| key != 0);
        masks.retain(|mask| named.is_empty() || has_key(mask));
        masks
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

    /// The rates count the longest message of each layer, and the rank of the keys that are held.
    pub(super) fn sizes(&self) -> Sizes {
        // `X = 0` is how a line says that nothing is sent.
        let longest = |rows: &RowBlocks| {
            rows.heights().max().filter(|_| !rows.matrix.is_zero()).unwrap_or(0).into()
        };
        let keys = self.rows.held_keys.iter().flat_map(|keys| keys.matrix.rows());
        let relay_sends: BigUint = longest(&self.rows.relays);
        Sizes {
            pieces: self.columns.pieces.into(),
            relay_rate: Rate::new(relay_sends.clone(), self.columns.pieces.into()),
            relay_sends,
            user_sends: self.rows.users.iter().map(longest).collect(),
            keys: Matrix::from_rows(self.columns.keys, keys).rank(self.field).into(),
        }
    }

    /// A rough count of the multiplications that eliminating its messages takes.
    pub(super) fn multiplications(&self) -> f64 {
        let layers = self.rows.users.iter().chain([&self.rows.relays]);
        let keys: usize = self.rows.held_keys.iter().map(|rows| rows.matrix.height()).sum();
        let width = (self.columns.width() + self.columns.pieces + keys) as f64;
        layers
            .map(|rows| rows.matrix.height() as f64)
            .map(|height| height * height * (width + height))
            .sum()
    }
}
