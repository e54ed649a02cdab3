//! The lines that arrived together, and their answers.
//!
//! Threads claim its lines one at a time, so any number can share it. Usually one has it alone, and
//! pays for a lock that nobody else wants.

use std::collections::BTreeMap;
use std::io::{self, Read};
use std::ops::{ControlFlow, Range};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use mvlogic_core::text::{Fault, Lines, is_blank};

use crate::{Error, ErrorKind};

/// The most lines of a chunk. Their bytes are at most one read more than the first line's.
const LINES: usize = 1024;

/// Bytes of answers at which a chunk's threads wait for the receiver.
const BACKLOG: usize = 1 << 22;

/// How often a thread that waits for the receiver looks whether the run has stopped.
const NAP: Duration = Duration::from_millis(20);

/// A line of a file of queries.
#[derive(Clone, Copy, Debug)]
pub struct Line<'a> {
    number: usize,
    text: Result<&'a str, Fault>,
}

impl<'a> Line<'a> {
    /// Its number in the file, from 1.
    #[inline]
    pub fn number(&self) -> usize {
        self.number
    }

    /// Its text, without the line ending.
    ///
    /// # Errors
    /// If its bytes are not text, or it is past the limit on length.
    #[inline]
    pub fn text(&self) -> Result<&'a str, Error> {
        self.text.map_err(|fault| {
            let is_long = matches!(fault, Fault::TooLong(_));
            Error::new(
                if is_long { ErrorKind::Limit } else { ErrorKind::Syntax },
                fault.to_string(),
            )
        })
    }
}

/// The answers to some successive queries: for each, what was written and what was returned.
#[derive(Debug)]
pub struct Answers<'a, T> {
    text: &'a str,
    results: std::vec::IntoIter<(usize, T)>,
}

impl<'a, T> Iterator for Answers<'a, T> {
    type Item = (&'a str, T);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (length, result) = self.results.next()?;
        let (text, rest) = self.text.split_at(length);
        self.text = rest;
        Some((text, result))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.results.size_hint()
    }
}

pub struct Chunk<T> {
    text: String,
    lines: Vec<(usize, Result<Range<usize>, Fault>)>,
    progress: Mutex<Progress<T>>,
    /// Signals that the last line was answered, or that the backlog has been filled or taken.
    changed: Condvar,
}

struct Progress<T> {
    claimed: usize,
    /// How many lines from the first on are all answered.
    answered: usize,
    /// What was written for those of them that the receiver has not had yet.
    text: String,
    /// The length of each one's text, and its result.
    results: Vec<(usize, T)>,
    /// Answers that wait for an earlier line's.
    early: BTreeMap<usize, (String, T)>,
    /// The bytes of `text` and `early`.
    backlog: usize,
}

impl<T> Progress<T> {
    fn record(&mut self, position: usize, text: &mut String, result: T) {
        self.backlog += text.len();
        if position != self.answered {
            self.early.insert(position, (std::mem::take(text), result));
            return;
        }
        self.append(text, result);
        while let Some((mut text, result)) = self.early.remove(&self.answered) {
            self.append(&mut text, result);
        }
    }

    fn append(&mut self, text: &mut String, result: T) {
        self.results.push((text.len(), result));
        if self.text.is_empty() && text.len() > BACKLOG {
            self.text = std::mem::take(text);
        }
        self.text.push_str(text);
        text.clear();
        self.answered += 1;
    }
}

impl<T> Chunk<T> {
    /// Waits for one query, and takes those after it that need no waiting. `None` at the end.
    pub fn read(source: &mut Lines<impl Read>) -> io::Result<Option<Self>> {
        let (mut text, mut lines) = (String::new(), Vec::new());
        while lines.is_empty() || (lines.len() < LINES && source.is_ready()) {
            let Some(line) = source.next_line()? else { break };
            if !line.text.is_ok_and(is_blank) {
                let start = text.len();
                text.push_str(line.text.unwrap_or_default());
                lines.push((line.number, line.text.map(|_| start..text.len())));
            }
        }
        let progress = Mutex::new(Progress {
            claimed: 0,
            answered: 0,
            text: String::new(),
            results: Vec::with_capacity(lines.len()),
            early: BTreeMap::new(),
            backlog: 0,
        });
        Ok((!lines.is_empty()).then(|| Self { text, lines, progress, changed: Condvar::new() }))
    }

    /// Answers lines until all are claimed or the run has `stopped`.
    pub fn answer(&self, stopped: &AtomicBool, answer: &mut dyn FnMut(Line<'_>, &mut String) -> T) {
        let mut written = String::new();
        let mut progress = self.progress();
        while let Some((number, span)) = self.lines.get(progress.claimed)
            && !stopped.load(Ordering::Relaxed)
        {
            if progress.backlog > BACKLOG {
                self.changed.notify_all();
                let woken = self.changed.wait_timeout(progress, NAP);
                progress = woken.unwrap_or_else(PoisonError::into_inner).0;
                continue;
            }
            let position = progress.claimed;
            progress.claimed += 1;
            drop(progress);
            let line = Line { number: *number, text: span.clone().map(|span| &self.text[span]) };
            let result = answer(line, &mut written);
            progress = self.progress();
            progress.record(position, &mut written, result);
        }
        drop(progress);
        self.changed.notify_all();
    }

    /// Waits up to `patience` for the last answer, gives `receive` those that are in order, and
    /// returns whether they were the last.
    pub fn deliver(
        &self,
        patience: Duration,
        receive: &mut impl FnMut(Answers<'_, T>) -> ControlFlow<()>,
    ) -> ControlFlow<(), bool> {
        let is_early =
            |p: &mut Progress<T>| p.answered < self.lines.len() && p.text.len() <= BACKLOG;
        let woken = self.changed.wait_timeout_while(self.progress(), patience, is_early);
        let mut progress = woken.unwrap_or_else(PoisonError::into_inner).0;
        let is_done = progress.answered == self.lines.len();
        let text = std::mem::take(&mut progress.text);
        let results = std::mem::take(&mut progress.results).into_iter();
        progress.backlog -= text.len();
        drop(progress);
        self.changed.notify_all();
        if results.len() > 0 {
            receive(Answers { text: &text, results })?;
        }
        ControlFlow::Continue(is_done)
    }

    fn progress(&self) -> MutexGuard<'_, Progress<T>> {
        self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
