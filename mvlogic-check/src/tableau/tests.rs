//! Proofs in G4+ written out in full, each beside its forgeries.

use Step::*;
use mvlogic_core::calculus::{Label, SeparatorId, Sign};
use mvlogic_core::formula::Graph;
use mvlogic_core::matrix::{Connective, Origin, TruthValue};

use super::*;

const OR: ConnectiveId = ConnectiveId(0);
const EQUIV: ConnectiveId = ConnectiveId(1);
const A1: ConnectiveId = ConnectiveId(2);
const A2: ConnectiveId = ConnectiveId(3);
const EQUALS: ConnectiveId = ConnectiveId(4);

/// θ0 accepts 1, θ1 accepts 1/3 and θ2 accepts 2/3.
const SEPARATORS: [ValueSet; 3] = [ValueSet(0b1000), ValueSet(0b0010), ValueSet(0b0100)];

fn matrix() -> Matrix {
    let connective = |arity: usize, origin, table: fn(u8, u8) -> u8| {
        Connective::function(
            "c".into(),
            arity,
            (0..4u8.pow(arity as u32)).map(|row| table(row / 4, row % 4)).collect(),
            origin,
        )
    };
    let connectives = vec![
        connective(2, Origin::Declared, |a, b| a.max(b)),
        connective(2, Origin::Declared, |a, b| if a == b { 3 } else { a.min(b) }),
        connective(0, Origin::Declared, |_, _| 1),
        connective(0, Origin::Declared, |_, _| 2),
        // A wrong table, which the checker must not believe.
        connective(2, Origin::Equation, |_, _| 3),
    ];
    Matrix {
        connectives: connectives.into(),
        ..Matrix::bare(
            "g4".into(),
            ["0", "1/3", "2/3", "1"].map(TruthValue::named).to_vec().into(),
            SEPARATORS[0],
        )
    }
}

const A: NodeId = NodeId(0);
const B: NodeId = NodeId(1);
const A_OR_B: NodeId = NodeId(2);
const THIRD: NodeId = NodeId(3);
const TWO_THIRDS: NodeId = NodeId(4);
const THETA1_A: NodeId = NodeId(5);
const INTERSECTION: NodeId = NodeId(6);
const THETA2_TWO_THIRDS: NodeId = NodeId(7);
const A_EQUALS_B: NodeId = NodeId(8);
const A_OR_A: NodeId = NodeId(9);
const UNKNOWN: NodeId = NodeId(10);

fn formulas() -> Graph {
    let mut graph = Graph::default();
    assert_eq!([graph.add_atom("a"), graph.add_atom("b")], [A, B]);
    graph.apply(OR, &[A, B]);
    graph.apply(A1, &[]);
    graph.apply(A2, &[]);
    graph.apply(EQUIV, &[THIRD, A]);
    graph.apply(EQUIV, &[THIRD, TWO_THIRDS]);
    graph.apply(EQUIV, &[TWO_THIRDS, TWO_THIRDS]);
    graph.apply(EQUALS, &[A, B]);
    assert_eq!(graph.apply(OR, &[A, A]), A_OR_A);
    graph
}

fn t(separator: u8, node: NodeId) -> Signed {
    Signed::new(Label::new(Sign::T, SeparatorId(separator)), node)
}

fn f(separator: u8, node: NodeId) -> Signed {
    t(separator, node).conjugate()
}

type Nodes = Vec<(Vec<Signed>, Step)>;

fn verdict_in(
    graph: &Graph,
    separators: &[ValueSet],
    root: &[Signed],
    nodes: &Nodes,
) -> Result<(), String> {
    let mut steps = Steps::default();
    for (formulas, step) in nodes {
        steps.formulas(formulas.iter().copied());
        steps.step(*step);
    }
    let problem = Problem { graph: graph.clone(), root: root.to_vec(), ..Problem::default() };
    tableau(&matrix(), separators, &problem, &steps).map_err(|error| error.to_string())
}

/// Checks `nodes` as a proof of their own root.
fn verdict(nodes: &Nodes) -> Result<(), String> {
    verdict_in(&formulas(), &SEPARATORS, &nodes[0].0, nodes)
}

#[track_caller]
fn refused(nodes: Nodes, words: &str) {
    let message = verdict(&nodes).unwrap_err();
    assert!(message.contains(words), "{message}");
}

fn changed(mut nodes: Nodes, change: impl FnOnce(&mut Nodes)) -> Nodes {
    change(&mut nodes);
    nodes
}

