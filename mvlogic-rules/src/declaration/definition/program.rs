//! Computations on ranks, and the machine that runs one on every row of a table.

use mvlogic_core::matrix::{Matrix, Operator, ValueId, ValueSet, row};
use proc_macro2::Span;
use syn::{Error, Result};

use super::rows::RowTest;
use crate::declaration::refuse;
use crate::declaration::syntax::{Binary, Definition};

/// Operations that the tables of one logic may take between them.
const STEPS: usize = 1 << 26;

/// An expression with its names resolved. A condition gives 0 or 1.
pub enum Program<'a> {
    Number(i64),
    /// A parameter, or after those a name that a pattern binds.
    Slot(usize),
    Binary(Binary, Span, Box<[Self; 2]>),
    Min(Vec<Self>),
    Max(Vec<Self>),
    Distance(Span, Box<[Self; 2]>),
    /// A function that is defined on the logic's values alone.
    Apply(Function<'a>, Span, Vec<Self>),
    If(Box<[Self; 3]>),
    Match(Span, Vec<Self>, Vec<Case<'a>>),
    Choice(Span, Vec<Self>),
}

pub enum Function<'a> {
    Operator(Operator),
    Table(&'a [u8]),
    IsDesignated,
}

pub struct Case<'a> {
    pub rows: RowTest,
    pub guard: Option<Program<'a>>,
    pub result: Program<'a>,
}

pub struct Machine<'a> {
    /// It has the table or body of every definition that the program uses.
    matrix: &'a Matrix,
    definition: &'a Definition,
    slots: Vec<i64>,
    steps: &'a mut usize,
}

impl<'a> Machine<'a> {
    pub fn new(matrix: &'a Matrix, definition: &'a Definition, steps: &'a mut usize) -> Self {
        Self { matrix, definition, slots: Vec::new(), steps }
    }

    pub fn table(mut self, program: &Program) -> Result<Vec<ValueSet>> {
        let (count, arity) = (self.matrix.values.len(), self.definition.parameters.len());
        let entry = |position| {
            self.slots.clear();
            self.slots.extend(row(count, arity, position).map(|value| i64::from(value.0)));
            self.cell(program)
        };
        (0..count.pow(arity as u32)).map(entry).collect()
    }

    /// The results that `program` allows. Only a whole result may be a choice.
    fn cell(&mut self, program: &Program) -> Result<ValueSet> {
        let choices = match program {
            Program::If(_) | Program::Match(..) => {
                return self
                    .spend(1)
                    .and_then(|()| self.branch(program))
                    .and_then(|taken| self.cell(taken));
            }
            Program::Choice(_, choices) => choices,
            _ => std::slice::from_ref(program),
        };
        let result = |choice| {
            self.run(choice)
                .and_then(|rank| self.value(rank, self.definition.body.span, "the result"))
        };
        choices.iter().map(result).collect()
    }

