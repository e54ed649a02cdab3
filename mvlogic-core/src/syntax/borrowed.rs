//! The spellings that a logic does not declare, and gets from books and other tools.

use super::conventions::{ALL, AND, OR, XOR};
use super::latex;
use super::spelling::Binding;
use crate::matrix::{Fixity, Matrix, Named, Operator};

/// A further way to write an operator.
pub struct Borrowed<'a> {
    pub text: &'a str,
    pub operator: Operator,
    pub binding: Binding,
}

/// Further spellings of those of `operators` that have a symbol, in tiers. A spelling means what the
/// first tier that has it says, and nothing if that says two things.
pub fn spellings<'a>(matrix: &Matrix, operators: &[Named<'a>]) -> [Vec<Borrowed<'a>>; 3] {
    let [mut own, mut alike, mut usual] = [Vec::new(), Vec::new(), Vec::new()];
    let add = |tier: &mut Vec<_>, text, named: &Named<'_>| {
        if named.notation.fixity != Fixity::Call {
            tier.push(Borrowed {
                text,
                operator: named.operator,
                binding: Binding::of(named.notation),
            });
        }
    };
    for named in operators {
        named.notation.latex.iter().for_each(|form| add(&mut own, form.trim(), named));
        if !matches!(named.notation.fixity, Fixity::Constant | Fixity::Postfix) {
            add(&mut own, named.name, named);
        }
        named
            .notation
            .symbols
            .iter()
            .filter_map(|s| latex::form(s))
            .for_each(|form| add(&mut alike, form, named));
    }
    for convention in &ALL {
        let found = convention.find(matrix, operators);
        for group in convention.symbols.split("; ") {
            for named in operators.iter().filter(|named| convention.is_written(named, group)) {
                group.split(' ').for_each(|text| add(&mut alike, text, named));
            }
        }
        if let Some(named) = found.filter(|named| named.notation.fixity != Fixity::Postfix) {
            let symbols = convention.symbols.split([' ', ';']).chain(convention.words.split(' '));
            symbols.for_each(|text| add(&mut usual, text, &named));
        }
    }
    if let Some(binding) = loose_xor(matrix, operators) {
        let xor = XOR.find(matrix, operators).map(|named| named.operator);
        for spelling in own.iter_mut().chain(&mut usual) {
            if Some(spelling.operator) == xor
                && (spelling.text == "xor" || XOR.symbols.contains(spelling.text))
            {
                spelling.binding = binding;
            }
        }
    }
    [own, alike, usual]
}

/// Where exclusive disjunction is declared as the comparison `<>`, its other spellings still bind
/// between `and` and `or`, as MySQL's `XOR` does.
fn loose_xor(matrix: &Matrix, operators: &[Named<'_>]) -> Option<Binding> {
    let symbol = XOR.find(matrix, operators)?.notation.symbols.first()?;
    let hold = |named: Named<'_>| Binding::of(named.notation).left;
    let (and, or) = (hold(AND.find(matrix, operators)?)?, hold(OR.find(matrix, operators)?)?);
    (["<>", "!=", "≠"].contains(&&**symbol) && or < and).then(|| Binding::above(or))
}
