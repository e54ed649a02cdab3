//! The covering problem: choose candidates of least weight so that every need is met.

use crate::fuel::{Fuel, OutOfFuel};
use mvlogic_core::sorting::Arrange;

/// The work that goes into proving one cover minimal.
const STEPS: usize = 100_000;

/// Each need lists the candidates that meet it, in ascending order. The answer is of least weight
/// if the search ends within its own steps and `steps`, and irredundant in any case.
pub fn cheapest(weights: &[usize], mut needs: Vec<Vec<usize>>, steps: &mut Fuel) -> Vec<usize> {
    needs.arrange(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    needs.dedup();
    let mut meets = vec![Vec::new(); weights.len()];
    for (need, candidates) in needs.iter().enumerate() {
        candidates.iter().for_each(|&candidate| meets[candidate].push(need));
    }
    let mut search = CoverSearch {
        weights,
        needs: &needs,
        meets: &meets,
        met: vec![0; needs.len()],
        barred: vec![false; weights.len()],
        chosen: Vec::new(),
        best: Vec::new(),
        steps: Fuel::new(STEPS),
        shared_steps: steps,
    };
    search.choose_greedily();
    search.best = search.take_irredundant();
    if search.branch().is_err() {
        while search.undo().is_some() {}
        search.best.clone().into_iter().for_each(|candidate| search.choose(candidate));
        return search.take_irredundant();
    }
    search.best
}

struct CoverSearch<'a> {
    weights: &'a [usize],
    needs: &'a [Vec<usize>],
    /// The needs that each candidate meets.
    meets: &'a [Vec<usize>],
    /// How many chosen candidates meet each need.
    met: Vec<u32>,
    /// Candidates that an earlier branch has tried.
    barred: Vec<bool>,
    chosen: Vec<usize>,
    best: Vec<usize>,
    steps: Fuel,
    /// Those of all the covers of a connective.
    shared_steps: &'a mut Fuel,
}

