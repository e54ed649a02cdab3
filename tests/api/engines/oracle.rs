//! Logics and queries as plain data, with a brute-force evaluator that shares nothing with the
//! product.

use fastrand::Rng;
use mvlogic::{AnyLogic, Countermodel, Logic, workbench};

/// A logic as plain tables, and how to write its connectives.
#[derive(Clone, Debug)]
pub struct Tables {
    pub values: Vec<String>,
    pub designated: Vec<bool>,
    pub connectives: Vec<(String, usize, Vec<usize>)>,
}

impl Tables {
    /// Half are arbitrary. The others are built from chains, permutations and copies of a value, so
    /// that laws, inseparable values and redundant ones all turn up.
    pub fn random(rng: &mut Rng) -> Self {
        let n = if rng.usize(..8) == 0 { rng.usize(6..=9) } else { rng.usize(2..=5) };
        let lawful = rng.bool();
        let mut connectives = Vec::new();
        for number in 0..rng.usize(1..=4) {
            let arity = [0, 1, 1, 2, 2, 2, if n <= 4 { 3 } else { 2 }][rng.usize(..7)];
            let kind = if lawful { rng.usize(..7) } else { 7 };
            let mut entry = |row: usize| match (arity, kind, row / n, row % n) {
                (1, 0..=4, _, b) => n - 1 - b,
                (1, 5, _, b) => (b + 1) % n,
                (2, 0, a, b) => a.min(b),
                (2, 1, a, b) => a.max(b),
                (2, 2, a, b) => (n - 1 - a + b).min(n - 1),
                (2, 3, a, b) => {
                    if a <= b {
                        n - 1
                    } else {
                        b
                    }
                }
                (2, 4, a, b) => (a + b) % n,
                (2, 5, a, b) => {
                    if a == 1 {
                        b
                    } else {
                        a
                    }
                }
                _ => rng.usize(..n),
            };
            connectives.push((
                format!("c{number}"),
                arity,
                (0..n.pow(arity as u32)).map(&mut entry).collect(),
            ));
        }
        let cut = rng.usize(1..n);
        let mut designated: Vec<bool> = (0..n).map(|value| value >= cut).collect();
        if !lawful {
            rng.shuffle(&mut designated);
        }
        let tables =
            Self { values: (0..n).map(|v| format!("V{v}")).collect(), designated, connectives };
        if rng.usize(..5) == 0 { tables.with_twin() } else { tables }
    }

    /// Adds a value that behaves as the first does.
    fn with_twin(mut self) -> Self {
        let n = self.values.len();
        for (_, arity, table) in &mut self.connectives {
            let old_row = |row: usize| {
                (0..*arity as u32)
                    .map(|i| row / (n + 1).pow(i) % (n + 1) % n * n.pow(i))
                    .sum::<usize>()
            };
            *table = (0..(n + 1).pow(*arity as u32)).map(|row| table[old_row(row)]).collect();
        }
        self.values.push(format!("V{n}"));
        self.designated.push(self.designated[0]);
        self
    }

    /// These tables, with each value as a constant.
    pub fn with_values(mut self) -> Self {
        let constants =
            self.values.iter().enumerate().map(|(rank, name)| (format!("'{name}'"), 0, vec![rank]));
        self.connectives.extend(Vec::from_iter(constants));
        self
    }

    /// The tables of `logic`, as it was declared.
    pub fn of(logic: &AnyLogic) -> Self {
        let values = logic.values();
        let rank = |value| values.iter().position(|other| *other == value).unwrap();
        let description = workbench::describe(logic);
        let declared = description.connectives().into_iter().filter(|c| c.expansion().is_none());
        let connectives = declared.map(|c| {
            let table = c.function().unwrap().rows().map(|(_, result)| rank(result)).collect();
            (c.name().to_owned(), c.arity(), table)
        });
        Self {
            values: values.iter().map(ToString::to_string).collect(),
            designated: values.iter().map(|value| value.is_designated()).collect(),
            connectives: connectives.collect(),
        }
    }

