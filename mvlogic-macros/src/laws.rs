//! Proves a declaration's laws while the crate compiles.

use mvlogic_rules::declaration::Law;
use mvlogic_runtime::api::{AnyLogic, Countermodel, Logic, Prover, Query, tabled};
use mvlogic_runtime::calculus::{Calculus, Sign};
use mvlogic_runtime::formula::{NodeId, Shape, spell};
use mvlogic_runtime::{Error, ErrorKind};

/// The steps that one law may take: a few seconds in an unoptimized build.
const STEPS: u64 = 2_000_000;

/// How many premises and conclusions an error shows, and how many tokens of each.
const SHOWN: usize = 60;

/// The place of each law that is not as it says, with the reason.
pub fn broken<P>(calculus: Calculus, laws: &[Law<P>]) -> Vec<(&P, String)> {
    let logic = tabled(calculus);
    laws.iter().filter_map(|law| Some((&law.place, fault(&logic, law)?))).collect()
}

fn fault<P>(logic: &AnyLogic, law: &Law<P>) -> Option<String> {
    let name = &law.name;
    Some(match (refutation(logic, &law.query), law.valid) {
        (Ok(None), true) | (Ok(Some(_)), false) => return None,
        (Ok(Some(refutation)), true) => format!("the law `{name}` does not hold{refutation}"),
        (Ok(None), false) => {
            format!("`{name}` cannot be refuted: the query is valid; write `law` if it should be")
        }
        (Err(error), _) if error.kind() == ErrorKind::Budget => format!(
            "`{name}` is too hard to settle while compiling, where it has {STEPS} steps; move it \
             to a test: `assert!({}{}::decide(…).unwrap())`",
            if law.valid { "" } else { "!" },
            logic.name()
        ),
        (Err(error), _) => format!("the query of `{name}` cannot be read: {error}"),
    })
}

/// What shows that `text` is invalid, if it is.
fn refutation(logic: &AnyLogic, text: &str) -> Result<Option<String>, Error> {
    let query = Query::parse(logic.clone(), text)?;
    let model = Prover::new(logic.clone()).threads(1).max_steps(STEPS).countermodel(&query)?;
    model.map(|model| explanation(&query, &model)).transpose()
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
    Ok([witness].into_iter().chain(lines).collect())
}
