//! The truth table of a formula or a query, a row at a time.

use std::fmt;

use mvlogic_core::formula::{Graph, NodeId, Test};
use mvlogic_core::matrix::ValueId;
use mvlogic_core::syntax::spell;

use super::Budget;
use super::layout::{line, rule, width};
use crate::api::{Root, sides};
use crate::{AnyLogic, AnyValue, Error, ErrorKind, IntoQuery, Logic};

/// The tokens of a formula that head its column.
const HEADING: usize = 200;

/// The steps that handing out one value takes, and that evaluating one subformula takes.
const CELL_STEPS: usize = 32;
const NODE_STEPS: usize = 4;

/// The truth table of a formula, or of each formula of a query.
///
/// # Errors
/// If the query is faulty.
pub fn table<L: Logic>(
    logic: &L,
    query: impl IntoQuery<L>,
    budget: Budget,
) -> Result<TruthTable, Error> {
    let root = Root::new(logic, &query)?;
    let mut seen = std::collections::HashSet::new();
    let columns = root
        .problem
        .claims()
        .into_iter()
        .filter(|(claim, _)| {
            matches!(claim.test, Test::Accepted(_)) || !root.problem.graph.is_atom(claim.node)
        })
        .flat_map(|(claim, _)| sides(&root, claim.node));
    let is_alone = root.only_formula().is_some();
    let columns: Vec<NodeId> =
        columns.filter(|&node| (is_alone || !root.is_literal(node)) && seen.insert(node)).collect();
    let cost = CELL_STEPS * (root.problem.graph.atoms().len() + columns.len() + 1)
        + NODE_STEPS * root.problem.graph.len();
    Ok(TruthTable { root, columns, allowed: budget.steps / cost })
}

/// A truth table whose rows are computed as they are asked for. The first atom varies slowest.
///
/// It displays with the values' labels, and with a `*` at each row that satisfies the query.
#[derive(Clone, Debug)]
pub struct TruthTable {
    root: Root,
    columns: Vec<NodeId>,
    /// The rows that the budget pays for.
    allowed: usize,
}

impl TruthTable {
    /// The atoms, in the order in which they first occur.
    pub fn atoms(&self) -> Vec<&str> {
        self.graph().names().collect()
    }

    /// The formulas that have columns: the premises, the conclusions, and the sides of equations.
    /// A long one is cut short.
    pub fn formulas(&self) -> Vec<String> {
        let matrix = &self.root.logic.calculus().matrix;
        self.columns.iter().map(|&node| spell(matrix, self.graph(), node, HEADING)).collect()
    }

    /// Whether the budget pays for every row.
    pub fn is_within_budget(&self) -> bool {
        self.count().saturating_pow(self.graph().atoms().len() as u32) <= self.allowed
    }

    /// The rows. If the budget runs out, the last item is an error of the kind
    /// [`Budget`](ErrorKind::Budget).
    pub fn rows(&self) -> Rows<'_> {
        let next = Some(vec![ValueId(0); self.graph().atoms().len()]);
        Rows { table: self, next, done: 0, values: Vec::new() }
    }

    fn graph(&self) -> &Graph {
        &self.root.problem.graph
    }

    fn count(&self) -> usize {
        self.root.logic.calculus().matrix.values.len()
    }
}

impl fmt::Display for TruthTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let matrix = &self.root.logic.calculus().matrix;
        let (atoms, formulas) = (self.atoms(), self.formulas());
        let head = Vec::from_iter(atoms.iter().copied().chain(formulas.iter().map(String::as_str)));
        let widest = matrix.values.iter().map(|value| width(value.shown())).max().unwrap_or(0);
        let mut widths: Vec<usize> = head.iter().map(|cell| width(cell).max(widest)).collect();
        write!(f, "{}\n{}", line(head.iter(), &widths, atoms.len()), rule(&widths, atoms.len()))?;
        widths.push(1);
        let (mut rows, mut satisfying) = (0, 0);
        for row in self.rows() {
            let row = match row {
                Ok(row) => row,
                Err(error) => return write!(f, "\nunknown: {error}"),
            };
            let cells = row.cells.iter().map(|&value| matrix.value(value).shown());
            write!(f, "\n{}", line(cells.chain(row.holds.then_some("*")), &widths, atoms.len()))?;
            (rows, satisfying) = (rows + 1, satisfying + usize::from(row.holds));
        }
        let meaning =
            if self.root.only_formula().is_some() { "designated" } else { "the query holds" };
        write!(f, "\n* {meaning}: {satisfying} of {}", super::layout::counted(rows, "row"))
    }
}

/// The rows of a [`TruthTable`].
#[derive(Clone, Debug)]
pub struct Rows<'a> {
    table: &'a TruthTable,
    next: Option<Vec<ValueId>>,
    done: usize,
    values: Vec<ValueId>,
}

impl<'a> Iterator for Rows<'a> {
    type Item = Result<Row<'a>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let TruthTable { root, columns, allowed } = self.table;
        let mut assignment = self.next.take()?;
        let (count, atoms) = (self.table.count(), assignment.len());
        if self.done == *allowed {
            let message =
                format!("the budget ran out after {allowed} of the table's {count}^{atoms} rows");
            return Some(Err(Error::new(ErrorKind::Budget, message)));
        }
        self.done += 1;
        root.problem.graph.evaluate(&root.logic.calculus().matrix, &assignment, &mut self.values);
        let results = columns.iter().map(|node| self.values[node.index()]);
        let cells = assignment.iter().copied().chain(results).collect();
        if let Some(position) = assignment.iter().rposition(|value| value.index() + 1 < count) {
            assignment[position].0 += 1;
            assignment[position + 1..].fill(ValueId(0));
            self.next = Some(assignment);
        }
        Some(Ok(Row { logic: &root.logic, cells, atoms, holds: root.holds(&self.values) }))
    }
}

/// A row of a [`TruthTable`].
#[derive(Clone, Debug)]
pub struct Row<'a> {
    logic: &'a AnyLogic,
    /// The values of the `atoms`, then those of the formulas.
    cells: Vec<ValueId>,
    atoms: usize,
    holds: bool,
}

impl Row<'_> {
    /// The value of each of [`TruthTable::atoms`].
    pub fn assignment(&self) -> impl ExactSizeIterator<Item = AnyValue> {
        self.cells[..self.atoms].iter().map(|&value| self.logic.value(value))
    }

    /// The value of each of [`TruthTable::formulas`].
    pub fn values(&self) -> impl ExactSizeIterator<Item = AnyValue> {
        self.cells[self.atoms..].iter().map(|&value| self.logic.value(value))
    }

    /// Whether the row is no countermodel. For a lone formula, whether its value is designated.
    pub fn holds(&self) -> bool {
        self.holds
    }
}
