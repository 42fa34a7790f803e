//! Text that the grammar reads in one way, although its author may mean another.
//!
//! Most of it is refused, wherever it comes from. The rest has one likely meaning, and gets a note.

use super::refusal::{Cause, Read};
use super::tokens::{Bracket, EQUALS, INVISIBLE, Kind, Relation};
use super::tree::{Dialect, Form, Role, Span, Statement, Tree};
use crate::sorting::Sorting;
use std::collections::HashSet;
use std::mem::discriminant;

/// Environments that only break one formula into lines.
const BREAKING: &str = "aligned gathered multlined split";

/// Environments that only arrange whole equations.
const ARRANGING: &str = "IEEEeqnarray align alignat alignedat array cases center dcases \
    definition displaymath dmath document empheq eqnarray equation example figure flalign gather \
    lemma math multline proof remark subequations theorem";

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Doubt {
    #[error(
        "§ reads as arithmetic, but counts as a comment; set a modulus with a line such as `field 7`, take a remainder with `mod`, divide with `/`, and start a comment with `#`"
    )]
    Arithmetic,
    #[error("the tilde `~` counts as a space; delete it, and give another key another number")]
    Tilde,
    #[error(
        "`%{{` counts as a comment of one line, so the lines under it are read; delete the block, or start each line with `#`"
    )]
    BlockComment,
    #[error(
        "§ counts as a space, so all terms are added into one row; put commas between the rows of a list, and give each row of a message an equation of its own, as X1[1] = … and X1[2] = …"
    )]
    Rows,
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
    #[error("{0} looks rounded, and is taken exactly; write the fraction that it stands for")]
    Rounded(String),
    #[error("§ is taken as the number of an equation")]
    EquationNumber,
}

/// Whether a text starts with one of a design's letters and an index.
fn starts_symbol(text: &str) -> bool {
    let index = text.strip_prefix(|letter: char| "WNZXYwnzxyg".contains(letter));
    index.is_some_and(|index| {
        index.starts_with(|next: char| next.is_numeric() || "_(".contains(next))
    })
}

/// Whether what follows a `%` or a `//` is an operand, as in `% 5 + N1`, and not a remark.
pub fn reads_as_arithmetic(comment: &str) -> bool {
    is_operand(comment, &|_| false)
}

fn is_operand(comment: &str, is_number: &dyn Fn(&str) -> bool) -> bool {
    const MODULI: [&str; 5] = ["field", "mod", "modulus", "order", "prime"];
    let Some(whole) = comment.strip_prefix('%').or(comment.strip_prefix("//")) else {
        return false;
    };
    let code =
        whole.split(['#', '%']).next().unwrap_or("").trim_start_matches([' ', '(', '-', '|']);
    let rest = code.trim_start_matches(|c: char| c.is_alphanumeric() || "_.".contains(c));
    let operand = code[..code.len() - rest.len()].trim_end_matches('.');
    let rest = rest.trim_start_matches([' ', ':']);
    let is_value = operand.starts_with(|first: char| first.is_ascii_digit())
        || operand.len() == 1
            && (operand.starts_with(char::is_lowercase) || "MNPQ".contains(operand))
        || operand.contains(['_', '.'])
        || MODULI.iter().any(|name| name.eq_ignore_ascii_case(operand))
        || is_number(operand);
    let symbols =
        || rest.char_indices().map(|(at, _)| &rest[at..]).filter(|own| starts_symbol(own));
    // The line goes on behind the comment, with another equation or with its binders.
    let goes_on = symbols().next().is_some_and(|symbol| symbol.contains('='))
        || rest.starts_with("for ") && (rest.contains(" in ") || rest.contains(" subset "));
    let names_user = whole.trim_start().starts_with('(') && rest.starts_with(',');
    let is_prose =
        names_user || rest.starts_with(char::is_alphabetic) && !starts_symbol(rest) && !goes_on;
    let adds_terms = rest.starts_with(['+', '-', '−']) && symbols().next().is_some();
    !operand.is_empty() && !starts_symbol(code) && (is_value && !is_prose || adds_terms)
}

