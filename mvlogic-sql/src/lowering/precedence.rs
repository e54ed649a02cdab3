//! Operators in a row that a database may group otherwise than `sqlparser` does, as in `-a ^ 2`.

use sqlparser::ast::{BinaryOperator, Expr, UnaryOperator};

use crate::error::Error;
use crate::limits;

/// The operands of the operators that `expr` starts with, up to the next brackets, if their grouping is in doubt.
/// That of plain arithmetic is not, nor that of one operator over and over.
pub fn doubtful_operands(expr: &Expr) -> Result<Option<Vec<&Expr>>, Error> {
    use BinaryOperator::{Divide, Minus, Modulo, Multiply, Plus};
    let (mut operands, mut operators, mut pending) = (Vec::new(), Vec::new(), vec![expr]);
    let mut is_arithmetic = true;
    while let Some(next) = pending.pop() {
        match next {
            Expr::BinaryOp { left, op, right } => {
                is_arithmetic &= matches!(op, Plus | Minus | Multiply | Divide | Modulo);
                operators.push(Ok(op));
                pending.extend([&**right, left]);
            }
            Expr::UnaryOp { op, expr } => {
                is_arithmetic &= matches!(op, UnaryOperator::Plus | UnaryOperator::Minus);
                operators.push(Err(op));
                pending.push(expr);
            }
            _ => operands.push(next),
        }
        if operators.len() > 2 * limits::DEPTH {
            return Err(Error::too_large("the operators in a row are", 2 * limits::DEPTH));
        }
    }
    let is_mixed = operators.windows(2).any(|pair| pair[0] != pair[1]);
    Ok((is_mixed && !is_arithmetic).then_some(operands))
}
