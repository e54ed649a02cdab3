//! Valuations that refute a query.

use std::fmt;
use std::sync::OnceLock;

use super::{Logic, Prover};
use crate::Error;
use crate::calculus::Calculus;
use crate::formula::{Graph, Signed};
use crate::matrix::{ValueId, ValueSet};
use crate::query::Task;

/// A value for each atom, by name.
#[derive(Clone, Debug)]
pub struct Assignment {
    names: String,
    /// Where each name ends, and its value.
    entries: Vec<(u32, ValueId)>,
    /// The entries in the order of their names, sorted when one is first looked up.
    sorted: OnceLock<Box<[u32]>>,
}

impl Assignment {
    pub fn new(graph: &Graph, values: &[ValueId]) -> Self {
        let mut names = String::with_capacity(graph.names().map(str::len).sum());
        let entries = graph.names().zip(values).map(|(name, &value)| {
            names.push_str(name);
            (names.len() as u32, value)
        });
        Self { entries: entries.collect(), names, sorted: OnceLock::new() }
    }

    #[inline]
    fn entry(&self, place: usize) -> (&str, ValueId) {
        let start = place.checked_sub(1).map_or(0, |previous| self.entries[previous].0);
        let (end, value) = self.entries[place];
        (&self.names[start as usize..end as usize], value)
    }

    fn get(&self, name: &str) -> Option<ValueId> {
        let sorted = self.sorted.get_or_init(|| {
            let mut places: Box<[u32]> = (0..self.entries.len() as u32).collect();
            places.sort_unstable_by_key(|&place| self.entry(place as usize).0);
            places
        });
        let name = crate::query::clean(name);
        let found =
            sorted.binary_search_by_key(&&*name, |&place| self.entry(place as usize).0).ok()?;
        Some(self.entry(sorted[found] as usize).1)
    }
}

/// A value for every atom of a query, under which its premises hold and no conclusion does. It
/// prints as `p = U, q = F`.
#[derive(Clone)]
pub struct Countermodel<L> {
    logic: L,
    assignment: Assignment,
}

impl<L: Logic> Countermodel<L> {
    pub(crate) fn with(logic: L, assignment: Assignment) -> Self {
        Self { logic, assignment }
    }

    /// The valuation that gives the atoms of `graph` these `values`.
    #[doc(hidden)]
    pub fn new(logic: L, graph: &Graph, values: &[ValueId]) -> Self {
        Self::with(logic, Assignment::new(graph, values))
    }

    /// Each atom with the id of its value.
    #[doc(hidden)]
    pub fn ids(&self) -> impl ExactSizeIterator<Item = (&str, ValueId)> + Clone {
        (0..self.len()).map(|place| self.assignment.entry(place))
    }

    /// The logic that it belongs to.
    pub fn logic(&self) -> &L {
        &self.logic
    }

    /// The value of `atom`, if the query has such an atom.
    pub fn get(&self, atom: &str) -> Option<L::Value> {
        self.assignment.get(atom).map(|id| self.logic.value(id))
    }

    /// Each atom with its value, in the order in which the atoms first occur in the query.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&str, L::Value)> + Clone {
        self.ids().map(|(name, id)| (name, self.logic.value(id)))
    }

    /// The number of atoms.
    pub fn len(&self) -> usize {
        self.assignment.entries.len()
    }

    /// Whether the query has no atom.
    pub fn is_empty(&self) -> bool {
        self.assignment.entries.is_empty()
    }
}

impl<L: Logic> PartialEq for Countermodel<L> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().all(|(atom, value)| other.get(atom) == Some(value))
    }
}

impl<L: Logic> Eq for Countermodel<L> {}

impl<L: Logic> fmt::Display for Countermodel<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let matrix = &self.logic.calculus().matrix;
        self.ids().enumerate().try_for_each(|(place, (atom, id))| {
            write!(f, "{}{atom} = {}", if place == 0 { "" } else { ", " }, matrix.value(id).name)
        })
    }
}

impl<L: Logic> fmt::Debug for Countermodel<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}

/// Every countermodel of a query, each once, found as it is asked for.
///
/// [`Prover::countermodels`] makes one. It ends after the first error.
#[derive(Debug)]
pub struct Countermodels<'a, L: Logic> {
    prover: &'a mut Prover<L>,
    graph: Graph,
    root: Vec<Signed>,
    unexplored: Unexplored,
}

/// The valuations not yet searched: for each place `i`, those that agree with the last countermodel
/// before `i` and give atom `i` one of `others[i]`.
#[derive(Debug, Default)]
struct Unexplored {
    started: bool,
    last: Vec<ValueId>,
    others: Vec<ValueSet>,
}

impl Unexplored {
    /// Takes the values that the first atoms have in one more part of the space.
    fn next_prefix(&mut self) -> Option<&[ValueId]> {
        if !std::mem::replace(&mut self.started, true) {
            return Some(&[]);
        }
        let place = self.others.iter().rposition(|others| !others.is_empty())?;
        self.others.truncate(place + 1);
        self.last[place] = self.others[place].first();
        self.others[place] -= ValueSet::only(self.last[place]);
        Some(&self.last[..=place])
    }

    fn found(&mut self, calculus: &Calculus, values: Vec<ValueId>) {
        let free = &values[self.others.len()..];
        self.others.extend(free.iter().map(|&value| calculus.matrix.all() - ValueSet::only(value)));
        self.last = values;
    }
}

impl<'a, L: Logic> Countermodels<'a, L> {
    pub(super) fn new(prover: &'a mut Prover<L>, task: Task<'_>) -> Self {
        Self {
            prover,
            graph: task.graph.clone(),
            root: task.root.to_vec(),
            unexplored: Unexplored::default(),
        }
    }
}

impl<L: Logic> Iterator for Countermodels<'_, L> {
    type Item = Result<Countermodel<L>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let logic = self.prover.logic().clone();
        let calculus = logic.calculus();
        loop {
            let prefix = self.graph.atoms().zip(self.unexplored.next_prefix()?);
            let prints = prefix.flat_map(|(atom, &value)| {
                calculus
                    .print(ValueSet::only(value))
                    .labels()
                    .map(move |label| Signed::new(label, atom))
            });
            let root: Vec<Signed> = self.root.iter().copied().chain(prints).collect();
            match self.prover.satisfy(Task { graph: &self.graph, root: &root }) {
                Ok(None) => {}
                Ok(Some(values)) => {
                    let model = Countermodel::new(logic.clone(), &self.graph, &values);
                    self.unexplored.found(calculus, values);
                    return Some(Ok(model));
                }
                Err(error) => {
                    self.unexplored.others.clear();
                    return Some(Err(error));
                }
            }
        }
    }
}
