//! Included `.logic` files.
//!
//! The compiler cannot point into a file that it has not read itself, so a fault is reported at the
//! file's name, with its line and column in the message.

use std::env;
use std::fmt::Display;
use std::fs;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};

use mvlogic_core::text::{Undecodable, decode};
use mvlogic_rules::declaration::syntax::Module;
use mvlogic_rules::declaration::{self, Declaration};
use proc_macro2::{Span, fallback};
use syn::{Error, LitStr, Result};

/// Reading a file switches `proc_macro2` to its own tokens for the whole process, and an editor
/// expands macros on several threads, so each expansion holds this while it runs.
pub fn take_turn() -> MutexGuard<'static, ()> {
    static TURN: Mutex<()> = Mutex::new(());
    TURN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs `read` with tokens that know their positions in a string, which the compiler's do not.
fn with_positions<T>(read: impl FnOnce() -> T) -> T {
    struct Restore;
    impl Drop for Restore {
        fn drop(&mut self) {
            fallback::unforce();
        }
    }
    fallback::force();
    let _restore = Restore;
    read()
}

pub struct File {
    name: LitStr,
    path: PathBuf,
    text: String,
}

impl File {
    pub fn open(name: LitStr) -> Result<Self> {
        let path = locate(&name);
        let bytes = fs::read(&path).map_err(|cause| {
            let (file, cause) = (name.value(), cause.kind());
            let hint = "a path is relative to this source file, or else to Cargo.toml";
            Error::new(name.span(), format!("cannot read `{file}`: {cause}; {hint}"))
        })?;
        match decode(&bytes) {
            Ok(decoded) => Ok(Self { name, path, text: decoded.text }),
            Err(Undecodable { fault, before }) => {
                let file = Self { name, path, text: before.unwrap_or_default() };
                Err(file.error(&(file.text.len()..file.text.len()), &fault))
            }
        }
    }

    pub fn declaration(&self) -> Result<Declaration> {
        let declaration = with_positions(|| declaration::read(&self.text));
        declaration.map_err(|fault| self.error(&fault.span, &fault.message))
    }

    /// The module in the compiler's own tokens, as generated code needs it.
    pub fn module(&self) -> Result<Module> {
        let tokens =
            with_positions(|| declaration::tokens(&self.text).ok().map(|all| all.to_string()));
        syn::parse_str(&tokens.unwrap_or_default())
    }

    /// Its absolute path.
    pub fn path(&self) -> Option<&str> {
        self.path.to_str()
    }

    fn error(&self, bytes: &Range<usize>, message: &dyn Display) -> Error {
        let (span, message) = self.locate(bytes, message);
        Error::new(span, message)
    }

    /// Where to say `message` about `bytes`, and it with their line and column.
    pub fn locate(&self, bytes: &Range<usize>, message: &dyn Display) -> (Span, String) {
        let before = &self.text[..bytes.start];
        let line = 1 + before.matches('\n').count();
        let column = 1 + before.chars().rev().take_while(|&c| c != '\n').count();
        (self.name.span(), format!("{}:{line}:{column}: {message}", self.name.value()))
    }
}

/// Looks beside the source file that names it, as `include_str!` does. Editors and doctests may
/// have no such file, so the package's folder comes next.
fn locate(name: &LitStr) -> PathBuf {
    let beside = name.span().local_file().and_then(|source| Some(source.parent()?.to_owned()));
    let package = env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
    let mut candidates = [beside, package].into_iter().flatten().map(|at| at.join(name.value()));
    let path = candidates.find(|path| path.exists()).unwrap_or_else(|| name.value().into());
    std::path::absolute(&path).unwrap_or(path)
}
