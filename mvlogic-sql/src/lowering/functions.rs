//! Calls and casts: the few that are forms of `CASE`, and what is known of the others.

use sqlparser::ast::{Expr, Function, FunctionArg, FunctionArgExpr, FunctionArguments, Value};

use super::conditions::is_special;
use super::{Lowered, Lowering, bare, fault, string};
use crate::error::ErrorKind;
use crate::terms::{Nulls, Term};
use crate::types::{Collation, Kind, Type, seconds};

/// Functions that are NULL wherever an argument is, by the kind of their first argument.
const STRICT: [(Kind, &str); 2] = [
    (
        Kind::Text,
        "lower upper length char_length character_length octet_length ltrim rtrim btrim md5 reverse substr left right",
    ),
    (Kind::Number, "abs sign round trunc ceil ceiling floor sqrt exp ln log mod power pow"),
];

/// Functions without arguments that keep their value throughout a statement.
const STABLE: &str = "now current_date current_time current_timestamp localtime localtimestamp curdate curtime \
                      current_user session_user user current_schema current_database pi version";

/// Functions that may give another value at each call, besides those that are named after chance.
const VOLATILE: &str = "nextval currval setval lastval clock_timestamp timeofday sysdate sysdatetime getdate newid sleep \
                        changes last_insert_id last_insert_rowid gen_salt uniform normal";

pub fn is_volatile(name: &str) -> bool {
    name.contains("rand")
        || name.contains("uuid")
        || name.starts_with("pg_")
        || VOLATILE.split(' ').any(|known| known == name)
}

/// The arguments of a plain call.
fn arguments(function: &Function) -> Option<Vec<&Expr>> {
    let Function {
        parameters: FunctionArguments::None,
        filter: None,
        over: None,
        null_treatment: None,
        within_group,
        args,
        ..
    } = function
    else {
        return None;
    };
    match args {
        FunctionArguments::None => Some(Vec::new()),
        FunctionArguments::List(list)
            if list.duplicate_treatment.is_none()
                && list.clauses.is_empty()
                && within_group.is_empty() =>
        {
            list.args
                .iter()
                .map(|argument| {
                    if let FunctionArg::Unnamed(FunctionArgExpr::Expr(expr)) = argument {
                        Some(expr)
                    } else {
                        None
                    }
                })
                .collect()
        }
        _ => None,
    }
}

