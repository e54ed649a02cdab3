//! A tableau as it is drawn: numbered lines, and for each step its rule and the lines it cites.
//! Every renderer starts from this.

use std::collections::BTreeMap;

use super::linked::{Linked, link};
use super::{Step, Tableau};
use crate::api::Logic;
use crate::calculus::{Calculus, Label};
use crate::formula::{Graph, NodeId, Shape, Signed};
use crate::matrix::{ConnectiveId, Origin, ValueSet, all_rows};

/// A signed formula with its number. Numbers run from 1 in preorder.
#[derive(Clone, Copy, Debug)]
pub struct Line {
    /// Its number.
    pub number: usize,
    /// The formula.
    pub formula: Signed,
}

/// The rule of a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// The B-rule of this label and connective.
    Branching(Label, ConnectiveId),
    /// An L-rule of this connective, with the label of its major premise if it needs one.
    Linear(Option<Label>, ConnectiveId),
    /// CUT.
    Cut,
    /// ABS: one formula under both signs.
    Absurdity,
    /// A U-rule: an unobtainable print.
    Unobtainable,
    /// A G-rule.
    Ground,
    /// The first child assumes and refutes the lemma with this number, from 1; the second has no
    /// lines of its own.
    Lemma(usize),
    /// A use of the lemma with this number.
    Use(usize),
    /// No rule: the branch is exhausted and open.
    Open,
    /// No rule: the branch was not developed.
    Unfinished,
}

/// A node of the tree.
#[derive(Clone, Debug)]
pub struct Node {
    /// The formulas that the step above it added.
    pub lines: Vec<Line>,
    /// The rule applied next. Without children it closes the branch, or says why it stays open.
    pub rule: Rule,
    /// The numbers of that rule's premises, the major one first.
    pub premises: Vec<usize>,
    /// The places of the nodes below it.
    pub children: Vec<usize>,
}

/// The nodes of `tableau` in preorder, unless it has more than `limit` signed formulas.
pub fn outline(tableau: &Tableau, limit: usize) -> Option<Vec<Node>> {
    if tableau.measures().size > limit {
        return None;
    }
    let linked = link(tableau.steps());
    let mut branch = Branch {
        calculus: tableau.logic().calculus(),
        graph: tableau.task().graph,
        about: BTreeMap::new(),
        added: Vec::new(),
    };
    let mut nodes: Vec<Node> = Vec::new();
    let mut lemma_numbers: BTreeMap<usize, usize> = BTreeMap::new();
    let mut count = 0;
    let mut pending = vec![Visit { place: 0, parent: None, lines_above: 0 }];
    while let Some(Visit { mut place, parent, lines_above }) = pending.pop() {
        branch.truncate(lines_above);
        let numbered = linked[place].block.formulas.iter().zip(count + 1..);
        let lines: Vec<Line> =
            numbered.map(|(&formula, number)| Line { number, formula }).collect();
        count += lines.len();
        lines.iter().for_each(|&line| branch.add(line));
        // A second reading is cited by the number of the first.
        while let Step::Reread(premise) = linked[place].block.step {
            place = linked[place].children[0];
            let number = branch.entailing(premise).first().map_or(0, |line| line.number);
            linked[place]
                .block
                .formulas
                .iter()
                .for_each(|&formula| branch.add(Line { number, formula }));
        }
        if linked[place].block.step == Step::Lemma {
            lemma_numbers.insert(linked[place].children[0], lemma_numbers.len() + 1);
        }
        let (rule, cited) = branch.justify(&linked, place, &lemma_numbers);
        let here = nodes.len();
        parent.into_iter().for_each(|parent| nodes[parent].children.push(here));
        nodes.push(Node {
            lines,
            rule,
            premises: cited.iter().map(|line| line.number).collect(),
            children: Vec::new(),
        });
        let children = linked[place].children.iter().rev();
        pending.extend(children.map(|&place| Visit {
            place,
            parent: Some(here),
            lines_above: branch.added.len(),
        }));
    }
    Some(nodes)
}

