//! Writing formulas with no more brackets than the parser needs.

use std::fmt::{self, Write};

use super::quoting::Reserved;
use crate::calculus::{Calculus, Sign};
use crate::formula::{Graph, NodeId, Problem, Shape, Signed, term_graph};
use crate::matrix::{Connective, Fixity, Matrix, Notation, Origin, Term};

/// How strongly an operator holds the operands beside it. Of two operators that compete for an
/// operand the stronger takes it, and a tie needs brackets.
#[derive(Clone, Copy, Debug)]
pub struct Binding {
    /// Its hold on the operand to its left, if it has one there.
    pub left: Option<u32>,
    /// Its hold on the operand to its right, if it has one there.
    pub right: Option<u32>,
}

impl Binding {
    /// The binding of an operator with this notation. Every hold is positive.
    pub fn of(notation: &Notation) -> Self {
        let level = notation.precedence.map(|precedence| 2 * u32::from(precedence) + 2);
        let infix = level.unwrap_or(2);
        let (left, right) = match notation.fixity {
            Fixity::Call | Fixity::Constant => (None, None),
            Fixity::Prefix => (None, Some(level.map_or(u32::MAX - 1, |level| level + 1))),
            Fixity::Postfix => (Some(level.unwrap_or(u32::MAX)), None),
            Fixity::Left => (Some(infix), Some(infix + 1)),
            Fixity::Right => (Some(infix + 1), Some(infix)),
        };
        Self { left, right }
    }
}

/// One token of a written formula.
#[derive(Clone, Copy, Debug)]
pub enum Piece<'a> {
    /// An atom's name.
    Atom(&'a str),
    /// A connective, by its symbol or its name as its fixity says. After the name of one that takes
    /// arguments comes [`Piece::Open`].
    Connective(&'a Connective),
    /// A subformula that is called by this number, and written `[n]`.
    Reference(usize),
    /// `(`
    Open,
    /// `)`
    Close,
    /// The comma between the arguments of a call.
    Comma,
}

enum Pending<'a> {
    Piece(Piece<'a>),
    /// A subformula, with the holds of the operators before and after it; 0 where there is none.
    Formula {
        node: NodeId,
        before: u32,
        after: u32,
    },
}

/// The tokens of a formula, left to right. Shared subformulas are written out each time, so there
/// may be exponentially many: take only as many as fit.
pub struct Pieces<'a> {
    matrix: &'a Matrix,
    graph: &'a Graph,
    pending: Vec<Pending<'a>>,
    number: &'a dyn Fn(NodeId) -> Option<usize>,
}

impl<'a> Pieces<'a> {
    /// The tokens of `node`.
    pub fn new(matrix: &'a Matrix, graph: &'a Graph, node: NodeId) -> Self {
        let pending = vec![Pending::Formula { node, before: 0, after: 0 }];
        Self { matrix, graph, pending, number: &|_| None }
    }

    /// Gives a [`Piece::Reference`] for each subformula that has a `number`.
    #[must_use]
    pub fn numbered(self, number: &'a dyn Fn(NodeId) -> Option<usize>) -> Self {
        Self { number, ..self }
    }

    /// Schedules the parts of a compound formula, last first.
    fn open(&mut self, connective: &'a Connective, arguments: &[NodeId], before: u32, after: u32) {
        let whole = |node| Pending::Formula { node, before: 0, after: 0 };
        let head = Pending::Piece(Piece::Connective(connective));
        match (Binding::of(&connective.notation), arguments) {
            (_, &[left, right]) if connective.origin == Origin::Equation => {
                self.pending.extend([whole(right), head, whole(left)]);
            }
            (_, []) => {
                // A name that is also a symbol of another operator is a constant only as a call.
                let mut symbols =
                    self.matrix.spellings().flat_map(|(_, notation)| notation.symbols.iter());
                if connective.notation.symbols.is_empty()
                    && symbols.any(|s| s.eq_ignore_ascii_case(&connective.name))
                {
                    self.pending.extend([Piece::Close, Piece::Open].map(Pending::Piece));
                }
                self.pending.push(head);
            }
            (Binding { left: None, right: None }, _) => {
                let mut delimiter = Piece::Close;
                for &argument in arguments.iter().rev() {
                    self.pending.extend([Pending::Piece(delimiter), whole(argument)]);
                    delimiter = Piece::Comma;
                }
                self.pending.extend([Pending::Piece(Piece::Open), head]);
            }
            (Binding { left, right }, &[first, ..]) => {
                let bracketed =
                    left.is_some_and(|l| l <= before) || right.is_some_and(|r| r <= after);
                let (before, after) = if bracketed { (0, 0) } else { (before, after) };
                let node = arguments[arguments.len() - 1];
                self.pending.extend(bracketed.then_some(Pending::Piece(Piece::Close)));
                self.pending.extend(right.map(|before| Pending::Formula { node, before, after }));
                self.pending.push(head);
                self.pending.extend(left.map(|after| Pending::Formula {
                    node: first,
                    before,
                    after,
                }));
                self.pending.extend(bracketed.then_some(Pending::Piece(Piece::Open)));
            }
        }
    }
}

