//! Blocks of rows, as wide as several vector registers.

use std::ops::{BitAnd, BitOr, Not};

use crate::calculus::Calculus;
use crate::kernel::Lanes;
use crate::matrix::ValueId;

const WORDS: usize = 16;

/// One bit for each of [`Block::LANES`] rows. The compiler turns its loops into vector instructions.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub struct Block([u64; WORDS]);

impl Block {
    pub const LANES: usize = 64 * WORDS;

    /// The first lane that is set.
    #[inline]
    pub fn first(&self) -> Option<usize> {
        if self.0.iter().fold(0, |any, word| any | word) == 0 {
            return None;
        }
        let word = self.0.iter().position(|&word| word != 0)?;
        Some(64 * word + self.0[word].trailing_zeros() as usize)
    }

    #[inline]
    fn zip(mut self, other: Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        let mut word = 0;
        while word < WORDS {
            self.0[word] = combine(self.0[word], other.0[word]);
            word += 1;
        }
        self
    }
}

impl Lanes for Block {
    const NONE: Self = Self([0; WORDS]);
    const ALL: Self = Self([u64::MAX; WORDS]);
}

impl BitAnd for Block {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        self.zip(other, |a, b| a & b)
    }
}

impl BitOr for Block {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        self.zip(other, |a, b| a | b)
    }
}

impl Not for Block {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        self.zip(self, |a, _| !a)
    }
}

/// The prints of the atoms that vary within a block. In a lane, atom `i` takes digit `i` of the
/// lane's number, in base n; lanes past the last such number repeat earlier rows.
#[derive(Debug)]
pub struct Patterns {
    /// How many atoms fit.
    pub atoms: usize,
    /// By atom, then by separator.
    pub prints: Vec<Block>,
    /// The steps that each connective takes on a block.
    pub steps: Vec<u64>,
}

impl Patterns {
    pub fn new(calculus: &Calculus) -> Self {
        let base = calculus.matrix.values.len();
        let atoms = Block::LANES.ilog(base) as usize;
        let mut prints = Vec::new();
        for unit in (0..atoms as u32).map(|atom| base.pow(atom)) {
            for separator in calculus.separators.iter() {
                let mut block = Block::NONE;
                for lane in 0..Block::LANES {
                    let accepted = separator.accepts.contains(ValueId((lane / unit % base) as u8));
                    block.0[lane / 64] |= u64::from(accepted) << (lane % 64);
                }
                prints.push(block);
            }
        }
        let steps = calculus.rules.iter().map(|rules| {
            let shorter =
                rules.branching.chunks_exact(2).map(|pair| pair[0].0.len().min(pair[1].0.len()));
            1 + shorter.sum::<usize>() as u64 / 16
        });
        Self { atoms, prints, steps: steps.collect() }
    }
}
