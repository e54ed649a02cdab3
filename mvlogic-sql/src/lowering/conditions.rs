//! Connectives, comparisons and `CASE`.

use rustc_hash::FxHashMap;
use sqlparser::ast::{BinaryOperator, CaseWhen, Expr};

use super::{Lowered, Lowering, bare, fault};
use crate::error::{Error, ErrorKind};
use crate::parse::XOR;
use crate::terms::{Term, TermId};
use crate::types::Kind;

/// The operands of a chain of `operator`, left to right.
pub fn chain<'e>(expr: &'e Expr, operator: &BinaryOperator) -> Vec<&'e Expr> {
    let (mut operands, mut pending) = (Vec::new(), Vec::with_capacity(4));
    pending.push(expr);
    while let Some(next) = pending.pop() {
        // Brackets around an `OR` may hold an `XOR`.
        match if *operator == BinaryOperator::And { bare(next) } else { next } {
            Expr::BinaryOp { left, op, right } if op == operator => {
                pending.extend([&**right, left])
            }
            _ => operands.push(next),
        }
    }
    operands
}

/// Whether `expr` is a row or has a collation of its own, so that it is not compared as a value is.
pub fn is_special(expr: &Expr) -> bool {
    match bare(expr) {
        Expr::Tuple(_) | Expr::Collate { .. } | Expr::Struct { .. } => true,
        Expr::Function(function) => function.name.to_string().eq_ignore_ascii_case("row"),
        _ => false,
    }
}

/// The operands of `expr`, if it is a comparison of some kind.
fn compared(expr: &Expr) -> Option<[Option<&Expr>; 3]> {
    use BinaryOperator::{Eq, Gt, GtEq, Is, IsNot, Lt, LtEq, NotEq, Spaceship};
    match expr {
        Expr::BinaryOp {
            left,
            op: Eq | NotEq | Lt | LtEq | Gt | GtEq | Spaceship | Is | IsNot,
            right,
        }
        | Expr::IsDistinctFrom(left, right)
        | Expr::IsNotDistinctFrom(left, right)
        | Expr::Like { expr: left, pattern: right, .. }
        | Expr::ILike { expr: left, pattern: right, .. } => Some([Some(left), Some(right), None]),
        Expr::Between { expr, low, high, .. } => Some([Some(expr), Some(low), Some(high)]),
        Expr::In { expr, .. } => Some([Some(expr), None, None]),
        _ => None,
    }
}

