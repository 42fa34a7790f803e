//! Linear combinations of variables, and lists of them. A coefficient is exact until it meets a
//! variable, and is then taken modulo q.

use super::arithmetic::check_beside;
use super::evaluator::Evaluator;
use super::number::Number;
use super::refusal::{Cause, Read};
use super::tokens::{Bracket, Kind};
use super::tree::{Fold, Form, Node, Span};

/// The room of a term, and of a row in a list, in coefficients.
const TERM_ROOM: usize = 12;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Term<S> {
    pub(crate) weight: u32,
    pub(crate) symbol: S,
    pub(crate) span: Span,
}

/// One item of a list.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Row<S> {
    One(S),
    Sum(Vec<Term<S>>),
}

impl<S: Copy> Row<S> {
    pub(crate) fn terms(&self) -> impl Iterator<Item = (u32, S)> {
        let (one, sum) = match self {
            Self::One(symbol) => (Some((1, *symbol)), &[][..]),
            Self::Sum(terms) => (None, &terms[..]),
        };
        one.into_iter().chain(sum.iter().map(|term| (term.weight, term.symbol)))
    }
}

/// What a name stands for. Rows that are no list are a vector, and add up row by row.
#[derive(Clone)]
pub(crate) struct Named<S> {
    pub(crate) rows: Vec<Row<S>>,
    pub(crate) is_list: bool,
}

/// The variables of one kind of document, by their names.
pub(crate) trait Names {
    type Symbol: Copy + PartialEq;

    fn look_up(&self, evaluator: &mut Evaluator, name: &Node) -> Read<Named<Self::Symbol>>;
}

enum Linear<S> {
    Number(Number),
    /// The terms of each row.
    Rows(Vec<Vec<Term<S>>>),
}

/// A sum under way.
struct Total<'n, S> {
    rows: Option<Vec<Vec<Term<S>>>>,
    constant: Number,
    /// The first number in it that is not 0.
    constant_node: Option<&'n Node>,
}

