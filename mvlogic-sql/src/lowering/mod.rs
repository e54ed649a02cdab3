//! From `sqlparser`'s trees to [`Terms`].

mod assumptions;
mod columns;
mod conditions;
mod functions;
mod opaque;
mod precedence;
mod typing;

use std::time::Instant;

use rustc_hash::{FxHashMap, FxHashSet};
use sqlparser::ast::{BinaryOperator, Expr, InTarget, Spanned, UnaryOperator, Value};

use crate::dialect::Dialect;
use crate::error::{Error, ErrorKind};
use crate::limits;
use crate::table::Table;
use crate::terms::{Term, TermId, Terms};
use crate::types::{Datum, Kind, Type};
pub use conditions::chain;
use typing::{Class, Literal};

/// The stack that one level of the recursion may need, and that is added when less is left.
const RED_ZONE: usize = 128 << 10;
const STACK: usize = 2 << 20;

/// Room for the terms of a short pair.
const FIRST_TERMS: usize = 16;

type Lowered = Result<TermId, Error>;

pub struct Lowering<'a> {
    dialect: Dialect,
    tables: &'a [Table],
    pub terms: Terms,
    /// What the answer rests on, each a sentence.
    pub assumptions: Vec<String>,
    /// Whether the tree was parsed here, so that a missing bracket is one that the text lacks.
    pub is_parsed: bool,
    /// By term, another of the same type, or itself; and for those, what is known of the type.
    parents: Vec<TermId>,
    classes: Vec<Class>,
    /// The constants whose values depend on their types.
    literals: Vec<(TermId, Literal)>,
    /// The items of lists and the results of `CASE`s, which a database brings to one type first.
    coerced: Vec<TermId>,
    /// The terms that are compared as no column is, though their type may come from one.
    derived: Vec<TermId>,
    /// While a `CHECK` is read, the qualifiers and the table of its columns.
    scope: Option<(Vec<String>, usize)>,
    /// By column its table, and the columns by their own keys.
    homes: Vec<Option<usize>>,
    namesakes: FxHashMap<String, Vec<usize>>,
    /// What a row calls the columns, once one is quoted.
    names: FxHashSet<String>,
    /// By term, a number that it shares with those that are written alike; and the opaque terms by that.
    shapes: Vec<usize>,
    shape_numbers: FxHashMap<String, usize>,
    opaques: FxHashMap<(String, Vec<usize>), TermId>,
    /// How many volatile terms there have been.
    volatiles: usize,
    depth: usize,
    /// Why no verdict can be trusted, if none can.
    pub obstacle: Option<String>,
    /// When to give up, by an error.
    pub deadline: Option<Instant>,
}

impl<'a> Lowering<'a> {
    pub fn new(dialect: Dialect, tables: &'a [Table]) -> Self {
        Self {
            dialect,
            tables,
            terms: Terms { terms: Vec::with_capacity(FIRST_TERMS), ..Terms::default() },
            assumptions: Vec::new(),
            is_parsed: false,
            parents: Vec::with_capacity(FIRST_TERMS),
            classes: Vec::with_capacity(FIRST_TERMS),
            literals: Vec::new(),
            coerced: Vec::new(),
            derived: Vec::new(),
            scope: None,
            homes: Vec::new(),
            namesakes: FxHashMap::default(),
            names: FxHashSet::default(),
            shapes: Vec::new(),
            shape_numbers: FxHashMap::default(),
            opaques: FxHashMap::default(),
            volatiles: 0,
            depth: 0,
            obstacle: None,
            deadline: None,
        }
    }

    fn add(&mut self, term: Term, kind: Option<Kind>) -> TermId {
        let id = TermId(self.terms.terms.len());
        self.terms.terms.push(term);
        self.parents.push(id);
        self.classes.push(Class { kind, ..Class::default() });
        id
    }

    fn boolean(&mut self, term: Term) -> TermId {
        self.add(term, Some(Kind::Boolean))
    }

    fn negated(&mut self, term: TermId, is_negated: bool) -> TermId {
        if is_negated { self.boolean(Term::Not(term)) } else { term }
    }

