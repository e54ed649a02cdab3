//! Merging the subformulas that the logic's laws make equal.

use std::collections::HashMap;
use std::rc::Rc;

use super::laws::{Lawfulness, Laws, PermutationId, Role};
use crate::calculus::Calculus;
use crate::formula::{AtomId, Builder, Graph, NodeId, Shape, Signed};
use crate::matrix::ConnectiveId;
use crate::query::{Problem, Task};

/// The operands that may be copied in all, besides a few for each node. A long chain of one
/// operation costs the square of its length, and past this it is left as it is.
const OPERANDS: usize = 1 << 22;

/// A normal form: a permutation applied to a [`Core`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Form {
    core: u32,
    permutation: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Head {
    Atom(AtomId),
    Connective(ConnectiveId),
    Operation(usize),
}

/// A formula that does not start with a permutation. An associative operation has all its operands
/// in one list, and a commutative one has them sorted.
type Core = (Head, Rc<[Form]>);

struct Forms<'a> {
    laws: &'a Laws,
    cores: Vec<Core>,
    places: HashMap<Core, u32>,
    operands_left: usize,
}

impl Forms<'_> {
    fn core(&mut self, head: Head, operands: &[Form]) -> Form {
        let core = *self.places.entry((head, operands.into())).or_insert_with_key(|core| {
            self.cores.push(core.clone());
            self.cores.len() as u32 - 1
        });
        Form { core, permutation: 0 }
    }

    fn permute(&self, permutation: PermutationId, form: Form) -> Form {
        Form { permutation: self.laws.compose(permutation, form.permutation.into()) as u8, ..form }
    }

    fn apply(&mut self, connective: ConnectiveId, arguments: &[Form]) -> Form {
        match self.laws.roles[connective.index()] {
            Role::Opaque => self.core(Head::Connective(connective), arguments),
            Role::Permutation(permutation) => self.permute(permutation, arguments[0]),
            Role::Operation { operation, arguments: [left, right], result } => {
                let form = self.operate(
                    operation,
                    [self.permute(left, arguments[0]), self.permute(right, arguments[1])],
                );
                self.permute(result, form)
            }
        }
    }

    fn operate(&mut self, operation: usize, arguments: [Form; 2]) -> Form {
        let (head, laws) = (Head::Operation(operation), self.laws.operations[operation].laws);
        let is_associative = !matches!(laws, Lawfulness::Commutative | Lawfulness::Free);
        let mut operands = Vec::new();
        for argument in arguments {
            let (inner, list) = &self.cores[argument.core as usize];
            if is_associative
                && argument.permutation == 0
                && *inner == head
                && list.len() <= self.operands_left
            {
                self.operands_left -= list.len();
                operands.extend_from_slice(list);
            } else {
                operands.push(argument);
            }
        }
        if laws <= Lawfulness::Commutative {
            operands.sort();
        }
        if laws == Lawfulness::Semilattice {
            operands.dedup();
        }
        if let [only] = operands[..] { only } else { self.core(head, &operands) }
    }
}

/// The same question with fewer subformulas, if the laws allow it. Its atoms are the same, in the
/// same order.
pub fn normalize(calculus: &Calculus, task: Task<'_>) -> Option<Problem> {
    let (laws, graph) = (calculus.laws(), task.graph);
    let operands_left = OPERANDS + 4 * graph.len();
    let mut forms = Forms {
        laws,
        cores: Vec::new(),
        places: HashMap::with_capacity(graph.len()),
        operands_left,
    };
    let mut merged = Builder::default();
    // For each old node its form and its new node, and for each core the first that stood for it.
    let mut images: Vec<(Form, NodeId)> = Vec::with_capacity(graph.len());
    let mut firsts: Vec<(Form, NodeId)> = Vec::new();
    for node in graph.nodes() {
        let (arguments, nodes): (Vec<Form>, Vec<NodeId>) =
            graph.arguments(node).iter().map(|a| images[a.index()]).unzip();
        let form = match graph.shape(node) {
            Shape::Atom(atom) => forms.core(Head::Atom(atom), &[]),
            Shape::Apply(connective, _) => forms.apply(connective, &arguments),
        };
        if form.core as usize == firsts.len() {
            firsts.push((form, copy(graph, node, &nodes, &mut merged)));
        }
        let (first, image) = firsts[form.core as usize];
        let difference =
            laws.compose(form.permutation.into(), laws.inverse(first.permutation.into()));
        let word = laws.permutations[difference].word.iter();
        images.push((
            form,
            word.fold(image, |inner, &connective| merged.apply(connective, &[inner])),
        ));
    }
    let root: Vec<Signed> =
        task.root.iter().map(|f| Signed::new(f.label(), images[f.node().index()].1)).collect();
    let problem = reachable(Task { graph: merged.graph(), root: &root });
    (problem.formulas.graph().len() < graph.len()).then_some(problem)
}

/// `task` with only its atoms and the subformulas of its root.
fn reachable(Task { graph, root }: Task<'_>) -> Problem {
    let mut is_needed = vec![false; graph.len()];
    graph
        .atoms()
        .chain(root.iter().map(|formula| formula.node()))
        .for_each(|node| is_needed[node.index()] = true);
    for node in graph.nodes().rev() {
        if is_needed[node.index()] {
            graph.arguments(node).iter().for_each(|argument| is_needed[argument.index()] = true);
        }
    }
    let mut formulas = Builder::default();
    let mut images = vec![NodeId::default(); graph.len()];
    for node in graph.nodes().filter(|node| is_needed[node.index()]) {
        let arguments: Vec<NodeId> =
            graph.arguments(node).iter().map(|argument| images[argument.index()]).collect();
        images[node.index()] = copy(graph, node, &arguments, &mut formulas);
    }
    Problem {
        formulas,
        root: root.iter().map(|f| Signed::new(f.label(), images[f.node().index()])).collect(),
    }
}

/// Adds the head of `node` to `builder`, with new `arguments`.
fn copy(graph: &Graph, node: NodeId, arguments: &[NodeId], builder: &mut Builder) -> NodeId {
    match graph.shape(node) {
        Shape::Atom(atom) => builder.atom(graph.name(atom)),
        Shape::Apply(connective, _) => builder.apply(connective, arguments),
    }
}