impl Lowering<'_> {
    /// Refuses comparisons in a row without brackets. PostgreSQL refuses some, and the others group
    /// them each in its own way.
    pub(super) fn check_grouping(&self, expr: &Expr) -> Result<(), Error> {
        let is_refused = |inner: &&Expr| {
            // SQLite's `IS` takes all of a tighter comparison as its right side.
            let is_test = matches!(
                inner,
                Expr::IsNull(_)
                    | Expr::IsNotNull(_)
                    | Expr::IsTrue(_)
                    | Expr::IsNotTrue(_)
                    | Expr::IsFalse(_)
                    | Expr::IsNotFalse(_)
            );
            let is_tighter = matches!(expr, Expr::BinaryOp { op: BinaryOperator::Lt | BinaryOperator::LtEq | BinaryOperator::Gt | BinaryOperator::GtEq, left, .. } if std::ptr::eq(&**left, *inner));
            is_test && is_tighter && self.dialect.is(&["sqlite"])
                || compared(inner).is_some()
                    && (!self.dialect.is(&["postgresql"])
                        || std::mem::discriminant(expr) == std::mem::discriminant(inner)
                            && !matches!(expr, Expr::In { .. }))
        };
        match compared(expr).filter(|_| self.is_parsed).into_iter().flatten().flatten().find(is_refused) {
            Some(inner) => Err(fault(ErrorKind::Syntax, "databases differ on comparisons in a row; add brackets, or write `a < b AND b < c`".to_owned(), inner)),
            None => Ok(()),
        }
    }

    /// `expr`, which is used as a condition.
    pub fn condition(&mut self, expr: &Expr) -> Lowered {
        let term = self.lower(expr)?;
        if !self.dialect.counts_truth() || self.class(term).kind == Some(Kind::Boolean) {
            return self.require(term, Kind::Boolean, expr).map(|()| term);
        }
        let zero = self.number("0", Kind::Boolean, expr)?;
        self.unify(zero, term, expr)?;
        let is_zero = self.boolean(Term::In(term, vec![zero]));
        Ok(self.negated(is_zero, true))
    }

    pub(super) fn xor(&mut self, [left, right]: [TermId; 2]) -> TermId {
        let same = self.boolean(Term::In(left, vec![right]));
        self.negated(same, true)
    }

    /// A chain of `AND` or of `OR`. The constants that one column may equal become one list.
    pub(super) fn junction(&mut self, expr: &Expr, operator: &BinaryOperator) -> Lowered {
        let (mut parts, mut is_xor) = (Vec::new(), false);
        for operand in chain(expr, operator) {
            if matches!(operand, Expr::Identifier(name) if name.value == XOR) {
                is_xor = true;
                continue;
            }
            let part = self.condition(operand)?;
            let part = parts
                .pop_if(|_| std::mem::take(&mut is_xor))
                .map_or(part, |before| self.xor([before, part]));
            parts.push(part);
        }
        let (is_and, mut lists) =
            (*operator == BinaryOperator::And, Vec::<(TermId, Vec<TermId>)>::new());
        let mut positions = FxHashMap::default();
        parts.retain(|&part| {
            let test = match self.terms[part] {
                Term::Not(test) if is_and => test,
                _ if is_and => return true,
                _ => part,
            };
            let is_constant = |item: &TermId| matches!(self.terms[*item], Term::Constant(_));
            if !matches!(&self.terms[test], Term::In(_, items) if items.iter().all(is_constant)) {
                return true;
            }
            let Term::In(subject, items) = &mut self.terms.terms[test.0] else { return true };
            let position = *positions.entry(*subject).or_insert(lists.len());
            lists.extend((position == lists.len()).then(|| (*subject, Vec::new())));
            lists[position].1.append(items);
            false
        });
        for (subject, items) in lists {
            let list = self.boolean(Term::In(subject, items));
            parts.push(self.negated(list, is_and));
        }
        Ok(self.boolean(if is_and { Term::And(parts) } else { Term::Or(parts) }))
    }

    /// `subject IN (items)`, of which `=` is the case of one item.
    pub(super) fn membership<E: std::borrow::Borrow<Expr>>(
        &mut self,
        whole: &Expr,
        subject: &Expr,
        items: &[E],
        is_negated: bool,
    ) -> Lowered {
        let items = Vec::from_iter(items.iter().map(E::borrow));
        let test = match bare(subject) {
            Expr::Tuple(fields) if self.dialect.compares_rows_by_fields() && items.iter().all(
                    |item| matches!(bare(item), Expr::Tuple(other) if other.len() == fields.len()),
                ) =>
            {
                let mut rows = Vec::new();
                for item in items {
                    let Expr::Tuple(others) = bare(item) else { continue };
                    let equalities = fields
                        .iter()
                        .zip(others)
                        .map(|(field, other)| self.membership(whole, field, &[other], false));
                    let equalities = equalities.collect::<Result<_, _>>()?;
                    rows.push(self.boolean(Term::And(equalities)));
                }
                self.boolean(Term::Or(rows))
            }
            _ if is_special(subject) || items.iter().any(|item| is_special(item)) => {
                return self.unread_condition(whole);
            }
            _ => {
                let first = self.first(subject)?;
                let (mut list, mut others) = (Vec::new(), Vec::new());
                for (position, item) in items.into_iter().enumerate() {
                    let (own, term) = (
                        self.again(subject, (first.0, first.1 && position > 0))?,
                        self.lower(item)?,
                    );
                    self.unify(own, term, item)?;
                    if own == first.0 {
                        list.push(term)
                    } else {
                        others.push(self.boolean(Term::In(own, vec![term])))
                    }
                }
                if !matches!(whole, Expr::BinaryOp { .. }) {
                    self.coerced.extend(list.iter().filter(|_| list.len() > 1));
                    self.derived.extend(
                        (!matches!(self.terms[first.0], Term::Column(_))).then_some(first.0),
                    );
                    if self.dialect.is(&["clickhouse"]) {
                        self.assume("`IN` is taken to treat NULL as the standard says, which ClickHouse's does not.".to_owned());
                    }
                }
                let list = match (&self.terms[first.0], &list[..]) {
                    (Term::Constant(_), &[only]) => self.boolean(Term::In(only, vec![first.0])),
                    _ => self.boolean(Term::In(first.0, list)),
                };
                if others.is_empty() {
                    list
                } else {
                    self.boolean(Term::Or([others, vec![list]].concat()))
                }
            }
        };
        Ok(self.negated(test, is_negated))
    }

    /// Whether both are NULL, or neither is and they are equal.
    pub(super) fn same(&mut self, left: TermId, right: TermId) -> TermId {
        let equal = self.boolean(Term::In(left, vec![right]));
        let nulls = vec![self.boolean(Term::IsNull(left)), self.boolean(Term::IsNull(right))];
        let ways = vec![self.boolean(Term::IsTrue(equal)), self.boolean(Term::And(nulls))];
        self.boolean(Term::Or(ways))
    }

    pub(super) fn comparison(
        &mut self,
        whole: &Expr,
        left: &Expr,
        operator: &BinaryOperator,
        right: &Expr,
    ) -> Lowered {
        use BinaryOperator::{Gt, GtEq, Is, IsNot, Lt, LtEq, Spaceship};
        if !matches!(operator, Lt | LtEq | Gt | GtEq | Spaceship | Is | IsNot) {
            return self.opaque_form(whole);
        } else if is_special(left) || is_special(right) {
            return self.unread_condition(whole);
        }
        let (a, b) = (self.lower(left)?, self.lower(right)?);
        self.unify(a, b, right)?;
        let test = match operator {
            Lt | GtEq => self.boolean(Term::Less(a, b)),
            Gt | LtEq => self.boolean(Term::Less(b, a)),
            _ => self.same(a, b),
        };
        Ok(self.negated(test, matches!(operator, GtEq | LtEq | IsNot)))
    }

    pub(super) fn between(
        &mut self,
        whole: &Expr,
        subject: &Expr,
        [low, high]: [&Expr; 2],
        is_negated: bool,
    ) -> Lowered {
        if [subject, low, high].into_iter().any(is_special) {
            return self.unread_condition(whole);
        }
        let first = self.first(subject)?;
        let (least, second, most) =
            (self.lower(low)?, self.again(subject, first)?, self.lower(high)?);
        self.unify(first.0, least, low)?;
        self.unify(second, most, high)?;
        let ways =
            vec![self.boolean(Term::Less(first.0, least)), self.boolean(Term::Less(most, second))];
        let outside = self.boolean(Term::Or(ways));
        Ok(self.negated(outside, !is_negated))
    }

    pub(super) fn case(
        &mut self,
        whole: &Expr,
        subject: Option<&Expr>,
        whens: &[CaseWhen],
        otherwise: Option<&Expr>,
    ) -> Lowered {
        let results = whens.iter().map(|when| &when.result).chain(otherwise);
        if subject
            .into_iter()
            .chain(whens.iter().map(|when| &when.condition))
            .chain(results)
            .any(is_special)
        {
            return self.unread(whole);
        }
        let first = subject.map(|subject| self.first(subject)).transpose()?;
        let mut branches = Vec::new();
        for CaseWhen { condition, result } in whens {
            let test = match subject.zip(first) {
                None => self.condition(condition)?,
                Some((subject, first)) => {
                    let (own, other) = (self.again(subject, first)?, self.lower(condition)?);
                    self.unify(own, other, condition)?;
                    self.boolean(Term::In(own, vec![other]))
                }
            };
            branches.push((test, self.lower(result)?, result));
        }
        let last = otherwise.map(|expr| self.lower(expr).map(|term| (term, expr))).transpose()?;
        self.choice(branches, last)
    }

    /// The result of the first of `branches` whose test is true, or else the `last`, or else NULL.
    pub(super) fn choice(
        &mut self,
        branches: Vec<(TermId, TermId, &Expr)>,
        last: Option<(TermId, &Expr)>,
    ) -> Lowered {
        let otherwise = last.map_or_else(|| self.add(Term::Constant(None), None), |(term, _)| term);
        let case = self.add(
            Term::Case(
                branches.iter().map(|&(test, result, _)| [test, result]).collect(),
                otherwise,
            ),
            None,
        );
        let results = branches.into_iter().map(|(_, result, expr)| (result, expr)).chain(last);
        let column = results.clone().find(|&(result, _)| self.terms.declared(result).is_some());
        for (result, expr) in results {
            if let Some((column, _)) = column {
                self.adapt(result, column);
            }
            self.unify(case, result, expr)?;
            self.coerced.push(result);
        }
        self.derived.push(case);
        self.parents[otherwise.0] = self.root(case);
        Ok(case)
    }
}