fn by_branching() -> Nodes {
    vec![
        (vec![t(0, A_OR_B), f(0, A), f(0, B)], Expand(t(0, A_OR_B), 2)),
        (vec![t(0, A)], Unobtainable(A)),
        (vec![t(0, B)], Unobtainable(B)),
    ]
}

fn by_cut() -> Nodes {
    vec![
        (vec![t(0, A_OR_B), t(1, A), f(0, B)], Cut),
        (vec![t(0, A)], Unobtainable(A)),
        (vec![f(0, A)], Linear(A_OR_B)),
        (vec![t(0, B)], Unobtainable(B)),
    ]
}

fn by_lemma() -> Nodes {
    vec![
        (vec![t(0, A_OR_B), f(0, A), f(0, B)], Lemma),
        (vec![f(0, A), f(0, B)], LinearClosure(A_OR_B)),
        (vec![], Use(0)),
        (vec![t(0, B)], Unobtainable(B)),
    ]
}

#[test]
fn proofs_of_each_kind_check() {
    let closing_by_lemma =
        changed(by_lemma(), |nodes| drop(nodes.splice(2.., [(vec![], UseClosure(0))])));
    for nodes in [by_branching(), by_cut(), by_lemma(), closing_by_lemma] {
        assert_eq!(verdict(&nodes), Ok(()));
    }
}

#[test]
fn a_flipped_sign_anywhere_is_refused() {
    for nodes in [by_branching(), by_cut(), by_lemma()] {
        for (position, (own, _)) in nodes.iter().enumerate() {
            for (index, formula) in own.iter().enumerate() {
                let forged =
                    changed(nodes.clone(), |nodes| nodes[position].0[index] = formula.conjugate());
                assert!(verdict_in(&formulas(), &SEPARATORS, &nodes[0].0, &forged).is_err());
            }
        }
    }
}

#[test]
fn a_dropped_or_added_branch_is_refused() {
    refused(changed(by_branching(), |nodes| nodes.truncate(2)), "node 2: a branch is missing");
    refused(changed(by_cut(), |nodes| nodes.truncate(3)), "a branch is missing");
    refused(
        changed(by_branching(), |nodes| nodes.push((vec![], Unobtainable(B)))),
        "belongs to no branch",
    );
    let one_branch =
        changed(by_branching(), |nodes| (nodes[0].1, _) = (Expand(t(0, A_OR_B), 1), nodes.pop()));
    refused(one_branch, "unsound");
    assert!(verdict_in(&formulas(), &SEPARATORS, &[], &Vec::new()).is_err());
}

#[test]
fn a_forged_closure_is_refused() {
    let closures = [
        Unobtainable(A),
        Unobtainable(UNKNOWN),
        LinearClosure(A_OR_B),
        LinearClosure(A),
        LinearClosure(UNKNOWN),
        UseClosure(0),
        Expand(t(0, A_OR_B), 0),
        Expand(f(0, A), 0),
        Ground(t(0, A_OR_B)),
        Open,
        Unfinished,
    ];
    for closure in closures {
        refused(vec![(vec![t(0, A_OR_B), f(0, A)], closure)], "node 1");
    }
}

#[test]
fn a_wrong_root_is_refused() {
    let root = [t(0, A_OR_B), f(0, A)];
    assert!(
        verdict_in(&formulas(), &SEPARATORS, &root, &by_branching())
            .unwrap_err()
            .contains("not the query")
    );
    let nodes = vec![(vec![t(0, A)], Unobtainable(A))];
    assert!(
        verdict_in(&formulas(), &[ValueSet::EMPTY], &nodes[0].0, &nodes)
            .unwrap_err()
            .contains("identity")
    );
}

#[test]
fn a_premise_must_be_on_its_own_branch() {
    refused(changed(by_branching(), |nodes| nodes[0].0[0] = t(1, A)), "not on the branch");
    refused(changed(by_branching(), |nodes| nodes[2].1 = Unobtainable(A)), "does not close");
    for unknown in [t(0, UNKNOWN), t(3, A)] {
        refused(
            changed(by_branching(), |nodes| nodes[0].1 = Expand(unknown, 2)),
            "not on the branch",
        );
        refused(changed(by_branching(), |nodes| nodes[1].0.push(unknown)), "unknown");
    }
}

