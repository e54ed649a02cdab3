//! Running a program to its end, or ending it.
//!
//! Its output goes to nameless files. A pipe would need a thread to drain it, and would stay open
//! for as long as any process that the program started.

use std::fs::File;
use std::io;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use super::failure;
use crate::Error;

/// The most that a solver may print. A model of the largest query is far smaller.
const OUTPUT_BYTES: u64 = 1 << 30;

/// The longest pause between two looks at the program.
const PAUSE: Duration = Duration::from_millis(10);

/// A program that has ended.
pub struct Ended {
    pub status: ExitStatus,
    pub output: File,
    pub errors: File,
}

/// Runs `command` until it ends or `stop` gives a reason, in a process group of its own if it
/// `is_apart`.
pub fn run(
    mut command: Command,
    is_apart: bool,
    stop: impl Fn() -> Option<Error>,
) -> Result<Ended, Error> {
    #[cfg(unix)]
    if is_apart {
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
    }
    let mut start = || {
        let (output, errors) = (tempfile::tempfile()?, tempfile::tempfile()?);
        command.stdin(Stdio::null()).stdout(output.try_clone()?).stderr(errors.try_clone()?);
        io::Result::Ok((command.spawn()?, output, errors))
    };
    let (mut child, output, errors) = start().map_err(|cause| match cause.kind() {
        io::ErrorKind::NotFound => failure("was not found"),
        _ => failure(format!("cannot be run: {cause}")),
    })?;
    let started = Instant::now();
    let is_flooded = |file: &File| file.metadata().is_ok_and(|about| about.len() > OUTPUT_BYTES);
    let reason = loop {
        match (child.try_wait(), stop()) {
            (Ok(Some(status)), _) => return Ok(Ended { status, output, errors }),
            (Err(cause), _) => break failure(format!("cannot be waited for: {cause}")),
            (_, Some(reason)) => break reason,
            _ if is_flooded(&output) || is_flooded(&errors) => {
                break failure(format!("printed more than {} MiB", OUTPUT_BYTES >> 20));
            }
            _ => sleep((started.elapsed() / 8).clamp(PAUSE / 50, PAUSE)),
        }
    };
    #[cfg(unix)]
    terminate(&mut child, is_apart);
    // These fail only if it has ended already.
    let _ = child.kill().and_then(|()| child.wait());
    Err(reason)
}

/// Gives `child` a moment to end by itself, which lets a launcher such as `mpirun` end its
/// processes on other machines, and then kills its group if it has one.
#[cfg(unix)]
fn terminate(child: &mut Child, has_group: bool) {
    use rustix::process::{Pid, Signal, kill_process, kill_process_group};

    const GRACE: Duration = Duration::from_millis(500);
    let (pid, asked) = (Pid::from_child(child), Instant::now());
    let signal = if has_group { kill_process_group } else { kill_process };
    let _ = signal(pid, Signal::TERM);
    while asked.elapsed() < GRACE && matches!(child.try_wait(), Ok(None)) {
        sleep(PAUSE);
    }
    if has_group {
        let _ = kill_process_group(pid, Signal::KILL);
    }
}
