//! Text that the grammar reads in one way, although its author may mean another.
//!
//! Most of it is refused, wherever it comes from. The rest has one likely meaning, and gets a note.

use super::grammar::Equation;
use super::scan::{self, Token};
use super::sum::Term;
use super::symbol::Symbol;
use super::{Listing, tokens};
use crate::design::Entry;
use std::mem::discriminant;
use std::ops::Range;

/// Environments that only break one formula into lines.
const BREAKING: &str = "aligned gathered multlined split";

/// Environments that only arrange whole equations.
const ARRANGING: &str = "IEEEeqnarray align alignat alignedat array cases center dcases \
    definition displaymath dmath document empheq eqnarray equation example figure flalign gather \
    lemma math multline proof remark subequations theorem";

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Doubt {
    #[error(
        "`{0}` reads as arithmetic, but counts as a comment; set a modulus with a line such as `field 7`, divide with `/`, and start a comment with `#`"
    )]
    Arithmetic(String),
    #[error("the tilde `~` counts as a space; delete it, and give another key another number")]
    Tilde,
    #[error(
        "`%{{` counts as a comment of one line, so the lines under it are read; delete the block, or start each line with `#`"
    )]
    BlockComment,
    #[error(
        "`{0}` counts as a space, so all terms are added into one row; give each row an equation of its own, as X1[1] = … and X1[2] = …"
    )]
    Rows(String),
    #[error("the environment `{0}` counts as a space, whatever it does; delete it")]
    Environment(String),
    #[error(
        "these square brackets count as one sum, and not as a vector; use round ones, or give each row an equation of its own, as X1[1] = … and X1[2] = …"
    )]
    Vector,
    #[error(
        "an invisible character here counts as a space, but may be what is left of a copied fraction; type the term again"
    )]
    Invisible,
    #[error(
        "the minus before the line break is repeated after it, and the two count as a plus; write it once"
    )]
    RepeatedSign,
    #[error("g and W both count as a gradient; use one of the two letters, and N for a key")]
    TwoLetters,
    #[error("{0} counts as one dataset's number; if it has two indices, put a comma between them")]
    JoinedIndices(Symbol),
    #[error("{0} looks rounded, and is taken exactly; write the fraction that it stands for")]
    Rounded(String),
    #[error("n and N count as the same letter")]
    TwoCases,
    #[error("`{0}` is taken as the number of an equation")]
    EquationNumber(String),
}

impl Doubt {
    /// Whether it is refused. The others have one likely meaning, and only get a note.
    pub(crate) fn is_refused(&self) -> bool {
        !matches!(self, Self::Rounded(_) | Self::TwoCases | Self::EquationNumber(_))
    }
}

/// Whether what follows a `%` or a `//` is an operand, as in `% 5 + N1`, and not a remark.
pub fn reads_as_arithmetic(comment: &str) -> bool {
    const MODULI: [&str; 5] = ["field", "mod", "modulus", "order", "prime"];
    let Some(code) = comment.strip_prefix('%').or(comment.strip_prefix("//")) else { return false };
    let code = code.split(['#', '%']).next().unwrap_or("").trim_start_matches([' ', '(', '-']);
    let rest = code.trim_start_matches(|c: char| c.is_alphanumeric() || "_.".contains(c));
    let operand = code[..code.len() - rest.len()].trim_end_matches('.');
    let rest = rest.trim_start_matches([' ', ':']);
    let is_symbol = |mut text: &str| tokens::symbol(&mut text).is_ok();
    let is_value = operand.starts_with(|first: char| first.is_ascii_digit())
        || operand.len() == 1
            && (operand.starts_with(char::is_lowercase) || "MNPQ".contains(operand))
        || operand.contains(['_', '.'])
        || MODULI.iter().any(|name| name.eq_ignore_ascii_case(operand));
    let names_user = comment.contains('(') && rest.starts_with(',');
    let is_prose = names_user || rest.starts_with(char::is_alphabetic) && !is_symbol(rest);
    let adds_terms = rest.starts_with(['+', '-', '−']) && scan::symbols(rest).next().is_some();
    !operand.is_empty() && !is_symbol(code) && (is_value && !is_prose || adds_terms)
}

/// What the scan has passed.
struct Scanner<'a> {
    text: &'a str,
    equations: &'a [Equation],
    /// The last token that the grammar does not skip, and where it ends.
    last: (Token<'a>, usize),
    has_broken_line: bool,
    /// For each open bracket, whether it is a square one that starts a right side.
    brackets: Vec<bool>,
}

impl<'a> Scanner<'a> {
    /// The bytes of the first equation that does not end before this place.
    fn equation_at(&self, at: usize) -> Range<usize> {
        let index = self.equations.partition_point(|equation| equation.span.end < at);
        self.equations.get(index).map_or(0..0, |equation| equation.span.clone())
    }

    fn follows_equals(&self) -> bool {
        self.text[..self.last.1].ends_with('=')
    }

