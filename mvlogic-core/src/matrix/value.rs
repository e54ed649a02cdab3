//! Truth values and sets of them.

use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, Sub, SubAssign};

use crate::{List, Text};

/// A truth value, by its position in the declaration.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ValueId(pub u8);

impl ValueId {
    /// The position, for indexing.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// How a truth value is written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TruthValue {
    /// Its name in the declaration, in countermodels and in JSON.
    pub name: Text,
    /// What tables show in place of the name, such as `1/2`.
    pub label: Option<Text>,
    /// Its form in LaTeX's math mode.
    pub latex: Option<Text>,
    /// What stands for it in a formula, besides its name in single quotes. The first is printed.
    pub symbols: List<Text>,
}

impl TruthValue {
    /// A value with a name and no other form.
    pub fn named(name: impl Into<Text>) -> Self {
        Self { name: name.into(), label: None, latex: None, symbols: List::default() }
    }

    /// The label, or else the name.
    pub fn shown(&self) -> &str {
        self.label.as_deref().unwrap_or(&self.name)
    }
}

/// A set of truth values: bit `i` stands for `ValueId(i)`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ValueSet(pub u64);

impl ValueSet {
    /// No value.
    pub const EMPTY: Self = Self(0);

    /// Every second value of any logic, so that its [edges](Self::edges) are all values.
    pub const EVERY_OTHER: Self = Self(u64::MAX / 3);

    /// The first `count` values, for a count from 1 to 64.
    #[inline]
    pub const fn all(count: usize) -> Self {
        Self(u64::MAX >> (64 - count))
    }

    /// Just `value`.
    #[inline]
    pub const fn only(value: ValueId) -> Self {
        Self(1 << value.0)
    }

    /// Whether `value` is a member.
    #[inline]
    pub const fn contains(self, value: ValueId) -> bool {
        self.0 >> value.0 & 1 == 1
    }

    /// Whether there is no member.
    #[inline]
    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// Whether there are two members or more.
    #[inline]
    pub const fn has_several(self) -> bool {
        self.0 & self.0.wrapping_sub(1) != 0
    }

    /// The number of members.
    #[inline]
    pub const fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    /// Whether every member is in `other`.
    #[inline]
    pub const fn within(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }

    /// Whether some member is in `other`.
    #[inline]
    pub const fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// The first member of a set that is not empty.
    #[inline]
    pub const fn first(self) -> ValueId {
        ValueId(self.0.trailing_zeros() as u8)
    }

    /// The last member of a set that is not empty.
    #[inline]
    pub const fn last(self) -> ValueId {
        ValueId((self.0 | 1).ilog2() as u8)
    }

    /// `value` if it is a member, and otherwise the first member after it, or else the last one.
    #[inline]
    pub const fn nearest(self, value: ValueId) -> ValueId {
        let later = Self(self.0 >> value.0 << value.0);
        if later.is_empty() { self.last() } else { later.first() }
    }

    /// The set with each of two values in the place of the other.
    #[inline]
    #[must_use]
    pub const fn exchanged(self, one: ValueId, other: ValueId) -> Self {
        let both = Self::only(one).0 | Self::only(other).0;
        Self(if self.contains(one) == self.contains(other) { self.0 } else { self.0 ^ both })
    }

    /// The values of which either they or the next one is a member, but not both.
    #[inline]
    pub const fn edges(self) -> Self {
        Self(self.0 ^ self.0 >> 1)
    }

    /// The adjacent values around `value`, if each member is the last of such a run.
    #[inline]
    pub const fn run(self, value: ValueId) -> Self {
        let later = self.0 >> value.0 << value.0;
        let (earlier, through_next) = (self.0 ^ later, later ^ later.wrapping_sub(1));
        Self(if earlier == 0 {
            through_next
        } else {
            through_next & u64::MAX << 1 << earlier.ilog2()
        })
    }

    /// The members, first to last.
    #[inline]
    pub fn iter(self) -> impl Iterator<Item = ValueId> + Clone {
        ones(self.0).map(ValueId)
    }
}

/// The positions of the set bits of `word`, lowest first.
#[inline]
pub fn ones(mut word: u64) -> impl Iterator<Item = u8> + Clone {
    std::iter::from_fn(move || {
        let position = (word != 0).then(|| word.trailing_zeros() as u8)?;
        word &= word - 1;
        Some(position)
    })
}

impl FromIterator<ValueId> for ValueSet {
    fn from_iter<I: IntoIterator<Item = ValueId>>(values: I) -> Self {
        values.into_iter().fold(Self::EMPTY, |set, value| set | Self::only(value))
    }
}

macro_rules! set_operation {
    ($operator:ident::$method:ident, $assign:ident::$assign_method:ident, |$a:ident, $b:ident| $bits:expr) => {
        impl $operator for ValueSet {
            type Output = Self;

            #[inline]
            fn $method(self, Self($b): Self) -> Self {
                let Self($a) = self;
                Self($bits)
            }
        }

        impl $assign for ValueSet {
            #[inline]
            fn $assign_method(&mut self, other: Self) {
                *self = $operator::$method(*self, other);
            }
        }
    };
}

set_operation!(BitAnd::bitand, BitAndAssign::bitand_assign, |a, b| a & b);
set_operation!(BitOr::bitor, BitOrAssign::bitor_assign, |a, b| a | b);
set_operation!(Sub::sub, SubAssign::sub_assign, |a, b| a & !b);
