//! Bodies that have to be formulas of the logic: those of abbreviations and separators.

use mvlogic_core::limits;
use mvlogic_core::matrix::{Matrix, Operator, Term, TermBuilder};
use syn::{Ident, Result};

use super::Uses;
use crate::declaration::refuse;
use crate::declaration::scope::Scope;
use crate::declaration::syntax::{Expression, Form};

enum Head<'a> {
    Variable(u8),
    /// A definition, by its position, with its arguments.
    Call(usize, &'a [Expression]),
}

fn head<'a>(formula: &'a Expression, variables: &[Ident], scope: &Scope) -> Result<Head<'a>> {
    match &formula.form {
        Form::Name(name) => {
            if let Some(number) = variables.iter().position(|variable| variable == name) {
                Ok(Head::Variable(number as u8))
            } else if scope.values.find(name).is_some() {
                refuse!(
                    name.span(),
                    "a formula cannot mention the value `{name}`; declare a constant, `name() = \
                     {name};`, and use that"
                );
            } else if scope.definition(name).is_none() {
                refuse!(
                    name.span(),
                    "`{name}` is neither a parameter nor a constant of this logic"
                );
            } else {
                Ok(Head::Call(scope.callee(name, 0)?, &[]))
            }
        }
        Form::Call(name, arguments) => {
            Ok(Head::Call(scope.callee(name, arguments.len())?, arguments))
        }
        _ => refuse!(
            formula.span,
            "an abbreviation or a separator is a formula: connectives called by name, as in \
             `imp(not(a), a)`"
        ),
    }
}

/// The definitions that `formula` mentions.
pub fn uses(formula: &Expression, variables: &[Ident], scope: &Scope) -> Result<Uses> {
    let (mut uses, mut pending) = (Uses::new(), vec![formula]);
    while let Some(formula) = pending.pop() {
        if let Head::Call(position, arguments) = head(formula, variables, scope)? {
            uses.push((position, formula.span));
            pending.extend(arguments.iter().rev());
        }
    }
    Ok(uses)
}

/// `formula` with its abbreviations expanded, whose bodies `matrix` has to hold already.
pub fn term(
    formula: &Expression,
    variables: &[Ident],
    scope: &Scope,
    matrix: &Matrix,
) -> Result<Term> {
    let mut expansion = Expansion { variables, scope, matrix, pool: TermBuilder::default() };
    let root = expansion.add(formula)?;
    Ok(expansion.pool.term(root))
}

struct Expansion<'a> {
    variables: &'a [Ident],
    scope: &'a Scope<'a>,
    matrix: &'a Matrix,
    pool: TermBuilder,
}

impl Expansion<'_> {
    fn add(&mut self, formula: &Expression) -> Result<u32> {
        let node = match head(formula, self.variables, self.scope)? {
            Head::Variable(number) => self.pool.variable(number),
            Head::Call(position, arguments) => {
                let nodes = arguments.iter().map(|argument| self.add(argument));
                let nodes = nodes.collect::<Result<Vec<_>>>()?;
                match self.scope.operators[position] {
                    Operator::Connective(id) => self.pool.apply(id, &nodes),
                    Operator::Abbreviation(index) => {
                        let body = &self.matrix.abbreviations[usize::from(index)].body;
                        self.pool.substitute(body, &nodes)
                    }
                }
            }
        };
        if self.pool.nodes().len() > limits::TERM_NODES {
            refuse!(
                formula.span,
                "this expands to more than {} subformulas; make one of its abbreviations a \
                 connective",
                limits::TERM_NODES
            );
        }
        Ok(node)
    }
}
