//! A tableau as plain text.

use std::fmt;

use mvlogic_core::syntax::spell_under;
use mvlogic_core::text::width;

use super::outline::{Node, Rule, legend, outline};
use super::{Figure, Measures};

/// The most signed formulas that are drawn.
const LINES: usize = 2000;
/// The most tokens of one formula that are shown.
const TOKENS: usize = 200;
/// Rules are aligned in one column, unless a line is wider than this.
const COLUMN: usize = 72;

/// A line of text and the rule that stands to its right.
struct Row {
    text: String,
    rule: String,
}

impl fmt::Display for Figure<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(nodes) = outline(*self, LINES) else {
            let state = if self.is_closed { "a closed" } else { "an open" };
            return write!(
                f,
                "{state} tableau that is too large to draw: {}",
                Measures::of(self.steps)
            );
        };
        let rows = rows(*self, &nodes);
        let widths = rows.iter().filter(|row| !row.rule.is_empty()).map(|row| width(&row.text));
        let column = widths.filter(|&width| width <= COLUMN).max().unwrap_or(0);
        let mut lines: Vec<String> = rows
            .iter()
            .map(|Row { text, rule }| {
                format!("{text}{}   {rule}", " ".repeat(column.saturating_sub(width(text))))
                    .trim_end()
                    .to_owned()
            })
            .collect();
        let legend = legend(self.calculus, &nodes);
        lines.extend(legend.iter().map(|separator| format!("where {separator}")));
        f.write_str(&lines.join("\n"))
    }
}

fn rows(Figure { calculus, graph, .. }: Figure<'_>, nodes: &[Node]) -> Vec<Row> {
    let mut rows = Vec::new();
    // Each node with the rule that made it, the start of its first row, and that of later rows.
    let mut pending = vec![(0, String::new(), [String::new(), String::new()])];
    while let Some((position, mut rule, [mut start, margin])) = pending.pop() {
        let node = &nodes[position];
        for line in &node.lines {
            let label = line.formula.label();
            let formula = spell_under(calculus, graph, line.formula, TOKENS);
            let text = format!("{start}{}. {}: {formula}", line.number, label.sign());
            rows.push(Row { text, rule: std::mem::take(&mut rule) });
            start.clone_from(&margin);
        }
        let cited: Vec<String> = node.premises.iter().map(usize::to_string).collect();
        let rule = match node.rule.name(calculus) {
            name if cited.is_empty() => name,
            name => format!("{name} on {}", cited.join(", ")),
        };
        let below =
            |first: &str, later: &str| [format!("{margin}{first}"), format!("{margin}{later}")];
        match (node.rule, node.children.as_slice()) {
            (Rule::Open, _) => rows.push(Row { text: format!("{start}○"), rule }),
            (Rule::Unfinished, _) => rows.push(Row { text: format!("{start}⋮"), rule }),
            (_, []) => rows.push(Row { text: format!("{start}×"), rule }),
            (_, &[child]) => pending.push((child, rule, below("", ""))),
            (Rule::Lemma(_), &[proof, rest]) => {
                pending.push((rest, String::new(), below("", "")));
                pending.push((proof, format!("assumed for {rule}"), below("├─ ", "│  ")));
            }
            (_, [others @ .., last]) => {
                pending.push((*last, rule.clone(), below("└─ ", "   ")));
                pending.extend(
                    others.iter().rev().map(|&child| (child, rule.clone(), below("├─ ", "│  "))),
                );
            }
        }
    }
    rows
}
