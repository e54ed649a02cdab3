//! Easy questions against many premises: kept, against given anew each time.

use std::time::Duration;

use mvlogic::{AnyLogic, Prover, Query};

use super::{Table, logic, work};

const PREMISES: usize = 100_000;

/// The questions of one measurement with the premises kept. Starting anew is timed on one.
const QUESTIONS: usize = 100;

/// A premise on a few atoms that are near `at`.
type Premise = fn(at: usize, rng: &mut fastrand::Rng) -> String;

/// Each has its logic, and how far apart two questions are. On the chain, a countermodel differs from
/// the last in all the atoms between them, so far questions are not easy.
const FAMILIES: [(&str, &str, usize, Premise); 5] = [
    ("rules in groups of 50", "l3", 7919, |at, _| {
        format!("p{at} -> p{}", at + usize::from(at % 50 != 0))
    }),
    ("one chain of rules", "l3", 7, |at, _| format!("p{at} -> p{}", at + 1)),
    ("the same, with questions far apart,", "l3", 7919, |at, _| format!("p{at} -> p{}", at + 1)),
    ("loose random clauses", "k3", 7919, |at, rng| {
        format!("~p{at} | p{} | ~p{}", rng.usize(..PREMISES), rng.usize(..PREMISES))
    }),
    ("equations", "belnap", 7919, |at, rng| {
        format!("p{at} & (q{} + r{at}) == p{at} * q{}", rng.usize(..PREMISES), at / 2)
    }),
];

/// Valid and invalid questions in turn.
fn question(number: usize, stride: usize, premises: &[String]) -> String {
    let at = (PREMISES / 2 + number * stride) % PREMISES;
    [premises[at].clone(), format!("p{at} |- p{}", at + 3), format!("p{} |- p{at}", at + 3)]
        [number % 3]
        .clone()
}

pub fn table() -> Table {
    let row = |(name, logic_name, stride, premise): (&str, &'static str, usize, Premise)| {
        let rng = &mut fastrand::Rng::with_seed(1);
        let premises = std::rc::Rc::new(Vec::from_iter((0..PREMISES).map(|at| premise(at, rng))));
        let holding = {
            let premises = premises.clone();
            move || {
                let mut prover = Prover::new(logic(logic_name));
                premises
                    .iter()
                    .for_each(|premise| prover.assume(premise).expect("it is a premise"));
                prover
            }
        };
        let (whole, warm, asked, pushed) =
            (holding.clone(), premises.clone(), premises.clone(), premises.clone());
        let first = question(1, stride, &premises);
        let anew = work(
            move || whole().query(&first).expect("it is a query"),
            |query: Query<AnyLogic>| _ = Prover::new(query.logic().clone()).decide(&query),
        );
        // The prover is leaked, since dropping it would cost more than the questions do.
        let warmed = move || {
            let prover = Box::leak(Box::new(holding()));
            (QUESTIONS..QUESTIONS + 9)
                .for_each(|number| _ = prover.decide(question(number, stride, &warm)));
            prover
        };
        let kept = work(warmed.clone(), move |prover| {
            (0..QUESTIONS).for_each(|number| _ = prover.decide(question(number, stride, &asked)))
        });
        let changing = work(warmed, move |prover| {
            for number in 0..QUESTIONS {
                prover
                    .assume(format!("p{}", (PREMISES / 2 + number * stride + 5) % PREMISES))
                    .expect("it is a premise");
                _ = prover.decide(question(number, stride, &pushed));
                prover.retract(1);
            }
        });
        (format!("{name} in {logic_name}"), vec![Some(anew), Some(kept), Some(changing)])
    };
    Table {
        columns: &[
            ("one question anew, already parsed", &[]),
            ("100 questions", &[0]),
            ("100 with a premise added and taken back", &[0]),
        ],
        floor: Duration::ZERO,
        rows: FAMILIES.map(row).into(),
    }
}
