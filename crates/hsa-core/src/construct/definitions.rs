//! What the equations define, in which order, and who holds the keys that they name.

use crate::design::{ClusterId, Equation, EquationFault, Error, Listing, Symbol, UserId};
use crate::notation::dependency_order;
use crate::sorting::Sorting;
use std::collections::{BTreeMap, BTreeSet};

/// The index of the equation that defines each symbol.
pub(super) fn definitions(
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
        return Err(listing.error(span.start(), fault));
    }
    Ok(defined)
}

/// Each equation after those that it uses.
pub(super) fn order(
    listing: &Listing,
    equations: &[Equation],
    defined: &BTreeMap<Symbol, usize>,
) -> Result<Vec<usize>, Error> {
    let uses = |index: usize| {
        equations[index].terms.iter().filter_map(|term| Some((*defined.get(&term.symbol)?, term)))
    };
    dependency_order(equations.len(), uses)
        .map_err(|term| listing.error(term.span.start(), EquationFault::Circle(term.symbol)))
}

/// A Z that a line defines is its user's. One that none defines is held by every user whose message
/// uses it, or else by the user that it names.
pub(super) fn named_keys(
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
    named.iter_mut().for_each(|(&user, keys)| {
        *keys = keys.drain(..).ordered_by_key(|key| key.user() != Some(user)).collect()
    });
    named
}

/// Why the equation of `head` may not use a symbol.
pub(super) fn misuse(head: Symbol, symbol: Symbol) -> Option<EquationFault> {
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
