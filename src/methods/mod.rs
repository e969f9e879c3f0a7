//! The design methods. Each writes on a sheet, and reads and writes no file.

pub mod anchors;
mod combinations;
pub mod fatigue;
pub mod loads;
pub mod resultant;
pub mod selection;
pub mod studs;

use rayon::prelude::*;

use crate::calc::{Sheet, Status, Worksheet};
use crate::project::Project;
use crate::project::items::{Item, Subject};
use crate::project::loads::Load;

/// A project with all its items worked.
#[derive(Debug, Clone)]
pub struct Calculation {
    pub(crate) project: Project,
    worksheets: Vec<Worksheet>,
}

/// An item with its worksheet.
#[derive(Debug, Clone, Copy)]
pub struct Worked<'a> {
    /// Counted from 1. Its steps are numbered `number.1` and so on.
    pub number: usize,
    pub item: &'a Item,
    pub work: &'a Worksheet,
}

impl Calculation {
    pub(crate) fn of(project: Project) -> Self {
        let worksheets = project.items.par_iter().map(|item| design(&item.subject, None)).collect();
        Self { project, worksheets }
    }

    #[cfg(test)]
    pub(crate) fn with_worksheets(project: Project, worksheets: Vec<Worksheet>) -> Self {
        Self { project, worksheets }
    }

    /// `Fail` if any item fails, else `OutsideScope` if any is.
    pub fn status(&self) -> Status {
        Status::worst(self.worksheets.iter().map(Worksheet::status))
    }

    pub(crate) fn items(&self) -> Vec<Worked<'_>> {
        let pairs = self.project.items.iter().zip(&self.worksheets).enumerate();
        pairs.map(|(index, (item, work))| Worked { number: index + 1, item, work }).collect()
    }
}

/// With `extra_load`, the load with that index is worked in full even if it governs nothing.
pub fn design(subject: &Subject, extra_load: Option<usize>) -> Worksheet {
    let mut sheet = Sheet::new(extra_load);
    match subject {
        Subject::Stud(stud) => studs::design(&mut sheet, stud),
        Subject::Anchor(anchor) => anchors::design(&mut sheet, anchor),
        Subject::Fatigue(fatigue) => fatigue::design(&mut sheet, fatigue),
        Subject::FatigueTest(tests) => fatigue::evaluate_tests(&mut sheet, tests),
    }
    if let Some(loads) = subject.loads() {
        loads::describe(&mut sheet, loads);
    }
    sheet.finish()
}

impl<'a> Worked<'a> {
    pub fn loads(self) -> &'a [Load] {
        self.item.subject.loads().map_or(&[], |loads| &loads.cases)
    }

    pub fn load_name(self, load: Option<usize>) -> Option<&'a str> {
        self.loads().get(load?).map(|load| load.name.as_str())
    }

    /// Such as `2.14`. `None` for a step that is not shown.
    pub fn step_id(self, index: usize) -> Option<String> {
        self.work.steps[index].number.map(|number| format!("{}.{number}", self.number))
    }

    /// 0 for a fastening whose loads ask nothing of it.
    pub fn utilisation(self) -> Option<f64> {
        let is_unloaded = self.work.checks.is_empty() && !self.work.loads.is_empty();
        if is_unloaded { Some(0.0) } else { self.work.utilisation() }
    }
}

/// The worksheet of the first item of a project file, which is given without its head.
#[cfg(test)]
pub fn worked(items: &str) -> Worksheet {
    let text = format!("format = 1\n[project]\ntitle = \"Test\"\ndate = 2026-01-01\n{items}");
    let project = Project::from_text(&text).unwrap_or_else(|error| panic!("{error}"));
    design(&project.items[0].subject, None)
}
