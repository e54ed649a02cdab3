//! Types, from the schema or else from use, and the values that they give to literals.

use bigdecimal::{BigDecimal, One, Zero};
use sqlparser::ast::{Expr, Spanned};
use sqlparser::tokenizer::Location;

use super::{Lowered, Lowering, fault};
use crate::error::{Error, ErrorKind, Source, brief};
use crate::limits;
use crate::table::Declared;
use crate::terms::{Nulls, Opaque, Term, TermId};
use crate::types::{Collation, DAY, Datum, Kind, Type, seconds};

/// The digits that a floating-point number is sure to keep.
const FLOAT_DIGITS: u64 = 15;

/// What is known of the type of some terms that have the same.
#[derive(Clone, Copy, Debug, Default)]
pub struct Class {
    pub kind: Option<Kind>,
    /// The kinds that its literals allow, as bits, unless it has none; and the likeliest kind.
    pub allowed: Option<u8>,
    pub likely: Option<Kind>,
    /// For a literal itself, the kind that it is written as.
    pub origin: Option<Kind>,
    pub collation: Option<Collation>,
    pub has_float: bool,
    /// Whether one of its floating-point types has 32 bits.
    pub has_single: bool,
    pub has_date: bool,
}

impl Class {
    fn allows(self, kind: Kind) -> bool {
        self.kind.is_none_or(|own| own == kind)
            && self.allowed.is_none_or(|bits| bits >> kind as u8 & 1 == 1)
    }

    fn guess(self) -> Kind {
        let order = [Kind::Number, Kind::Text, Kind::Boolean, Kind::Time, Kind::Other];
        self.likely.into_iter().chain(order).find(|&kind| self.allows(kind)).unwrap_or(Kind::Other)
    }
}

fn bits(kinds: &[Kind]) -> Option<u8> {
    Some(kinds.iter().fold(0, |bits, &kind| bits | 1 << kind as u8))
}

/// The Boolean that PostgreSQL reads `text` as.
fn truth(text: &str) -> Option<bool> {
    match &*text.to_lowercase() {
        "t" | "true" | "y" | "yes" | "on" | "1" => Some(true),
        "f" | "false" | "n" | "no" | "off" | "0" => Some(false),
        _ => None,
    }
}

#[derive(Debug)]
pub struct Literal {
    pub text: String,
    location: Location,
}