    fn doubt(&self, token: Token, span: Range<usize>) -> Option<Doubt> {
        let (before, own, after) =
            (&self.text[..span.start], &self.text[span.clone()], &self.text[span.end..]);
        let (equation, (last, last_end)) = (self.equation_at(span.start), self.last);
        let (is_inside, quoted) = (equation.contains(&span.start), || format!("{own:.30}"));
        let is_apart = |next: Option<char>| next.is_none_or(char::is_whitespace);
        let (space_before, space_after) =
            (is_apart(before.chars().next_back()), is_apart(after.chars().next()));
        let is_among = |names: &str, name: &str| names.split(' ').any(|known| known == name);
        match token {
            Token::Comment if own.trim_end() == "%{" => Some(Doubt::BlockComment),
            Token::Comment => {
                let follows_term = last.ends_term() && (is_inside || !self.has_broken_line);
                (follows_term && reads_as_arithmetic(own)).then(|| Doubt::Arithmetic(quoted()))
            }
            Token::Blank => (own.starts_with("\\tag") && own.contains("mod"))
                .then(|| Doubt::Arithmetic(quoted())),
            // `&=~ W` is LaTeX's spacing.
            Token::Tilde if self.follows_equals() && space_after => None,
            Token::Tilde => (is_inside
                || span.end == equation.start && space_before
                || span.start == equation.end && space_after)
                .then_some(Doubt::Tilde),
            Token::Invisible => {
                let follows_number = last == Token::Number && last_end == span.start;
                let is_twice = after.starts_with(tokens::INVISIBLE) && last.ends_term();
                (follows_number || is_twice).then_some(Doubt::Invisible)
            }
            Token::Environment(name) if is_among(BREAKING, name) => None,
            Token::Environment(_) if is_inside => Some(Doubt::Rows(quoted())),
            Token::Environment(name) => (!name.is_empty() && !is_among(ARRANGING, name))
                .then(|| Doubt::Environment(format!("{name:.30}"))),
            // A `\\` takes the square brackets after it for a height.
            Token::LineBreak => (own.starts_with('\\')
                && scan::symbols(&own[2..]).next().is_some())
            .then(|| Doubt::Rows(quoted())),
            Token::Operator(true) if last == token && self.has_broken_line => {
                Some(Doubt::RepeatedSign)
            }
            Token::Operator(_) => {
                let starts_entry = self.has_broken_line || space_before && !space_after;
                let is_sign = tokens::sign(&mut &*own).is_ok();
                (is_sign && starts_entry && last.ends_term() && self.brackets.last() == Some(&true))
                    .then_some(Doubt::Vector)
            }
            Token::Number => (own.contains('.') && own.parse().is_ok_and(Entry::looks_rounded))
                .then(|| Doubt::Rounded(quoted())),
            Token::Separator => {
                (own.starts_with('(') && !is_inside).then(|| Doubt::EquationNumber(quoted()))
            }
            _ => None,
        }
    }

    fn pass(&mut self, token: Token<'a>, end: usize) {
        match token {
            Token::Opening(closing) => self.brackets.push(closing == ']' && self.follows_equals()),
            Token::Closing => _ = self.brackets.pop(),
            Token::LineBreak => self.has_broken_line = true,
            _ => {}
        }
        if !token.is_skipped() {
            (self.last, self.has_broken_line) = ((token, end), false);
        }
    }
}

impl Listing {
    /// The doubts about these equations of the listing, the first of each kind with its place.
    pub(crate) fn doubts(&self, equations: &[Equation]) -> Vec<(usize, Doubt)> {
        let mut scanner = Scanner {
            text: &self.body,
            equations,
            last: (Token::Separator, 0),
            has_broken_line: false,
            brackets: Vec::new(),
        };
        let in_text = scan::scan(&self.body).filter_map(|(token, span)| {
            let doubt = scanner.doubt(token, span.clone());
            scanner.pass(token, span.end);
            Some((span.start, doubt?))
        });
        // In `g1 + w1`, the second is more likely noise than the same gradient again.
        let gradients = equations.iter().filter_map(|equation| {
            let terms = equation.terms.iter().filter(|term| term.symbol.dataset().is_some());
            Some((self.first_spelt_otherwise(terms, 'g')?, Doubt::TwoLetters))
        });
        let terms = equations.iter().flat_map(|equation| &equation.terms);
        let keys = terms.filter(|term| matches!(term.symbol, Symbol::Key(_)));
        let in_letters =
            gradients.chain(self.first_spelt_otherwise(keys, 'n').map(|at| (at, Doubt::TwoCases)));
        let mut kept: Vec<(usize, Doubt)> = Vec::new();
        for (at, doubt) in in_text.chain(in_letters).chain(joined_indices(equations)) {
            if kept.iter().all(|(_, other)| discriminant(other) != discriminant(&doubt)) {
                kept.push((at, doubt));
            }
        }
        kept.sort_by_key(|&(at, _)| at);
        kept
    }

    /// The place of the first term that differs from those before it in having this letter.
    fn first_spelt_otherwise<'a>(
        &self,
        terms: impl Iterator<Item = &'a Term>,
        letter: char,
    ) -> Option<usize> {
        let mut spellings = terms.map(|term| {
            let mut spelt = self.body[term.span.clone()].chars().map(tokens::plain_letter);
            (term.span.start, spelt.any(|other| other == letter))
        });
        let (_, first) = spellings.next()?;
        spellings.find(|&(_, has_letter)| has_letter != first).map(|(at, _)| at)
    }
}

/// Gradients that start at W11 are W(1,1) and so on, without their commas.
fn joined_indices(equations: &[Equation]) -> Option<(usize, Doubt)> {
    let terms = equations.iter().flat_map(|equation| &equation.terms);
    let gradients = terms.filter(|term| term.symbol.dataset().is_some());
    let lowest = gradients.min_by_key(|term| term.symbol)?;
    matches!(lowest.symbol, Symbol::Gradient(dataset, None) if (11..1000).contains(&usize::from(dataset)))
        .then_some((lowest.span.start, Doubt::JoinedIndices(lowest.symbol)))
}
