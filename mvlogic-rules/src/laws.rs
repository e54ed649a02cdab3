//! What is said of a law that is not as it says, by the macro and for files that are loaded.

use mvlogic_core::calculus::{Calculus, Sign};
use mvlogic_core::formula::{NodeId, Problem, Shape};
use mvlogic_core::matrix::ValueId;
use mvlogic_core::syntax::spell;
use mvlogic_core::text::listed;

use crate::declaration::Law;

/// How many premises and conclusions a fault shows, and how many tokens of each.
const SHOWN: usize = 60;

impl<P> Law<P> {
    /// Why it is wrong, if it is, given that its `problem` has this `countermodel` or none.
    pub fn fault(
        &self,
        calculus: &Calculus,
        problem: &Problem,
        countermodel: Option<&[ValueId]>,
    ) -> Option<String> {
        let name = &self.name;
        match (countermodel, self.valid) {
            (None, true) | (Some(_), false) => None,
            (Some(model), true) => Some(format!(
                "the law `{name}` does not hold{}",
                explanation(calculus, problem, model)
            )),
            (None, false) => Some(format!(
                "`{name}` cannot be refuted: the query is valid; write `law` if it should be"
            )),
        }
    }
}

/// The countermodel, and the value that it gives each side of each premise and conclusion.
fn explanation(calculus: &Calculus, problem: &Problem, model: &[ValueId]) -> String {
    let (matrix, mut values) = (&calculus.matrix, Vec::new());
    problem.graph.evaluate(matrix, model, &mut values);
    let outcome = |node: NodeId| {
        let formula = spell(matrix, &problem.graph, node, SHOWN);
        format!("`{formula}` is {}", matrix.value(values[node.index()]).name)
    };
    let lines = problem.root.iter().take(SHOWN).map(|signed| {
        let is_premise = signed.label().sign() == Sign::T;
        match problem.graph.shape(signed.node()) {
            Shape::Apply(head, &[left, right]) if head == calculus.equation() => {
                let joint = if is_premise { "and" } else { "but" };
                format!("\n  {}, {joint} {}", outcome(left), outcome(right))
            }
            _ if is_premise => format!("\n  {}, which is designated", outcome(signed.node())),
            _ => format!("\n  {}, which is not designated", outcome(signed.node())),
        }
    });
    let atoms = problem.graph.names().zip(model);
    let atoms = listed(atoms.map(|(atom, &id)| format!("{atom} = {}", matrix.value(id).name)));
    let witness = if atoms.is_empty() { ":".to_owned() } else { format!(" when {atoms}:") };
    let is_value = |atom: &&str| matrix.values.iter().any(|value| value.name == *atom);
    let hint = problem.graph.names().find(is_value).map(|atom| {
        format!("\n  `{atom}` was read as an atom; for the value, declare a constant: `name() = {atom};`")
    });
    [witness].into_iter().chain(lines).chain(hint).collect()
}
