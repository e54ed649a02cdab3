//! Families of sets for separators to accept, under which rules tend to be small.

use mvlogic_core::matrix::{ConnectiveId, Matrix, ValueId, ValueSet};
use mvlogic_core::sorting::Arrange;

/// The most orders whose filters are tried.
const ORDERS: usize = 4;

/// The families, best guess first. With the designated values, each tells all values apart.
pub fn candidates(matrix: &Matrix) -> Vec<Vec<ValueSet>> {
    let mut families = vec![thresholds(matrix)];
    let binary =
        || matrix.enumerate().filter(|(_, c)| c.arity == 2 && c.is_function()).map(|(id, _)| id);
    let meets = binary().filter_map(|id| order_of_meet(matrix, id));
    let orders = meets.chain(binary().filter_map(|id| order_of_implication(matrix, id)));
    families.extend(orders.take(ORDERS).map(|filters| irreducible(matrix, &filters)));
    families.push(matrix.all().iter().map(ValueSet::only).collect());
    families.push(bits(matrix));
    families
}

/// The values from each one on, in the order of the declaration: `lukas` separates Łn so.
fn thresholds(matrix: &Matrix) -> Vec<ValueSet> {
    (1..matrix.values.len()).rev().map(|below| matrix.all() - ValueSet::all(below)).collect()
}

/// The values whose position in the declaration has each binary digit set.
fn bits(matrix: &Matrix) -> Vec<ValueSet> {
    let with = |bit| matrix.all().iter().filter(|value| value.0 >> bit & 1 == 1).collect();
    (0..=matrix.all().last().0.ilog2()).rev().map(with).collect()
}

/// If `id` is the meet of an order, the values from each one up: its principal filters. A meet lies
/// in a filter exactly when both arguments do, and no rule is smaller than that.
fn order_of_meet(matrix: &Matrix, id: ConnectiveId) -> Option<Vec<ValueSet>> {
    let values = || matrix.all().iter();
    let meet = |a, b| matrix.apply(id, [a, b]);
    let filters = order(matrix, |a, b| meet(a, b) == a)?;
    let is_meet =
        |a, b| filters.iter().all(|f| f.contains(meet(a, b)) == (f.contains(a) && f.contains(b)));
    values().all(|a| values().all(|b| is_meet(a, b))).then_some(filters)
}

/// If `id` is designated exactly along an order, as an implication is, the principal filters.
fn order_of_implication(matrix: &Matrix, id: ConnectiveId) -> Option<Vec<ValueSet>> {
    order(matrix, |a, b| matrix.designated.contains(matrix.apply(id, [a, b])))
}

/// The values from each one up, if `below` is a partial order.
fn order(matrix: &Matrix, below: impl Fn(ValueId, ValueId) -> bool) -> Option<Vec<ValueSet>> {
    let values = || matrix.all().iter();
    let filters: Vec<ValueSet> =
        values().map(|a| values().filter(|&b| below(a, b)).collect()).collect();
    let is_ordered = |a: ValueId| {
        let above = filters[a.index()] - ValueSet::only(a);
        below(a, a) && above.iter().all(|b| filters[b.index()].within(above))
    };
    values().all(is_ordered).then_some(filters)
}

/// The filters that are not intersections of others, smallest first.
fn irreducible(matrix: &Matrix, filters: &[ValueSet]) -> Vec<ValueSet> {
    let is_irreducible = |&filter: &ValueSet| {
        let larger = filters.iter().filter(|&&other| other != filter && filter.within(other));
        larger.fold(matrix.all(), |common, &other| common & other) != filter
    };
    let mut irreducible: Vec<ValueSet> = filters.iter().copied().filter(is_irreducible).collect();
    irreducible.arrange_by(|filter| filter.len());
    irreducible
}
