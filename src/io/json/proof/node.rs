//! A node as a string: its signed formulas and then its step, as in `T0:3 F1:4 expand T0:3 2`.

use std::iter::Peekable;
use std::str::SplitAsciiWhitespace;

use mvlogic_core::calculus::{Label, SeparatorId};
use mvlogic_core::formula::{NodeId, Signed};
use mvlogic_core::proof::{ProofNode, Step, Steps};

use crate::io::json::reading::{malformed, quoted};
use crate::io::json::writing::Json;
use crate::{Error, ErrorKind, Sign};

/// Lemmas and branches are numbered below this.
const LARGEST_NUMBER: usize = (1 << 29) - 1;

pub fn write(ProofNode { formulas, step }: ProofNode<'_>, out: &mut String) {
    let (word, premise, number) = match step {
        Step::Expand(premise, branches) => ("expand", Some(premise), Some(branches)),
        Step::Reread(premise) => ("reread", Some(premise), None),
        Step::Ground(premise) => ("close-ground", Some(premise), None),
        Step::Linear(node) => ("linear", None, Some(node.0)),
        Step::LinearClosure(node) => ("close-linear", None, Some(node.0)),
        Step::Unobtainable(node) => ("close", None, Some(node.0)),
        Step::Joint(.., branches) => ("joint", None, Some(branches)),
        Step::Incompatible => ("close-values", None, None),
        Step::Cut => ("cut", None, None),
        Step::Lemma => ("lemma", None, None),
        Step::Use(lemma) => ("use", None, Some(lemma)),
        Step::UseClosure(lemma) => ("close-use", None, Some(lemma)),
        Step::Open | Step::Unfinished => unreachable!("every branch of a proof is closed"),
    };
    out.push('"');
    for &formula in formulas {
        write_signed(formula, out);
        out.push(' ');
    }
    out.push_str(word);
    if let Step::Joint(node, ..) = step {
        out.push(' ');
        node.index().write(out);
    }
    if let Some(premise) = premise {
        out.push(' ');
        write_signed(premise, out);
    }
    if let Some(number) = number {
        out.push(' ');
        (number as usize).write(out);
    }
    out.push('"');
}

pub fn write_root(root: &[Signed], out: &mut String) {
    out.push('"');
    for (position, &formula) in root.iter().enumerate() {
        out.push_str(if position == 0 { "" } else { " " });
        write_signed(formula, out);
    }
    out.push('"');
}

fn write_signed(formula: Signed, out: &mut String) {
    out.push(if formula.label().sign() == Sign::T { 'T' } else { 'F' });
    formula.label().separator().index().write(out);
    out.push(':');
    formula.node().index().write(out);
}

/// Reads the words of one string. Every number is checked to be in range.
pub struct Words<'a> {
    words: Peekable<SplitAsciiWhitespace<'a>>,
    /// The node of each entry of the table of formulas.
    formulas: &'a [NodeId],
    separators: usize,
}

impl<'a> Words<'a> {
    pub fn new(text: &'a str, formulas: &'a [NodeId], separators: usize) -> Self {
        Self { words: text.split_ascii_whitespace().peekable(), formulas, separators }
    }

    /// Signed formulas and nothing else.
    pub fn root(mut self) -> Result<Vec<Signed>, Error> {
        let mut root = Vec::new();
        while self.words.peek().is_some() {
            root.push(self.signed()?);
        }
        Ok(root)
    }

    /// Adds the node to `steps`, and returns the number of its formulas and its step.
    pub fn node(mut self, steps: &mut Steps) -> Result<(usize, Step), Error> {
        let mut count = 0;
        while self.words.peek().is_some_and(|word| word.starts_with(['T', 'F'])) {
            steps.formulas([self.signed()?]);
            count += 1;
        }
        let step = match self.word("a step")? {
            "expand" => Step::Expand(self.signed()?, self.count()?),
            "reread" => Step::Reread(self.signed()?),
            "close-ground" => Step::Ground(self.signed()?),
            "linear" => Step::Linear(self.formula()?),
            "close-linear" => Step::LinearClosure(self.formula()?),
            "close" => Step::Unobtainable(self.formula()?),
            // The checker knows no rule, so it does not matter which this is.
            "joint" => Step::Joint(self.formula()?, 0, self.count()?),
            "close-values" => Step::Incompatible,
            "cut" => Step::Cut,
            "lemma" => Step::Lemma,
            "use" => Step::Use(self.count()?),
            "close-use" => Step::UseClosure(self.count()?),
            other => return Err(malformed(format!("{} is not a step", quoted(other)))),
        };
        if let Some(extra) = self.words.next() {
            return Err(malformed(format!("{} stands after the step", quoted(extra))));
        }
        steps.step(step);
        Ok((count, step))
    }

    fn word(&mut self, wanted: &str) -> Result<&'a str, Error> {
        self.words.next().ok_or_else(|| malformed(format!("it ends where {wanted} is due")))
    }

    fn count(&mut self) -> Result<u32, Error> {
        below(self.word("a number")?, LARGEST_NUMBER, "lemma or branch").map(|n| n as u32)
    }

    fn formula(&mut self) -> Result<NodeId, Error> {
        self.word("a formula").and_then(|word| self.entry(word))
    }

    fn entry(&self, word: &str) -> Result<NodeId, Error> {
        below(word, self.formulas.len(), "formula").map(|position| self.formulas[position])
    }

    fn signed(&mut self) -> Result<Signed, Error> {
        let word = self.word("a signed formula")?;
        let (separator, formula) = word
            .strip_prefix(['T', 'F'])
            .and_then(|rest| rest.split_once(':'))
            .ok_or_else(|| malformed(format!("{} is not a signed formula", quoted(word))))?;
        let separator = SeparatorId(below(separator, self.separators, "separator")? as u8);
        Ok(Signed::new(Label::new(word.starts_with('T').into(), separator), self.entry(formula)?))
    }
}

pub fn below(word: &str, end: usize, what: &str) -> Result<usize, Error> {
    match word.parse() {
        Ok(number) if number < end => Ok(number),
        Ok(number) => Err(Error::new(ErrorKind::Proof, format!("there is no {what} {number}"))),
        Err(_) => Err(malformed(format!("{} is not the number of a {what}", quoted(word)))),
    }
}
