//! What the formulas in one variable of a logic can express.
//!
//! These questions are about the logic as it was declared, without any extension.
//!
//! ```
//! use mvlogic::logics::{g4, l3};
//! use mvlogic::separability::{inseparable_values, separator, unary_functions};
//!
//! let formula = separator(&l3::Logic, &l3::Value::F, &l3::Value::U)?.unwrap();
//! assert_eq!(formula.to_string(), "~p");
//!
//! assert_eq!(unary_functions(&g4::Logic)?.len(), 6);
//! assert_eq!(inseparable_values(&g4::Logic)?, [[g4::Value::V1, g4::Value::V2]]);
//! # Ok::<(), mvlogic::Error>(())
//! ```

use mvlogic_rules::separators;
use mvlogic_runtime::formula::term_graph;
use mvlogic_runtime::matrix::Term;

use crate::{Error, ErrorKind, Formula, Logic};

/// A function of one truth value that a formula defines.
#[derive(Clone, Debug)]
pub struct UnaryFunction<L: Logic> {
    table: Vec<L::Value>,
    formula: Formula<L>,
}

impl<L: Logic> UnaryFunction<L> {
    /// Its result at each value, in the order of the declaration.
    pub fn table(&self) -> &[L::Value] {
        &self.table
    }

    /// A smallest formula that defines it, with no atom but `p`.
    pub fn formula(&self) -> &Formula<L> {
        &self.formula
    }
}

/// Every definable unary function, smallest formula first: the paper's fixpoint.
///
/// # Errors
/// Of the kind [`Budget`](ErrorKind::Budget) if there are too many to find. A logic of n values may
/// have nⁿ, so expect that from about six on.
pub fn unary_functions<L: Logic>(logic: &L) -> Result<Vec<UnaryFunction<L>>, Error> {
    let functions = separators::unary_functions(&logic.calculus().matrix.reduct());
    let functions =
        functions.map_err(|_| unknown(logic, "has too many unary functions to list"))?;
    let typed = functions.into_iter().map(|function| UnaryFunction {
        table: function.table.into_iter().map(|id| logic.value(id)).collect(),
        formula: formula(logic, &function.formula),
    });
    Ok(typed.collect())
}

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
    let found = separators::smallest_separator(&logic.calculus().matrix.reduct(), [id(x)?, id(y)?]);
    let found = found.map_err(|_| unknown(logic, TOO_LARGE))?;
    Ok(found.map(|term| formula(logic, &term)))
}

/// The groups of values that no formula in one variable tells apart.
///
/// # Errors
/// If the search runs out of steps on very large tables.
pub fn inseparable_values<L: Logic>(logic: &L) -> Result<Vec<Vec<L::Value>>, Error> {
    let groups = separators::inseparable(&logic.calculus().matrix.reduct());
    let groups = groups.map_err(|_| unknown(logic, TOO_LARGE))?;
    Ok(groups.iter().map(|group| group.iter().map(|id| logic.value(id)).collect()).collect())
}

/// Whether every two values have a [`separator`].
///
/// # Errors
/// As for [`inseparable_values`].
pub fn is_separable<L: Logic>(logic: &L) -> Result<bool, Error> {
    inseparable_values(logic).map(|groups| groups.is_empty())
}

const TOO_LARGE: &str = "has tables too large for the search for separators to end";

fn unknown(logic: &impl Logic, why: &str) -> Error {
    Error::new(ErrorKind::Budget, format!("{} {why}", logic.name()))
}

fn formula<L: Logic>(logic: &L, term: &Term) -> Formula<L> {
    let (graph, node) = term_graph(term, &["p"]);
    Formula::from_graph(logic, &graph).swap_remove(node.index())
}
