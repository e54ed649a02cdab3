//! The sections of a report, and of one system's rules.

use super::matrix;
use super::notation::Notation;
use super::rules::Figures;
use crate::render::layout::{Element, Page};
use crate::render::text::shortened;
use crate::rules::{Rules, System, SystemKind};

/// The most characters of a logic's description that are shown.
const DESCRIPTION: usize = 10_000;

const CLOSURE: &str = "A branch closes when it has one formula under both signs (ABS), gives a \
    formula a print that no value has (U), or gives a formula without atoms the wrong sign (G).";

/// Everything about a logic.
pub fn report(rules: Rules, page: Page) -> Vec<Element> {
    let notation = &Notation::new(&rules.calculus().matrix);
    let mut description = shortened(&notation.matrix.description, DESCRIPTION);
    // It is a doc comment, where pairs of backticks only mark code.
    if description.matches('`').count().is_multiple_of(2) {
        description.retain(|character| character != '`');
    }
    let paragraphs = description.split("\n\n").map(str::trim).filter(|text| !text.is_empty());
    let mut elements: Vec<Element> =
        paragraphs.map(|text| Element::Paragraph(text.into())).collect();
    elements.push(Element::Section("Truth tables".into()));
    elements.extend(matrix::semantics(page, notation));
    elements.extend(separation(page, notation, rules));
    let branching = Figures { page, notation, system: &rules.branching() };
    elements.extend(closure(&branching));
    elements.extend(calculus(&branching));
    for system in &[rules.linear(), rules.sequent()] {
        elements.extend(calculus(&Figures { page, notation, system }));
    }
    elements
}

/// One system, with what its rules rest on.
pub fn system(system: &System, page: Page) -> Vec<Element> {
    let notation = &Notation::new(&system.logic().calculus().matrix);
    let figures = Figures { page, notation, system };
    let mut elements = separation(page, notation, system.logic());
    if system.kind() != SystemKind::Sequent {
        elements.extend(closure(&figures));
    }
    elements.extend(calculus(&figures));
    elements
}

fn separation(page: Page, notation: &Notation, rules: Rules) -> Vec<Element> {
    let mut elements = Vec::new();
    if let Some(extension) = rules.extension() {
        elements.push(Element::Section("Extension".into()));
        elements.extend(matrix::extension(page, notation, extension));
    }
    elements.push(Element::Section("Separators and prints".into()));
    elements.extend(matrix::separators(page, notation, rules));
    elements
}

fn closure(figures: &Figures) -> Vec<Element> {
    let mut elements =
        vec![Element::Section("Closure rules".into()), Element::Paragraph(CLOSURE.into())];
    elements.extend(figures.closure());
    elements
}

/// The section of a system, apart from the closure rules that the tableau systems share.
fn calculus(figures: &Figures) -> Vec<Element> {
    let kind = figures.system.kind();
    let mut title = kind.to_string();
    title[..1].make_ascii_uppercase();
    let reading = match kind {
        SystemKind::Sequent => {
            "A sequent holds when every valuation that designates all its left side designates \
             something on its right side. Each rule is invertible."
        }
        _ if kind.has_cut() => {
            "A linear rule adds its conclusions to a branch that has all its premises. Only CUT \
             branches."
        }
        _ => {
            "A rule extends a branch that has its premise by one new branch for each column below \
             the line; the columns of a wide rule go on in further rows."
        }
    };
    let mut elements = vec![Element::Section(title.into()), Element::Paragraph(reading.into())];
    if kind == SystemKind::Sequent {
        elements.push(Element::Subsection("Axioms".into()));
        elements.extend(figures.closure());
    }
    elements.extend(kind.has_cut().then(|| figures.cut()));
    elements.extend(figures.connectives());
    elements
}
