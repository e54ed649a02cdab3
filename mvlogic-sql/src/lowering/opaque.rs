//! Terms that are unknown functions of their arguments.

use rustc_hash::FxHashMap;
use sqlparser::ast::{BinaryOperator, Expr, UnaryOperator};

use super::conditions::is_special;
use super::functions::is_volatile;
use super::precedence::doubtful_operands;
use super::{Lowered, Lowering};
use crate::error::brief;
use crate::terms::{Nulls, Opaque, Term, TermId};
use crate::types::{Collation, Kind};

/// The most pairs of calls that are told to agree where their arguments do.
const PAIRS: usize = 500;

/// Heads that can tell equal numbers apart, as `1 / 2` and `1.0 / 2` do.
const REVEALING: [&str; 12] = [
    "/",
    "div",
    "cast",
    "||",
    "concat",
    "format",
    "to_",
    "typeof",
    "pg_typeof",
    "scale",
    "length",
    "quote",
];

/// The first words of heads whose results are most likely text.
const TEXTUAL: &str = "|| ->> concat lower upper trim ltrim rtrim btrim substr substring left right replace reverse md5";

impl Lowering<'_> {
    /// A head that no other term has.
    pub(super) fn volatile(&mut self) -> String {
        self.volatiles += 1;
        format!("volatile {}", self.volatiles)
    }

    /// An operator or a special form, with its operands.
    pub(super) fn opaque_form(&mut self, whole: &Expr) -> Lowered {
        use BinaryOperator::{Divide, Minus, Modulo, Multiply, Plus, StringConcat};
        if self.is_parsed
            && let Some(operands) = doubtful_operands(whole)?
        {
            operands.into_iter().try_for_each(|operand| self.mention(operand))?;
            return self.known_by(whole.to_string(), Nulls::Unknown, whole);
        }
        let (text, number) = (Some(Kind::Text), Some(Kind::Number));
        let (head, operands, nulls, kind): (String, Vec<&Expr>, _, _) = match whole {
            Expr::BinaryOp {
                left,
                op: op @ (Plus | Minus | Multiply | Divide | Modulo),
                right,
            } => (op.to_string(), vec![left, right], Nulls::Strict, number),
            Expr::BinaryOp { left, op, right } => (
                op.to_string(),
                vec![left, right],
                Nulls::Unknown,
                text.filter(|_| *op == StringConcat),
            ),
            Expr::UnaryOp { op, expr } => (
                format!("unary {op}"),
                vec![expr],
                if *op == UnaryOperator::Minus { Nulls::Strict } else { Nulls::Unknown },
                number,
            ),
            Expr::Like { negated, any: false, expr, pattern, escape_char }
            | Expr::ILike { negated, any: false, expr, pattern, escape_char }
            | Expr::SimilarTo { negated, expr, pattern, escape_char } => {
                let operands = Vec::from_iter(
                    [expr, pattern].into_iter().chain(escape_char).map(|operand| &**operand),
                );
                if operands.iter().any(|operand| is_special(operand)) {
                    return self.unread_condition(whole);
                }
                let test = self.opaque(
                    format!("like {:?}", std::mem::discriminant(whole)),
                    &operands,
                    Nulls::Strict,
                    text,
                    whole,
                )?;
                self.require(test, Kind::Boolean, whole)?;
                return Ok(self.negated(test, *negated));
            }
            Expr::Extract { field, expr, .. } => {
                (format!("extract {field}"), vec![expr], Nulls::Strict, Some(Kind::Time))
            }
            Expr::Ceil { expr, field } | Expr::Floor { expr, field } => (
                format!("round {:?} {field:?}", std::mem::discriminant(whole)),
                vec![expr],
                Nulls::Strict,
                number,
            ),
            Expr::Position { expr, r#in } => {
                ("position".to_owned(), vec![expr, r#in], Nulls::Strict, text)
            }
            Expr::Trim { trim_where, trim_what: None, expr, trim_characters: None } => {
                (format!("trim {trim_where:?}"), vec![expr], Nulls::Strict, text)
            }
            Expr::Substring { expr, substring_from, substring_for, .. } => {
                let operands = [expr]
                    .into_iter()
                    .chain(substring_from)
                    .chain(substring_for)
                    .map(|operand| &**operand);
                (
                    format!("substring {}", substring_from.is_some()),
                    operands.collect(),
                    Nulls::Strict,
                    text,
                )
            }
            Expr::AtTimeZone { timestamp, time_zone } => (
                "at time zone".to_owned(),
                vec![timestamp, time_zone],
                Nulls::Strict,
                Some(Kind::Time),
            ),
            Expr::Exists { subquery, negated } => {
                let test = self.known_by(format!("EXISTS ({subquery})"), Nulls::Never, whole)?;
                self.require(test, Kind::Boolean, whole)?;
                return Ok(self.negated(test, *negated));
            }
            Expr::In { expr, target, negated, global } => {
                self.mention(expr)?;
                let test =
                    self.known_by(format!("({expr}) IN {global} {target}"), Nulls::Unknown, whole)?;
                self.require(test, Kind::Boolean, whole)?;
                return Ok(self.negated(test, *negated));
            }
            _ => return self.unread(whole),
        };
        if operands.iter().any(|operand| is_special(operand)) {
            return self.unread(whole);
        }
        self.opaque(head, &operands, nulls, kind, whole)
    }

    /// Gives the row the columns of `expr`, as far as its form shows them.
    fn mention(&mut self, expr: &Expr) -> Result<(), crate::error::Error> {
        match super::bare(expr) {
            Expr::Tuple(fields) => fields.iter().try_for_each(|field| self.lower(field).map(drop)),
            Expr::Collate { expr, .. } => {
                self.lower(expr).map(|term| self.suggest(term, Kind::Text))
            }
            other => self.lower(other).map(drop),
        }
    }

    /// A term that is known only by its text.
    pub(super) fn unread(&mut self, whole: &Expr) -> Lowered {
        match whole {
            Expr::BinaryOp { left, right, .. }
            | Expr::AnyOp { left, right, .. }
            | Expr::AllOp { left, right, .. }
            | Expr::Like { expr: left, pattern: right, .. } => {
                self.mention(left)?;
                self.mention(right)?;
            }
            Expr::IsNull(inner) | Expr::IsNotNull(inner) | Expr::Between { expr: inner, .. } => {
                self.mention(inner)?
            }
            _ => {}
        }
        self.known_by(whole.to_string(), Nulls::Unknown, whole)
    }

    fn known_by(&mut self, text: String, nulls: Nulls, whole: &Expr) -> Lowered {
        let lower = text.to_lowercase();
        let mut words = lower.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '?');
        let is_changing = words
            .any(|word| is_volatile(word) || ["limit", "top", "tablesample", "?"].contains(&word))
            || lower.contains("()");
        let head = if is_changing { self.volatile() } else { format!("text {text}") };
        self.opaque(head, &[], nulls, None, whole)
    }

    pub(super) fn unread_condition(&mut self, whole: &Expr) -> Lowered {
        let term = self.unread(whole)?;
        self.require(term, Kind::Boolean, whole).map(|()| term)
    }

    /// `head` applied to `operands`, the first two of which are `likely` of some kind.
    pub(super) fn opaque(
        &mut self,
        head: String,
        operands: &[&Expr],
        nulls: Nulls,
        likely: Option<Kind>,
        whole: &Expr,
    ) -> Lowered {
        let arguments: Vec<TermId> =
            operands.iter().map(|operand| self.lower(operand)).collect::<Result<_, _>>()?;
        let is_call = matches!(whole, Expr::Function(_) | Expr::Substring { .. });
        likely.into_iter().for_each(|kind| {
            arguments
                .iter()
                .take(if is_call { 1 } else { 2 })
                .for_each(|&argument| self.suggest(argument, kind))
        });
        let key = (head.clone(), arguments.iter().map(|&argument| self.shape(argument)).collect());
        if let Some(&known) = self.opaques.get(&key) {
            return Ok(known);
        }
        // Only what a message may name is written out, since nested terms would take quadratic time.
        let text =
            if self.depth < 40 { brief(whole) } else { "a term that is nested deep".to_owned() };
        let word = head.split(['.', ' ']).next().unwrap_or_default();
        let is_textual = TEXTUAL.split(' ').any(|known| known.eq_ignore_ascii_case(word));
        let term = self.add(Term::Opaque(Box::new(Opaque { head, arguments, nulls, text })), None);
        if is_textual {
            self.suggest(term, Kind::Text);
        }
        self.opaques.insert(key, term);
        Ok(term)
    }

    /// A number that `term` shares with just those that are written alike.
    fn shape(&mut self, term: TermId) -> usize {
        for id in (self.shapes.len()..=term.0).map(TermId) {
            let literal = self
                .literals
                .binary_search_by_key(&id, |&(own, _)| own)
                .ok()
                .map(|position| self.literals[position].1.text.as_str());
            let parts =
                Vec::from_iter(self.terms[id].parts().iter().map(|part| self.shapes[part.0]));
            let form = match &self.terms[id] {
                Term::Column(_) | Term::Opaque(_) => id.0.to_string(),
                Term::Constant(datum) => {
                    format!("{datum:?} {literal:?} {:?}", self.classes[id.0].origin)
                }
                other => format!("{:?} {parts:?}", std::mem::discriminant(other)),
            };
            let next = self.shape_numbers.len();
            self.shapes.push(*self.shape_numbers.entry(form).or_insert(next));
        }
        self.shapes[term.0]
    }

    /// Says of the calls of each function that they agree where their arguments do.
    pub(super) fn add_congruences(&mut self) {
        let (mut calls, mut pairs) =
            (FxHashMap::<(&str, usize), Vec<TermId>>::default(), Vec::new());
        for id in self.terms.ids() {
            if let Term::Opaque(opaque) = &self.terms[id]
                && pairs.len() < PAIRS
            {
                let earlier = calls.entry((&opaque.head, opaque.arguments.len())).or_default();
                pairs.extend(earlier.iter().map(|&other| {
                    (
                        [other, id],
                        REVEALING.iter().any(|start| opaque.head.to_lowercase().starts_with(start)),
                    )
                }));
                earlier.push(id);
            }
        }
        for ([one, other], is_revealing) in pairs {
            let mut differing =
                Vec::from_iter(self.terms[one].parts().into_iter().zip(self.terms[other].parts()));
            differing.retain(|&(a, b)| self.shape(a) != self.shape(b));
            let is_hopeless = |&(a, b): &(TermId, TermId)| matches!((&self.terms[a], &self.terms[b]), (Term::Constant(x), Term::Constant(y)) if x != y);
            let is_typed_alike = |a, b| {
                self.terms.domain(a).is_some_and(|own| own.step.is_some())
                    && self.terms.domain(a) == self.terms.domain(b)
            };
            let is_identity = |&(a, b): &(TermId, TermId)| {
                let is_plain = |term| {
                    self.classes[self.root(term).0].collation.unwrap_or(Collation::of(self.dialect))
                        == Collation::default()
                };
                let are_declared = self.terms.domain(a).is_some() && self.terms.domain(b).is_some();
                self.terms.kind(a) == self.terms.kind(b)
                    && match self.terms.kind(a) {
                        Kind::Boolean => true,
                        Kind::Text => is_plain(a) && is_plain(b),
                        Kind::Number | Kind::Time => {
                            is_typed_alike(a, b) || !is_revealing && !are_declared
                        }
                        Kind::Other => false,
                    }
            };
            if self.terms.kind(one) != self.terms.kind(other)
                || differing.iter().any(is_hopeless)
                || !differing.iter().all(is_identity)
            {
                continue;
            }
            if differing.iter().any(|&(a, b)| {
                matches!(self.terms.kind(a), Kind::Number | Kind::Time) && !is_typed_alike(a, b)
            }) {
                self.assume(
                    "Functions are taken not to tell equal values apart, such as 1 and 1.0."
                        .to_owned(),
                );
            }
            let mut ways = vec![self.same(one, other)];
            for (a, b) in differing {
                let same = self.same(a, b);
                ways.push(self.negated(same, true));
            }
            let congruence = self.boolean(Term::Or(ways));
            self.terms.congruences.push(congruence);
            self.terms.kinds.resize(self.terms.terms.len(), Kind::Boolean);
        }
    }
}
