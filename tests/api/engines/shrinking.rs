//! How a failing case is made minimal.
//!
//! Proptest's own shrinking undoes the choices that made a value. So it never puts an argument in
//! the place of its formula, and seldom changes two copies of a formula together, as a valid query
//! needs. Here a case is edited instead, until no one edit leaves it failing.

use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use super::cases::Case;
use super::oracle::Term;

/// The cases of a strategy, shrunk by [`smaller`].
#[derive(Debug)]
pub struct Shrinking<S>(pub S);

/// A search for a smaller case that still fails.
pub struct Descent {
    failing: Case,
    /// The edits of `failing` that have not passed. The last is being tested.
    candidates: Vec<Case>,
}

impl<S: Strategy<Value = Case>> Strategy for Shrinking<S> {
    type Tree = Descent;
    type Value = Case;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        Ok(Descent { failing: self.0.new_tree(runner)?.current(), candidates: Vec::new() })
    }
}

impl ValueTree for Descent {
    type Value = Case;

    fn current(&self) -> Case {
        self.candidates.last().unwrap_or(&self.failing).clone()
    }

    /// The current case failed.
    fn simplify(&mut self) -> bool {
        self.failing = self.current();
        self.candidates = smaller(&self.failing);
        self.candidates.reverse();
        !self.candidates.is_empty()
    }

    /// The current case passed.
    fn complicate(&mut self) -> bool {
        self.candidates.pop();
        !self.candidates.is_empty()
    }
}

/// What one edit makes of `case`, boldest first. Each edit removes something or lowers the number
/// of an atom, so shrinking ends.
fn smaller(case: &Case) -> Vec<Case> {
    let mut found = Vec::new();
    let mut edit = |change: &dyn Fn(&mut Case)| {
        let mut edited = case.clone();
        change(&mut edited);
        found.push(edited);
    };
    if case.sequents.len() > 1 {
        for query in 0..case.sequents.len() {
            edit(&|case| drop(case.sequents.remove(query)));
        }
    }
    // Many queries have too many edits to hold, and nearly always all but one can go.
    if case.sequents.len() > 3 {
        return found;
    }
    for (query, sequent) in case.sequents.iter().enumerate() {
        for (side, claims) in sequent.sides.iter().enumerate() {
            for (place, (left, right)) in claims.iter().enumerate() {
                edit(&|case| drop(case.sequents[query].sides[side].remove(place)));
                if let Some(right) = right {
                    for alone in [left, right] {
                        edit(&|case| {
                            case.sequents[query].sides[side][place] = (alone.clone(), None)
                        });
                    }
                }
            }
        }
    }

    let atoms = case.sequents.iter().map(|sequent| sequent.atoms).min().unwrap_or(0);
    let parts = Vec::from_iter(case.terms().flat_map(subterms));
    for (place, &part) in parts.iter().enumerate().rev() {
        let copies = parts.iter().filter(|&&other| other == part).count();
        for simpler in &simpler(part, atoms) {
            if copies > 1 && !parts[place + 1..].contains(&part) {
                edit(&|case| replace(case, |_, term| (term == part).then(|| simpler.clone())));
            }
            edit(&|case| replace(case, |at, _| (at == place).then(|| simpler.clone())));
        }
    }

    let count = case.tables.connectives.len();
    let is_used = |c| parts.iter().any(|part| matches!(part, Term::Apply(used, _) if *used == c));
    if case.generated.is_none() && count > 1 {
        for unused in (0..count).filter(|&connective| !is_used(connective)) {
            edit(&|case| {
                case.tables.connectives.remove(unused);
                visit(case, &mut |term| match term {
                    Term::Apply(connective, _) if *connective > unused => *connective -= 1,
                    _ => {}
                });
            });
        }
    }
    found
}

/// What may stand in for `term`: an earlier atom, or for a compound any atom or an argument.
fn simpler(term: &Term, atoms: usize) -> Vec<Term> {
    match term {
        Term::Atom(atom) => (0..atoms.min(*atom)).map(Term::Atom).collect(),
        Term::Apply(_, arguments) => (0..atoms).map(Term::Atom).chain(arguments.clone()).collect(),
    }
}

/// `term` and all that is in it, each after its arguments.
fn subterms(term: &Term) -> Vec<&Term> {
    match term {
        Term::Atom(_) => vec![term],
        Term::Apply(_, arguments) => arguments.iter().flat_map(subterms).chain([term]).collect(),
    }
}

/// Visits the [`subterms`] of all the terms of `case`, in that order.
fn visit(case: &mut Case, visitor: &mut dyn FnMut(&mut Term)) {
    fn walk(term: &mut Term, visitor: &mut dyn FnMut(&mut Term)) {
        if let Term::Apply(_, arguments) = term {
            arguments.iter_mut().for_each(|argument| walk(argument, visitor));
        }
        visitor(term);
    }
    let claims = case.sequents.iter_mut().flat_map(|sequent| sequent.sides.iter_mut().flatten());
    let terms = claims.flat_map(|(left, right)| [left].into_iter().chain(right));
    terms.for_each(|term| walk(term, visitor));
}

/// Replaces each subterm for which `replacement`, given its place in a visit, has a term.
fn replace(case: &mut Case, replacement: impl Fn(usize, &Term) -> Option<Term>) {
    let mut place = 0;
    visit(case, &mut |term| {
        if let Some(new) = replacement(place, term) {
            *term = new;
        }
        place += 1;
    });
}

#[test]
fn a_failing_case_shrinks_to_a_minimal_query() {
    use mvlogic::Logic;
    use proptest::test_runner::{TestCaseError, TestError};

    use super::cases::{Size, in_logic, runner};

    let size = |_: &_| Size { queries: 5, rows: 300, depth: 4 };
    let cases = Shrinking(in_logic(&mvlogic::logics::l3::Logic.erase(), size));
    let outcome = runner(100, 1).run(&cases, |case| {
        let fails = case.terms().any(|term| term.spell(&case.tables).contains("not(imp("));
        if fails { Err(TestCaseError::fail("a negated implication")) } else { Ok(()) }
    });
    let Err(TestError::Fail(_, case)) = outcome else { panic!("no case failed") };
    let terms = Vec::from_iter(case.terms().map(|term| term.spell(&case.tables)));
    assert_eq!((case.sequents.len(), terms), (1, vec!["not(imp(p0, p0))".to_owned()]));
}
