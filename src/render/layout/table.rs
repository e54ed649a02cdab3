//! Tables, cut into pieces that fit.

use super::{Page, runs};
use crate::render::text::Text;

/// Rows of equal length. The first row and the first column are headings.
pub struct Table(pub Vec<Vec<Text>>);

impl Table {
    /// The space between two columns.
    pub const GAP: f32 = 1.0;

    /// The table as pieces that fit `page`, each with its own headings.
    pub fn fit(mut self, page: Page) -> Vec<Self> {
        self.0.iter_mut().flatten().for_each(|cell| *cell = page.clip(cell));
        let widths = self.widths(page);
        let room = page.width - widths[0];
        let sections = runs((1..widths.len()).collect(), room, |&column| widths[column]);
        let mut pieces = Vec::new();
        for rows in self.0[1..].chunks(page.height * 3 / 4) {
            for columns in &sections {
                let cells = |row: &Vec<Text>| {
                    [0].iter().chain(columns).map(|&column| row[column].clone()).collect()
                };
                pieces.push(Self(self.0[..1].iter().chain(rows).map(cells).collect()));
            }
        }
        pieces
    }

    /// The width of each column, with its share of the gaps.
    pub fn widths(&self, page: Page) -> Vec<f32> {
        let width = |column| page.widest(self.0.iter().map(|row| &row[column])) + Self::GAP;
        (0..self.0[0].len()).map(width).collect()
    }
}
