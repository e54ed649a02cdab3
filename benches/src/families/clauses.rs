//! Problems that are sets of clauses, in DIMACS's numbers.

use fastrand::Rng;

use super::formulas::balanced;

/// A negative number is the negation of its variable.
pub type Clauses = Vec<Vec<i32>>;

/// The query that `clauses` cannot all hold.
pub fn query(clauses: &Clauses) -> String {
    let literal =
        |&literal: &i32| format!("{}x{}", if literal < 0 { "~" } else { "" }, literal.abs());
    let premises =
        clauses.iter().map(|clause| balanced("|", &Vec::from_iter(clause.iter().map(literal))));
    format!("{} |-", Vec::from_iter(premises).join(", "))
}

/// Exactly one of `variables` is true.
pub fn exactly_one(variables: &[i32]) -> Clauses {
    let pairs =
        (0..variables.len()).flat_map(|i| (0..i).map(move |j| vec![-variables[i], -variables[j]]));
    pairs.chain([variables.to_vec()]).collect()
}

/// Random clauses of three literals, so many that about half of such sets can be satisfied.
pub fn random(variables: i32, seed: u64) -> Clauses {
    let mut rng = Rng::with_seed(seed);
    let clause = |_| {
        rng.choose_multiple(1..=variables, 3)
            .into_iter()
            .map(|v| if rng.bool() { v } else { -v })
            .collect()
    };
    (0..variables * 426 / 100).map(clause).collect()
}

/// Tseitin's formula: the edges at each vertex of a random graph of degree four have an even sum,
/// but at one vertex an odd one.
pub fn parity(vertices: usize, seed: u64) -> Clauses {
    let mut ends = Vec::from_iter((1..=2 * vertices as i32).flat_map(|edge| [edge; 2]));
    Rng::with_seed(seed).shuffle(&mut ends);
    let clauses = ends.chunks(4).enumerate().flat_map(|(vertex, edges)| {
        let wrong = (0..16u32).filter(move |signs| (signs.count_ones() % 2 == 0) == (vertex == 0));
        wrong.map(|signs| {
            (0..4).map(|i| if signs >> i & 1 == 1 { -edges[i] } else { edges[i] }).collect()
        })
    });
    clauses.collect()
}

/// Bounded model checking: a shift register with a nonlinear feedback and one free input bit for
/// each of its `steps` is to reach a random state.
pub fn register(bits: usize, steps: usize, seed: u64) -> Clauses {
    let (mut rng, mut clauses, mut last) = (Rng::with_seed(seed), Clauses::new(), bits as i32);
    let mut state = Vec::from_iter(1..=last);
    clauses.extend(state.iter().map(|&bit| vec![-bit]));
    let taps = Vec::from_iter((0..bits).map(|_| [rng.usize(..bits), rng.usize(..bits)]));
    for _ in 0..steps {
        last += 1;
        let input = last;
        let next = taps.iter().enumerate().map(|(bit, &[x, y])| {
            let (x, y, shifted) =
                (state[x], -state[y], if bit == 0 { input } else { state[bit - 1] });
            last += 2;
            let (and, out) = (last - 1, last);
            clauses.extend([vec![-and, x], vec![-and, y], vec![and, -x, -y]]);
            clauses.extend(
                [[-1, 1, 1], [-1, -1, -1], [1, -1, 1], [1, 1, -1]]
                    .map(|[o, a, s]| vec![o * out, a * and, s * shifted]),
            );
            out
        });
        state = next.collect();
    }
    clauses.extend(state.iter().map(|&bit| vec![if rng.bool() { bit } else { -bit }]));
    clauses
}

/// Planning: the towers of Hanoi with so many `discs`, in so many `moves`.
pub fn hanoi(discs: i32, moves: i32) -> Clauses {
    let on = |time: i32, disc: i32, peg: i32| (time * discs + disc) * 4 + peg + 1;
    let moved = |time, disc| on(time, disc, 3);
    let mut clauses = Clauses::from_iter(
        (0..discs).flat_map(|disc| [vec![on(0, disc, 0)], vec![on(moves, disc, 2)]]),
    );
    for time in 0..=moves {
        clauses.extend(
            (0..discs).flat_map(|disc| exactly_one(&[0, 1, 2].map(|peg| on(time, disc, peg)))),
        );
    }
    for time in 0..moves {
        clauses.extend(exactly_one(&Vec::from_iter((0..discs).map(|disc| moved(time, disc)))));
        for (disc, peg) in (0..discs).flat_map(|disc| (0..3).map(move |peg| (disc, peg))) {
            clauses.push(vec![moved(time, disc), -on(time, disc, peg), on(time + 1, disc, peg)]);
            for (smaller, when) in
                (0..disc).flat_map(|smaller| [(smaller, time), (smaller, time + 1)])
            {
                clauses.push(vec![
                    -moved(time, disc),
                    -on(when, disc, peg),
                    -on(time, smaller, peg),
                ]);
            }
        }
    }
    clauses
}
