//! Finished tableaux, closed or open: their measures, and the ways to show and to transform them.

mod linked;
mod measures;
pub mod outline;
mod proof;
mod steps;
mod text;
mod translation;
mod unfolding;

pub use measures::Measures;
pub use proof::Proof;
pub use steps::{Block, LARGEST_NUMBER, Step, Steps};
pub(crate) use steps::{pack, unpack};

use std::fmt;
use std::sync::{Arc, OnceLock};

use crate::api::{AnyLogic, Countermodel, Logic};
use crate::formula::{Graph, Signed};
use crate::matrix::ValueId;
use crate::query::Task;
use crate::search::Answer;

/// A tableau, closed or open. It prints as a tree with each step's rule, or as a summary when it
/// is too large to read. Cloning it is cheap.
#[derive(Clone)]
pub struct Tableau(Arc<Contents>);

struct Contents {
    logic: AnyLogic,
    text: Option<Box<str>>,
    graph: Graph,
    root: Box<[Signed]>,
    answer: Answer,
    /// The same proof as a plain tree, if it is not one yet and that tree is small.
    unfolded: OnceLock<Option<Steps>>,
}

impl Tableau {
    pub(crate) fn new(logic: AnyLogic, text: Option<&str>, task: Task<'_>, answer: Answer) -> Self {
        let (text, graph, root) = (text.map(Box::from), task.graph.clone(), task.root.into());
        Self(Arc::new(Contents { logic, text, graph, root, answer, unfolded: OnceLock::new() }))
    }

    /// The logic that it belongs to.
    pub fn logic(&self) -> &AnyLogic {
        &self.0.logic
    }

    /// Whether every branch is closed.
    pub fn is_closed(&self) -> bool {
        self.0.answer.countermodel.is_none()
    }

    /// The proof that it is, if it is closed.
    pub fn proof(&self) -> Option<Proof> {
        self.is_closed().then(|| Proof::new(self.clone()))
    }

    /// The valuation that its open branch gives, if it has one.
    pub fn countermodel(&self) -> Option<Countermodel<AnyLogic>> {
        let values: &[ValueId] = self.0.answer.countermodel.as_ref()?;
        Some(Countermodel::new(self.0.logic.clone(), &self.0.graph, values))
    }

    /// Its size, λ, ρ and number of branches.
    pub fn measures(&self) -> Measures {
        Measures::of(self.steps())
    }

    /// The root and its formulas.
    #[doc(hidden)]
    pub fn task(&self) -> Task<'_> {
        Task { graph: &self.0.graph, root: &self.0.root }
    }

    /// The text of its query, if it was given as text.
    #[doc(hidden)]
    pub fn text(&self) -> Option<&str> {
        self.0.text.as_deref()
    }

    /// The tableau that is shown, measured, stored and checked.
    #[doc(hidden)]
    pub fn steps(&self) -> &Steps {
        let recorded = &self.0.answer.steps;
        self.0.unfolded.get_or_init(|| unfolding::unfold(recorded)).as_ref().unwrap_or(recorded)
    }
}

impl fmt::Display for Tableau {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        text::write(self, f)
    }
}

impl fmt::Debug for Tableau {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tableau")
            .field("logic", &self.logic().name())
            .field("closed", &self.is_closed())
            .field("measures", &self.measures())
            .finish_non_exhaustive()
    }
}
