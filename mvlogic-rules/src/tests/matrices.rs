//! Matrices to extract from: the paper's families, and seeded random ones. The tests of
//! `mvlogic` include this file too.

use mvlogic_core::calculus::{Calculus, Print};
use mvlogic_core::matrix::{
    Connective, ConnectiveId, Matrix, Origin, Term, TermBuilder, TruthValue, ValueId, ValueSet,
};

use mvlogic_rules::options::{Options, Separators};

/// A matrix with no connective yet.
pub fn bare(values: usize, designated: ValueSet) -> Matrix {
    Matrix::bare(
        "sample".into(),
        (0..values).map(|value| TruthValue::named(format!("V{value}"))).collect(),
        designated,
    )
}

/// Every row of a table with so many arguments.
pub fn rows(matrix: &Matrix, arity: usize) -> Vec<Vec<ValueId>> {
    lists(&matrix.all().iter().collect::<Vec<_>>(), arity)
}

/// `matrix` with one more connective.
pub fn with(
    mut matrix: Matrix,
    name: &str,
    arity: usize,
    mut f: impl FnMut(&[u8]) -> u8,
) -> Matrix {
    let result = |row: &Vec<ValueId>| f(&row.iter().map(|value| value.0).collect::<Vec<_>>());
    let table = rows(&matrix, arity).iter().map(result).collect();
    matrix.connectives.to_mut().push(Connective::function(
        name.to_owned().into(),
        arity,
        table,
        Origin::Declared,
    ));
    matrix
}

/// A chain with its meet and join, and the top designated.
pub fn chain(values: u8) -> Matrix {
    let matrix = bare(values.into(), ValueSet::only(ValueId(values - 1)));
    with(with(matrix, "and", 2, |x| x[0].min(x[1])), "or", 2, |x| x[0].max(x[1]))
}

pub fn lukasiewicz(values: u8) -> Matrix {
    let top = values - 1;
    let matrix = with(chain(values), "not", 1, |x| top - x[0]);
    with(matrix, "imp", 2, |x| top.min(top - x[0] + x[1]))
}

pub fn goedel(values: u8) -> Matrix {
    let top = values - 1;
    let matrix = with(chain(values), "not", 1, |x| if x[0] == 0 { top } else { 0 });
    with(matrix, "imp", 2, |x| if x[0] <= x[1] { top } else { x[1] })
}

/// Belnap and Dunn's logic: bit 0 says "not false" and bit 1 says "true".
pub fn fde() -> Matrix {
    let matrix = with(bare(4, ValueSet(0b1100)), "not", 1, |x| [3, 1, 2, 0][usize::from(x[0])]);
    with(with(matrix, "and", 2, |x| x[0] & x[1]), "or", 2, |x| x[0] | x[1])
}

/// The trilattice of the subsets of {N, F, T, B}, which are bits 0 to 3.
pub fn sixteen(designated: impl Fn(u8) -> bool) -> Matrix {
    let designated = (0..16).filter(|&value| designated(value)).map(ValueId).collect();
    let matrix = with(bare(16, designated), "negt", 1, |x| x[0] >> 2 | x[0] << 2 & 15);
    let mut matrix = with(matrix, "negf", 1, |x| x[0] >> 1 & 5 | x[0] << 1 & 10);
    for (name, rising) in [("andt", 12), ("ort", 3), ("andf", 5), ("orf", 10)] {
        matrix = with(matrix, name, 2, |x| x[0] & x[1] & rising | (x[0] | x[1]) & !rising);
    }
    matrix
}

