//! Queries with their verdicts, tableaux and countermodels.

use std::collections::BTreeSet;

use mvlogic_core::formula::{Problem, Shape, Signed};
use mvlogic_core::matrix::ValueId;

use super::notation::{Notation, atom};
use super::{matrix, tableau};
use crate::render::layout::{Element, Page};
use crate::render::text::{HEADING, Span, Style, Text, shortened, text};
use crate::tableau::outline::{Node, Rule, outline};
use crate::{AnyLogic, Countermodel, Logic, Measures, Sign, Tableau};

/// The most spans of one side of a query that are shown.
const SIDE: usize = 500;
/// The most atoms of a countermodel that are shown.
const ATOMS: usize = 500;
/// The most characters of a note that are shown.
const NOTE: usize = 10_000;
/// An entry of a document.
#[derive(Clone, Debug)]
pub enum Entry {
    Tableau(Tableau),
    Refutation(Box<Refutation>),
    Note { heading: String, text: String },
}

/// An invalid query with a countermodel and no tableau.
#[derive(Clone, Debug)]
pub struct Refutation {
    logic: AnyLogic,
    problem: Problem,
    valuation: Text,
}

impl Refutation {
    pub fn new<L: Logic>(logic: &L, problem: &Problem, model: &Countermodel<L>) -> Self {
        Self { logic: logic.erase(), problem: problem.clone(), valuation: valuation(model) }
    }
}

