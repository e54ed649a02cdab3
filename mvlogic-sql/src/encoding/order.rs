//! Comparisons as atoms, and the premises that make them those of some order.
//!
//! Every variable has a place in the order, even where it is NULL. An atom's values `False`, `Null` and
//! `True` stand for below, at and above: above another variable, or above two of a variable's regions.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use mvlogic::logics::sql;

use super::regions::{Constants, Region};
use super::truth::{FALSE, TRUE, Truth};
use crate::error::Error;
use crate::limits;
use crate::terms::{TermId, Terms};
use crate::types::Datum;

/// What the variables are compared with.
#[derive(Default)]
pub struct Comparisons<'a> {
    /// A variable, a constant, and the list that has it; `None` if its order matters.
    pub constants: Vec<(TermId, &'a Datum, Option<usize>)>,
    pub pairs: Vec<[TermId; 2]>,
}

/// Variables that are compared with one another, and where they can lie.
pub struct Group {
    pub variables: Vec<TermId>,
    pub regions: Vec<Region>,
}

pub struct Order {
    pub groups: Vec<Group>,
    /// For each variable its group, and for each boundary of its regions whether it lies above that.
    places: BTreeMap<TermId, (usize, Vec<Truth>)>,
    /// For two variables, the earlier first, how it compares with the later.
    pub pairs: BTreeMap<[TermId; 2], Truth>,
    /// What ties the atoms to the regions.
    pub premises: Vec<Truth>,
    /// Three variables each, of which every two have an atom.
    triangles: Vec<[TermId; 3]>,
}

pub fn pair_atom([first, second]: [TermId; 2]) -> String {
    format!("c{}_{}", first.0, second.0)
}

pub fn region_atom(variable: TermId, boundary: usize) -> String {
    format!("r{}_{}", variable.0, boundary / 2)
}

impl Order {
    pub fn new(
        terms: &Terms,
        variables: &[TermId],
        comparisons: Comparisons<'_>,
    ) -> Result<Self, Error> {
        let mut neighbours =
            BTreeMap::from_iter(variables.iter().map(|&variable| (variable, BTreeSet::new())));
        for [a, b] in comparisons
            .pairs
            .into_iter()
            .flat_map(|[a, b]| [[a, b], [b, a]])
            .filter(|[a, b]| a != b)
        {
            neighbours.entry(a).or_default().insert(b);
        }
        let mut order = Self {
            groups: Vec::new(),
            places: BTreeMap::new(),
            pairs: BTreeMap::new(),
            premises: Vec::new(),
            triangles: Vec::new(),
        };
        let mut constants = Vec::new();
        for &first in variables {
            if !order.places.contains_key(&first) {
                constants.push(order.add_group(terms, first, &neighbours));
            }
        }
        comparisons.constants.into_iter().for_each(|(variable, datum, list)| {
            constants[order.places[&variable].0].all.push((datum, list))
        });
        for (group, constants) in constants.into_iter().enumerate() {
            order.groups[group].regions = constants.regions();
            order.groups[group]
                .variables
                .clone()
                .into_iter()
                .try_for_each(|variable| order.place(terms, variable))?;
        }
        order.connect(neighbours).map(|()| order)
    }

