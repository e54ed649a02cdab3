//! Rules as figures: what stands above the line and below it.

use super::{Page, SMALL, runs};
use crate::render::text::{Text, text};

/// The most formulas that stand one above another; more run on, with commas.
const STACK: usize = 6;

/// What the columns of a rule are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Branches, with bars between them.
    Tableau,
    /// Sequents, with space between them.
    Sequent,
}

/// Columns of lines, side by side.
pub struct Band {
    pub columns: Vec<Vec<Text>>,
    /// Whether bars stand at both ends too, so that it is not read on into the next band.
    pub fenced: bool,
}

impl Band {
    /// The space between two columns.
    pub const GAP: f32 = 1.5;

    pub fn height(&self) -> usize {
        self.columns.iter().map(Vec::len).max().unwrap_or(0)
    }

    /// The width of each column, with its share of the gaps.
    pub fn widths(&self, page: Page) -> Vec<f32> {
        self.columns.iter().map(|column| page.widest(column) + Self::GAP).collect()
    }
}

/// A rule.
pub struct Inference {
    pub kind: Kind,
    pub name: Text,
    pub above: Vec<Band>,
    pub below: Vec<Band>,
}

impl Inference {
    /// The most columns of one rule that are drawn.
    pub const COLUMNS: usize = 100;

    /// Lays out the columns of each side. The rule has `omitted` more than it is given, on the side
    /// that branches; the figure says how many it lacks.
    pub fn new(
        page: Page,
        kind: Kind,
        name: &Text,
        [above, below]: [Vec<Vec<Text>>; 2],
        omitted: usize,
    ) -> Self {
        let name = page.clip(name);
        let room = page.width * 0.9 - page.measure(&name) * SMALL - 1.0;
        let (mut above, mut below) = (bands(page, room, above), bands(page, room, below));
        let (branching, noun) = match kind {
            Kind::Tableau => (&mut below, "branches"),
            Kind::Sequent => (&mut above, "premises"),
        };
        let fenced = kind == Kind::Tableau && branching.len() > 1;
        branching.iter_mut().for_each(|band| band.fenced = fenced);
        let mut height = 0;
        let fitting = branching.iter().take_while(|band| {
            height += band.height() + 1;
            height <= page.height * 3 / 4
        });
        let cut = branching.split_off(fitting.count().max(1).min(branching.len()));
        let omitted = omitted + cut.iter().map(|band| band.columns.len()).sum::<usize>();
        if omitted > 0 {
            let note = text![format!("… ({noun} not shown: {omitted})")];
            branching.push(Band { columns: vec![vec![note]], fenced: false });
        }
        Self { kind, name, above, below }
    }
}

fn bands(page: Page, room: f32, columns: Vec<Vec<Text>>) -> Vec<Band> {
    let lines = |formulas: Vec<Text>| match formulas.len() {
        0..=STACK => formulas.iter().flat_map(|line| page.wrap(line, room - Band::GAP)).collect(),
        _ => page.wrap(&Text::list(formulas), (room / 2.0 - Band::GAP).max(18.0)),
    };
    let columns: Vec<Vec<Text>> = columns.into_iter().map(lines).collect();
    let bands = runs(columns, room, |column| page.widest(column) + Band::GAP);
    bands.into_iter().map(|columns| Band { columns, fenced: false }).collect()
}
