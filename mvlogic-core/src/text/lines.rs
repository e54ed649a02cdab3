//! A file of queries, a line at a time.
//!
//! The source is read only when no whole line is at hand, so a line is given out as soon as it has
//! arrived, and the buffer holds at most one read more than the longest line allowed.

use std::io::{self, ErrorKind, Read};

use super::encoding::{Encoding, HEAD};
use super::{END_OF_FILE, Fault, latin, utf16};
use crate::limits;

/// How many bytes one read asks for.
const READ: usize = 1 << 16;

/// A line, without its ending.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Line<'a> {
    /// Its number, from 1.
    pub number: usize,
    /// Its text, or why it has none.
    pub text: Result<&'a str, Fault>,
}

/// The lines of a file of queries, in UTF-8, UTF-16 or Latin-1 and with any line endings.
///
/// ```
/// let mut lines = mvlogic_core::text::Lines::new(&b"p\r\n\xACp"[..]);
/// assert_eq!(lines.next_line()?.unwrap().text, Ok("p"));
/// assert_eq!(lines.next_line()?.unwrap().text, Ok("¬p"));
/// assert_eq!(lines.next_line()?, None);
/// # std::io::Result::Ok(())
/// ```
#[derive(Debug)]
pub struct Lines<R> {
    source: R,
    /// Known once the first bytes are in.
    encoding: Option<Encoding>,
    /// Room for a read. It starts with the `unused` bytes that have not gone to `buffer` yet.
    raw: Box<[u8]>,
    unused: usize,
    exhausted: bool,
    /// Lines of UTF-8 or single bytes. The next starts at `start` and does not end before `scanned`.
    buffer: Vec<u8>,
    start: usize,
    scanned: usize,
    /// Whether the last line ended in CR, so that an LF now belongs to it.
    after_cr: bool,
    /// Whether the bytes up to the next line ending are the rest of a line that was too long.
    skipping: bool,
    number: usize,
    limit: usize,
    /// The last line that was not UTF-8.
    recoded: String,
}

impl<R: Read> Lines<R> {
    /// The lines of `source`, which needs no buffer of its own.
    pub fn new(source: R) -> Self {
        Self::with_limit(source, limits::QUERY_BYTES)
    }

    /// The same, with lines of up to `limit` bytes.
    pub fn with_limit(source: R, limit: usize) -> Self {
        Self {
            source,
            encoding: None,
            raw: vec![0; READ].into(),
            unused: 0,
            exhausted: false,
            buffer: Vec::new(),
            start: 0,
            scanned: 0,
            after_cr: false,
            skipping: false,
            number: 0,
            limit,
            recoded: String::new(),
        }
    }

    /// Whether [`Self::next_line`] can answer without waiting for the source. When it cannot, it is
    /// time to flush the answers so far.
    pub fn is_ready(&mut self) -> bool {
        self.scan() || self.exhausted
    }

    /// The next line, or `None` after the last.
    ///
    /// # Errors
    /// If the source fails, or is not text at all: that error is of the kind `InvalidData` and
    /// holds a [`Fault`].
    pub fn next_line(&mut self) -> io::Result<Option<Line<'_>>> {
        while !self.is_ready() && self.scanned - self.start <= self.limit {
            self.fill()?;
        }
        let (start, end) = (self.start, self.scanned);
        if start == self.buffer.len() {
            return Ok(None);
        }
        self.number += 1;
        self.pass_ending();
        let line = &self.buffer[start..end];
        let line = line.strip_suffix(&[END_OF_FILE]).unwrap_or(line);
        let text = if line.len() > self.limit {
            Err(Fault::TooLong(self.limit))
        } else if let Ok(text) = str::from_utf8(line) {
            Ok(text)
        } else {
            recode(self.encoding.unwrap_or(Encoding::Unmarked), line, &mut self.recoded)
        };
        Ok(Some(Line { number: self.number, text }))
    }

    /// Moves `scanned` to the end of the next line, and returns whether that has arrived.
    fn scan(&mut self) -> bool {
        loop {
            if self.after_cr
                && let Some(&next) = self.buffer.get(self.start)
            {
                self.after_cr = false;
                self.start += usize::from(next == b'\n');
                self.scanned = self.start;
            }
            let rest = &self.buffer[self.scanned..];
            let ending = memchr::memchr2(b'\n', b'\r', rest);
            self.scanned += ending.unwrap_or(rest.len());
            if !self.skipping {
                return ending.is_some();
            }
            self.pass_ending();
            if ending.is_none() {
                return false;
            }
        }
    }

    /// Starts the next line after the ending at `scanned`, or after the first ending to arrive.
    fn pass_ending(&mut self) {
        let ending = self.buffer.get(self.scanned);
        self.after_cr = ending == Some(&b'\r');
        self.skipping = ending.is_none();
        self.scanned += usize::from(ending.is_some());
        self.start = self.scanned;
    }

    /// Reads once.
    fn fill(&mut self) -> io::Result<()> {
        let count = match self.source.read(&mut self.raw[self.unused..]) {
            Err(error) if error.kind() == ErrorKind::Interrupted => return Ok(()),
            outcome => outcome?,
        };
        self.exhausted = count == 0;
        self.unused += count;
        let mut bytes = &self.raw[..self.unused];
        let encoding = match self.encoding {
            Some(encoding) => encoding,
            None if self.exhausted || bytes.len() >= HEAD || bytes.contains(&b'\n') => {
                let (encoding, mark) = Encoding::of(bytes).map_err(|fault| {
                    self.exhausted = true;
                    io::Error::new(ErrorKind::InvalidData, fault)
                })?;
                bytes = &bytes[mark..];
                *self.encoding.insert(encoding)
            }
            None => return Ok(()),
        };
        self.buffer.drain(..self.start);
        self.scanned -= std::mem::take(&mut self.start);
        let left = if let Encoding::Utf16(order) = encoding {
            bytes.len() - utf16::transcode(order, bytes, self.exhausted, &mut self.buffer)
        } else {
            self.buffer.extend_from_slice(bytes);
            0
        };
        self.raw.copy_within(self.unused - left..self.unused, 0);
        self.unused = left;
        Ok(())
    }
}

/// A line that is not UTF-8. Its comment means nothing, so only the query has to be read for sure.
#[cold]
fn recode<'a>(encoding: Encoding, line: &[u8], text: &'a mut String) -> Result<&'a str, Fault> {
    let (query, comment) = line.split_at(memchr::memchr(b'#', line).unwrap_or(line.len()));
    text.clear();
    if let Ok(query) = str::from_utf8(query) {
        text.push_str(query);
    } else {
        encoding.read_other(query, text)?;
        latin::foreign_run(query).map_or(Ok(()), |byte| Err(Fault::UnknownEncoding(byte)))?;
    }
    if encoding.read_other(comment, text).is_err() {
        text.push(char::REPLACEMENT_CHARACTER);
    }
    Ok(text)
}
