//! Tries every product that could serve in place of an item's own.

use rayon::prelude::*;

use super::design;
use crate::calc::{Status, Worksheet};
use crate::catalog::studs;
use crate::project::Project;
use crate::project::items::Subject;
use crate::project::stud::Stud;

/// A product, with what goes with it. All else is as the item has it.
#[derive(Debug, Clone, Default)]
pub struct Choice {
    pub product: String,
    pub embedment: Option<f64>,
    /// The clearance hole, where the item's own does not fit this diameter.
    pub hole: Option<f64>,
    pub large_nut: bool,
    /// It is what the item has now.
    pub is_current: bool,
}

#[derive(Debug)]
pub struct Candidate {
    pub choice: Choice,
    /// Or why it cannot be worked.
    pub work: Result<Worksheet, String>,
}

type Trial = (Choice, Result<Subject, String>);

impl Candidate {
    pub fn status(&self) -> Status {
        self.work.as_ref().map_or(Status::OutsideScope, Worksheet::status)
    }

    /// 0 where the loads ask nothing of it.
    pub fn utilisation(&self) -> Option<f64> {
        let work = self.work.as_ref().ok().filter(|work| work.in_scope())?;
        if work.checks.is_empty() { Some(0.0) } else { work.utilisation() }
    }

    /// Those that pass or fail by rising utilisation, then the others by how many limits they break.
    fn rank(&self) -> (bool, f64) {
        match &self.work {
            Ok(work) if work.in_scope() => (false, self.utilisation().unwrap_or(f64::INFINITY)),
            Ok(work) => (true, work.limits.iter().filter(|limit| !limit.ok).count() as f64),
            Err(_) => (true, f64::INFINITY),
        }
    }
}

/// The best first. `None` for an item that has no product.
pub fn candidates(project: &Project, subject: &Subject) -> Option<Vec<Candidate>> {
    let _ = project;
    let trials = match subject {
        Subject::Stud(stud) => stud_trials(stud),
        Subject::Anchor(_) => Vec::new(),
        Subject::Fatigue(_) | Subject::FatigueTest(_) => return None,
    };
    let work = |(choice, subject): Trial| Candidate { choice, work: subject.map(|subject| design(&subject, None)) };
    let mut candidates: Vec<Candidate> = trials.into_par_iter().map(work).collect();
    candidates.sort_by(|a, b| {
        let (a, b) = (a.rank(), b.rank());
        a.0.cmp(&b.0).then(a.1.total_cmp(&b.1))
    });
    Some(candidates)
}

fn stud_trials(stud: &Stud) -> Vec<Trial> {
    let mut trials = Vec::new();
    for product in studs::all() {
        for large_nut in [false, true] {
            let had_large_nut = stud.large_nut && stud.product.large_nut.is_some();
            let is_current = product.name == stud.product.name && large_nut == had_large_nut;
            // The nut bears on a plate only.
            if !large_nut || is_current || (product.large_nut.is_some() && stud.plate().is_some()) {
                let choice = Choice { product: product.name.clone(), large_nut, is_current, ..Choice::default() };
                trials.push((choice, Ok(Subject::Stud(Box::new(Stud { product, large_nut, ..stud.clone() })))));
            }
        }
    }
    trials
}
