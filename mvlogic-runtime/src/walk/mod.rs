//! Local search for a countermodel. It picks a demand that fails, and changes one of its atoms so as
//! to meet it, at random but preferring a change that leaves few demands failing.

mod demands;

use fastrand::Rng;
use mvlogic_core::Error;
use mvlogic_core::formula::{AtomId, Graph, NodeId, Shape};
use mvlogic_core::matrix::{ValueId, ValueSet, ones};

use crate::branch::Context;
use crate::budget::Meter;
use crate::kernel::Kernel;
use demands::{Demand, demands};

/// The most words of prints that a walk may hold.
const PRINTS: usize = 1 << 24;

/// What is known of a demand under the current assignment.
#[derive(Clone, Debug)]
struct Status {
    /// For each of its atoms, the values with which it would fail if the others stayed as they are.
    fails: Vec<ValueSet>,
    /// Its position in [`Walk::failing`], while it fails.
    position: Option<usize>,
}

/// A walk over the valuations of one query. It can be paused and resumed.
#[derive(Debug)]
pub struct Walk {
    demands: Vec<Demand>,
    statuses: Vec<Status>,
    failing: Vec<usize>,
    /// By atom: the demands on it, the values that it may take, and the one that it has.
    demands_on: Vec<Vec<usize>>,
    allowed: Vec<ValueSet>,
    assignment: Vec<ValueId>,
    /// By atom and value, how many demands on the atom would fail with that value.
    costs: Vec<Vec<i32>>,
    prints: Vec<u64>,
    random: Rng,
}

/// Evaluation, specialized to a kernel.
pub trait Gates {
    /// Computes the prints of `nodes`, whose arguments come before them, in 64 rows.
    fn evaluate(&self, graph: &Graph, nodes: &[NodeId], prints: &mut [u64]);
}

impl<K: Kernel> Gates for K {
    fn evaluate(&self, graph: &Graph, nodes: &[NodeId], prints: &mut [u64]) {
        let width = self.separators();
        for &node in nodes {
            if let Shape::Apply(connective, arguments) = graph.shape(node) {
                let (below, out) = prints.split_at_mut(node.index() * width);
                self.gate(connective, arguments, below, &mut out[..width]);
            }
        }
    }
}

/// The sign of a separator that `accepts` some values, at an atom that takes each value in turn in
/// the `varied` lanes, which are adjacent, and its `own` value in all others.
fn signs(accepts: ValueSet, own: ValueId, varied: u64) -> u64 {
    let elsewhere = if accepts.contains(own) { !varied } else { 0 };
    elsewhere | accepts.0.wrapping_shl(varied.trailing_zeros()) & varied
}

impl Walk {
    /// A walk for a root that leaves each node its `known` values, unless the root does not
    /// fall into small demands.
    pub fn new(
        kernel: &dyn Gates,
        context: Context<'_>,
        known: impl Fn(NodeId) -> ValueSet,
    ) -> Option<Self> {
        let Context { calculus, graph, .. } = context;
        if graph.len() * calculus.separators.len() > PRINTS {
            return None;
        }
        let demands = demands(context, &known)?;
        let mut demands_on = vec![Vec::new(); graph.atoms().len()];
        for (position, demand) in demands.iter().enumerate() {
            demand.atoms.iter().for_each(|atom| demands_on[atom.index()].push(position));
        }
        let mut random = Rng::with_seed(0);
        let allowed: Vec<ValueSet> = graph.atoms().map(known).collect();
        let mut walk = Self {
            statuses: demands
                .iter()
                .map(|d| Status { fails: vec![ValueSet::EMPTY; d.atoms.len()], position: None })
                .collect(),
            demands,
            failing: Vec::new(),
            demands_on,
            assignment: allowed.iter().map(|&values| pick(&mut random, values)).collect(),
            costs: vec![vec![0; calculus.matrix.values.len()]; allowed.len()],
            allowed,

            prints: vec![0; graph.len() * calculus.separators.len()],
            random,
        };
        for demand in 0..walk.demands.len() {
            walk.review(kernel, context, demand);
        }
        Some(walk)
    }

    /// Walks until no demand fails, or the meter has counted `pause` steps. Returns whether none does.
    pub fn run(
        &mut self,
        kernel: &dyn Gates,
        context: Context<'_>,
        pause: u64,
        meter: &mut Meter<'_>,
    ) -> Result<bool, Error> {
        while !self.failing.is_empty() && meter.spent() < pause {
            let (atom, value) = self.choose();
            self.assignment[atom.index()] = value;
            let mut steps = 1;
            for position in 0..self.demands_on[atom.index()].len() {
                steps += self.review(kernel, context, self.demands_on[atom.index()][position]);
            }
            meter.spend(steps)?;
        }
        Ok(self.failing.is_empty())
    }

