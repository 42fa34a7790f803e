//! The field and the pieces of a written scheme. A line such as `field 3` shows the design's value
//! and sets it, so the two change together. What a user holds is set by its line alone.

use super::scan::{Token, scan};
use super::tokens::Setting;
use super::{EquationFault, Listing};
use crate::algebra::Field;
use crate::design::Design;
use crate::design::error::{Error, Fault};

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
        Ok(self.value(Setting::KeysHeld, None)?.map(|index| KeysHeld::ALL[index as usize]))
    }

    /// The field: that of the design, which a `field` line must not contradict, or else the line's.
    pub(crate) fn field(&self, given: Option<u64>) -> Result<Option<u64>, Error> {
        self.value(Setting::Field, given)
    }

    /// The same for the number of pieces.
    pub(crate) fn pieces(&self, given: Option<usize>) -> Result<Option<usize>, Error> {
        let pieces = self.value(Setting::Pieces, given.map(|pieces| pieces as u64))?;
        Ok(pieces.map(|pieces| usize::try_from(pieces).unwrap_or(usize::MAX)))
    }

    fn lines_setting(&self, wanted: Setting) -> impl Iterator<Item = (usize, u64)> {
        let lines = self.settings.iter().filter(move |(_, setting, _)| *setting == wanted);
        lines.map(|&(at, _, value)| (at, value))
    }

    fn value(&self, setting: Setting, given: Option<u64>) -> Result<Option<u64>, Error> {
        self.lines_setting(setting).try_fold(given, |known, (at, value)| {
            let what = match setting {
                Setting::Field if Field::new(value).is_none() => {
                    return Err(self.error(at, Fault::NotPrime(value)));
                }
                Setting::Pieces if value == 0 => return Err(self.error(at, Fault::Empty)),
                Setting::Field => "field",
                Setting::Pieces => "number of pieces",
                Setting::KeysHeld => "choice of keys held",
            };
            let shown = |known: u64| match setting {
                Setting::KeysHeld => KeysHeld::ALL[known as usize].word().into(),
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
    fn with_setting(&self, setting: Setting, text: &str) -> Vec<String> {
        let keeps_name = !text.is_empty() && setting != Setting::KeysHeld;
        let changes = self.lines_setting(setting).filter_map(|(at, _)| {
            let mut spans = scan(self.text[at..].lines().next()?).filter(|&(token, _)| {
                if keeps_name { token == Token::Number } else { !token.is_skipped() }
            });
            let first = spans.next()?.1;
            let end = spans.last().map_or(first.end, |(_, span)| span.end);
            Some((at + first.start..at + end, text.into()))
        });
        self.replaced(changes)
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
        self.rewrite_setting(Setting::Field, field);
    }

    /// Sets `pieces`, and rewrites a `pieces` line of the equations to agree.
    pub fn set_pieces(&mut self, pieces: Option<usize>) {
        self.pieces = pieces;
        self.inputs_by_user &= pieces.is_none_or(|pieces| pieces == 1);
        self.rewrite_setting(Setting::Pieces, pieces.map(|pieces| pieces as u64));
    }

    /// Sets the `keys-held` line of a written scheme. A new one comes last, so that the other lines
    /// keep their numbers.
    pub fn set_keys_held(&mut self, held: KeysHeld) {
        let Some(listing) = self.listing() else { return };
        let mut lines = listing.with_setting(Setting::KeysHeld, &held.line());
        if listing.lines_setting(Setting::KeysHeld).next().is_none() {
            lines.push(held.line());
        }
        self.equations = Some(lines);
    }

    /// Takes new lines. A setting among them sets the design's value, and one that is gone clears it.
    pub(crate) fn set_lines(&mut self, lines: Vec<String>) {
        let (old, new) = (self.listing(), Listing::new(&lines));
        let is_set = |setting: Setting| {
            old.iter().chain([&new]).any(|listing| listing.lines_setting(setting).next().is_some())
        };
        if is_set(Setting::Field) {
            self.field = new.field(None).ok().flatten();
        }
        if is_set(Setting::Pieces) {
            self.pieces = new.pieces(None).ok().flatten();
        }
        self.equations = Some(lines);
    }

    pub(crate) fn listing(&self) -> Option<Listing> {
        self.equations.as_deref().map(Listing::new)
    }

    fn rewrite_setting(&mut self, setting: Setting, value: Option<u64>) {
        let differs =
            |listing: &Listing| listing.lines_setting(setting).any(|(_, v)| Some(v) != value);
        if let Some(listing) = self.listing().filter(differs) {
            self.equations = Some(
                listing.with_setting(setting, &value.map(|v| v.to_string()).unwrap_or_default()),
            );
        }
    }
}
