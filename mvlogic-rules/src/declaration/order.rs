//! Declared orders, as lattices.

use mvlogic_core::matrix::ValueSet;
use syn::Result;

use super::refuse;
use super::syntax::Order;
use super::values::Values;
use crate::order::{Bound, PartialOrder};

/// An order in which every two values have a meet and a join. The first argument of each table
/// varies slowest.
pub struct Lattice {
    pub meet: Vec<u8>,
    pub join: Vec<u8>,
    /// 1 where the first value is below the second or equal to it.
    pub le: Vec<u8>,
}

impl Lattice {
    pub fn new(order: &Order, values: &Values) -> Result<Self> {
        let closed = closure(order, values)?;
        let table = |bound: Bound| {
            closed.table(bound).or_else(|pair| {
                let (name, what) = (&order.name, bound.name());
                let [x, y] = pair.map(|value| values.name(value.index()));
                refuse!(
                    name.span(),
                    "the order `{name}` is not a lattice: `{x}` and `{y}` have no {what}"
                );
            })
        };
        Ok(Self {
            meet: table(Bound::Meet)?,
            join: table(Bound::Join)?,
            le: closed.pairs().map(|[x, y]| closed.le(x, y).into()).collect(),
        })
    }
}

/// The least order that has the chains of `order`.
fn closure(order: &Order, values: &Values) -> Result<PartialOrder> {
    let mut closed = PartialOrder::discrete(values.list.len());
    for chain in &order.chains {
        let ranks = chain.iter().map(|name| values.rank(name)).collect::<Result<Vec<_>>>()?;
        for (step, names) in ranks.windows(2).zip(chain.windows(2)) {
            let [lower, upper] = [step[0], step[1]].map(ValueSet::only);
            if lower == upper || closed.relate(lower, upper).is_err() {
                let (low, high) = (&names[0], &names[1]);
                refuse!(
                    high.span(),
                    "`{low} < {high}` makes a cycle: `{high}` is already at or below `{low}`"
                );
            }
        }
    }
    Ok(closed)
}
