//! Sorting where speed does not matter.
//!
//! Each use of the standard sort compiles a copy of it, which costs a user's debug build as much as
//! a few hundred lines do. These methods share one.

use std::cmp::Ordering;

/// Stable sorts of a slice.
pub trait Arrange<T> {
    /// Sorts by `compare`.
    fn arrange(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    /// Sorts by `key`, which is computed once for each item.
    fn arrange_by<K: Ord>(&mut self, key: impl Fn(&T) -> K);
}

impl<T> Arrange<T> for [T] {
    fn arrange(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        let swaps = swaps(self.len(), &|a, b| compare(&self[a], &self[b]));
        (0..swaps.len()).for_each(|position| self.swap(position, swaps[position]));
    }

    fn arrange_by<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        let mut keys = Vec::with_capacity(self.len());
        for item in &*self {
            keys.push(key(item));
        }
        let swaps = swaps(keys.len(), &|a, b| keys[a].cmp(&keys[b]));
        (0..swaps.len()).for_each(|position| self.swap(position, swaps[position]));
    }
}

/// For each position in turn, the one to swap it with, so that `count` items end up in order.
fn swaps(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources = Vec::from_iter(0..count);
    sources.sort_by(|&a, &b| compare(a, b));
    let (mut positions, mut items) = (Vec::from_iter(0..count), Vec::from_iter(0..count));
    for (position, source) in sources.iter_mut().enumerate() {
        *source = positions[*source];
        items[*source] = items[position];
        positions[items[position]] = *source;
    }
    sources
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arranging_agrees_with_the_standard_stable_sort() {
        for code in 0..4usize.pow(6) {
            let mut items = Vec::from_iter((0..6).map(|place| (code >> (2 * place) & 3, place)));
            let (mut expected, mut compared) = (items.clone(), items.clone());
            expected.sort_by_key(|item| item.0);
            items.arrange_by(|item| item.0);
            compared.arrange(|a, b| a.0.cmp(&b.0));
            assert_eq!([&items, &compared], [&expected; 2]);
        }
    }
}
