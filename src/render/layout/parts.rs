//! Cutting a tree into parts that each fit a page.
//!
//! Subtrees are cut off from the leaves up, and only when they must be, which keeps the parts few
//! and full. No part is taller than its page, so a writer may recurse into one.

use std::ops::Range;

use super::{End, GAP, Page, Segment};
use crate::render::text::{Text, text};

/// The lines that the edges below a fork take.
const EDGE: usize = 1;

/// A piece of a tree that fits a page.
pub struct Part {
    /// Its first segment.
    pub root: usize,
    /// Its number and the line that it hangs from; empty for the first part.
    pub title: Text,
}

/// A tableau, ready to draw.
pub struct Tree {
    pub segments: Vec<Segment>,
    /// In preorder.
    pub parts: Vec<Part>,
    /// For each segment, the room that it takes with those below it in the same part.
    extents: Vec<Extent>,
}

#[derive(Clone, Copy, Default)]
struct Extent {
    width: f32,
    height: usize,
}

impl Tree {
    /// `segments` come before their children, and each leaves room on the page for a pointer below.
    pub fn new(page: Page, segments: Vec<Segment>) -> Self {
        let extents = vec![Extent::default(); segments.len()];
        let mut tree = Self { segments, parts: Vec::new(), extents };
        (0..tree.segments.len()).rev().for_each(|position| tree.fit(page, position));
        tree.number_parts();
        tree
    }

    /// The width of a segment and those below it.
    pub fn width(&self, position: usize) -> f32 {
        self.extents[position].width
    }

    /// The width of these subtrees side by side.
    pub fn row_width(&self, positions: &[usize]) -> f32 {
        positions.iter().map(|&position| self.width(position) + GAP).sum::<f32>() - GAP
    }

    /// The height of the edges below a segment. A wide fan is taller, or its edges would graze the text.
    pub fn edge(&self, position: usize) -> f32 {
        match &self.segments[position].children[..] {
            children @ [_, _, _, ..] => (self.row_width(children) * 0.045).max(1.2),
            _ => 1.2,
        }
    }

    fn fit(&mut self, page: Page, position: usize) {
        let room = page.height.saturating_sub(self.segments[position].height() + EDGE);
        for index in 0..self.segments[position].children.len() {
            if self.extents[self.segments[position].children[index]].height > room.max(2) {
                self.cut_off(page, position, index..index + 1);
            }
        }
        while self.row_width(&self.segments[position].children) > page.tree_width {
            self.cut_off(page, position, self.widest_run(page, &self.segments[position].children));
        }
        self.extents[position] = self.extent(page, &self.segments[position]);
    }

    /// The neighbours that best fill a part of their own; the last such run, and one at least.
    fn widest_run(&self, page: Page, children: &[usize]) -> Range<usize> {
        let from = |start: usize| {
            let fits = |&end: &usize| self.row_width(&children[start..end]) <= page.tree_width;
            start..(start + 2..=children.len()).take_while(fits).last().unwrap_or(start + 1)
        };
        let width = |run: &Range<usize>| self.row_width(&children[run.clone()]);
        let runs = (0..children.len()).map(from);
        runs.max_by(|a, b| width(a).total_cmp(&width(b))).expect("a wide fork has children")
    }

    /// Moves a run of the children of `position` to a new part. Several repeat their fork there.
    fn cut_off(&mut self, page: Page, position: usize, run: Range<usize>) {
        let children = self.segments[position].children[run.clone()].to_vec();
        let root = if let [only] = children[..] {
            only
        } else {
            let caption = self.segments[position].caption.clone();
            self.add(page, Segment { caption, children, ..Segment::default() })
        };
        let mut pointer = Segment::default();
        pointer.continue_at(root);
        let pointer = self.add(page, pointer);
        self.segments[position].children.splice(run, [pointer]);
    }

    fn add(&mut self, page: Page, segment: Segment) -> usize {
        self.extents.push(self.extent(page, &segment));
        self.segments.push(segment);
        self.segments.len() - 1
    }

    fn extent(&self, page: Page, segment: &Segment) -> Extent {
        let below = segment.children.iter().map(|&child| self.extents[child].height + EDGE).max();
        Extent {
            width: segment.width(page).max(self.row_width(&segment.children)),
            height: segment.height() + below.unwrap_or(0),
        }
    }

    fn number_parts(&mut self) {
        self.parts.push(Part { root: 0, title: Text::default() });
        // Each segment with the number of the last line above it.
        let mut pending = vec![(0, 0)];
        while let Some((position, above)) = pending.pop() {
            let segment = &mut self.segments[position];
            let last = segment.rows.iter().rev().find_map(|row| row.number).unwrap_or(above);
            if let End::Continued(root) = segment.end {
                let number = self.parts.len() + 1;
                segment.caption = vec![text![format!("part {number}")]];
                let title = text![format!("Part {number}, below line {last}")];
                self.parts.push(Part { root, title });
                pending.push((root, last));
            }
            pending.extend(segment.children.iter().rev().map(|&child| (child, last)));
        }
    }
}
