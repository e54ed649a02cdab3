//! Which lines a step cites. A proof does not store them, so they are found from the truth tables.

use mvlogic_core::calculus::Calculus;
use mvlogic_core::formula::{Graph, NodeId, Shape, Signed};
use mvlogic_core::matrix::{ConnectiveId, ValueSet, all_rows};
use mvlogic_core::proof::Step;

use super::{Line, Rule};
use crate::tableau::linked::Linked;

/// The lines on the branch that is being walked.
pub struct Branch<'a> {
    calculus: &'a Calculus,
    graph: &'a Graph,
    pub lines: Vec<Line>,
}

impl<'a> Branch<'a> {
    pub fn new(calculus: &'a Calculus, graph: &'a Graph) -> Self {
        Self { calculus, graph, lines: Vec::new() }
    }

    /// The first line of each distinct formula about `node`.
    fn lines(&self, node: NodeId) -> Vec<Line> {
        let mut lines: Vec<Line> = Vec::new();
        for line in self.lines.iter().filter(|line| line.formula.node() == node) {
            if lines.iter().all(|other| other.formula != line.formula) {
                lines.push(*line);
            }
        }
        lines
    }

    /// The values that `lines` leave to `node`.
    fn values(&self, lines: &[Line], node: NodeId) -> ValueSet {
        let about = lines.iter().filter(|line| line.formula.node() == node);
        about.fold(self.calculus.matrix.all(), |set, line| {
            set & self.calculus.values(line.formula.label())
        })
    }

    /// Lines that together give `formula`: its own, if it has one.
    pub fn entailing(&self, formula: Signed) -> Vec<Line> {
        let lines = self.lines(formula.node());
        if let Some(&line) = lines.iter().find(|line| line.formula == formula) {
            return vec![line];
        }
        minimal(lines, |lines| {
            self.values(lines, formula.node()).within(self.calculus.values(formula.label()))
        })
    }

    /// The rule of the step at `position`, and the lines that it is applied to.
    pub fn justify(
        &self,
        linked: &[Linked<'_>],
        position: usize,
        lemmas: &[usize],
    ) -> (Rule, Vec<Line>) {
        let Linked { own, children, lemma } = &linked[position];
        let conclusions = children.first().map_or(&[][..], |&child| linked[child].own.formulas);
        let number = |lemma| 1 + lemmas.partition_point(|&earlier| earlier < lemma);
        let head = |node| match self.graph.shape(node) {
            Shape::Apply(connective, _) => connective,
            Shape::Atom(_) => unreachable!("an atom has no rules"),
        };
        match own.step {
            Step::Expand(premise, _) => {
                (Rule::Branching(premise.label(), head(premise.node())), self.entailing(premise))
            }
            Step::Ground(premise) | Step::Reread(premise) => {
                (Rule::Ground, self.entailing(premise))
            }
            Step::Linear(node) | Step::LinearClosure(node) => {
                let cited = self.linear_premises(node, head(node), conclusions);
                let major = cited.first().filter(|line| line.formula.node() == node);
                (Rule::Linear(major.map(|line| line.formula.label()), head(node)), cited)
            }
            Step::Unobtainable(node) => {
                let lines = self.lines(node);
                let opposite = |line: &Line| {
                    Some(vec![
                        *line,
                        *lines.iter().find(|l| l.formula == line.formula.conjugate())?,
                    ])
                };
                match lines.iter().find_map(opposite) {
                    Some(pair) => (Rule::Absurdity, pair),
                    None => (
                        Rule::Unobtainable,
                        minimal(lines, |lines| self.values(lines, node).is_empty()),
                    ),
                }
            }
            Step::Use(_) | Step::UseClosure(_) => {
                let lemma = lemma.unwrap_or_default();
                let held = linked[lemma]
                    .own
                    .formulas
                    .iter()
                    .filter(|f| !conclusions.contains(&f.conjugate()));
                (
                    Rule::Use(number(lemma)),
                    held.flat_map(|&formula| self.entailing(formula)).collect(),
                )
            }
            Step::Lemma => (Rule::Lemma(number(children[0])), Vec::new()),
            Step::Cut => (Rule::Cut, Vec::new()),
            Step::Open => (Rule::Open, Vec::new()),
            Step::Unfinished => (Rule::Unfinished, Vec::new()),
        }
    }

    /// Lines under which each row of the table of `node` satisfies `conclusions`; without
    /// conclusions, under which there is no row.
    fn linear_premises(
        &self,
        node: NodeId,
        connective: ConnectiveId,
        conclusions: &[Signed],
    ) -> Vec<Line> {
        let arguments = self.graph.arguments(node);
        let distinct = arguments
            .iter()
            .enumerate()
            .filter(|&(i, a)| !arguments[..i].contains(a))
            .map(|(_, a)| a);
        let candidates = [&node].into_iter().chain(distinct).flat_map(|&node| self.lines(node));
        let has_no_row = |lines: &[Line]| {
            let sets: Vec<ValueSet> =
                arguments.iter().map(|&argument| self.values(lines, argument)).collect();
            let results = self.values(lines, node);
            all_rows(&sets, |row| {
                !results.contains(self.calculus.matrix.apply(connective, row.iter().copied()))
            })
        };
        minimal(candidates.collect(), |lines| {
            let denying =
                |f: &Signed| [lines, &[Line { number: 0, formula: f.conjugate() }]].concat();
            if conclusions.is_empty() {
                has_no_row(lines)
            } else {
                conclusions.iter().all(|f| has_no_row(&denying(f)))
            }
        })
    }
}

/// Drops lines, last first, while the rest `suffice`.
fn minimal(mut lines: Vec<Line>, suffice: impl Fn(&[Line]) -> bool) -> Vec<Line> {
    for position in (0..lines.len()).rev() {
        let line = lines.remove(position);
        if !suffice(&lines) {
            lines.insert(position, line);
        }
    }
    lines
}
