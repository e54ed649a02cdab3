//! Files of queries, answered on several threads and in order (feature `batch`).

// The calling thread cuts the input into chunks. A thread of the pool takes each, and one more
// thread passes the answers on, chunk after chunk. A chunk that keeps it waiting gets the rest of
// the pool too. Only a few chunks are under way at once, which bounds the memory.

mod chunk;

use std::io::{self, Read};
use std::num::NonZero;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, sync_channel};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use mvlogic_core::text::Lines;

use crate::{Logic, Prover};
use chunk::Chunk;

pub use chunk::{Answers, Line};

/// Chunks under way for each thread.
const WINDOW: usize = 4;

/// How long a chunk may keep the receiver waiting before other threads join in.
const PATIENCE: Duration = Duration::from_millis(2);

/// How often the answers of a slow chunk are passed on.
const INTERVAL: Duration = Duration::from_millis(20);

/// Answers the lines of a file of queries on several threads.
///
/// The file has one query a line, in UTF-8, UTF-16 or Latin-1. Lines that are blank or only a
/// comment are passed over. Memory does not grow with the file, and a line from a pipe is answered
/// as soon as it arrives.
///
/// ```
/// use std::ops::ControlFlow;
/// use mvlogic::{Prover, batch::Batch, logics::l3};
///
/// let mut verdicts = Vec::new();
/// Batch::new(Prover::new(l3::Logic)).run(
///     "p -> p\n# a comment\np | ~p\n".as_bytes(),
///     |prover, line, _| (line.number(), line.text().and_then(|query| prover.decide(query))),
///     |answers| {
///         verdicts.extend(answers.map(|(_, verdict)| verdict));
///         ControlFlow::Continue(())
///     },
/// )?;
/// assert_eq!(verdicts, [(1, Ok(true)), (3, Ok(false))]);
/// # std::io::Result::Ok(())
/// ```
#[derive(Clone, Debug)]
pub struct Batch<L: Logic> {
    prover: Prover<L>,
    jobs: Option<NonZero<usize>>,
}

impl<L: Logic> Batch<L> {
    /// A batch whose threads each get a clone of `prover`, which starts no [threads](Prover::threads)
    /// of its own.
    pub fn new(prover: Prover<L>) -> Self {
        Self { prover, jobs: None }
    }

    /// Answers up to `jobs` lines at a time. The default, and 0, is one for each core.
    #[must_use]
    pub fn jobs(self, jobs: usize) -> Self {
        Self { jobs: NonZero::new(jobs), ..self }
    }

    /// Calls `answer` for each query of `input`, and hands the results to `receive` in input order.
    ///
    /// `answer` runs on many threads, and may format its result into the empty string that it is
    /// lent. `receive` gets the answers that are ready, so it should flush before it returns. If it
    /// breaks, the run ends with the queries and the read that are under way; a
    /// [`Cancellation`](crate::Cancellation) cuts those queries short.
    ///
    /// # Errors
    /// If threads cannot be started, or `input` fails or is not text. The lines before the fault
    /// have been answered.
    pub fn run<T: Send>(
        &self,
        input: impl Read,
        answer: impl Fn(&mut Prover<L>, Line<'_>, &mut String) -> T + Sync,
        receive: impl FnMut(Answers<'_, T>) -> ControlFlow<()> + Send,
    ) -> io::Result<()> {
        let jobs = self.jobs.or_else(|| thread::available_parallelism().ok());
        let jobs = jobs.map_or(1, NonZero::get);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs).build();
        let pool = pool.map_err(io::Error::other)?;
        let (idle, stopped) = (Mutex::new(Vec::new()), &AtomicBool::new(false));
        let work = &|chunk: &Chunk<T>| {
            let _guard = StopOnPanic(stopped);
            let kept = idle.lock().ok().and_then(|mut idle| idle.pop());
            let mut prover = kept.unwrap_or_else(|| self.prover.clone().threads(1));
            chunk.answer(stopped, &mut |line, text| answer(&mut prover, line, text));
            idle.lock().iter_mut().zip([prover]).for_each(|(idle, prover)| idle.push(prover));
        };
        pool.in_place_scope(|pool| {
            let start = &|chunk: &Arc<Chunk<T>>| {
                let chunk = Arc::clone(chunk);
                pool.spawn(move |_| work(&chunk));
            };
            thread::scope(|scope| {
                let (sender, chunks) = sync_channel(WINDOW * jobs);
                thread::Builder::new().spawn_scoped(scope, move || {
                    let _guard = StopOnPanic(stopped);
                    let help = |chunk: &_| (1..jobs).for_each(|_| start(chunk));
                    let _ = pass_on(&chunks, stopped, help, receive);
                    stopped.store(true, Ordering::Relaxed);
                })?;
                let mut lines = Lines::new(input);
                while !stopped.load(Ordering::Relaxed)
                    && let Some(chunk) = Chunk::read(&mut lines)?.map(Arc::new)
                {
                    start(&chunk);
                    // The receiver is gone only once `stopped` is set.
                    let _ = sender.send(chunk);
                }
                Ok(())
            })
        })
    }
}

/// Gives the answers of each chunk in turn to `receive`, and calls for `help` with a slow one.
fn pass_on<T>(
    chunks: &Receiver<Arc<Chunk<T>>>,
    stopped: &AtomicBool,
    help: impl Fn(&Arc<Chunk<T>>),
    mut receive: impl FnMut(Answers<'_, T>) -> ControlFlow<()>,
) -> ControlFlow<()> {
    for chunk in chunks {
        if chunk.deliver(PATIENCE, &mut receive)? {
            continue;
        }
        help(&chunk);
        while !chunk.deliver(INTERVAL, &mut receive)? {
            if stopped.load(Ordering::Relaxed) {
                return ControlFlow::Break(());
            }
        }
    }
    ControlFlow::Continue(())
}

/// Keeps the other threads from waiting for one that has panicked.
struct StopOnPanic<'a>(&'a AtomicBool);

impl Drop for StopOnPanic<'_> {
    fn drop(&mut self) {
        self.0.fetch_or(thread::panicking(), Ordering::Relaxed);
    }
}
