//! Indexes over a calculus, built on first use so that they cost a user's build nothing.

use std::sync::OnceLock;

use crate::calculus::Calculus;
use crate::query::Lexicon;
use crate::search::{Labels, Laws, Mentions, Patterns};

/// The indexes of one [`Calculus`].
#[derive(Debug, Default)]
pub struct Cache {
    lexicon: OnceLock<Lexicon>,
    labels: OnceLock<Box<Labels>>,
    laws: OnceLock<Laws>,
    mentions: OnceLock<Vec<Mentions>>,
    patterns: OnceLock<Patterns>,
}

impl Cache {
    /// A cache with nothing built yet.
    pub const fn new() -> Self {
        Self {
            lexicon: OnceLock::new(),
            labels: OnceLock::new(),
            laws: OnceLock::new(),
            mentions: OnceLock::new(),
            patterns: OnceLock::new(),
        }
    }
}

impl Calculus {
    pub(crate) fn lexicon(&self) -> &Lexicon {
        self.cache.lexicon.get_or_init(|| Lexicon::new(&self.matrix))
    }

    pub(crate) fn mentions(&self) -> &[Mentions] {
        self.cache.mentions.get_or_init(|| Mentions::of(self))
    }

    pub(crate) fn laws(&self) -> &Laws {
        self.cache.laws.get_or_init(|| Laws::new(&self.matrix))
    }

    #[inline]
    pub(crate) fn patterns(&self) -> &Patterns {
        self.cache.patterns.get_or_init(|| Patterns::new(self))
    }

    #[inline]
    pub(crate) fn label_index(&self) -> &Labels {
        self.cache.labels.get_or_init(|| Box::new(Labels::new(self)))
    }
}
