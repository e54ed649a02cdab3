//! The truth table of a query.

use super::notation::Notation;
use crate::Logic;
use crate::render::layout::{Element, Page, Table};
use crate::render::text::{Span, Text, text};
use crate::workbench::TruthTable;

/// The most cells that are shown, and the most columns.
const CELLS: usize = 10_000;
const COLUMNS: usize = 100;

/// The most atoms that each piece of a wide table repeats.
const KEYS: usize = 8;

/// The table, with a star at each row that is no countermodel.
pub fn table(table: &TruthTable, page: Page) -> Vec<Element> {
    let (notation, graph) =
        (Notation::new(&table.root.logic.calculus().matrix), &table.root.problem.graph);
    let nodes = Vec::from_iter(graph.atoms().chain(table.columns.iter().copied()));
    let mut long = Vec::new();
    let heading = |&node| {
        let formula = notation.formula(graph, node);
        if page.clip(&formula) == formula {
            return formula;
        }
        let number = format!("({})", long.len() + 1);
        long.push(Element::Paragraph(text![&*number, " is ", formula, "."]));
        number.into()
    };
    let mut rows =
        vec![Vec::from_iter(nodes.iter().take(COLUMNS).map(heading).chain([Text::default()]))];
    let (mut found, most) = (table.rows().map_while(Result::ok), CELLS / rows[0].len());
    for row in found.by_ref().take(most) {
        let star = if row.holds() { Span::symbol("∗").into() } else { Text::default() };
        rows.push(
            row.cells
                .iter()
                .take(COLUMNS)
                .map(|&value| notation.value(value))
                .chain([star])
                .collect(),
        );
    }
    let is_whole = found.next().is_none() && nodes.len() <= COLUMNS && table.is_within_budget();
    let mut elements =
        vec![Element::Tables(Table { rows, keys: graph.atoms().len().min(KEYS) }.fit(page))];
    elements.extend(long);
    let omission = if is_whole { "" } else { " The table is too large to print in full." };
    elements.push(Element::Remark(text![
        Span::symbol("∗"),
        format!(" {}.{omission}", table.meaning())
    ]));
    elements
}