    /// The value that each atom has now.
    pub fn assignment(&self) -> &[ValueId] {
        &self.assignment
    }

    /// A change that meets a failing demand, or any change to one of its atoms if none does. Each
    /// demand more that a change leaves failing makes it four times less likely.
    fn choose(&mut self) -> (AtomId, ValueId) {
        let demand = self.failing[self.random.u32(..self.failing.len() as u32) as usize];
        let atoms = &self.demands[demand].atoms;
        let (mut total, mut chosen) = (0, None);
        for (&atom, &fails) in atoms.iter().zip(&self.statuses[demand].fails) {
            let costs = &self.costs[atom.index()];
            for value in (self.allowed[atom.index()] - fails).iter() {
                let gain = costs[self.assignment[atom.index()].index()] - costs[value.index()];
                let weight = 1u64 << (2 * (gain + 12).clamp(0, 22));
                total += weight;
                if self.random.u64(..total) < weight {
                    chosen = Some((atom, value));
                }
            }
        }
        chosen.unwrap_or_else(|| {
            let atom = atoms[self.random.u32(..atoms.len() as u32) as usize];
            (atom, pick(&mut self.random, self.allowed[atom.index()]))
        })
    }

    /// Works out anew which single changes make a demand fail, each value of each atom in a lane
    /// of its own. Returns the steps taken.
    fn review(&mut self, kernel: &dyn Gates, context: Context<'_>, demand: usize) -> u64 {
        let Context { calculus, graph, .. } = context;
        let (Demand { print, nodes, atoms }, Status { fails, .. }) =
            (&self.demands[demand], &mut self.statuses[demand]);
        let (width, values, all) =
            (calculus.separators.len(), calculus.matrix.values.len(), calculus.matrix.all().0);
        let at_once = 64 / values;
        for (pass, varied) in fails.chunks_mut(at_once).enumerate() {
            for (position, &atom) in atoms.iter().enumerate() {
                let slot = position.checked_sub(pass * at_once).filter(|&slot| slot < at_once);
                let lanes = slot.map_or(0, |slot| all << (slot * values));
                let prints = &mut self.prints[graph.atom(atom).index() * width..][..width];
                for (print, separator) in prints.iter_mut().zip(calculus.separators.iter()) {
                    *print = signs(separator.accepts, self.assignment[atom.index()], lanes);
                }
            }
            kernel.evaluate(graph, nodes, &mut self.prints);
            let top = &self.prints[nodes[nodes.len() - 1].index() * width..];
            let failed = ones(print.t).fold(0, |lanes, r| lanes | !top[usize::from(r)]);
            let failed = ones(print.f).fold(failed, |lanes, r| lanes | top[usize::from(r)]);
            for (slot, (before, atom)) in
                varied.iter_mut().zip(&atoms[pass * at_once..]).enumerate()
            {
                let now = ValueSet(failed >> (slot * values) & all);
                (now - *before)
                    .iter()
                    .for_each(|value| self.costs[atom.index()][value.index()] += 1);
                (*before - now)
                    .iter()
                    .for_each(|value| self.costs[atom.index()][value.index()] -= 1);
                *before = now;
            }
        }
        let steps = atoms.len().div_ceil(at_once) * (nodes.len() + atoms.len()) * width.div_ceil(4);
        let is_failing = fails[0].contains(self.assignment[atoms[0].index()]);
        self.file(demand, is_failing);
        steps as u64
    }

    /// Puts `demand` on the list of failing ones, or takes it off.
    fn file(&mut self, demand: usize, is_failing: bool) {
        match (is_failing, self.statuses[demand].position) {
            (true, None) => {
                self.statuses[demand].position = Some(self.failing.len());
                self.failing.push(demand);
            }
            (false, Some(position)) => {
                self.failing.swap_remove(position);
                if let Some(&moved) = self.failing.get(position) {
                    self.statuses[moved].position = Some(position);
                }
                self.statuses[demand].position = None;
            }
            _ => {}
        }
    }
}

fn pick(random: &mut Rng, values: ValueSet) -> ValueId {
    values.iter().nth(random.u32(..values.len() as u32) as usize).unwrap_or_default()
}