impl<'a> Iterator for Pieces<'a> {
    type Item = Piece<'a>;

    fn next(&mut self) -> Option<Piece<'a>> {
        loop {
            match self.pending.pop()? {
                Pending::Piece(piece) => return Some(piece),
                Pending::Formula { node, before, after } => {
                    match ((self.number)(node), self.graph.shape(node)) {
                        (Some(number), _) => return Some(Piece::Reference(number)),
                        (_, Shape::Atom(atom)) => return Some(Piece::Atom(self.graph.name(atom))),
                        (_, Shape::Apply(connective, arguments)) => {
                            self.open(self.matrix.connective(connective), arguments, before, after);
                        }
                    }
                }
            }
        }
    }
}

/// Writes `pieces` as the query parser reads them.
pub fn write_pieces<'a>(
    matrix: &Matrix,
    pieces: impl Iterator<Item = Piece<'a>>,
    out: &mut dyn Write,
) -> fmt::Result {
    let (is_word, reserved) = (unicode_ident::is_xid_continue, Reserved::new(matrix));
    // The prefix symbol just written, which must not run into what follows it.
    let mut prefix: Option<&str> = None;
    for piece in pieces {
        let atom;
        let (text, fixity): (&str, _) = match piece {
            Piece::Atom(name) => {
                atom = reserved.spell_atom(name);
                (&atom, Fixity::Call)
            }
            Piece::Reference(number) => {
                atom = format!("[{number}]").into();
                (&atom, Fixity::Call)
            }
            Piece::Open => ("(", Fixity::Call),
            Piece::Close => (")", Fixity::Call),
            Piece::Comma => (", ", Fixity::Call),
            Piece::Connective(c) if c.origin == Origin::Equation => ("==", Fixity::Left),
            Piece::Connective(c) => {
                (c.notation.symbols.first().unwrap_or(&c.name), c.notation.fixity)
            }
        };
        if prefix.is_some_and(|symbol| symbol.ends_with(is_word) || fuses(matrix, symbol, text)) {
            out.write_char(' ')?;
        }
        match fixity {
            Fixity::Left | Fixity::Right => write!(out, " {text} ")?,
            Fixity::Postfix if text.starts_with(is_word) || is_fused_tail(matrix, text) => {
                write!(out, " {text}")?;
            }
            _ => out.write_str(text)?,
        }
        prefix = match piece {
            Piece::Connective(c) if fixity == Fixity::Prefix => {
                c.notation.symbols.first().map(|s| &**s)
            }
            _ => None,
        };
    }
    Ok(())
}

/// Everything that the lexer reads as one token of punctuation.
fn tokens(matrix: &Matrix) -> impl Iterator<Item = &str> {
    matrix
        .spellings()
        .flat_map(|(name, notation)| notation.symbols.iter().map(|s| &**s).chain([name]))
        .chain(["|-", "|=", "=="])
}

/// Whether a longer token starts with `symbol` and the first character of `next`.
fn fuses(matrix: &Matrix, symbol: &str, next: &str) -> bool {
    let first = next.chars().next();
    tokens(matrix)
        .any(|token| token.strip_prefix(symbol).is_some_and(|rest| rest.chars().next() == first))
}

/// Whether `symbol` could be read as the continuation of a token before it.
fn is_fused_tail(matrix: &Matrix, symbol: &str) -> bool {
    let first = symbol.chars().next();
    tokens(matrix).any(|token| token.chars().skip(1).any(|c| Some(c) == first))
}

/// `node` as text, cut short with `…` after `limit` tokens.
pub fn spell(matrix: &Matrix, graph: &Graph, node: NodeId, limit: usize) -> String {
    let mut text = String::new();
    let mut pieces = Pieces::new(matrix, graph, node);
    write_pieces(matrix, pieces.by_ref().take(limit), &mut text).expect("a string takes any text");
    if pieces.next().is_some() {
        text.push('…');
    }
    text
}

/// The `θr(φ)` of `signed` as text, which for the identity is `φ`.
pub fn spell_under(calculus: &Calculus, graph: &Graph, signed: Signed, limit: usize) -> String {
    signed.label().separator().applied(spell(&calculus.matrix, graph, signed.node(), limit))
}

/// `problem` as a query, each formula cut short after `limit` tokens.
pub fn spell_query(calculus: &Calculus, problem: &Problem, limit: usize) -> String {
    let side = |sign: Sign| {
        let members = problem.root.iter().filter(|signed| signed.label().sign() == sign);
        let spelt = members.map(|&signed| spell_under(calculus, &problem.graph, signed, limit));
        spelt.collect::<Vec<_>>().join(", ")
    };
    format!("{} |- {}", side(Sign::T), side(Sign::F)).trim().to_owned()
}

/// `term` as text, with these names for its variables.
pub fn spell_term(matrix: &Matrix, term: &Term, variables: &[&str]) -> String {
    let (graph, node) = term_graph(term, variables);
    spell(matrix, &graph, node, 1 << 16)
}
