//! From a problem's tree to its model. The `let` and `assume` lines are read in order. Then every
//! member gets its place, so that the other lines may come in any order.

use super::model::{Id, Meaning, Member, Model};
use crate::algebra::Field;
use crate::notation::{
    Accumulator, Bracket, Cause, Evaluator, Fold, Form, Kind, Names, Node, Read, Role, Row, Scope,
    Span, Statement, Term, Tree, Variables, Word, check_names, dependency_order, member_name,
};
use crate::watch::Watch;
use rand::{SeedableRng, rngs::ChaCha20Rng};
use std::borrow::Cow;

const MOST_COLUMNS: usize = 1 << 16;

/// A right side, in members that may not be worked out yet.
struct Body {
    rows: Vec<Row<Id>>,
    is_list: bool,
    span: Span,
}

struct Reading<'a> {
    tree: &'a Tree,
    model: Model,
    evaluator: Evaluator<'a>,
}

fn other(text: impl Into<String>) -> Cause {
    Cause::Other(text.into())
}

/// The names that a statement declares or defines.
fn heads(statement: &Statement) -> impl Iterator<Item = &Node> {
    let declared = if statement.is(Kind::Input) || statement.is(Kind::Key) {
        &statement.items[..]
    } else {
        &[]
    };
    declared.iter().filter_map(Node::head).chain(statement.head())
}

pub(super) fn read(tree: &Tree, seed: Option<u64>, watch: Watch) -> Read<Model> {
    tree.check(&|_| false)?;
    tree.check_let_q()?;
    let words = tree.statements.iter().flat_map(heads).filter_map(Node::word);
    let mut model = Model {
        scope: Scope::default(),
        field: Field::largest(),
        pieces: 1,
        inputs: 0,
        width: 0,
        families: Default::default(),
        members: Vec::new(),
        constraints: Vec::new(),
        is_drawn: seed.is_some(),
    };
    model.families.extend(words.map(|word| (word.to_string(), Default::default())));
    let mut evaluator = Evaluator::new(Cow::Owned(Scope::of(tree)), model.field, watch);
    evaluator.draws = seed.map(ChaCha20Rng::seed_from_u64);
    let mut reading = Reading { tree, model, evaluator };
    reading.read_numbers()?;
    reading.place_members()?;
    let bodies = reading.read_bodies()?;
    reading.work_out(bodies)?;
    Ok(Model { scope: reading.evaluator.into_scope(), ..reading.model })
}

