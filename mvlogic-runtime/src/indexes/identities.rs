//! The laws that a logic's tables obey, as far as they give formulas a normal form.
//!
//! The unary connectives that permute the values generate a group. Each binary connective is read
//! as an operation with a permutation on its result and on each argument, chosen so that the
//! operation is as lawful as can be. Duals thus share one operation, and Łukasiewicz's implication
//! becomes the bounded sum.

use mvlogic_core::matrix::{ConnectiveId, Matrix, Origin};

/// The most permutations that are considered; the search is cubic in them.
const GROUP: usize = 8;

/// A permutation, by its position in [`Identities::permutations`]; 0 is the identity.
pub type PermutationId = usize;

/// A permutation of the values that connectives can spell.
#[derive(Debug)]
pub struct Permutation {
    table: Vec<u8>,
    /// The connectives, innermost first.
    pub word: Vec<ConnectiveId>,
}

/// A binary operation and its laws. The order puts the most lawful first.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Operation {
    pub laws: Lawfulness,
    table: Vec<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lawfulness {
    /// Associative, commutative and idempotent.
    Semilattice,
    AssociativeCommutative,
    Commutative,
    Associative,
    Free,
}

/// What a connective is, in terms of permutations and operations.
#[derive(Clone, Copy, Debug)]
pub enum Role {
    Permutation(PermutationId),
    /// `result(operation(arguments[0](a), arguments[1](b)))`
    Operation {
        operation: usize,
        arguments: [PermutationId; 2],
        result: PermutationId,
    },
    Opaque,
}

#[derive(Debug)]
pub struct Identities {
    pub permutations: Vec<Permutation>,
    /// `products[f][g]` is f after g.
    products: Vec<Vec<PermutationId>>,
    pub operations: Vec<Operation>,
    /// By connective.
    pub roles: Vec<Role>,
}

impl Identities {
    pub fn new(matrix: &Matrix) -> Self {
        let permutations = group(matrix);
        let find = |table: &[u8]| permutations.iter().position(|p| p.table == table);
        let row = |f: &Permutation| {
            permutations.iter().filter_map(|g| find(&after(&f.table, &g.table))).collect()
        };
        let products = permutations.iter().map(row).collect();
        let unary: Vec<_> =
            matrix.connectives.iter().map(|c| find(&c.table).filter(|_| c.arity == 1)).collect();
        let mut laws = Self { permutations, products, operations: Vec::new(), roles: Vec::new() };
        for (connective, permutation) in matrix.connectives.iter().zip(unary) {
            let role = match permutation {
                Some(permutation) => Role::Permutation(permutation),
                None if connective.arity == 2 && connective.origin == Origin::Declared => {
                    laws.read(&connective.table)
                }
                None => Role::Opaque,
            };
            laws.roles.push(role);
        }
        laws
    }

    /// `outer` after `inner`.
    #[inline]
    pub fn compose(&self, outer: PermutationId, inner: PermutationId) -> PermutationId {
        self.products[outer][inner]
    }

    #[inline]
    pub fn inverse(&self, permutation: PermutationId) -> PermutationId {
        self.products[permutation].iter().position(|&product| product == 0).unwrap_or(0)
    }

    fn read(&mut self, table: &[u8]) -> Role {
        let (count, base) = (self.permutations.len(), self.permutations[0].table.len());
        let undo = |permutation: PermutationId| &self.permutations[self.inverse(permutation)].table;
        let readings = (0..count.pow(3)).map(|choice| {
            let (arguments, result) =
                ([choice % count, choice / count % count], choice / count / count);
            let (left, right, out) = (undo(arguments[0]), undo(arguments[1]), undo(result));
            let rows = left
                .iter()
                .flat_map(|&a| right.iter().map(move |&b| usize::from(a) * base + usize::from(b)));
            let table: Vec<u8> = rows.map(|row| out[usize::from(table[row])]).collect();
            (Operation { laws: lawfulness(&table, base), table }, arguments, result)
        });
        let Some((best, arguments, result)) = readings.min() else { return Role::Opaque };
        let operation =
            self.operations.iter().position(|known| *known == best).unwrap_or_else(|| {
                self.operations.push(best);
                self.operations.len() - 1
            });
        Role::Operation { operation, arguments, result }
    }
}

fn after(outer: &[u8], inner: &[u8]) -> Vec<u8> {
    inner.iter().map(|&value| outer[usize::from(value)]).collect()
}

/// The group of as many permuting connectives as keep it small.
fn group(matrix: &Matrix) -> Vec<Permutation> {
    let base = matrix.values.len() as u8;
    let generate = |generators: &[ConnectiveId]| {
        let mut group = vec![Permutation { table: (0..base).collect(), word: Vec::new() }];
        let mut done = 0;
        while done < group.len() && group.len() <= GROUP {
            for &generator in generators {
                let table = after(&matrix.connective(generator).table, &group[done].table);
                if group.iter().all(|known| known.table != table) {
                    group.push(Permutation {
                        table,
                        word: [&group[done].word[..], &[generator]].concat(),
                    });
                }
            }
            done += 1;
        }
        group
    };
    let mut generators = Vec::new();
    for (id, connective) in matrix.declared() {
        if connective.arity == 1 && (0..base).all(|value| connective.table.contains(&value)) {
            generators.push(id);
            if generate(&generators).len() > GROUP {
                generators.pop();
            }
        }
    }
    generate(&generators)
}

fn lawfulness(table: &[u8], base: usize) -> Lawfulness {
    let at = |a: usize, b: usize| usize::from(table[a * base + b]);
    let mut pairs = (0..base).flat_map(|a| (0..base).map(move |b| (a, b)));
    let commutative = pairs.clone().all(|(a, b)| at(a, b) == at(b, a));
    let associative = pairs.all(|(a, b)| (0..base).all(|c| at(at(a, b), c) == at(a, at(b, c))));
    match (associative, commutative) {
        (true, true) if (0..base).all(|a| at(a, a) == a) => Lawfulness::Semilattice,
        (true, true) => Lawfulness::AssociativeCommutative,
        (false, true) => Lawfulness::Commutative,
        (true, false) => Lawfulness::Associative,
        (false, false) => Lawfulness::Free,
    }
}
