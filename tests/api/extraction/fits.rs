//! Fit patterns and intersection formulas against the definitions of `lemma:intersect`.

use mvlogic_core::calculus::{Calculus, SeparatorId, Sign};
use mvlogic_core::formula::{Graph, NodeId};
use mvlogic_core::matrix::{ConnectiveId, Term, TermBuilder, TermNode, ValueSet};
use mvlogic_rules::extract;
use mvlogic_runtime::kernel::{Fit, Kernel};

use super::matrices::{Random, bare, calculus, form, given, goedel, with};

/// A form over a constant, a unary and a binary connective, which have the ids 0, 1 and 2.
fn random_form(random: &mut Random, pool: &mut TermBuilder, p: u32, depth: usize) -> u32 {
    match if depth == 0 { random.below(2) } else { random.below(5) } {
        0 => p,
        kind => {
            let arity = (kind - 1).min(2);
            let arguments: Vec<u32> =
                (0..arity).map(|_| random_form(random, pool, p, depth - 1)).collect();
            pool.apply(ConnectiveId(arity as u16), &arguments)
        }
    }
}

/// The fit of `whole` by the definitions: the matching separator that is an instance of all the
/// others that match, or else an intersection.
fn expected_fit(calculus: &Calculus, builder: &mut Graph, whole: NodeId) -> Fit {
    let atom = builder.add_atom("q");
    let mut matching = Vec::new();
    for (id, separator) in (0..).map(SeparatorId).zip(calculus.separators.iter()) {
        let inner = builder.instance(&separator.formula, whole);
        let general = builder.substitute(&separator.formula, &[atom]);
        matching.extend(inner.map(|inner| (Fit::Proper(id, inner), &separator.formula, general)));
    }
    let graph = &builder;
    let is_most_concrete =
        |general| matching.iter().all(|(_, other, _)| graph.instance(other, general).is_some());
    matching.iter().find(|fit| is_most_concrete(fit.2)).map(|fit| fit.0).unwrap_or_else(|| {
        let mut values = Vec::new();
        graph.evaluate(&calculus.matrix, &[Default::default()], &mut values);
        Fit::Intersection(Sign::from(calculus.matrix.designated.contains(values[whole.index()])))
    })
}

#[test]
fn the_first_matching_pattern_gives_the_most_concrete_fit() {
    let mut random = Random(11);
    let matrix = with(with(bare(2, ValueSet(2)), "top", 0, |_| 1), "not", 1, |x| 1 - x[0]);
    let matrix = with(matrix, "and", 2, |x| x[0] & x[1]);
    let (mut intersections, mut refinements) = (0, 0);
    for _ in 0..60 {
        let mut draw = || form(|pool, p| random_form(&mut random, pool, p, 2));
        let mut formulas: Vec<Term> = Vec::new();
        while formulas.len() < 5 {
            let formula = draw();
            let is_proper = formula.0.len() > 1 && formula.0.contains(&TermNode::Variable(0));
            formulas.extend((is_proper && !formulas.contains(&formula)).then_some(formula));
        }
        let calculus = extract(&matrix, &given(formulas)).unwrap();

        let mut builder = Graph::default();
        let atom = builder.add_atom("q");
        let mut subjects: Vec<Term> = (0..12).map(|_| draw()).collect();
        subjects.extend(calculus.fits.iter().map(|fit| fit.pattern.clone()));
        for subject in subjects {
            let node = builder.substitute(&subject, &[atom]);
            for (id, separator) in (0..).map(SeparatorId).zip(calculus.separators.iter()) {
                let whole = builder.substitute(&separator.formula, &[node]);
                let expected = expected_fit(&calculus, &mut builder, whole);
                assert_eq!(calculus.fit(&builder, id, node), expected);
                let is_listed = calculus
                    .intersections
                    .iter()
                    .filter(|intersection| builder.substitute(&intersection.formula, &[]) == whole);
                assert!(is_listed.count() == 1 || matches!(expected, Fit::Proper(..)));
                match expected {
                    Fit::Intersection(_) => intersections += 1,
                    Fit::Proper(to, _) => refinements += usize::from(id.0 > 0 && to != id),
                }
            }
        }
    }
    assert!(intersections > 50 && refinements > 50, "the samples miss a case");
}

#[test]
fn no_pattern_mentions_an_added_constant() {
    // Of G4's separators `a2 -> p` and `~p`, a query can spell only the second.
    let calculus = calculus(&goedel(4));
    let patterns: Vec<&Term> = calculus.fits.iter().map(|fit| &fit.pattern).collect();
    assert_eq!(patterns, [&form(|pool, p| pool.apply(ConnectiveId(2), &[p]))]);
}