impl Lowering<'_> {
    pub(super) fn root(&self, mut term: TermId) -> TermId {
        while self.parents[term.0] != term {
            term = self.parents[term.0];
        }
        term
    }

    pub(super) fn class(&self, term: TermId) -> Class {
        self.classes[self.root(term).0]
    }

    pub(super) fn number(&mut self, digits: &str, likely: Kind, expr: &Expr) -> Lowered {
        let whole = digits.parse::<i64>().map(BigDecimal::from);
        let Ok(number) = whole.or_else(|_| digits.replace('_', "").parse()) else {
            return self.unread(expr);
        };
        if number.digits() + number.fractional_digit_count().unsigned_abs() > limits::DIGITS {
            return Err(fault(
                ErrorKind::Limit,
                format!("this number's digits are past the limit of {}", limits::DIGITS),
                expr,
            ));
        }
        let has_float = digits.contains(['e', 'E']) && !self.dialect.is(&["postgresql"]);
        let is_truth = self.dialect.counts_truth() && (number.is_zero() || number.is_one());
        let allowed = bits(if is_truth { &[Kind::Number, Kind::Boolean] } else { &[Kind::Number] });
        let term = self.add(Term::Constant(Some(Datum::Number(number))), None);
        self.classes[term.0] = Class {
            allowed,
            likely: Some(likely),
            origin: Some(Kind::Number),
            has_float,
            ..Class::default()
        };
        self.literals
            .push((term, Literal { text: digits.to_owned(), location: Location::empty() }));
        Ok(term)
    }

    pub(super) fn text(&mut self, text: &str, expr: &Expr) -> TermId {
        let term = self.add(Term::Constant(Some(Datum::Text(text.to_owned()))), None);
        let allowed = bits(if seconds(text) == Some(None) {
            &[Kind::Text, Kind::Other]
        } else {
            &[Kind::Text, Kind::Time, Kind::Other]
        });
        self.classes[term.0] = Class {
            allowed,
            likely: Some(Kind::Text),
            origin: Some(Kind::Text),
            ..Class::default()
        };
        self.literals.push((term, Literal { text: text.to_owned(), location: expr.span().start }));
        term
    }

    /// Makes `kind` that of `term`, unless something else decides.
    pub(super) fn suggest(&mut self, term: TermId, kind: Kind) {
        let root = self.root(term);
        self.classes[root.0].likely.get_or_insert(kind);
    }

    /// Has `term`, which is written as `expr`, be of this `kind`.
    pub(super) fn require(&mut self, term: TermId, kind: Kind, expr: &Expr) -> Result<(), Error> {
        self.merge(Class { kind: Some(kind), ..Class::default() }, term, expr)
    }

    pub(super) fn declare(
        &mut self,
        term: TermId,
        declared: &Type,
        expr: &Expr,
    ) -> Result<(), Error> {
        let collation = (declared.kind == Kind::Text).then_some(declared.collation);
        let has_date = declared.is_date() && !matches!(self.terms[term], Term::Constant(_));
        self.merge(
            Class {
                kind: Some(declared.kind),
                collation,
                has_float: declared.domain.float.is_some(),
                has_single: declared.domain.float == Some(32),
                has_date,
                ..Class::default()
            },
            term,
            expr,
        )?;
        if matches!(self.terms[term], Term::Constant(_)) {
            self.classes[term.0].origin = Some(declared.kind);
        }
        Ok(())
    }

    /// Has `term`, which is written as `expr`, be of the same type as `other`.
    pub(super) fn unify(&mut self, other: TermId, term: TermId, expr: &Expr) -> Result<(), Error> {
        self.adapt(term, other);
        self.adapt(other, term);
        let (theirs, own) = (self.root(other), self.root(term));
        self.merge(self.classes[theirs.0], term, expr)?;
        // The older stays the root, and the paths to it are cut short.
        let root = theirs.min(own);
        self.classes[root.0] = Class { origin: self.classes[root.0].origin, ..self.classes[own.0] };
        [theirs, own, other, term].into_iter().for_each(|member| self.parents[member.0] = root);
        Ok(())
    }

    /// PostgreSQL reads a bare string as a value of the `column` that it meets, as in `id = '5'`.
    pub(super) fn adapt(&mut self, string: TermId, column: TermId) {
        let (Some(Datum::Text(text)), Some(Declared { declared, .. })) =
            (self.terms.constant(string), self.terms.declared(column))
        else {
            return;
        };
        let is_bare = self.root(string) == string && self.class(string).kind.is_none();
        if !is_bare || !self.dialect.is(&["postgresql"]) {
            return;
        }
        let datum = match declared.kind {
            Kind::Boolean => truth(text).map(Datum::Boolean),
            Kind::Number => declared.kept_number(text).map(Datum::Number),
            _ => None,
        };
        let Some(datum) = datum else { return };
        self.classes[string.0] = Class { kind: Some(declared.kind), ..Class::default() };
        self.terms.terms[string.0] = Term::Constant(Some(datum));
    }

    fn merge(&mut self, wanted: Class, term: TermId, expr: &Expr) -> Result<(), Error> {
        let (root, own) = (self.root(term), self.class(term));
        let both = Class {
            kind: own.kind.or(wanted.kind),
            allowed: [own.allowed, wanted.allowed].into_iter().flatten().reduce(|a, b| a & b),
            likely: [wanted.likely, own.likely]
                .into_iter()
                .flatten()
                .max_by_key(|&kind| kind == Kind::Boolean),
            origin: own.origin,
            collation: own.collation.or(wanted.collation),
            has_float: own.has_float || wanted.has_float,
            has_single: own.has_single || wanted.has_single,
            has_date: own.has_date || wanted.has_date,
        };
        if !both.allows(both.guess()) || !wanted.allows(both.guess()) {
            let (found, due) =
                (own.kind.unwrap_or(own.guess()), wanted.kind.unwrap_or(wanted.guess()));
            let message = match due {
                Kind::Other => format!(
                    "`{}` is {}, and is compared with a type that is not read; for a domain, give its base type in the schema",
                    brief(expr),
                    found.noun()
                ),
                _ => format!(
                    "`{}` is {}, but {} is due here",
                    brief(expr),
                    found.noun(),
                    due.noun().replace("Boolean", "a Boolean")
                ),
            };
            return Err(fault(ErrorKind::Type, message, expr));
        }
        if own.collation.zip(wanted.collation).is_some_and(|(a, b)| a != b) {
            self.obstacle.get_or_insert_with(|| {
                format!("`{}` is compared with text of another collation or padding", brief(expr))
            });
        }
        self.classes[root.0] = both;
        Ok(())
    }

    /// Gives every term its kind and every literal its value, and says what that assumes.
    pub fn finish(&mut self, source: &dyn Fn(TermId) -> Source) -> Result<(), Error> {
        self.terms.kinds = self.terms.ids().map(|term| self.class(term).guess()).collect();
        for position in 0..self.literals.len() {
            let (term, Literal { text, location }) = &self.literals[position];
            let (class, Term::Constant(Some(datum))) = (self.class(*term), &self.terms[*term])
            else {
                continue;
            };
            let value = match (self.terms.kind(*term), datum) {
                (_, Datum::Boolean(_)) => continue,
                (Kind::Boolean, Datum::Number(number)) => Some(Datum::Boolean(number.is_one())),
                (Kind::Number, Datum::Number(number)) => {
                    let is_rounded = class.has_float
                        || self.dialect.counts_truth()
                            && (text.contains(['.', 'e', 'E']) || number.digits() > 18);
                    if !is_rounded
                        || number.normalized().digits() <= FLOAT_DIGITS
                            && number.fractional_digit_count().abs() < 300
                    {
                        continue;
                    }
                    None
                }
                (Kind::Text, _) => {
                    let collation = class.collation.unwrap_or(Collation::of(self.dialect));
                    (text.is_ascii() || !collation.ignores_case)
                        .then(|| Datum::Text(collation.normalize(text)))
                }
                (Kind::Time, _) => {
                    let time = seconds(text).flatten();
                    if class.has_date
                        && self.classes[term.0].origin == Some(Kind::Text)
                        && time
                            .as_ref()
                            .is_some_and(|time| !(time % BigDecimal::from(DAY)).is_zero())
                    {
                        let message = format!(
                            "'{text}' has a time of day, which a database may drop beside a date; write TIMESTAMP before it, or leave the time out"
                        );
                        return Err(Error::new(ErrorKind::Type, message)
                            .at(*location)
                            .within(source(*term)));
                    }
                    // SQLite compares dates as text, so only their usual form will do.
                    time.filter(|_| {
                        !self.dialect.is(&["sqlite"])
                            || text.len() == "2024-02-29".len() && text.trim() == text
                    })
                    .map(Datum::Number)
                }
                _ => None,
            };
            let unread = || Opaque {
                head: format!("literal {text}"),
                arguments: Vec::new(),
                nulls: Nulls::Never,
                text: brief(text),
            };
            self.terms.terms[term.0] = value.map_or_else(
                || Term::Opaque(Box::new(unread())),
                |datum| Term::Constant(Some(datum)),
            );
        }
        self.obstacle = self.obstacle.take().or_else(|| self.conversion());
        self.add_congruences();
        self.state_types();
        Ok(())
    }
}