    fn assume(&mut self, sentence: String) {
        if !self.assumptions.contains(&sentence) {
            self.assumptions.push(sentence);
        }
    }

    fn lower(&mut self, expr: &Expr) -> Lowered {
        if self.depth > 2 * limits::DEPTH {
            return Err(Error::too_large("expressions nest", 2 * limits::DEPTH));
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return Err(Error::new(ErrorKind::Limit, "the time ran out"));
        } else if self.terms.terms.len() > limits::PARTS {
            return Err(Error::too_large("the parts of the predicates are", limits::PARTS));
        }
        self.depth += 1;
        let lowered = stacker::maybe_grow(RED_ZONE, STACK, || self.form(expr));
        self.depth -= 1;
        lowered
    }

    /// `expr` once more. A database may evaluate it again, so what is volatile in `first` is new.
    fn again(&mut self, expr: &Expr, first: (TermId, bool)) -> Lowered {
        if first.1 { self.lower(expr) } else { Ok(first.0) }
    }

    /// `expr`, and whether it is volatile.
    fn first(&mut self, expr: &Expr) -> Result<(TermId, bool), Error> {
        let before = self.volatiles;
        Ok((self.lower(expr)?, self.volatiles > before))
    }

    fn form(&mut self, expr: &Expr) -> Lowered {
        use BinaryOperator::{And, Eq, NotEq, Or, Xor};
        self.check_grouping(expr)?;
        match expr {
            Expr::Nested(inner) => self.lower(inner),
            Expr::Identifier(name) => self.column(std::slice::from_ref(name), expr),
            Expr::CompoundIdentifier(path) => self.column(path, expr),
            Expr::Value(value) => self.value(&value.value, false, expr),
            Expr::UnaryOp {
                op: op @ (UnaryOperator::Minus | UnaryOperator::Plus),
                expr: inner,
            } if matches!(bare(inner), Expr::Value(v) if matches!(v.value, Value::Number(..))) => {
                let Expr::Value(value) = bare(inner) else { return self.unread(expr) };
                self.value(&value.value, *op == UnaryOperator::Minus, expr)
            }
            Expr::UnaryOp { op: UnaryOperator::Not | UnaryOperator::BangNot, expr } => {
                let inner = self.condition(expr)?;
                Ok(self.negated(inner, true))
            }
            Expr::BinaryOp { op: op @ (And | Or), .. } => self.junction(expr, op),
            Expr::BinaryOp { left, op: Xor, right } => {
                let sides = [self.condition(left)?, self.condition(right)?];
                Ok(self.xor(sides))
            }
            Expr::BinaryOp { left, op: op @ (Eq | NotEq), right } => {
                self.membership(expr, left, std::slice::from_ref(right), *op == NotEq)
            }
            Expr::BinaryOp { left, op, right } => self.comparison(expr, left, op, right),
            Expr::IsDistinctFrom(left, right) => {
                self.comparison(expr, left, &BinaryOperator::IsNot, right)
            }
            Expr::IsNotDistinctFrom(left, right) => {
                self.comparison(expr, left, &BinaryOperator::Is, right)
            }
            Expr::In { expr: subject, target: InTarget::List(items), negated, .. } => {
                self.membership(expr, subject, items, *negated)
            }
            Expr::AnyOp { left, compare_op: op @ Eq, right, .. }
            | Expr::AllOp { left, compare_op: op @ NotEq, right } => match uncast(right) {
                Expr::Array(array) => self.membership(expr, left, &array.elem, *op == NotEq),
                _ => self.opaque_form(expr),
            },
            Expr::Between { expr: subject, negated, low, high } => {
                self.between(expr, subject, [low, high], *negated)
            }
            Expr::IsNull(inner) | Expr::IsNotNull(inner)
                if !conditions::is_special(inner)
                    && !matches!(bare(inner), Expr::Identifier(name) if self.is_no_column(std::slice::from_ref(name))) =>
            {
                let inner = self.lower(inner)?;
                let test = self.boolean(Term::IsNull(inner));
                Ok(self.negated(test, matches!(expr, Expr::IsNotNull(_))))
            }
            Expr::IsTrue(inner)
            | Expr::IsNotTrue(inner)
            | Expr::IsFalse(inner)
            | Expr::IsNotFalse(inner)
            | Expr::IsUnknown(inner)
            | Expr::IsNotUnknown(inner) => {
                let inner = self.condition(inner)?;
                let inner =
                    self.negated(inner, matches!(expr, Expr::IsFalse(_) | Expr::IsNotFalse(_)));
                let test =
                    self.boolean(if matches!(expr, Expr::IsUnknown(_) | Expr::IsNotUnknown(_)) {
                        Term::IsNull(inner)
                    } else {
                        Term::IsTrue(inner)
                    });
                Ok(self.negated(
                    test,
                    matches!(
                        expr,
                        Expr::IsNotTrue(_) | Expr::IsNotFalse(_) | Expr::IsNotUnknown(_)
                    ),
                ))
            }
            Expr::Case { operand, conditions, else_result, .. } => {
                self.case(expr, operand.as_deref(), conditions, else_result.as_deref())
            }
            Expr::Function(function) => self.function(expr, function),
            Expr::TypedString(typed) => self.cast(
                expr,
                &Expr::Value(typed.value.clone()),
                Type::named(self.dialect, typed.data_type.to_string()),
            ),
            Expr::Cast { expr: inner, data_type, format: None, .. } => {
                self.cast(expr, inner, Type::named(self.dialect, data_type.to_string()))
            }
            _ => self.opaque_form(expr),
        }
    }

