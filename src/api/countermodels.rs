//! Enumerating the countermodels of a query.

use mvlogic_core::Error;
use mvlogic_core::calculus::Calculus;
use mvlogic_core::formula::Signed;
use mvlogic_core::matrix::{ValueId, ValueSet};
use mvlogic_runtime::search::Goal;

use super::{Countermodel, Logic, Prover, Query};

/// Every countermodel of a query, each once, found as it is asked for.
///
/// [`Prover::countermodels`] makes one. It ends after the first error.
#[derive(Debug)]
pub struct Countermodels<'a, L: Logic> {
    prover: &'a mut Prover<L>,
    /// The query, with the prints of some atoms after its own `formulas`.
    query: Query<L>,
    formulas: usize,
    unexplored: Unexplored,
}

/// The valuations not yet searched: for each `i`, those that agree with the last countermodel
/// before `i` and give atom `i` one of `others[i]`.
#[derive(Debug, Default)]
struct Unexplored {
    started: bool,
    last: Vec<ValueId>,
    others: Vec<ValueSet>,
}

impl Unexplored {
    /// Takes the values that the first atoms have in one more part of the space.
    fn next_prefix(&mut self) -> Option<&[ValueId]> {
        if !std::mem::replace(&mut self.started, true) {
            return Some(&[]);
        }
        let position = self.others.iter().rposition(|others| !others.is_empty())?;
        self.others.truncate(position + 1);
        self.last[position] = self.others[position].first();
        self.others[position] -= ValueSet::only(self.last[position]);
        Some(&self.last[..=position])
    }

    fn found(&mut self, calculus: &Calculus, values: Vec<ValueId>) {
        let free = &values[self.others.len()..];
        self.others.extend(free.iter().map(|&value| calculus.matrix.all() - ValueSet::only(value)));
        self.last = values;
    }
}

impl<'a, L: Logic> Countermodels<'a, L> {
    pub(super) fn new(prover: &'a mut Prover<L>, query: Query<L>) -> Self {
        Self {
            prover,
            formulas: query.problem.root.len(),
            query,
            unexplored: Unexplored::default(),
        }
    }
}

impl<L: Logic> Iterator for Countermodels<'_, L> {
    type Item = Result<Countermodel<L>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let logic = self.prover.logic().clone();
        let calculus = logic.calculus();
        loop {
            let problem = &mut self.query.problem;
            let prefix = problem.graph.atoms().zip(self.unexplored.next_prefix()?);
            let prints = prefix.flat_map(|(atom, &value)| {
                calculus
                    .print(ValueSet::only(value))
                    .labels()
                    .map(move |label| Signed::new(label, atom))
            });
            problem.root.splice(self.formulas.., prints);
            match self
                .prover
                .answer(&self.query, Goal::Verdict)
                .map(|(_, answer)| answer.assignment)
            {
                Ok(None) => {}
                Ok(Some(values)) => {
                    let model =
                        Countermodel::new(logic.clone(), &self.query.problem.graph, &values);
                    self.unexplored.found(calculus, values);
                    return Some(Ok(model));
                }
                Err(error) => {
                    self.unexplored.others.clear();
                    return Some(Err(error));
                }
            }
        }
    }
}