impl Rule {
    /// Its name in plain text.
    pub fn name(self, calculus: &Calculus) -> String {
        let head = |label: Label, connective: ConnectiveId| {
            let name = &calculus.matrix.connective(connective).name;
            match label.separator().0 {
                0 => format!("{}:{name}", label.sign()),
                r => format!("{}:θ{r}({name})", label.sign()),
            }
        };
        match self {
            Self::Branching(label, connective) => format!("B {}", head(label, connective)),
            Self::Linear(Some(label), connective) => format!("L {}", head(label, connective)),
            Self::Linear(None, connective) => {
                format!("L {}", calculus.matrix.connective(connective).name)
            }
            Self::Cut => "CUT".to_owned(),
            Self::Absurdity => "ABS".to_owned(),
            Self::Unobtainable => "U".to_owned(),
            Self::Ground => "G".to_owned(),
            Self::Lemma(number) | Self::Use(number) => format!("lemma {number}"),
            Self::Open => "open".to_owned(),
            Self::Unfinished => "not developed".to_owned(),
        }
    }
}

/// What each separator that the lines mention stands for: its number, then its formula as text or,
/// for one that is a connective of its own, the values that it accepts.
pub fn legend(calculus: &Calculus, nodes: &[Node]) -> Vec<String> {
    let labels = nodes.iter().flat_map(|node| {
        let of_rule = match node.rule {
            Rule::Branching(label, _) | Rule::Linear(Some(label), _) => Some(label),
            _ => None,
        };
        node.lines.iter().map(|line| line.formula.label()).chain(of_rule)
    });
    let mentioned = labels.fold(0u64, |bits, label| bits | 1 << label.separator().0);
    let matrix = &calculus.matrix;
    let describe = |r: u8| {
        let separator = &calculus.separators[usize::from(r)];
        let values: Vec<&str> =
            separator.accepts.iter().map(|value| &*matrix.value(value).name).collect();
        let is_added = separator.formula.fold(
            |_| false,
            |c, inner| matrix.connective(c).origin == Origin::Added || inner.contains(&true),
        );
        let formula = crate::formula::spell_term(matrix, &separator.formula, &["p"]);
        let note = if is_added { " in an extension of the logic" } else { "" };
        format!("θ{r}(p) = {formula}{note}, designated when p is {}", values.join(" or "))
    };
    crate::matrix::ones(mentioned & !1).map(describe).collect()
}

struct Visit {
    place: usize,
    parent: Option<usize>,
    lines_above: usize,
}

/// The lines on the branch that is being walked.
struct Branch<'a> {
    calculus: &'a Calculus,
    graph: &'a Graph,
    about: BTreeMap<NodeId, Vec<Line>>,
    added: Vec<NodeId>,
}

impl Branch<'_> {
    fn add(&mut self, line: Line) {
        self.about.entry(line.formula.node()).or_default().push(line);
        self.added.push(line.formula.node());
    }

    fn truncate(&mut self, count: usize) {
        for node in self.added.drain(count..) {
            self.about.entry(node).or_default().pop();
        }
    }

    /// The first line of each distinct formula about `node`.
    fn lines(&self, node: NodeId) -> Vec<Line> {
        let mut lines: Vec<Line> = Vec::new();
        for line in self.about.get(&node).into_iter().flatten() {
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
    fn entailing(&self, formula: Signed) -> Vec<Line> {
        let lines = self.lines(formula.node());
        if let Some(&line) = lines.iter().find(|line| line.formula == formula) {
            return vec![line];
        }
        minimal(lines, |lines| {
            self.values(lines, formula.node()).within(self.calculus.values(formula.label()))
        })
    }

    fn justify(
        &self,
        linked: &[Linked<'_>],
        place: usize,
        lemma_numbers: &BTreeMap<usize, usize>,
    ) -> (Rule, Vec<Line>) {
        let Linked { block, children, lemma } = &linked[place];
        let conclusions = children.first().map_or(&[][..], |&child| linked[child].block.formulas);
        let head = |node| match self.graph.shape(node) {
            Shape::Apply(connective, _) => connective,
            Shape::Atom(_) => unreachable!("an atom has no rules"),
        };
        match block.step {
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
                    .block
                    .formulas
                    .iter()
                    .filter(|f| !conclusions.contains(&f.conjugate()));
                (
                    Rule::Use(lemma_numbers[&lemma]),
                    held.flat_map(|&formula| self.entailing(formula)).collect(),
                )
            }
            Step::Lemma => (Rule::Lemma(lemma_numbers[&children[0]]), Vec::new()),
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
    for place in (0..lines.len()).rev() {
        let line = lines.remove(place);
        if !suffice(&lines) {
            lines.insert(place, line);
        }
    }
    lines
}
