//! Tables whose cells are sets of values (Avron and Lev's non-deterministic matrices).
//!
//! A valuation gives each formula a value from the cell that its arguments select. Where some cells
//! are empty, the values of one valuation all lie in one *component*: a largest set of values on
//! which every connective can always give one of them.

use super::{ConnectiveId, Matrix, ValueId, ValueSet, all_rows};
use crate::limits;
use crate::sorting::Arrange;
use crate::{Error, ErrorKind};

/// The rows that may be looked at in search of the components.
const STEPS: usize = 10_000_000;

impl Matrix {
    /// Whether every connective is a function.
    #[inline]
    pub fn is_deterministic(&self) -> bool {
        self.components.is_empty()
    }

    /// Whether some cell is empty.
    #[inline]
    pub fn has_gaps(&self) -> bool {
        self.components.first().is_some_and(|&first| first != self.all())
    }

    /// Whether conclusions hold at other values than premises do.
    #[inline]
    pub fn is_mixed(&self) -> bool {
        self.concluded != self.designated
    }

    /// Whether one valuation can take all of `values`.
    pub fn is_viable(&self, values: ValueSet) -> bool {
        self.is_deterministic() || self.components.iter().any(|&component| values.within(component))
    }

    /// The results that a connective allows at `arguments`.
    #[inline]
    pub fn cell(&self, id: ConnectiveId, arguments: impl IntoIterator<Item = ValueId>) -> ValueSet {
        let count = self.values.len();
        self.connective(id)
            .cell(arguments.into_iter().fold(0, |row, value| row * count + value.index()))
    }

    /// The results that it allows at any row within `sets`.
    pub fn image(&self, id: ConnectiveId, sets: &[ValueSet]) -> ValueSet {
        let mut image = ValueSet::EMPTY;
        all_rows(sets, |row| {
            image |= self.cell(id, row.iter().copied());
            true
        });
        image
    }

    /// Refuses `what` unless every connective is a function.
    pub fn require_functions(&self, what: &str) -> Result<(), Error> {
        let Some(guilty) = self.connectives.iter().find(|connective| !connective.is_function())
        else {
            return Ok(());
        };
        let message = format!(
            "{what} needs truth functions, and {} is non-deterministic: `{}` is no function",
            self.name, guilty.name
        );
        Err(Error::new(ErrorKind::Argument, message))
    }

    /// The components, or none if every connective is a function.
    ///
    /// # Errors
    /// If there is no valuation at all, or the components are past the limit.
    pub fn find_components(&self) -> Result<Vec<ValueSet>, String> {
        if self.connectives.iter().all(|connective| connective.is_function()) {
            return Ok(Vec::new());
        }
        let (mut found, mut steps) = (Vec::<ValueSet>::new(), 0);
        // Each set, with the values that its components must keep so that none is found twice.
        let mut pending = vec![(self.all(), ValueSet::EMPTY)];
        while let Some((set, mut kept)) = pending.pop() {
            steps += 1 + found.len();
            if steps > STEPS || found.len() > limits::COMPONENTS {
                let most = limits::COMPONENTS;
                return Err(format!(
                    "the empty cells split the values in too many ways; the limit is {most} sets of values that a valuation can take together"
                ));
            }
            if set.is_empty() || found.iter().any(|&known| set.within(known)) {
                continue;
            }
            let Some(stuck) = self.stuck(set, &mut steps) else {
                found.retain(|known| !known.within(set));
                found.push(set);
                continue;
            };
            for value in (stuck - kept).iter().map(ValueSet::only) {
                pending.push((set - value, kept));
                kept |= value;
            }
        }
        found.arrange(Ord::cmp);
        if found.is_empty() {
            return Err("the empty cells leave no valuation at all, so every query would be valid; fill some of them".to_owned());
        }
        Ok(found)
    }

    /// The values of a row within `set` that allows no result in it.
    fn stuck(&self, set: ValueSet, steps: &mut usize) -> Option<ValueSet> {
        let mut stuck = None;
        self.declared().all(|(id, connective)| {
            all_rows(&vec![set; connective.arity], |row| {
                *steps += 1;
                stuck = (!self.cell(id, row.iter().copied()).meets(set))
                    .then(|| row.iter().copied().collect());
                stuck.is_none()
            })
        });
        stuck
    }
}