/// The sentences that explain what some tableau of a document shows, in the order of their ranks.
type Key = BTreeSet<(u8, &'static str)>;

/// Each answer in turn, with several verdicts numbered, and then how to read their tableaux.
pub fn answers(answers: &[Entry], page: Page) -> Vec<Element> {
    let (mut elements, mut key) = (Vec::new(), Key::new());
    let verdicts = answers.iter().filter(|answer| !matches!(answer, Entry::Note { .. })).count();
    let mut number = 0;
    for answer in answers {
        if let Entry::Note { heading, .. } = answer {
            elements.push(Element::Section(shortened(heading, HEADING).into()));
        } else if verdicts > 1 {
            number += 1;
            let is_valid = matches!(answer, Entry::Tableau(tableau) if tableau.is_closed());
            let verdict = if is_valid { "Valid" } else { "Invalid" };
            elements.push(Element::Section(format!("{number}. {verdict}").into()));
        }
        match answer {
            Entry::Tableau(tableau) => elements.extend(worked(page, tableau, &mut key)),
            Entry::Refutation(refutation) => {
                let Refutation { logic, problem, valuation } = &**refutation;
                let notation = Notation::new(&logic.calculus().matrix);
                elements.push(query(page, &notation, problem, false));
                elements.push(Element::Paragraph(valuation.clone()));
            }
            Entry::Note { text, .. } => {
                let text = shortened(text, NOTE);
                let lines = text.lines().filter(|line| !line.trim().is_empty());
                elements.extend(lines.map(|line| Element::Paragraph(line.trim().into())));
            }
        }
    }
    let sentences: Vec<&str> = key.iter().map(|&(_, sentence)| sentence).collect();
    elements.extend((!key.is_empty()).then(|| Element::Remark(sentences.join(" ").into())));
    elements
}

/// The query of `tableau`, its tree or a summary, and what the tree's separators stand for.
fn worked(page: Page, tableau: &Tableau, key: &mut Key) -> Vec<Element> {
    let rules = tableau.logic().rules();
    let notation = Notation::new(&rules.calculus().matrix);
    let mut elements = vec![query(page, &notation, tableau.problem(), tableau.is_closed())];
    let Problem { graph, root, .. } = tableau.problem();
    let is_equation = |formula: &Signed| matches!(graph.shape(formula.node()), Shape::Apply(id, _) if id == rules.calculus().equation());
    let equation = (8, "An equation (≈) says that its sides take the same value.");
    key.extend(root.iter().any(is_equation).then_some(equation));
    let nodes = tableau.figure().and_then(|figure| outline(figure, page.formulas));
    let mut mentioned: BTreeSet<usize> = BTreeSet::new();
    let separator = |formula: &Signed| formula.label().separator().index();
    mentioned.extend(root.iter().map(separator));
    if let Some(nodes) = &nodes {
        let tree = tableau::tree(page, &notation, tableau, nodes);
        key.insert((0, "Brackets after a rule hold the lines that it is applied to."));
        key.extend(nodes.iter().filter_map(explanation));
        key.extend(
            (tree.parts.len() > 1).then_some((9, "A large tree goes on in numbered parts.")),
        );
        elements.push(Element::Tree(tree));
        for node in nodes {
            mentioned.extend(node.lines.iter().map(|line| separator(&line.formula)));
            if let Rule::Branching(label, _) | Rule::Linear(Some(label), _) = node.rule {
                mentioned.insert(label.separator().index());
            }
        }
    } else {
        elements.push(Element::Paragraph(summary(tableau).into()));
    }
    elements.extend(tableau.countermodel().map(|model| Element::Paragraph(valuation(&model))));
    let separators = rules.separators();
    let mentioned = mentioned.into_iter().filter(|&r| r > 0);
    elements
        .extend(mentioned.map(|r| Element::Paragraph(matrix::meaning(&notation, separators[r]))));
    elements
}

fn query(page: Page, notation: &Notation, problem: &Problem, is_valid: bool) -> Element {
    let side = |sign: Sign| {
        let members = problem.claims().into_iter().filter(|(claim, _)| claim.sign == sign);
        Text::list_within(SIDE, members.map(|(claim, _)| notation.claim(&problem.graph, claim)))
    };
    let turnstile = Text::infix(if is_valid { "⊨" } else { "⊭" });
    Element::Display(page.wrap(&text![side(Sign::T), turnstile, side(Sign::F)], page.width * 0.7))
}

fn summary(tableau: &Tableau) -> String {
    let Measures { size, branches, lemmas, .. } = tableau.measures();
    let state = if tableau.is_closed() { "closed" } else { "open" };
    let lemmas = if lemmas > 0 { format!("; lemmas: {lemmas}") } else { String::new() };
    format!(
        "The {state} tableau is too large to draw. Signed formulas: {size}; branches: {branches}{lemmas}."
    )
}

fn valuation<L: Logic>(model: &Countermodel<L>) -> Text {
    if model.is_empty() {
        return text!["The query has no atoms, so any valuation is a countermodel."];
    }
    let notation = Notation::new(&model.logic().calculus().matrix);
    let entry = |(name, value): (&str, ValueId)| {
        let equals = Span::new(Style::Infix, "=");
        text![atom(name), equals, notation.value(value)]
    };
    let rest = match model.len().saturating_sub(ATOMS) {
        0 => ".".to_owned(),
        rest => format!(", … (atoms not shown: {rest})."),
    };
    text!["Countermodel: ", Text::list(model.ids().take(ATOMS).map(entry)), rest]
}

fn explanation(node: &Node) -> Option<(u8, &'static str)> {
    Some(match node.rule {
        Rule::Branching(..) | Rule::Cut | Rule::Use(_) => return None,
        Rule::Linear(..) => (1, "L marks a linear rule."),
        Rule::Absurdity => (2, "ABS closes a branch that has one formula under both signs."),
        Rule::Unobtainable => (3, "U closes a branch that gives a formula the signs of no value."),
        Rule::Ground => (4, "G closes a branch that gives a formula without atoms the wrong sign."),
        Rule::Lemma(_) => (
            5,
            "The left branch of a lemma assumes some formulas and closes; the right one may then \
             use that they cannot all hold.",
        ),
        Rule::Open => (6, "The open branch is exhausted, and gives the countermodel."),
        Rule::Unfinished => (7, "Branches are left unfinished once an open one is found."),
    })
}
