//! Families of sets for separators to accept, under which rules tend to be small.

use mvlogic_runtime::matrix::{ConnectiveId, Matrix, ValueId, ValueSet};

/// The most semilattice connectives whose orders are tried.
const ORDERS: usize = 4;

/// The families, best guess first. With the designated values, each tells all values apart.
pub fn candidates(matrix: &Matrix) -> Vec<Vec<ValueSet>> {
    let mut families = vec![thresholds(matrix)];
    families.extend(matrix.enumerate().filter_map(|(id, _)| filters(matrix, id)).take(ORDERS));
    families.push(matrix.all().iter().map(ValueSet::only).collect());
    families.push(bits(matrix));
    families
}

/// The values from each one on, in the order of the declaration: `lukas` separates Łn so.
fn thresholds(matrix: &Matrix) -> Vec<ValueSet> {
    (1..matrix.values.len()).rev().map(|below| matrix.all() - ValueSet::all(below)).collect()
}

/// The values whose place in the declaration has each binary digit set.
fn bits(matrix: &Matrix) -> Vec<ValueSet> {
    let with = |bit| matrix.all().iter().filter(|value| value.0 >> bit & 1 == 1).collect();
    (0..=matrix.all().last().0.ilog2()).rev().map(with).collect()
}

/// If `id` is the meet of an order, its principal filters that are not intersections of others.
/// A meet lies in a filter exactly when both arguments do, and no rule is smaller than that.
fn filters(matrix: &Matrix, id: ConnectiveId) -> Option<Vec<ValueSet>> {
    let values = || matrix.all().iter();
    let meet = |a, b| matrix.apply(id, [a, b]);
    if matrix.connective(id).arity != 2 || values().any(|a| meet(a, a) != a) {
        return None;
    }
    let filter = |a: ValueId| values().filter(|&b| meet(a, b) == a).collect::<ValueSet>();
    let filters: Vec<ValueSet> = values().map(filter).collect();
    let is_meet = |a, b| {
        meet(a, b) == meet(b, a)
            && filters.iter().all(|f| f.contains(meet(a, b)) == (f.contains(a) && f.contains(b)))
    };
    if !values().all(|a| values().all(|b| is_meet(a, b))) {
        return None;
    }
    let is_irreducible = |&filter: &ValueSet| {
        let larger = filters.iter().filter(|&&other| other != filter && filter.within(other));
        larger.fold(matrix.all(), |common, &other| common & other) != filter
    };
    let mut irreducible: Vec<ValueSet> = filters.iter().copied().filter(is_irreducible).collect();
    irreducible.sort_by_key(|filter| filter.len());
    Some(irreducible)
}
