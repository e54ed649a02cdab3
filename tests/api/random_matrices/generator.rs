//! Seeded random declarations, and the truth tables that they stand for.

use std::fmt::Write;

use fastrand::Rng;

/// A logic, in a form that shares no code with the macro.
pub struct Tables {
    pub values: usize,
    pub designated: Vec<usize>,
    /// The arity and the table of `c0`, `c1`, ….
    pub connectives: Vec<(usize, Vec<usize>)>,
    option: &'static str,
}

/// The number of values and the arities of each logic after the first, small, ones.
const LARGE: [(usize, &[usize]); 6] =
    [(7, &[1, 2, 3]), (9, &[2, 2, 0]), (12, &[1, 2]), (2, &[7]), (20, &[1, 2]), (32, &[0, 1, 2])];

const SMALL: usize = 30;

pub fn all() -> impl Iterator<Item = Tables> {
    (0..SMALL + LARGE.len()).map(tables)
}

fn tables(seed: usize) -> Tables {
    let mut random = Rng::with_seed(seed as u64);
    let (values, arities) = match seed.checked_sub(SMALL) {
        Some(place) => (LARGE[place].0, LARGE[place].1.to_vec()),
        None => {
            let values = 2 + seed % 5;
            let widest = if values < 5 { 3 } else { 2 };
            let more = (0..random.u8(..3)).map(|_| random.u8(0..=widest).into());
            (values, Vec::from_iter(more.chain([2])))
        }
    };
    let distinct = values - usize::from(has_twin(seed, values));
    let mut designated = Vec::from_iter(0..distinct);
    for place in 1..distinct {
        designated.swap(place, below(&mut random, place + 1));
    }
    designated.truncate(1 + below(&mut random, distinct - 1));
    if distinct < values && designated.contains(&(distinct - 1)) {
        designated.push(distinct);
    }
    let connectives = arities.iter().map(|&arity| (arity, table(&mut random, seed, values, arity)));
    let connectives = connectives.collect();
    let option = match seed % 7 {
        3 => "separators: primitive;",
        5 | 6 => "extension: connective;",
        _ => "",
    };
    Tables { values, designated, connectives, option }
}

/// Whether nothing is to tell the last value from the one before it.
fn has_twin(seed: usize, values: usize) -> bool {
    seed.is_multiple_of(4) && values > 2
}

/// The same on machines of any word size.
pub fn below(random: &mut Rng, bound: usize) -> usize {
    random.u32(..bound as u32) as usize
}

/// Uniform tables make separable logics. Those that give back an argument make inseparable ones,
/// and monotone ones make chains.
fn table(random: &mut Rng, seed: usize, values: usize, arity: usize) -> Vec<usize> {
    let mut table: Vec<usize> = Vec::new();
    for index in 0..values.pow(arity as u32) {
        let strides = Vec::from_iter((0..arity).map(|place| values.pow(place as u32)));
        let digit = |stride: usize| index / stride % values;
        let steps_down = strides.iter().filter(|&&stride| digit(stride) > 0);
        let floor = steps_down.map(|stride| table[index - stride]).max().unwrap_or(0);
        let last = strides.iter().find(|&&stride| digit(stride) == values - 1);
        table.push(match (seed % 4, last) {
            (_, Some(stride)) if has_twin(seed, values) => table[index - stride],
            (1, _) if arity > 0 => digit(strides[below(random, arity)]),
            (2, _) if arity > 0 => (floor + usize::from(below(random, 3) == 0)).min(values - 1),
            _ => below(random, values),
        });
    }
    table
}

/// The text of `declared.rs`.
pub fn source() -> String {
    let mut text =
        "// Written by generator.rs. `UPDATE=1 cargo test generator_writes` renews it.\n\n"
            .to_owned();
    text += "declare! {\n";
    for (seed, logic) in all().enumerate() {
        let designated = Vec::from_iter(logic.designated.iter().map(|value| format!("V{value}")));
        let (last, designated) = (logic.values - 1, designated.join(", "));
        let head = format!("values: [V0..=V{last}]; designated: [{designated}]; {}", logic.option);
        writeln!(text, "    m{seed} {{\n        {}", head.trim_end()).unwrap();
        for (number, (arity, table)) in logic.connectives.iter().enumerate() {
            let parameters = ["a", "b", "c", "d", "e", "f", "g"][..*arity].join(", ");
            writeln!(text, "        c{number}({parameters}) = {};", nested(table, logic.values))
                .unwrap();
        }
        text += "    }\n";
    }
    text + "}\n"
}

fn nested(table: &[usize], values: usize) -> String {
    if let [value] = table {
        return format!("V{value}");
    }
    let parts = table.chunks(table.len() / values).map(|part| nested(part, values));
    format!("[{}]", Vec::from_iter(parts).join(","))
}
