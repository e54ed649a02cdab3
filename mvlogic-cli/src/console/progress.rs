//! A sign of life on a terminal, once work has taken long enough to wonder.

use std::fs::File;
use std::io::{self, BufRead, BufReader, IsTerminal};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

const DELAY: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);

/// A bar on standard error if that is a terminal. Dropping it wipes the bar.
#[derive(Default)]
pub struct Progress(Option<Shown>);

struct Shown {
    bar: ProgressBar,
    /// Dropping it ends the `ticker`.
    alive: Sender<()>,
    ticker: JoinHandle<()>,
}

impl Progress {
    /// Runs `work` under a spinner.
    pub fn during<T>(work: impl FnOnce() -> T) -> T {
        let _progress = Self::start("{spinner} working for {elapsed}", None);
        work()
    }

    /// Counts the lines of the file at `path`, unless somebody is typing them.
    pub fn lines(path: &Path) -> Self {
        if path == Path::new("-") && io::stdin().is_terminal() {
            return Self::default();
        }
        let file = (path != Path::new("-") && path.is_file()).then(|| path.to_owned());
        Self::start("{spinner} {human_pos} lines in {elapsed}", file)
    }

    fn start(template: &str, file: Option<PathBuf>) -> Self {
        if !io::stderr().is_terminal() {
            return Self::default();
        }
        let style = |template| ProgressStyle::with_template(template).expect("a fixed template");
        let bar = ProgressBar::hidden().with_style(style(template));
        let counted = style("{spinner} {human_pos}/{human_len} lines in {elapsed} {wide_bar}");
        let (shown, (alive, watch)) = (bar.clone(), channel());
        let ticker = thread::Builder::new().spawn(move || {
            let outlasts = |time| watch.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
            if !outlasts(DELAY) {
                return;
            }
            if let Some(lines) = file.and_then(|path| count_lines(&path).ok()) {
                shown.set_length(lines);
                shown.set_style(counted);
            }
            shown.set_draw_target(ProgressDrawTarget::stderr());
            while outlasts(TICK) {
                shown.tick();
            }
        });
        Self(ticker.ok().map(|ticker| Shown { bar, alive, ticker }))
    }

    pub fn reach(&self, line: usize) {
        if let Some(Shown { bar, .. }) = &self.0 {
            bar.set_position(line as u64);
        }
    }

    /// Takes the bar away while `print` runs.
    pub fn suspend<T>(&self, print: impl FnOnce() -> T) -> T {
        match &self.0 {
            Some(Shown { bar, .. }) => bar.suspend(print),
            None => print(),
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some(Shown { bar, alive, ticker }) = self.0.take() {
            drop(alive);
            let _ = ticker.join();
            bar.finish_and_clear();
        }
    }
}

fn count_lines(path: &Path) -> io::Result<u64> {
    let (mut file, mut lines) = (BufReader::new(File::open(path)?), 0);
    while file.skip_until(b'\n')? > 0 {
        lines += 1;
    }
    Ok(lines)
}
