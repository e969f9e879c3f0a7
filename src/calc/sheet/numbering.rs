//! Chooses the steps that are shown, and numbers them.

use super::Sheet;
use crate::calc::step::Kind;
use crate::calc::worksheet::Worksheet;

impl Sheet {
    pub fn finish(mut self) -> Worksheet {
        self.settle_item_checks();
        if !self.in_scope() {
            self.work.checks.clear();
            self.work.results.clear();
            self.work.loads.clear();
            self.kept.clear();
        }
        let mut roots = std::mem::take(&mut self.kept);
        let steps = self.work.steps.iter().enumerate();
        roots.extend(steps.filter(|(_, step)| step.kind == Kind::Input && step.load.is_none()).map(|(index, _)| index));
        self.work.limits.iter().for_each(|limit| limit.collect_steps(&mut roots));
        self.work.notes.iter().for_each(|note| note.text.collect_steps(&mut roots));
        self.number(roots);
        let extra = std::mem::take(&mut self.extra_kept);
        self.number(extra);
        self.work.notes.sort_by_key(|note| note.kind);
        // A plant has thousands of worksheets.
        self.work.steps.shrink_to_fit();
        self.work.limits.shrink_to_fit();
        self.work
    }

    /// Numbers `roots` and all that they rest on: the item's inputs first, then the rest as it was worked.
    fn number(&mut self, mut roots: Vec<usize>) {
        let steps = &mut self.work.steps;
        let mut reached = vec![false; steps.len()];
        while let Some(index) = roots.pop() {
            let step = &steps[index];
            if step.number.is_none() && step.quantity.value.is_finite() && !reached[index] {
                reached[index] = true;
                roots.extend(&step.uses);
                roots.extend(self.companions.iter().filter(|(leader, _)| *leader == index).map(|(_, other)| other));
            }
        }
        let mut shown: Vec<usize> = (0..steps.len()).filter(|&index| reached[index]).collect();
        shown.sort_by_key(|&index| {
            (!steps[index].is_item_input(), steps[index].is_item_input() && steps[index].kind != Kind::Input)
        });
        for index in shown {
            self.work.order.push(index);
            steps[index].number = Some(self.work.order.len());
        }
    }
}
