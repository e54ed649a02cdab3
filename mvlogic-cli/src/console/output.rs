//! Standard output, or a file that is replaced only once all of it is written.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anstream::{AutoStream, ColorChoice};
use clap::ValueEnum;
use clap::builder::styling::{AnsiColor, Style};
use tempfile::TempPath;

use super::{Failure, Outcome, Status, interruption};

const BUFFER: usize = 1 << 16;

/// Extensions that promise more than plain text.
const FORMATS: &str = "pdf png jpg jpeg gif webp ps eps dvi doc docx odt rtf xls xlsx csv svg htm html tex json jsonl dot xml";

pub struct Output {
    writer: BufWriter<Box<dyn Write + Send>>,
    /// `None` for standard output.
    path: Option<PathBuf>,
    /// The file being written, and the one that it will replace.
    replacement: Option<(TempPath, PathBuf)>,
    /// The name of the format that was chosen, and whether the extension names it.
    format: Option<(String, bool)>,
    is_coloured: bool,
    /// Whether the reader has gone, which is no error.
    is_closed: bool,
}

impl Output {
    pub fn open(path: Option<&Path>) -> Result<Self, Failure> {
        let path = path.filter(|&path| path != Path::new("-"));
        let mut replacement = None;
        let writer: Box<dyn Write + Send> = match path {
            None => Box::new(io::stdout()),
            Some(path) => {
                Box::new(create(path, &mut replacement).map_err(|e| unwritable(Some(path), &e))?)
            }
        };
        let choice = path.map_or_else(|| AutoStream::choice(&io::stdout()), |_| ColorChoice::Never);
        Ok(Self {
            writer: BufWriter::with_capacity(BUFFER, writer),
            path: path.map(Path::to_owned),
            replacement,
            format: None,
            is_coloured: choice != ColorChoice::Never,
            is_closed: false,
        })
    }

    fn extension(&self) -> Option<&str> {
        self.path.as_ref()?.extension()?.to_str()
    }

    /// The format that was `asked` for, or else the one that the file's extension names, or the `default`.
    pub fn format<F: ValueEnum>(&mut self, asked: Option<F>, default: F) -> F {
        let named = self.extension().and_then(|extension| F::from_str(extension, true).ok());
        let name = |format: &F| format.to_possible_value().map(|value| value.get_name().to_owned());
        let expected = named.as_ref().and_then(name);
        let chosen = asked.or(named).unwrap_or(default);
        self.format = name(&chosen).map(|name| (name.clone(), expected == Some(name)));
        chosen
    }

    /// Says so if the file is not what its extension promises.
    fn disown_extension(&self) {
        let (format, is_named) = self.format.clone().unwrap_or(("text".to_owned(), false));
        let extension = self.extension().unwrap_or_default().to_lowercase();
        if let Some(path) = self
            .path
            .as_ref()
            .filter(|_| !is_named && FORMATS.split(' ').any(|known| known == extension))
        {
            let way = match &*extension {
                "pdf" | "ps" | "eps" | "dvi" => {
                    "; where --format has `latex`, write a .tex file and run pdflatex on it"
                }
                "png" | "jpg" | "jpeg" | "gif" | "webp" => {
                    "; where --format has `svg`, write a .svg file for a picture"
                }
                _ => "",
            };
            let format = if format == "text" { "plain text" } else { &format };
            super::note(format_args!(
                "{} holds {format}, and is no {} file{way}",
                path.display(),
                extension.to_uppercase()
            ));
        }
    }

    pub fn is_standard(&self) -> bool {
        self.path.is_none()
    }

    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    /// The style of the word for an answer.
    pub fn style(&self, status: Status) -> Style {
        let colour = match status {
            Status::Yes => AnsiColor::Green,
            Status::No => AnsiColor::Magenta,
            Status::Unknown => AnsiColor::Yellow,
            Status::Error => AnsiColor::Red,
        };
        if self.is_coloured { colour.on_default().bold() } else { Style::new() }
    }

    pub fn write(&mut self, text: &str) -> Result<(), Failure> {
        let written = self.writer.write_all(text.as_bytes());
        self.judge(written)
    }

    /// Writes `text` as it is produced, since it may be huge.
    pub fn print(&mut self, text: impl Display) -> Result<(), Failure> {
        let written = write!(self.writer, "{text}");
        self.judge(written)
    }

    pub fn line(&mut self, text: impl Display) -> Result<(), Failure> {
        self.print(format_args!("{text}\n"))
    }

    /// Writes the whole answer of a subcommand, and a line ending. An unknown one replaces no file.
    pub fn answer(&mut self, text: impl Display, status: impl Into<Status>) -> Outcome {
        let status = status.into();
        if status == Status::Unknown && self.replacement.is_some() {
            super::note("the budget ran out");
            self.abandon();
        }
        self.line(text).map(|()| status)
    }

    /// Writes the text of a file, with just one line ending after it.
    pub fn document(&mut self, text: &str) -> Outcome {
        self.answer(text.trim_end(), Status::Yes)
    }

    pub fn flush(&mut self) -> Result<(), Failure> {
        let flushed = self.writer.flush();
        self.judge(flushed)
    }

    /// Leaves the file as it was.
    pub fn abandon(&mut self) {
        if let (Some(_), Some(path)) = (self.replacement.take(), &self.path) {
            super::note(format_args!("{} was not written", path.display()));
        }
    }

    /// Puts the file in place, unless the run has failed.
    pub fn finish(mut self, status: Status) -> Result<(), Failure> {
        self.flush()?;
        if status == Status::Error {
            self.abandon();
        }
        if self.replacement.is_some() {
            self.disown_extension();
        }
        let Self { writer, path, replacement: Some((written, target)), .. } = self else {
            return Ok(());
        };
        drop(writer);
        interruption::uninterrupted(|| {
            if interruption::STOP.is_cancelled() {
                return Ok(());
            }
            written.persist(target).map_err(|failed| unwritable(path.as_deref(), &failed.error))
        })
    }

    #[inline]
    fn judge(&mut self, result: io::Result<()>) -> Result<(), Failure> {
        match result {
            Ok(()) => {}
            Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => self.is_closed = true,
            Err(cause) => return Err(unwritable(self.path.as_deref(), &cause)),
        }
        Ok(())
    }
}

/// Opens a device or a pipe as it is. For a file, starts its `replacement` in the same folder, with
/// the same permissions and past any symbolic link.
fn create(path: &Path, replacement: &mut Option<(TempPath, PathBuf)>) -> io::Result<File> {
    let existing = fs::metadata(path).ok();
    if let Some(existing) = &existing {
        let file = File::options().append(true).open(path)?;
        if !existing.is_file() || path.starts_with("/dev/fd") || path == Path::new("/dev/stdout") {
            return Ok(file);
        }
    }
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = target.parent().unwrap_or(&target).to_owned();
    interruption::uninterrupted(|| {
        let mut builder = tempfile::Builder::new();
        let made = builder.prefix(".mvlogic-").make_in(folder, |path| File::create_new(path));
        let (file, written) = made?.into_parts();
        existing.map_or(Ok(()), |existing| file.set_permissions(existing.permissions()))?;
        interruption::remove_on_signal(written.to_path_buf());
        *replacement = Some((written, target));
        Ok(file)
    })
}

fn unwritable(path: Option<&Path>, cause: &io::Error) -> Failure {
    let name = path.map_or("standard output".into(), Path::to_string_lossy);
    Failure::new(format!("cannot write {name}: {cause}"))
}
