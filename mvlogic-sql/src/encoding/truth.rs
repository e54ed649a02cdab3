//! Formulas of the logic `sql`, with constants worked out as they are built.

use mvlogic::logics::sql::{self, Formula, Value};

#[derive(Clone)]
pub enum Truth {
    Known(Value),
    Open(Formula),
}

pub const FALSE: Truth = Truth::Known(Value::False);
pub const NULL: Truth = Truth::Known(Value::Null);
pub const TRUE: Truth = Truth::Known(Value::True);

impl From<bool> for Truth {
    fn from(truth: bool) -> Self {
        if truth { TRUE } else { FALSE }
    }
}

impl From<&Truth> for Formula {
    fn from(truth: &Truth) -> Self {
        thread_local!(static LITERALS: [Formula; 3] = Value::ALL.map(Formula::from));
        match truth {
            Truth::Known(value) => LITERALS
                .try_with(|all| all[*value as usize].clone())
                .unwrap_or_else(|_| (*value).into()),
            Truth::Open(formula) => formula.clone(),
        }
    }
}

macro_rules! unary {
    ($($name:ident)*) => {$(
        pub fn $name(&self) -> Self {
            match self {
                Self::Known(value) => Self::Known(Value::$name(*value)),
                Self::Open(formula) => Self::Open(sql::$name(formula)),
            }
        }
    )*};
}

macro_rules! binary {
    ($($name:ident)*) => {$(
        pub fn $name(&self, other: &Self) -> Self {
            match (self, other) {
                (Self::Known(a), Self::Known(b)) => Self::Known(Value::$name(*a, *b)),
                (Self::Known(a), open) => Self::simplest(Value::ALL.map(|b| Value::$name(*a, b)), open).unwrap_or_else(|| Self::Open(sql::$name(self, other))),
                (open, Self::Known(b)) => Self::simplest(Value::ALL.map(|a| Value::$name(a, *b)), open).unwrap_or_else(|| Self::Open(sql::$name(self, other))),
                _ => Self::Open(sql::$name(self, other)),
            }
        }
    )*};
}

impl Truth {
    unary!(not is_true is_false is_null);
    binary!(and or eq lt not_distinct);

    /// What has this `table` at `open`, if that is a constant or `open` itself.
    fn simplest(table: [Value; 3], open: &Self) -> Option<Self> {
        if table == [table[0]; 3] {
            Some(Self::Known(table[0]))
        } else {
            (table == Value::ALL).then(|| open.clone())
        }
    }

    /// `CASE WHEN self THEN then ELSE otherwise END`
    pub fn choose(&self, then: &Self, otherwise: &Self) -> Self {
        match self {
            Self::Known(Value::True) => then.clone(),
            Self::Known(_) => otherwise.clone(),
            Self::Open(test) => Self::Open(sql::case_when(test, then, otherwise)),
        }
    }

    pub fn any(all: impl IntoIterator<Item = Self>) -> Self {
        Self::join(&mut all.into_iter().fuse(), usize::MAX, Self::or).unwrap_or(FALSE)
    }

    pub fn all(all: impl IntoIterator<Item = Self>) -> Self {
        Self::join(&mut all.into_iter().fuse(), usize::MAX, Self::and).unwrap_or(TRUE)
    }

    /// As many of `parts` as fit in a balanced tree of this `depth`. The upper links of a chain would be
    /// alike on random rows, and the prover would spend its time on telling them apart.
    fn join(
        parts: &mut impl Iterator<Item = Self>,
        depth: usize,
        connective: fn(&Self, &Self) -> Self,
    ) -> Option<Self> {
        let first = parts.next()?;
        let others = (0..depth).map_while(|depth| Self::join(parts, depth, connective));
        Some(others.fold(first, |tree, next| connective(&tree, &next)))
    }
}
