//! The sections of a report, and of one system's rules.

use mvlogic_runtime::statements::{Rules, System, SystemKind};

use super::answers::shortened;
use super::matrix;
use super::notation::Notation;
use super::rules::Figures;
use crate::render::layout::{Block, Page};

/// The most characters of a logic's description that are shown.
const DESCRIPTION: usize = 10_000;

const CLOSURE: &str = "A branch closes when it has one formula under both signs (ABS), gives a \
    formula a print that no value has (U), or gives a formula without atoms the wrong sign (G).";

/// Everything about a logic.
pub fn report(rules: Rules, page: Page) -> Vec<Block> {
    let notation = &Notation::new(&rules.calculus().matrix);
    let mut description = shortened(&notation.matrix.description, DESCRIPTION);
    // It is a doc comment, where pairs of backticks only mark code.
    if description.matches('`').count().is_multiple_of(2) {
        description.retain(|character| character != '`');
    }
    let paragraphs = description.split("\n\n").map(str::trim).filter(|text| !text.is_empty());
    let mut blocks: Vec<Block> = paragraphs.map(|text| Block::Paragraph(text.into())).collect();
    blocks.push(Block::Section("Truth tables".into()));
    blocks.extend(matrix::semantics(page, notation));
    blocks.extend(separation(page, notation, rules));
    let branching = Figures { page, notation, system: &rules.branching() };
    blocks.extend(closure(&branching));
    blocks.extend(calculus(&branching));
    for system in &[rules.linear(), rules.sequent()] {
        blocks.extend(calculus(&Figures { page, notation, system }));
    }
    blocks
}

/// One system, with what its rules rest on.
pub fn system(system: &System, page: Page) -> Vec<Block> {
    let notation = &Notation::new(&system.logic().calculus().matrix);
    let figures = Figures { page, notation, system };
    let mut blocks = separation(page, notation, system.logic());
    if system.kind() != SystemKind::Sequent {
        blocks.extend(closure(&figures));
    }
    blocks.extend(calculus(&figures));
    blocks
}

fn separation(page: Page, notation: &Notation, rules: Rules) -> Vec<Block> {
    let mut blocks = Vec::new();
    if let Some(extension) = rules.extension() {
        blocks.push(Block::Section("Extension".into()));
        blocks.extend(matrix::extension(page, notation, extension));
    }
    blocks.push(Block::Section("Separators and prints".into()));
    blocks.extend(matrix::separators(page, notation, rules));
    blocks
}

fn closure(figures: &Figures) -> Vec<Block> {
    let mut blocks = vec![Block::Section("Closure rules".into()), Block::Paragraph(CLOSURE.into())];
    blocks.extend(figures.closure());
    blocks
}

/// The section of a system, apart from the closure rules that the tableau systems share.
fn calculus(figures: &Figures) -> Vec<Block> {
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
    let mut blocks = vec![Block::Section(title.into()), Block::Paragraph(reading.into())];
    if kind == SystemKind::Sequent {
        blocks.push(Block::Subsection("Axioms".into()));
        blocks.extend(figures.closure());
    }
    blocks.extend(kind.has_cut().then(|| figures.cut()));
    blocks.extend(figures.connectives());
    blocks
}
