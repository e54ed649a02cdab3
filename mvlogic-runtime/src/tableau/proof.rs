//! Closed tableaux.

use std::fmt;

use super::{Measures, Tableau};
use crate::Error;
use crate::api::Logic;
use crate::matrix::ValueSet;
use crate::search::Answer;

/// A closed tableau for a query. It prints as its [`Tableau`] does.
#[derive(Clone, Debug)]
pub struct Proof(Tableau);

impl Proof {
    pub(crate) fn new(tableau: Tableau) -> Self {
        Self(tableau)
    }

    /// The tableau.
    pub fn tableau(&self) -> &Tableau {
        &self.0
    }

    /// Its size, λ, ρ and number of branches.
    pub fn measures(&self) -> Measures {
        self.0.measures()
    }

    /// A proof of the same query in the cut-based system (`thm:tabsim`), larger by at most a
    /// constant factor for each logic. One that is cut-based already stays as it is.
    #[must_use]
    pub fn to_cut_based(&self) -> Self {
        let (logic, task) = (self.0.logic(), self.0.task());
        let steps = super::translation::translate(logic.calculus(), task.graph, self.0.steps());
        Self(Tableau::new(logic.clone(), self.0.text(), task, Answer { countermodel: None, steps }))
    }

    /// Verifies that the root is the query, and every step against the truth tables. The checker
    /// shares no code with the search and knows none of the generated rules.
    ///
    /// # Errors
    /// At the first step that is wrong.
    pub fn check(&self) -> Result<(), Error> {
        let calculus = self.0.logic().calculus();
        let matrix = &calculus.matrix;
        let accepted = calculus.separators.iter().map(|separator| {
            let accepts = |&value: &_| {
                matrix.designated.contains(separator.formula.evaluate(matrix, &[value]))
            };
            matrix.all().iter().filter(accepts).collect()
        });
        crate::check::check(
            matrix,
            &accepted.collect::<Vec<ValueSet>>(),
            self.0.task(),
            self.0.steps(),
        )
    }
}

impl AsRef<Tableau> for Proof {
    fn as_ref(&self) -> &Tableau {
        &self.0
    }
}

impl AsRef<Self> for Tableau {
    fn as_ref(&self) -> &Self {
        self
    }
}

impl fmt::Display for Proof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
