//! Queries with planted structure: equal and nearly equal subformulas, definitions, and many small
//! premises. Random formulas seldom have any, and the search has a phase for each.

use std::collections::BTreeMap;

use fastrand::Rng;
use mvlogic::AnyLogic;
use proptest::prelude::{Strategy, any};

use super::cases::Case;
use super::oracle::{Sequent, Tables, Term};

/// So many `queries` with tables of at most so many `rows`, in `logic` or else in random logics.
pub fn planted(
    logic: Option<&AnyLogic>,
    queries: usize,
    rows: usize,
) -> impl Strategy<Value = Case> + use<> {
    let generated = logic.map(|logic| (Tables::of(logic), logic.clone()));
    any::<u64>().prop_map(move |seed| {
        let rng = &mut Rng::with_seed(seed);
        let (tables, generated) = generated
            .clone()
            .map_or_else(|| (Tables::random(rng), None), |(tables, logic)| (tables, Some(logic)));
        let (twins, atoms) =
            (Twins::of(&tables, rng), rows.ilog(tables.values.len()).max(2) as usize);
        let sequent = |_| match rng.usize(..4) {
            0 => premises(&tables, atoms, rng),
            1 => sums(&tables, atoms, rng),
            _ => twins.query(&tables, atoms, rng),
        };
        Case { sequents: (0..queries).map(sequent).collect(), tables, generated, seed }
    })
}

fn term(tables: &Tables, atoms: usize, depth: usize, rng: &mut Rng) -> Term {
    if depth == 0 || rng.usize(..6) == 0 {
        return Term::Atom(rng.usize(..atoms));
    }
    let connective = rng.usize(..tables.connectives.len());
    Term::Apply(
        connective,
        (0..tables.connectives[connective].1)
            .map(|_| term(tables, atoms, depth - 1, rng))
            .collect(),
    )
}

fn substitute(form: &Term, arguments: &[Term]) -> Term {
    match form {
        Term::Atom(atom) => arguments[*atom].clone(),
        Term::Apply(connective, parts) => {
            Term::Apply(*connective, parts.iter().map(|part| substitute(part, arguments)).collect())
        }
    }
}

/// Many claims of a few forms, as a colouring has. An equation among the conclusions tells no values apart.
fn premises(tables: &Tables, atoms: usize, rng: &mut Rng) -> Sequent {
    let forms = [
        (term(tables, 3, 2, rng), None),
        (term(tables, 2, 1, rng), None),
        (Term::Atom(0), Some(Term::Atom(1))),
    ];
    let (mut sides, first) = ([Vec::new(), Vec::new()], rng.usize(..3));
    for _ in 0..rng.usize(1..=4 * atoms) {
        let (arguments, form) =
            ([(); 3].map(|()| Term::Atom(rng.usize(..atoms))), rng.usize(first..3));
        let (left, right) = &forms[form];
        if form < 2 || arguments[0] != arguments[1] {
            sides[usize::from(form > 0)].push((
                substitute(left, &arguments),
                right.as_ref().map(|r| substitute(r, &arguments)),
            ));
        }
    }
    sides[1].extend(sides.concat().is_empty().then_some((Term::Atom(0), None)));
    Sequent { atoms, sides }
}

/// The same terms, joined by one form in two ways.
fn sums(tables: &Tables, atoms: usize, rng: &mut Rng) -> Sequent {
    let (form, terms) = (
        term(tables, 2, rng.usize(1..=2), rng),
        Vec::from_iter((0..rng.usize(3..6)).map(|_| term(tables, atoms, rng.usize(..2), rng))),
    );
    let [left, right] = [(); 2].map(|()| {
        let mut terms = terms.clone();
        while terms.len() > 1 {
            let pair = [(); 2].map(|()| terms.swap_remove(rng.usize(..terms.len())));
            terms.push(substitute(&form, &pair));
        }
        terms.remove(0)
    });
    Sequent { atoms, sides: [Vec::new(), vec![(left, Some(right))]] }
}

/// Forms in two variables, by their truth tables.
struct Twins(Vec<(Vec<usize>, Vec<Term>)>);

impl Twins {
    fn of(tables: &Tables, rng: &mut Rng) -> Self {
        let (n, mut classes) = (tables.values.len(), BTreeMap::<Vec<usize>, Vec<Term>>::new());
        for form in (0..300).map(|_| term(tables, 2, 2, rng)) {
            classes
                .entry((0..n * n).map(|row| form.value(tables, &[row / n, row % n])).collect())
                .or_default()
                .push(form);
        }
        Self(classes.into_iter().collect())
    }

    /// Two formulas that are equal, but that with a chance of one in `rarity` each pair of forms is
    /// as nearly equal as any other is.
    fn pair(&self, leaves: &[[Term; 2]], depth: usize, rarity: usize, rng: &mut Rng) -> [Term; 2] {
        if depth == 0 {
            return leaves[rng.usize(..leaves.len())].clone();
        }
        let (table, forms) = &self.0[rng.usize(..self.0.len())];
        let others = self.0.iter().filter(|(other, _)| other != table);
        let nearest =
            others.min_by_key(|(other, _)| other.iter().zip(table).filter(|(a, b)| a != b).count());
        let twins = nearest.filter(|_| rng.usize(..rarity) == 0).map_or(forms, |(_, near)| near);
        let [[a, x], [b, y]] = [(); 2].map(|()| self.pair(leaves, depth - 1, rarity, rng));
        [
            substitute(&forms[rng.usize(..forms.len())], &[a, b]),
            substitute(&twins[rng.usize(..twins.len())], &[x, y]),
        ]
    }

    /// Twins are compared, often over atoms that stand for twins, and now and then for themselves.
    fn query(&self, tables: &Tables, atoms: usize, rng: &mut Rng) -> Sequent {
        let (free, rarity) =
            (if atoms >= 4 && rng.bool() { atoms - 2 } else { atoms }, [4, 1000][rng.usize(..2)]);
        let mut leaves = Vec::from_iter((0..free).map(|atom| [Term::Atom(atom), Term::Atom(atom)]));
        let mut premises =
            Vec::from_iter((rng.usize(..4) == 0).then(|| (term(tables, atoms, 2, rng), None)));
        if free < atoms {
            let names = [Term::Atom(free), Term::Atom(free + 1)];
            let is_cyclic = rng.usize(..5) == 0;
            leaves.extend(is_cyclic.then(|| [names[1].clone(), names[0].clone()]));
            for (name, formula) in names.clone().into_iter().zip(self.pair(&leaves, 1, rarity, rng))
            {
                premises.push(if rng.bool() {
                    (name, Some(formula))
                } else {
                    (formula, Some(name))
                });
            }
            leaves.push(names);
        }
        let [left, right] = self.pair(&leaves, rng.usize(1..=3), rarity, rng);
        if rng.bool() {
            return Sequent { atoms, sides: [premises, vec![(left, Some(right))]] };
        }
        premises.push((left, None));
        Sequent { atoms, sides: [premises, vec![(right, None)]] }
    }
}
