//! Merging the subformulas that the logic's laws make equal.

use std::collections::HashMap;
use std::rc::Rc;

use mvlogic_core::formula::{AtomId, Graph, NodeId, Problem, Shape, Signed};
use mvlogic_core::matrix::ConnectiveId;

use crate::branch::Context;
use crate::indexes::identities::{Identities, Lawfulness, PermutationId, Role};

/// The operands that may be copied in all, besides a few for each node. A long chain of one
/// operation costs the square of its length, and past this it is left as it is.
const OPERANDS: usize = 1 << 22;

/// A normal form: a permutation applied to a [`Core`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Normal {
    core: u32,
    permutation: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Symbol {
    Atom(AtomId),
    Connective(ConnectiveId),
    Operation(usize),
}

/// A formula that does not start with a permutation. An associative operation has all its operands
/// in one list, and a commutative one has them sorted.
type Core = (Symbol, Rc<[Normal]>);

struct Normalizer<'a> {
    laws: &'a Identities,
    cores: Vec<Core>,
    positions: HashMap<Core, u32>,
    operands_left: usize,
}

impl Normalizer<'_> {
    fn core(&mut self, head: Symbol, operands: &[Normal]) -> Normal {
        let core = *self.positions.entry((head, operands.into())).or_insert_with_key(|core| {
            self.cores.push(core.clone());
            self.cores.len() as u32 - 1
        });
        Normal { core, permutation: 0 }
    }

    fn permute(&self, permutation: PermutationId, form: Normal) -> Normal {
        Normal {
            permutation: self.laws.compose(permutation, form.permutation.into()) as u8,
            ..form
        }
    }

    fn apply(&mut self, connective: ConnectiveId, arguments: &[Normal]) -> Normal {
        match self.laws.roles[connective.index()] {
            Role::Opaque => self.core(Symbol::Connective(connective), arguments),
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

    fn operate(&mut self, operation: usize, arguments: [Normal; 2]) -> Normal {
        let (head, laws) = (Symbol::Operation(operation), self.laws.operations[operation].laws);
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
pub fn normalize(context: Context<'_>) -> Option<Problem> {
    let (laws, graph) = (context.indexes.identities(context.calculus), context.graph);
    let operands_left = OPERANDS + 4 * graph.len();
    let mut forms = Normalizer {
        laws,
        cores: Vec::new(),
        positions: HashMap::with_capacity(graph.len()),
        operands_left,
    };
    let mut merged = Graph::default();
    // For each old node its form and its new node, and for each core the first that stood for it.
    let (mut shapes, mut images): (Vec<Normal>, Vec<NodeId>) = Default::default();
    let mut firsts: Vec<(Normal, NodeId)> = Vec::new();
    for node in graph.nodes() {
        let arguments: Vec<Normal> =
            graph.arguments(node).iter().map(|a| shapes[a.index()]).collect();
        let form = match graph.shape(node) {
            Shape::Atom(atom) => forms.core(Symbol::Atom(atom), &[]),
            Shape::Apply(connective, _) => forms.apply(connective, &arguments),
        };
        if form.core as usize == firsts.len() {
            firsts.push((form, merged.copy(graph, node, &images)));
        }
        let (first, image) = firsts[form.core as usize];
        let difference =
            laws.compose(form.permutation.into(), laws.inverse(first.permutation.into()));
        let word = laws.permutations[difference].word.iter();
        shapes.push(form);
        images.push(word.fold(image, |inner, &connective| merged.apply(connective, &[inner])));
    }
    let root: Vec<Signed> =
        context.root.iter().map(|f| Signed::new(f.label(), images[f.node().index()])).collect();
    let problem = reachable(&merged, &root);
    (problem.graph.len() < graph.len()).then_some(problem)
}

/// The problem of `root`, with only its subformulas and the atoms.
fn reachable(graph: &Graph, root: &[Signed]) -> Problem {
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
    let mut formulas = Graph::default();
    let mut images = vec![NodeId::default(); graph.len()];
    for node in graph.nodes().filter(|node| is_needed[node.index()]) {
        images[node.index()] = formulas.copy(graph, node, &images);
    }
    let root = root.iter().map(|f| Signed::new(f.label(), images[f.node().index()])).collect();
    Problem { graph: formulas, root, text: String::new() }
}
