//! From `CREATE TABLE` statements to tables.

use rustc_hash::FxHashMap;
use sqlparser::ast::{
    AlterColumnOperation, AlterTableOperation, BinaryOperator, CheckConstraint, ColumnDef,
    ColumnOption, ColumnOptionDef, Expr, ObjectName, PrimaryKeyConstraint, Statement,
    TableConstraint,
};
use sqlparser::keywords::Keyword;
use sqlparser::tokenizer::{Token, TokenWithSpan};

use crate::dialect::Dialect;
use crate::error::{Error, ErrorKind, Source};
use crate::limits;
use crate::lowering::{Lowering, chain};
use crate::parse::{self, is_keyword};
use crate::table::{Check, Declared, Table};
use crate::types::Type;

/// An `ALTER TABLE` with one of these may take back what was said before it.
const RETRACTIONS: [Keyword; 5] =
    [Keyword::DROP, Keyword::RENAME, Keyword::TYPE, Keyword::MODIFY, Keyword::CHANGE];

/// The most tokens of a `CHECK`'s chain of operators, which bounds the stack that its tree needs later.
const CHECK_OPERATORS: usize = 2000;

/// The tables of `text`. Statements that are not about a table's columns are passed over.
pub fn read(dialect: Dialect, text: &str) -> Result<Vec<Table>, Error> {
    if text.len() > limits::SCHEMA_BYTES {
        return Err(Error::too_large("the schema's bytes are", limits::SCHEMA_BYTES));
    }
    // `psql`'s own commands take a line each.
    let text = String::from_iter(
        text.split_inclusive('\n').map(|line| if line.starts_with('\\') { "\n" } else { line }),
    );
    let mut reader = Reader { dialect, tables: Vec::new(), positions: FxHashMap::default() };
    for statement in parse::tokens(dialect, &text)?.split(|token| token.token == Token::SemiColon) {
        reader.statement(statement)?;
    }
    if reader.tables.is_empty() {
        return Err(Error::new(
            ErrorKind::Syntax,
            "there is no CREATE TABLE statement, which is what a schema is read from",
        ));
    }
    for position in 0..reader.tables.len() {
        for number in 0..reader.tables[position].checks.len() {
            let table = &reader.tables[position..=position];
            let mut lowering = Lowering::new(dialect, table);
            let is_read = lowering
                .condition(&table[0].checks[number].condition)
                .and_then(|_| lowering.finish(&|_| Source::Schema))
                .is_ok();
            let is_read = is_read
                && lowering.obstacle.is_none()
                && !lowering.terms.has_opaque()
                && lowering.terms.columns.iter().all(|column| column.declared.is_some());
            let columns = lowering
                .terms
                .columns
                .iter()
                .filter_map(|column| column.path.last().cloned())
                .collect();
            let check = &mut reader.tables[position].checks[number];
            (check.columns, check.is_read) = (columns, is_read);
        }
    }
    Ok(reader.tables)
}

/// The collation that MySQL's `options` of a table give its columns.
fn table_collation(options: &str) -> Option<String> {
    let options = options.to_lowercase();
    let words =
        Vec::from_iter(options.split([' ', '=', '\'', '`']).filter(|word| !word.is_empty()));
    let after =
        |keys: &[&str]| words.windows(2).find(|pair| keys.contains(&pair[0])).map(|pair| pair[1]);
    after(&["collate"])
        .map(str::to_owned)
        .or_else(|| default_collation(after(&["charset", "set"])?))
}

/// A collation like the one that MySQL gives this character `set`, unless that is the dialect's.
fn default_collation(set: &str) -> Option<String> {
    match set {
        "utf8mb4" => None,
        "binary" => Some(set.to_owned()),
        _ => Some(format!("{set}_general_ci")),
    }
}

fn is_enforced(key: &PrimaryKeyConstraint) -> bool {
    key.characteristics.as_ref().is_none_or(|own| own.enforced != Some(false))
}

