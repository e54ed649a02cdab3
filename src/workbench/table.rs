//! The truth table of a formula or a query, a row at a time.

use std::fmt;

use mvlogic_core::formula::{Graph, NodeId, Test};
use mvlogic_core::matrix::{ValueId, ValueSet};
use mvlogic_core::syntax::{spell, spell_out};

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
    let mut columns: Vec<NodeId> =
        columns.filter(|&node| (is_alone || !root.is_literal(node)) && seen.insert(node)).collect();
    let assigned = Vec::from_iter(root.problem.graph.assigned(&logic.calculus().matrix));
    columns.splice(
        ..0,
        assigned[root.problem.graph.atoms().len()..]
            .iter()
            .copied()
            .filter(|node| !seen.contains(node)),
    );
    let cost = CELL_STEPS * (root.problem.graph.atoms().len() + columns.len() + 1)
        + NODE_STEPS * root.problem.graph.len();
    Ok(TruthTable { root, columns, assigned, allowed: budget.steps / cost })
}

/// A truth table whose rows are computed as they are asked for. The first atom varies slowest.
///
/// In a non-deterministic logic there is a row for each valuation, and a column for each subformula.
///
/// It displays with the values' labels, and with a `*` at each row that satisfies the query.
#[derive(Clone, Debug)]
pub struct TruthTable {
    pub(crate) root: Root,
    pub(crate) columns: Vec<NodeId>,
    /// The nodes of an assignment.
    assigned: Vec<NodeId>,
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
        if !self.root.logic.is_deterministic() {
            return self.rows().all(|row| row.is_ok());
        }
        self.count().saturating_pow(self.graph().atoms().len() as u32) <= self.allowed
    }

    /// The rows. If the budget runs out, the last item is an error of the kind
    /// [`Budget`](ErrorKind::Budget).
    pub fn rows(&self) -> Rows<'_> {
        let next = Some(vec![ValueId(0); self.assigned.len()]);
        Rows { table: self, next, done: 0, values: Vec::new() }
    }

    /// What is true of a row that is no countermodel.
    pub(crate) fn meaning(&self) -> &'static str {
        if self.root.asks_designation() { "designated" } else { "the query holds" }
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
        let matrix = &self.root.logic.calculus().matrix.labelled();
        let (atoms, formulas) = (
            self.atoms(),
            Vec::from_iter(
                self.columns.iter().map(|&node| spell_out(matrix, self.graph(), node, HEADING)),
            ),
        );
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
        let meaning = self.meaning();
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
        let TruthTable { root, columns, assigned, allowed } = self.table;
        let (matrix, graph) = (&root.logic.calculus().matrix, &root.problem.graph);
        let (count, atoms) = (self.table.count(), graph.atoms().len());
        loop {
            let mut assignment = self.next.take()?;
            if self.done == *allowed {
                let rows = if matrix.is_deterministic() {
                    format!("of the table's {count}^{atoms} rows")
                } else {
                    "tries for a row".to_owned()
                };
                return Some(Err(Error::new(
                    ErrorKind::Budget,
                    format!("the budget ran out after {allowed} {rows}"),
                )));
            }
            self.done += 1;
            graph.evaluate(matrix, &assignment, &mut self.values);
            let mut taken = ValueSet::EMPTY;
            let wrong = assigned.iter().zip(&assignment).position(|(&node, &value)| {
                taken |= ValueSet::only(value);
                !graph.allowed(matrix, node, &self.values).contains(value)
                    || !matrix.is_viable(taken)
            });
            let changed = &assignment[..wrong.map_or(assignment.len(), |position| position + 1)];
            if let Some(position) = changed.iter().rposition(|value| value.index() + 1 < count) {
                assignment[position].0 += 1;
                assignment[position + 1..].fill(ValueId(0));
                self.next = Some(assignment);
            }
            if wrong.is_none() {
                let cells = assigned[..atoms]
                    .iter()
                    .chain(columns)
                    .map(|node| self.values[node.index()])
                    .collect();
                return Some(Ok(Row {
                    logic: &root.logic,
                    cells,
                    atoms,
                    holds: root.holds(&self.values),
                }));
            }
        }
    }
}

/// A row of a [`TruthTable`].
#[derive(Clone, Debug)]
pub struct Row<'a> {
    logic: &'a AnyLogic,
    /// The values of the `atoms`, then those of the formulas.
    pub(crate) cells: Vec<ValueId>,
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
