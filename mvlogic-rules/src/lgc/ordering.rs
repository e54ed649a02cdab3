//! Orderings such as `f < {n, b} < t`.
//!
//! `x < y` puts every value in `x` below every value in `y`. Relating only the greatest of the one
//! to the least of the other would give the same transitive closure.

use mvlogic_core::matrix::ValueSet;

use super::lexer::{Name, leading_name};
use super::values::Values;
use crate::diagnostic::Diagnostic;
use crate::order::PartialOrder;

/// A pair of braces that is still open, or the whole specification.
#[derive(Default)]
struct Group {
    members: ValueSet,
    /// The last link of the chain that is being read.
    link: ValueSet,
}

/// The order that `specification` states.
pub(super) fn parse(
    specification: &Name<'_>,
    values: &Values<'_>,
) -> Result<PartialOrder, Diagnostic> {
    let mut ordering = PartialOrder::discrete(values.count());
    let mut outer: Vec<Group> = Vec::new();
    let mut group = Group::default();
    let mut rest = Rest(*specification);
    loop {
        while rest.eat('{') {
            outer.push(std::mem::take(&mut group));
        }
        let name = rest.value(values)?;
        let mut link = ValueSet::only(values.get(&name)?);
        loop {
            if let Err([low, high]) = ordering.relate(group.link, link) {
                let [low, high] = [low, high].map(|value| values.name(value));
                return Err(name.blame(format!(
                    "this puts `{low}` below `{high}`, which is already below `{low}`; an \
                         ordering has no cycle"
                )));
            }
            group = Group { members: group.members | link, link };
            let Some(enclosing) = outer.pop_if(|_| rest.eat('}')) else { break };
            link = std::mem::replace(&mut group, enclosing).members;
        }
        if !outer.is_empty() && rest.eat(',') {
            group.link = ValueSet::EMPTY;
        } else if !rest.eat('<') {
            return match (outer.is_empty(), rest.0.text.is_empty()) {
                (true, true) => Ok(ordering),
                (true, false) => Err(rest.expected("`<`; several chains go in `{…}`")),
                (false, _) => Err(rest.expected("`<`, `,` or `}`")),
            };
        }
    }
}

/// What is left of a specification.
struct Rest<'a>(Name<'a>);

impl<'a> Rest<'a> {
    fn take(&mut self, length: usize) -> Name<'a> {
        let (taken, text) = self.0.text.split_at(length);
        let start = self.0.start;
        self.0 = Name { text, start: start + length };
        Name { text: taken, start }
    }

    fn trim(&mut self) {
        self.take(self.0.text.len() - self.0.text.trim_start().len());
    }

    fn eat(&mut self, wanted: char) -> bool {
        self.trim();
        self.0.text.starts_with(wanted) && !self.take(1).text.is_empty()
    }

    /// A value's name. In a run of symbols such as `*<`, it is the longest that leaves a `<`.
    fn value(&mut self, values: &Values<'_>) -> Result<Name<'a>, Diagnostic> {
        self.trim();
        let text = self.0.text;
        let known = ValueSet::all(values.count()).iter().map(|value| values.name(value));
        let ends = |name: &&str| {
            text.strip_prefix(name)
                .is_some_and(|after| after.starts_with('<') || leading_name(text) == *name)
        };
        match known.filter(ends).map(str::len).max().unwrap_or_else(|| leading_name(text).len()) {
            0 => Err(self.expected("a truth value or `{`")),
            length => Ok(self.take(length)),
        }
    }

    fn expected(&mut self, what: &str) -> Diagnostic {
        let first = self.0.text.chars().next().map_or(0, char::len_utf8);
        self.take(first).blame(format!("in this ordering, expected {what}"))
    }
}
