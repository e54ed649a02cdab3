//! An operator-precedence parser whose stacks are on the heap, so that depth costs only memory.

mod operands;

use super::lexicon::{Lexicon, Sequel};
use super::mistakes::{Cause, Mistake};
use super::symbol::word_length;
use crate::calculus::{Calculus, Label, SeparatorId, Sign};
use crate::formula::{NodeId, Problem, Signed};
use crate::matrix::Operator;
use crate::text::{clean, original_offset};
use crate::{Error, ErrorKind, limits};

/// What a text is read as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grammar {
    /// Premises and conclusions, which may be equations.
    Query,
    /// One formula, which becomes the one conclusion.
    Formula,
}

/// Something begun and not yet finished. Offsets are bytes of the text.
#[derive(Clone, Copy, Debug)]
enum Begun {
    Operator { operator: Operator, arity: u8, hold: u32 },
    Bracket { at: u32 },
    Call { name: u16, at: u32, first_argument: u32 },
}

/// The parser's stacks, kept between queries.
#[derive(Clone, Debug, Default)]
pub struct Parser {
    begun: Vec<Begun>,
    operands: Vec<NodeId>,
    /// The subformulas that abbreviations have expanded to. Repeated ones take time and no nodes.
    expanded: usize,
}

impl Parser {
    /// Replaces `problem` with the one that `text` states.
    pub fn parse(
        &mut self,
        calculus: &Calculus,
        lexicon: &Lexicon,
        grammar: Grammar,
        text: &str,
        problem: &mut Problem,
    ) -> Result<(), Error> {
        if text.len() > limits::QUERY_BYTES {
            let message = format!(
                "the query is longer than {} bytes, which is the limit",
                limits::QUERY_BYTES
            );
            return Err(Error::new(ErrorKind::Limit, message));
        }
        problem.clear();
        problem.text.push_str(text);
        self.begun.clear();
        self.operands.clear();
        self.expanded = 0;
        let cleaned = clean(text);
        let mut run = Run { calculus, lexicon, text: &cleaned, at: 0, stacks: self, problem };
        run.query(grammar).map_err(|fault| {
            let span = fault.span(&cleaned);
            let span = original_offset(text, span.start)..original_offset(text, span.end);
            fault.describe(lexicon, &calculus.matrix, &cleaned).at(text, span)
        })
    }
}

/// What ended a formula that stands outside all brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stop {
    End,
    Comma,
    Equals,
    Turnstile,
}

struct Run<'a> {
    calculus: &'a Calculus,
    lexicon: &'a Lexicon,
    text: &'a str,
    at: usize,
    stacks: &'a mut Parser,
    problem: &'a mut Problem,
}

