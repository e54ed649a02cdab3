//! Writing blocks in each format.

mod html;
mod latex;
mod markup;
mod svg;

pub use latex::is_unknown as is_unknown_to_latex;

use super::Format;
use super::content::shortened;
use super::layout::Block;

/// The most characters of a title that are shown.
const TITLE: usize = 200;

/// A complete file.
pub fn write(title: &str, blocks: &[Block], format: Format) -> String {
    let title = shortened(title, TITLE);
    match format {
        Format::Latex => latex::document(&title, blocks),
        Format::Svg => svg::picture(&title, blocks),
        Format::Html => html::page(&title, blocks),
    }
}