    /// The part of an `if` or a `match` that gives its result.
    fn branch<'p>(&mut self, program: &'p Program<'p>) -> Result<&'p Program<'p>> {
        match program {
            Program::If(parts) => Ok(&parts[if self.run(&parts[0])? == 1 { 1 } else { 2 }]),
            Program::Match(span, subject, cases) => self.choose(*span, subject, cases),
            _ => Ok(program),
        }
    }

    fn run(&mut self, program: &Program) -> Result<i64> {
        self.spend(1)?;
        Ok(match program {
            Program::Number(number) => *number,
            Program::Slot(slot) => self.slots[*slot],
            Program::Binary(operator, span, sides) => match (operator, self.run(&sides[0])?) {
                (Binary::And, 0) => 0,
                (Binary::Or, 1) => 1,
                (_, left) => {
                    let right = self.run(&sides[1])?;
                    self.defined(calculate(*operator, left, right), *span)?
                }
            },
            Program::Min(parts) => self.run_all(parts)?.into_iter().fold(i64::MAX, i64::min),
            Program::Max(parts) => self.run_all(parts)?.into_iter().fold(i64::MIN, i64::max),
            Program::Distance(span, sides) => {
                let distance = self.run(&sides[0])?.abs_diff(self.run(&sides[1])?);
                self.defined(distance.try_into().ok(), *span)?
            }
            Program::Apply(function, span, arguments) => self.apply(function, *span, arguments)?,
            Program::If(_) | Program::Match(..) => {
                self.branch(program).and_then(|taken| self.run(taken))?
            }
            Program::Choice(span, _) => refuse!(
                *span,
                "a choice of values can only be the result of a row; nothing can be computed from it"
            ),
        })
    }

    fn run_all(&mut self, programs: &[Program]) -> Result<Vec<i64>> {
        programs.iter().map(|program| self.run(program)).collect()
    }

    fn apply(&mut self, function: &Function, span: Span, arguments: &[Program]) -> Result<i64> {
        let mut values = Vec::with_capacity(arguments.len());
        for argument in arguments {
            let rank = self.run(argument)?;
            values.push(self.value(rank, span, "an argument")?);
        }
        let matrix = self.matrix;
        Ok(i64::from(match *function {
            Function::Operator(operator) => {
                if let Operator::Abbreviation(index) = operator {
                    self.spend(matrix.abbreviations[usize::from(index)].body.0.len())?;
                }
                let results = matrix.operate(operator, &values);
                if results.len() != 1 {
                    return Err(self.fault(
                        span,
                        "this call has no single value",
                        "make the definition an `#[op(abbreviation)]`, or write its own table",
                    ));
                }
                results.first().0
            }
            Function::Table(table) => {
                table[values[0].index() * matrix.values.len() + values[1].index()]
            }
            Function::IsDesignated => matrix.designated.contains(values[0]).into(),
        }))
    }

    fn choose<'p>(
        &mut self,
        span: Span,
        subject: &[Program],
        cases: &'p [Case<'p>],
    ) -> Result<&'p Program<'p>> {
        let subject = self.run_all(subject)?;
        for Case { rows, guard, result } in cases {
            if rows.cover(&subject, &mut self.slots, self.steps)
                && guard.as_ref().map_or(Ok(1), |guard| self.run(guard))? == 1
            {
                return Ok(result);
            }
        }
        Err(self.fault(span, "this `match` has no row", "add one, or end with `_ => …`"))
    }

    fn spend(&mut self, steps: usize) -> Result<()> {
        *self.steps += steps;
        if *self.steps > STEPS {
            let name = &self.definition.name;
            refuse!(
                name.span(),
                "computing the tables takes more than {STEPS} steps, reached at `{name}`; \
                 simplify it, or write its table out"
            );
        }
        Ok(())
    }

    fn defined(&self, result: Option<i64>, span: Span) -> Result<i64> {
        result.ok_or_else(|| {
            self.fault(span, "this divides by zero or overflows", "guard it with `if`")
        })
    }

    fn value(&self, rank: i64, span: Span, what: &str) -> Result<ValueId> {
        let last = self.matrix.values.len() as i64 - 1;
        if (0..=last).contains(&rank) {
            return Ok(ValueId(rank as u8));
        }
        let mut mend = format!("ranks run from 0 to {last}, so bound it with `min` or `max`");
        if let Some(one) = self.matrix.values.iter().skip(2).find(|value| value.shown() == "1") {
            mend += &format!(", and write `{}` for the value that is labelled 1", one.name);
        }
        Err(self.fault(span, &format!("{what} is {rank}"), &mend))
    }

    /// An error with the row at hand as its witness.
    fn fault(&self, span: Span, cause: &str, mend: &str) -> Error {
        let value = |(name, &rank)| format!("{name} = {}", self.matrix.values[rank as usize].name);
        let row: Vec<_> = self.definition.parameters.iter().zip(&self.slots).map(value).collect();
        let witness =
            if row.is_empty() { String::new() } else { format!(" for {}", row.join(", ")) };
        Error::new(span, format!("{cause}{witness}; {mend}"))
    }
}

fn calculate(operator: Binary, left: i64, right: i64) -> Option<i64> {
    let power = || 2_i64.checked_pow(right.try_into().ok()?);
    match operator {
        Binary::Or | Binary::BitOr => Some(left | right),
        Binary::And | Binary::BitAnd => Some(left & right),
        Binary::BitXor => Some(left ^ right),
        Binary::Equal => Some((left == right).into()),
        Binary::Unequal => Some((left != right).into()),
        Binary::AtMost => Some((left <= right).into()),
        Binary::AtLeast => Some((left >= right).into()),
        Binary::Less => Some((left < right).into()),
        Binary::Greater => Some((left > right).into()),
        Binary::ShiftLeft => left.checked_mul(power()?),
        Binary::ShiftRight => left.checked_shr(right.try_into().ok()?),
        Binary::Add => left.checked_add(right),
        Binary::Subtract => left.checked_sub(right),
        Binary::Multiply => left.checked_mul(right),
        Binary::Divide => left.checked_div(right),
        Binary::Remainder => left.checked_rem(right),
    }
}
