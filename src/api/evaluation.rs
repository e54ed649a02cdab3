//! The value of each subformula under one assignment.

use std::fmt;

use mvlogic_core::calculus::{SeparatorId, Sign};
use mvlogic_core::formula::{NodeId, Problem, Shape, Signed};
use mvlogic_core::matrix::{Origin, ValueId};
use mvlogic_core::syntax::{Pieces, spell_claim, write_pieces};

use mvlogic_core::text::{listed, width};
use mvlogic_core::{Error, ErrorKind};

use super::query::Scratch;
use super::{AnyLogic, AnyValue, Countermodel, IntoQuery, Logic, Valued};

/// A subformula with more symbols than this is called by its number where it occurs in another, so
/// that an explanation is no more than linear in the query.
const BRIEF: u8 = 24;

/// Shows why `countermodel` refutes `query`.
///
/// # Errors
/// If the query is faulty, or has an atom to which the countermodel gives no value.
pub fn explain<L: Valued>(
    query: impl IntoQuery<L>,
    countermodel: &Countermodel<L>,
) -> Result<Evaluation, Error> {
    Evaluation::new(Root::new(countermodel.logic(), &query)?, &|atom| countermodel.id(atom))
}

/// What a failed assertion says of `problem`, which has this countermodel.
#[inline]
pub(super) fn refutation(logic: &AnyLogic, problem: &Problem, model: &[ValueId]) -> String {
    let countermodel = Countermodel::noted(logic.clone(), problem, model);
    let evaluation =
        Evaluation::new(Root { logic: logic.clone(), problem: problem.clone() }, &|atom| {
            countermodel.id(atom)
        });
    let mut text = format!(
        "the query does not hold in {}{}{countermodel}",
        logic.name(),
        if model.is_empty() { "" } else { " when " }
    );
    evaluation
        .iter()
        .flat_map(Evaluation::outcomes)
        .for_each(|outcome| text += &format!("\n  {outcome}"));
    countermodel.notes().iter().for_each(|note| text += &format!("\n  note: {note}"));
    text
}

/// A query with its logic.
#[derive(Clone, Debug)]
pub(crate) struct Root {
    pub logic: AnyLogic,
    pub problem: Problem,
}

impl Root {
    pub fn new<L: Valued>(logic: &L, query: &impl IntoQuery<L>) -> Result<Self, Error> {
        let logic = logic.to_any();
        Ok(Self { problem: query.problem(&logic, &mut Scratch::default())?.clone(), logic })
    }

    /// Whether the query holds when the nodes take `values`.
    pub fn holds(&self, values: &[ValueId]) -> bool {
        !self.problem.root.iter().all(|&signed| self.is_met(signed, values))
    }

    fn is_met(&self, signed: Signed, values: &[ValueId]) -> bool {
        self.logic.calculus().values(signed.label()).contains(values[signed.node().index()])
    }

    /// Whether `node` is an equation or an order's `le`, which has sides and no value.
    fn is_relation(&self, node: NodeId) -> bool {
        let origin = |id| self.logic.calculus().matrix.connective(id).origin;
        matches!(self.problem.graph.shape(node), Shape::Apply(id, _) if matches!(origin(id), Origin::Equation | Origin::Order))
    }

    /// Whether `node` is a value.
    pub fn is_literal(&self, node: NodeId) -> bool {
        matches!(self.problem.graph.shape(node), Shape::Apply(id, _) if self.logic.calculus().matrix.connective(id).origin == Origin::Value)
    }

    /// The formula, if the query is just one.
    pub fn only_formula(&self) -> Option<NodeId> {
        let [only] = self.problem.root[..] else { return None };
        let is_plain = self.problem.restated.is_empty()
            && only.label().sign() == Sign::F
            && only.label().separator() == SeparatorId::IDENTITY;
        (is_plain && !self.is_relation(only.node())).then_some(only.node())
    }
}

/// Both sides of an equation, or else `node` itself.
pub(crate) fn sides(root: &Root, node: NodeId) -> Vec<NodeId> {
    if root.is_relation(node) { root.problem.graph.arguments(node).to_vec() } else { vec![node] }
}

/// A query under one assignment. It displays as the value of each subformula, and then what becomes
/// of each premise and conclusion.
#[derive(Clone, Debug)]
pub struct Evaluation {
    root: Root,
    values: Vec<ValueId>,
    /// The symbols of each node, counted up to one more than [`BRIEF`].
    sizes: Vec<u8>,
}

impl Evaluation {
    pub(crate) fn new(
        root: Root,
        assignment: &dyn Fn(&str) -> Option<ValueId>,
    ) -> Result<Self, Error> {
        let graph = &root.problem.graph;
        let Some(atoms) = graph.names().map(assignment).collect::<Option<Vec<_>>>() else {
            let missing = graph.names().filter(|atom| assignment(atom).is_none()).take(10);
            let message =
                format!("no value is given to {}", listed(missing.map(|atom| format!("`{atom}`"))));
            return Err(Error::new(ErrorKind::Argument, message));
        };
        let (mut values, mut sizes) = (Vec::new(), Vec::new());
        graph.evaluate(&root.logic.calculus().matrix, &atoms, &mut values);
        for node in graph.nodes() {
            let parts = graph.arguments(node).iter().map(|part| sizes[part.index()]);
            sizes.push(parts.fold(1, u8::saturating_add).min(BRIEF + 1));
        }
        Ok(Self { root, values, sizes })
    }

