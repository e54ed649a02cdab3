//! What a schema says.

use sqlparser::ast::Expr;

use crate::types::Type;

#[derive(Clone, Debug)]
pub struct Table {
    pub key: String,
    /// That of the columns that name none.
    pub collation: Option<String>,
    pub columns: Vec<Declared>,
    pub checks: Vec<Check>,
}

/// A column of a table.
#[derive(Clone, Debug, PartialEq)]
pub struct Declared {
    pub key: String,
    pub declared: Type,
    pub is_nullable: bool,
}

/// A condition that no row of a table makes false.
#[derive(Clone, Debug)]
pub struct Check {
    pub condition: Expr,
    /// The keys of the columns that it mentions.
    pub columns: Vec<String>,
    /// Whether it has no opaque term.
    pub is_read: bool,
}

impl Table {
    pub fn column(&self, key: &str) -> Option<&Declared> {
        self.columns.iter().find(|column| column.key == key)
    }
}
