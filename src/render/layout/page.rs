//! The room that each format has, and breaking text into lines.

use super::widths;
use crate::render::Format;
use crate::render::characters::is_unknown as is_unknown_to_latex;
use crate::render::text::{Span, Style, Text};

/// The size of line numbers, reasons and subscripts, beside that of formulas.
pub const SMALL: f32 = 0.75;

/// The longest run of text with no place to end a line.
const UNBROKEN: f32 = 16.0;

/// The room for one figure.
#[derive(Clone, Copy)]
pub struct Page {
    format: Format,
    pub width: f32,
    /// The room for a tree. TeX tucks subtrees under each other, so it fits more than their sum.
    pub tree_width: f32,
    pub height: usize,
    /// The most signed formulas of a tableau that is drawn.
    pub formulas: usize,
}

impl Page {
    pub fn of(format: Format) -> Self {
        let ([width, tree_width], height, formulas) = match format {
            Format::Latex => ([56.0, 64.0], 56, 1000),
            Format::Svg => ([72.0, 80.0], 120, 1000),
            Format::Html => ([64.0, 64.0], 120, 5000),
        };
        Self { format, width, tree_width, height, formulas }
    }

    /// The width of `text` on one line. TeX and browsers have the last word, so their figures
    /// shrink or scroll where this falls short; a picture stretches its text to this width.
    pub fn measure(self, text: &Text) -> f32 {
        text.0.iter().map(|span| self.span(span)).sum()
    }

    /// The width of the widest of `lines`.
    pub fn widest<'a>(self, lines: impl IntoIterator<Item = &'a Text>) -> f32 {
        lines.into_iter().map(|line| self.measure(line)).fold(0.0, f32::max)
    }

    fn span(self, span: &Span) -> f32 {
        let characters: f32 = span.text.chars().map(|c| self.character(c, span.style)).sum();
        match span.style {
            Style::Infix => characters + 0.5,
            Style::Punctuation => characters + 0.25,
            Style::Subscript => characters * SMALL,
            _ => characters,
        }
    }

    fn character(self, character: char, style: Style) -> f32 {
        let times = widths::width(character, style == Style::Variable);
        match self.format {
            Format::Latex if is_unknown_to_latex(character) => 3.6,
            Format::Latex => times * 1.1,
            Format::Svg | Format::Html => times,
        }
    }

    /// `text` with a place to end a line in each long run that has none.
    pub fn breakable(self, text: &Text) -> Text {
        let (mut spans, mut run) = (Vec::new(), 0.0);
        for span in text.0.iter().flat_map(|span| self.pieces(span)) {
            let width = self.span(&span);
            run = if span.allows_break() { 0.0 } else { run + width };
            if run > UNBROKEN && span.style != Style::Subscript {
                spans.push(Span::BREAK);
                run = width;
            }
            spans.push(span);
        }
        Text(spans)
    }

    /// `span` in pieces that need no break.
    fn pieces(self, span: &Span) -> Vec<Span> {
        if span.latex.is_some() || self.span(span) <= UNBROKEN {
            return vec![span.clone()];
        }
        let (mut pieces, mut room) = (Vec::new(), 0.0);
        for character in span.text.chars() {
            let width = self.character(character, span.style);
            if width > room || pieces.is_empty() {
                pieces.push(Span::new(span.style, ""));
                room = UNBROKEN;
            }
            room -= width;
            pieces.last_mut().expect("one was pushed").text.push(character);
        }
        pieces
    }

    /// `text` in lines of at most `width`, which is more than any unbroken run.
    pub fn wrap(self, text: &Text, width: f32) -> Vec<Text> {
        if self.measure(text) <= width {
            return vec![text.clone()];
        }
        let (mut lines, mut line, mut used) = (Vec::new(), Text::default(), 0.0);
        for word in self.breakable(text).0.split_inclusive(Span::allows_break) {
            let word = Text(word.to_vec());
            let needed = self.measure(&word);
            if used + needed > width && !line.is_empty() {
                line.0.pop();
                lines.push(std::mem::take(&mut line));
                used = 0.0;
            }
            line.push(word);
            used += needed;
        }
        lines.push(line);
        lines
    }

    /// `text` on one short line, which ends in `…` if it does not hold it all.
    pub fn clip(self, text: &Text) -> Text {
        let mut lines = self.wrap(text, UNBROKEN + 4.0);
        if lines.len() > 1 {
            lines[0].push(Span::symbol("…"));
        }
        lines.swap_remove(0)
    }
}

/// Splits `items` into runs whose widths add up to at most `room`, with one item at least in each.
pub fn runs<T>(items: Vec<T>, room: f32, width: impl Fn(&T) -> f32) -> Vec<Vec<T>> {
    let (mut runs, mut used) = (Vec::<Vec<T>>::new(), 0.0);
    for item in items {
        let needed = width(&item);
        used += needed;
        match runs.last_mut() {
            Some(run) if used <= room => run.push(item),
            _ => {
                runs.push(vec![item]);
                used = needed;
            }
        }
    }
    runs
}
