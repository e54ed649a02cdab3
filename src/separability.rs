//! Which values the formulas in one variable of a logic tell apart.
//!
//! These questions are about the logic as it was declared, without any extension. They search pairs
//! of values, and so reach logics far too large for the paper's way of answering them, which is
//! [`unary_functions`](crate::workbench::unary_functions). They refuse a non-deterministic logic.
//!
//! ```
//! use mvlogic::logics::{g4, l3};
//! use mvlogic::separability::{inseparable_values, separator};
//!
//! let formula = separator(&l3::Logic, &l3::Value::F, &l3::Value::U)?.unwrap();
//! assert_eq!(formula.to_string(), "~p");
//!
//! assert_eq!(inseparable_values(&g4::Logic)?, [[g4::Value::V1, g4::Value::V2]]);
//! # Ok::<(), mvlogic::Error>(())
//! ```

use mvlogic_rules::separators;

use crate::{Error, ErrorKind, Formula, Logic};

const SEARCH: &str = "an exact search for separators";

/// A smallest formula in `p` that is designated at just one of `x` and `y`, or `None` if there is
/// no such formula.
///
/// # Errors
/// If a value is of another logic, or the search runs out of steps on very large tables.
pub fn separator<L: Logic>(
    logic: &L,
    x: &L::Value,
    y: &L::Value,
) -> Result<Option<Formula<L>>, Error> {
    let id = |value| {
        let message = || format!("{value} belongs to another logic than {}", logic.name());
        logic.value_id(value).ok_or_else(|| Error::new(ErrorKind::Argument, message()))
    };
    logic.calculus().matrix.require_functions(SEARCH)?;
    let found = separators::smallest_separator(&logic.calculus().matrix.reduct(), [id(x)?, id(y)?]);
    Ok(found.map_err(|_| unknown(logic))?.map(|term| Formula::from_term(logic, &term, &["p"])))
}

/// The groups of values that no formula in one variable tells apart.
///
/// # Errors
/// If the search runs out of steps on very large tables.
pub fn inseparable_values<L: Logic>(logic: &L) -> Result<Vec<Vec<L::Value>>, Error> {
    logic.calculus().matrix.require_functions(SEARCH)?;
    let groups = separators::inseparable(&logic.calculus().matrix.reduct());
    let groups = groups.map_err(|_| unknown(logic))?;
    Ok(groups.iter().map(|group| group.iter().map(|id| logic.value(id)).collect()).collect())
}

/// Whether every two values have a [`separator`].
///
/// # Errors
/// As for [`inseparable_values`].
pub fn is_separable<L: Logic>(logic: &L) -> Result<bool, Error> {
    inseparable_values(logic).map(|groups| groups.is_empty())
}

fn unknown(logic: &impl Logic) -> Error {
    let message = format!("the tables of {} are too large to search for separators", logic.name());
    Error::new(ErrorKind::Budget, message)
}
