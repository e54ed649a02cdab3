//! Text inside SVG and HTML.

use crate::render::text::{Span, Style};

/// `text` as character data, or as the value of an attribute.
pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            '\n' | '\t' => escaped.push(' '),
            // XML forbids some of these, and the others would reorder the text around them.
            '\u{fffe}' | '\u{ffff}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
                escaped.push(char::REPLACEMENT_CHARACTER);
            }
            control if control.is_control() => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(character),
        }
    }
    escaped
}

/// The escaped characters of `span`, with the space that its style asks for.
pub fn characters(span: &Span) -> String {
    let mut text = escape(&span.text);
    // Two names in a right-to-left script would otherwise change places around their connective.
    if span.style != Style::Prose && text.contains(|c| ('\u{590}'..='\u{8ff}').contains(&c)) {
        text.push('\u{200e}');
    }
    match span.style {
        Style::Infix => format!("\u{a0}{text}\u{a0}"),
        Style::Punctuation => format!("{text}\u{a0}"),
        _ => text,
    }
}