/// The errata: the rules for `F:θ2(a ∨ b)` and `F:θ1(a ∨ b)` as they are printed, and as they should be.
#[test]
fn the_two_unsound_rules_are_refused_and_their_corrections_are_not() {
    let applying = |separator: u8, branches: Vec<Vec<Signed>>| {
        let root = vec![f(separator, A_OR_B), t(0, A), f(0, A)];
        let leaves = branches.iter().map(|branch| (branch.clone(), Unobtainable(A)));
        [(root, Expand(f(separator, A_OR_B), branches.len() as u32))]
            .into_iter()
            .chain(leaves)
            .collect()
    };
    let neither = |separator| vec![f(separator, A), f(separator, B)];
    refused(applying(2, vec![neither(2), vec![t(0, A), t(0, B)]]), "unsound");
    refused(
        applying(1, vec![neither(1), vec![t(0, A), t(2, A)], vec![t(0, B), t(2, B)]]),
        "unsound",
    );
    assert_eq!(verdict(&applying(2, vec![neither(2), vec![t(0, A)], vec![t(0, B)]])), Ok(()));
    assert_eq!(
        verdict(&applying(
            1,
            vec![neither(1), vec![t(0, A)], vec![t(2, A)], vec![t(0, B)], vec![t(2, B)]]
        )),
        Ok(())
    );
}

#[test]
fn a_rule_concludes_only_about_arguments() {
    let doubled = vec![
        (vec![t(0, A_OR_A), f(0, A)], Expand(t(0, A_OR_A), 1)),
        (vec![t(0, A)], Unobtainable(A)),
    ];
    assert_eq!(verdict(&doubled), Ok(()));
    refused(changed(doubled, |nodes| nodes[1].0.push(t(0, B))), "not about an argument");
}

#[test]
fn a_cut_has_one_formula_under_both_signs() {
    refused(changed(by_cut(), |nodes| nodes[2].0.push(f(2, A))), "not those of a cut");
    refused(changed(by_cut(), |nodes| nodes[1].0 = vec![t(2, A)]), "not those of a cut");
}

#[test]
fn a_lemma_serves_only_below_its_own_proof() {
    refused(changed(by_lemma(), |nodes| nodes[1].1 = UseClosure(0)), "does not close");
    refused(changed(by_lemma(), |nodes| nodes[2].0.push(t(0, A))), "not those of a cut or a lemma");
    refused(changed(by_lemma(), |nodes| nodes[2].1 = Use(1)), "does not follow");
    let in_a_sibling = vec![
        (vec![t(0, A)], Cut),
        (vec![f(0, A)], Lemma),
        (vec![], Unobtainable(A)),
        (vec![], UseClosure(0)),
        (vec![t(0, A)], UseClosure(0)),
    ];
    refused(in_a_sibling, "node 5");
}

#[test]
fn a_rereading_must_follow_by_the_tables() {
    let reading = |premise, formula: Signed| {
        vec![
            (vec![premise, formula.conjugate()], Reread(premise)),
            (vec![formula], Unobtainable(formula.node())),
        ]
    };
    assert_eq!(verdict(&reading(t(0, THETA1_A), t(1, A))), Ok(()));
    assert_eq!(verdict(&reading(t(0, THETA2_TWO_THIRDS), t(2, TWO_THIRDS))), Ok(()));
    refused(reading(t(0, THETA1_A), t(2, A)), "not a reading");
    refused(reading(t(0, THETA2_TWO_THIRDS), f(2, TWO_THIRDS)), "not a reading");
    refused(reading(t(0, A_OR_B), t(0, A)), "depends on an atom");
}

#[test]
fn a_ground_formula_closes_only_under_the_sign_that_it_does_not_take() {
    let ground = |formula| vec![(vec![formula], Ground(formula))];
    assert_eq!(verdict(&ground(t(0, INTERSECTION))), Ok(()));
    refused(ground(f(0, INTERSECTION)), "does take that sign");
}

#[test]
fn only_a_formula_the_size_of_a_separator_is_evaluated() {
    let chain = |length: usize| {
        let mut graph = formulas();
        let top = (0..length).fold(THIRD, |inner, _| graph.apply(OR, &[inner, THIRD]));
        verdict_in(&graph, &SEPARATORS, &[t(0, top)], &vec![(vec![t(0, top)], Ground(t(0, top)))])
    };
    assert_eq!(chain(2 * limits::TERM_NODES), Ok(()));
    assert!(chain(5 * limits::TERM_NODES).unwrap_err().contains("larger than a separator"));
}

#[test]
fn an_equation_means_equal_values_whatever_its_table_says() {
    let closure = |equation, b| vec![(vec![equation, t(1, A), b], LinearClosure(A_EQUALS_B))];
    assert_eq!(verdict(&closure(t(0, A_EQUALS_B), t(2, B))), Ok(()));
    assert_eq!(verdict(&closure(f(0, A_EQUALS_B), t(1, B))), Ok(()));
    refused(closure(f(0, A_EQUALS_B), t(2, B)), "does not close");
    refused(closure(t(0, A_EQUALS_B), t(1, B)), "does not close");
}