/// A seeded source of numbers.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    /// Some of so many values, but not all.
    pub fn proper_set(&mut self, values: usize) -> ValueSet {
        loop {
            let set: ValueSet =
                ValueSet::all(values).iter().filter(|_| self.below(2) == 0).collect();
            if !set.is_empty() && set.len() < values {
                return set;
            }
        }
    }

    /// `matrix` with its values declared in another order.
    pub fn shuffled(&mut self, matrix: &Matrix) -> Matrix {
        let mut order: Vec<ValueId> = matrix.all().iter().collect();
        order.sort_by_cached_key(|_| self.below(1000));
        let position =
            |value| ValueId(order.iter().position(|&other| other == value).unwrap() as u8);
        let shuffled = bare(order.len(), matrix.designated.iter().map(position).collect());
        matrix.enumerate().fold(shuffled, |shuffled, (id, connective)| {
            with(shuffled, &connective.name, connective.arity, |row| {
                position(matrix.apply(id, row.iter().map(|&value| order[usize::from(value)]))).0
            })
        })
    }

    /// A matrix with uniformly random tables of these arities.
    pub fn uniform(&mut self, values: usize, arities: &[usize]) -> Matrix {
        let matrix = bare(values, self.proper_set(values));
        arities.iter().enumerate().fold(matrix, |matrix, (position, &arity)| {
            with(matrix, &format!("c{position}"), arity, |_| self.below(values) as u8)
        })
    }

    /// A matrix of up to `most` values. Many of its tables give only a few values or one of their
    /// arguments, so that it is often not separable, or has values that nothing tells apart.
    pub fn matrix(&mut self, most: usize) -> Matrix {
        let values = 2 + self.below(most - 1);
        let mut matrix = bare(values, self.proper_set(values));
        for position in 0..self.below(4) {
            let arity = [0, 1, 2, 2, 2, if values < 5 { 3 } else { 2 }][self.below(6)];
            let (style, range) = (self.below(3), 1 + self.below(values));
            matrix = with(matrix, &format!("c{position}"), arity, |row| match style {
                0 if arity > 0 => row[self.below(arity)],
                1 => self.below(range) as u8,
                _ => self.below(values) as u8,
            });
        }
        matrix
    }
}

/// The calculus of `matrix` under the default options.
pub fn calculus(matrix: &Matrix) -> Calculus {
    mvlogic_rules::extract(matrix, &Options::default()).unwrap()
}

/// The form that `build` makes of the variable.
pub fn form(build: impl FnOnce(&mut TermBuilder, u32) -> u32) -> Term {
    let mut pool = TermBuilder::default();
    let variable = pool.variable(0);
    let root = build(&mut pool, variable);
    pool.term(root)
}

/// The options that give these separators.
pub fn given(formulas: Vec<Term>) -> Options {
    Options { separators: Separators::Given(formulas), ..Options::default() }
}

/// The calculus of `matrix` under random separators, each a new connective, added until they tell
/// all values apart. They overlap in any way, and some are redundant.
pub fn randomly_separated(mut matrix: Matrix, random: &mut Random) -> Calculus {
    let (values, mut formulas) = (matrix.values.len(), Vec::new());
    loop {
        if let Ok(calculus) = mvlogic_rules::extract(&matrix, &given(formulas.clone())) {
            return calculus;
        }
        let id = ConnectiveId(matrix.connectives.len() as u16);
        matrix = with(matrix, &format!("s{}", id.0), 1, |_| random.below(values) as u8);
        formulas.push(form(|pool, p| pool.apply(id, &[p])));
    }
}

/// Calculi of at most four values and four separators, small enough for brute force.
pub fn small_calculi(seed: u64, count: usize) -> Vec<Calculus> {
    let mut random = Random(seed);
    let calculi = (0..).map(|turn| {
        let values = 2 + turn % 3;
        let matrix = random.uniform(values, &[0, 1, if values == 2 { 4 } else { 2 }]);
        if turn % 2 == 0 { calculus(&matrix) } else { randomly_separated(matrix, &mut random) }
    });
    calculi.filter(|calculus| calculus.separators.len() <= 4).take(count).collect()
}

/// Every partial print of `calculus`.
pub fn partial_prints(calculus: &Calculus) -> Vec<Print> {
    calculus.labels().fold(vec![Print::UNDEFINED], |mut prints, label| {
        let open = prints.iter().filter(|print| print.sign(label.separator()).is_none());
        prints.extend(open.map(|print| print.with(label)).collect::<Vec<_>>());
        prints
    })
}

/// Every list of `length` members of `choices`.
pub fn lists<T: Clone>(choices: &[T], length: usize) -> Vec<Vec<T>> {
    (0..length).fold(vec![Vec::new()], |lists, _| {
        let longer = |list: &Vec<T>| {
            choices
                .iter()
                .map(|next| [list, std::slice::from_ref(next)].concat())
                .collect::<Vec<_>>()
        };
        lists.iter().flat_map(longer).collect()
    })
}