struct Reader {
    dialect: Dialect,
    tables: Vec<Table>,
    /// Of the tables, by key.
    positions: FxHashMap<String, usize>,
}

impl Reader {
    fn statement(&mut self, tokens: &[TokenWithSpan]) -> Result<(), Error> {
        let [first, rest @ ..] = tokens else { return Ok(()) };
        let has = |keyword| rest.iter().find(|token| is_keyword(token, keyword));
        let is_about_a_table = rest
            .iter()
            .take(4)
            .take_while(|token| matches!(token.token, Token::Word(_)))
            .any(|token| is_keyword(token, Keyword::TABLE));
        if is_about_a_table && is_keyword(first, Keyword::ALTER) {
            let follows_a_verb = |pair: &&[TokenWithSpan]| {
                RETRACTIONS.iter().any(|&word| is_keyword(&pair[1], word))
                    && !is_keyword(&pair[0], Keyword::COLUMN)
                    && !matches!(pair[0].token, Token::LParen)
            };
            if let Some(pair) = rest.windows(2).find(follows_a_verb) {
                let message = format!(
                    "`ALTER TABLE … {}` is not followed; give the tables as they now are",
                    pair[1].token
                );
                return Err(Error::new(ErrorKind::Syntax, message).at(pair[1].span.start));
            } else if [Keyword::CHECK, Keyword::NULL, Keyword::PRIMARY, Keyword::COLUMN]
                .into_iter()
                .all(|word| has(word).is_none())
                || has(Keyword::IDENTITY).is_some()
            {
                return Ok(());
            }
        } else if !is_about_a_table || !is_keyword(first, Keyword::CREATE) {
            let is_create = |pair: &&[TokenWithSpan]| {
                is_keyword(&pair[0], Keyword::CREATE) && is_keyword(&pair[1], Keyword::TABLE)
            };
            let unended = |pair: &[TokenWithSpan]| {
                Error::new(ErrorKind::Syntax, "expected `;` before this").at(pair[0].span.start)
            };
            return rest.windows(2).find(is_create).map_or(Ok(()), |pair| Err(unended(pair)));
        }
        if tokens
            .iter()
            .filter(|token| {
                !matches!(
                    token.token,
                    Token::Word(_)
                        | Token::Comma
                        | Token::LParen
                        | Token::RParen
                        | Token::Number(..)
                        | Token::SingleQuotedString(_)
                ) || is_keyword(token, Keyword::OR)
                    || is_keyword(token, Keyword::IS)
            })
            .count()
            > CHECK_OPERATORS
        {
            return Err(Error::too_large("the operators of this statement are", CHECK_OPERATORS)
                .at(first.span.start));
        }
        match parse::whole(self.dialect, tokens.to_vec(), |parser| parser.parse_statement())? {
            Statement::CreateTable(created) => {
                let key = self.key(&created.name);
                if self.positions.insert(key.clone(), self.tables.len()).is_some() {
                    return Err(Error::new(
                        ErrorKind::Type,
                        format!("there are two tables called `{key}`; keep one"),
                    )
                    .at(first.span.start));
                }
                let collation = table_collation(&created.table_options.to_string());
                self.tables.push(Table { key, collation, columns: Vec::new(), checks: Vec::new() });
                let table = self.tables.len() - 1;
                created.columns.iter().try_for_each(|column| self.column(table, column))?;
                created
                    .constraints
                    .iter()
                    .for_each(|constraint| self.constraint(table, constraint));
            }
            Statement::AlterTable(altered) => {
                let Some(&table) = self.positions.get(&self.key(&altered.name)) else {
                    return Ok(());
                };
                for operation in &altered.operations {
                    match operation {
                        AlterTableOperation::AddColumn { column_def, .. } => {
                            self.column(table, column_def)?
                        }
                        AlterTableOperation::AddConstraint { constraint, not_valid: false } => {
                            self.constraint(table, constraint)
                        }
                        AlterTableOperation::AlterColumn {
                            column_name,
                            op: AlterColumnOperation::SetNotNull,
                        } => self.forbid_null(table, &self.dialect.key(column_name)),
                        _ => {}
                    }
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn key(&self, name: &ObjectName) -> String {
        name.0
            .last()
            .and_then(|part| part.as_ident())
            .map(|name| self.dialect.key(name).into_owned())
            .unwrap_or_default()
    }

    fn column(
        &mut self,
        table: usize,
        ColumnDef { name, data_type, options }: &ColumnDef,
    ) -> Result<(), Error> {
        if self.tables[table].columns.len() >= limits::COLUMNS {
            return Err(Error::too_large("the columns of this table are", limits::COLUMNS)
                .at(name.span.start));
        }
        let (mut declared, mut is_nullable) =
            (Type::named(self.dialect, data_type.to_string()), true);
        is_nullable &= !declared.name.to_lowercase().ends_with("serial");
        for name in self.collations(table, options) {
            declared.collate(self.dialect, &name);
        }
        for option in options {
            match &option.option {
                ColumnOption::NotNull => is_nullable = false,
                ColumnOption::PrimaryKey(key) if is_enforced(key) => {
                    is_nullable &= !self.keys_forbid_null(&declared)
                }
                ColumnOption::Check(check) => self.check(table, check),
                _ => {}
            }
        }
        // SQLite lets a column go without a type, and then use decides.
        if !declared.name.is_empty() {
            self.tables[table].columns.push(Declared {
                key: self.dialect.key(name).into_owned(),
                declared,
                is_nullable,
            });
        }
        Ok(())
    }

    /// The collations that a column's `options` name; or else those of its character sets; or else its table's.
    fn collations(&self, table: usize, options: &[ColumnOptionDef]) -> Vec<String> {
        let (mut named, mut sets) = (Vec::new(), Vec::new());
        for each in options {
            match &each.option {
                ColumnOption::Collation(collation) => named.push(self.key(collation)),
                ColumnOption::CharacterSet(set) => sets.push(self.key(set)),
                _ => {}
            }
        }
        if !named.is_empty() {
            named
        } else if !sets.is_empty() {
            sets.iter().filter_map(|set| default_collation(set)).collect()
        } else {
            Vec::from_iter(self.tables[table].collation.clone())
        }
    }

    /// SQLite lets a primary key be NULL, unless it is the row's number.
    fn keys_forbid_null(&self, declared: &Type) -> bool {
        !self.dialect.is(&["sqlite"]) || declared.name.eq_ignore_ascii_case("integer")
    }

    fn forbid_null(&mut self, table: usize, key: &str) {
        self.tables[table]
            .columns
            .iter_mut()
            .filter(|column| column.key == key)
            .for_each(|column| column.is_nullable = false);
    }

    fn constraint(&mut self, table: usize, constraint: &TableConstraint) {
        match constraint {
            TableConstraint::Check(check) => self.check(table, check),
            TableConstraint::PrimaryKey(key)
                if is_enforced(key) && !self.dialect.is(&["sqlite"]) =>
            {
                for column in &key.columns {
                    if let Expr::Identifier(name) = &column.column.expr {
                        self.forbid_null(table, &self.dialect.key(name));
                    }
                }
            }
            _ => {}
        }
    }

    /// Each conjunct stands alone, so that one that is not read leaves the others.
    fn check(&mut self, table: usize, check: &CheckConstraint) {
        let conjuncts = chain(&check.expr, &BinaryOperator::And)
            .into_iter()
            .filter(|_| check.enforced != Some(false));
        self.tables[table].checks.extend(conjuncts.map(|condition| Check {
            condition: condition.clone(),
            columns: Vec::new(),
            is_read: false,
        }));
    }
}