    fn value(&mut self, value: &Value, is_negated: bool, expr: &Expr) -> Lowered {
        Ok(match (value, string(value)) {
            (Value::Null, _) => self.add(Term::Constant(None), None),
            (Value::Boolean(truth), _) if self.dialect.counts_truth() => {
                self.number(if *truth { "1" } else { "0" }, Kind::Boolean, expr)?
            }
            (Value::Boolean(truth), _) => {
                self.boolean(Term::Constant(Some(Datum::Boolean(*truth))))
            }
            (Value::Number(digits, _), _) => self.number(
                &[if is_negated { "-" } else { "" }, digits].concat(),
                Kind::Number,
                expr,
            )?,
            (_, Some("")) if self.dialect.is(&["oracle"]) => self.add(Term::Constant(None), None),
            // `sqlparser` reads `\a` and `\f` as C does, and MySQL as letters.
            (_, Some(text)) if self.dialect.is(&["mysql"]) && text.contains(['\x07', '\x0c']) => {
                return self.unread(expr);
            }
            (_, Some(text)) => self.text(text, expr),
            _ => return self.unread(expr),
        })
    }
}

/// The text of `value`, if it is a string.
fn string(value: &Value) -> Option<&str> {
    match value {
        Value::SingleQuotedString(text)
        | Value::DoubleQuotedString(text)
        | Value::EscapedStringLiteral(text)
        | Value::NationalStringLiteral(text)
        | Value::UnicodeStringLiteral(text) => Some(text),
        Value::DollarQuotedString(quoted) => Some(&quoted.value),
        _ => None,
    }
}

/// `expr` without its brackets.
fn bare(mut expr: &Expr) -> &Expr {
    while let Expr::Nested(inner) = expr {
        expr = inner;
    }
    expr
}

/// `expr` without the cast that `pg_dump` puts around a list of texts.
fn uncast(expr: &Expr) -> &Expr {
    match bare(expr) {
        Expr::Cast { expr, data_type, .. }
            if data_type.to_string().eq_ignore_ascii_case("text[]") =>
        {
            bare(expr)
        }
        other => other,
    }
}

/// An error at `expr`.
fn fault(kind: ErrorKind, message: String, mut expr: &Expr) -> Error {
    // A span is computed by recursion, and a chain may be long.
    while let Expr::BinaryOp { left: first, .. } | Expr::Nested(first) = expr {
        expr = first;
    }
    Error::new(kind, message).at(stacker::grow(32 * STACK, || expr.span().start))
}
