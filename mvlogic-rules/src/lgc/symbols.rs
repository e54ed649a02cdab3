//! How the operators of a MUltlog file are written in queries.

use mvlogic_core::matrix::{Connective, Fixity, Notation};
use mvlogic_core::text::call;

use super::in_words;
use crate::declaration::RESERVED;

/// A usual connective: the names that it goes by, and its notation in the catalogue.
struct Convention {
    names: &'static [&'static str],
    arity: usize,
    fixity: Fixity,
    symbols: [&'static str; 2],
    precedence: Option<u16>,
}

const CONVENTIONS: [Convention; 5] = {
    const fn infix(
        names: &'static [&str],
        fixity: Fixity,
        symbols: [&'static str; 2],
        level: u16,
    ) -> Convention {
        Convention { names, arity: 2, fixity, symbols, precedence: Some(level) }
    }
    [
        Convention {
            names: &["neg", "not"],
            arity: 1,
            fixity: Fixity::Prefix,
            symbols: ["~", "¬"],
            precedence: None,
        },
        infix(&["and"], Fixity::Left, ["&", "∧"], 4),
        infix(&["or"], Fixity::Left, ["|", "∨"], 3),
        infix(&["imp"], Fixity::Right, ["->", "→"], 2),
        infix(&["equiv", "iff"], Fixity::Left, ["<->", "↔"], 1),
    ]
};

/// Gives symbols to `connectives`, and returns notes on how those with unusual names are written.
pub(super) fn assign(connectives: &mut [Connective]) -> Vec<String> {
    let mut notes = Vec::new();
    let mut taken: Vec<String> = connectives.iter().map(|c| c.name.to_string()).collect();
    let mut uses = Vec::new();
    for connective in connectives.iter_mut() {
        let name = connective.name.to_string();
        let is_alone = taken.iter().filter(|other| **other == name).count() == 1;
        // `#` starts a comment, and a turnstile may start a query.
        if name.starts_with('#') || (name != "==" && RESERVED.contains(&&*name)) {
            let mut words = in_words(&name);
            while taken.contains(&words) {
                words.push('_');
            }
            let arity = connective.arity;
            notes.push(format!(
                "`{name}` has its own meaning in a query, so `{name}/{arity}` is called `{words}`"
            ));
            connective.name = words.clone().into();
            taken.push(words);
        } else if !name.starts_with(|c| c == '_' || unicode_ident::is_xid_start(c)) {
            connective.notation = own_notation(&name, connective.arity, is_alone);
            uses.push(usage(connective));
        }
    }
    notes.extend(give_usual_symbols(connectives));
    if !uses.is_empty() {
        notes.push(format!("in queries, write {}", uses.join("; ")));
    }
    notes
}

/// Gives each of `connectives` that has a conventional name and no symbol the usual ones that are
/// free, and returns a note for each that misses one.
pub fn give_usual_symbols(connectives: &mut [Connective]) -> Vec<String> {
    let (mut notes, spellings) =
        (Vec::new(), connectives.iter().flat_map(|c| c.notation.symbols.iter().chain([&c.name])));
    let taken = Vec::from_iter(spellings.map(ToString::to_string));
    for Convention { names, arity, fixity, symbols, precedence } in CONVENTIONS {
        let is_it = |name| {
            move |c: &Connective| {
                c.name == name && c.arity == arity && c.notation.symbols.is_empty()
            }
        };
        let Some(position) =
            names.iter().find_map(|&name| connectives.iter().position(is_it(name)))
        else {
            continue;
        };
        let (free, lost): (Vec<&str>, Vec<&str>) =
            symbols.iter().partition(|symbol| !taken.iter().any(|name| name == *symbol));
        let connective = &mut connectives[position];
        if !free.is_empty() {
            let symbols = free.into_iter().map(Into::into).collect();
            connective.notation = Notation { fixity, symbols, precedence, latex: None };
        }
        notes.extend(lost.first().map(|lost| {
            format!(
                "`{lost}` names another operator, so `{}` is written {}",
                connective.name,
                usage(connective)
            )
        }));
    }
    notes
}

/// The notation of an operator whose name is a number or a run of symbols. A constant needs no
/// symbol, but one keeps its spelling when the logic is written out as a declaration.
fn own_notation(name: &str, arity: usize, is_alone: bool) -> Notation {
    let is_number = name.starts_with(unicode_ident::is_xid_continue);
    let usual = CONVENTIONS.iter().find(|usual| usual.arity == 2 && usual.symbols.contains(&name));
    let (fixity, precedence) = match (arity, name) {
        _ if name.contains('#') || name == "==" => return Notation::CALL,
        (0, _) if is_alone => (Fixity::Constant, None),
        _ if is_number => return Notation::CALL,
        (1, _) => (Fixity::Prefix, None),
        (2, "<=>") => (Fixity::Left, Some(1)),
        (2, "=>") => (Fixity::Right, Some(2)),
        (2, "*") => (Fixity::Left, Some(6)),
        (2, _) => usual.map_or((Fixity::Left, Some(5)), |usual| (usual.fixity, usual.precedence)),
        _ => return Notation::CALL,
    };
    Notation { fixity, symbols: vec![name.to_owned().into()].into(), precedence, latex: None }
}

/// An example of `connective` in a query.
fn usage(Connective { name, arity, notation, .. }: &Connective) -> String {
    let symbol = notation.symbols.first().unwrap_or(name);
    match (notation.fixity, notation.precedence) {
        (Fixity::Prefix, _) => format!("`{symbol}a`"),
        (_, Some(precedence)) => format!("`a {symbol} b` (precedence {precedence})"),
        (Fixity::Constant, _) => format!("`{name}`"),
        _ => format!("`{}`", call(name, *arity)),
    }
}
