//! Declared orders, as lattices.

use mvlogic_runtime::matrix::{ValueId, ValueSet};
use syn::Result;

use super::refuse;
use super::syntax::Order;
use super::values::Values;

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
        let all = ValueSet::all(values.list.len());
        let above = closure(order, values)?;
        let below_of = |x| all.iter().filter(|y| above[y.index()].contains(x)).collect();
        let below: Vec<ValueSet> = all.iter().map(below_of).collect();
        let pairs = || all.iter().flat_map(|x| all.iter().map(move |y| (x, y)));
        let bound = |cones: &[ValueSet], what: &str, (x, y): (ValueId, ValueId)| {
            let shared = cones[x.index()] & cones[y.index()];
            if let Some(best) = shared.iter().find(|z| cones[z.index()] == shared) {
                return Ok(best.0);
            }
            let (name, x, y) = (&order.name, values.name(x.index()), values.name(y.index()));
            refuse!(
                name.span(),
                "the order `{name}` is not a lattice: `{x}` and `{y}` have no {what}"
            );
        };
        let table =
            |cones, what| pairs().map(|pair| bound(cones, what, pair)).collect::<Result<_>>();
        Ok(Self {
            meet: table(&below, "greatest lower bound")?,
            join: table(&above, "least upper bound")?,
            le: pairs().map(|(x, y)| above[x.index()].contains(y).into()).collect(),
        })
    }
}

/// For each value, itself and all that the chains put above it.
fn closure(order: &Order, values: &Values) -> Result<Vec<ValueSet>> {
    let mut above: Vec<_> = ValueSet::all(values.list.len()).iter().map(ValueSet::only).collect();
    for chain in &order.chains {
        let ranks = chain.iter().map(|name| values.rank(name)).collect::<Result<Vec<_>>>()?;
        for (step, names) in ranks.windows(2).zip(chain.windows(2)) {
            let gained = above[step[1].index()];
            if gained.contains(step[0]) {
                let (low, high) = (&names[0], &names[1]);
                refuse!(
                    high.span(),
                    "`{low} < {high}` makes a cycle: `{high}` is already at or below `{low}`"
                );
            }
            above.iter_mut().filter(|set| set.contains(step[0])).for_each(|set| *set |= gained);
        }
    }
    Ok(above)
}
