//! Columns and lists in plain text.

pub(super) use mvlogic_core::text::{counted, listed};

/// The width past which a cell does not widen its column.
const WIDEST: usize = 100;

pub(super) fn width(text: &str) -> usize {
    mvlogic_core::text::width(text).min(WIDEST)
}

/// One row of a table. Its first `keys` cells stand left of a rule.
pub(super) fn line(
    cells: impl Iterator<Item: AsRef<str>>,
    widths: &[usize],
    keys: usize,
) -> String {
    let mut line = String::new();
    for (position, (cell, &wanted)) in cells.zip(widths).enumerate() {
        line += match position {
            0 => "",
            _ if position == keys => " │ ",
            _ => "  ",
        };
        line += cell.as_ref();
        line.extend(std::iter::repeat_n(' ', wanted.saturating_sub(width(cell.as_ref()))));
    }
    line.truncate(line.trim_end().len());
    line
}

/// The rule under the head of a table.
pub(super) fn rule(widths: &[usize], keys: usize) -> String {
    let dashes = widths.iter().map(|&width| "─".repeat(width));
    line(dashes, widths, keys).replace(' ', "─").replace('│', "┼")
}

/// `rows` in columns, with a rule under the first.
pub(super) fn grid(rows: &[Vec<&str>], keys: usize) -> String {
    let widest = |column: usize| rows.iter().map(|row| width(row[column])).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows[0].len()).map(widest).collect();
    let mut lines: Vec<String> = rows.iter().map(|row| line(row.iter(), &widths, keys)).collect();
    lines.insert(1, rule(&widths, keys));
    lines.join("\n")
}

/// What a report calls two logics of these `names`, which may be the same.
pub(super) fn told_apart([first, second]: [&str; 2]) -> [String; 2] {
    if first == second {
        return [format!("the first {first}"), format!("the second {second}")];
    }
    [first.into(), second.into()]
}

/// `text` one level deeper.
pub(super) fn indented(text: &str) -> String {
    let deeper = |line: &str| if line.is_empty() { String::new() } else { format!("    {line}") };
    text.lines().map(deeper).collect::<Vec<_>>().join("\n")
}
