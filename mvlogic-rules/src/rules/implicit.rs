//! The connectives that every logic has without declaring them, by which queries speak of values.

use mvlogic_core::matrix::{Connective, Fixity, Matrix, Notation, Origin, ValueId, tabulate};

/// One for each order, one for each value, and the equation.
pub fn connectives(matrix: &Matrix) -> Vec<Connective> {
    let (yes, no) = (matrix.designated.first(), (matrix.all() - matrix.designated).first());
    let relation = |name: String, origin, holds: &dyn Fn(ValueId, ValueId) -> bool| {
        let table =
            tabulate(matrix.values.len(), 2, |row| if holds(row[0], row[1]) { yes } else { no });
        Connective::function(name.into(), 2, table, origin)
    };
    let mut all = Vec::new();
    for order in matrix.orders.iter() {
        all.push(relation(format!("{}.le", order.name), Origin::Order, &|low, high| {
            order.above[low.index()].contains(high)
        }));
    }
    for (rank, value) in (0..).zip(matrix.values.iter()) {
        let fixity = if value.symbols.is_empty() { Fixity::Call } else { Fixity::Constant };
        all.push(Connective {
            notation: Notation { fixity, symbols: value.symbols.clone(), ..Notation::CALL },
            ..Connective::function(format!("'{}'", value.name).into(), 0, vec![rank], Origin::Value)
        });
    }
    all.push(relation("==".to_owned(), Origin::Equation, &|a, b| a == b));
    all
}
