//! Formulas as the engines see them: nodes of one graph.

mod builder;
mod graph;
mod signed;
mod spelling;

pub use builder::Builder;
pub use graph::{AtomId, Graph, NodeId, Shape};
pub use signed::Signed;
pub use spelling::{Binding, Piece, Pieces, spell, spell_term, term_graph, write_pieces};
