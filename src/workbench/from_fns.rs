//! A logic made from a list of values and ordinary functions.

use std::fmt::{self, Debug};
use std::ops::Deref;
use std::sync::Arc;

use mvlogic_core::formula::Problem;
use mvlogic_core::limits;
use mvlogic_core::matrix::{
    Connective, Fixity, Matrix, Origin, TruthValue, ValueId, ValueSet, row,
};
use mvlogic_core::text::{clean, listed};
use mvlogic_rules::options::Options;
use mvlogic_rules::{declaration, extract, lgc};

use super::source;
use crate::api::Scratch;
use crate::{
    AnyLogic, Claim, Error, ErrorKind, Formula, IntoQuery, Logic, Prover, Query, Valued, Verdict,
};

/// Starts a logic on values of any type, each named as `Debug` prints it (feature `load`).
///
/// Each function is called once for every row of its table, so what is proved is the code that runs.
///
/// ```
/// let kleene = mvlogic::from_fns("kleene", [Some(false), None, Some(true)])
///     .designated([Some(true)])
///     .unary("not", |a| a.map(|a| !a))
///     .binary("or", |a, b| if b == Some(true) || a == Some(false) { b } else { a })
///     .build()?;
///
/// kleene.assert_valid("a | b == b | a");
/// let verdict = kleene.prove("a | ~a")?;
/// assert_eq!(verdict.countermodel().unwrap().get("a"), Some(None));
/// # Ok::<(), mvlogic::Error>(())
/// ```
pub fn from_fns<V: Clone + PartialEq + Debug>(
    name: &str,
    values: impl IntoIterator<Item = V>,
) -> FromFns<V> {
    let values = Vec::from_iter(values.into_iter().take(limits::VALUES + 1));
    let names =
        Vec::from_iter(values.iter().map(|value| clean(&format!("{value:?}")).into_owned()));
    let twin = |later: usize| {
        (0..later)
            .find(|&earlier| names[earlier] == names[later] || values[earlier] == values[later])
    };
    let fault = match (0..values.len()).find_map(|later| Some((twin(later)?, later))) {
        _ if values.len() < 2 => Some("a logic needs at least two values".to_owned()),
        _ if values.len() > limits::VALUES => {
            Some(format!("a logic has at most {} values", limits::VALUES))
        }
        Some((earlier, later)) if values[earlier] == values[later] => {
            Some(format!("the value {} is listed twice", names[later]))
        }
        Some((earlier, later)) => Some(format!(
            "the values at {earlier} and {later} in the list both print as {}; `Debug` has to tell them apart",
            names[later]
        )),
        None => values.iter().find(|value| !values.contains(value)).map(|value| {
            format!(
                "the value {value:?} does not equal itself, so no result can be found in the list"
            )
        }),
    };
    let matrix = Matrix::bare(
        name.to_owned().into(),
        names.into_iter().map(TruthValue::named).collect(),
        ValueSet::EMPTY,
    );
    FromFns { values, matrix, fault }
}

/// A logic in the making; see [`from_fns`]. Its first fault is reported by [`Self::build`].
///
/// `not`, `and`, `or`, `imp` and `iff` get their usual symbols, as in a `.lgc` file, unless they are
/// given others.
#[derive(Clone, Debug)]
#[must_use]
pub struct FromFns<V> {
    values: Vec<V>,
    matrix: Matrix,
    fault: Option<String>,
}

impl<V: Clone + PartialEq + Debug> FromFns<V> {
    /// Sets the values that count as true. Without them, only `==`, `=/=` and `in` can be asked.
    pub fn designated(self, values: impl IntoIterator<Item = V>) -> Self {
        self.attempt(|this| {
            let id = |value: V| {
                this.id(&value).ok_or_else(|| {
                    format!("{value:?} is designated, but is not in the list of values")
                })
            };
            this.matrix.designated = values.into_iter().map(id).collect::<Result<_, _>>()?;
            this.matrix.concluded = this.matrix.designated;
            let is_proper =
                !this.matrix.designated.is_empty() && this.matrix.designated != this.matrix.all();
            is_proper
                .then_some(())
                .ok_or_else(|| "some values must be designated, but not all".to_owned())
        })
    }

