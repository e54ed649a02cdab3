//! Checking a countermodel.

use mvlogic_core::calculus::{Calculus, Sign};
use mvlogic_core::formula::{Problem, Signed};
use mvlogic_core::matrix::ValueId;
use mvlogic_core::{Error, ErrorKind};

/// Checks that `assignment` is part of a valuation under which the root of `problem` holds.
pub fn countermodel(
    calculus: &Calculus,
    problem: &Problem,
    assignment: &[ValueId],
) -> Result<(), Error> {
    let (matrix, graph) = (&calculus.matrix, &problem.graph);
    let wrong =
        |flaw| Err(Error::new(ErrorKind::Proof, format!("the countermodel is wrong: {flaw}")));
    let mut values = Vec::with_capacity(graph.len());
    graph.evaluate(matrix, assignment, &mut values);
    if !matrix.is_deterministic() {
        if !graph
            .nodes()
            .all(|node| graph.allowed(matrix, node, &values).contains(values[node.index()]))
        {
            return wrong("it gives a formula a value that the table does not allow");
        } else if !matrix.is_viable(assignment.iter().copied().collect()) {
            return wrong("no valuation takes its values together");
        }
    }
    let fails = |s: &Signed| !calculus.values(s.label()).contains(values[s.node().index()]);
    let Some(position) = problem.root.iter().position(fails) else { return Ok(()) };
    let is_premise = problem
        .claims()
        .iter()
        .any(|(claim, part)| part.contains(&position) && claim.sign == Sign::T);
    wrong(if is_premise { "a premise fails under it" } else { "a conclusion holds under it" })
}
