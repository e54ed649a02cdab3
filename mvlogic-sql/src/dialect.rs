//! What differs from one database to another.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use sqlparser::ast::Ident;
use sqlparser::dialect::{self as grammars, Dialect as Grammar};

use crate::error::{Error, ErrorKind};

/// A dialect of SQL, by the name that `sqlparser` gives it. The default is PostgreSQL's.
///
/// ```
/// let dialect: mvlogic_sql::Dialect = "mysql".parse()?;
/// # Ok::<(), mvlogic_sql::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Dialect(&'static str);

pub const GRAMMARS: [(&str, &dyn Grammar); 16] = [
    ("postgresql", &grammars::PostgreSqlDialect {}),
    ("mysql", &grammars::MySqlDialect {}),
    ("sqlite", &grammars::SQLiteDialect {}),
    ("mssql", &grammars::MsSqlDialect {}),
    ("oracle", &grammars::OracleDialect {}),
    ("duckdb", &grammars::DuckDbDialect {}),
    ("snowflake", &grammars::SnowflakeDialect {}),
    ("bigquery", &grammars::BigQueryDialect {}),
    ("redshift", &grammars::RedshiftSqlDialect {}),
    ("clickhouse", &grammars::ClickHouseDialect {}),
    ("hive", &grammars::HiveDialect {}),
    ("spark", &grammars::SparkSqlDialect {}),
    ("databricks", &grammars::DatabricksDialect {}),
    ("teradata", &grammars::TeradataDialect {}),
    ("ansi", &grammars::AnsiDialect {}),
    ("generic", &grammars::GenericDialect {}),
];

impl Dialect {
    pub(crate) fn grammar(self) -> &'static dyn Grammar {
        GRAMMARS.iter().find(|&&(name, _)| name == self.0).expect("each name is listed").1
    }

    /// Whether it is one of these.
    #[inline]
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

    /// Whether `(a, b) = (c, d)` is `a = c AND b = d`. Where a row is one value, a NULL in it may equal another.
    pub(crate) fn compares_rows_by_fields(self) -> bool {
        self.is(&["postgresql", "mysql", "sqlite", "oracle", "ansi", "generic"])
    }

    /// The precision and the scale of a `decimal` that states none, unless it is any number.
    pub(crate) fn decimal_digits(self) -> Option<(i64, i64)> {
        match self.0 {
            "mysql" | "hive" | "spark" | "databricks" => Some((10, 0)),
            "mssql" | "redshift" => Some((18, 0)),
            "duckdb" => Some((18, 3)),
            "snowflake" => Some((38, 0)),
            _ => None,
        }
    }

    /// What two names have in common exactly when they are one.
    pub(crate) fn key(self, Ident { value, quote_style, .. }: &Ident) -> Cow<'_, str> {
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
                value.into()
            }
            None if self.is(&["ansi", "oracle", "snowflake"]) => value.to_uppercase().into(),
            _ => self.folded(value),
        }
    }

    /// What a row calls the column that is `written` so.
    pub(crate) fn row_name<'a>(self, written: &'a [Ident]) -> Cow<'a, str> {
        let folded = |part: &'a Ident| {
            if part.quote_style.is_some() {
                Cow::from(&part.value)
            } else {
                self.folded(&part.value)
            }
        };
        match written {
            [only] => folded(only),
            _ => Vec::from_iter(written.iter().map(folded)).join(".").into(),
        }
    }

    /// `name` in lower case. Some databases fold only ASCII letters.
    fn folded(self, name: &str) -> Cow<'_, str> {
        if name.bytes().all(|byte| byte.is_ascii() && !byte.is_ascii_uppercase()) {
            name.into()
        } else if self.is(&["postgresql", "sqlite"]) {
            name.to_ascii_lowercase().into()
        } else {
            name.to_lowercase().into()
        }
    }

    /// Writes the name with this `key`, so that it stays a name.
    pub(crate) fn write_name(self, out: &mut String, key: &str) {
        let quote =
            if self.is(&["mysql", "bigquery", "hive", "spark", "databricks"]) { '`' } else { '"' };
        out.push(quote);
        for character in key.chars() {
            if character == quote {
                out.push(quote);
            }
            out.push(character);
        }
        out.push(quote);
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
        Self(GRAMMARS[0].0)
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
        let names = GRAMMARS.map(|(name, _)| name);
        let unknown =
            || Error::new(ErrorKind::Syntax, format!("the dialects are {}", names.join(", ")));
        names.into_iter().find(|&known| known == name).map(Self).ok_or_else(unknown)
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0)
    }
}
