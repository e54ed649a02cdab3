//! The one inference that does not hold of every valuation. It keeps only that *some* choice of
//! values satisfies the lemmas that it cites, if any valuation satisfies the root, so all else that
//! was known is forgotten, and the tables may not be used again.

use std::collections::{BTreeMap, HashSet};

use mvlogic_core::formula::NodeId;
use mvlogic_core::matrix::{ValueId, ValueSet};
use mvlogic_core::proof::{Hint, Inference};

use super::Checker;
use crate::meaning::{Sound, require};

impl Checker<'_> {
    /// If exchanging `kept` with a value keeps the cited lemmas, a choice that gives a formula that
    /// value becomes one that gives it `kept`.
    pub(super) fn symmetry(
        &mut self,
        number: usize,
        kept: ValueId,
        Inference { literals, hints, .. }: &Inference,
    ) -> Sound {
        let [unit] = literals[..] else { return Err("a symmetry has one literal") };
        let unit = self.on_root(unit);
        require(
            kept.index() < self.matrix.values.len() && unit.values.contains(kept),
            "the value that is kept is ruled out",
        )?;
        let (mut lemmas, mut clauses) = (vec![None; self.lemmas.len()], HashSet::new());
        for hint in hints {
            let &Hint::Lemma(index) = hint else { return Err("a symmetry is one of lemmas") };
            lemmas[index as usize].clone_from(&self.lemmas[index as usize]);
            let mut clause: BTreeMap<NodeId, ValueSet> = BTreeMap::new();
            for literal in lemmas[index as usize].clone().unwrap_or_default() {
                let literal = self.on_root(literal);
                *clause.entry(literal.node).or_default() |= literal.values;
            }
            clauses.insert(Vec::from_iter(clause));
        }
        for other in (self.matrix.all() - unit.values).iter() {
            let image = |clause: &[(NodeId, ValueSet)]| {
                Vec::from_iter(clause.iter().map(|&(node, set)| (node, set.exchanged(kept, other))))
            };
            require(
                clauses.iter().all(|clause| clauses.contains(&image(clause))),
                "the lemmas tell the values apart",
            )?;
        }
        (self.lemmas, self.has_tables) = (lemmas, false);
        self.values.fill(self.matrix.all());
        self.keep(number, &[unit]);
        Ok(())
    }
}
