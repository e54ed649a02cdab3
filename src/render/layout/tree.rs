//! The stretches of a tableau between one fork and the next.

use super::{Page, SMALL};
use crate::render::text::{Text, text};

/// The space between neighbouring subtrees.
pub const GAP: f32 = 1.4;

/// The most reasons of a segment that get lines of their own.
const STEPS: usize = 3;

/// One printed line. A long formula or reason takes several, and only the first has a number.
#[derive(Default)]
pub struct Row {
    pub number: Option<usize>,
    pub formula: Text,
    /// The rule that added the formula without forking, and its premises.
    pub reason: Text,
    /// The same, where it stands on a line above the formula and not beside it.
    pub step: Text,
}

impl Row {
    /// The printed lines of a numbered formula.
    pub fn wrapped(page: Page, number: usize, formula: &Text, reason: &Text) -> Vec<Self> {
        let mut formula = page.wrap(formula, page.width * 0.55).into_iter();
        let mut reason = page.wrap(reason, 18.0).into_iter();
        let row = |position| Self {
            number: (position == 0).then_some(number),
            reason: reason.next().unwrap_or_default(),
            formula: formula.next().unwrap_or_default(),
            step: Text::default(),
        };
        (0..).map(row).take_while(|row| !row.is_blank()).collect()
    }

    fn is_blank(&self) -> bool {
        self.formula.is_empty() && self.reason.is_empty()
    }

    /// Its number as it is printed.
    pub fn label(&self) -> Text {
        self.number.map(|number| text![format!("{number}.")]).unwrap_or_default()
    }
}

/// How a segment ends.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum End {
    Closed,
    Open,
    Unfinished,
    /// Its children follow.
    #[default]
    Fork,
    /// It goes on in the part that starts with this segment.
    Continued(usize),
}

impl End {
    /// The symbol under the last row.
    pub fn mark(self) -> Option<&'static str> {
        match self {
            Self::Closed => Some("×"),
            Self::Open => Some("○"),
            Self::Unfinished | Self::Continued(_) => Some("⋮"),
            Self::Fork => None,
        }
    }
}

/// Rows in three columns, then a mark and a caption, both centred.
#[derive(Default)]
pub struct Segment {
    pub rows: Vec<Row>,
    pub end: End,
    /// The rule that forks or closes the branch, or the part in which it goes on.
    pub caption: Vec<Text>,
    pub children: Vec<usize>,
}

impl Segment {
    /// Ends it with a pointer to the segment `next`. The caption is a stand-in of about the right
    /// width until the parts are numbered.
    pub fn continue_at(&mut self, next: usize) {
        (self.end, self.caption) = (End::Continued(next), vec![text!["part 00"]]);
    }

    /// Lifts the reasons out of the margin if they are few. Between the branches of a bushy tree a
    /// margin costs width and seems to belong to the neighbour; beside a long run it saves height.
    pub fn narrow(&mut self) {
        let reasoned: Vec<&mut Row> =
            self.rows.iter_mut().filter(|row| !row.reason.is_empty()).collect();
        if reasoned.len() <= STEPS && reasoned.iter().all(|row| row.number.is_some()) {
            reasoned.into_iter().for_each(|row| std::mem::swap(&mut row.step, &mut row.reason));
        }
    }

    /// The widths of its numbers, formulas and reasons, each with the gap on its inner side.
    pub fn columns(&self, page: Page) -> [f32; 3] {
        let small = |width: f32, gap| if width > 0.0 { width * SMALL + gap } else { 0.0 };
        let steps = page.widest(self.rows.iter().map(|row| &row.step)) * SMALL;
        let labels: Vec<Text> = self.rows.iter().map(Row::label).collect();
        [
            small(page.widest(&labels), 0.4),
            page.widest(self.rows.iter().map(|row| &row.formula)).max(steps),
            small(page.widest(self.rows.iter().map(|row| &row.reason)), 1.0),
        ]
    }

    pub fn width(&self, page: Page) -> f32 {
        let caption = page.widest(&self.caption) * SMALL + 0.5;
        caption.max(self.columns(page).iter().sum())
    }

    pub fn height(&self) -> usize {
        let steps = self.rows.iter().filter(|row| !row.step.is_empty()).count();
        self.rows.len() + steps + usize::from(self.end.mark().is_some()) + self.caption.len()
    }
}
