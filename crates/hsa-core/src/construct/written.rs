//! From a design's equations to the rows of a linear scheme.

use super::keys_held::keys_in;
use crate::algebra::{Field, Matrix, rows::add_multiple};
use crate::design::{
    ClusterId, Design, Doubt, Equation, EquationFault, Error, KeyName, KeysHeld, Listing, Rate,
    Sizes, Symbol, Term, UserId, limits,
};
use crate::linear::{Axis, Columns, RowBlocks, SchemeRows};
use itertools::Itertools;
use num_bigint::BigUint;
use std::collections::{BTreeMap, BTreeSet};

/// A written scheme: its equations, and the rows that they give.
#[derive(Debug)]
pub(crate) struct Written {
    pub(crate) field: Field,
    pub(crate) columns: Columns,
    pub(crate) rows: SchemeRows,
    pub(crate) equations: Vec<Equation>,
    /// The index of the equation that defines each symbol.
    defined: BTreeMap<Symbol, usize>,
    /// The Z that each user holds, in the order of its key rows.
    pub(crate) named_keys: BTreeMap<UserId, Vec<Symbol>>,
    /// The users that are taken to hold the rest of their masks, since no Z line is theirs.
    pub(crate) mask_holders: Vec<UserId>,
    /// How they hold it, if a line says so. Otherwise they hold the masks.
    pub(crate) keys_held: Option<KeysHeld>,
    /// What has one likely meaning, and gets a note, each with its line and its column.
    pub(crate) doubts: Vec<(usize, usize, Doubt)>,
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
    pub(super) fn resolve(
        design: &Design,
        listing: &Listing,
        field: Field,
        mut equations: Vec<Equation>,
        doubts: Vec<(usize, Doubt)>,
    ) -> Result<Self, Error> {
        let place = |(at, doubt): (usize, Doubt)| (listing.line(at), listing.column(at), doubt);
        let doubts = doubts.into_iter().map(place).collect();
        for term in equations.iter_mut().flat_map(|equation| &mut equation.terms) {
            term.symbol = design.numbered_input(term.symbol);
            if let Some(user) = term.symbol.input_owner().filter(|_| design.inputs_by_user) {
                return Err(
                    listing.error(term.span.start, EquationFault::NoSuchUser(term.symbol, user))
                );
            }
        }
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
        };
        written.check_symbols(design).map_err(|(at, fault)| listing.error(at, fault))?;
        written.check_size()?;
        let values = written
            .values()
            .map_err(|term| listing.error(term.span.start, EquationFault::Circle(term.symbol)))?;
        written.deal_rows(design, &values)?;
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

    fn check_size(&self) -> Result<(), Error> {
        let Columns { datasets, pieces, keys } = self.columns;
        let undefined =
            self.named_keys.values().flatten().filter(|z| !self.defined.contains_key(z));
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

/// A Z that a line defines is its user's. One that none defines is held by every user whose message
/// uses it, or else by the user that it names.
fn named_keys(
    equations: &[Equation],
    defined: &BTreeMap<Symbol, usize>,
) -> BTreeMap<UserId, Vec<Symbol>> {
    let mut holders: BTreeMap<Symbol, BTreeSet<UserId>> = BTreeMap::new();
    for Equation { head, terms, .. } in equations {
        let symbols = terms.iter().map(|term| term.symbol).chain([*head]);
        for key in symbols.filter(|symbol| matches!(symbol, Symbol::Held(..))) {
            let is_shared = matches!(head, Symbol::Message(..)) && !defined.contains_key(&key);
            holders.entry(key).or_default().extend(head.user().filter(|_| is_shared));
        }
    }
    let mut named: BTreeMap<UserId, Vec<Symbol>> = BTreeMap::new();
    for (key, users) in holders {
        let owner = key.user().filter(|_| users.is_empty());
        users.into_iter().chain(owner).for_each(|user| named.entry(user).or_default().push(key));
    }
    // A user's own rows come first, so that they keep their numbers.
    named.iter_mut().for_each(|(&user, keys)| keys.sort_by_key(|key| key.user() != Some(user)));
    named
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
