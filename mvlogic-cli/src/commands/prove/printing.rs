//! One answer in the format asked for. This runs on the threads that search.

use std::fmt::{self, Write};

use clap::builder::styling::Style;
use mvlogic::json::{StoredProof, VerdictLine};
use mvlogic::render::Document;
use mvlogic::workbench::{Evaluation, explain};
use mvlogic::{AnyLogic, Countermodel, Error, Logic, Prover, Query, Tableau, Verdict};

use super::Wanted;
use super::search::Question;
use crate::arguments::Format;
use crate::console::{Failure, Output, Status};

/// The file and the line of a query, unless it was an argument.
type FileLine<'a> = Option<(&'a str, usize)>;

type Drawing = Box<dyn FnOnce(&mut Document) + Send>;

/// What remains to be done for an answer, in input order, once its text is written.
pub struct Answered {
    pub line: usize,
    pub status: Status,
    pub extras: Option<Box<Extras>>,
}

#[derive(Default)]
pub struct Extras {
    pub failure: Option<Failure>,
    pub note: Option<String>,
    pub drawings: Vec<Drawing>,
}

/// All that is said about a query that has a verdict.
pub struct Printable {
    /// The query, where more than the search reads it.
    query: Option<Query<AnyLogic>>,
    countermodel: Option<Countermodel<AnyLogic>>,
    tableau: Option<Tableau>,
    explanation: Option<Evaluation>,
    stored: Option<StoredProof>,
    note: Option<String>,
}

pub struct Printer {
    pub question: Question,
    wanted: Wanted,
    format: Format,
    /// The names of the logic's values, in lower case.
    values: Vec<String>,
    /// By [`Status`].
    styles: [Style; 4],
    is_standard_output: bool,
}

impl Printer {
    pub fn new(
        logic: &AnyLogic,
        question: Question,
        wanted: Wanted,
        format: Format,
        output: &Output,
    ) -> Self {
        let values = logic.values().iter().map(|value| value.name().to_lowercase()).collect();
        let styles = [Status::Yes, Status::No, Status::Unknown, Status::Error];
        let styles = styles.map(|status| output.style(status));
        Self { question, wanted, format, values, styles, is_standard_output: output.is_standard() }
    }

    /// Appends to `text` what goes to the output for `query`.
    pub fn print(
        &self,
        location: FileLine<'_>,
        query: &str,
        answer: Result<Printable, Error>,
        text: &mut String,
    ) -> Answered {
        let line = location.map_or(1, |(_, line)| line);
        let status = match &answer {
            Ok(answer) => Some(answer.countermodel.is_none()).into(),
            Err(error) => error.into(),
        };
        let mut extras: Option<Box<Extras>> = None;
        match self.format {
            Format::Json => self.json(line, query, &answer, text),
            Format::Text if location.is_none() && status == Status::Error => {}
            Format::Text => {
                self.text(location, status, &answer, text).expect("a string takes any text")
            }
            _ => extras.get_or_insert_default().drawings = self.drawings(query, &answer),
        }
        let is_in_json = self.format == Format::Json && self.is_standard_output;
        let is_in_text = self.format == Format::Text && self.is_standard_output;
        match answer {
            Err(_) if is_in_json || (is_in_text && status == Status::Unknown) => {}
            Err(error) => {
                extras.get_or_insert_default().failure = Some(match location {
                    Some((file, line)) => Failure::in_line(&error, query, file, line),
                    None => Failure::in_argument(&error, query),
                });
            }
            Ok(Printable { note: Some(note), .. }) if self.format != Format::Json => {
                let start = location.map(|(file, line)| format!("{file}:{line}: "));
                extras.get_or_insert_default().note = Some(start.unwrap_or_default() + &note);
            }
            Ok(_) => {}
        }
        Answered { line, status, extras }
    }

    /// Finds all that is to be printed about `text`.
    pub fn answer(&self, prover: &mut Prover<AnyLogic>, text: &str) -> Result<Printable, Error> {
        let Wanted { proof, translate, explain: explains, .. } = self.wanted;
        let is_needed = explains || self.format.drawn().is_some();
        let query = is_needed.then(|| Query::parse(prover.logic().clone(), text)).transpose()?;
        let (countermodel, mut tableau) = match &query {
            Some(query) => self.question.ask(prover, query)?,
            None => self.question.ask(prover, text)?,
        };
        let mut stored = None;
        if let Some(found) = tableau.as_ref().and_then(Tableau::proof) {
            let found = if translate { found.to_cut_based() } else { found };
            stored = (proof && self.format == Format::Json)
                .then(|| StoredProof::new(&found))
                .transpose()?;
            tableau = Some(found.tableau().clone());
        }
        let explained = query.as_ref().zip(countermodel.as_ref()).filter(|_| explains);
        let explanation = explained.map(|(query, model)| explain(query, model)).transpose()?;
        let note = countermodel.as_ref().and_then(|model| self.note(model));
        Ok(Printable { query, countermodel, tableau, explanation, stored, note })
    }