impl Lowering<'_> {
    pub(super) fn function(&mut self, whole: &Expr, function: &Function) -> Lowered {
        let Some(arguments) =
            arguments(function).filter(|all| !all.iter().any(|expr| is_special(expr)))
        else {
            return self.unread(whole);
        };
        let name = function.name.to_string().to_lowercase();
        match (&*name, &arguments[..]) {
            ("coalesce", [_, ..]) | ("ifnull" | "nvl" | "isnull", [_, _]) => {
                let mut branches = Vec::new();
                for expr in arguments {
                    let first = self.first(expr)?;
                    let is_null = self.boolean(Term::IsNull(first.0));
                    branches.push((self.negated(is_null, true), self.again(expr, first)?, expr));
                }
                self.choice(branches, None)
            }
            ("nullif", &[expr, other]) => {
                let (first, second) = (self.first(expr)?, self.lower(other)?);
                self.unify(first.0, second, other)?;
                let (equal, null) = (
                    self.boolean(Term::In(first.0, vec![second])),
                    self.add(Term::Constant(None), None),
                );
                let own = self.again(expr, first)?;
                self.choice(vec![(equal, null, expr)], Some((own, expr)))
            }
            ("if" | "iif" | "iff", &[test, then, otherwise]) => {
                let (branch, last) =
                    ((self.condition(test)?, self.lower(then)?, then), self.lower(otherwise)?);
                self.choice(vec![branch], Some((last, otherwise)))
            }
            ("isnull", &[expr]) => self.lower(expr).map(|term| self.boolean(Term::IsNull(term))),
            _ => {
                let strict = STRICT
                    .iter()
                    .find(|(_, names)| names.split(' ').any(|known| known == name))
                    .map(|&(kind, _)| kind);
                let is_stable = STABLE.split(' ').any(|known| known == name);
                let own = name.rsplit('.').next().unwrap_or_default().trim_matches('"');
                let head = if is_volatile(own)
                    || name.contains("rand")
                    || arguments.is_empty() && !is_stable
                {
                    self.volatile()
                } else {
                    function
                        .name
                        .0
                        .iter()
                        .filter_map(|part| {
                            Some(self.dialect.key(part.as_ident()?).into_owned() + ".")
                        })
                        .collect()
                };
                if strict.is_none() && !is_stable && head.ends_with('.') {
                    self.assume(format!(
                        "`{name}` is taken to give the same result for the same arguments."
                    ));
                }
                self.opaque(
                    head,
                    &arguments,
                    if strict.is_some() { Nulls::Strict } else { Nulls::Unknown },
                    strict,
                    whole,
                )
            }
        }
    }

    /// The digits of `expr`, if it is a number or a string that a cast to `target` leaves as it is.
    fn kept_digits<'e>(&self, expr: &'e Expr, target: &Type) -> Option<&'e str> {
        let Expr::Value(value) = bare(expr) else { return None };
        let digits = if let Value::Number(digits, _) = &value.value {
            digits
        } else {
            string(&value.value)?
        };
        target.kept_number(digits).filter(|_| self.dialect.is(&["postgresql"])).map(|_| digits)
    }

    pub(super) fn cast(&mut self, whole: &Expr, inner: &Expr, target: Type) -> Lowered {
        let is_plain = |own: &Type| {
            own.kind == Kind::Text
                && own.domain.length.is_none()
                && own.collation == Collation::of(self.dialect)
        };
        let is_plain_text = is_plain(&target);
        // `pg_dump` casts a text twice.
        let inner = match bare(inner) {
            Expr::Cast { expr, data_type, .. }
                if is_plain_text
                    && matches!(bare(expr), Expr::Value(value) if string(&value.value).is_some())
                    && is_plain(&Type::named(self.dialect, data_type.to_string())) =>
            {
                expr
            }
            _ => inner,
        };
        if let Some(digits) = self.kept_digits(inner, &target) {
            let term = self.number(digits, Kind::Number, inner)?;
            // To a function, `2::numeric` is not `2`.
            self.literals
                .last_mut()
                .into_iter()
                .for_each(|(_, literal)| literal.text += &format!("::{}", target.name));
            return self.declare(term, &target, whole).map(|()| term);
        }
        let term = match bare(inner) {
            Expr::Value(value) if value.value == Value::Null => {
                self.add(Term::Constant(None), None)
            }
            Expr::Value(value)
                if string(&value.value).is_some()
                    && (is_plain_text
                        || target.kind == Kind::Time && !self.dialect.is(&["sqlite"])) =>
            {
                let text = string(&value.value).unwrap_or_default();
                if target.kind == Kind::Time && seconds(text) == Some(None) {
                    return Err(fault(
                        ErrorKind::Type,
                        format!("there is no date or time '{text}'"),
                        inner,
                    ));
                }
                let is_cut = target.is_date() && text.contains(':')
                    || target.name.contains('(') && text.contains('.');
                if is_cut { self.unread(whole)? } else { self.text(text, inner) }
            }
            _ => {
                if is_plain_text
                    && matches!(bare(inner), Expr::Identifier(_) | Expr::CompoundIdentifier(_))
                {
                    let column = self.lower(inner)?;
                    if self.terms.declared(column).is_some_and(|own| {
                        own.declared.kind == Kind::Text
                            && own.declared.collation == target.collation
                    }) {
                        return Ok(column);
                    }
                }
                let kind = if let Expr::Cast { kind, .. } = whole {
                    matches!(
                        kind,
                        sqlparser::ast::CastKind::TryCast | sqlparser::ast::CastKind::SafeCast
                    )
                } else {
                    false
                };
                self.opaque(
                    format!("cast {kind} {}", target.name.to_lowercase()),
                    &[inner],
                    Nulls::Strict,
                    None,
                    whole,
                )?
            }
        };
        self.declare(term, &target, whole).map(|()| term)
    }
}
