//! The atoms of an encoding, which are known by their numbers.

use std::rc::Rc;

use mvlogic::Countermodel;
use mvlogic::logics::sql::{self, Value};

use super::truth::Truth;

/// A thread builds so many atoms once, and uses them for each pair.
const KEPT: usize = 32;

/// An atom, with the formulas that test its value.
pub struct Atom {
    pub number: usize,
    pub value: Truth,
    pub is_false: Truth,
    pub is_null: Truth,
    pub is_true: Truth,
}

impl Atom {
    fn new(number: usize) -> Rc<Self> {
        let value = Truth::Open(sql::atom(&format!("a{number}")));
        let (is_false, is_null, is_true) = (value.is_false(), value.is_null(), value.is_true());
        Rc::new(Self { number, value, is_false, is_null, is_true })
    }
}

/// The atoms so far.
#[derive(Default)]
pub struct Atoms {
    pub count: usize,
}

impl Atoms {
    pub fn add(&mut self) -> Rc<Atom> {
        thread_local!(static FIRST: [Rc<Atom>; KEPT] = std::array::from_fn(Atom::new));
        let number = self.count;
        self.count += 1;
        let kept = FIRST.try_with(|first| first.get(number).cloned());
        kept.ok().flatten().unwrap_or_else(|| Atom::new(number))
    }

    /// By number, the value of each atom that `model` has.
    pub fn values(&self, model: &Countermodel<sql::Logic>) -> Vec<Option<Value>> {
        let mut values = vec![None; self.count];
        for (name, value) in model.iter() {
            values[name[1..].parse::<usize>().expect("a name ends in its number")] = Some(value);
        }
        values
    }
}
