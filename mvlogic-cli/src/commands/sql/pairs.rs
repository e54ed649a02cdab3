//! A line of a file of pairs, as people and spreadsheets write it.

use std::borrow::Cow;

use clap::ValueEnum;
use mvlogic_sql::{Error, Source};

use super::AskName;

/// Words that head a column of predicates.
const HEADINGS: [[&str; 2]; 6] = [
    ["left", "right"],
    ["lhs", "rhs"],
    ["before", "after"],
    ["old", "new"],
    ["original", "rewritten"],
    ["original", "rewrite"],
];

/// The fields of a line that are looked at.
const FIELDS: usize = 1000;

pub struct Pair<'a> {
    pub ask: Option<AskName>,
    /// Each predicate, and where it starts in the line.
    fields: [(usize, Cow<'a, str>); 2],
}

impl<'a> Pair<'a> {
    /// The pair of `line`, unless it is blank, a comment or, if it `is_first`, a heading.
    pub fn read(line: &'a str, is_csv: bool, is_first: bool) -> Result<Option<Self>, String> {
        let mut fields = fields(line, is_csv && !line.contains('\t'));
        fields.retain(|(_, field)| !field.trim().is_empty());
        let words = Vec::from_iter(fields.iter().map(|(_, field)| field.trim()));
        let is_heading = |two: &[&str]| {
            HEADINGS
                .iter()
                .any(|heading| heading.iter().zip(two).all(|(a, b)| a.eq_ignore_ascii_case(b)))
        };
        if words.first().is_none_or(|first| first.starts_with('#') || first.starts_with("--"))
            || is_first && words.windows(2).any(is_heading)
        {
            return Ok(None);
        }
        let ask = AskName::from_str(words[0], true).ok().filter(|_| words.len() > 2);
        let start = usize::from(ask.is_some());
        let is_verdict = |word: &str| {
            ["valid", "invalid", "unknown"].iter().any(|known| known.eq_ignore_ascii_case(word))
        };
        if !matches!(words[start..], [_, _])
            && !matches!(words[start..], [_, _, last] if is_verdict(last))
        {
            let between = if is_csv { "comma" } else { "tab" };
            return Err(format!(
                "expected two predicates with a {between} between them, perhaps after `value`, `rows` or `implies`, but this line has {}",
                if words.len() == 1 {
                    format!("no {between}")
                } else {
                    format!(
                        "{}{} fields",
                        if words.len() == FIELDS { "at least " } else { "" },
                        words.len()
                    )
                }
            ));
        }
        Ok(Some(Self {
            ask,
            fields: [start, start + 1].map(|position| std::mem::take(&mut fields[position])),
        }))
    }

    pub fn predicates(&self) -> [&str; 2] {
        self.fields.each_ref().map(|(_, text)| &**text)
    }

    /// Where `error` is in the line.
    pub fn offset(&self, error: &Error) -> Option<usize> {
        let side = [Source::Left, Source::Right]
            .into_iter()
            .position(|side| error.input() == Some(side))?;
        let (start, text) = &self.fields[side];
        let at = super::offset(text, error.place()?);
        Some(
            start
                + at
                + if matches!(text, Cow::Owned(_)) { text[..at].matches('"').count() } else { 0 },
        )
    }
}

/// The fields of `line` and where they start, without the quotes that a spreadsheet puts around them.
fn fields(line: &str, by_commas: bool) -> Vec<(usize, Cow<'_, str>)> {
    let (mut is_quoted, mut start) = (false, 0);
    let parts = line.split(|c| {
        is_quoted ^= c == '"';
        if by_commas { c == ',' && !is_quoted } else { c == '\t' }
    });
    let parts = parts.map(|part| {
        start += part.len() + 1;
        (start - part.len() - 1, part)
    });
    let parts = Vec::from_iter(parts.filter(|(_, part)| !part.trim().is_empty()).take(FIELDS));
    // A word in quotes is a name in SQL, unless the line shows that its fields are quoted.
    let is_a_word = |text: &str| text.chars().all(|c| c.is_alphanumeric() || c == '_');
    let are_quoted =
        by_commas || parts.iter().filter_map(|(_, part)| inner(part)).any(|text| !is_a_word(text));
    let unquoted = |(start, part)| match inner(part).filter(|_| are_quoted) {
        Some(text) => (start + 1, Cow::Owned(text.replace("\"\"", "\""))),
        None => (start, Cow::Borrowed(part)),
    };
    parts.into_iter().map(unquoted).collect()
}

/// What stands between the quotes of `field`, if every quote there is doubled.
fn inner(field: &str) -> Option<&str> {
    field
        .trim()
        .strip_prefix('"')?
        .strip_suffix('"')
        .filter(|text| !text.replace("\"\"", "").contains('"'))
}
