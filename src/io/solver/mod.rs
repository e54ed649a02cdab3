//! Handing a query to an outside SAT solver (feature `solver`).

mod process;
mod reply;

use std::ffi::OsString;
use std::io::{self, BufWriter, Write};
use std::process::Command;
use std::str::FromStr;
use std::time::{Duration, Instant};

use tempfile::TempPath;

use crate::io::export::Cnf;
use crate::{Cancellation, Countermodel, Error, ErrorKind, IntoQuery, Logic};

/// What stands for the file of clauses in an argument.
const PLACEHOLDER: &str = "{}";

/// A program that reads DIMACS clauses from a file and answers as the SAT competition prescribes.
///
/// It is run without a shell. The file's path replaces each `{}` in its arguments, or else is the
/// last argument. A countermodel is verified by the truth tables, but **"valid" is the solver's
/// word**: nothing checks that the clauses are unsatisfiable.
///
/// ```no_run
/// use mvlogic::{logics::k3, solver::Solver};
///
/// let solver: Solver = "cadical -q".parse()?;
/// let model = solver.countermodel(k3::Logic, "p | ~p")?;
/// assert_eq!(model.unwrap().to_string(), "p = U");
/// # Ok::<(), mvlogic::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Solver {
    program: OsString,
    arguments: Vec<OsString>,
    timeout: Option<Duration>,
    cancellation: Option<Cancellation>,
}

impl Solver {
    /// The solver that runs `program` with `arguments`.
    pub fn new(
        program: impl Into<OsString>,
        arguments: impl IntoIterator<Item: Into<OsString>>,
    ) -> Self {
        let arguments = arguments.into_iter().map(Into::into).collect();
        Self { program: program.into(), arguments, timeout: None, cancellation: None }
    }

    /// Ends the solver after `time`.
    ///
    /// On Unix it then runs in a process group of its own, so that the processes it starts end with
    /// it. A terminal's Ctrl-C does not reach that group: pass it on by [`Self::cancellation`].
    #[must_use]
    pub fn timeout(self, time: Duration) -> Self {
        Self { timeout: Some(time), ..self }
    }

    /// Lets another thread end the solver through a clone of `cancellation`.
    #[must_use]
    pub fn cancellation(self, cancellation: Cancellation) -> Self {
        Self { cancellation: Some(cancellation), ..self }
    }

    /// A verified countermodel of `query`, or `None` if the solver says that there is none.
    ///
    /// # Errors
    /// If the query is faulty. Of the kind [`Solver`](ErrorKind::Solver) if the program cannot be
    /// run, fails, or gives a wrong model, and [`Budget`](ErrorKind::Budget) if time runs out or it
    /// answers `UNKNOWN`.
    pub fn countermodel<L: Logic>(
        &self,
        logic: L,
        query: impl IntoQuery<L>,
    ) -> Result<Option<Countermodel<L>>, Error> {
        let started = Instant::now();
        let cnf = Cnf::new(logic, query)?;
        let file = write_clauses(&cnf).map_err(|cause| {
            let folder = std::env::temp_dir();
            let message = format!("cannot write the clauses in {}: {cause}", folder.display());
            Error::new(ErrorKind::Solver, message)
        })?;
        let stop = || self.reason_to_stop(started);
        let model = process::run(self.command(&file), self.timeout.is_some(), stop)
            .and_then(|ended| reply::read(ended, cnf.variables()))
            .map_err(|error| {
                let name = self.program.display();
                Error::new(error.kind(), format!("the solver `{name}` {}", error.message()))
            })?;
        model.map(|model| cnf.countermodel(|variable| model[variable] == Some(true))).transpose()
    }

    fn command(&self, file: &TempPath) -> Command {
        let mut command = Command::new(&self.program);
        let mut is_placed = false;
        for argument in &self.arguments {
            match argument.to_str().filter(|text| text.contains(PLACEHOLDER)) {
                Some(text) => {
                    is_placed = true;
                    command.arg(text.replace(PLACEHOLDER, &file.to_string_lossy()))
                }
                None => command.arg(argument),
            };
        }
        command.args((!is_placed).then_some(file));
        command
    }

    fn reason_to_stop(&self, started: Instant) -> Option<Error> {
        if self.cancellation.as_ref().is_some_and(Cancellation::is_cancelled) {
            return Some(Error::new(ErrorKind::Cancelled, "was cancelled"));
        }
        let time = self.timeout.filter(|&time| started.elapsed() >= time)?;
        Some(Error::new(ErrorKind::Budget, format!("had no verdict when its {time:?} ran out")))
    }
}

impl FromStr for Solver {
    type Err = Error;

    /// Splits a command into words by a POSIX shell's rules of quoting, and expands nothing.
    fn from_str(command: &str) -> Result<Self, Error> {
        let refuse = |why| Error::new(ErrorKind::Argument, format!("the solver's command {why}"));
        let words = shlex::split(command).ok_or_else(|| refuse("has an unclosed quote"))?;
        let (program, arguments) = words.split_first().ok_or_else(|| refuse("is empty"))?;
        Ok(Self::new(program, arguments))
    }
}

/// A file that is removed when it is dropped. Some solvers tell the format by its extension.
fn write_clauses<L: Logic>(cnf: &Cnf<L>) -> io::Result<TempPath> {
    let file = tempfile::Builder::new().prefix("mvlogic-").suffix(".cnf").tempfile()?;
    let mut writer = BufWriter::new(file);
    write!(writer, "{cnf}")?;
    Ok(writer.into_inner()?.into_temp_path())
}

/// An error whose message goes on from "the solver `name`".
fn failure(what: impl Into<String>) -> Error {
    Error::new(ErrorKind::Solver, what)
}