impl Evaluator<'_> {
    fn is_variable(&self, node: &Node) -> bool {
        node.word().is_some_and(|word| self.binding(word).is_none() && !self.scope.has(word))
    }

    /// Adds the rows of one item of a list.
    pub(crate) fn list<N: Names>(
        &mut self,
        names: &N,
        item: &Node,
        rows: &mut Vec<Row<N::Symbol>>,
    ) -> Read<()> {
        match (&item.form, &item.children[..]) {
            (Form::Set | Form::Group(Bracket::Curly), inner)
                if !matches!(inner, [Node { form: Form::Product, .. }]) =>
            {
                inner.iter().try_for_each(|item| self.list(names, item, rows))
            }
            (Form::Fold(Fold::Collection), [body, binders @ ..]) => {
                self.for_each(binders, &mut |own| own.list(names, body, rows))
            }
            (Form::Group(Bracket::Square), _) => Err(self.refuse(item, Cause::Vector)),
            _ if self.is_variable(item) => {
                let named = self.briefly(|own| names.look_up(own, item))?;
                self.hold_rows(item, &named.rows)?;
                rows.extend(named.rows);
                Ok(())
            }
            _ => {
                let is_fold = |node: &Node| node.form == Form::Fold(Fold::Sum);
                match self.linear(names, item)? {
                    Linear::Rows(sums) => rows.extend(sums.into_iter().map(Row::Sum)),
                    Linear::Number(zero) if zero == 0.into() && item.walk().any(is_fold) => {}
                    Linear::Number(_) => {
                        return Err(self.refuse(item, Cause::Type("a number".into(), "a variable")));
                    }
                }
                Ok(())
            }
        }
    }

    pub(crate) fn hold_rows<S: Copy>(&mut self, node: &Node, rows: &[Row<S>]) -> Read<()> {
        self.hold(
            node,
            TERM_ROOM * rows.iter().map(|row| row.terms().count().max(1)).sum::<usize>(),
        )
    }

    /// The terms of a right side, or of a side of a constraint.
    pub(crate) fn terms<N: Names>(&mut self, names: &N, node: &Node) -> Read<Vec<Term<N::Symbol>>> {
        match self.linear(names, node)? {
            Linear::Number(number) if self.residue(node, &number)? == 0 => Ok(Vec::new()),
            Linear::Number(_) => Err(self.refuse(node, Cause::Constant)),
            Linear::Rows(mut rows) if rows.len() == 1 => Ok(rows.remove(0)),
            Linear::Rows(_) => Err(self.refuse(node, Cause::ListInArithmetic)),
        }
    }

    /// The terms of a constraint's left side less its right.
    pub(crate) fn difference<N: Names>(
        &mut self,
        names: &N,
        sides: &[Node],
    ) -> Read<Vec<Term<N::Symbol>>> {
        let (left, right, field) =
            (self.terms(names, &sides[0])?, self.terms(names, &sides[1])?, self.field);
        let negated = right.into_iter().map(|term| Term { weight: field.neg(term.weight), ..term });
        Ok(left.into_iter().chain(negated).collect())
    }

    fn residue(&self, node: &Node, number: &Number) -> Read<u32> {
        number
            .residue(self.field)
            .ok_or_else(|| self.refuse(node, Cause::Denominator(self.field.order())))
    }

    fn linear<N: Names>(&mut self, names: &N, node: &Node) -> Read<Linear<N::Symbol>> {
        let children = &node.children[..];
        let mut total = Total { rows: None, constant: 0.into(), constant_node: None };
        match &node.form {
            Form::Name(_) if self.is_variable(node) => return self.variable(names, node),
            Form::Group(_) => return self.linear(names, &children[0]),
            Form::Product => return self.product(names, children),
            Form::Negative => self.add(names, &mut total, Kind::Minus, &children[0])?,
            Form::Sum => children.iter().try_for_each(|term| self.add(names, &mut total, term.link, term))?,
            Form::Fold(Fold::Sum) => {
                self.for_each(&children[1..], &mut |own| own.add(names, &mut total, Kind::Plus, &children[0]))?;
            }
            _ if !node.walk().any(|inner| self.is_variable(inner)) => return self.number(node).map(Linear::Number),
            Form::Power => return Err(self.refuse(&children[1], Cause::Power)),
            Form::Set | Form::Fold(Fold::Collection) => return Err(self.refuse(node, Cause::ListInArithmetic)),
            Form::Tuple => return Err(self.refuse(node, Cause::Unexpected("a list is in braces, or in an H or an I, and each row of a message has its own equation"))),
            Form::Fold(Fold::Product) => {
                let cause = "`prod` takes all of the product after it, and a product of symbols is not linear; put the `prod` in brackets";
                return Err(self.refuse(node, Cause::Other(cause.into())));
            }
            _ => return self.number(node).map(Linear::Number),
        }
        match (total.rows, total.constant_node) {
            (None, _) => Ok(Linear::Number(total.constant)),
            (_, Some(constant)) if self.residue(constant, &total.constant)? != 0 => {
                Err(self.refuse(constant, Cause::Constant))
            }
            (Some(rows), _) => Ok(Linear::Rows(rows)),
        }
    }

    fn variable<N: Names>(&mut self, names: &N, node: &Node) -> Read<Linear<N::Symbol>> {
        let named = self.briefly(|own| names.look_up(own, node))?;
        if named.is_list {
            return Err(self.refuse(node, Cause::ListInArithmetic));
        }
        self.hold_rows(node, &named.rows)?;
        let term = |(weight, symbol): (u32, N::Symbol)| Term { weight, symbol, span: node.span };
        Ok(Linear::Rows(named.rows.iter().map(|row| row.terms().map(term).collect()).collect()))
    }

    fn add<'n, N: Names>(
        &mut self,
        names: &N,
        total: &mut Total<'n, N::Symbol>,
        sign: Kind,
        node: &'n Node,
    ) -> Read<()> {
        if matches!(sign, Kind::Cup | Kind::Without) {
            return Err(self.refuse(node, Cause::Other("only sets take `\\cup` or `\\setminus`; a list of variables has commas, and sets as indices".into())));
        }
        let is_minus = sign == Kind::Minus;
        match (self.linear(names, node)?, &mut total.rows) {
            (Linear::Number(number), _) => {
                total.constant_node = total.constant_node.or((number != 0.into()).then_some(node));
                total.constant = self.join(
                    node,
                    &total.constant,
                    if is_minus { sign } else { Kind::Plus },
                    &number,
                )?;
            }
            (Linear::Rows(next), Some(rows)) if next.len() != rows.len() => {
                return Err(
                    self.refuse(node, Cause::UnequalRows { found: next.len(), wanted: rows.len() })
                );
            }
            (Linear::Rows(mut next), rows) => {
                if is_minus {
                    next.iter_mut()
                        .flatten()
                        .for_each(|term| term.weight = self.field.neg(term.weight));
                }
                match rows {
                    Some(rows) => {
                        rows.iter_mut().zip(next).for_each(|(row, terms)| row.extend(terms))
                    }
                    None => *rows = Some(next),
                }
            }
        }
        Ok(())
    }

    fn product<N: Names>(&mut self, names: &N, factors: &[Node]) -> Read<Linear<N::Symbol>> {
        let (mut scale, mut rows, mut culprit) = (Number::from(1), None, None);
        for (at, factor) in factors.iter().enumerate() {
            let (link, before) =
                (if at == 0 { Kind::Times } else { factor.link }, factors[..at].last());
            let touches = before
                .is_some_and(|own| own.span.end == factor.span.start && self.is_variable(own));
            let cause = match (self.linear(names, factor)?, link) {
                (_, Kind::Cap) => Cause::Operands("a term", "a term"),
                (Linear::Rows(_), Kind::Divide) => Cause::Quotient,
                (Linear::Rows(_), Kind::Mod) => Cause::Modulus,
                (Linear::Rows(_), _) if rows.is_some() => Cause::Product,
                (Linear::Rows(own), _) => {
                    rows = Some(own);
                    continue;
                }
                (_, Kind::Mod) if rows.is_some() => Cause::Modulus,
                (_, Kind::Blank)
                    if touches
                        && matches!(factor.form, Form::Group(Bracket::Round | Bracket::Square)) =>
                {
                    Cause::Touching
                }
                (Linear::Number(number), _) => {
                    // An empty sum of variables is the number 0, and may follow a division.
                    if at > 1
                        && !(number == 0.into()
                            && factor.walk().any(|inner| self.is_variable(inner)))
                    {
                        check_beside(before, factor)?;
                    }
                    culprit =
                        if link == Kind::Divide { Some(factor) } else { culprit.or(Some(factor)) };
                    scale = self.join(factor, &scale, link, &number)?;
                    continue;
                }
            };
            return Err(self.refuse(factor, cause));
        }
        let Some(mut rows) = rows else { return Ok(Linear::Number(scale)) };
        let weight = self.residue(culprit.unwrap_or(&factors[0]), &scale)?;
        rows.iter_mut()
            .flatten()
            .for_each(|term| term.weight = self.field.mul(term.weight, weight));
        Ok(Linear::Rows(rows))
    }
}
