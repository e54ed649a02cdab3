//! Tables, cut into pieces that fit.

use super::{Page, runs};
use crate::render::text::Text;

/// Rows of equal length. The first is a heading.
pub struct Table {
    pub rows: Vec<Vec<Text>>,
    /// How many columns are headings too.
    pub keys: usize,
}

impl Table {
    /// The space between two columns.
    pub const GAP: f32 = 1.0;

    /// The table as pieces that fit `page`, each with its own headings.
    pub fn fit(mut self, page: Page) -> Vec<Self> {
        self.rows.iter_mut().flatten().for_each(|cell| *cell = page.clip(cell));
        let widths = self.widths(page);
        let room = page.width - widths[..self.keys].iter().sum::<f32>();
        let sections = runs((self.keys..widths.len()).collect(), room, |&column| widths[column]);
        let mut pieces = Vec::new();
        for rows in self.rows[1..].chunks(page.height * 3 / 4) {
            for columns in &sections {
                let cells = |row: &Vec<Text>| {
                    (0..self.keys)
                        .chain(columns.iter().copied())
                        .map(|column| row[column].clone())
                        .collect()
                };
                pieces.push(Self {
                    rows: self.rows[..1].iter().chain(rows).map(cells).collect(),
                    keys: self.keys,
                });
            }
        }
        pieces
    }

    /// The width of each column, with its share of the gaps.
    pub fn widths(&self, page: Page) -> Vec<f32> {
        let width = |column| page.widest(self.rows.iter().map(|row| &row[column])) + Self::GAP;
        (0..self.rows[0].len()).map(width).collect()
    }
}
