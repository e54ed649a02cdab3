//! A query as clauses.

use std::fmt;

use mvlogic_core::calculus::{Label, Print, SeparatorId, Sign};
use mvlogic_core::formula::{NodeId, Problem, Shape};
use mvlogic_core::matrix::ValueSet;
use mvlogic_core::syntax::spell;
use mvlogic_core::text::joined;

use super::clauses::{self, Pattern};
use crate::{Countermodel, Error, ErrorKind, IntoQuery, Logic, Query};

/// Clauses that are satisfiable exactly when a query is invalid. It prints in DIMACS form.
///
/// There is one variable for each distinct subformula and each separator, and a clause for each
/// contracted linear rule of each subformula. Clauses are made as they are read.
///
/// ```
/// use mvlogic::{export::Cnf, logics::cpl};
///
/// let cnf = Cnf::new(cpl::Logic, "p |- q")?;
/// assert_eq!(cnf.clauses().collect::<Vec<_>>(), [[1], [-2]]);
/// assert_eq!(cnf.countermodel(|variable| variable == 1)?.to_string(), "p = T, q = F");
/// # Ok::<(), mvlogic::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Cnf<L: Logic> {
    query: Query<L>,
    unobtainable: Vec<Pattern>,
    /// By connective.
    connectives: Vec<Vec<Pattern>>,
}

impl<L: Logic> Cnf<L> {
    /// Encodes `query`.
    ///
    /// # Errors
    /// If the query is faulty.
    pub fn new(logic: L, query: impl IntoQuery<L>) -> Result<Self, Error> {
        let query = Query::of(logic, &query)?;
        query.logic().erase().admit(&query.problem)?;
        let calculus = query.logic().calculus();
        let graph = &query.problem.graph;
        let mut connectives = vec![None; calculus.rules.len()];
        for node in graph.nodes() {
            if let Shape::Apply(id, _) = graph.shape(node) {
                connectives[id.index()].get_or_insert_with(|| clauses::connective(calculus, id));
            }
        }
        let connectives = connectives.into_iter().map(Option::unwrap_or_default).collect();
        Ok(Self { unobtainable: clauses::unobtainable(calculus), connectives, query })
    }

    /// The number of variables, which are numbered from 1.
    pub fn variables(&self) -> usize {
        self.selector(self.components().len()) as usize - 1
    }

    /// The clauses: a variable stands for itself, and its negative for its negation.
    pub fn clauses(&self) -> impl Iterator<Item = Vec<i32>> {
        let Problem { graph, root, .. } = &self.query.problem;
        let of_nodes = graph.nodes().flat_map(move |node| {
            let subject = move |i: usize| if i == 0 { node } else { graph.arguments(node)[i - 1] };
            let clause = move |pattern: &Pattern| {
                pattern.iter().map(|&(i, label)| -self.literal(label, subject(i))).collect()
            };
            self.patterns(node).map(clause)
        });
        of_nodes
            .chain(root.iter().map(|signed| vec![self.literal(signed.label(), signed.node())]))
            .chain(self.confinement())
    }

    /// Where the tables have gaps: at most one component is selected, and it has each value taken.
    fn confinement(&self) -> impl Iterator<Item = Vec<i32>> {
        let (calculus, graph, components) =
            (self.query.logic().calculus(), &self.query.problem.graph, self.components());
        let pairs = (0..components.len())
            .flat_map(move |i| (0..i).map(move |j| vec![-self.selector(j), -self.selector(i)]));
        let rare = components
            .iter()
            .fold(ValueSet::EMPTY, |rare, &component| rare | (calculus.matrix.all() - component));
        let taken = rare.iter().flat_map(move |value| {
            let print = calculus.print(ValueSet::only(value));
            graph.nodes().filter(|&node| graph.is_declared(&calculus.matrix, node)).map(
                move |node| {
                    let having = (0..components.len()).filter(|&i| components[i].contains(value));
                    print
                        .labels()
                        .map(|label| -self.literal(label, node))
                        .chain(having.map(|i| self.selector(i)))
                        .collect()
                },
            )
        });
        pairs.chain(taken)
    }