    /// Who writes `a AND NULL` or `p | T` may have meant a value.
    fn note(&self, model: &Countermodel<AnyLogic>) -> Option<String> {
        let is_like_value = |atom: &&str| match atom.is_ascii() {
            true => self.values.iter().any(|value| value.eq_ignore_ascii_case(atom)),
            false => self.values.contains(&atom.to_lowercase()),
        };
        let atoms = model.ids().map(|(atom, _)| atom).filter(is_like_value);
        match &atoms.collect::<Vec<_>>()[..] {
            [] => None,
            [atom] => Some(format!("`{atom}` is spelt like a value, but was read as an atom")),
            atoms => Some(format!(
                "`{}` are spelt like values, but each was read as an atom",
                atoms.join("`, `")
            )),
        }
    }

    fn json(&self, line: usize, query: &str, answer: &Result<Printable, Error>, text: &mut String) {
        match answer {
            Ok(Printable { countermodel, tableau, explanation, stored, note, .. }) => {
                VerdictLine::new(line, Ok(countermodel.as_ref()))
                    .note(note.as_deref())
                    .explanation(explanation.as_ref())
                    .measures(tableau.as_ref().filter(|_| self.wanted.stats).map(Tableau::measures))
                    .query((self.wanted.proof && countermodel.is_some()).then(|| query.trim()))
                    .proof(stored.as_ref())
            }
            Err(error) => VerdictLine::new(line, Err(error)),
        }
        .append_to(text);
        text.push('\n');
    }

    fn text(
        &self,
        location: FileLine<'_>,
        status: Status,
        answer: &Result<Printable, Error>,
        text: &mut String,
    ) -> fmt::Result {
        if let Some((_, line)) = location {
            write!(text, "{line}: ")?;
        }
        let style = self.styles[status as usize];
        let word = ["valid", "invalid", "unknown", "error"][status as usize];
        write!(text, "{style}{word}{style:#}")?;
        let Printable { countermodel, tableau, explanation, .. } = match answer {
            Ok(answer) => answer,
            Err(error) => return writeln!(text, ": {}", error.message()),
        };
        if let Some(model) = countermodel.as_ref().filter(|model| !model.is_empty()) {
            write!(text, ": {model}")?;
        }
        if let Some(tableau) = tableau {
            let Wanted { proof, no_proof, stats, .. } = self.wanted;
            if stats {
                write!(text, " ({})", tableau.measures())?;
            }
            let shows_proof = proof || (location.is_none() && !no_proof);
            if self.wanted.tableau || (shows_proof && tableau.is_closed()) {
                write!(text, "\n{tableau}")?;
            }
        }
        explanation.iter().try_for_each(|explanation| write!(text, "\n{explanation}"))?;
        writeln!(text)
    }

    fn drawings(&self, query: &str, answer: &Result<Printable, Error>) -> Vec<Drawing> {
        let note = |heading: &'static str, text: String| -> Drawing {
            Box::new(move |document| _ = document.note(heading, text))
        };
        let Printable { query: parsed, countermodel, tableau, explanation, .. } = match answer {
            Ok(answer) => answer,
            Err(error) => {
                let heading =
                    if Status::from(error) == Status::Error { "Error" } else { "Unknown" };
                return vec![note(heading, format!("{}\n{}", query.trim(), error.message()))];
            }
        };
        let mut drawings: Vec<Drawing> = Vec::new();
        if let Some(tableau) = tableau.clone() {
            let measures = self.wanted.stats.then(|| tableau.measures().to_string());
            drawings.push(Box::new(move |document| _ = document.tableau(tableau)));
            drawings.extend(measures.map(|measures| note("Measures", measures)));
        } else if let Some(model) = countermodel.clone()
            && let Some(query) = parsed.clone()
        {
            let verdict = Verdict::Invalid(model);
            drawings.push(Box::new(move |document| _ = document.verdict(&query, &verdict)));
        }
        drawings.extend(explanation.iter().map(|values| note("Values", values.to_string())));
        drawings
    }
}
