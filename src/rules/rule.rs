//! The rules of connectives: B-statements (`bivstatements`) and L-statements
//! (`bivstatements-cutbased`).

use std::fmt;

use mvlogic_core::calculus::{self, Calculus, Label, Print, Sign};
use mvlogic_core::matrix::{Connective, ConnectiveId, Origin};

use super::schema::{SignedSchema, Subject};
use super::statement::Statement;

/// `X:θt(φi)`, for an argument `φi` of a rule's connective.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SignedArgument(pub(super) calculus::SignedArgument);

impl SignedArgument {
    pub(super) fn new(argument: usize, label: Label) -> Self {
        Self(calculus::SignedArgument { argument: argument as u8, label })
    }

    /// The paper's V: the signed formulas which say that each argument has its print.
    pub(super) fn vector(prints: impl IntoIterator<Item = Print>) -> Vec<Self> {
        let signed =
            |(position, print): (usize, Print)| print.labels().map(move |l| Self::new(position, l));
        prints.into_iter().enumerate().flat_map(signed).collect()
    }

    /// `X`.
    pub fn sign(self) -> Sign {
        self.0.label.sign()
    }

    /// `t`, the position of the separator.
    pub fn separator(self) -> usize {
        self.0.label.separator().index()
    }

    /// `i`, counted from 0.
    pub fn argument(self) -> usize {
        self.0.argument.into()
    }

    #[doc(hidden)]
    pub fn label(self) -> Label {
        self.0.label
    }

    pub(super) fn conjugate(self) -> Self {
        Self::new(self.argument(), self.label().conjugate())
    }

    pub(super) fn schema<'a>(self) -> SignedSchema<'a> {
        SignedSchema::new(self.label(), Subject::Argument(self.argument()))
    }
}

impl fmt::Display for SignedArgument {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.schema().fmt(f)
    }
}

/// The major premise `X:θr(⊙(φ1, …, φk))` of a rule.
#[derive(Clone, Copy)]
pub(crate) struct Head<'a> {
    pub calculus: &'a Calculus,
    pub id: ConnectiveId,
    pub label: Label,
}

impl<'a> Head<'a> {
    /// Each head that has a B-statement, by connective and then by label. Orders and values add
    /// nothing to the logic, so theirs are not listed.
    pub fn all(calculus: &'a Calculus) -> impl Iterator<Item = Self> {
        let is_listed = |(_, connective): &(_, &Connective)| {
            !matches!(connective.origin, Origin::Order | Origin::Value)
        };
        calculus.matrix.enumerate().filter(is_listed).flat_map(move |(id, _)| {
            let labels = calculus.labels().take(calculus.rules[id.index()].branching.len());
            labels.map(move |label| Self { calculus, id, label })
        })
    }

    pub fn connective(self) -> &'a Connective {
        self.calculus.matrix.connective(self.id)
    }

    /// The branches of its streamlined B-statement.
    pub fn branches(self) -> impl Iterator<Item = Vec<SignedArgument>> {
        let conclusion = &self.calculus.rules[self.id.index()].branching[self.label.index()];
        conclusion.branches().map(|branch| branch.map(SignedArgument).collect())
    }

    pub fn streamlined(self) -> Rule<'a> {
        self.rule(Vec::new(), self.branches().collect())
    }

    pub fn rule(self, given: Vec<SignedArgument>, branches: Vec<Vec<SignedArgument>>) -> Rule<'a> {
        Rule { head: self, given, branches }
    }
}

/// A rule for `X:θr(⊙(φ1, …, φk))`, such as `F:imp(a, b)  =>  T:a, F:b | T:θ1(a), F:θ1(b)`.
#[derive(Clone)]
pub struct Rule<'a> {
    head: Head<'a>,
    given: Vec<SignedArgument>,
    branches: Vec<Vec<SignedArgument>>,
}

impl<'a> Rule<'a> {
    /// `X`.
    pub fn sign(&self) -> Sign {
        self.head.label.sign()
    }

    /// `r`, the position of the separator.
    pub fn separator(&self) -> usize {
        self.head.label.separator().index()
    }

    /// The name of `⊙`.
    pub fn connective(&self) -> &'a str {
        &self.head.connective().name
    }

    /// `k`.
    pub fn arity(&self) -> usize {
        self.head.connective().arity
    }

    /// The minor premises of a linear rule; a branching rule has none.
    pub fn given(&self) -> &[SignedArgument] {
        &self.given
    }

    /// What it adds to each new branch. With no branches it closes the old one, and a linear rule
    /// has at most one.
    pub fn branches(&self) -> &[Vec<SignedArgument>] {
        &self.branches
    }

    /// The rule as formulas.
    pub fn statement(&self) -> Statement<'a> {
        let schemas = |signed: &Vec<SignedArgument>| signed.iter().map(|s| s.schema()).collect();
        let major = SignedSchema::new(self.head.label, Subject::Compound(self.head.connective()));
        Statement::new(
            [vec![major], schemas(&self.given)].concat(),
            self.branches.iter().map(schemas).collect(),
        )
    }

    #[doc(hidden)]
    pub fn connective_id(&self) -> ConnectiveId {
        self.head.id
    }

    #[doc(hidden)]
    pub fn label(&self) -> Label {
        self.head.label
    }

    pub(super) fn is_tautology(&self) -> bool {
        matches!(&self.branches[..], [only] if only.is_empty())
    }
}

impl fmt::Display for Rule<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.statement().fmt(f)
    }
}