    /// The components, if a model must select one.
    fn components(&self) -> &[ValueSet] {
        let matrix = &self.query.logic().calculus().matrix;
        if matrix.has_gaps() { &matrix.components } else { &[] }
    }

    /// The variable that selects the component at `position`.
    fn selector(&self, position: usize) -> i32 {
        (self.query.problem.graph.len() * self.separators() + position + 1) as i32
    }

    /// Reads a solver's model back, and verifies it by the truth tables.
    ///
    /// # Errors
    /// If the model gives an atom no value, or its values do not refute the query.
    pub fn countermodel(&self, is_true: impl Fn(usize) -> bool) -> Result<Countermodel<L>, Error> {
        let (calculus, problem) = (self.query.logic().calculus(), &self.query.problem);
        let wrong = |why: String| {
            Error::new(ErrorKind::Solver, format!("the solver's model is wrong: {why}"))
        };
        let mut assignment = Vec::new();
        for atom in problem.graph.assigned(&calculus.matrix) {
            let sign = |r| Sign::from(is_true(self.variable(r, atom)));
            let labels =
                (0..self.separators() as u8).map(SeparatorId).map(|r| Label::new(sign(r), r));
            let values = calculus.extending(labels.fold(Print::UNDEFINED, Print::with));
            let lacking = || {
                wrong(format!(
                    "it gives `{}` no truth value",
                    spell(&calculus.matrix, &problem.graph, atom, 50)
                ))
            };
            assignment.push(values.iter().next().ok_or_else(lacking)?);
        }
        if mvlogic_check::countermodel(calculus, problem, &assignment).is_err() {
            return Err(wrong("by the truth tables it does not refute the query".to_owned()));
        }
        Ok(Countermodel::noted(self.query.logic().clone(), problem, &assignment))
    }

    fn separators(&self) -> usize {
        self.query.logic().calculus().separators.len()
    }

    fn patterns(&self, node: NodeId) -> impl Iterator<Item = &Pattern> {
        let rules = match self.query.problem.graph.shape(node) {
            Shape::Apply(id, _) => self.connectives[id.index()].as_slice(),
            Shape::Atom(_) => &[],
        };
        self.unobtainable.iter().chain(rules)
    }

    fn variable(&self, separator: SeparatorId, node: NodeId) -> usize {
        node.index() * self.separators() + separator.index() + 1
    }

    fn literal(&self, label: Label, node: NodeId) -> i32 {
        let variable = self.variable(label.separator(), node) as i32;
        if label.sign() == Sign::T { variable } else { -variable }
    }
}

impl<L: Logic> fmt::Display for Cnf<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (calculus, Problem { graph, root, .. }) =
            (self.query.logic().calculus(), &self.query.problem);
        let matrix = &calculus.matrix;
        writeln!(
            f,
            "c A query in {}, which is valid exactly when this is unsatisfiable.",
            matrix.name.escape_default()
        )?;
        for (r, separator) in calculus.separators.iter().enumerate() {
            let values = matrix.names(separator.accepts).into_iter().map(str::escape_default);
            writeln!(
                f,
                "c An atom's variable + {r} is true when it takes: {}",
                joined(values, " ")
            )?;
        }
        for (atom, name) in graph.atoms().zip(graph.names()) {
            writeln!(
                f,
                "c atom {} {}",
                self.variable(SeparatorId::IDENTITY, atom),
                name.escape_default()
            )?;
        }
        let count = graph.nodes().map(|node| self.patterns(node).count()).sum::<usize>()
            + root.len()
            + self.confinement().count();
        writeln!(f, "p cnf {} {count}", self.variables())?;
        self.clauses().try_for_each(|clause| {
            clause.iter().try_for_each(|literal| write!(f, "{literal} "))?;
            f.write_str("0\n")
        })
    }
}
