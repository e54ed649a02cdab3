//! What an answer rests on, and what keeps it from being given, where that depends on the database.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Lowering;
use super::typing::{Class, Literal};
use crate::error::brief;
use crate::terms::{Term, TermId};
use crate::types::{Collation, Datum, Domain, Kind, seconds};

impl Lowering<'_> {
    /// Why the types that the database gives the terms may not be those that they have here.
    pub(super) fn conversion(&self) -> Option<String> {
        self.rounding()
            .or_else(|| self.lost_collation())
            .or_else(|| self.unknown_collation())
            .or_else(|| self.time_as_text())
    }

    fn rounding(&self) -> Option<String> {
        let single = Domain { float: Some(32), ..Domain::default() };
        // Most databases round it in a comparison too.
        let compared = self
            .literals
            .iter()
            .map(|(term, _)| term)
            .filter(|_| !self.dialect.is(&["postgresql", "mysql"]));
        self.coerced.iter().chain(compared).find_map(|&term| match self.terms.constant(term)? {
            datum @ Datum::Number(number)
                if self.class(term).has_single && !single.holds(datum) =>
            {
                Some(format!("the database may round `{number}` to a `real` here"))
            }
            _ => None,
        })
    }

    fn lost_collation(&self) -> Option<String> {
        let has_own =
            |&term: &_| self.class(term).collation.is_some_and(|own| own != Collation::default());
        (self.dialect.is(&["sqlite"]) && self.derived.iter().any(has_own)).then(|| {
            "SQLite keeps a column's collation only where that column itself is compared".to_owned()
        })
    }

    /// The result of a function has a collation of its own, which decides whether `'a'` and `'A'` are one.
    fn unknown_collation(&self) -> Option<String> {
        let is_plain =
            |class: &Class| class.collation.is_none_or(|own| own == Collation::default());
        if !self.terms.has_opaque()
            || !self.dialect.folds_text() && self.classes.iter().all(is_plain)
        {
            return None;
        }
        let is_result = |&term: &TermId| {
            matches!(self.terms[term], Term::Opaque(_)) && self.terms.kind(term) == Kind::Text
        };
        let results =
            FxHashSet::from_iter(self.terms.ids().filter(is_result).map(|term| self.root(term)));
        let (loosest, mut spellings) =
            (Collation { ignores_case: true, pads: true }, FxHashMap::default());
        let mut compared =
            self.literals.iter().filter(|&&(term, _)| results.contains(&self.root(term)));
        compared.find_map(|(_, Literal { text, .. })| {
            let other =
                spellings.insert(loosest.normalize(text), text).filter(|&other| other != text)?;
            Some(format!(
                "whether '{}' and '{}' are one depends on the collation of an opaque term",
                brief(other),
                brief(text)
            ))
        })
    }

    fn time_as_text(&self) -> Option<String> {
        if !self.dialect.is(&["mysql"]) {
            return None;
        }
        let is_bare = |result: &TermId| {
            self.terms.kind(*result) == Kind::Time
                && self.classes[result.0].origin == Some(Kind::Text)
        };
        let has_bare =
            |term: &Term| matches!(term, Term::Case(..)) && term.parts().iter().any(is_bare);
        self.terms.terms.iter().any(has_bare).then(|| "MySQL makes text of a choice between a time and a string; write DATE or TIMESTAMP before the string".to_owned())
    }

    pub(super) fn state_types(&mut self) {
        let mut sentences = Vec::new();
        for (kind, noun) in [
            (Kind::Boolean, "Boolean"),
            (Kind::Number, "any numbers"),
            (Kind::Text, "text"),
            (Kind::Time, "any times"),
        ] {
            let guessed =
                self.terms.columns.iter().filter(|column| {
                    column.declared.is_none() && self.terms.kind(column.term) == kind
                });
            let mut names = guessed.map(|column| &*column.names[0]);
            if let Some(first) = names.next() {
                let mut sentence = String::with_capacity(64);
                sentence.extend(["Taken as ", noun, ", or NULL: ", first]);
                sentence.extend(names.by_ref().take(11).flat_map(|name| [", ", name]));
                sentences.push(sentence + names.next().map_or(".", |_| ", …."));
            }
        }
        let has_text = self.terms.kinds.contains(&Kind::Text);
        if self.terms.orders_text() {
            sentences.push(
                "Text is taken to be ordered by its code points, as under COLLATE \"C\"."
                    .to_owned(),
            );
        }
        if has_text && self.dialect.folds_text() {
            sentences.push("Text is compared without regard to the case of ASCII letters, unless its column has another collation.".to_owned());
        }
        if self.terms.kinds.contains(&Kind::Number)
            && !self.dialect.is(&[
                "postgresql",
                "mysql",
                "sqlite",
                "mssql",
                "duckdb",
                "redshift",
                "snowflake",
                "spark",
                "databricks",
                "oracle",
            ])
        {
            sentences.push("No number is taken to be a NaN that is unordered.".to_owned());
        }
        if self.classes.iter().any(|class| class.kind == Some(Kind::Time) && !class.has_date) {
            sentences.push("All times are taken to be in one time zone.".to_owned());
        }
        let declared = || {
            self.terms
                .columns
                .iter()
                .filter_map(|column| Some((column.term, &column.declared.as_ref()?.declared)))
        };
        if declared().any(|(_, own)| {
            self.dialect.is(&["sqlite"]) || self.dialect.is(&["mysql"]) && own.kind == Kind::Boolean
        }) {
            sentences.push("Each column is taken to hold values of its declared type, which this database does not enforce.".to_owned());
        }
        if self.dialect.is(&["postgresql"])
            && declared().any(|(_, own)| {
                own.kind == Kind::Number && own.domain.bounds.is_some() && own.name.contains('(')
            })
        {
            sentences.push("A decimal with a precision is taken not to be NaN.".to_owned());
        }
        if declared().any(|(term, own)| {
            own.kind == Kind::Number && own.domain.float.is_none() && self.class(term).has_float
        }) {
            sentences.push(
                "An exact number is taken not to be rounded where it meets a floating-point one."
                    .to_owned(),
            );
        }
        let date = self.literals.iter().find(|(term, literal)| {
            self.terms.kind(*term) == Kind::Text
                && self.class(*term).collation.is_none()
                && seconds(&literal.text).flatten().is_some()
        });
        if let Some((_, literal)) = date.filter(|_| !self.dialect.is(&["sqlite"])) {
            sentences.push(format!(
                "'{}' is taken as text; for a date, write DATE before it or give a schema.",
                literal.text
            ));
        }
        if !self.dialect.is(&["postgresql", "mysql", "sqlite", "duckdb", "ansi", "generic"])
            && declared().next().is_some()
        {
            sentences.push(
                "Each declared type is taken to hold and compare its values as the standard says."
                    .to_owned(),
            );
        }
        if self.terms.has_opaque() {
            sentences.push("Errors, such as division by zero, are left out of account.".to_owned());
        }
        sentences.append(&mut self.assumptions);
        self.assumptions = sentences;
    }
}
