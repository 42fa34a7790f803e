//! The field and the pieces of a written scheme. A line such as `field 3` shows the design's value
//! and sets it, so the two change together. What a user holds is set by its line alone.

use super::system::Symbols;
use super::{EquationFault, Listing};
use crate::algebra::Field;
use crate::design::Design;
use crate::design::error::{Error, Fault};
use crate::notation::{Kind, Statement, check_names};

/// What a user of a written scheme holds, if no Z line is its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum KeysHeld {
    /// The mask of each of its messages, as a whole.
    Masks,
    /// Each source key that is in one of its masks.
    Each,
}

impl KeysHeld {
    const ALL: [Self; 2] = [Self::Masks, Self::Each];

    pub(super) fn word(self) -> &'static str {
        match self {
            Self::Masks => "masks",
            Self::Each => "each",
        }
    }

    pub(crate) fn line(self) -> String {
        format!("keys-held {}", self.word())
    }
}

impl Listing {
    pub(crate) fn keys_held(&self) -> Result<Option<KeysHeld>, Error> {
        Ok(self.value(Kind::KeysHeld, None)?.map(|index| KeysHeld::ALL[index as usize]))
    }

    /// The field: that of the design, which a `field` line must not contradict, or else the line's.
    pub(crate) fn field(&self, given: Option<u64>) -> Result<Option<u64>, Error> {
        self.value(Kind::Field, given)
    }

    /// The same for the number of pieces.
    pub(crate) fn pieces(&self, given: Option<usize>) -> Result<Option<usize>, Error> {
        let pieces = self.value(Kind::Pieces, given.map(|pieces| pieces as u64))?;
        Ok(pieces.map(|pieces| usize::try_from(pieces).unwrap_or(usize::MAX)))
    }

    fn lines_setting(&self, setting: Kind) -> impl Iterator<Item = &Statement> {
        self.tree.statements.iter().filter(move |statement| statement.is(setting))
    }

    /// What a line sets. For `keys-held` that is the index of a [`KeysHeld`].
    fn value_of(&self, statement: &Statement) -> Result<u64, Error> {
        let node = &statement.items[0];
        let is_held = |held: &KeysHeld| {
            node.bare_word().is_some_and(|word| word.eq_ignore_ascii_case(held.word()))
        };
        let value = match node.literal() {
            _ if !statement.binders.is_empty() => None,
            _ if statement.is(Kind::KeysHeld) => {
                KeysHeld::ALL.iter().position(is_held).map(|at| at as i64)
            }
            Some(number) => Some(number),
            None => Some(self.with_lets(Field::largest(), |mut evaluator| {
                check_names(&statement.items, &[], &evaluator.scope, &Symbols::default())?;
                evaluator.whole(node)
            })?),
        };
        value
            .and_then(|value| value.try_into().ok())
            .ok_or_else(|| self.error(statement.span.start(), EquationFault::BadSetting))
    }

    fn value(&self, setting: Kind, given: Option<u64>) -> Result<Option<u64>, Error> {
        self.lines_setting(setting).try_fold(given, |known, statement| {
            let (at, value) = (statement.span.start(), self.value_of(statement)?);
            let what = match setting {
                Kind::Field if Field::new(value).is_none() => {
                    return Err(self.error(at, Fault::NotPrime(value)));
                }
                Kind::Pieces if value == 0 => return Err(self.error(at, Fault::Empty)),
                Kind::Field => "field",
                Kind::Pieces => "number of pieces",
                _ => "choice of keys held",
            };
            let shown = |known: u64| match setting {
                Kind::KeysHeld => KeysHeld::ALL[known as usize].word().into(),
                _ => known.to_string(),
            };
            match known.filter(|&known| known != value) {
                Some(known) => Err(self.error(at, EquationFault::AlreadySet(what, shown(known)))),
                None => Ok(Some(value)),
            }
        })
    }

    /// The lines with this text for the number, or else for all the words, of those that have a
    /// setting. With no text they go, and their comments stay.
    fn with_setting(&self, setting: Kind, text: &str) -> Vec<String> {
        let keeps_name = !text.is_empty() && setting != Kind::KeysHeld;
        let span = |own: &Statement| if keeps_name { own.items[0].span } else { own.span };
        self.replaced(self.lines_setting(setting).map(|own| (span(own), text.into())))
    }
}

impl Design {
    /// The prime that the design names, in `field` or in a `field` line of its equations.
    pub fn named_field(&self) -> Option<u64> {
        self.field.or_else(|| self.listing()?.field(None).ok()?)
    }

    /// The pieces that the design names, in `pieces` or in a `pieces` line of its equations.
    pub fn named_pieces(&self) -> Option<usize> {
        self.pieces.or_else(|| self.listing()?.pieces(None).ok()?)
    }

    /// Sets `field`, and rewrites a `field` line of the equations to agree.
    pub fn set_field(&mut self, field: Option<u64>) {
        self.field = field;
        self.rewrite_setting(Kind::Field, field);
    }

    /// Sets `pieces`, and rewrites a `pieces` line of the equations to agree.
    pub fn set_pieces(&mut self, pieces: Option<usize>) {
        self.pieces = pieces;
        self.inputs_by_user &= pieces.is_none_or(|pieces| pieces == 1);
        self.rewrite_setting(Kind::Pieces, pieces.map(|pieces| pieces as u64));
    }

    /// Sets the `keys-held` line of a written scheme. A new one comes last, so that the other lines
    /// keep their numbers.
    pub fn set_keys_held(&mut self, held: KeysHeld) {
        let Some(listing) = self.listing() else { return };
        let mut lines = listing.with_setting(Kind::KeysHeld, &held.line());
        if listing.lines_setting(Kind::KeysHeld).next().is_none() {
            lines.push(held.line());
        }
        self.equations = Some(lines);
    }

    /// Takes new lines. A setting among them sets the design's value, and one that is gone clears it.
    pub(crate) fn set_lines(&mut self, lines: Vec<String>) {
        let (old, new) = (self.listing(), Listing::new(&lines));
        let is_set = |setting: Kind| {
            old.iter().chain([&new]).any(|listing| listing.lines_setting(setting).next().is_some())
        };
        if is_set(Kind::Field) {
            self.field = new.field(None).ok().flatten();
        }
        if is_set(Kind::Pieces) {
            self.pieces = new.pieces(None).ok().flatten();
        }
        self.equations = Some(lines);
    }

    pub(crate) fn listing(&self) -> Option<Listing> {
        self.equations.as_deref().map(Listing::new)
    }

    fn rewrite_setting(&mut self, setting: Kind, value: Option<u64>) {
        let differs = |listing: &Listing| {
            listing.lines_setting(setting).any(|own| listing.value_of(own).ok() != value)
        };
        if let Some(listing) = self.listing().filter(differs) {
            self.equations = Some(
                listing.with_setting(setting, &value.map(|v| v.to_string()).unwrap_or_default()),
            );
        }
    }
}
