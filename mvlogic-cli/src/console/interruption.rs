//! Ending on a signal without leaving a solver running or a temporary file behind.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{LazyLock, Once, OnceLock, PoisonError, RwLock};

use mvlogic::Cancellation;

/// The status that shells give to a program that was interrupted.
const INTERRUPTED: i32 = 130;

/// Stops every search and solver of this process.
pub static STOP: LazyLock<Cancellation> = LazyLock::new(Cancellation::new);

/// Shared by all work that must not be cut off.
static UNINTERRUPTED: RwLock<()> = RwLock::new(());

static IS_INTERRUPTED: AtomicBool = AtomicBool::new(false);
static UNFINISHED_FILE: OnceLock<PathBuf> = OnceLock::new();

/// Runs `work` to its end, though a signal comes. It should end soon after [`STOP`] is thrown.
pub fn uninterrupted<T>(work: impl FnOnce() -> T) -> T {
    static LISTENING: Once = Once::new();
    LISTENING.call_once(listen);
    let shared = UNINTERRUPTED.read().unwrap_or_else(PoisonError::into_inner);
    let result = work();
    drop(shared);
    give_way();
    result
}

/// Never returns once a signal has come, so that the process ends by that and reports nothing else.
pub fn give_way() {
    while IS_INTERRUPTED.load(Ordering::SeqCst) {
        std::thread::park();
    }
}

/// Has the file at `path` removed if a signal ends the process.
pub fn remove_on_signal(path: PathBuf) {
    UNFINISHED_FILE.get_or_init(|| path);
}

fn end() {
    IS_INTERRUPTED.store(true, Ordering::SeqCst);
    STOP.cancel();
    let _alone = UNINTERRUPTED.write();
    let _ = UNFINISHED_FILE.get().map(std::fs::remove_file);
    std::process::exit(INTERRUPTED);
}

/// Listens for the signals that are not ignored, as some are under `nohup` or in a script's background.
#[cfg(unix)]
fn listen() {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status
        .lines()
        .find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    // Where the system does not tell, a hangup is left as it is.
    let ignored = mask.unwrap_or(1 << (SIGHUP - 1));
    let heard = [SIGHUP, SIGINT, SIGQUIT, SIGTERM]
        .into_iter()
        .filter(|signal| ignored >> (signal - 1) & 1 == 0);
    if let Ok(mut signals) = signal_hook::iterator::Signals::new(heard) {
        std::thread::spawn(move || signals.forever().for_each(|_| end()));
    }
}

#[cfg(not(unix))]
fn listen() {
    // Without a handler, Ctrl-C still ends the process.
    let _ = ctrlc::try_set_handler(end);
}
