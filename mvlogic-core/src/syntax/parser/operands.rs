//! What stands where a formula is due: brackets, prefix symbols, calls, constants and atoms.

use super::{Begun, Run};
use crate::formula::NodeId;
use crate::matrix::Operator;
use crate::syntax::lexicon::Opening;
use crate::syntax::mistakes::{Cause, Mistake};
use crate::syntax::quoting::read_quoted;
use crate::syntax::symbol::{is_identifier, word_length};
use crate::text::clean;

impl Run<'_> {
    /// Reads opening brackets, calls and prefix symbols, up to an atom or a constant.
    pub(super) fn operand(&mut self) -> Result<NodeId, Mistake> {
        loop {
            let next = self.peek();
            let at = self.at;
            if next == Some(b'(') {
                self.stacks.begun.push(Begun::Bracket { at: at as u32 });
                self.at += 1;
                continue;
            }
            let rest = &self.text[at..];
            let word = word_length(rest);
            let constant = match self.opening(rest, word).or_else(|| self.recased_name(rest, word))
            {
                Some(Opening::Prefix(operator, hold)) => {
                    self.stacks.begun.push(Begun::Operator { operator, arity: 1, hold });
                    continue;
                }
                Some(Opening::Constant(operator)) => operator,
                Some(Opening::Name(name)) => {
                    if self.eat(b'(') && !self.eat(b')') {
                        let first_argument = self.stacks.operands.len() as u32;
                        self.stacks.begun.push(Begun::Call {
                            name: name as u16,
                            at: at as u32,
                            first_argument,
                        });
                        continue;
                    }
                    self.called(name, 0, at)?
                }
                None => return self.atom(rest, word),
            };
            self.count_expansion(constant, at)?;
            let node = self.problem.graph.operate(&self.calculus.matrix, constant, &[]);
            return self.checked(node, at);
        }
    }

    /// Takes the longest opening token. Where a name is a symbol too, it is a call only if a bracket
    /// touches it and that means something else, so `not(a) IS NULL` reads as `NOT (a) IS NULL` does.
    #[inline]
    fn opening(&mut self, rest: &str, word: usize) -> Option<Opening> {
        let mut matches = self.lexicon.openings.matches(rest, word);
        let (length, mut opening) = matches.next()?;
        if let Opening::Name(name) = opening
            && let Some((_, symbol)) = matches.next().filter(|&(other, _)| other == length)
        {
            let operators = &self.lexicon.names[name].operators;
            let is_call = match symbol {
                Opening::Prefix(operator, _) => operators.iter().any(|&(arity, other)| {
                    other != operator && (arity > 0 || rest[length..].starts_with("()"))
                }),
                _ => true,
            };
            if !(is_call && rest[length..].starts_with('(')) {
                opening = symbol;
            }
        }
        self.at += length;
        Some(opening)
    }

    /// Takes a name in another letter case, which before a bracket cannot be an atom.
    #[inline]
    fn recased_name(&mut self, rest: &str, word: usize) -> Option<Opening> {
        if word == 0 || !rest[word..].starts_with('(') {
            return None;
        }
        let names = self.lexicon.names.iter().enumerate();
        let mut alike = names.filter(|(_, name)| name.text.eq_ignore_ascii_case(&rest[..word]));
        let (Some((name, _)), None) = (alike.next(), alike.next()) else { return None };
        self.at += word;
        Some(Opening::Name(name))
    }

    #[inline]
    fn atom(&mut self, rest: &str, word: usize) -> Result<NodeId, Mistake> {
        let at = self.at;
        if rest.starts_with('"') {
            let (name, length) =
                read_quoted(rest).ok_or_else(|| Mistake::new(at, Cause::Quoting))?;
            self.at += length;
            let node = self.problem.graph.add_atom(&clean(&name));
            return self.checked(node, at);
        }
        let is_keyword = self.lexicon.sequels.matches(rest, word).any(|(length, _)| length == word);
        if !is_identifier(&rest[..word]) || is_keyword {
            return Err(Mistake::new(at, Cause::NoFormula));
        }
        self.at += word;
        if self.peek() == Some(b'(') {
            return Err(Mistake::new(at, Cause::UnknownConnective));
        }
        let node = self.problem.graph.add_atom(&rest[..word]);
        self.checked(node, at)
    }

    #[inline]
    pub(super) fn called(&self, name: usize, arity: usize, at: usize) -> Result<Operator, Mistake> {
        self.lexicon.names[name]
            .with_arity(arity)
            .ok_or_else(|| Mistake::new(at, Cause::Arity { name, given: arity }))
    }
}
