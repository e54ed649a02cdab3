//! Constraints on variables with several values, each with a logic that can state it and with the
//! clauses that one would write by hand: a variable for each value.

use fastrand::Rng;

use super::clauses::{Clauses, exactly_one};

/// That some variables do not all have the same value, and that some lack certain values.
pub struct Colouring {
    colours: usize,
    variables: usize,
    /// Of two or three variables each.
    edges: Vec<Vec<usize>>,
    forbidden: Vec<(usize, usize)>,
}

impl Colouring {
    /// A random graph. With `listed`, each vertex lacks one colour, so no two colours are alike.
    pub fn graph(colours: usize, variables: usize, edges: usize, listed: bool, seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let edges = (0..edges).map(|_| rng.choose_multiple(0..variables, 2)).collect();
        let forbidden = (0..variables)
            .filter(|_| listed)
            .map(|vertex| (vertex, rng.usize(..colours)))
            .collect();
        Self { colours, variables, edges, forbidden }
    }

    /// Queens of one colour do not attack each other on a board with this `side`.
    pub fn queens(colours: usize, side: usize) -> Self {
        let attack = |a: usize, b: usize| {
            let (rows, columns) = ((a / side).abs_diff(b / side), (a % side).abs_diff(b % side));
            rows == 0 || columns == 0 || rows == columns
        };
        let edges = (0..side * side)
            .flat_map(|a| (0..a).filter(move |&b| attack(a, b)).map(move |b| vec![a, b]));
        Self { colours, variables: side * side, edges: edges.collect(), forbidden: Vec::new() }
    }

    /// A Latin square in which each cell lacks each value with a chance of so many `percent`.
    pub fn latin(side: usize, percent: u32, seed: u64) -> Self {
        let (mut rng, cells) = (Rng::with_seed(seed), side * side);
        let edges = (0..cells).flat_map(|a| {
            (0..a)
                .filter(move |b| a / side == b / side || a % side == b % side)
                .map(move |b| vec![a, b])
        });
        let pairs = (0..cells).flat_map(|cell| (0..side).map(move |value| (cell, value)));
        Self {
            colours: side,
            variables: cells,
            edges: edges.collect(),
            forbidden: pairs.filter(|_| rng.u32(..100) < percent).collect(),
        }
    }

    /// Van der Waerden's problem: no three numbers below `end` in progression have one colour.
    pub fn progressions(colours: usize, end: usize) -> Self {
        let edges = (0..end).flat_map(|a| {
            (1..(end - a).div_ceil(2)).map(move |step| vec![a, a + step, a + 2 * step])
        });
        Self { colours, variables: end, edges: edges.collect(), forbidden: Vec::new() }
    }

    /// Its logic.
    pub fn declaration(&self) -> String {
        let top = self.colours - 1;
        let constants =
            String::from_iter((0..self.colours).map(|colour| format!("k{colour}() = V{colour}; ")));
        format!(
            "mod colours {{ values: [V0..=V{top}]; designated: [V{top}]; {constants}
             differ(a, b) = if a == b {{ V0 }} else {{ V{top} }};
             #[op(infix = \"|\")] or(a, b) = max(a, b); }}"
        )
    }

    /// The query that there is no colouring.
    pub fn query(&self) -> String {
        let edge = |edge: &Vec<usize>| {
            Vec::from_iter(
                edge.windows(2).map(|pair| format!("differ(v{}, v{})", pair[0], pair[1])),
            )
            .join(" | ")
        };
        let lacks = self
            .forbidden
            .iter()
            .map(|(variable, colour)| format!("differ(v{variable}, k{colour})"));
        format!("{} |-", Vec::from_iter(self.edges.iter().map(edge).chain(lacks)).join(", "))
    }

    /// The same for a SAT solver.
    pub fn clauses(&self) -> Clauses {
        let has = |variable: usize, colour: usize| (variable * self.colours + colour + 1) as i32;
        let colours = || 0..self.colours;
        let one = (0..self.variables)
            .flat_map(|variable| exactly_one(&Vec::from_iter(colours().map(|c| has(variable, c)))));
        let edges = self
            .edges
            .iter()
            .flat_map(|edge| colours().map(|c| edge.iter().map(|&v| -has(v, c)).collect()));
        one.chain(edges)
            .chain(self.forbidden.iter().map(|&(variable, colour)| vec![-has(variable, colour)]))
            .collect()
    }
}

/// Random `premises` of two or three connectives, under three random tables with one undesignated
/// value: the declaration and the query.
pub fn tables(values: usize, atoms: usize, premises: usize, seed: u64) -> (String, String) {
    let mut rng = Rng::with_seed(seed);
    let mut row = || {
        format!(
            "[{}]",
            Vec::from_iter((0..values).map(|_| format!("V{}", rng.usize(..values)))).join(", ")
        )
    };
    let tables = ["f", "g", "h"].map(|name| {
        format!("{name}(a, b) = [{}];", Vec::from_iter((0..values).map(|_| row())).join(", "))
    });
    let designated = Vec::from_iter((1..values).map(|value| format!("V{value}"))).join(", ");
    let declaration = format!(
        "mod tables {{ values: [V0..=V{}]; designated: [{designated}]; {} }}",
        values - 1,
        tables.concat()
    );
    let premise = |_| {
        let ([f, g, h], [a, b, c, d]) = (
            [(); 3].map(|()| ["f", "g", "h"][rng.usize(..3)]),
            [(); 4].map(|()| rng.usize(..atoms)),
        );
        if rng.bool() {
            format!("{f}({g}(p{a}, p{b}), p{c})")
        } else {
            format!("{f}({g}(p{a}, p{b}), {h}(p{c}, p{d}))")
        }
    };
    (declaration, format!("{} |-", Vec::from_iter((0..premises).map(premise)).join(", ")))
}
