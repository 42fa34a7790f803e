//! The equations and the constraints of a listing, with its `for` and `sum` unrolled.

use super::Listing;
use super::name::letter_of;
use super::symbol::Symbol;
use crate::algebra::Field;
use crate::design::{Error, limits};
use crate::notation::{
    self, Cause, Evaluator, Kind, Named, Names, Node, Read, Role, Row, Scope, Span, Statement,
    Vocabulary, check_names,
};
use crate::watch::Watch;
use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::BTreeSet;

/// Equations are read with no clock. So many readings of a watch are 2^26 steps.
const READINGS: u32 = 1 << 14;

const SYMBOLS: &str =
    "write W1, W(1,2), N1, Z(1,2), X(1,2)[2] or Y1, counting from 1, or give it a `let` or a `for`";

pub(crate) type Term = notation::Term<Symbol>;

#[derive(Clone, Debug)]
pub(crate) struct Equation {
    pub(crate) head: Symbol,
    pub(crate) terms: Vec<Term>,
    /// Its statement, which gives several equations if it has a `for`.
    pub(crate) span: Span,
    /// The line of its head, counting from 1.
    pub(crate) line: usize,
}

/// Terms that add up to 0.
#[derive(Clone, Debug)]
pub(crate) struct Constraint {
    /// The key that should follow from the others, if the text says which.
    pub(crate) head: Option<Symbol>,
    pub(crate) terms: Vec<Term>,
    pub(crate) span: Span,
}

#[derive(Default)]
pub(crate) struct System {
    pub(crate) equations: Vec<Equation>,
    pub(crate) constraints: Vec<Constraint>,
    /// Each Z with the number of indices that it is written with. `Z2` and `Z(2,1)` are one symbol.
    pub(crate) spellings: BTreeSet<(Symbol, usize)>,
    pub(crate) scope: Scope,
    /// What has one likely meaning, and gets a note.
    pub(crate) doubts: Vec<notation::Error>,
}

#[derive(Default)]
pub(super) struct Symbols {
    spellings: RefCell<BTreeSet<(Symbol, usize)>>,
}

impl Vocabulary for Symbols {
    fn is_variable(&self, word: &str) -> bool {
        letter_of(word).is_some_and(|letter| "WNZXY".contains(letter))
    }

    fn advice(&self, _: &str) -> String {
        SYMBOLS.into()
    }
}

impl Symbols {
    fn symbol(&self, evaluator: &mut Evaluator, name: &Node) -> Read<Symbol> {
        let (indices, row) = name.indices();
        let (patterns, is_list) = evaluator.patterns(name, indices, &[])?;
        let ([pattern], false) = (&patterns[..], is_list) else {
            return Err(evaluator.refuse(name, Cause::ListInArithmetic));
        };
        let row = row.map(|row| evaluator.whole(row)).transpose()?;
        let indices: Option<Vec<i64>> =
            pattern.iter().map(|place| place.as_ref()?.whole()).collect();
        let letter = name.word().and_then(|word| letter_of(word));
        let symbol =
            letter.zip(indices).and_then(|(letter, indices)| Symbol::new(letter, &indices, row));
        let symbol =
            symbol.ok_or_else(|| evaluator.refuse(name, Cause::Unknown(SYMBOLS.into())))?;
        self.spellings
            .borrow_mut()
            .extend(matches!(symbol, Symbol::Held(..)).then_some((symbol, pattern.len())));
        Ok(symbol)
    }
}

impl Names for Symbols {
    type Symbol = Symbol;

    fn look_up(&self, evaluator: &mut Evaluator, name: &Node) -> Read<Named<Symbol>> {
        Ok(Named { rows: vec![Row::One(self.symbol(evaluator, name)?)], is_list: false })
    }
}

/// Refuses the lines that only a problem has.
fn check_role(statement: &Statement) -> Read<()> {
    let advice = match statement.role {
        Role::Keyword(Kind::Input | Kind::Key) => {
            "a design has W and N with no such line, and a problem needs a line such as `input W_k for k in [K]`"
        }
        Role::Claim => {
            "a design's claims go among its questions, and a problem needs a line such as `input W_k for k in [K]`"
        }
        _ => return Ok(()),
    };
    Err(statement.span.refuse(Cause::Unexpected(advice)))
}

impl Listing {
    /// Does some work after the `let` and `assume` lines are read.
    pub(super) fn with_lets<T>(
        &self,
        field: Field,
        work: impl FnOnce(Evaluator) -> Read<T>,
    ) -> Result<T, Error> {
        let read = Watch::counted(READINGS, |watch| {
            let mut evaluator = Evaluator::new(Cow::Owned(Scope::of(&self.tree)), field, watch);
            self.tree
                .statements
                .iter()
                .try_for_each(|own| evaluator.read_let(own, &Symbols::default()))?;
            work(evaluator)
        });
        read.map_err(|refusal| self.refused(&refusal))
    }

    /// The equations, with their brackets multiplied out in this field.
    pub(crate) fn read(&self, field: Field) -> Result<System, Error> {
        let checked = self
            .tree
            .check(&|_| false)
            .and_then(|()| self.tree.statements.iter().try_for_each(check_role))
            .and_then(|()| self.tree.check_let_q());
        checked.map_err(|refusal| self.refused(&refusal))?;
        let (symbols, mut system) = (Symbols::default(), System::default());
        system.scope = self.with_lets(field, |mut evaluator| {
            let mut scope = evaluator.scope.clone().into_owned();
            scope.room = evaluator.room() - self.tree.room();
            self.tree
                .statements
                .iter()
                .try_for_each(|own| self.unroll(own, &mut evaluator, &symbols, &mut system))?;
            Ok(scope)
        })?;
        system.spellings = symbols.spellings.into_inner();
        system.doubts = self.slips(&system.equations)?;
        Ok(system)
    }

    fn unroll(
        &self,
        statement: &Statement,
        evaluator: &mut Evaluator,
        symbols: &Symbols,
        system: &mut System,
    ) -> Read<()> {
        let Statement { span, role, items, binders } = statement;
        if !matches!(role, Role::Definition | Role::Constraint) {
            return Ok(());
        }
        check_names(items, binders, &evaluator.scope, symbols)?;
        let (span, line) = (*span, self.line(span.start()));
        evaluator.for_each(binders, &mut |own| {
            if system.equations.len() + system.constraints.len() == limits::LINES.most {
                return Err(span.refuse(Cause::TooLarge("65,536 equations (2^16)")));
            }
            match statement.head() {
                Some(head) => {
                    let (head, terms) = (
                        own.briefly(|own| symbols.symbol(own, head))?,
                        own.terms(symbols, &items[1])?,
                    );
                    system.equations.push(Equation { head, terms, span, line });
                }
                None => system.constraints.push(Constraint {
                    head: None,
                    terms: own.difference(symbols, items)?,
                    span,
                }),
            }
            Ok(())
        })
    }
}
