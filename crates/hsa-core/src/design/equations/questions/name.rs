//! What a name in a question stands for, and how it is spelt.

use super::super::symbol::{Numbering, Symbol};
use super::super::tokens::{self, Parsed, space};
use crate::design::{ClusterId, UserId};
use std::fmt;
use winnow::Parser;
use winnow::ascii::{Caseless, space0};
use winnow::combinator::{alt, delimited, not, opt, preceded, terminated};
use winnow::token::one_of;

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

/// Fails where a bare word goes on, so that `X(0,1)` and `X_u` are never taken for `X`.
fn end_of_word(input: &mut &str) -> Parsed<()> {
    not(one_of(|next: char| next.is_alphanumeric() || "_([?".contains(next))).parse_next(input)
}

fn sigma(input: &mut &str) -> Parsed<()> {
    alt(('Σ'.void(), tokens::command("Sigma"))).parse_next(input)
}

/// `Sum` or `Sum[2]`, or the worksheets' `Σ` and `Σ2`.
fn sum(input: &mut &str) -> Parsed<Name> {
    let subscript = tokens::indices.verify(|indices: &Vec<usize>| indices.len() == 1);
    let piece = alt((
        preceded(Caseless("sum"), opt(tokens::row)),
        preceded(sigma, opt(alt((tokens::row, subscript.map(|indices| indices[0]))))),
    ));
    let piece = terminated(piece, end_of_word).verify(|&piece| piece != Some(0));
    piece.map(|piece| Name::Sum(piece.map(|piece| piece - 1))).parse_next(input)
}

/// `W1[2]`, which unlike `W(1,2)` is never a user's input.
fn piece(input: &mut &str) -> Parsed<Name> {
    let piece = |(letter, indices, row): (char, Vec<usize>, usize)| match indices[..] {
        [dataset] => Symbol::new(letter, &[dataset, row], None).map(Name::Row),
        _ => None,
    };
    (tokens::letter("Wwg"), tokens::indices, tokens::row).verify_map(piece).parse_next(input)
}

fn user(input: &mut &str) -> Parsed<Name> {
    // A user is numbered as its message is.
    let user = |indices: Vec<usize>| Symbol::new('X', &indices, None)?.user().map(Name::User);
    let word = alt((Caseless("user"), "{user}"));
    preceded((word, space0), tokens::indices).verify_map(user).parse_next(input)
}

fn of_cluster(input: &mut &str) -> Parsed<Name> {
    let inside = || {
        let star = alt((one_of(['*', '∗']).void(), tokens::command("ast")));
        delimited(space, tokens::index, (space, ',', space, star, space))
    };
    let cluster = alt((delimited('(', inside(), ')'), delimited("_{", inside(), '}')));
    (tokens::letter("XZxz"), cluster.verify_map(|number| number.checked_sub(1)))
        .map(|(letter, cluster)| Name::OfCluster(letter.to_ascii_uppercase(), ClusterId(cluster)))
        .parse_next(input)
}

fn all(input: &mut &str) -> Parsed<Name> {
    // The paper calls all source keys Z_Σ.
    let source_keys = (tokens::letter("Z"), '_', alt((sigma, delimited('{', sigma, '}'))));
    let letter = alt((source_keys.value('N'), tokens::letter("WNZXYwnzxy")));
    terminated(letter, end_of_word)
        .map(|letter| Name::All(letter.to_ascii_uppercase()))
        .parse_next(input)
}

pub(super) fn name(input: &mut &str) -> Parsed<Name> {
    let symbol = tokens::symbol.with_taken().map(|(symbol, text): (Symbol, &str)| {
        if text.ends_with(']') { Name::Row(symbol) } else { Name::Whole(symbol) }
    });
    alt((piece, symbol, of_cluster, sum, user, all)).parse_next(input)
}
