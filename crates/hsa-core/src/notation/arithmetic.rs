//! The values of expressions in numbers, tuples and sets.

use super::evaluator::Evaluator;
use super::family::member_name;
use super::number::Number;
use super::refusal::{Cause, Read};
use super::tokens::Kind;
use super::tree::{Fold, Form, Node, Word};
use super::value::{Set, Value};
use itertools::iproduct;

const MOST_MEMBERS: usize = 1 << 22;

/// Refuses `1/2 K`, in which a number follows a division with no sign.
pub(super) fn check_beside(before: Option<&Node>, factor: &Node) -> Read<()> {
    let is_doubtful =
        factor.link == Kind::Blank && before.is_some_and(|own| own.link == Kind::Divide);
    if is_doubtful { Err(factor.span.refuse(Cause::AfterDivision)) } else { Ok(()) }
}

impl Evaluator<'_> {
    pub(super) fn wrong_type<T>(
        &self,
        node: &Node,
        value: &Value,
        wanted: &'static str,
    ) -> Read<T> {
        let found = match value {
            Value::Number(number) => format!("{:.40}", number.to_string()),
            _ => value.noun().into(),
        };
        Err(self.refuse(node, Cause::Type(found, wanted)))
    }

    pub(crate) fn number(&mut self, node: &Node) -> Read<Number> {
        match self.briefly(|own| own.value(node))? {
            Value::Number(number) => Ok(number),
            other => self.wrong_type(node, &other, "a number"),
        }
    }

    pub(crate) fn whole(&mut self, node: &Node) -> Read<i64> {
        let number = self.number(node)?;
        number
            .whole()
            .map_or_else(|| self.wrong_type(node, &Value::Number(number), "a whole number"), Ok)
    }

    pub(super) fn set(&mut self, node: &Node) -> Read<Set> {
        match self.value(node)? {
            Value::Set(set) => Ok(set),
            other => self.wrong_type(node, &other, "a set, such as [K] or {1, 2},"),
        }
    }

    pub(super) fn value(&mut self, node: &Node) -> Read<Value> {
        self.step(node, 1)?;
        let children = &node.children[..];
        let number = match &node.form {
            Form::Number(number) => number.clone(),
            Form::Name(word) => return self.named(node, word),
            Form::Group(_) => return self.value(&children[0]),
            Form::Sum | Form::Product => return self.chain(children),
            Form::Negative => {
                let number = self.number(&children[0])?;
                self.join(node, &0.into(), Kind::Minus, &number)?
            }
            Form::Power => return self.power(node),
            Form::Size => match (&self.tried_size, children[0].bare_word()) {
                (Some((name, size)), Some(word)) if name == word => Number::count(*size),
                _ => Number::count(self.briefly(|own| own.set(&children[0]))?.0.len()),
            },
            Form::Range => {
                let (first, last) = (self.whole(&children[0])?, self.whole(&children[1])?);
                let size = (i128::from(last) - i128::from(first) + 1).max(0);
                self.hold_members(node, size.try_into().unwrap_or(usize::MAX), 3)?;
                return Ok(Value::Set(Set((first..=last)
                    .map(|at| Value::Number(at.into()))
                    .collect())));
            }
            Form::Tuple => {
                let places = children.iter().map(|place| self.inner_value(place));
                return places.collect::<Read<_>>().map(Value::Tuple);
            }
            Form::Set | Form::Fold(Fold::Collection) => {
                let mut members = Vec::new();
                self.collect(node, &mut members)?;
                return Ok(Value::Set(members.into_iter().collect()));
            }
            Form::Fold(fold) => {
                let (operator, empty) =
                    if *fold == Fold::Sum { (Kind::Plus, 0) } else { (Kind::Times, 1) };
                let mut total = Number::from(empty);
                self.for_each(&children[1..], &mut |own| {
                    let term = own.number(&children[0])?;
                    own.join(node, &total, operator, &term).map(|sum| total = sum)
                })?;
                total
            }
            Form::Function(Kind::Binom) => self.binomial(node)?,
            Form::Function(function) => self.briefly(|own| own.extreme(node, *function))?,
            Form::Measure => self.measure(node)?,
            Form::Random => match self.draws.as_mut().filter(|_| self.may_draw) {
                Some(draws) => i64::from(self.field.draw(draws)).into(),
                None => return Err(self.refuse(node, Cause::Random)),
            },
            Form::Star | Form::Comparison => {
                return Err(self.refuse(
                    node,
                    Cause::Unexpected("one value is needed, and `*` stands only in a list"),
                ));
            }
        };
        Ok(Value::Number(number))
    }

    fn hold_members(&mut self, node: &Node, members: usize, room_of_each: usize) -> Read<()> {
        if members > MOST_MEMBERS {
            return Err(self.refuse(node, Cause::TooLarge("4,194,304 members (2^22) of a set")));
        }
        self.hold(node, members.saturating_mul(room_of_each))
    }

    fn collect(&mut self, node: &Node, members: &mut Vec<Value>) -> Read<()> {
        if let (Form::Fold(_), [body, binders @ ..]) = (&node.form, &node.children[..]) {
            return self.for_each(binders, &mut |own| own.collect(body, members));
        }
        for item in &node.children {
            let member = self.inner_value(item)?;
            if !member.is_discrete() {
                return self.wrong_type(item, &member, "a member of a set, made of whole numbers,");
            }
            members.push(member);
            self.hold_members(node, members.len(), 0)?;
        }
        Ok(())
    }

    pub(super) fn join(
        &mut self,
        node: &Node,
        a: &Number,
        operator: Kind,
        b: &Number,
    ) -> Read<Number> {
        let result = a.join(operator, b).map_err(|cause| self.refuse(node, cause))?;
        // A fraction is reduced bit by bit.
        let is_small = [a, b, &result].iter().all(|number| number.whole().is_some());
        let bits =
            if is_small { 0 } else { 32 + a.bits().max(b.bits()).max(result.bits()) as usize };
        self.step(node, bits).map(|()| result)
    }

    fn chain(&mut self, operands: &[Node]) -> Read<Value> {
        let (before, mut total) = (self.held, self.value(&operands[0])?);
        for (at, operand) in operands.iter().enumerate().skip(1) {
            let (operator, next) = (operand.link, self.value(operand)?);
            let is_for_sets = matches!(operator, Kind::Cap | Kind::Cup | Kind::Without);
            total = match (&total, &next) {
                (Value::Number(a), Value::Number(b)) if !is_for_sets => {
                    // `1/2 H(X)` is half of the entropy, as `1/2 W1` is of W1.
                    if !(operand.link == Kind::Blank && operand.has_measure()) {
                        check_beside(operands[1..at].last(), operand)?;
                    }
                    Value::Number(self.join(operand, a, operator, b)?)
                }
                (Value::Set(a), Value::Set(b))
                    if !matches!(operator, Kind::Blank | Kind::Divide | Kind::Mod) =>
                {
                    let joined = Value::Set(self.join_sets(operand, a, b)?);
                    self.held = before;
                    self.hold(operand, joined.weight().0).map(|()| joined)?
                }
                _ => return Err(self.refuse(operand, Cause::Operands(total.noun(), next.noun()))),
            };
        }
        Ok(total)
    }

    fn tuples(&mut self, right: &Node, a: &Set, b: &Set) -> Read<Set> {
        let heaviest = |set: &Set| set.0.iter().map(|member| member.weight().0).max().unwrap_or(0);
        self.hold_members(
            right,
            a.0.len().saturating_mul(b.0.len()),
            7 + heaviest(a) + heaviest(b),
        )?;
        let tuple =
            |(a, b): (&Value, &Value)| Value::Tuple([a.places(), b.places()].concat().into());
        Ok(iproduct!(a.0.iter(), b.0.iter()).map(tuple).collect())
    }

    fn join_sets(&mut self, right: &Node, a: &Set, b: &Set) -> Read<Set> {
        if right.link == Kind::Times {
            return self.tuples(right, a, b);
        }
        // `[U] * [V] - {1}` would take nothing away.
        let shape = |member: &Value| (member.noun(), member.places().len());
        if let (Some(own), Some(other)) = (a.0.first(), b.0.first())
            && !matches!(right.link, Kind::Plus | Kind::Cup)
            && a.0.iter().all(|own| shape(own) != shape(other))
        {
            return Err(self.refuse(right, Cause::Other(format!("§ has members such as {other}, and the set before it has ones such as {own}, so they share none"))));
        }
        self.hold(right, 6 * (a.0.len() + b.0.len()))?;
        let set: Set = match right.link {
            Kind::Plus | Kind::Cup => a.0.iter().chain(b.0.iter()).cloned().collect(),
            link => Set(a
                .0
                .iter()
                .filter(|own| b.contains(own) == (link == Kind::Cap))
                .cloned()
                .collect()),
        };
        self.hold_members(right, set.0.len(), 0).map(|()| set)
    }

    /// Of a number, or the tuples of a set's members.
    fn power(&mut self, node: &Node) -> Read<Value> {
        let (base, exponent) = (&node.children[0], &node.children[1]);
        match (self.value(base)?, self.number(exponent)?) {
            (Value::Number(base), exponent) => {
                self.join(node, &base, Kind::Caret, &exponent).map(Value::Number)
            }
            (Value::Set(set), places) => {
                let Some(places @ 1..=64) = places.whole() else {
                    return self.wrong_type(
                        exponent,
                        &Value::Number(places),
                        "a length from 1 to 64",
                    );
                };
                (1..places)
                    .try_fold(set.clone(), |tuples, _| self.tuples(node, &tuples, &set))
                    .map(Value::Set)
            }
            (other, _) => self.wrong_type(base, &other, "a number or a set"),
        }
    }

    fn binomial(&mut self, node: &Node) -> Read<Number> {
        let [above, below] = &node.children[..] else {
            return Err(self.refuse(node, Cause::Unexpected("write `binom(n, k)`")));
        };
        let (n, k) = (self.whole(above)?, self.whole(below)?);
        let k = if n >= 0 && k >= 0 { k.min(n - k) } else { k };
        (0..k).try_fold(Number::from(i64::from(k >= 0)), |ways, taken| {
            let left = self.join(node, &n.into(), Kind::Minus, &taken.into())?;
            let more = self.join(node, &ways, Kind::Times, &left)?;
            self.step(node, 4)?;
            self.join(node, &more, Kind::Divide, &(taken + 1).into())
        })
    }

    /// The least or the greatest of some numbers, or of the members of one set.
    fn extreme(&mut self, node: &Node, function: Kind) -> Read<Number> {
        let values: Vec<Value> =
            node.children.iter().map(|own| self.value(own)).collect::<Read<_>>()?;
        let values = if let [Value::Set(set)] = &values[..] { &set.0 } else { &values[..] };
        // Numbers come before all other values.
        match (values.iter().min(), values.iter().max()) {
            (Some(Value::Number(least)), Some(Value::Number(most))) => {
                self.step(node, values.len())?;
                Ok(if function == Kind::Min { least } else { most }.clone())
            }
            _ => Err(self.refuse(node, Cause::Other("§ needs numbers, and at least one".into()))),
        }
    }

    /// A binder's or a `let`'s value. Indices past its own pick from a tuple.
    fn named(&mut self, node: &Node, word: &Word) -> Read<Value> {
        let bound = self.binding(word).map(|binding| binding.value.clone());
        if let (Some(value), []) = (&bound, &node.children[..]) {
            return Ok(value.clone());
        }
        if let (Some(quota), []) = (self.scope.quotas.get(&**word), &node.children[..]) {
            let (quota, mut sets) = (quota.clone(), Vec::new());
            self.each_subset(node, &quota, &mut |_, _| Ok(true), &mut |own, set| {
                sets.push(set);
                own.hold_members(node, sets.len(), 0)?;
                own.hold(node, sets[sets.len() - 1].weight().0).map(|()| true)
            })?;
            return Ok(Value::Set(Set(sets.into())));
        }
        let index = self.index(node)?;
        let indexed = self.scope.indexed.get(&**word).filter(|_| !index.is_empty());
        let (mut value, own) = match (&bound, indexed.or_else(|| self.scope.lets.get(&**word))) {
            (Some(value), _) => (value, 0),
            (_, Some(family)) => {
                let wanted = family.places.unwrap_or(index.len());
                let count =
                    || Cause::IndexCount { word: word.to_string(), found: index.len(), wanted };
                let own = index.get(..wanted).ok_or_else(|| self.refuse(node, count()))?;
                let absent = || self.refuse(node, Cause::NoMember(member_name(word, own)));
                (family.get(own).ok_or_else(absent)?, wanted)
            }
            _ if self.scope.has(word) => {
                return Err(self.refuse(node, Cause::NotIndexed(word.to_string())));
            }
            _ => {
                return Err(self.refuse(node, Cause::NoNumber));
            }
        };
        for (done, place) in index.iter().enumerate().skip(own) {
            let Value::Tuple(places) = value else {
                return Err(self.refuse(node, Cause::NotIndexed(member_name(word, &index[..done]))));
            };
            let at = place.whole().and_then(|at| usize::try_from(at).ok()?.checked_sub(1));
            let absent = || self.refuse(node, Cause::NoMember(member_name(word, &index)));
            value = at.and_then(|at| places.get(at)).ok_or_else(absent)?;
        }
        Ok(value.clone())
    }
}
