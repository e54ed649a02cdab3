//! What must hold of any bytes that are given to one of mvlogic's readers.

mod answers;

use std::fmt::{self, Display, Write};
use std::sync::LazyLock;

use mvlogic::logics::{bochvar, fde, g4, l3, sql};
use mvlogic::{AnyLogic, Formula, Logic, Query, json, load, workbench};

/// Generated and loaded logics, with symbols of every kind among them.
static LOGICS: LazyLock<[AnyLogic; 7]> = LazyLock::new(|| {
    let loaded = |name, text| load::text(name, text).unwrap().into_logic();
    [
        l3::Logic.erase(),
        g4::Logic.erase(),
        sql::Logic.erase(),
        fde::Logic.erase(),
        bochvar::Logic.erase(),
        loaded("symbols.lgc", include_str!("../../tests/data/lgc/symbols.lgc")),
        loaded("ground.logic", include_str!("../../tests/data/proofs/ground.logic")),
    ]
});

/// A formula or a query reads back as it prints, and all engines answer it alike.
pub fn queries(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    for logic in &*LOGICS {
        if let Some(formula) = accepted(logic.parse(&text)) {
            reads_back(&formula);
        }
        if let Some(query) = accepted(Query::parse(logic.clone(), &text))
            && let Some(printed) = printed(&query)
        {
            assert_eq!(Query::parse(logic.clone(), &printed).unwrap().to_string(), printed);
            answers::agree(logic, &text);
        }
    }
}

/// A `.logic` file is refused with a message, or gives a working logic.
pub fn declarations(bytes: &[u8]) {
    logic_file("input.logic", bytes);
}

/// A `.lgc` file is refused with a message, or gives a working logic.
pub fn lgc(bytes: &[u8]) {
    logic_file("input.lgc", bytes);
}

/// A stored verdict that checks is true, in whichever logic it is checked.
pub fn proofs(bytes: &[u8]) {
    for logic in &*LOGICS {
        for checked in json::check_all(logic, bytes).filter_map(|read| accepted(read.ok()?.1)) {
            // A root with separators of its own is spelt in a way that is no query.
            let query = checked.query();
            if checked.is_about(&query) {
                answers::confirm(logic, &query, checked.is_valid());
            }
        }
    }
}

fn logic_file(name: &str, bytes: &[u8]) {
    let Some(loaded) = accepted(load::reader(name, bytes)) else { return };
    let logic = loaded.logic();
    printed(&logic.rules());

    let converted = load::text("converted.logic", &workbench::to_declaration(logic)).unwrap();
    assert_eq!(tables(converted.logic()), tables(logic));

    for connective in workbench::describe(logic).connectives().iter().take(4) {
        let atoms: Vec<_> =
            (0..connective.arity()).map(|i| logic.atom(["x1", "x2"][i % 2])).collect();
        let formula = logic.apply(connective.name(), &atoms).unwrap();
        if let Some(text) = reads_back(&formula) {
            answers::agree(logic, &format!("x1, {text} |- x2"));
        }
    }
}

/// All that a conversion must keep, whatever it renames.
fn tables(logic: &AnyLogic) -> impl PartialEq + fmt::Debug {
    let matrix = logic.calculus().matrix.reduct();
    let tables: Vec<_> = matrix.connectives.iter().map(|own| own.table.to_vec()).collect();
    (matrix.designated, tables)
}

fn reads_back(formula: &Formula<AnyLogic>) -> Option<String> {
    let text = printed(formula)?;
    assert_eq!(&formula.logic().parse(&text).unwrap(), formula);
    Some(text)
}

/// The value, or nothing once the error has shown that it has a message.
fn accepted<T>(result: Result<T, impl Display>) -> Option<T> {
    result.map_err(|error| assert!(!error.to_string().is_empty())).ok()
}

/// The text of `item`, unless it is long: abbreviations can make it exponentially so.
fn printed(item: &impl Display) -> Option<String> {
    struct Short(String);

    impl Write for Short {
        fn write_str(&mut self, piece: &str) -> fmt::Result {
            self.0.push_str(piece);
            if self.0.len() < 1 << 14 { Ok(()) } else { Err(fmt::Error) }
        }
    }

    let mut text = Short(String::new());
    write!(text, "{item}").ok().map(|()| text.0)
}
