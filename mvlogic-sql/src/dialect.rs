//! What differs from one database to another.

use std::fmt;
use std::str::FromStr;

use sqlparser::ast::Ident;
use sqlparser::dialect::dialect_from_str;

use crate::error::{Error, ErrorKind};

/// A dialect of SQL, by the name that `sqlparser` gives it. The default is PostgreSQL's.
///
/// ```
/// let dialect: mvlogic_sql::Dialect = "mysql".parse()?;
/// # Ok::<(), mvlogic_sql::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Dialect(&'static str);

const NAMES: [&str; 16] = [
    "postgresql",
    "mysql",
    "sqlite",
    "mssql",
    "oracle",
    "duckdb",
    "snowflake",
    "bigquery",
    "redshift",
    "clickhouse",
    "hive",
    "spark",
    "databricks",
    "teradata",
    "ansi",
    "generic",
];

impl Dialect {
    pub(crate) fn grammar(self) -> Box<dyn sqlparser::dialect::Dialect> {
        dialect_from_str(self.0).expect("each name is one of sqlparser's")
    }

    /// Whether it is one of these.
    pub(crate) fn is(self, names: &[&str]) -> bool {
        names.contains(&self.0)
    }

    /// Whether its Booleans are the numbers 0 and 1.
    pub(crate) fn counts_truth(self) -> bool {
        self.is(&["mysql", "sqlite", "mssql", "clickhouse"])
    }

    /// Whether text is compared without regard to case, unless a column says otherwise.
    pub(crate) fn folds_text(self) -> bool {
        self.is(&["mysql", "mssql"])
    }

    /// What two names have in common exactly when they are one.
    pub(crate) fn key(self, Ident { value, quote_style, .. }: &Ident) -> String {
        match quote_style {
            Some(_)
                if self.is(&[
                    "postgresql",
                    "clickhouse",
                    "generic",
                    "ansi",
                    "oracle",
                    "snowflake",
                ]) =>
            {
                value.clone()
            }
            None if self.is(&["ansi", "oracle", "snowflake"]) => value.to_uppercase(),
            _ => self.folded(value),
        }
    }

    /// `name` in lower case. Some databases fold only ASCII letters.
    pub(crate) fn folded(self, name: &str) -> String {
        if self.is(&["postgresql", "sqlite"]) {
            name.to_ascii_lowercase()
        } else {
            name.to_lowercase()
        }
    }

    /// The name with this `key`, so that it stays a name.
    pub(crate) fn quoted(self, key: &str) -> String {
        let quote =
            if self.is(&["mysql", "bigquery", "hive", "spark", "databricks"]) { "`" } else { "\"" };
        format!("{quote}{}{quote}", key.replace(quote, &quote.repeat(2)))
    }

    /// `text` as a literal.
    pub(crate) fn string(self, text: &str) -> String {
        if !self.grammar().supports_string_literal_backslash_escape() {
            return format!("'{}'", text.replace('\'', "''"));
        }
        format!("'{}'", text.replace('\\', r"\\").replace('\'', r"\'"))
    }
}

impl Default for Dialect {
    fn default() -> Self {
        Self(NAMES[0])
    }
}

impl FromStr for Dialect {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let name = match &*name.to_lowercase() {
            "postgres" | "pg" => "postgresql".to_owned(),
            "mariadb" => "mysql".to_owned(),
            "sqlserver" | "tsql" => "mssql".to_owned(),
            "sparksql" => "spark".to_owned(),
            other => other.to_owned(),
        };
        let unknown =
            || Error::new(ErrorKind::Syntax, format!("the dialects are {}", NAMES.join(", ")));
        NAMES.into_iter().find(|&known| known == name).map(Self).ok_or_else(unknown)
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0)
    }
}
