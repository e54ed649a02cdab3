//! Logics from `.logic` files and MUltlog's `.lgc` files.
//!
//! A loaded logic has every engine, and the rules that `logic!` would give it.
//!
//! ```
//! use mvlogic::{Logic, load};
//!
//! let text = r#"logic "Weak". truth_values {f, *, t}. designated_truth_values {t}.
//!               operator(neg/1, mapping {(f): t, (*): *, (t): f})."#;
//! let logic = load::text("weak.lgc", text)?.into_logic();
//! assert!(logic.decide("~~p == p")?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod error;
mod laws;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use mvlogic_core::limits::LOGIC_BYTES;
use mvlogic_core::text::{Undecodable, clean, decode};
use mvlogic_rules::diagnostic::Diagnostic;
use mvlogic_rules::options::Options;
use mvlogic_rules::{declaration, extract, lgc};

use crate::AnyLogic;

// For the command. A program reads a file of queries through `batch`.
#[doc(hidden)]
pub use mvlogic_core::text::Lines;

pub use self::error::LoadError;

/// The most warnings of one file.
const WARNINGS: usize = 20;

/// What a file of another format is told.
const FORMATS: &str = "a logic is read from a `.logic` file, which holds `mod name { values: […]; … }`, or from MUltlog's `.lgc`";

/// A logic that was read from a file.
#[derive(Clone, Debug)]
pub struct Loaded {
    logic: AnyLogic,
    notes: Vec<String>,
    warnings: Vec<LoadError>,
}

impl Loaded {
    /// The logic.
    pub fn logic(&self) -> &AnyLogic {
        &self.logic
    }

    /// The logic, without the notes.
    pub fn into_logic(self) -> AnyLogic {
        self.logic
    }

    /// What a user should be told, one line each: quantifiers that were skipped, how operators with
    /// unusual names are written, an encoding that was inferred.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// What the declaration says that its author probably did not mean, each at its place in the file.
    pub fn warnings(&self) -> &[LoadError] {
        &self.warnings
    }
}

/// Loads the file at `path`. Its text tells the format, or else its extension does.
///
/// # Errors
/// If the file cannot be read, is not text, is past a limit, has a fault, or states a false law.
pub fn file(path: impl AsRef<Path>) -> Result<Loaded, LoadError> {
    let name = path.as_ref().display().to_string();
    reader(&name, File::open(path).map_err(|cause| LoadError::unreadable(&name, &cause))?)
}

/// Loads what `source` gives, in any encoding that a file may have. Errors call it `name`.
///
/// # Errors
/// As for [`file()`].
pub fn reader(name: &str, source: impl Read) -> Result<Loaded, LoadError> {
    let mut bytes = Vec::new();
    let read = source.take(LOGIC_BYTES as u64 + 1).read_to_end(&mut bytes);
    read.map_err(|cause| LoadError::unreadable(name, &cause))?;
    from_bytes(name, &bytes)
}

/// Loads the text of a file. Errors call it `name`.
///
/// # Errors
/// As for [`file()`].
pub fn text(name: &str, text: &str) -> Result<Loaded, LoadError> {
    from_bytes(name, text.as_bytes())
}

fn from_bytes(name: &str, bytes: &[u8]) -> Result<Loaded, LoadError> {
    let decoded = match decode(&bytes[..bytes.len().min(LOGIC_BYTES)]) {
        Err(Undecodable { fault, before: None }) => {
            return Err(LoadError::whole(name, format!("{fault}; {FORMATS}")));
        }
        _ if bytes.len() > LOGIC_BYTES => {
            let message = format!("the file is larger than the limit of {LOGIC_BYTES} bytes");
            return Err(LoadError::whole(name, message));
        }
        Err(Undecodable { fault, before: Some(before) }) => {
            let text = format!("{before}{}", char::REPLACEMENT_CHARACTER);
            let span = before.len()..text.len();
            return Err(LoadError::within(
                name,
                text,
                Diagnostic { message: fault.to_string(), span },
            ));
        }
        Ok(decoded) => decoded,
    };
    let cleaned = clean(&decoded.text);
    if cleaned.trim().is_empty() {
        return Err(LoadError::whole(name, "the file is empty"));
    }
    let read = if is_multlog(name, &cleaned) { multlog } else { declared };
    let words = || cleaned.split(|c: char| !c.is_alphanumeric() && c != '_');
    let is_known = words()
        .any(|word| word.ends_with("truth_values") || word == "mod" && cleaned.contains('{'));
    let mut loaded = match read(name, &cleaned) {
        Ok(loaded) => loaded,
        // A zero-width space may have been all that parted two words.
        Err(fault) => (cleaned != decoded.text)
            .then(|| read(name, &decoded.text).ok())
            .flatten()
            .ok_or_else(|| {
            let message =
                if is_known { fault.message } else { format!("{}; {FORMATS}", fault.message) };
            LoadError::within(name, cleaned.to_string(), Diagnostic { message, ..fault })
        })?,
    };
    loaded.notes.extend(
        (decoded.first_latin_line).map(|line| {
            format!("line {line} is not UTF-8, and was read as Latin-1 (Windows-1252)")
        }),
    );
    Ok(loaded)
}

fn is_multlog(name: &str, text: &str) -> bool {
    let is_rust = ["//", "#", "pub ", "mod ", "mvlogic::", "logic!"]
        .iter()
        .any(|start| text.trim_start().starts_with(start));
    lgc::recognizes(text)
        || (!is_rust && Path::new(name).extension().is_some_and(|e| e.eq_ignore_ascii_case("lgc")))
}

fn multlog(_: &str, text: &str) -> Result<Loaded, Diagnostic> {
    let lgc::Imported { matrix, notes } = lgc::read(text)?;
    let calculus = extract(&matrix, &Options::default())
        .map_err(|fault| Diagnostic { message: fault.to_string(), span: 0..0 })?;
    Ok(Loaded { logic: AnyLogic::tabled(calculus), notes, warnings: Vec::new() })
}

fn declared(name: &str, text: &str) -> Result<Loaded, Diagnostic> {
    let mut declaration = declaration::read(text)?;
    let calculus =
        extract(&declaration.matrix, &declaration.options).map_err(|fault| Diagnostic {
            message: fault.to_string(),
            span: declaration.separator_span(fault.separator).clone(),
        })?;
    let logic = AnyLogic::tabled(calculus);
    let notes = laws::check(&logic, &declaration.laws, &mut declaration.warnings)?;
    let warnings = declaration.warnings.into_iter().take(WARNINGS).map(|warning| {
        let message = format!("{}; {}", warning.message, warning.help());
        LoadError::within(name, text.to_owned(), Diagnostic { message, span: warning.span })
    });
    Ok(Loaded { logic, notes, warnings: warnings.collect() })
}
