//! Writing blocks in each format.

mod html;
mod latex;
mod markup;
mod svg;

pub use latex::is_unknown as is_unknown_to_latex;

use super::Format;
use super::content::{HEADING, shortened};
use super::layout::Block;

/// A complete file.
pub fn write(title: &str, blocks: &[Block], format: Format) -> String {
    let title = shortened(title, HEADING);
    match format {
        Format::Latex => latex::document(&title, blocks),
        Format::Svg => svg::picture(&title, blocks),
        Format::Html => html::page(&title, blocks),
    }
}
