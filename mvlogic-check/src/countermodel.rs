//! Checking a countermodel.

use mvlogic_core::calculus::{Calculus, Sign};
use mvlogic_core::formula::{Problem, Signed};
use mvlogic_core::matrix::ValueId;
use mvlogic_core::{Error, ErrorKind};

/// Checks that the root of `problem` holds when its atoms take `assignment`.
pub fn countermodel(
    calculus: &Calculus,
    problem: &Problem,
    assignment: &[ValueId],
) -> Result<(), Error> {
    let mut values = Vec::with_capacity(problem.graph.len());
    problem.graph.evaluate(&calculus.matrix, assignment, &mut values);
    let fails = |s: &&Signed| !calculus.values(s.label()).contains(values[s.node().index()]);
    let flaw = match problem.root.iter().find(fails).map(|signed| signed.label().sign()) {
        Some(Sign::T) => "a premise fails",
        Some(Sign::F) => "a conclusion holds",
        None => return Ok(()),
    };
    Err(Error::new(ErrorKind::Proof, format!("the countermodel is wrong: {flaw} under it")))
}
