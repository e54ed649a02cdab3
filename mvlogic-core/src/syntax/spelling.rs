//! Writing formulas and queries so that they read back.

use std::fmt::{self, Write};

use super::quoting::Reserved;
use super::symbol::word_length;
use crate::calculus::{Calculus, Sign};
use crate::formula::{Claim, Graph, NodeId, Problem, Shape, Signed, Test, term_graph};
use crate::matrix::{Connective, Fixity, Matrix, Notation, Origin, Term, ValueSet};
use crate::text::listed;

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
        let level = notation.precedence.map(|precedence| 4 * u32::from(precedence) + 4);
        let infix = level.unwrap_or(4);
        let (left, right) = match notation.fixity {
            Fixity::Call | Fixity::Constant => (None, None),
            Fixity::Prefix => (None, Some(level.map_or(u32::MAX - 1, |level| level + 1))),
            Fixity::Postfix => (Some(level.unwrap_or(u32::MAX)), None),
            Fixity::Left => (Some(infix), Some(infix + 1)),
            Fixity::Right => (Some(infix + 1), Some(infix)),
        };
        Self { left, right }
    }

    /// An infix operator's, between the precedence that gives this `hold` and the next.
    pub fn above(hold: u32) -> Self {
        Self { left: Some(hold / 4 * 4 + 2), right: Some(hold / 4 * 4 + 3) }
    }
}

/// Which brackets a formula is written with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Brackets {
    /// Those that the parser needs.
    Needed,
    /// Also those between different infix operators of one precedence.
    Clear,
    /// Also those around any infix operand of an infix operator, but for a chain that groups to the left.
    Book,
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
    brackets: Brackets,
}

impl<'a> Pieces<'a> {
    /// The tokens of `node`.
    pub fn new(matrix: &'a Matrix, graph: &'a Graph, node: NodeId) -> Self {
        let pending = vec![Pending::Formula { node, before: 0, after: 0 }];
        Self { matrix, graph, pending, number: &|_| None, brackets: Brackets::Clear }
    }

    /// Gives a [`Piece::Reference`] for each subformula that has a `number`.
    #[must_use]
    pub fn numbered(self, number: &'a dyn Fn(NodeId) -> Option<usize>) -> Self {
        Self { number, ..self }
    }

    /// Writes these `brackets`.
    #[must_use]
    pub fn with(self, brackets: Brackets) -> Self {
        Self { brackets, ..self }
    }

