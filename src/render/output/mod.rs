//! Writing elements in each format.

mod html;
mod latex;
mod markup;
mod svg;

use super::Format;
use super::layout::Element;
use super::text::{HEADING, shortened};

/// A complete file.
pub fn write(title: &str, elements: &[Element], format: Format) -> String {
    let title = shortened(title, HEADING);
    match format {
        Format::Latex => latex::document(&title, elements),
        Format::Svg => svg::picture(&title, elements),
        Format::Html => html::page(&title, elements),
    }
}
