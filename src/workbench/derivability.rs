//! Whether a rule of one logic holds in another.
//!
//! A rule is a statement about formulas: in `F:θ1(a -> b)`, θ1 is short for a formula such as
//! `~p -> p`, and `F` says that it is not designated. The other logic reads those same formulas by
//! its own tables and designation. Its calculus is complete, so the rule is derivable there exactly
//! when no valuation satisfies the premises and no branch. A separator that is written with a
//! connective which that logic lacks has no reading in it.

use std::collections::BTreeSet;
use std::fmt;

use mvlogic_core::calculus::Label;
use mvlogic_core::formula::Graph;
use mvlogic_core::matrix::{ConnectiveId, Origin, Term, TermBuilder, ValueId, ValueSet, all_rows};
use mvlogic_rules::fuel::Fuel;

use super::formulas::translate;
use crate::rules::{Rule, SignedArgument, Unobtainable};
use crate::{AnyLogic, Countermodel, Logic, Sign};

/// A rule of one logic, with what becomes of it in another.
#[derive(Clone, Debug)]
pub struct RuleCheck {
    rule: String,
    derivability: Derivability,
    /// For a rule that fails, signed formulas of its own logic that only the other can satisfy.
    pub(super) witness: Option<Vec<(Sign, Term)>>,
}

impl RuleCheck {
    /// The rule, as its own logic prints it.
    pub fn rule(&self) -> &str {
        &self.rule
    }

    /// What becomes of it.
    pub fn derivability(&self) -> &Derivability {
        &self.derivability
    }
}

impl fmt::Display for RuleCheck {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\n    {}", self.rule, self.derivability)
    }
}

/// Whether a rule is derivable in another logic.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Derivability {
    /// It is.
    Derivable,
    /// It is not: these values for its letters satisfy the premises and no branch.
    Underivable(Countermodel<AnyLogic>),
    /// The other logic cannot state it, for this reason.
    Unstatable(String),
    /// The budget ran out.
    Unknown,
}

impl fmt::Display for Derivability {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Derivable => f.write_str("derivable"),
            Self::Underivable(model) if model.is_empty() => f.write_str("not derivable"),
            Self::Underivable(model) => write!(f, "not derivable: it fails when {model}"),
            Self::Unstatable(reason) => write!(f, "cannot be stated: {reason}"),
            Self::Unknown => f.write_str("unknown: the budget ran out"),
        }
    }
}

/// Checks the rules of `ours` for the `shared` connectives, and its closure rules, in `theirs`.
pub(super) fn check(
    ours: &AnyLogic,
    theirs: &AnyLogic,
    shared: &[[ConnectiveId; 2]],
    steps: &mut Fuel,
) -> Vec<RuleCheck> {
    let mut reader = Reader { ours, theirs, shared, accepts: Vec::new() };
    let (separators, matrix) =
        (ours.calculus().separators.iter().enumerate(), &theirs.calculus().matrix);
    reader.accepts = Vec::from_iter(separators.map(|(r, separator)| {
        let formula = reader.translate(&separator.formula, &format!("θ{r}"))?;
        Ok(formula.accepts(matrix))
    }));
    let system = ours.rules().branching();
    let mut checks: Vec<RuleCheck> =
        system.rules().iter().filter_map(|rule| reader.rule(rule, steps)).collect();
    checks.extend(system.unobtainable().iter().map(|print| reader.unobtainable(print)));
    for intersection in system.intersections() {
        let (term, sign) = (intersection.term(), intersection.closing_sign());
        let outcome = reader.translate(term, "its formula").map(|formula| {
            let takes = Sign::from(matrix.designated.contains(formula.evaluate(matrix, &[])));
            (takes == sign).then(|| (Vec::new(), vec![(sign, term.clone())]))
        });
        checks.push(reader.conclude(&intersection, outcome));
    }
    checks
}

/// The values of a rule's letters at which it fails, with the signed formulas that show it.
type Witness = (Vec<ValueId>, Vec<(Sign, Term)>);

/// One logic's statements, as another reads them.
struct Reader<'a> {
    ours: &'a AnyLogic,
    theirs: &'a AnyLogic,
    shared: &'a [[ConnectiveId; 2]],
    /// Their values that each of our separators accepts, or why they cannot read it.
    accepts: Vec<Result<ValueSet, String>>,
}

