//! The root, taken apart into the demands that a walk tries to meet.

use std::collections::BTreeSet;

use mvlogic_core::calculus::Print;
use mvlogic_core::formula::{AtomId, Graph, NodeId, Shape};
use mvlogic_core::matrix::ValueSet;

use crate::branch::Context;
use crate::kernel::Kernel;

/// The most subformulas of one demand. Beyond it a change of one atom rarely tells the way.
const DEMAND_NODES: usize = 256;

/// The most subformulas of all demands together, where a shared one counts each time.
const TOTAL_NODES: usize = 1 << 22;

/// A formula that must have a certain partial print.
#[derive(Clone, Debug)]
pub struct Demand {
    pub print: Print,
    /// Its compound subformulas, itself last.
    pub nodes: Vec<NodeId>,
    /// Its atoms, of which there is at least one.
    pub atoms: Vec<AtomId>,
}

/// Demands that ensure the root when the atoms take `known` values, unless one would be too large.
///
/// `known` has the values that the root leaves each node. A formula whose arguments' values ensure
/// its own gives way to those arguments, so a conjunction is many small demands.
pub fn demands(
    Context { calculus, graph, root, .. }: Context<'_>,
    known: impl Fn(NodeId) -> ValueSet,
) -> Option<Vec<Demand>> {
    let all = calculus.matrix.all();
    let mut matters = vec![false; graph.len()];
    root.iter().for_each(|formula| matters[formula.node().index()] = true);
    let mut demands: Vec<Demand> = Vec::new();
    let mut size = 0;
    for node in graph.nodes().rev() {
        let Shape::Apply(connective, arguments) = graph.shape(node) else { continue };
        if !matters[node.index()] || known(node) == all {
            continue;
        }
        let mut sets: Vec<ValueSet> =
            [all].into_iter().chain(arguments.iter().map(|&a| known(a))).collect();
        calculus.narrow(connective, &mut sets);
        if sets[0].within(known(node)) {
            arguments.iter().for_each(|argument| matters[argument.index()] = true);
            continue;
        }
        let Print { t, f } = calculus.print(known(node));
        let separators = if connective == calculus.equation() { 1 } else { u64::MAX };
        let demand = demand(graph, node, Print { t: t & separators, f: f & separators })?;
        size += demand.nodes.len() + demand.atoms.len();
        if size > TOTAL_NODES {
            return None;
        }
        demands.push(demand);
    }
    Some(demands)
}

fn demand(graph: &Graph, top: NodeId, print: Print) -> Option<Demand> {
    let (mut nodes, mut atoms) = (Vec::new(), Vec::new());
    let mut pending = BTreeSet::from([top]);
    while let Some(node) = pending.pop_last() {
        match graph.shape(node) {
            Shape::Atom(atom) => atoms.push(atom),
            Shape::Apply(..) if nodes.len() == DEMAND_NODES => return None,
            Shape::Apply(_, arguments) => {
                nodes.push(node);
                pending.extend(arguments);
            }
        }
    }
    nodes.reverse();
    (!atoms.is_empty()).then_some(Demand { print, nodes, atoms })
}
