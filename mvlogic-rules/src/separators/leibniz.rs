//! The Leibniz congruence: the values that no formula tells apart, whatever its other atoms take.

use mvlogic_core::matrix::{Matrix, ValueId};

use super::partition::Partition;

/// The coarsest congruence that respects designation. A logic is genuinely n-valued (`nval`) only
/// if each class is a single value.
pub fn congruence(matrix: &Matrix) -> Partition {
    let mut partition = Partition::by_designation(matrix);
    partition.split(matrix.concluded);
    loop {
        let leaders: Vec<ValueId> =
            matrix.all().iter().map(|v| partition.class(v).first()).collect();
        let mut refined = false;
        for mut class in partition.merged().collect::<Vec<_>>() {
            while class.has_several() {
                let like_first = |&other: &_| act_alike(matrix, &leaders, class.first(), other);
                let alike = class.iter().filter(like_first).collect();
                refined |= partition.split(alike);
                class -= alike;
            }
        }
        if !refined {
            return partition;
        }
    }
}

/// Whether putting `y` for `x` at one position of a row never moves the result to another class.
fn act_alike(matrix: &Matrix, leaders: &[ValueId], x: ValueId, y: ValueId) -> bool {
    let count = matrix.values.len();
    let leader = |&result: &u8| leaders[usize::from(result)];
    x == y
        || matrix.connectives.iter().all(|connective| {
            (0..connective.arity as u32).map(|position| count.pow(position)).all(|stride| {
                connective.table.chunks_exact(stride * count).all(|part| {
                    let results =
                        |v: ValueId| part[v.index() * stride..][..stride].iter().map(leader);
                    results(x).eq(results(y))
                })
            })
        })
}
