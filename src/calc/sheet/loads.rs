//! Every load goes through the method in a trial. Those that govern a check go through it again, on the record.

use super::Sheet;
use crate::calc::check::Check;
use crate::calc::worksheet::LoadOutcome;

impl Sheet {
    /// Calls `work` for each of `count` loads. Gives the index and the result of each load that the note works,
    /// with the item's governing load first. It gives none if a load breaks a limit.
    pub fn each_load<T>(&mut self, count: usize, mut work: impl FnMut(&mut Self, usize) -> T) -> Vec<(usize, T)> {
        self.settle_item_checks();
        self.try_loads(count, &mut work);
        let mut worked = Vec::new();
        if self.in_scope() {
            let mut governing: Vec<usize> = self.work.checks.iter().filter_map(|check| check.load).collect();
            governing.sort_unstable();
            governing.dedup();
            let extra = self.extra_load.filter(|load| *load < count && !governing.contains(load));
            worked.extend(governing.into_iter().map(|load| (load, self.record_load(load, &mut work))));
            if let Some(load) = extra {
                self.record_extra_load(load, &mut work);
            }
        }
        (self.load, self.heading) = (None, None);
        let first = self.work.governing().and_then(|check| check.load);
        worked.sort_by_key(|(load, _)| Some(*load) != first);
        worked
    }

    fn try_loads<T>(&mut self, count: usize, work: &mut impl FnMut(&mut Self, usize) -> T) {
        self.in_trial = true;
        self.work.loads.reserve_exact(count);
        for load in 0..count {
            self.load = Some(load);
            work(self, load);
            let mut outcome = LoadOutcome::default();
            let mut checks = self.take_checks();
            for check in checks.drain(..) {
                let severity = check.severity();
                let index = self.rank(check);
                match outcome.0.iter_mut().find(|(known, _)| *known == index) {
                    Some((_, highest)) => *highest = highest.max(severity),
                    None => outcome.0.push((index, severity)),
                }
            }
            self.pending = checks;
            self.work.loads.push(outcome);
        }
        self.in_trial = false;
    }

    fn record_load<T>(&mut self, load: usize, work: &mut impl FnMut(&mut Self, usize) -> T) -> T {
        (self.load, self.heading) = (Some(load), None);
        let result = work(self, load);
        // In reverse, so that the first of equals is the one that stays.
        for check in self.take_checks().into_iter().rev() {
            if self.extra_load == Some(load) {
                self.extra_kept.extend(steps_of(&check));
                self.work.extra_checks.insert(0, check.clone());
            }
            let Some(index) = self.work.check_index(check.name) else { continue };
            let governing = &mut self.work.checks[index];
            if governing.load == Some(load) {
                self.kept.extend(steps_of(&check));
                if check.severity() >= governing.severity() {
                    *governing = check;
                }
            }
        }
        result
    }

    /// Nothing that this load adds may change the numbers of the note's own steps.
    fn record_extra_load<T>(&mut self, load: usize, work: &mut impl FnMut(&mut Self, usize) -> T) {
        let before = (self.kept.len(), self.companions.len(), self.work.limits.len(), self.work.results.len());
        self.record_load(load, work);
        self.extra_kept.extend(self.kept.drain(before.0..));
        self.extra_kept.extend(self.companions.drain(before.1..).map(|(_, companion)| companion));
        self.work.limits.truncate(before.2);
        self.work.results.truncate(before.3);
    }

    /// Ranks the checks that were made outside any load.
    pub(super) fn settle_item_checks(&mut self) {
        for check in self.take_checks() {
            self.kept.extend(steps_of(&check));
            self.rank(check);
        }
    }
}

fn steps_of(check: &Check) -> impl Iterator<Item = usize> + use<> {
    let ratio = check.ratio().into_iter().flat_map(|(action, resistance)| [action, resistance]);
    check.utilisation().into_iter().chain(ratio).filter_map(|val| val.step())
}