    fn add_group<'a>(
        &mut self,
        terms: &'a Terms,
        first: TermId,
        neighbours: &BTreeMap<TermId, BTreeSet<TermId>>,
    ) -> Constants<'a> {
        let (mut variables, mut pending, mut domains) = (Vec::new(), vec![first], Vec::new());
        while let Some(variable) = pending.pop() {
            if self.places.insert(variable, (self.groups.len(), Vec::new())).is_none() {
                variables.push(variable);
                pending.extend(&neighbours[&variable]);
                domains.extend(
                    (!domains.contains(&terms.domain(variable))).then(|| terms.domain(variable)),
                );
            }
        }
        let constants = Constants { all: Vec::new(), domains, variables: variables.len() };
        self.groups.push(Group { variables, regions: Vec::new() });
        constants
    }

    fn require(&mut self, premise: Truth) -> Result<(), Error> {
        self.premises.push(premise);
        self.within_limit()
    }

    fn within_limit(&self) -> Result<(), Error> {
        if self.premises.len() + self.triangles.len() > limits::PARTS {
            Err(Error::too_large(
                "the premises that order the columns and constants are",
                limits::PARTS,
            ))
        } else {
            Ok(())
        }
    }

    /// Gives `variable` the atoms that say which region it lies in.
    fn place(&mut self, terms: &Terms, variable: TermId) -> Result<(), Error> {
        let group = self.places[&variable].0;
        let (count, mut above) = (self.groups[group].regions.len(), Vec::<Truth>::new());
        for boundary in (0..count.saturating_sub(1)).step_by(2) {
            let atom = Truth::Open(sql::atom(&region_atom(variable, boundary)));
            let is_below = atom.is_false();
            above
                .last()
                .map(|before| before.or(&is_below))
                .into_iter()
                .try_for_each(|premise| self.require(premise))?;
            above.extend([is_below.not(), atom.is_true()]);
        }
        above.truncate(count.saturating_sub(1));
        self.places.insert(variable, (group, above));
        for region in 0..count {
            if !self.groups[group].regions[region].admits(terms.domain(variable)) {
                self.require(self.within(variable, region..region + 1).not())?;
            }
        }
        Ok(())
    }

    /// Makes the graph of the pairs chordal, so that an order on each triangle is one on the whole.
    fn connect(&mut self, mut neighbours: BTreeMap<TermId, BTreeSet<TermId>>) -> Result<(), Error> {
        let mut degrees = BTreeSet::from_iter(
            neighbours.iter().map(|(&variable, others)| (others.len(), variable)),
        );
        while let Some((_, middle)) = degrees.pop_first() {
            let others = Vec::from_iter(neighbours.remove(&middle).unwrap_or_default());
            for (position, &one) in others.iter().enumerate() {
                let own = neighbours.entry(one).or_default();
                degrees.remove(&(own.len(), one));
                own.remove(&middle);
                own.extend(others.iter().filter(|&&other| other != one));
                degrees.insert((own.len(), one));
                self.link([one, middle])?;
                for &other in &others[..position] {
                    self.link([one, other])?;
                    self.triangles.push([one, middle, other]);
                    self.within_limit()?;
                }
            }
        }
        Ok(())
    }

    /// That the order is transitive: around a triangle, some step goes up exactly when some goes down.
    pub fn transitivity(&self) -> impl ExactSizeIterator<Item = Truth> {
        self.triangles.iter().map(|&[a, b, c]| {
            let steps = [[a, b], [b, c], [c, a]].map(|[from, to]| self.sign(from, to));
            Truth::any(steps.clone()).is_true().not_distinct(&Truth::all(steps).is_false())
        })
    }

    /// Gives two variables an atom that agrees with their regions, unless they have one.
    fn link(&mut self, [one, other]: [TermId; 2]) -> Result<(), Error> {
        let pair @ [a, b] = [one.min(other), one.max(other)];
        if self.pairs.contains_key(&pair) {
            return Ok(());
        }
        let sign = Truth::Open(sql::atom(&pair_atom(pair)));
        let (is_below, is_at, is_above) = (sign.is_false(), sign.is_null(), sign.is_true());
        self.pairs.insert(pair, sign);
        let group = self.places[&a].0;
        for region in 0..self.groups[group].regions.len() {
            let [before, after] = [region, region + 1]
                .map(|start| [a, b].map(|variable| self.at_least(variable, start)));
            if region > 0 {
                self.require(before[0].not().or(&before[1]).or(&is_above))?;
                self.require(before[1].not().or(&before[0]).or(&is_below))?;
            }
            if matches!(self.groups[group].regions[region], Region::Point(_)) {
                self.require(
                    Truth::any(before.map(|from| from.not()).into_iter().chain(after)).or(&is_at),
                )?;
            }
        }
        Ok(())
    }

    /// `False`, `Null` or `True` as `one` is below, at or above `other`.
    pub fn sign(&self, one: TermId, other: TermId) -> Truth {
        match one.cmp(&other) {
            std::cmp::Ordering::Less => self.pairs[&[one, other]].clone(),
            std::cmp::Ordering::Equal => super::truth::NULL,
            std::cmp::Ordering::Greater => self.pairs[&[other, one]].not(),
        }
    }

    /// Whether `variable` lies in this region or a later one.
    fn at_least(&self, variable: TermId, region: usize) -> Truth {
        region.checked_sub(1).map_or(TRUE, |boundary| {
            self.places[&variable].1.get(boundary).cloned().unwrap_or(FALSE)
        })
    }

    fn within(&self, variable: TermId, regions: Range<usize>) -> Truth {
        self.at_least(variable, regions.start).and(&self.at_least(variable, regions.end).not())
    }

    /// The region of `variable` that is `datum`, or the empty range where that would stand.
    fn find(&self, variable: TermId, datum: &Datum) -> Range<usize> {
        let regions = &self.groups[self.places[&variable].0].regions;
        let start = regions.partition_point(|region| region.is_below(datum));
        start
            ..start
                + usize::from(
                    matches!(regions.get(start), Some(Region::Point(own)) if own == datum),
                )
    }

    pub fn is_below(&self, variable: TermId, datum: &Datum) -> Truth {
        self.at_least(variable, self.find(variable, datum).start).not()
    }

    pub fn is_above(&self, variable: TermId, datum: &Datum) -> Truth {
        self.at_least(variable, self.find(variable, datum).end)
    }

    pub fn is_among(&self, variable: TermId, list: &[&Datum]) -> Truth {
        let mut regions = Vec::from_iter(list.iter().flat_map(|datum| self.find(variable, datum)));
        regions.sort_unstable();
        Truth::any(
            regions
                .chunk_by(|a, b| b - a <= 1)
                .map(|run| self.within(variable, run[0]..run[run.len() - 1] + 1)),
        )
    }
}
