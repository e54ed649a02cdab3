//! Quotients and products of matrices.

use mvlogic_core::limits;
use mvlogic_core::matrix::{Connective, Matrix, TruthValue, ValueId, ValueSet, tabulate};
use mvlogic_rules::separators::congruence;

use super::signature::aligned;

/// The quotient of `matrix` by its Leibniz congruence, and the class that each of its values stands
/// for. A class is named after its first member.
pub fn reduce(matrix: &Matrix) -> (Matrix, Vec<ValueSet>) {
    let leibniz = congruence(matrix);
    let leaders = matrix.all().iter().filter(|&value| leibniz.class(value).first() == value);
    let classes: Vec<_> = leaders.map(|leader| leibniz.class(leader)).collect();
    let reduced = Matrix {
        name: format!("{}_reduced", matrix.name).into(),
        description: format!("The reduction of {} by its Leibniz congruence.", matrix.name).into(),
        ..matrix.quotient(&classes)
    };
    (reduced, classes)
}

/// The product over the shared connectives, which are written as in the first matrix. A value is a
/// pair, the first member varying slowest, and is designated when both members are.
///
/// # Errors
/// If the product would pass a limit, with a message that says which.
pub fn product(matrices: [&Matrix; 2]) -> Result<Matrix, String> {
    let [first, second] = &aligned(matrices);
    let (width, count) = (second.values.len(), first.values.len() * second.values.len());
    if count > limits::VALUES {
        return Err(format!("the product has {count} values, and the limit is {}", limits::VALUES));
    }
    let fits = |c: &&Connective| {
        count.checked_pow(c.arity as u32).is_some_and(|entries| entries <= limits::TABLE_ENTRIES)
    };
    if let Some(Connective { name, .. }) = first.connectives.iter().find(|c| !fits(c)) {
        let limit = limits::TABLE_ENTRIES;
        return Err(format!(
            "in the product, the table of `{name}` passes the limit of {limit} entries"
        ));
    }
    let entries: usize = first.connectives.iter().map(|c| count.pow(c.arity as u32)).sum();
    let limit = limits::all_entries(count);
    if entries > limit {
        return Err(format!("the product's tables pass the limit of {limit} entries in all"));
    }
    let left = |pair: &ValueId| ValueId(pair.0 / width as u8);
    let right = |pair: &ValueId| ValueId(pair.0 % width as u8);
    let pairs = ValueSet::all(count).iter();

    let mut values: Vec<TruthValue> = Vec::new();
    for pair in pairs.clone() {
        let (a, b) = (first.value(left(&pair)), second.value(right(&pair)));
        let mut name = format!("{}{}", a.name, b.name);
        while values.iter().any(|value| value.name == name) {
            name.push('_');
        }
        let label = Some(format!("({},{})", a.shown(), b.shown()).into());
        values.push(TruthValue { label, ..TruthValue::named(name) });
    }
    let connectives = first.enumerate().map(|(id, connective)| {
        let table = tabulate(count, connective.arity, |row| {
            let (a, b) =
                (first.apply(id, row.iter().map(left)), second.apply(id, row.iter().map(right)));
            ValueId(a.0 * width as u8 + b.0)
        });
        Connective { table: table.into(), ..connective.clone() }
    });
    let both =
        |pair: &_| first.designated.contains(left(pair)) && second.designated.contains(right(pair));
    Ok(Matrix {
        name: format!("{}_times_{}", first.name, second.name).into(),
        description: format!("The product of {} and {}.", first.name, second.name).into(),
        values: values.into(),
        designated: pairs.filter(both).collect(),
        connectives: connectives.collect(),
        abbreviations: Vec::new().into(),
        orders: Vec::new().into(),
    })
}