    /// The value, if the query is a lone formula.
    pub fn value(&self) -> Option<AnyValue> {
        self.root.only_formula().map(|node| self.value_of(node))
    }

    /// Whether the assignment is no countermodel: some premise fails, or some conclusion holds.
    pub fn holds(&self) -> bool {
        self.root.holds(&self.values)
    }

    /// Each distinct subformula: the atoms, and then each compound after its arguments.
    pub fn subformulas(&self) -> impl Iterator<Item = Subformula> {
        let graph = &self.root.problem.graph;
        let is_compound = |&node: &NodeId| {
            !graph.is_atom(node) && !self.root.is_relation(node) && !self.root.is_literal(node)
        };
        graph.atoms().chain(graph.nodes().filter(is_compound)).map(|node| Subformula {
            number: self.number(node),
            text: self.text(node, true),
            value: self.value_of(node),
        })
    }

    /// What becomes of each premise and each conclusion.
    pub fn outcomes(&self) -> impl ExactSizeIterator<Item = Outcome> {
        let (matrix, problem) = (&self.root.logic.calculus().matrix, &self.root.problem);
        problem.claims().into_iter().map(move |(claim, part)| {
            let (is_premise, spell) =
                (claim.sign == Sign::T, |node| self.text(node, self.root.is_relation(node)));
            Outcome {
                text: spell_claim(matrix, &problem.graph, claim, &spell),
                is_premise,
                holds: problem.root[part]
                    .iter()
                    .all(|&signed| self.root.is_met(signed, &self.values))
                    == is_premise,
                values: sides(&self.root, claim.node)
                    .into_iter()
                    .map(|side| self.value_of(side))
                    .collect(),
            }
        })
    }

    fn value_of(&self, node: NodeId) -> AnyValue {
        self.root.logic.value(self.values[node.index()])
    }

    fn number(&self, node: NodeId) -> Option<usize> {
        (self.sizes[node.index()] > BRIEF).then_some(node.index() + 1)
    }

    /// `node` with numbers for its long parts, and for itself unless it is to be `opened`.
    fn text(&self, node: NodeId, opened: bool) -> String {
        let (matrix, mut text) = (&self.root.logic.calculus().matrix, String::new());
        let number = |part| self.number(part).filter(|_| !opened || part != node);
        let pieces = Pieces::new(matrix, &self.root.problem.graph, node).numbered(&number);
        write_pieces(matrix, pieces, &mut text).expect("a string takes any text");
        text
    }
}

impl fmt::Display for Evaluation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let values = self.root.logic.calculus().matrix.values.iter();
        let widest = values.map(|value| width(&value.name)).max().unwrap_or(0);
        for Subformula { number, text, value } in self.subformulas() {
            let text =
                number.map_or_else(|| text.clone(), |number| format!("[{number}] is {text}"));
            writeln!(f, "{value}{} │ {text}", " ".repeat(widest - width(value.name())))?;
        }
        if let Some(value) = self.value() {
            let not = if value.is_designated() { "" } else { "not " };
            return write!(f, "The formula is {value}, which is {not}designated.");
        }
        self.outcomes().try_for_each(|outcome| writeln!(f, "{outcome}"))?;
        f.write_str(if self.holds() { "The query holds here." } else { "This is a countermodel." })
    }
}

/// A subformula with its value.
#[derive(Clone, Debug)]
pub struct Subformula {
    number: Option<usize>,
    text: String,
    value: AnyValue,
}

impl Subformula {
    /// If it is long, the number `n` by which later formulas call it, as `[n]`.
    pub fn number(&self) -> Option<usize> {
        self.number
    }

    /// The formula, with numbers for its long parts.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Its value.
    pub fn value(&self) -> &AnyValue {
        &self.value
    }
}

/// What becomes of a premise or a conclusion.
#[derive(Clone, Debug)]
pub struct Outcome {
    text: String,
    is_premise: bool,
    holds: bool,
    values: Vec<AnyValue>,
}

impl Outcome {
    /// The formula or equation, with [numbers](Subformula::number) for long formulas.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether it is a premise, and not a conclusion.
    pub fn is_premise(&self) -> bool {
        self.is_premise
    }

    /// Whether the formula is designated, or what is said of the values is true.
    pub fn holds(&self) -> bool {
        self.holds
    }

    /// The value of the formula, or of each side of the equation.
    pub fn values(&self) -> &[AnyValue] {
        &self.values
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let role = if self.is_premise { "premise" } else { "conclusion" };
        write!(f, "The {role} {} {}: ", self.text, if self.holds { "holds" } else { "fails" })?;
        match &self.values[..] {
            [left, right] => write!(f, "its sides are {left} and {right}."),
            values => write!(f, "it is {}.", listed(values)),
        }
    }
}