    /// Schedules `node` as an operand of `parent`, between operators with these holds.
    fn operand(&mut self, parent: &Connective, node: NodeId, before: u32, after: u32) {
        let level = |c: &Connective| {
            matches!(c.notation.fixity, Fixity::Left | Fixity::Right)
                .then(|| c.notation.precedence.unwrap_or(0))
        };
        let is_unclear = match self.graph.shape(node) {
            Shape::Apply(id, _) if self.brackets == Brackets::Clear => {
                let own = self.matrix.connective(id);
                level(own).is_some() && level(own) == level(parent) && !std::ptr::eq(own, parent)
            }
            Shape::Apply(id, _) if self.brackets == Brackets::Book => {
                let own = self.matrix.connective(id);
                let is_chain = std::ptr::eq(own, parent)
                    && own.notation.fixity == Fixity::Left
                    && own.is_function();
                level(own).is_some() && level(parent).is_some() && !is_chain
            }
            _ => false,
        };
        self.pending.push(Pending::Formula {
            node,
            before: if is_unclear { u32::MAX } else { before },
            after,
        });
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
                let connectives = self.matrix.connectives.iter().map(|c| &c.notation);
                let notations =
                    connectives.chain(self.matrix.abbreviations.iter().map(|a| &a.notation));
                let mut symbols = notations.flat_map(|notation| notation.symbols.iter());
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
                if let Some(before) = right {
                    self.operand(connective, node, before, after);
                }
                self.pending.push(head);
                if let Some(after) = left {
                    self.operand(connective, first, before, after);
                }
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
    let (is_word, reserved, tokens) =
        (unicode_ident::is_xid_continue, Reserved::new(matrix), &tokens(matrix));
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
        if prefix.is_some_and(|symbol| symbol.ends_with(is_word) || fuses(tokens, symbol, text)) {
            out.write_char(' ')?;
        }
        match fixity {
            Fixity::Left | Fixity::Right => write!(out, " {text} ")?,
            Fixity::Postfix if text.starts_with(is_word) || is_fused_tail(tokens, text) => {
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
fn tokens(matrix: &Matrix) -> Vec<&str> {
    let mut tokens = vec!["|-", "|=", "=="];
    for named in matrix.operators().into_iter().filter(|named| named.origin != Origin::Order) {
        tokens.extend(named.notation.symbols.iter().map(|symbol| &**symbol));
        tokens.extend((named.origin == Origin::Declared).then_some(named.name));
    }
    tokens
}

/// Whether a longer token starts with `symbol` and the first character of `next`.
fn fuses(tokens: &[&str], symbol: &str, next: &str) -> bool {
    let first = next.chars().next();
    tokens
        .iter()
        .any(|token| token.strip_prefix(symbol).is_some_and(|rest| rest.chars().next() == first))
}

/// Whether `symbol` could be read as the continuation of a token before it.
fn is_fused_tail(tokens: &[&str], symbol: &str) -> bool {
    let first = symbol.chars().next();
    tokens.iter().any(|token| token.chars().skip(1).any(|c| Some(c) == first))
}

/// `node` as text, cut short with `…` after `limit` tokens.
pub fn spell(matrix: &Matrix, graph: &Graph, node: NodeId, limit: usize) -> String {
    cut_short(matrix, Pieces::new(matrix, graph, node), limit)
}

/// The same with the brackets of a book.
pub fn spell_out(matrix: &Matrix, graph: &Graph, node: NodeId, limit: usize) -> String {
    cut_short(matrix, Pieces::new(matrix, graph, node).with(Brackets::Book), limit)
}

fn cut_short(matrix: &Matrix, mut pieces: Pieces<'_>, limit: usize) -> String {
    let mut text = String::new();
    write_pieces(matrix, pieces.by_ref().take(limit), &mut text).expect("a string takes any text");
    if pieces.next().is_some() {
        text.push('…');
    }
    text
}

/// The `θr(φ)` of `signed` as text, which for the identity is `φ`.
pub fn spell_under(calculus: &Calculus, graph: &Graph, signed: Signed, limit: usize) -> String {
    signed.label().separator().applied(spell_out(&calculus.matrix, graph, signed.node(), limit))
}

/// `claim` as text, with each of its formulas as `spell` writes it.
pub fn spell_claim(
    matrix: &Matrix,
    graph: &Graph,
    claim: Claim,
    spell: &dyn Fn(NodeId) -> String,
) -> String {
    let set = |values: ValueSet| {
        let bare = |name: &str| {
            if word_length(name) == name.len() { name.to_owned() } else { format!("'{name}'") }
        };
        listed(matrix.names(values).into_iter().map(bare))
    };
    match (claim.test, graph.arguments(claim.node)) {
        (Test::Unequal, &[left, right]) => format!("{} =/= {}", spell(left), spell(right)),
        (Test::Among(values), _) => format!("{} in {{{}}}", spell(claim.node), set(values)),
        (Test::Outside(values), _) => format!("{} not in {{{}}}", spell(claim.node), set(values)),
        (Test::Accepted(separator), _) => separator.applied(spell(claim.node)),
        (Test::Unequal, _) => unreachable!("an equation has two sides"),
    }
}

/// `problem` as a query, each formula cut short after `limit` tokens.
pub fn spell_query(calculus: &Calculus, problem: &Problem, limit: usize) -> String {
    let (matrix, graph, mut sides) = (&calculus.matrix, &problem.graph, [Vec::new(), Vec::new()]);
    for (claim, _) in problem.claims() {
        sides[claim.sign as usize]
            .push(spell_claim(matrix, graph, claim, &|node| spell(matrix, graph, node, limit)));
    }
    format!("{} |- {}", sides[Sign::T as usize].join(", "), sides[Sign::F as usize].join(", "))
        .trim()
        .to_owned()
}

/// `term` as text, with these names for its variables. Snapshots of rules hold it, so it never changes.
pub fn spell_term(matrix: &Matrix, term: &Term, variables: &[&str]) -> String {
    let (graph, node) = term_graph(term, variables);
    cut_short(matrix, Pieces::new(matrix, &graph, node).with(Brackets::Needed), 1 << 16)
}
