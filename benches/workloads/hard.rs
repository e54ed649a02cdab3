//! Hard queries, against the faster of CaDiCaL and Kissat.

use std::cell::OnceCell;
use std::rc::Rc;
use std::time::Duration;
use std::{env, fs};

use mvlogic::{AnyLogic, Logic, Verdict};
use mvlogic_benches::families::{GROUPS, Instance};

use super::{Table, logic, peer, work};

/// The queries of a group for `MVLOGIC_SEED`. The files `LOGIC-NAME.txt` of the folder
/// `MVLOGIC_QUERIES` stand in for the last group.
pub fn instances(group: usize) -> Vec<Instance> {
    let Some(folder) = env::var_os("MVLOGIC_QUERIES").filter(|_| group == GROUPS.len() - 1) else {
        return GROUPS[group].1(
            env::var("MVLOGIC_SEED").map_or(1, |seed| seed.parse().expect("the seed is a number")),
        );
    };
    let paths =
        fs::read_dir(folder).expect("the folder can be read").flatten().map(|entry| entry.path());
    let files = paths.filter(|path| path.extension().is_some_and(|extension| extension == "txt"));
    let mut instances = Vec::from_iter(files.map(|path| {
        let text = fs::read_to_string(&path).expect("the query can be read");
        Instance::new(&path.file_stem().unwrap_or_default().to_string_lossy(), text)
    }));
    instances.sort_by(|a, b| a.name.cmp(&b.name));
    instances
}

pub fn logic_of(instance: &Instance) -> AnyLogic {
    let load = |text| {
        mvlogic::load::text("own.logic", text).expect("the declaration is sound").into_logic()
    };
    instance.declaration.as_deref().map_or_else(|| logic(instance.logic()), load)
}

pub fn table<const GROUP: usize>() -> Table {
    let row = |instance: Instance| {
        let (logic, Instance { name, text, clauses, .. }) = (logic_of(&instance), instance);
        let input = move || (logic.clone(), text.clone());
        let first = Rc::new(OnceCell::new());
        let agree = move |valid: bool| {
            assert_eq!(valid, *first.get_or_init(|| valid), "two verdicts differ")
        };
        let (decided, proved) = (agree.clone(), agree.clone());
        let clauses = {
            let (input, known) =
                (input.clone(), Rc::new(clauses.map_or_else(OnceCell::new, OnceCell::from)));
            move || known.get_or_init(|| peer::exported(&input().0, &input().1)).clone()
        };
        let verdict = {
            let (input, known) = (input.clone(), OnceCell::new());
            move || known.get_or_init(|| input().0.prove(input().1).unwrap()).clone()
        };
        let peers =
            peer::PEERS.map(|peer| Some(peer::solving(peer?, clauses.clone(), agree.clone())));
        let own = [
            work(input.clone(), move |(logic, text)| decided(logic.decide(text).unwrap())),
            work(input, move |(logic, text)| proved(logic.prove(text).unwrap().is_valid())),
            work(verdict, |verdict: Verdict<_>| {
                verdict.proof().into_iter().for_each(|proof| proof.check().unwrap())
            }),
        ];
        (name, peers.into_iter().chain(own.map(Some)).collect())
    };
    Table {
        columns: &[
            ("CaDiCaL", &[]),
            ("Kissat", &[]),
            ("decide()", &[0, 1]),
            ("prove()", &[0, 1]),
            ("check()", &[]),
        ],
        floor: Duration::from_millis(20),
        rows: instances(GROUP).into_iter().map(row).collect(),
    }
}
