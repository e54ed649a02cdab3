//! The one query of `export` and `table`.

use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};
use mvlogic::load::Lines;
use mvlogic::{AnyLogic, Query};

use crate::console::{Failure, Input};

#[derive(Args)]
pub struct OneQuery {
    /// A formula or a query [default: read from standard input]
    query: Option<String>,

    /// Read the query from this file, or from standard input for -
    #[arg(short, long, conflicts_with = "query", value_hint = ValueHint::FilePath)]
    file: Option<PathBuf>,
}

impl OneQuery {
    pub fn read(&self, logic: &AnyLogic) -> Result<Query<AnyLogic>, Failure> {
        if let Some(text) = self.query.as_deref().filter(|&text| text != "-") {
            return Query::parse(logic.clone(), text).map_err(|e| Failure::in_argument(&e, text));
        }
        let Input { name, reader } = Input::open(self.file.as_deref().unwrap_or(Path::new("-")))?;
        let (mut lines, mut query) = (Lines::new(reader), None);
        while let Some(line) = lines.next_line().map_err(|e| Failure::unreadable(&name, &e))? {
            let number = line.number;
            let text = line.text.map_err(|fault| Failure::new(fault).on_line(&name, number))?;
            if mvlogic::__private::is_blank(text) {
                continue;
            }
            if query.is_some() {
                let failure = Failure::new("this is a second query, and the command takes one");
                return Err(failure.on_line(&name, number));
            }
            let parsed = Query::parse(logic.clone(), text);
            query = Some(parsed.map_err(|error| Failure::in_line(&error, text, &name, number))?);
        }
        query.ok_or_else(|| Failure::new(format!("{name} holds no query")))
    }
}
