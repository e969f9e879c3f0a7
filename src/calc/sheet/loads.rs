//! Every load goes through the method in a trial. Those that govern a check go through it again, on the record.

use smallvec::SmallVec;

use super::{Sheet, undefined_step};
use crate::calc::check::Check;
use crate::calc::worksheet::LoadOutcome;

impl Sheet {
    /// Calls `work` for each of `count` loads. Gives the index and the result of each load that the note works,
    /// with the item's governing load first. It gives none if a load breaks a limit.
    pub fn each_load<T>(&mut self, count: usize, mut work: impl FnMut(&mut Self, usize) -> T) -> Vec<(usize, T)> {
        self.settle_item_checks();
        self.try_loads(count, &mut work);
        let extra = self.extra_load.take().filter(|load| *load < count);
        let mut worked = Vec::new();
        if self.in_scope() {
            let mut governing: Vec<usize> = self.work.checks.iter().filter_map(|check| check.load).collect();
            governing.sort_unstable();
            governing.dedup();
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

    /// Whether the current load needs any of these checks. It does not if it is being recorded, and governs neither
    /// one of them nor the item. A method may then skip them, which saves time and changes nothing in the note.
    #[inline]
    pub fn needs(&self, checks: &[&str]) -> bool {
        let is_of_this_load = |check: &Check| check.load == self.load;
        self.in_trial
            || self.extra_load == self.load
            || self.work.checks.iter().any(|check| is_of_this_load(check) && checks.contains(&check.name.id))
            || self.work.governing().is_some_and(is_of_this_load)
    }

    fn try_loads<T>(&mut self, count: usize, work: &mut impl FnMut(&mut Self, usize) -> T) {
        self.in_trial = true;
        self.work.loads.reserve_exact(count);
        for load in 0..count {
            self.load = Some(load);
            work(self, load);
            let mut checks = self.take_checks();
            let mut outcome = LoadOutcome(SmallVec::with_capacity(checks.len()));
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
        // What this load does not show must stand under the later load that does.
        let shown = self.reached(self.roots());
        self.repeatable.retain(|&(_, index)| shown[index] || self.work.steps[index].load.is_none());
        result
    }

    /// Nothing that this load adds may change the numbers of the note's own steps.
    fn record_extra_load<T>(&mut self, load: usize, work: &mut impl FnMut(&mut Self, usize) -> T) {
        let before = (self.kept.len(), self.companions.len(), self.work.limits.len(), self.work.results.len());
        (self.extra_load, self.first_extra_step) = (Some(load), self.work.steps.len());
        self.record_load(load, work);
        (self.extra_load, self.first_extra_step) = (None, 0);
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

    /// The checks made since the load began. A step without a value fails the load even if no check used it,
    /// because a branch on it may have skipped one.
    fn take_checks(&mut self) -> Vec<Check> {
        if let Some(step) = self.undefined.take()
            && self.pending.iter().all(|check| check.utilisation().is_some())
        {
            self.fail("calculation", undefined_step(step));
        }
        std::mem::take(&mut self.pending)
    }

    /// Makes `check` the item's check of that name if it is the worst so far. Gives the index of that check.
    fn rank(&mut self, check: Check) -> usize {
        let checks = self.work.checks.len();
        let index = self.work.check_index(check.name).unwrap_or(checks);
        if index == checks {
            self.work.checks.push(check);
        } else if check.severity() > self.work.checks[index].severity() {
            self.work.checks[index] = check;
        }
        index
    }
}

fn steps_of(check: &Check) -> impl Iterator<Item = usize> + use<> {
    let ratio = check.ratio().into_iter().flat_map(|(action, resistance)| [action, resistance]);
    check.utilisation().into_iter().chain(ratio).filter_map(|val| val.step())
}
