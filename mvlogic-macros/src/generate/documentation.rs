//! What a module's rustdoc says after the user's own words: tables, laws, separators and rules.

use mvlogic_core::calculus::{Calculus, Label};
use mvlogic_core::formula::term_graph;
use mvlogic_core::matrix::{Connective, Matrix, Notation, ValueSet};
use mvlogic_core::syntax::{spell, spell_term};
use mvlogic_core::text::{LETTERS, call, cell_text, joined, listed};
use mvlogic_rules::declaration::Law;

/// Entries of the largest table that is shown.
const TABLE_ENTRIES: usize = 1024;

/// Tokens of an abbreviation that are shown. There may be exponentially many.
const TOKENS: usize = 500;

/// Bytes of rules that are shown.
const RULE_BYTES: usize = 1 << 14;

/// Markdown, indented by one space as the text of a doc comment is.
pub fn module<P>(calculus: &Calculus, laws: &[Law<P>], has_rules: bool) -> String {
    let matrix = &calculus.matrix;
    let designated = listed(matrix.names(matrix.designated).into_iter().map(code));
    let mut sections = vec!["# Tables".to_owned(), format!("Designated: {designated}.")];
    if matrix.is_mixed() {
        sections.push(format!(
            "A conclusion holds at: {}.",
            listed(matrix.names(matrix.concluded).into_iter().map(code))
        ));
    }
    for (_, connective) in matrix.declared() {
        sections.push(heading(&connective.name, connective.arity, &connective.notation));
        sections.push(table(matrix, connective));
    }
    for abbreviation in matrix.abbreviations.iter() {
        sections.push(heading(&abbreviation.name, abbreviation.arity, &abbreviation.notation));
        let (graph, node) = term_graph(&abbreviation.body, &LETTERS[..abbreviation.arity]);
        let body = spell(matrix, &graph, node, TOKENS);
        sections.push(format!("Short for {}.", code(&body.chars().take(400).collect::<String>())));
    }
    if !laws.is_empty() {
        let item = |law: &Law<P>| {
            let verdict = if law.valid { "holds" } else { "fails" };
            format!("- {} {verdict}: {}", code(&law.name), code(&law.query))
        };
        sections.extend(["# Laws".to_owned(), Vec::from_iter(laws.iter().map(item)).join("\n")]);
    }
    if has_rules {
        sections.extend(["# Separators and rules".to_owned(), rules(calculus)]);
    }
    format!("\n{}", sections.join("\n\n")).replace('\n', "\n ")
}

fn heading(name: &str, arity: usize, notation: &Notation) -> String {
    let call = code(&call(name, arity));
    let symbols = joined(notation.symbols.iter().map(|symbol| code(symbol)), " or ");
    if symbols.is_empty() {
        format!("**{call}**")
    } else {
        format!("**{call}**, written {symbols}")
    }
}

/// A row for each choice of all arguments but the last, and a column for each value of that.
fn table(matrix: &Matrix, connective: &Connective) -> String {
    let names: Vec<_> = matrix.values.iter().map(|value| code(&value.name)).collect();
    let name = |&cell: &ValueSet| code(&cell_text(matrix.names(cell)));
    let Some(leading) = connective.arity.checked_sub(1) else {
        return format!("Always {}.", name(&connective.cell(0)));
    };
    if connective.rows() > TABLE_ENTRIES {
        return format!("Its table has {} entries.", connective.rows());
    }
    let cells = Vec::from_iter(connective.cells());
    let count = names.len();
    let rows = cells.chunks(count).enumerate().map(|(row, results)| {
        let digit = |position: usize| names[row / count.pow(position as u32) % count].as_str();
        let arguments = Vec::from_iter((0..leading).rev().map(digit)).join(" ");
        format!("\n| {arguments} | {} |", Vec::from_iter(results.iter().map(name)).join(" | "))
    });
    let header = format!("| | {} |\n|{}", names.join(" | "), "---|".repeat(count + 1));
    [header].into_iter().chain(rows).collect()
}

/// The separators and the B-statements, as far as they fit.
fn rules(calculus: &Calculus) -> String {
    let matrix = &calculus.matrix;
    let separators = calculus.separators.iter().enumerate().map(|(r, separator)| {
        format!("θ{r}(p) = {}", spell_term(matrix, &separator.formula, &["p"]))
    });
    let signed = |label: Label, formula: &str| {
        format!("{}:{}", label.sign(), label.separator().applied(formula.to_owned()))
    };
    let statements = matrix.declared().flat_map(|(id, connective)| {
        let head = call(&connective.name, connective.arity);
        let rules = calculus.labels().zip(calculus.rules[id.index()].branching.iter());
        rules.filter(|(_, rule)| !rule.is_tautology()).map(move |(label, rule)| {
            let branches = Vec::from_iter(rule.branches().map(|branch| {
                listed(branch.map(|s| signed(s.label, LETTERS[usize::from(s.argument)])))
            }));
            let conclusion =
                if branches.is_empty() { "closed".to_owned() } else { branches.join(" | ") };
            format!("{}  =>  {conclusion}", signed(label, &head))
        })
    });
    let mut bytes = 0;
    let lines = separators.chain([String::new()]).chain(statements).take_while(|line| {
        bytes += line.len();
        bytes <= RULE_BYTES
    });
    let text = Vec::from_iter(lines).join("\n");
    let fence = fence(&text, 3);
    format!("{fence}text\n{text}\n{fence}\n\n`rules()` has the whole calculus.")
}

/// `text` as inline code, whatever it holds.
fn code(text: &str) -> String {
    let text = Vec::from_iter(text.split_whitespace()).join(" ");
    let (fence, space) = (fence(&text, 1), if text.contains('`') { " " } else { "" });
    format!("{fence}{space}{text}{space}{fence}")
}

/// More backticks than `text` has in a row, and at least `least`.
fn fence(text: &str, least: usize) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(least.max(longest + 1))
}