impl CoverSearch<'_> {
    fn take(&mut self, count: usize) -> Result<(), OutOfFuel> {
        self.steps.take(count).and(self.shared_steps.take(count))
    }

    fn choose(&mut self, candidate: usize) {
        self.meets[candidate].iter().for_each(|&need| self.met[need] += 1);
        self.chosen.push(candidate);
    }

    fn undo(&mut self) -> Option<usize> {
        let candidate = self.chosen.pop()?;
        self.meets[candidate].iter().for_each(|&need| self.met[need] -= 1);
        Some(candidate)
    }

    fn weight(&self, candidates: &[usize]) -> usize {
        candidates.iter().map(|&candidate| self.weights[candidate]).sum()
    }

    fn gain(&self, candidate: usize) -> usize {
        self.meets[candidate].iter().filter(|&&need| self.met[need] == 0).count()
    }

    /// Meets the needs with fewest candidates first, each by the candidate that gains most.
    fn choose_greedily(&mut self) {
        for (need, candidates) in self.needs.iter().enumerate() {
            let merit = |&&c: &&usize| (self.gain(c), std::cmp::Reverse(self.weights[c]));
            if self.met[need] == 0
                && let Some(&candidate) = candidates.iter().max_by_key(merit)
            {
                self.choose(candidate);
            }
        }
    }

    /// Undoes every choice, and returns enough of them to meet the same needs.
    fn take_irredundant(&mut self) -> Vec<usize> {
        let mut kept = Vec::new();
        while let Some(candidate) = self.undo() {
            if self.gain(candidate) > 0 {
                self.meets[candidate].iter().for_each(|&need| self.met[need] += 1);
                kept.push(candidate);
            }
        }
        self.met.fill(0);
        kept
    }

    /// Branch and bound. Each level takes a step for every need, which bounds the depth by the
    /// square root of [`STEPS`].
    fn branch(&mut self) -> Result<(), OutOfFuel> {
        self.take(self.needs.len() + self.weights.len() / 16)?;
        // Needs that share no candidate each cost at least their lightest.
        let mut bound = self.weight(&self.chosen);
        let mut counted = vec![false; self.weights.len()];
        let mut tightest: Option<Vec<usize>> = None;
        for (need, candidates) in self.needs.iter().enumerate() {
            if self.met[need] > 0 {
                continue;
            }
            self.take(candidates.len())?;
            let open = candidates.iter().copied().filter(|&candidate| !self.barred[candidate]);
            let open: Vec<usize> = open.collect();
            let Some(lightest) = open.iter().map(|&candidate| self.weights[candidate]).min() else {
                return Ok(());
            };
            if open.iter().all(|&candidate| !counted[candidate]) {
                open.iter().for_each(|&candidate| counted[candidate] = true);
                bound += lightest;
            }
            if tightest.as_ref().is_none_or(|tightest| open.len() < tightest.len()) {
                tightest = Some(open);
            }
        }
        if bound >= self.weight(&self.best) {
            return Ok(());
        }
        let Some(mut open) = tightest else {
            self.best = self.chosen.clone();
            return Ok(());
        };
        open.arrange_by(|&candidate| std::cmp::Reverse(self.gain(candidate)));
        for &candidate in &open {
            self.choose(candidate);
            self.branch()?;
            self.undo();
            self.barred[candidate] = true;
        }
        open.iter().for_each(|&candidate| self.barred[candidate] = false);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::cheapest;
    use crate::fuel::Fuel;
    use crate::tests::matrices::Random;

    /// Weights for so many candidates, and needs that each list about three of them.
    fn problem(random: &mut Random, candidates: usize) -> (Vec<usize>, Vec<Vec<usize>>) {
        let weights = (0..candidates).map(|_| 1 + random.below(9)).collect();
        let need = |_| {
            let mut need: Vec<usize> = (0..3).map(|_| random.below(candidates)).collect();
            need.sort_unstable();
            need.dedup();
            need
        };
        (weights, (0..2 * candidates).map(need).collect())
    }

    fn covers(needs: &[Vec<usize>], is_chosen: impl Fn(usize) -> bool) -> bool {
        needs.iter().all(|need| need.iter().any(|&candidate| is_chosen(candidate)))
    }

    #[test]
    fn a_small_cover_has_the_least_weight_of_all_subsets() {
        let mut random = Random(1);
        for _ in 0..40 {
            let (weights, needs) = problem(&mut random, 9);
            let weight = |set: u32| (0..9).filter(|c| set >> c & 1 == 1).map(|c| weights[c]).sum();
            let subsets = (0..1 << 9).filter(|set| covers(&needs, |c| set >> c & 1 == 1));
            let chosen = cheapest(&weights, needs.clone(), &mut Fuel::new(usize::MAX));
            assert!(covers(&needs, |candidate| chosen.contains(&candidate)));
            let total: usize = chosen.iter().map(|&candidate| weights[candidate]).sum();
            assert_eq!(Some(total), subsets.map(weight).min());
        }
    }

    #[test]
    fn needs_that_share_no_candidate_are_settled_without_branching() {
        let needs = (0..30).map(|need| vec![2 * need, 2 * need + 1]).collect();
        let mut steps = Fuel::new(200);
        assert_eq!(cheapest(&[1; 60], needs, &mut steps).len(), 30);
        assert!(steps.take(100).is_ok() && steps.take(20).is_err());
    }

    #[test]
    fn a_cover_too_hard_to_minimize_is_irredundant() {
        let mut random = Random(2);
        for candidates in [100, 300] {
            let (weights, needs) = problem(&mut random, candidates);
            let chosen = cheapest(&weights, needs.clone(), &mut Fuel::new(usize::MAX));
            assert!(covers(&needs, |candidate| chosen.contains(&candidate)));
            for &spared in &chosen {
                assert!(!covers(&needs, |c| c != spared && chosen.contains(&c)));
            }
        }
    }
}