    /// A declaration with random symbols, precedences and options.
    pub fn declaration(&self, rng: &mut Rng) -> String {
        let designated =
            self.values.iter().zip(&self.designated).filter(|(_, d)| **d).map(|(v, _)| v.as_str());
        let mut text = format!(
            "mod random {{ values: [{}]; designated: [{}];\n",
            self.values.join(", "),
            designated.collect::<Vec<_>>().join(", ")
        );
        text += ["", "", "separators: primitive;", "extension: connective;"][rng.usize(..4)];
        let mut symbols = vec!["~", "~~", "!", "-", "->", "*", "+", "<", "AND", "IS NOT", "∘"];
        rng.shuffle(&mut symbols);
        for ((name, arity, table), symbol) in self.connectives.iter().zip(symbols) {
            let level = rng.usize(1..=6);
            let precedence =
                if rng.bool() { format!(", precedence = {level}") } else { String::new() };
            let side = if level.is_multiple_of(2) { ", right" } else { "" };
            text += &match (arity, rng.usize(..3)) {
                (1, 0) => format!("#[op(prefix = {symbol:?}{precedence})]"),
                (1, 1) => format!("#[op(postfix = {symbol:?}{precedence})]"),
                (2, 0 | 1) => format!("#[op(infix = {symbol:?}, precedence = {level}{side})]"),
                _ => String::new(),
            };
            let mut rows: Vec<String> =
                table.iter().map(|&value| self.values[value].clone()).collect();
            for _ in 0..*arity {
                rows = rows
                    .chunks(self.values.len())
                    .map(|row| format!("[{}]", row.join(", ")))
                    .collect();
            }
            text += &format!(" {name}({}) = {};\n", ["a", "b", "c"][..*arity].join(", "), rows[0]);
        }
        text + "}"
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    Atom(usize),
    Apply(usize, Vec<Term>),
}

impl Term {
    pub fn spell(&self, tables: &Tables) -> String {
        match self {
            Self::Atom(atom) => format!("p{atom}"),
            Self::Apply(value, _) if tables.connectives[*value].0.starts_with('\'') => {
                tables.connectives[*value].0.clone()
            }
            Self::Apply(connective, arguments) => {
                let arguments: Vec<String> =
                    arguments.iter().map(|argument| argument.spell(tables)).collect();
                format!("{}({})", tables.connectives[*connective].0, arguments.join(", "))
            }
        }
    }

    pub fn value(&self, tables: &Tables, row: &[usize]) -> usize {
        match self {
            Self::Atom(atom) => row[*atom],
            Self::Apply(connective, arguments) => {
                let place = arguments
                    .iter()
                    .fold(0, |place, a| place * tables.values.len() + a.value(tables, row));
                tables.connectives[*connective].2[place]
            }
        }
    }
}

/// A formula, or the two sides of an equation.
pub type Claim = (Term, Option<Term>);

/// Premises and conclusions over the atoms below `atoms`.
#[derive(Clone, Debug)]
pub struct Sequent {
    pub atoms: usize,
    pub sides: [Vec<Claim>; 2],
}

impl Sequent {
    pub fn spell(&self, tables: &Tables) -> String {
        let member = |(left, right): &Claim| match right {
            Some(right) => format!("{} == {}", left.spell(tables), right.spell(tables)),
            None => left.spell(tables),
        };
        self.sides
            .each_ref()
            .map(|side| side.iter().map(member).collect::<Vec<_>>().join(", "))
            .join(" |- ")
    }

    fn fails_in(&self, tables: &Tables, row: &[usize]) -> bool {
        let holds = |(left, right): &Claim| match right {
            Some(right) => left.value(tables, row) == right.value(tables, row),
            None => tables.designated[left.value(tables, row)],
        };
        self.sides[0].iter().all(holds) && !self.sides[1].iter().any(holds)
    }

    /// The rows of the truth table, over all of [`Self::atoms`], that refute it.
    pub fn refuting_rows(&self, tables: &Tables) -> impl Iterator<Item = Vec<usize>> {
        let n = tables.values.len();
        let row = move |number: usize| {
            (0..self.atoms as u32).map(|i| number / n.pow(i) % n).collect::<Vec<_>>()
        };
        (0..n.pow(self.atoms as u32)).map(row).filter(|row| self.fails_in(tables, row))
    }

    /// Whether `model` has just the atoms that occur, and refutes it.
    pub fn is_refuted_by(&self, tables: &Tables, model: &Countermodel<AnyLogic>) -> bool {
        let text = self.spell(tables);
        let occurs =
            |atom: &str| text.split(|c: char| !c.is_alphanumeric()).any(|word| word == atom);
        let row: Option<Vec<usize>> = (0..self.atoms)
            .map(|atom| format!("p{atom}"))
            .map(|atom| match model.get(&atom) {
                Some(value) => tables
                    .values
                    .iter()
                    .position(|name| name == value.name())
                    .filter(|_| occurs(&atom)),
                None => (!occurs(&atom)).then_some(0),
            })
            .collect();
        row.is_some_and(|row| self.fails_in(tables, &row))
    }
}

/// The table-driven logic of a declaration.
pub fn load(declaration: &str) -> AnyLogic {
    mvlogic::load::text("random.logic", declaration).unwrap_or_else(|e| panic!("{e}")).into_logic()
}

/// The logics of the catalogue that [`Tables`] can stand for: those of functions that are not mixed.
pub fn plain_catalogue() -> impl Iterator<Item = mvlogic::AnyLogic> {
    mvlogic::logics::all()
        .filter(|logic| logic.is_deterministic() && logic.conclusions() == logic.designated())
}
