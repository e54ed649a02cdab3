//! Hard queries, against CaDiCaL.

use std::cell::OnceCell;
use std::rc::Rc;
use std::time::Duration;
use std::{env, fs};

use mvlogic::{Engine, Logic, Prover, Verdict};
use mvlogic_benches::families::{Instance, suite};

use super::{Table, logic, peer, work};

/// The files `LOGIC-NAME.txt` of the folder `MVLOGIC_QUERIES`, or else the suite for `MVLOGIC_SEED`.
pub fn instances() -> Vec<Instance> {
    let Some(folder) = env::var_os("MVLOGIC_QUERIES") else {
        return suite(
            env::var("MVLOGIC_SEED").map_or(1, |seed| seed.parse().expect("the seed is a number")),
        );
    };
    let paths =
        fs::read_dir(folder).expect("the folder can be read").flatten().map(|entry| entry.path());
    let mut instances: Vec<Instance> = paths
        .filter(|path| path.extension().is_some_and(|extension| extension == "txt"))
        .map(|path| Instance {
            name: path.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
            text: fs::read_to_string(&path).expect("the query can be read"),
        })
        .collect();
    instances.sort_by(|a, b| a.name.cmp(&b.name));
    instances
}

pub fn table() -> Table {
    let row = |instance: Instance| {
        let (logic, text) = (logic(instance.logic()), instance.text);
        let input = {
            let input = (logic.clone(), text.clone());
            move || input.clone()
        };
        let first = Rc::new(OnceCell::new());
        let agree = move |valid: bool| {
            assert_eq!(valid, *first.get_or_init(|| valid), "two verdicts differ")
        };
        let (auto, learning) = (agree.clone(), agree.clone());
        let proved = {
            let (input, verdict) = (input.clone(), OnceCell::new());
            move || {
                verdict
                    .get_or_init(|| {
                        Prover::new(input().0).engine(Engine::Learning).prove(input().1).unwrap()
                    })
                    .clone()
            }
        };
        let cells = vec![
            peer::solving(logic, text, agree),
            Some(work(input.clone(), move |(logic, text)| auto(logic.decide(text).unwrap()))),
            Some(work(input, move |(logic, text)| {
                learning(
                    Prover::new(logic).engine(Engine::Learning).prove(text).unwrap().is_valid(),
                )
            })),
            Some(work(proved, |verdict: Verdict<_>| {
                verdict.proof().into_iter().for_each(|proof| proof.check().unwrap())
            })),
        ];
        (instance.name, cells)
    };
    Table {
        columns: &[
            ("CaDiCaL", None),
            ("auto", Some(0)),
            ("learning, with proof", Some(0)),
            ("check", None),
        ],
        floor: Duration::from_millis(20),
        rows: instances().into_iter().map(row).collect(),
    }
}
