//! Ending on a signal without leaving a solver running or a temporary file behind.

use std::path::PathBuf;
use std::sync::{LazyLock, Once, OnceLock, PoisonError, RwLock};

use mvlogic::Cancellation;

/// The status that shells give to a program that was interrupted.
const INTERRUPTED: i32 = 130;

/// Stops every search and solver of this process.
pub static STOP: LazyLock<Cancellation> = LazyLock::new(Cancellation::new);

/// Shared by all work that must not be cut off.
static UNINTERRUPTED: RwLock<()> = RwLock::new(());

static UNFINISHED_FILE: OnceLock<PathBuf> = OnceLock::new();

/// Runs `work` to its end, though a signal comes. It should end soon after [`STOP`] is thrown.
pub fn uninterrupted<T>(work: impl FnOnce() -> T) -> T {
    listen();
    let _shared = UNINTERRUPTED.read().unwrap_or_else(PoisonError::into_inner);
    work()
}

/// Has the file at `path` removed if a signal ends the process.
pub fn remove_on_signal(path: PathBuf) {
    UNFINISHED_FILE.get_or_init(|| path);
}

fn listen() {
    static LISTENING: Once = Once::new();
    LISTENING.call_once(|| {
        // This fails if a signal is set to be ignored, as under `nohup`, and then it should be.
        let _ = ctrlc::try_set_handler(|| {
            STOP.cancel();
            let _alone = UNINTERRUPTED.write();
            let _ = UNFINISHED_FILE.get().map(std::fs::remove_file);
            std::process::exit(INTERRUPTED);
        });
    });
}
