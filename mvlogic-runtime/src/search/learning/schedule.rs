//! When to restart, and when to delete lemmas.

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
        follow(&mut self.recent_glue, 32);
        follow(&mut self.usual_glue, 8192);
    }

    pub fn restart_is_due(&self) -> bool {
        let since = self.lemmas - self.last_restart;
        (since >= 16 && self.recent_glue > 1.1 * self.usual_glue)
            || self.lemmas - self.last_deletion >= self.interval()
    }

    pub fn restarted(&mut self) {
        self.last_restart = self.lemmas;
    }

    fn interval(&self) -> u64 {
        1000 + 100 * self.deletions
    }

    pub fn deletion_is_due(&mut self) -> bool {
        let due = self.lemmas - self.last_deletion >= self.interval();
        if due {
            (self.last_deletion, self.deletions) = (self.lemmas, self.deletions + 1);
        }
        due
    }
}
