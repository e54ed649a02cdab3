//! Spans in LaTeX.

use crate::render::Format;
use crate::render::characters::{escape, math};
use crate::render::layout::Page;
use crate::render::text::{Span, Style, Text};

/// A line of source ends at the first chance after this many bytes; TeX refuses very long ones.
const COLUMNS: usize = 90;

/// `text` in a box that is not broken.
pub fn line(text: &Text) -> String {
    let spans = text.0.iter().filter(|span| span.style != Style::Break);
    // An operator at the end of a line keeps its spacing only if something follows it.
    let ends_in_operator = spans.clone().next_back().is_some_and(|span| span.style == Style::Infix);
    let nothing = Span { latex: Some(String::new()), ..Span::symbol("") };
    write(spans.chain(ends_in_operator.then_some(&nothing)))
}

/// `text` for TeX to break into lines.
pub fn paragraph(text: &Text) -> String {
    write(Page::of(Format::Latex).breakable(text).0.iter())
}

/// Each run of spans that are not prose becomes one formula.
fn write<'a>(spans: impl Iterator<Item = &'a Span>) -> String {
    let (mut out, mut in_math) = (String::new(), false);
    for span in spans {
        let is_math = match span.style {
            Style::Prose | Style::Space => false,
            Style::Break => in_math,
            _ => true,
        };
        if is_math != std::mem::replace(&mut in_math, is_math) {
            out.push('$');
        }
        let source = source(span);
        if source.starts_with(|c: char| c.is_ascii_alphabetic()) && ends_in_command(&out) {
            out.push(' ');
        }
        let is_full = span.allows_break() && out.len() - out.rfind('\n').unwrap_or(0) > COLUMNS;
        match span.style {
            Style::Space if is_full => out.push('\n'),
            Style::Break if is_full => out.push_str("\\allowbreak%\n"),
            _ => out.push_str(&source),
        }
    }
    out.extend(in_math.then_some('$'));
    out
}

fn source(span: &Span) -> String {
    let text = span.text.as_str();
    let form = || span.latex.clone().or_else(|| symbols(text));
    let upright = || format!("\\textrm{{{}}}", escape(text));
    match span.style {
        Style::Prose => escape(text),
        Style::Space => " ".to_owned(),
        Style::Break => "\\allowbreak{}".to_owned(),
        Style::Sign => format!("\\mathsf{{{text}}}"),
        Style::Subscript => format!("_{{{text}}}"),
        Style::Punctuation if text == ":" => "{:}\\,".to_owned(),
        Style::Punctuation => format!("{text} "),
        Style::Variable if text.len() == 1 && text.starts_with(char::is_alphabetic) => text.into(),
        Style::Variable if text.chars().count() == 1 => form().map_or_else(upright, grouped),
        Style::Variable => format!("\\textit{{{}}}", escape(text)),
        Style::Name | Style::Symbol => form().map_or_else(upright, grouped),
        Style::Infix => match form() {
            Some(form) if is_command(&form) || form == "=" => format!(" {form} "),
            form => format!(" \\mathbin{{{}}} ", form.unwrap_or_else(upright)),
        },
    }
}

/// `text` in math mode, if it is all symbols and digits. Braces keep TeX from spacing them apart.
fn symbols(text: &str) -> Option<String> {
    let forms: Vec<String> = text.chars().map(math).collect::<Option<_>>()?;
    match &forms[..] {
        [] => None,
        [only] => Some(only.clone()),
        _ => Some(forms.into_iter().map(grouped).collect()),
    }
}

/// `form` as an ordinary symbol, whatever its class.
fn grouped(form: String) -> String {
    const PLAIN: [&str; 10] =
        ["(", ")", "\\{", "\\}", "\\neg", "\\theta", "\\varphi", "\\psi", "\\Gamma", "\\Delta"];
    if PLAIN.contains(&form.as_str()) || form.parse::<u64>().is_ok() {
        form
    } else {
        format!("{{{form}}}")
    }
}

fn is_command(form: &str) -> bool {
    form.strip_prefix('\\').is_some_and(|name| name.bytes().all(|byte| byte.is_ascii_alphabetic()))
}

fn ends_in_command(source: &str) -> bool {
    let stem = source.trim_end_matches(|character: char| character.is_ascii_alphabetic());
    stem.len() < source.len() && stem.ends_with('\\')
}