impl Reading<'_> {
    fn setting(&mut self, kind: Kind) -> Read<Option<(Span, i64)>> {
        let mut lines = self.tree.statements.iter().filter(|own| own.is(kind));
        let Some(Statement { items, binders, span, .. }) = lines.next() else { return Ok(None) };
        if let Some(second) =
            lines.next().map(|own| own.span).or(binders.first().map(|own| own.span))
        {
            return Err(second.refuse(other(format!(
                "this is set once, in line {}, and with no `for`",
                self.tree.line(span.start())
            ))));
        }
        check_names(items, &[], &self.evaluator.scope, &self.model)?;
        Ok(Some((items[0].span, self.evaluator.whole(&items[0])?)))
    }

    fn read_field(&mut self) -> Read<()> {
        if let Some((span, order)) = self.setting(Kind::Field)? {
            let not_prime = || {
                span.refuse(other(format!(
                    "{order} is not a prime up to {}, and only prime fields are read",
                    Field::MAX_ORDER
                )))
            };
            self.model.field = order.try_into().ok().and_then(Field::new).ok_or_else(not_prime)?;
        }
        self.evaluator.field = self.model.field;
        Ok(())
    }

    fn read_numbers(&mut self) -> Read<()> {
        let first_draw =
            self.tree.statements.iter().position(|own| {
                own.is(Kind::Let) && own.walk().any(|node| node.form == Form::Random)
            });
        for (at, statement) in self.tree.statements.iter().enumerate() {
            if Some(at) == first_draw {
                self.read_field()?;
            }
            if statement.is(Kind::KeysHeld) {
                return Err(statement.span.refuse(other(
                    "a problem says what a user holds with a list, as in `user_k = {W_k, Z_k}`",
                )));
            }
            self.evaluator.read_let(statement, &self.model)?;
        }
        self.read_field()?;
        if let Some((span, pieces)) = self.setting(Kind::Pieces)? {
            let pieces = u32::try_from(pieces).ok().filter(|&pieces| pieces > 0).ok_or_else(|| {
                span.refuse(Cause::Type(pieces.to_string(), "a number of pieces from 1 on"))
            });
            self.model.pieces = pieces? as usize;
        }
        let has_variables = |own: &&Statement| {
            own.is(Kind::Input) || own.is(Kind::Key) || !matches!(own.role, Role::Keyword(_))
        };
        let mut statements = self.tree.statements.iter().filter(has_variables);
        statements.try_for_each(|own| {
            check_names(&own.items, &own.binders, &self.evaluator.scope, &self.model)
        })
    }

    /// Gives each member its place: the inputs, the keys, and then what is defined.
    fn place_members(&mut self) -> Read<()> {
        self.place(|own| own.is(Kind::Input))?;
        self.model.inputs = self.model.members.len();
        self.place(|own| own.is(Kind::Key))?;
        self.model.width = self.model.members.len();
        self.place(|own| matches!(own.role, Role::Definition))?;
        // A name in an empty sum is never looked up.
        self.tree.walk().try_for_each(|name| {
            let Some((word, wanted)) = name
                .word()
                .and_then(|word| Some((word, self.model.families.get(&**word)?.places?)))
            else {
                return Ok(());
            };
            let (found, is_exact) = (
                name.children.len(),
                name.children.iter().all(|own| own.literal().is_some() || own.form == Form::Star),
            );
            match found {
                1.. if wanted == 0 => Err(name.span.refuse(Cause::NotIndexed(word.to_string()))),
                1.. if found > wanted || found < wanted && is_exact => Err(name
                    .span
                    .refuse(Cause::IndexCount { word: word.to_string(), found, wanted })),
                _ => Ok(()),
            }
        })
    }

    fn place(&mut self, is_picked: fn(&Statement) -> bool) -> Read<()> {
        let (tree, Model { families, members, .. }) = (self.tree, &mut self.model);
        for (at, statement) in tree.statements.iter().enumerate().filter(|(_, own)| is_picked(own))
        {
            let is_declared = statement.head().is_none();
            for (head, word) in heads(statement).filter_map(|head| Some((head, head.word()?))) {
                let family = families.entry(word.to_string()).or_default();
                if statement.is(Kind::Key)
                    && family
                        .first()
                        .is_some_and(|&id| tree.statements[members[id].statement].is(Kind::Input))
                {
                    return Err(head.span.refuse(Cause::Hides));
                }
                self.evaluator.for_each(&statement.binders, &mut |own| {
                    let (index, id) = (own.index(head)?, members.len());
                    own.keep_member(head, &index)?;
                    if is_declared && id == MOST_COLUMNS {
                        return Err(
                            own.refuse(head, Cause::TooLarge("65,536 inputs and keys (2^16)"))
                        );
                    }
                    if let Some(first) = family
                        .insert(word, index.clone(), id)
                        .map_err(|cause| own.refuse(head, cause))?
                    {
                        let first = &tree.statements[members[first].statement];
                        let advice = if first.is(Kind::Key) && !is_declared {
                            "; to tie keys together, write a constraint such as `Z1 + Z2 = 0`"
                        } else {
                            ""
                        };
                        let place =
                            format!(", here and in line {}{advice}", tree.line(first.span.start()));
                        return Err(
                            own.refuse(head, Cause::DefinedTwice(member_name(word, &index), place))
                        );
                    }
                    let meaning = if is_declared {
                        Meaning::Row([(id as u32, 1)].into())
                    } else {
                        Meaning::Open
                    };
                    members.push(Member { word: word.clone(), index, meaning, statement: at });
                    Ok(())
                })?;
            }
        }
        Ok(())
    }

    /// The right side of each defined member in order, and then each constraint as a further member.
    fn read_bodies(&mut self) -> Read<Vec<Body>> {
        let (statements, mut bodies) = (&self.tree.statements, Vec::new());
        for Statement { items, binders, .. } in
            statements.iter().filter(|own| matches!(own.role, Role::Definition))
        {
            let (right, model) = (&items[1], &self.model);
            self.evaluator.for_each(binders, &mut |own| {
                let (mut rows, mut inner) = (Vec::new(), right);
                while let (Form::Group(Bracket::Curly), [only]) = (&inner.form, &inner.children[..])
                {
                    inner = only;
                }
                let is_name = inner.span != right.span
                    && inner.word().is_some_and(|word| model.families.contains_key(&**word));
                let is_list = matches!(inner.form, Form::Set | Form::Fold(Fold::Collection))
                    || is_name && own.briefly(|own| model.look_up(own, inner))?.is_list;
                if is_list {
                    own.list(model, inner, &mut rows)?;
                } else {
                    rows.push(Row::Sum(own.terms(model, right)?));
                }
                bodies.push(Body { rows, is_list, span: right.span });
                own.hold(right, 16)
            })?;
            self.evaluator.check_stars()?;
        }
        for (at, statement) in
            statements.iter().enumerate().filter(|(_, own)| matches!(own.role, Role::Constraint))
        {
            let word = Word::new(format!("line {}", self.tree.line(statement.span.start())));
            let model = &mut self.model;
            let is_key = |term: &&Term<Id>| (model.inputs..model.width).contains(&term.symbol);
            let before = bodies.len();
            self.evaluator.for_each(&statement.binders, &mut |own| {
                let terms = own.difference(model, &statement.items)?;
                if let Some(term) = terms.iter().find(|term| !is_key(term)) {
                    let cause = "a line whose left side is no single name is a constraint, which may name only declared keys, and § is none";
                    return Err(term.span.refuse(other(cause)));
                }
                bodies.push(Body { rows: vec![Row::Sum(terms)], is_list: false, span: statement.span });
                own.keep(&statement.items[0], 40)
            })?;
            for _ in before..bodies.len() {
                model.constraints.push(model.members.len());
                model.members.push(Member {
                    word: word.clone(),
                    index: [].into(),
                    meaning: Meaning::Open,
                    statement: at,
                });
            }
        }
        Ok(bodies)
    }

    fn work_out(&mut self, bodies: Vec<Body>) -> Read<()> {
        let (width, mut sum) = (self.model.width, Accumulator::default());
        let uses = |at: usize| {
            bodies[at]
                .rows
                .iter()
                .flat_map(Row::terms)
                .filter_map(move |(_, id)| Some((id.checked_sub(width)?, (at, id))))
        };
        let circle =
            |(at, id): (usize, Id)| bodies[at].span.refuse(Cause::Circle(self.model.name(id)));
        for at in dependency_order(bodies.len(), uses).map_err(circle)? {
            let (Body { rows, is_list, .. }, model) = (&bodies[at], &self.model);
            let (statement, mut list) =
                (&self.tree.statements[model.members[width + at].statement], Vec::new());
            let node = &statement.items[1];
            let mut is_list = *is_list;
            for row in rows {
                let used = row.terms().find_map(|(_, id)| model.list(id));
                // Another name for a list is a list.
                if let (Row::Sum(terms), Some(_), None) = (row, used, node.head()) {
                    let term = terms.iter().find(|term| model.list(term.symbol).is_some());
                    return Err(term
                        .map_or(node.span, |term| term.span)
                        .refuse(Cause::ListInArithmetic));
                }
                is_list |= used.is_some();
                if is_list {
                    let own = used.unwrap_or(std::slice::from_ref(row));
                    self.evaluator.hold_rows(node, own)?;
                    list.extend_from_slice(own);
                    continue;
                }
                for (weight, id) in row.terms() {
                    sum.add(model.field, weight, &model.row(id));
                    self.evaluator.step(node, model.row(id).len() / 2)?;
                }
            }
            let row = sum.take();
            self.evaluator.keep(node, row.len())?;
            self.model.members[width + at].meaning =
                if is_list { Meaning::List(list.into()) } else { Meaning::Row(row.into()) };
        }
        Ok(())
    }
}
