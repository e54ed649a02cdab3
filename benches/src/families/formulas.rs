//! Hard formulas. Each writes `~`, `&`, `|` and `->`, so it serves any logic
//! that has those symbols.

use fastrand::Rng;

/// `parts` joined by `symbol`, as a balanced tree.
pub(super) fn balanced(symbol: &str, parts: &[String]) -> String {
    match parts {
        [only] => only.clone(),
        _ => {
            let (left, right) = parts.split_at(parts.len() / 2);
            format!("({} {symbol} {})", balanced(symbol, left), balanced(symbol, right))
        }
    }
}

/// The paper's fat formula Φk cannot be designated.
pub fn fat(k: usize) -> String {
    let clause = |signs: usize| {
        let literals =
            (1..=k).map(|i| format!("{}p{i}", if signs >> (k - i) & 1 == 1 { "~" } else { "" }));
        literals.rev().reduce(|rest, literal| format!("({literal} | {rest})")).unwrap_or_default()
    };
    format!("{} |-", balanced("&", &(0..1 << k).map(clause).collect::<Vec<_>>()))
}

/// If one more pigeon than `holes` sits in some hole, two share one.
pub fn pigeons(holes: usize) -> String {
    let seated = (0..=holes)
        .map(|p| balanced("|", &(0..holes).map(|h| format!("p{p}_{h}")).collect::<Vec<_>>()));
    let pairs = (0..holes).flat_map(|h| {
        (0..=holes)
            .flat_map(move |p| (p + 1..=holes).map(move |q| format!("(p{p}_{h} & p{q}_{h})")))
    });
    format!(
        "{} |- {}",
        seated.collect::<Vec<_>>().join(", "),
        balanced("|", &pairs.collect::<Vec<_>>())
    )
}

/// A chain of `length` implications entails the one from its first atom to its last.
pub fn implications(length: usize) -> String {
    let links: Vec<String> = (0..length).map(|i| format!("p{i} -> p{}", i + 1)).collect();
    format!("{} |- p0 -> p{length}", links.join(", "))
}

/// Łukasiewicz's bounded sum ignores the order of its `terms`.
pub fn sums(terms: usize, seed: u64) -> String {
    let sum = |atoms: &[String]| {
        atoms.iter().cloned().reduce(|sum, atom| format!("(~{sum} -> {atom})")).unwrap_or_default()
    };
    let mut atoms: Vec<String> = (0..terms).map(|i| format!("p{i}")).collect();
    let ordered = sum(&atoms);
    Rng::with_seed(seed).shuffle(&mut atoms);
    format!("|- {ordered} -> {}", sum(&atoms))
}

/// Random `premises` on `atoms` cannot all hold; whether that is valid depends on the seed.
pub fn constraints(atoms: usize, premises: usize, seed: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let premise = |_| {
        let is_short = rng.bool();
        let mut literal =
            || format!("{}p{}", if rng.bool() { "~" } else { "" }, rng.usize(..atoms));
        let mut comparison = || format!("({} -> {})", literal(), literal());
        let [a, b, c] = [comparison(), comparison(), comparison()];
        if is_short { format!("{a} | {b}") } else { format!("~{a} | ({b} | ~{c})") }
    };
    format!("{} |-", (0..premises).map(premise).collect::<Vec<_>>().join(", "))
}

/// Connectives by name and arity.
pub type Signature = &'static [(&'static str, usize)];

/// The connectives that most of the catalogue has.
pub const USUAL: Signature = &[("not", 1), ("and", 2), ("or", 2), ("imp", 2)];

/// The connectives of the catalogue's `sql`.
pub const SQL: Signature = &[
    ("not", 1),
    ("and", 2),
    ("or", 2),
    ("xor", 2),
    ("eq", 2),
    ("lt", 2),
    ("is_null", 1),
    ("is_true", 1),
    ("is_false", 1),
    ("not_distinct", 2),
    ("coalesce", 2),
    ("case_when", 3),
];

/// A formula: a connective's name with its arguments, or an atom's with none.
#[derive(Clone, Debug)]
struct Tree(String, Vec<Tree>);

impl Tree {
    fn random(signature: Signature, connectives: usize, atoms: usize, rng: &mut Rng) -> Self {
        let Some(mut left) = connectives.checked_sub(1) else {
            return Self(format!("p{}", rng.usize(..atoms)), Vec::new());
        };
        let (name, arity) = signature[rng.usize(..signature.len())];
        let argument = |position| {
            let share = if position == arity { left } else { rng.usize(..=left) };
            left -= share;
            Self::random(signature, share, atoms, rng)
        };
        Self(name.to_owned(), (1..=arity).map(argument).collect())
    }

    fn negated(self) -> Self {
        Self("not".to_owned(), vec![self])
    }

    /// An equal formula, by commutation, association and De Morgan's laws.
    fn shuffled(&self, rng: &mut Rng) -> Self {
        let Self(name, arguments) = self;
        let mut arguments: Vec<Self> =
            arguments.iter().map(|argument| argument.shuffled(rng)).collect();
        let dual = match name.as_str() {
            "and" => "or",
            "or" => "and",
            _ => return Self(name.clone(), arguments),
        };
        rng.shuffle(&mut arguments);
        if arguments[0].0 == *name && rng.bool() {
            let Self(_, mut inner) = arguments.remove(0);
            let first = inner.remove(0);
            inner.append(&mut arguments);
            arguments = vec![first, Self(name.clone(), inner)];
        }
        if rng.usize(..10) < 3 {
            return Self(dual.to_owned(), arguments.into_iter().map(Self::negated).collect())
                .negated();
        }
        Self(name.clone(), arguments)
    }

    fn spell(&self) -> String {
        let arguments: Vec<String> = self.1.iter().map(Self::spell).collect();
        match (self.0.as_str(), arguments.as_slice()) {
            (atom, []) => atom.to_owned(),
            ("not", [a]) => format!("~{a}"),
            ("and", [a, b]) => format!("({a} & {b})"),
            ("or", [a, b]) => format!("({a} | {b})"),
            ("imp", [a, b]) => format!("({a} -> {b})"),
            (name, _) => format!("{name}({})", arguments.join(", ")),
        }
    }
}

/// A random formula with so many `connectives` and `atoms` equals its shuffle.
pub fn rewrite(signature: Signature, connectives: usize, atoms: usize, seed: u64) -> String {
    let rng = &mut Rng::with_seed(seed);
    let formula = Tree::random(signature, connectives, atoms, rng);
    format!("{} == {}", formula.spell(), formula.shuffled(rng).spell())
}
