//! Where separators overlap (`lemma:intersect`): one is more concrete than another, or the two
//! share a single ground formula.

use std::cmp::Reverse;

use mvlogic_core::calculus::{FitPattern, Intersection, Reading, Separator, SeparatorId, Sign};
use mvlogic_core::matrix::{Matrix, Term, TermBuilder, TermNode};
use mvlogic_core::sorting::Arrange;

/// The intersection formulas, and the patterns that find a formula's most concrete fit.
pub fn overlaps(matrix: &Matrix, separators: &[Separator]) -> (Vec<Intersection>, Vec<FitPattern>) {
    let forms = || (0..).map(SeparatorId).zip(separators.iter().map(|s| &s.formula));
    let mut intersections: Vec<Intersection> = Vec::new();
    let mut fits = Vec::new();
    for (first, left) in forms() {
        for (second, right) in forms().skip(first.index() + 1) {
            let Some(Unifier { instance, arguments: [p, q] }) = unify(left, right) else {
                continue;
            };
            if is_ground(&instance) {
                if intersections.iter().all(|known| known.formula != instance) {
                    let value = instance.evaluate(matrix, &[]);
                    let sign = Sign::from(matrix.designated.contains(value));
                    intersections.push(Intersection { formula: instance, sign });
                }
            } else if q == Term::IDENTITY {
                fits.push(FitPattern { from: first, pattern: p, to: Reading::Separator(second) });
            } else {
                fits.push(FitPattern { from: second, pattern: q, to: Reading::Separator(first) });
            }
        }
    }
    for Intersection { formula, sign } in &intersections {
        fits.extend(forms().filter_map(|(from, form)| {
            let [pattern, _] = unify(form, formula)?.arguments;
            Some(FitPattern { from, pattern, to: Reading::Intersection(*sign) })
        }));
    }
    fits.retain(|fit| fit.pattern.is_declared(matrix));
    // Of two forms that match one formula, one is an instance of the other and so has more nodes,
    // or else the formula is an intersection.
    fits.arrange_by(|fit| (fit.from, !is_ground(&fit.pattern), Reverse(fit.pattern.0.len())));
    (intersections, fits)
}

fn is_ground(term: &Term) -> bool {
    !term.0.iter().any(|node| matches!(node, TermNode::Variable(_)))
}

/// The most general common instance of two forms, and what each form is applied to in it. All
/// three are in the variable 0, or ground.
struct Unifier {
    instance: Term,
    arguments: [Term; 2],
}

/// Robinson's algorithm, for two forms with a variable each: it binds at most two variables.
fn unify(left: &Term, right: &Term) -> Option<Unifier> {
    let mut pool = TermBuilder::default();
    let variables = [pool.variable(0), pool.variable(1)];
    let mut arguments = variables;
    loop {
        let sides =
            [pool.substitute(left, &arguments[..1]), pool.substitute(right, &arguments[1..])];
        if sides[0] == sides[1] {
            let mut renamed = |position| {
                let position = pool.substitute(&pool.term(position), &[variables[0]; 2]);
                pool.term(position)
            };
            return Some(Unifier {
                instance: renamed(sides[0]),
                arguments: arguments.map(renamed),
            });
        }
        let (variable, image) = disagreement(pool.nodes(), sides)?;
        if pool.term(image).0.contains(&TermNode::Variable(variable)) {
            return None;
        }
        let mut binding = variables;
        binding[usize::from(variable)] = image;
        arguments = arguments.map(|position| pool.substitute(&pool.term(position), &binding));
    }
}

/// The variable at the first position where two forms differ, and what stands against it; `None` if
/// two connectives differ there.
fn disagreement(nodes: &[TermNode], [mut left, mut right]: [u32; 2]) -> Option<(u8, u32)> {
    loop {
        match (&nodes[left as usize], &nodes[right as usize]) {
            (TermNode::Variable(variable), _) => return Some((*variable, right)),
            (_, TermNode::Variable(variable)) => return Some((*variable, left)),
            (TermNode::Apply(f, lefts), TermNode::Apply(g, rights)) => {
                let mut pairs = lefts.iter().copied().zip(rights.iter().copied());
                (left, right) = pairs.find(|(l, r)| l != r).filter(|_| f == g)?;
            }
        }
    }
}