impl Run<'_> {
    fn query(&mut self, grammar: Grammar) -> Result<(), Mistake> {
        let mut sign = Sign::T;
        let mut stop = Stop::Turnstile;
        match self.turnstile_ahead().filter(|_| grammar == Grammar::Query) {
            Some(length) => (self.at, sign) = (self.at + length, Sign::F),
            None => stop = Stop::Comma,
        }
        let mut first_comma = None;
        while stop == Stop::Comma || (stop == Stop::Turnstile && self.peek().is_some()) {
            let (mut node, mut at);
            (node, stop, at) = self.formula()?;
            if grammar == Grammar::Formula && stop != Stop::End {
                return Err(Mistake::new(at, Cause::NotOneFormula));
            }
            if stop == Stop::Equals {
                let left = node;
                (node, stop, at) = self.formula()?;
                node = self.problem.graph.apply(self.calculus.equation(), &[left, node]);
                self.checked(node, at)?;
            }
            match (stop, sign, first_comma) {
                (Stop::Equals, ..) => return Err(Mistake::new(at, Cause::SecondEquals)),
                (Stop::Turnstile, Sign::F, _) => {
                    return Err(Mistake::new(at, Cause::SecondTurnstile));
                }
                (Stop::End, Sign::T, Some(comma)) => {
                    return Err(Mistake::new(comma, Cause::NoTurnstile));
                }
                (Stop::End, ..) => sign = Sign::F,
                (Stop::Comma, _, None) => first_comma = Some(at),
                _ => {}
            }
            self.problem.root.push(Signed::new(Label::new(sign, SeparatorId::IDENTITY), node));
            if stop == Stop::Turnstile {
                sign = Sign::F;
            }
        }
        Ok(())
    }

    /// The length of the turnstile that the query starts with, unless a longer token does.
    fn turnstile_ahead(&mut self) -> Option<usize> {
        self.peek()?;
        let rest = &self.text[self.at..];
        let (length, Sequel::Turnstile) = self.lexicon.sequels.matches(rest, 0).next()? else {
            return None;
        };
        self.lexicon.openings.matches(rest, 0).all(|(other, _)| other <= length).then_some(length)
    }

    /// Reads a formula, and the token after it, whose position it returns too.
    fn formula(&mut self) -> Result<(NodeId, Stop, usize), Mistake> {
        let mut node = self.operand()?;
        loop {
            let next = self.peek();
            let at = self.at;
            let (length, sequel) = match next {
                None | Some(b',' | b')') => (usize::from(next.is_some()), None),
                Some(_) => {
                    let rest = &self.text[at..];
                    let found = self.lexicon.sequels.matches(rest, word_length(rest)).next();
                    let (length, sequel) = found.ok_or_else(|| {
                        let in_brackets = self
                            .stacks
                            .begun
                            .iter()
                            .any(|begun| !matches!(begun, Begun::Operator { .. }));
                        Mistake::new(at, Cause::NoOperator { in_brackets })
                    })?;
                    (length, Some(sequel))
                }
            };
            self.at += length;
            if let Some(Sequel::Operator { operator, left, right }) = sequel {
                node = self.reduce(node, left, at)?;
                node = match right {
                    None => self.operate(operator, node, 1, at)?,
                    Some(hold) => {
                        self.stacks.operands.push(node);
                        self.stacks.begun.push(Begun::Operator { operator, arity: 2, hold });
                        self.operand()?
                    }
                };
                continue;
            }
            node = self.reduce(node, 0, at)?;
            match (self.stacks.begun.last().copied(), next, sequel) {
                (None, Some(b')'), _) => return Err(Mistake::new(at, Cause::Unopened)),
                (None, None, _) => return Ok((node, Stop::End, at)),
                (None, _, None) => return Ok((node, Stop::Comma, at)),
                (None, _, Some(Sequel::Equals)) => return Ok((node, Stop::Equals, at)),
                (None, ..) => return Ok((node, Stop::Turnstile, at)),
                (Some(Begun::Bracket { .. }), Some(b')'), _) => drop(self.stacks.begun.pop()),
                (Some(Begun::Call { name, at, first_argument }), Some(b')'), _) => {
                    self.stacks.begun.pop();
                    let arity = self.stacks.operands.len() + 1 - first_argument as usize;
                    let operator = self.called(name.into(), arity, at as usize)?;
                    node = self.operate(operator, node, arity, at as usize)?;
                }
                (Some(Begun::Call { .. }), Some(b','), _) => {
                    self.stacks.operands.push(node);
                    node = self.operand()?;
                }
                (_, _, Some(Sequel::Equals)) => return Err(Mistake::new(at, Cause::InnerEquals)),
                (Some(Begun::Bracket { at: open } | Begun::Call { at: open, .. }), ..) => {
                    return Err(Mistake::new(at, Cause::Unclosed(open as usize)));
                }
                (Some(Begun::Operator { .. }), ..) => {
                    unreachable!("every operator holds more than 0")
                }
            }
        }
    }

    /// Applies every waiting operator that holds `node` more strongly than `rival` does.
    #[inline]
    fn reduce(&mut self, mut node: NodeId, rival: u32, at: usize) -> Result<NodeId, Mistake> {
        while let Some(&Begun::Operator { operator, arity, hold }) = self.stacks.begun.last() {
            if hold < rival {
                break;
            }
            if hold == rival {
                return Err(Mistake::new(at, Cause::Tie));
            }
            self.stacks.begun.pop();
            node = self.operate(operator, node, arity.into(), at)?;
        }
        Ok(node)
    }

    /// Applies `operator` to `arity` arguments: those on top of the stack, and then `last`.
    #[inline]
    fn operate(
        &mut self,
        operator: Operator,
        last: NodeId,
        arity: usize,
        at: usize,
    ) -> Result<NodeId, Mistake> {
        self.count_expansion(operator, at)?;
        let operands = &mut self.stacks.operands;
        operands.push(last);
        let first = operands.len() - arity;
        let node = self.problem.graph.operate(&self.calculus.matrix, operator, &operands[first..]);
        operands.truncate(first);
        self.checked(node, at)
    }

    #[inline]
    fn count_expansion(&mut self, operator: Operator, at: usize) -> Result<(), Mistake> {
        let Operator::Abbreviation(position) = operator else { return Ok(()) };
        self.stacks.expanded +=
            self.calculus.matrix.abbreviations[usize::from(position)].body.0.len();
        if self.stacks.expanded <= limits::EXPANDED_NODES {
            return Ok(());
        }
        let message = format!(
            "the query's abbreviations expand to more than {} subformulas, which is the limit",
            limits::EXPANDED_NODES
        );
        Err(Mistake::new(at, Cause::Other(Error::new(ErrorKind::Limit, message))))
    }

    #[inline]
    fn checked(&self, node: NodeId, at: usize) -> Result<NodeId, Mistake> {
        self.problem
            .within_limit()
            .map(|()| node)
            .map_err(|error| Mistake::new(at, Cause::Other(error)))
    }

    #[inline]
    fn eat(&mut self, wanted: u8) -> bool {
        let found = self.peek() == Some(wanted);
        self.at += usize::from(found);
        found
    }

    /// Skips white space and comments, and returns the next byte.
    #[inline]
    fn peek(&mut self) -> Option<u8> {
        loop {
            match *self.text.as_bytes().get(self.at)? {
                b' ' => self.at += 1,
                byte @ (b'!' | b'"' | b'$'..=b'~') => return Some(byte),
                byte => {
                    let rest = &self.text[self.at..];
                    self.at += match rest.chars().next()? {
                        '#' => rest.find(['\n', '\r']).unwrap_or(rest.len()),
                        c if c.is_whitespace() => c.len_utf8(),
                        _ => return Some(byte),
                    };
                }
            }
        }
    }
}
