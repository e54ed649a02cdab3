//! Proving the laws of a declaration, for the macro and for files that are loaded.

use mvlogic_runtime::api::{AnyLogic, Countermodel, Logic, Prover, Query};
use mvlogic_runtime::calculus::Sign;
use mvlogic_runtime::formula::{NodeId, Shape, spell};
use mvlogic_runtime::{Error, ErrorKind};

use crate::declaration::Law;

/// How many premises and conclusions a fault shows, and how many tokens of each.
const SHOWN: usize = 60;

/// Why a law was not confirmed.
#[derive(Debug)]
pub enum Fault {
    /// Its verdict is not the stated one, as this message says.
    Wrong(String),
    /// The prover's budget ended first.
    TooHard,
    /// Its query has this fault.
    Unreadable(Error),
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        if error.kind() == ErrorKind::Budget { Self::TooHard } else { Self::Unreadable(error) }
    }
}

/// Confirms that `law` has the verdict that it states.
pub fn check<P>(prover: &mut Prover<AnyLogic>, law: &Law<P>) -> Result<(), Fault> {
    let (name, query) = (&law.name, Query::parse(prover.logic().clone(), &law.query)?);
    Err(Fault::Wrong(match (prover.countermodel(&query)?, law.valid) {
        (None, true) | (Some(_), false) => return Ok(()),
        (Some(model), true) => {
            format!("the law `{name}` does not hold{}", explanation(&query, &model)?)
        }
        (None, false) => {
            format!("`{name}` cannot be refuted: the query is valid; write `law` if it should be")
        }
    }))
}

/// The countermodel, and the value that it gives each side of each premise and conclusion.
fn explanation(query: &Query<AnyLogic>, model: &Countermodel<AnyLogic>) -> Result<String, Error> {
    let (calculus, task) = (query.logic().calculus(), query.task()?);
    let (matrix, mut values) = (&calculus.matrix, Vec::new());
    task.graph.evaluate(matrix, &Vec::from_iter(model.ids().map(|(_, id)| id)), &mut values);
    let outcome = |node: NodeId| {
        let formula = spell(matrix, task.graph, node, SHOWN);
        format!("`{formula}` is {}", matrix.value(values[node.index()]).name)
    };
    let lines = task.root.iter().take(SHOWN).map(|signed| {
        let is_premise = signed.label().sign() == Sign::T;
        match task.graph.shape(signed.node()) {
            Shape::Apply(head, &[left, right]) if head == calculus.equation() => {
                let joint = if is_premise { "and" } else { "but" };
                format!("\n  {}, {joint} {}", outcome(left), outcome(right))
            }
            _ if is_premise => format!("\n  {}, which is designated", outcome(signed.node())),
            _ => format!("\n  {}, which is not designated", outcome(signed.node())),
        }
    });
    let witness = if model.is_empty() { ":".to_owned() } else { format!(" when {model}:") };
    let is_value = |atom: &&str| matrix.values.iter().any(|value| value.name == *atom);
    let hint = task.graph.names().find(is_value).map(|atom| {
format!("\n  `{atom}` was read as an atom; for the value, declare a constant: `name() = {atom};`")
});
    Ok([witness].into_iter().chain(lines).chain(hint).collect())
}