impl Reader<'_> {
    fn counterpart(&self, id: ConnectiveId) -> Option<ConnectiveId> {
        self.shared.iter().find(|pair| pair[0] == id).map(|pair| pair[1])
    }

    fn translate(&self, term: &Term, what: &str) -> Result<Term, String> {
        translate(term, |id| self.counterpart(id)).map_err(|id| {
            let connective = self.ours.calculus().matrix.connective(id);
            let (name, ours, theirs) = (&connective.name, self.ours.name(), self.theirs.name());
            match connective.origin {
                Origin::Added => format!(
                    "{what} needs `{name}`, which was added to {ours} to separate its values"
                ),
                _ => format!("{what} needs `{name}`, which {theirs} lacks"),
            }
        })
    }

    /// Their values that satisfy `label`.
    fn values(&self, label: Label) -> Result<ValueSet, String> {
        let accepts = self.accepts[label.separator().index()].clone()?;
        let all = self.theirs.calculus().matrix.all();
        Ok(if label.sign() == Sign::T { accepts } else { all - accepts })
    }

    /// `None` for the rule of a connective that they lack.
    fn rule(&self, rule: &Rule<'_>, steps: &mut Fuel) -> Option<RuleCheck> {
        let id = self.counterpart(rule.connective_id())?;
        let rows = self.theirs.calculus().matrix.connective(id).table.len();
        if steps.take(rows * (rule.arity() + 2 * rule.branches().len() + 1)).is_err() {
            return Some(RuleCheck {
                rule: rule.to_string(),
                derivability: Derivability::Unknown,
                witness: None,
            });
        }
        Some(self.conclude(rule, self.failure(rule, id)))
    }

    fn failure(&self, rule: &Rule<'_>, id: ConnectiveId) -> Result<Option<Witness>, String> {
        let matrix = &self.theirs.calculus().matrix;
        let premise = self.values(rule.label())?;
        let read = |branch: &Vec<SignedArgument>| {
            branch.iter().map(|&signed| Ok((signed, self.values(signed.label())?))).collect()
        };
        let branches: Vec<Vec<_>> =
            rule.branches().iter().map(read).collect::<Result<_, String>>()?;
        let mut failure = None;
        all_rows(&vec![matrix.all(); rule.arity()], |row| {
            if !premise.contains(matrix.apply(id, row.iter().copied())) {
                return true;
            }
            let unmet = branches.iter().map(|branch| {
                Some(branch.iter().find(|(s, values)| !values.contains(row[s.argument()]))?.0)
            });
            let Some(unmet) = unmet.collect::<Option<BTreeSet<_>>>() else { return true };
            let mut witness = vec![self.signed(rule.label(), |pool| {
                let letters: Vec<u32> =
                    (0..row.len() as u8).map(|number| pool.variable(number)).collect();
                pool.apply(rule.connective_id(), &letters)
            })];
            witness.extend(unmet.iter().map(|s| {
                self.signed(s.label().conjugate(), |pool| pool.variable(s.argument() as u8))
            }));
            failure = Some((row.to_vec(), witness));
            false
        });
        Ok(failure)
    }

    fn unobtainable(&self, print: &Unobtainable<'_>) -> RuleCheck {
        let (labels, all) = (print.print.labels(), self.theirs.calculus().matrix.all());
        let obtaining =
            labels.clone().try_fold(all, |values, label| Ok(values & self.values(label)?));
        let witness = || labels.map(|label| self.signed(label, |pool| pool.variable(0))).collect();
        self.conclude(
            print,
            obtaining.map(|values| values.iter().next().map(|value| (vec![value], witness()))),
        )
    }

    /// `label` applied to the formula that `subject` builds, with the separator written out.
    fn signed(&self, label: Label, subject: impl FnOnce(&mut TermBuilder) -> u32) -> (Sign, Term) {
        let mut pool = TermBuilder::default();
        let subject = subject(&mut pool);
        let whole = pool.substitute(
            &self.ours.calculus().separators[label.separator().index()].formula,
            &[subject],
        );
        (label.sign(), pool.term(whole))
    }

    fn conclude(
        &self,
        rule: &dyn fmt::Display,
        outcome: Result<Option<Witness>, String>,
    ) -> RuleCheck {
        let (derivability, witness) = match outcome {
            Ok(None) => (Derivability::Derivable, None),
            Err(reason) => (Derivability::Unstatable(reason), None),
            Ok(Some((values, witness))) => {
                let mut letters = Graph::default();
                for letter in ('a'..).take(values.len()) {
                    letters.add_atom(&letter.to_string());
                }
                let model = Countermodel::new(self.theirs.clone(), &letters, &values);
                (Derivability::Underivable(model), Some(witness))
            }
        };
        RuleCheck { rule: rule.to_string(), derivability, witness }
    }
}
