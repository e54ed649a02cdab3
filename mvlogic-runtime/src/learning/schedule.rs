//! When to restart, and when to delete lemmas.

/// The fewest lemmas between two restarts.
const RESTART_GAP: u64 = 16;
/// The search restarts when recent lemmas span this many times the usual number of levels.
const RESTART_MARGIN: f64 = 1.1;
/// How many lemmas count as recent, and how many make what is usual.
const RECENT: u64 = 32;
const USUAL: u64 = 8192;
/// The lemmas before the first deletion, and how many more each further one waits for.
const FIRST_DELETION: u64 = 1000;
const DELETION_GROWTH: u64 = 100;

/// Counts lemmas, and watches how many levels they span.
#[derive(Debug, Default)]
pub struct Schedule {
    lemmas: u64,
    last_restart: u64,
    last_deletion: u64,
    deletions: u64,
    recent_glue: f64,
    usual_glue: f64,
}

impl Schedule {
    pub fn learned(&mut self, glue: u32) {
        self.lemmas += 1;
        let follow = |average: &mut f64, window: u64| {
            *average += (f64::from(glue) - *average) / window.min(self.lemmas) as f64
        };
        follow(&mut self.recent_glue, RECENT);
        follow(&mut self.usual_glue, USUAL);
    }

    pub fn restart_is_due(&self) -> bool {
        let is_stuck = self.lemmas - self.last_restart >= RESTART_GAP
            && self.recent_glue > RESTART_MARGIN * self.usual_glue;
        is_stuck || self.deletion_is_due()
    }

    /// Notes a restart, and returns whether lemmas are to be deleted at it.
    pub fn restart(&mut self) -> bool {
        self.last_restart = self.lemmas;
        let deletes = self.deletion_is_due();
        if deletes {
            (self.last_deletion, self.deletions) = (self.lemmas, self.deletions + 1);
        }
        deletes
    }

    fn deletion_is_due(&self) -> bool {
        self.lemmas - self.last_deletion >= FIRST_DELETION + DELETION_GROWTH * self.deletions
    }
}
