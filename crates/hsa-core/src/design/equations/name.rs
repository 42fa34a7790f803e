//! What a name in a question stands for, and how it is spelt.

use super::symbol::{Numbering, Symbol};
use crate::design::{ClusterId, UserId};
use crate::notation::{Form, Node};
use std::fmt;

/// The role of a word: W, N, Z, X or Y, or else S for the sum and U for a user. Case is folded.
pub(crate) fn letter_of(word: &str) -> Option<char> {
    match word.as_bytes() {
        b"g" => Some('W'),
        [letter] => {
            Some(letter.to_ascii_uppercase().into()).filter(|&letter| "WNZXY".contains(letter))
        }
        _ if word == "Σ" || word.eq_ignore_ascii_case("sum") => Some('S'),
        _ => word.eq_ignore_ascii_case("user").then_some('U'),
    }
}

/// Rows and pieces count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Name {
    /// A W or an N, or all the rows of a party's Z, X or Y.
    Whole(Symbol),
    /// One row of a Z, an X or a Y, or one piece of a W.
    Row(Symbol),
    /// The X or the Z of a whole cluster.
    OfCluster(char, ClusterId),
    /// All of W, N, Z, X or Y.
    All(char),
    /// The sum, or one of its pieces.
    Sum(Option<usize>),
    /// A user's datasets and keys.
    User(UserId),
}

impl Name {
    /// The name of a word, its indices and its row, as they are written. `None` if there is none.
    pub(crate) fn new(word: &str, indices: &[i64], row: Option<i64>) -> Option<Self> {
        let piece =
            |number: i64| Some(Self::Sum(Some(usize::try_from(number).ok()?.checked_sub(1)?)));
        match (letter_of(word)?, indices, row) {
            ('S', [], row) => row.map_or(Some(Self::Sum(None)), piece),
            // The worksheets write Σ2.
            ('S', &[number], None) if word == "Σ" => piece(number),
            // A user is numbered as its message is.
            ('U', _, None) => Symbol::new('X', indices, None)?.user().map(Self::User),
            (letter, [], None) => Some(Self::All(letter)),
            // `W1[2]`, unlike `W(1,2)`, is never a user's input.
            ('W', &[dataset], Some(row)) => Symbol::new('W', &[dataset, row], None).map(Self::Row),
            (letter, _, None) => Symbol::new(letter, indices, None).map(Self::Whole),
            (letter, ..) => Symbol::new(letter, indices, row).map(Self::Row),
        }
    }

    /// The name that a node spells out in numbers.
    pub(crate) fn of(node: &Node) -> Option<Self> {
        let (word, (indices, row)) = (node.word()?, node.indices());
        match (letter_of(word)?, indices, row) {
            (letter @ ('X' | 'Z'), [cluster, star], None) if star.form == Form::Star => Some(
                Self::OfCluster(letter, Symbol::new('X', &[cluster.literal()?], None)?.user()?.0),
            ),
            // The paper calls all source keys Z_Σ.
            ('Z', [sigma], None) if sigma.bare_word().is_some_and(|word| **word == "Σ") => {
                Some(Self::All('N'))
            }
            _ => {
                let numbers: Vec<i64> = indices.iter().map(Node::literal).collect::<Option<_>>()?;
                Self::new(word, &numbers, row.map_or(Some(None), |row| row.literal().map(Some))?)
            }
        }
    }

    /// Itself in an equation, where W has no rows.
    pub(super) fn symbol(self) -> Option<Symbol> {
        match self {
            Self::Row(Symbol::Gradient(..)) => None,
            Self::Whole(symbol) | Self::Row(symbol) => Some(symbol),
            _ => None,
        }
    }

    /// Its place in a list, if it has one.
    pub(crate) fn place_in(&mut self, list: Numbering) -> Option<&mut usize> {
        match self {
            Self::Whole(symbol) | Self::Row(symbol) => symbol.place_in(list),
            Self::OfCluster(_, cluster) if list == Numbering::Clusters => Some(&mut cluster.0),
            Self::User(user) => list.of_user(user),
            _ => None,
        }
    }

    pub(crate) fn user(self) -> Option<UserId> {
        match self {
            Self::Whole(symbol) | Self::Row(symbol) => symbol.user(),
            Self::User(user) => Some(user),
            _ => None,
        }
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Row(Symbol::Gradient(dataset, Some(piece))) => {
                write!(f, "W{dataset}[{}]", piece + 1)
            }
            Self::Row(symbol) if symbol.row_above().is_none() => write!(f, "{symbol}[1]"),
            Self::Whole(symbol) | Self::Row(symbol) => symbol.fmt(f),
            Self::OfCluster(letter, cluster) => write!(f, "{letter}({cluster},*)"),
            Self::All(letter) => letter.fmt(f),
            Self::Sum(None) => f.write_str("Sum"),
            Self::Sum(Some(piece)) => write!(f, "Sum[{}]", piece + 1),
            Self::User(user) => write!(f, "user{user}"),
        }
    }
}
