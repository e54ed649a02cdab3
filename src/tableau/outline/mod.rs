//! A tableau as it is drawn: numbered lines, and for each step its rule and the lines it cites.
//! Every renderer starts from this.

mod citations;

use mvlogic_core::calculus::{Calculus, Label};
use mvlogic_core::formula::Signed;
use mvlogic_core::matrix::ConnectiveId;
use mvlogic_core::proof::Step;

use super::linked::link;
use super::{Figure, Measures};
use citations::Branch;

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
    /// The positions of the nodes below it.
    pub children: Vec<usize>,
}

/// The nodes of `figure` in preorder, unless it has more than `limit` signed formulas.
pub fn outline(figure: Figure<'_>, limit: usize) -> Option<Vec<Node>> {
    if Measures::of(figure.steps).size > limit {
        return None;
    }
    let linked = link(figure.steps);
    let mut branch = Branch::new(figure.calculus, figure.graph);
    let mut nodes: Vec<Node> = Vec::new();
    let mut lemmas: Vec<usize> = Vec::new();
    let mut count = 0;
    let mut pending = vec![Visit { position: 0, parent: None, lines_above: 0 }];
    while let Some(Visit { mut position, parent, lines_above }) = pending.pop() {
        branch.lines.truncate(lines_above);
        let numbered = linked[position].own.formulas.iter().zip(count + 1..);
        let lines: Vec<Line> =
            numbered.map(|(&formula, number)| Line { number, formula }).collect();
        count += lines.len();
        branch.lines.extend(&lines);
        // A second reading is cited by the number of the first.
        while let Step::Reread(premise) = linked[position].own.step {
            position = linked[position].children[0];
            let number = branch.entailing(premise).first().map_or(0, |line| line.number);
            for &formula in linked[position].own.formulas {
                branch.lines.push(Line { number, formula });
            }
        }
        if linked[position].own.step == Step::Lemma {
            lemmas.push(linked[position].children[0]);
        }
        let (rule, cited) = branch.justify(&linked, position, &lemmas);
        let here = nodes.len();
        parent.into_iter().for_each(|parent| nodes[parent].children.push(here));
        nodes.push(Node {
            lines,
            rule,
            premises: cited.iter().map(|line| line.number).collect(),
            children: Vec::new(),
        });
        let children = linked[position].children.iter().rev();
        pending.extend(children.map(|&position| Visit {
            position,
            parent: Some(here),
            lines_above: branch.lines.len(),
        }));
    }
    Some(nodes)
}

impl Rule {
    /// Its name in plain text.
    pub fn name(self, calculus: &Calculus) -> String {
        let head = |label: Label, connective: ConnectiveId| {
            let name = &calculus.matrix.connective(connective).name;
            format!("{}:{}", label.sign(), label.separator().applied(name.to_string()))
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
        let values = matrix.names(separator.accepts);
        let is_added = !separator.formula.is_declared(matrix);
        let formula = mvlogic_core::syntax::spell_term(matrix, &separator.formula, &["p"]);
        let note = if is_added { " in an extension of the logic" } else { "" };
        format!("θ{r}(p) = {formula}{note}, designated when p is {}", values.join(" or "))
    };
    mvlogic_core::matrix::ones(mentioned & !1).map(describe).collect()
}

struct Visit {
    position: usize,
    parent: Option<usize>,
    lines_above: usize,
}
