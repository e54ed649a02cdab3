//! What must hold of any bytes that are given to one of mvlogic's readers.
//!
//! A target for a reader does little else, so that it runs thousands of times a second. Where it has a
//! choice, such as the logic, the input's first byte makes it.

mod answers;

use std::fmt::{self, Display, Write};
use std::sync::LazyLock;

use mvlogic::export::Cnf;
use mvlogic::logics::{bochvar, fde, g4, l3, mbc, sql};
use mvlogic::solver::Solver;
use mvlogic::{AnyLogic, Formula, Logic, Prover, Query, Syntax, json, load, workbench};
use mvlogic_core::syntax::spell_query;
use mvlogic_core::text::{clean, decode};
use mvlogic_rules::diagnostic::Diagnostic;
use mvlogic_sql::{Ask, Comparer, Dialect};

/// Generated and loaded logics, with symbols of every kind among them.
static LOGICS: LazyLock<[AnyLogic; 8]> = LazyLock::new(|| {
    let loaded = |name, text| load::text(name, text).unwrap().into_logic();
    [
        l3::Logic.erase(),
        g4::Logic.erase(),
        sql::Logic.erase(),
        fde::Logic.erase(),
        bochvar::Logic.erase(),
        loaded("symbols.lgc", include_str!("../../tests/data/lgc/symbols.lgc")),
        loaded("ground.logic", include_str!("../../tests/data/proofs/ground.logic")),
        mbc::Logic.erase(),
    ]
});

const DIALECTS: [&str; 8] =
    ["postgresql", "mysql", "sqlite", "mssql", "oracle", "duckdb", "bigquery", "generic"];

/// Exports, each with whether its query is valid.
static EXPORTS: LazyLock<[(Cnf<AnyLogic>, bool); 4]> = LazyLock::new(|| {
    let cube =
        "p | q | r, p | q | ~r, p | ~q | r, p | ~q | ~r, ~p | q | r, ~p | q | ~r, ~p | ~q | r";
    let export = |query: &str| Cnf::new(LOGICS[0].clone(), query).unwrap();
    [
        (export(&format!("{cube}, ~p | ~q | ~r |-")), true),
        (export(&format!("{cube} |-")), false),
        (export("(p -> q) -> (q -> r) -> p -> r"), true),
        (export("(p -> q) -> (q -> r) -> r -> p"), false),
    ]
});

/// A formula or a query, in either notation, has printable notes and reads back as it prints.
pub fn queries(bytes: &[u8]) {
    let [choice, text @ ..] = bytes else { return };
    let (logic, text) = (chosen(&*LOGICS, *choice), String::from_utf8_lossy(text));
    let mut prover =
        Prover::new(logic.clone()).syntax(*chosen(&[Syntax::Infix, Syntax::Polish], choice / 8));
    if choice / 16 % 2 == 1 {
        accepted(logic.parse(&text)).iter().for_each(|formula| _ = reads_back(formula));
        accepted(prover.assume(&*text));
    } else if let Some(query) = accepted(prover.query(&*text))
        && is_short(&query)
    {
        let printed = query.to_string();
        assert!(query.notes().iter().all(|note| !note.to_string().is_empty()));
        assert_eq!(Query::parse(logic.clone(), &printed).unwrap().to_string(), printed);
    }
}

/// A `.logic` file gives truth tables, or a message about a part of it.
pub fn declarations(bytes: &[u8]) {
    logic_file(bytes, |text| mvlogic_rules::declaration::read(text).err());
}

/// So does a `.lgc` file.
pub fn lgc(bytes: &[u8]) {
    logic_file(bytes, |text| mvlogic_rules::lgc::read(text).err());
}

/// A stored verdict that checks is true.
pub fn proofs(bytes: &[u8]) {
    let [choice, lines @ ..] = bytes else { return };
    let logic = chosen(&*LOGICS, *choice);
    for checked in json::check_all(logic, lines).filter_map(|read| accepted(read.ok()?.1)) {
        // A root with separators of its own is spelt in a way that is no query.
        let query = checked.query();
        if checked.is_about(&query) {
            answers::confirm(logic, &query, checked.is_valid());
        }
    }
}

/// A solver's proof holds only for a valid query, and no clause of an export fails.
pub fn refutations(bytes: &[u8]) {
    let [choice, proof @ ..] = bytes else { return };
    let (cnf, is_valid) = chosen(&*EXPORTS, *choice);
    match Solver::new("unused", ["{proof}"]).check(cnf, proof) {
        Ok(()) => assert!(is_valid),
        Err(error) => assert!(
            error.message().contains("proof") && !error.message().contains("bug"),
            "{error}"
        ),
    }
}

/// Two predicates, a line each, and a schema after them get an answer or a message.
pub fn sql(bytes: &[u8]) {
    let [choice, text @ ..] = bytes else { return };
    let text = String::from_utf8_lossy(text);
    let [left, right, ref schema @ ..] = Vec::from_iter(text.splitn(3, '\n'))[..] else { return };
    let comparer =
        Comparer::new(chosen(&DIALECTS, *choice).parse::<Dialect>().unwrap()).max_steps(200);
    let Some(mut comparer) =
        accepted(schema.iter().try_fold(comparer, |comparer, text| comparer.schema(text)))
    else {
        return;
    };
    accepted(comparer.compare(
        *chosen(&[Ask::Value, Ask::Rows, Ask::Implies], choice / 8),
        left,
        right,
    ))
    .iter()
    .for_each(|answer| _ = printed(answer));
}

/// All engines answer a query alike.
pub fn engines(bytes: &[u8]) {
    let [choice, text @ ..] = bytes else { return };
    let (logic, text) = (chosen(&*LOGICS, *choice), String::from_utf8_lossy(text));
    if Query::parse(logic.clone(), &text).is_ok_and(|query| is_short(&query)) {
        answers::agree(logic, &text);
    }
}

/// A file of either format is refused with a message, or gives a working logic.
pub fn logics(bytes: &[u8]) {
    let Some(loaded) = accepted(load::reader("input", bytes)) else { return };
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

/// Abbreviations can make the text of a query exponentially long, and it displays only as a whole.
fn is_short(query: &Query<AnyLogic>) -> bool {
    !spell_query(query.logic().calculus(), query.as_problem(), 1 << 11).contains('…')
}

fn chosen<T>(items: &[T], choice: u8) -> &T {
    &items[usize::from(choice) % items.len()]
}

fn logic_file(bytes: &[u8], fault: impl Fn(&str) -> Option<Diagnostic>) {
    let Ok(decoded) = decode(bytes) else { return };
    let text = clean(&decoded.text);
    if let Some(Diagnostic { message, span }) = fault(&text) {
        assert!(!message.is_empty() && text.get(span).is_some());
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