/// What a walk over the tokens has passed.
struct Passed<'a> {
    tree: &'a Tree,
    is_number: &'a dyn Fn(&str) -> bool,
    /// The last token that the grammar does not skip, and where it ends.
    last: (Kind, u32),
    has_broken_line: bool,
    /// For each open bracket, whether it is a square one that starts a right side.
    brackets: Vec<bool>,
}

impl Passed<'_> {
    /// The first statement that does not end before this place.
    fn statement_at(&self, at: u32) -> Option<&Statement> {
        let statements = &self.tree.statements;
        statements.get(statements.partition_point(|statement| statement.span.end < at))
    }

    /// Tildes on both sides of an operator, and one beside a keyword, are LaTeX's spacing.
    fn is_spacing(&self, tilde: Span) -> bool {
        let is_spacing = |tokens: &mut dyn Iterator<Item = (Kind, Span)>| {
            let mut kinds = tokens.map(|(kind, _)| kind).filter(|&kind| kind != Kind::Blank);
            match kinds.next() {
                Some(Kind::For | Kind::And) => true,
                next => next.is_some_and(Kind::is_operator) && kinds.next() == Some(Kind::Tilde),
            }
        };
        is_spacing(&mut self.tree.tokens_before(tilde.start()))
            || is_spacing(&mut self.tree.tokens_from(tilde.range().end))
    }

    fn doubt(&self, kind: Kind, span: Span) -> Option<Doubt> {
        let (text, range) = (self.tree.text(), span.range());
        let (before, own, after) = (&text[..range.start], &text[range.clone()], &text[range.end..]);
        let ((last, last_end), statement) = (self.last, || self.statement_at(span.start));
        let around = || statement().map_or(Span::default(), |statement| statement.span);
        let is_inside = || around().range().contains(&range.start);
        let is_apart = |next: Option<char>| next.is_none_or(char::is_whitespace);
        let (space_before, space_after) =
            (is_apart(before.chars().next_back()), is_apart(after.chars().next()));
        let is_among = |names: &str, name: &str| names.split(' ').any(|known| known == name);
        let has_role = |is_it: fn(&Role) -> bool| statement().is_some_and(|own| is_it(&own.role));
        match kind {
            Kind::Comment if own.trim_end() == "%{" => Some(Doubt::BlockComment),
            Kind::Comment => {
                let follows_term = last.ends_term() && (is_inside() || !self.has_broken_line);
                // A setting's remark may well name its number.
                let is_setting = || {
                    let setting = self.statement_at(last_end).filter(|own| {
                        own.is(Kind::Field) || own.is(Kind::Pieces) || own.is(Kind::KeysHeld)
                    });
                    setting.is_some() && self.tree.dialect == Dialect::Design
                };
                (follows_term && is_operand(own, self.is_number) && !is_setting())
                    .then_some(Doubt::Arithmetic)
            }
            Kind::Blank => {
                (own.starts_with("\\tag") && own.contains("mod")).then_some(Doubt::Arithmetic)
            }
            Kind::Tilde if last == EQUALS && space_after || self.is_spacing(span) => None,
            Kind::Tilde => (is_inside()
                || span.end == around().start && space_before
                || span.start == around().end && space_after)
                .then_some(Doubt::Tilde),
            Kind::Invisible => {
                let is_index = |digits: Span| {
                    self.tree
                        .tokens_before(digits.start())
                        .next()
                        .is_some_and(|(kind, _)| matches!(kind, Kind::Word | Kind::Underscore))
                };
                let number =
                    self.tree.tokens_before(range.start).next().filter(|own| own.0 == Kind::Number);
                let follows_number =
                    number.is_some_and(|(_, digits)| !is_index(digits)) && !after.is_empty();
                let is_twice = after.starts_with(INVISIBLE) && last.ends_term();
                (follows_number || is_twice).then_some(Doubt::Invisible)
            }
            Kind::Environment => match own.split(['{', '}', '*']).nth(1).unwrap_or("") {
                name if is_among(BREAKING, name) => None,
                _ if is_inside() => Some(Doubt::Rows),
                name => (!name.is_empty() && !is_among(ARRANGING, name))
                    .then(|| Doubt::Environment(format!("{name:.30}"))),
            },
            // A `\\` takes the square brackets after it for a height.
            Kind::LineBreak if own.starts_with('\\') => {
                let hides_symbol = own.char_indices().any(|(at, _)| starts_symbol(&own[at..]));
                let is_in_list = !self.brackets.is_empty()
                    && last.ends_term()
                    && has_role(|role| matches!(role, Role::Claim))
                    && is_inside();
                (hides_symbol || is_in_list).then_some(Doubt::Rows)
            }
            Kind::Minus if last == kind && self.has_broken_line => Some(Doubt::RepeatedSign),
            Kind::Plus | Kind::Minus => {
                let starts_entry = self.has_broken_line || space_before && !space_after;
                let is_in_vector = self.brackets.last() == Some(&true)
                    && has_role(|role| matches!(role, Role::Definition));
                (starts_entry && last.ends_term() && is_in_vector).then_some(Doubt::Vector)
            }
            _ => None,
        }
    }

    fn pass(&mut self, kind: Kind, end: u32) {
        match kind {
            Kind::Open(bracket) => {
                self.brackets.push(bracket == Bracket::Square && self.last.0 == EQUALS)
            }
            Kind::Close(_) => _ = self.brackets.pop(),
            Kind::LineBreak => self.has_broken_line = true,
            _ => {}
        }
        if !kind.is_skipped() {
            (self.last, self.has_broken_line) = ((kind, end), false);
        }
    }
}

