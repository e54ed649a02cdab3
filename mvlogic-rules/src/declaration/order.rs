//! Declared orders, as semilattices.

use mvlogic_core::matrix::{ValueId, ValueSet};
use proc_macro2::Span;
use syn::Result;

use super::refuse;
use super::syntax::Order;
use super::values::Values;
use crate::order::{Bound, PartialOrder};

/// An order in which every two values have a meet, or every two have a join. The first argument of
/// each table varies slowest.
pub struct Semilattice {
    pub order: PartialOrder,
    /// By [`Bound`], its table or two values that have none.
    bounds: [std::result::Result<Vec<u8>, [ValueId; 2]>; 2],
    /// 1 where the first value is below the second or equal to it.
    pub le: Vec<u8>,
}

impl Semilattice {
    pub fn new(declared: &Order, values: &Values) -> Result<Self> {
        let order = closure(declared, values)?;
        let bounds = [Bound::Meet, Bound::Join].map(|bound| order.table(bound));
        if let [Err(meet), Err(join)] = bounds {
            let (name, lacks) = (
                &declared.name,
                [lack(Bound::Meet, meet, values), lack(Bound::Join, join, values)],
            );
            refuse!(
                name.span(),
                "the order `{name}` is not a semilattice: {}",
                lacks.join(", and ")
            );
        }
        Ok(Self { le: order.pairs().map(|[x, y]| order.le(x, y).into()).collect(), order, bounds })
    }

    /// The table of `bound`, which is asked for at `span`.
    pub fn table(&self, bound: Bound, span: Span, values: &Values) -> Result<&[u8]> {
        match self.bounds[bound as usize] {
            Ok(ref table) => Ok(table),
            Err(pair) => refuse!(
                span,
                "in this order {}; add a chain that gives them one",
                lack(bound, pair, values)
            ),
        }
    }
}

fn lack(bound: Bound, pair: [ValueId; 2], values: &Values) -> String {
    let [x, y] = pair.map(|value| values.name(value.index()));
    format!("`{x}` and `{y}` have no {}", bound.name())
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
