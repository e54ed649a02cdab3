//! Queries as text: reading them, and writing them so that they read back.

mod lexicon;
mod mistakes;
mod parser;
mod quoting;
mod spelling;
mod symbol;

pub use lexicon::Lexicon;
pub use parser::{Grammar, Parser};
pub use spelling::{Piece, Pieces, spell, spell_query, spell_term, spell_under, write_pieces};