impl Tree {
    /// Refuses doubtful text, and then a broken statement. `is_number` knows the names of numbers
    /// that other texts define.
    pub(crate) fn check(&self, is_number: &dyn Fn(&str) -> bool) -> Read<()> {
        let lets = self.statements.iter().flat_map(Statement::lets).map(|(name, _)| name);
        let bound = self.walk().filter_map(|node| match &node.children[..] {
            [names, set] if matches!(set.link, Kind::Compare(Relation::In | Relation::Subset)) => {
                Some(names)
            }
            _ => None,
        });
        let names = lets.chain(bound.flat_map(|names| names.walk())).filter_map(|name| name.word());
        let numbers: HashSet<&str> = names.map(|word| &word[..]).collect();
        let is_number = &|word: &str| numbers.contains(word) || is_number(word);
        let mut passed = Passed {
            tree: self,
            is_number,
            last: (Kind::Stop, 0),
            has_broken_line: false,
            brackets: Vec::new(),
        };
        for (kind, span) in self.tokens_from(0) {
            if let Some(doubt) = passed.doubt(kind, span) {
                return Err(span.refuse(Cause::Doubtful(doubt)));
            }
            passed.pass(kind, span.end);
        }
        self.check_statements()
    }

    /// What has one likely meaning: the first of each kind, with its place.
    pub(crate) fn notes(&self) -> Vec<super::Error> {
        let rounded = self.walk().filter_map(|node| match &node.form {
            Form::Number(number) if number.looks_rounded() => {
                Some((node.span, Doubt::Rounded(format!("{:.30}", self.quote(node.span)))))
            }
            _ => None,
        });
        let mut doubts: Vec<(Span, Doubt)> = rounded
            .chain(self.labels.iter().map(|&label| (label, Doubt::EquationNumber)))
            .collect();
        doubts.dedup_by_key(|(_, doubt)| discriminant(doubt));
        doubts
            .into_iter()
            .ordered_by_key(|&(span, _)| span)
            .map(|(span, doubt)| self.error(&span.refuse(Cause::Doubtful(doubt))))
            .collect()
    }
}
