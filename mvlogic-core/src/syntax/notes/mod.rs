//! Remarks on a query that has a reading, and probably not the one that was meant.

mod atoms;
mod sql;

use std::fmt;

use super::Lexicon;
use crate::calculus::Calculus;
use crate::formula::Problem;

/// A remark on a query that probably does not say what its author meant. It displays on one line,
/// with the cause and the text that says the other thing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    kind: NoteKind,
    text: String,
}

/// The kinds of [`Note`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NoteKind {
    /// An atom is spelt like a value.
    ValueAsAtom,
    /// Two atoms look like one.
    SimilarAtoms,
    /// An atom looks like a compound formula.
    FormulaAsAtom,
    /// The logic's own `=` stands where the equation `==` could.
    OwnEquality,
    /// SQL compares atoms that may be meant as columns of another type than Boolean.
    ComparedColumns,
    /// The last line of an argument stands without its premises.
    LoneConclusion,
}

impl Note {
    /// Which kind it is.
    pub fn kind(&self) -> NoteKind {
        self.kind
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// The notes on the text of `problem`, at most one of each kind. What is valid stays so whatever its
/// atoms stand for, so one that is known to be valid gets no note on those.
pub fn notes(
    calculus: &Calculus,
    lexicon: &Lexicon,
    problem: &Problem,
    is_valid: bool,
) -> Vec<Note> {
    let (mut notes, text) = (Vec::new(), problem.text.trim_start());
    let mut add = |kind, text: Option<String>| notes.extend(text.map(|text| Note { kind, text }));
    if !is_valid && !text.is_empty() {
        let atoms = atoms::Atoms::new(&calculus.matrix, lexicon, problem);
        add(NoteKind::ValueAsAtom, atoms.like_values());
        add(NoteKind::SimilarAtoms, atoms.alike());
        add(NoteKind::FormulaAsAtom, atoms.like_formulas());
        add(NoteKind::OwnEquality, sql::own_equality(lexicon, problem));
        if problem.has_turnstile
            && (text.starts_with(['∴', '/'])
                || text.trim_start_matches('$').starts_with(r"\therefore"))
        {
            let text = "this conclusion has no premises, since each line is a query; for an argument that is \
                        written down a page, give the other lines as `--premises FILE`";
            add(NoteKind::LoneConclusion, Some(text.to_owned()));
        }
    }
    if lexicon.is_sql {
        add(NoteKind::ComparedColumns, sql::compared_columns(&calculus.matrix, problem));
    }
    notes
}
