//! Ending a solver with all the processes that it started.
//!
//! A launcher such as `mpirun` gives its workers process groups of their own, and ends them only if it
//! is left the time. On Linux they are found by their parents, or as orphans by a variable that they
//! inherit. Elsewhere the solver's group is all that is known.

use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::process::Child;
use std::thread::sleep;
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process, kill_process_group, test_kill_process_group};

/// The variable of the environment that marks the processes of one run.
pub const MARK: &str = "MVLOGIC_RUN";
/// How long they may take to end by themselves. `mpirun` needs about two seconds.
const GRACE: Duration = Duration::from_secs(5);
/// How long those that are killed are waited for.
const LAST_WAIT: Duration = Duration::from_secs(1);
const PAUSE: Duration = Duration::from_millis(10);

/// A running process, as `/proc` has it. Its number and its start tell it from any other.
#[derive(Clone, Copy)]
struct Process {
    pid: Pid,
    parent: i32,
    group: i32,
    start: u64,
}

impl Process {
    /// The process of this number. One that has ended counts only if it `may_be_dead`.
    fn read(pid: Pid, may_be_dead: bool) -> Option<Self> {
        let stat = fs::read(format!("/proc/{}/stat", pid.as_raw_nonzero())).ok()?;
        let after_name = str::from_utf8(stat.rsplit(|&byte| byte == b')').next()?).ok()?;
        let fields = Vec::from_iter(after_name.split_ascii_whitespace());
        let [state, parent, group, ..] = fields[..] else { return None };
        let process = Self {
            pid,
            parent: parent.parse().ok()?,
            group: group.parse().ok()?,
            start: fields.get(19)?.parse().ok()?,
        };
        (may_be_dead || !matches!(state, "Z" | "X")).then_some(process)
    }

    fn is(&self, other: &Self) -> bool {
        (self.pid, self.start) == (other.pid, other.start)
    }

    fn has_parent_in(&self, processes: &[Self]) -> bool {
        processes.iter().any(|other| other.pid.as_raw_nonzero().get() == self.parent)
    }
}

/// A solver and what it started.
pub struct Descendants {
    solver: Pid,
    has_group: bool,
    /// The solver's start, if `/proc` tells it. No older process is looked at.
    start: Option<u64>,
    /// The entry that their environments have.
    mark: Vec<u8>,
    living: Vec<Process>,
}

impl Descendants {
    /// Those of `child`, which was just started with `mark` as its [`MARK`].
    pub fn of(child: &Child, has_group: bool, mark: &OsStr) -> Self {
        let solver = Pid::from_child(child);
        let own = Process::read(solver, true);
        let mark = [MARK.as_bytes(), b"=", mark.as_bytes()].concat();
        Self {
            solver,
            has_group,
            start: own.map(|own| own.start),
            mark,
            living: Vec::from_iter(own),
        }
    }

    /// Asks each to end, once and after its parent, and kills those that outlast the grace.
    pub fn end(&mut self, child: &mut Child) {
        let (started, group) = (Instant::now(), self.solver.as_raw_nonzero().get());
        self.look();
        let mut asked = self.living.clone();
        asked.retain(|each| each.pid == self.solver || self.has_group && each.group == group);
        self.signal(child, Signal::TERM);
        while self.is_any_left(child) && started.elapsed() < GRACE + LAST_WAIT {
            let is_late = started.elapsed() >= GRACE;
            if is_late {
                self.signal(child, Signal::KILL);
            }
            // A signal fails only where its process has ended already.
            for each in &self.living {
                if is_late {
                    let _ = kill_process(each.pid, Signal::KILL);
                } else if !each.has_parent_in(&self.living)
                    && !asked.iter().any(|other| other.is(each))
                {
                    let _ = kill_process(each.pid, Signal::TERM);
                    asked.push(*each);
                }
            }
            sleep((started.elapsed() / 4).clamp(PAUSE / 10, 5 * PAUSE));
            self.look();
        }
    }

    /// Signals the solver's group, or the solver.
    fn signal(&self, child: &mut Child, signal: Signal) {
        if self.has_group {
            let _ = kill_process_group(self.solver, signal);
        } else if matches!(child.try_wait(), Ok(None)) {
            let _ = kill_process(self.solver, signal);
        }
    }

    fn is_any_left(&self, child: &mut Child) -> bool {
        matches!(child.try_wait(), Ok(None))
            || !self.living.is_empty()
            || self.start.is_none()
                && self.has_group
                && test_kill_process_group(self.solver).is_ok()
    }

    /// Brings `living` up to date.
    fn look(&mut self) {
        let Some(start) = self.start else { return };
        let pids = fs::read_dir("/proc")
            .into_iter()
            .flatten()
            .filter_map(|entry| Pid::from_raw(entry.ok()?.file_name().to_str()?.parse().ok()?));
        let younger =
            pids.filter_map(|pid| Process::read(pid, false)).filter(|each| each.start >= start);
        let is_marked = |each: &Process| {
            fs::read(format!("/proc/{}/environ", each.pid.as_raw_nonzero())).is_ok_and(|entries| {
                entries.split(|&byte| byte == 0).any(|entry| entry == self.mark)
            })
        };
        let (mut living, mut others): (Vec<_>, Vec<_>) = younger.partition(|each| {
            self.living.iter().any(|known| known.is(each))
                || self.has_group && each.group == self.solver.as_raw_nonzero().get()
                || is_marked(each)
        });
        while let Some(position) = others.iter().position(|each| each.has_parent_in(&living)) {
            living.push(others.swap_remove(position));
        }
        self.living = living;
    }
}
