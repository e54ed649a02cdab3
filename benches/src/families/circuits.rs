//! Two circuits for one function, with each wire named by an equation.

use fastrand::Rng;

use super::formulas::balanced;

/// The equations so far.
#[derive(Default)]
struct Netlist(Vec<String>);

impl Netlist {
    fn wire(&mut self, formula: String) -> String {
        self.0.push(format!("n{} == {formula}", self.0.len()));
        format!("n{}", self.0.len() - 1)
    }

    fn and(&mut self, a: &str, b: &str) -> String {
        self.wire(format!("{a} & {b}"))
    }

    fn or(&mut self, a: &str, b: &str) -> String {
        self.wire(format!("{a} | {b}"))
    }

    fn xor(&mut self, a: &str, b: &str) -> String {
        self.wire(format!("({a} & ~{b}) | (~{a} & {b})"))
    }

    /// The sum and the carry of three bits, by one of two designs.
    fn full_adder(&mut self, [a, b, c]: [&str; 3], is_majority: bool) -> [String; 2] {
        if is_majority {
            let carry = self.wire(format!("({a} & {b}) | ({c} & ({a} | {b}))"));
            return [
                self.wire(format!("({a} & {b} & {c}) | (~{carry} & ({a} | {b} | {c}))")),
                carry,
            ];
        }
        let half = self.xor(a, b);
        [self.xor(&half, c), self.wire(format!("({a} & {b}) | ({half} & {c})"))]
    }

    /// The query that the outputs of two circuits agree, in a logic whose `->` orders the values.
    fn miter(self, left: &[String], right: &[String]) -> String {
        let agree = left.iter().zip(right).map(|(a, b)| format!("(({a} -> {b}) & ({b} -> {a}))"));
        format!("{} |- {}", self.0.join(", "), balanced("&", &Vec::from_iter(agree)))
    }
}

fn inputs(letter: char, count: usize) -> Vec<String> {
    (0..count).map(|index| format!("{letter}{index}")).collect()
}

/// A ripple-carry adder against Kogge and Stone's.
pub fn adders(bits: usize) -> String {
    let (mut net, a, b) = (Netlist::default(), inputs('a', bits), inputs('b', bits));
    let halves = Vec::from_iter(a.iter().zip(&b).map(|(a, b)| net.xor(a, b)));
    let mut carries = Vec::from_iter(a.iter().zip(&b).map(|(a, b)| net.and(a, b)));
    let (mut carry, mut ripple, mut passes) = (carries[0].clone(), Vec::new(), halves.clone());
    for bit in 1..bits {
        let sum;
        [sum, carry] = net.full_adder([&a[bit], &b[bit], &carry], true);
        ripple.push(sum);
    }
    for span in (0..).map(|level| 1 << level).take_while(|&span| span < bits) {
        for bit in (span..bits).rev() {
            carries[bit] =
                net.wire(format!("{} | ({} & {})", carries[bit], passes[bit], carries[bit - span]));
            passes[bit] = net.and(&passes[bit], &passes[bit - span]);
        }
    }
    let parallel = Vec::from_iter((1..bits).map(|bit| net.xor(&halves[bit], &carries[bit - 1])));
    net.miter(&ripple, &parallel)
}

/// An array multiplier against the same array of other full adders.
pub fn multipliers(bits: usize) -> String {
    let (mut net, a, b) = (Netlist::default(), inputs('a', bits), inputs('b', bits));
    let [left, right] = [false, true].map(|is_majority| {
        let mut sums = Vec::from_iter(a.iter().map(|a| net.and(a, &b[0])));
        for row in 1..bits {
            let mut carry = "carry".to_owned();
            for bit in row..bits {
                let product = net.and(&a[bit - row], &b[row]);
                [sums[bit], carry] = net.full_adder([&sums[bit], &product, &carry], is_majority);
            }
        }
        sums
    });
    net.miter(&left, &right)
}

/// A rotator that shifts by 1, 2, 4, … against one that takes those stages in the other order.
pub fn rotators(stages: usize) -> String {
    let (mut net, width) = (Netlist::default(), 1 << stages);
    let [left, right] = [false, true].map(|is_reversed| {
        (0..stages).map(|stage| if is_reversed { stages - 1 - stage } else { stage }).fold(
            inputs('a', width),
            |bits, stage| {
                let choose = |bit: usize| {
                    format!(
                        "(s{stage} & {}) | (~s{stage} & {})",
                        bits[(bit + (1 << stage)) % width],
                        bits[bit]
                    )
                };
                (0..width).map(|bit| net.wire(choose(bit))).collect()
            },
        )
    });
    net.miter(&left, &right)
}

/// Two networks that sort truth values by `&` and `|`: by insertion, and by odd and even rounds.
pub fn sorters(width: usize) -> String {
    let mut net = Netlist::default();
    let insertion = Vec::from_iter((1..width).flat_map(|end| (0..end).rev()));
    let rounds = Vec::from_iter((0..width).flat_map(|round| (round % 2..width - 1).step_by(2)));
    let [left, right] = [insertion, rounds].map(|comparators| {
        comparators.into_iter().fold(inputs('a', width), |mut wires, at| {
            (wires[at], wires[at + 1]) =
                (net.and(&wires[at], &wires[at + 1]), net.or(&wires[at], &wires[at + 1]));
            wires
        })
    });
    net.miter(&left, &right)
}

/// A random circuit of so many `gates` against its rewriting by the laws of distributive lattices.
pub fn distributed(gates: usize, seed: u64) -> String {
    let (mut net, mut rng) = (Netlist::default(), Rng::with_seed(seed));
    let mut unused = Vec::from_iter(
        (0..2 * gates).map(|_| format!("p{}", rng.usize(..60))).map(|atom| [atom.clone(), atom]),
    );
    while unused.len() > 2 {
        let [[a, x], [b, y], [c, z]] =
            [(); 3].map(|()| unused.swap_remove(rng.usize(..unused.len())));
        let [plain, rewritten] = match rng.usize(..4) {
            0 => [format!("{a} & ({b} | ~{c})"), format!("({x} & {y}) | (~{z} & {x})")],
            1 => [format!("{a} | ({b} & {c})"), format!("({x} | {y}) & ({z} | {x})")],
            2 => [format!("({a} | {b}) -> {c}"), format!("({y} | ({x} & {y}) | {x}) -> {z}")],
            _ => [format!("~{a} & ({b} & {c})"), format!("({z} & ~{x}) & ({y} | ({y} & {z}))")],
        };
        unused.push([net.wire(plain), net.wire(rewritten)]);
    }
    let [left, right] = [0, 1]
        .map(|side| balanced("|", &Vec::from_iter(unused.iter().map(|pair| pair[side].clone()))));
    format!("{} |- {left} == {right}", net.0.join(", "))
}