    /// Adds a constant.
    pub fn constant(self, name: &str, value: V) -> Self {
        self.connective(name, |[]| value.clone())
    }

    /// Adds a connective of one argument.
    pub fn unary(self, name: &str, function: impl Fn(V) -> V) -> Self {
        self.connective(name, |[a]| function(a))
    }

    /// Adds a connective of two arguments.
    pub fn binary(self, name: &str, function: impl Fn(V, V) -> V) -> Self {
        self.connective(name, |[a, b]| function(a, b))
    }

    /// Adds a connective of three arguments.
    pub fn ternary(self, name: &str, function: impl Fn(V, V, V) -> V) -> Self {
        self.connective(name, |[a, b, c]| function(a, b, c))
    }

    /// Adds a connective of any number of arguments, as in `|[a, b, c, d]| …`.
    pub fn connective<const N: usize>(self, name: &str, function: impl Fn([V; N]) -> V) -> Self {
        self.attempt(|this| {
            let count = this.values.len();
            let entries = count.checked_pow(N as u32).filter(|&entries| entries <= limits::TABLE_ENTRIES);
            let entries = entries.ok_or_else(|| format!("the table of `{name}` would have {count}^{N} entries, and the limit is {}", limits::TABLE_ENTRIES))?;
            if !source::is_identifier(name) {
                return Err(format!("`{name}` is no name; call the connective by a word, and give it a symbol with `.infix` or `.prefix`"));
            } else if this.matrix.connectives.iter().any(|other| other.name == name && other.arity == N) {
                return Err(format!("the connective `{name}` is given twice"));
            }
            let entry = |position| {
                let ids = Vec::from_iter(row(count, N, position));
                let result = function(std::array::from_fn(|place| this.values[ids[place].index()].clone()));
                this.id(&result).map(|id| id.0).ok_or_else(|| {
                    let arguments = listed(ids.iter().map(|&id| &this.matrix.value(id).name));
                    format!("{name}({arguments}) is {result:?}, which is not in the list of values")
                })
            };
            let table = (0..entries).map(entry).collect::<Result<_, _>>()?;
            let connective = Connective::function(name.to_owned().into(), N, table, Origin::Declared);
this.matrix.connectives.to_mut().push(connective);
            Ok(())
        })
    }

    /// Has the last connective written before its argument.
    pub fn prefix(self, symbol: &str) -> Self {
        self.written(symbol, Fixity::Prefix, None)
    }

    /// Has the last connective written after its argument.
    pub fn postfix(self, symbol: &str) -> Self {
        self.written(symbol, Fixity::Postfix, None)
    }

    /// Has the last connective written between its arguments, grouping to the left. A higher
    /// `precedence` binds tighter; those of `&`, `|`, `->` and `<->` are 4, 3, 2 and 1.
    pub fn infix(self, symbol: &str, precedence: u16) -> Self {
        self.written(symbol, Fixity::Left, Some(precedence))
    }

    /// The same, grouping to the right.
    pub fn infix_right(self, symbol: &str, precedence: u16) -> Self {
        self.written(symbol, Fixity::Right, Some(precedence))
    }

    /// Derives the logic's rules.
    ///
    /// # Errors
    /// If a result is not in the list, two values have one name, a symbol is faulty, or the logic is
    /// past a limit.
    pub fn build(self) -> Result<FnLogic<V>, Error> {
        let Self { values, mut matrix, fault } = self;
        let refuse = |message: String| Error::new(ErrorKind::Argument, message);
        fault.map_or(Ok(()), |fault| Err(refuse(fault)))?;
        lgc::give_usual_symbols(matrix.connectives.to_mut());
        let is_equational = matrix.designated.is_empty();
        if is_equational {
            matrix.designated = ValueSet::only(matrix.all().last());
            matrix.concluded = matrix.designated;
            matrix.description =
                "It was given no designated values, and the last stands in for them.".into();
        }
        // A declaration's reader knows which symbols can stand together, and the limits.
        declaration::read(&source::write(&matrix, &[])).map_err(|fault| refuse(fault.message))?;
        let calculus = extract(&matrix, &Options::default())
            .map_err(|fault| Error::new(ErrorKind::Limit, fault.to_string()))?;
        let logic =
            if is_equational { AnyLogic::equational(calculus) } else { AnyLogic::tabled(calculus) };
        Ok(FnLogic { logic, values: values.into() })
    }

