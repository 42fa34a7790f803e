//! How the table follows the equations while they are typed.

use super::conditions::Conditions;
use super::inference::{DoubleIndex, Parsed};
use crate::design::{Cluster, Design, Error, Symbol, UserId, limits};
use std::collections::HashSet;

/// A run of changes to the text of a written design.
///
/// Each text is applied to the design that the run began with, so a slip does not leave the table
/// larger. All that must outlast the run is in the design itself.
#[derive(Debug, Default)]
pub struct Typing {
    /// The design that the run began with, and the same with all that it had set aside.
    first: Design,
    start: Design,
    last: Design,
    /// Whether the table was the implied one when the text last implied one.
    follows: bool,
}

impl Typing {
    /// The design with another text. Any other edit since the last text begins a new run.
    pub fn apply(&mut self, present: &Design, text: &str) -> Design {
        if *present != self.last {
            self.begin(present);
        }
        let mut design = self.start.clone();
        design.set_lines(text.split('\n').map(String::from).collect());
        let parsed = Parsed::new(&design).ok();
        let implied = parsed.as_ref().and_then(|parsed| parsed.implied_table().ok());
        let awaits_table = self.follows && implied.is_none();
        let table = parsed.and_then(|parsed| self.table(&parsed, implied, present));
        design.take_table_keeping_all(table.as_ref().unwrap_or(present));
        design.table_follows_equations = awaits_table;
        self.last = design.clone();
        // An export that is pasted in brings its budgets, which then hold for the next run.
        let (conditions, mut set) = (Conditions::of(&design), design.clone());
        let is_new = !conditions.agrees_with(&Conditions::of(&self.first));
        if is_new && table.is_some() && conditions.apply(&mut set).is_ok() { set } else { design }
    }

    fn begin(&mut self, design: &Design) {
        self.follows = match Parsed::new(design).and_then(|parsed| parsed.implied_table()) {
            Ok(implied) => design.has_table_of(&implied),
            Err(_) => design.table_follows_equations,
        };
        (self.first, self.start) = (design.clone(), design.with_set_aside_restored());
        // Pieces that only repeat what the old text shows must not be forced on a new text.
        let mut bare = design.clone();
        bare.pieces = None;
        let shows_pieces = |parsed: Parsed| {
            parsed.double_index() == DoubleIndex::Pieces
                && parsed.resolve(&bare).is_ok_and(|w| Some(w.columns.pieces) == design.pieces)
        };
        if design.pieces.is_some() && Parsed::new(&bare).is_ok_and(shows_pieces) {
            self.start.pieces = None;
        }
    }

    /// The table for a text, unless it would pass a limit.
    fn table(
        &mut self,
        parsed: &Parsed,
        implied: Option<Design>,
        present: &Design,
    ) -> Option<Design> {
        if self.follows && implied.is_some() {
            return implied;
        }
        let table = grown(if self.follows { present } else { &self.first }, parsed).ok()?;
        self.follows |= implied.is_some_and(|implied| table.has_table_of(&implied));
        Some(table)
    }
}

/// The table with room for every party and dataset that a line names. A new cell is ticked if a
/// message uses it.
fn grown(old: &Design, parsed: &Parsed) -> Result<Design, Error> {
    let clusters = old.clusters.iter().map(|cluster| Cluster::new(cluster.users.clone()));
    let mut table = Design::new(old.datasets.len(), clusters.collect());
    // A key that another user's message names may be a pair's, and so name no user.
    let uses = parsed.equations().iter().filter(|own| matches!(own.head, Symbol::Message(..)));
    let uses =
        uses.flat_map(|own| own.terms.iter().filter(|term| term.symbol.user() != own.head.user()));
    let shared: HashSet<Symbol> = uses.map(|term| term.symbol).collect();
    for equation in parsed.equations() {
        let (cluster, size) = match equation.head {
            Symbol::Held(..) if shared.contains(&equation.head) => continue,
            Symbol::Held(UserId(u, v), _) | Symbol::Message(UserId(u, v), _) => (u, v.0 + 1),
            Symbol::Relayed(u, _) => (u, 1),
            Symbol::Gradient(..) | Symbol::Key(_) => continue,
        };
        limits::RELAYS.check(cluster.0 + 1)?;
        limits::USERS.check(size)?;
        let relays = table.clusters.len().max(cluster.0 + 1);
        table.clusters.resize(relays, Cluster::new(vec![Vec::new()]));
        let users = &mut table.clusters[cluster.0].users;
        users.resize(users.len().max(size), Vec::new());
    }
    table.inputs_by_user = match parsed.double_index() {
        DoubleIndex::Users => true,
        DoubleIndex::Pieces => old.inputs_by_user,
        DoubleIndex::Certain => false,
    };
    let datasets = parsed.datasets_named(&table).max(old.datasets.len());
    limits::DATASETS.check(datasets)?;
    table.datasets.resize(datasets, String::new());
    for (user, dataset) in parsed.holdings(&table) {
        if !old.has_user(user) || dataset.0 >= old.datasets.len() {
            table.set_holds(user, dataset, true);
        }
    }
    limits::USERS.check(table.user_ids().count()).map(|()| table)
}

impl Design {
    /// The written design with the table that its equations imply. Names, budgets and the scenario
    /// stay as far as they fit it.
    pub fn with_implied_table(&self) -> Result<Self, Error> {
        let (parsed, mut design) = (Parsed::new(self)?, self.with_set_aside_restored());
        design.take_table_keeping_all(&parsed.implied_table()?);
        parsed.resolve(&design).map(|_| design)
    }
}
