//! From the statement forms that searches find to formulas that users read.

use mvlogic_core::matrix::{ConnectiveId, Term, TermNode};

use crate::{AnyLogic, Logic};

/// Names for `count` atoms, none of which is a connective of `logics` or is spelt like a value.
pub(super) fn variables(logics: &[&AnyLogic], count: usize) -> Vec<String> {
    let is_free = |name: &String| {
        logics.iter().all(|logic| {
            logic.parse(name).is_ok_and(|formula| formula.as_atom().is_some())
                && !logic.calculus().matrix.values.iter().any(|v| v.name.eq_ignore_ascii_case(name))
        })
    };
    let letters = "pqrsxyzw".chars().map(String::from);
    letters.chain((1..).map(|number| format!("p{number}"))).filter(is_free).take(count).collect()
}

/// `term` with the `counterpart` of each connective, or the first connective that has none.
pub(super) fn translate(
    term: &Term,
    counterpart: impl Fn(ConnectiveId) -> Option<ConnectiveId>,
) -> Result<Term, ConnectiveId> {
    let node = |node: &TermNode| match node {
        TermNode::Variable(_) => Ok(node.clone()),
        TermNode::Apply(id, positions) => {
            Ok(TermNode::Apply(counterpart(*id).ok_or(*id)?, positions.clone()))
        }
    };
    term.0.iter().map(node).collect::<Result<_, _>>().map(Term)
}