    fn id(&self, value: &V) -> Option<ValueId> {
        self.values.iter().position(|other| other == value).map(|position| ValueId(position as u8))
    }

    /// A further symbol in the same position is an alias.
    fn written(self, symbol: &str, fixity: Fixity, precedence: Option<u16>) -> Self {
        self.attempt(|this| {
            let last = this
                .matrix
                .connectives
                .to_mut()
                .last_mut()
                .ok_or_else(|| format!("the symbol `{symbol}` follows no connective"))?;
            let (arity, before) = (1 + usize::from(precedence.is_some()), &mut last.notation);
            if last.arity != arity
                || before.fixity != Fixity::Call
                    && (before.fixity, before.precedence) != (fixity, precedence)
            {
                return Err(format!(
                    "`{}` cannot be written with `{symbol}` in that position",
                    last.name
                ));
            }
            before.symbols.to_mut().push(symbol.trim().to_owned().into());
            (before.fixity, before.precedence) = (fixity, precedence);
            Ok(())
        })
    }

    fn attempt(mut self, step: impl FnOnce(&mut Self) -> Result<(), String>) -> Self {
        if self.fault.is_none() {
            self.fault = step(&mut self).err();
        }
        self
    }
}

/// A logic from [`from_fns`], whose countermodels hold values of the type `V`. Cloning it is cheap.
///
/// A [`Prover`] takes it as it is. It dereferences to an [`AnyLogic`], for generic code over [`Logic`], formulas, rules and the
/// workbench: `workbench::describe(&*logic)`.
#[derive(Clone)]
pub struct FnLogic<V> {
    logic: AnyLogic,
    values: Arc<[V]>,
}

impl<V: Clone + Debug> FnLogic<V> {
    /// Finds a proof of `query` or a countermodel.
    ///
    /// # Errors
    /// If the query is faulty, or the proof outgrows the default budget of memory.
    pub fn prove(&self, query: impl IntoQuery<Self>) -> Result<Verdict<Self>, Error> {
        Prover::new(self.clone()).prove(query)
    }

    /// Whether `query` is valid, by the fastest means.
    ///
    /// # Errors
    /// If the query is faulty, or the search outgrows the default budget of memory.
    pub fn decide(&self, query: impl IntoQuery<AnyLogic>) -> Result<bool, Error> {
        self.logic.decide(query)
    }

    /// Asserts that `query` is valid, for a test.
    ///
    /// # Panics
    /// If it is not, with a countermodel and the value of each side under it; or if it is faulty.
    #[track_caller]
    pub fn assert_valid(&self, query: impl IntoQuery<AnyLogic>) {
        self.logic.assert_valid(query);
    }
}

impl<V: Clone + Debug> Prover<FnLogic<V>> {
    /// `query` as this prover reads it: in its syntax, and after its premises.
    ///
    /// # Errors
    /// If the query is faulty.
    pub fn query(&mut self, query: impl IntoQuery<FnLogic<V>>) -> Result<Query<AnyLogic>, Error> {
        self.read(self.logic().to_any(), query)
    }
}

impl<V: Clone + Debug> Valued for FnLogic<V> {
    type Of = V;

    fn to_any(&self) -> AnyLogic {
        self.logic.clone()
    }

    fn value_of(&self, id: ValueId) -> V {
        self.values[id.index()].clone()
    }
}

impl<V> Deref for FnLogic<V> {
    type Target = AnyLogic;

    fn deref(&self) -> &AnyLogic {
        &self.logic
    }
}

impl<V> Debug for FnLogic<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("FnLogic").field(&self.logic.name()).finish()
    }
}

macro_rules! built_queries {
    ($($query:ident)*) => {$(
        impl<V> IntoQuery<FnLogic<V>> for $query<AnyLogic> {
            fn problem<'a>(&'a self, logic: &AnyLogic, scratch: &'a mut Scratch) -> Result<&'a Problem, Error> {
                IntoQuery::<AnyLogic>::problem(self, logic, scratch)
            }
        }
    )*};
}

built_queries!(Formula Claim Query);
