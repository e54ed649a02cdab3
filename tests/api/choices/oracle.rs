//! Random tables with choices and gaps, and a brute-force search that shares no code with the prover.

use fastrand::Rng;

/// Sets of values are bits.
#[derive(Debug)]
pub struct Tables {
    pub values: usize,
    pub designated: u32,
    pub concluded: u32,
    /// The arity and the cells of `c0`, `c1`, ….
    pub connectives: Vec<(usize, Vec<u32>)>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Functions,
    Choices,
    Gaps,
    /// Gaps wherever a row has both of the first two values.
    Split,
}

pub fn members(set: u32) -> impl Iterator<Item = usize> + Clone {
    (0..32).filter(move |value| set >> value & 1 == 1)
}

fn names(set: u32) -> String {
    Vec::from_iter(members(set).map(|value| format!("V{value}"))).join(", ")
}

impl Tables {
    /// Tables that have some valuation.
    pub fn random(kind: Kind, is_mixed: bool, rng: &mut Rng) -> Self {
        let values = rng.u32(if kind == Kind::Split { 3 } else { 2 }..6) as usize;
        let all = (1 << values) - 1;
        let designated = rng.u32(1..all);
        let concluded = if is_mixed { rng.u32(1..all) } else { designated };
        let arities = [1, 2, [0, 1, 2, 3][rng.u32(..if values < 4 { 4 } else { 3 }) as usize]];
        let connectives = arities.map(|arity| {
            let cell = |row: usize| {
                let has = |value| (0..arity).any(|i| row / values.pow(i as u32) % values == value);
                let plain = if rng.u8(..3) == 0 && kind != Kind::Functions {
                    rng.u32(1..=all)
                } else {
                    1 << rng.u32(..values as u32)
                };
                match kind {
                    Kind::Gaps if rng.u8(..12) == 0 => 0,
                    Kind::Split if has(0) && has(1) => 0,
                    Kind::Split if rng.u8(..8) > 0 => plain | 4 << rng.u32(..values as u32 - 2),
                    _ => plain,
                }
            };
            (arity, (0..values.pow(arity as u32)).map(cell).collect())
        });
        let tables = Self { values, designated, concluded, connectives: connectives.into() };
        if tables.total_sets().is_empty() { Self::random(kind, is_mixed, rng) } else { tables }
    }

    pub fn declaration(&self) -> String {
        let mut text = format!(
            "mod m {{ values: [V0..=V{}]; designated: [{}]; conclusions: [{}];\n",
            self.values - 1,
            names(self.designated),
            names(self.concluded)
        );
        for (number, (arity, cells)) in self.connectives.iter().enumerate() {
            let mut parts =
                Vec::from_iter(cells.iter().map(|&cell| format!("{{{}}}", names(cell))));
            for _ in 0..*arity {
                parts =
                    parts.chunks(self.values).map(|row| format!("[{}]", row.join(", "))).collect();
            }
            text +=
                &format!("c{number}({}) = {};\n", ["a", "b", "c"][..*arity].join(", "), parts[0]);
        }
        text + "}"
    }

    /// Every set of values in which each row has a result.
    pub fn total_sets(&self) -> Vec<u32> {
        let is_total = |set: &u32| {
            self.connectives.iter().all(|(arity, cells)| {
                let is_inside = |row: usize| {
                    (0..*arity)
                        .all(|i| set >> (row / self.values.pow(i as u32) % self.values) & 1 == 1)
                };
                cells.iter().enumerate().all(|(row, cell)| !is_inside(row) || cell & set != 0)
            })
        };
        (1..1 << self.values).filter(is_total).collect()
    }
}

/// A connective and its arguments.
type Application = (usize, Vec<usize>);

/// Distinct formulas, each after its arguments, and what a countermodel must give them.
#[derive(Default)]
pub struct Case {
    pub text: String,
    /// The text, and the shape unless it is an atom.
    pub formulas: Vec<(String, Option<Application>)>,
    /// Formulas, each with the values that it must take.
    sets: Vec<(usize, u32)>,
    /// Pairs of formulas, and whether they must be equal.
    pairs: Vec<(usize, usize, bool)>,
}

impl Case {
    /// With `has_values`, equations and sets of values occur too.
    pub fn random(tables: &Tables, has_values: bool, rng: &mut Rng) -> Self {
        let mut case = Self::default();
        let sides = [true, false].map(|is_premise| {
            let claims = (0..rng.u8(..4)).map(|_| {
                let formula = case.formula(tables, 2, rng);
                let text = case.formulas[formula].0.clone();
                let (text, set) = match rng.u8(..8) {
                    0 if has_values => {
                        let other = case.formula(tables, 1, rng);
                        case.pairs.push((formula, other, is_premise));
                        return format!("{text} == {}", case.formulas[other].0);
                    }
                    1 if has_values => {
                        let set = rng.u32(1..1 << tables.values);
                        (format!("{text} in {{{}}}", names(set)), set)
                    }
                    _ => (text, if is_premise { tables.designated } else { tables.concluded }),
                };
                case.sets.push((formula, if is_premise { set } else { !set }));
                text
            });
            Vec::from_iter(claims).join(", ")
        });
        if case.formulas.len() > 8 {
            Self::random(tables, has_values, rng)
        } else {
            Self { text: sides.join(" |- "), ..case }
        }
    }

    fn formula(&mut self, tables: &Tables, depth: usize, rng: &mut Rng) -> usize {
        let formula = if depth == 0 || rng.u8(..3) == 0 {
            (["p", "q", "p", "r"][rng.u32(..4) as usize].to_owned(), None)
        } else {
            let number = rng.u32(..3) as usize;
            let parts = Vec::from_iter(
                (0..tables.connectives[number].0).map(|_| self.formula(tables, depth - 1, rng)),
            );
            (
                format!(
                    "c{number}({})",
                    Vec::from_iter(parts.iter().map(|&part| &*self.formulas[part].0)).join(", ")
                ),
                Some((number, parts)),
            )
        };
        self.formulas.iter().position(|known| *known == formula).unwrap_or_else(|| {
            self.formulas.push(formula);
            self.formulas.len() - 1
        })
    }

    /// The values of the formulas under each valuation, with whether that is a countermodel.
    pub fn rows(&self, tables: &Tables) -> Vec<(Vec<usize>, bool)> {
        let mut rows: Vec<Vec<usize>> = vec![Vec::new()];
        for (_, shape) in &self.formulas {
            let longer = |row: &Vec<usize>| {
                let cell = shape.as_ref().map_or((1 << tables.values) - 1, |(number, parts)| {
                    tables.connectives[*number].1
                        [parts.iter().fold(0, |at, &part| at * tables.values + row[part])]
                });
                Vec::from_iter(members(cell).map(|value| [&row[..], &[value]].concat()))
            };
            rows = rows.iter().flat_map(longer).collect();
        }
        let total = tables.total_sets();
        rows.retain(|row| total.iter().any(|set| row.iter().all(|value| set >> value & 1 == 1)));
        let refutes = |row: &[usize]| {
            self.sets.iter().all(|&(formula, set)| set >> row[formula] & 1 == 1)
                && self.pairs.iter().all(|&(a, b, is_equal)| (row[a] == row[b]) == is_equal)
        };
        rows.into_iter().map(|row| (row.clone(), refutes(&row))).collect()
    }
}
