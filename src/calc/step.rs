//! One numbered line of the note.

use super::dimension::Quantity;
use super::exhibit::Exhibit;
use super::node::Node;
use super::source::Source;
use super::symbol::Symbol;
use super::words::Words;

#[derive(Debug, Clone, PartialEq)]
pub enum Kind {
    Input,
    /// A partial factor: a table value if it is the recommended one, else an input that the note marks.
    /// Some have no one recommended value.
    Factor {
        recommended: Option<f64>,
    },
    Lookup,
    Formula(Node),
    /// An iteration, a count or a long sum, which a table or an equilibrium check supports.
    Solved,
}

#[derive(Debug, Clone)]
pub struct Step {
    /// Counted from 1 within the item. `None` if no result rests on the step, and it is not shown.
    pub number: Option<usize>,
    pub kind: Kind,
    pub symbol: Symbol,
    pub title: Words,
    pub quantity: Quantity,
    pub source: Option<Source>,
    /// The index of the load that it was worked for.
    pub load: Option<usize>,
    /// The index of its heading in the worksheet.
    pub heading: Option<usize>,
    /// The indices of the steps that it rests on.
    pub uses: Vec<usize>,
    /// The value is a utilisation, to be held against 1.
    pub is_utilisation: bool,
    /// Shown right after the step.
    pub exhibits: Vec<Exhibit>,
}

impl Step {
    pub fn formula(&self) -> Option<&Node> {
        match &self.kind {
            Kind::Formula(node) => Some(node),
            _ => None,
        }
    }

    /// Copied from the project or a table, and so shown exactly.
    pub fn is_given(&self) -> bool {
        matches!(self.kind, Kind::Input | Kind::Factor { .. } | Kind::Lookup)
    }

    /// Listed with the item's inputs, ahead of the calculation.
    pub fn is_item_input(&self) -> bool {
        matches!(self.kind, Kind::Input | Kind::Factor { .. }) && self.load.is_none()
    }

    /// The recommended value, if this is a partial factor that differs from it.
    pub fn departs_from(&self) -> Option<f64> {
        match self.kind {
            Kind::Factor { recommended } => recommended.filter(|value| *value != self.quantity.value),
            _ => None,
        }
    }

    /// Its `kind` in the JSON result.
    pub fn kind_name(&self) -> &'static str {
        match self.kind {
            Kind::Factor { recommended } if recommended == Some(self.quantity.value) => "lookup",
            Kind::Input | Kind::Factor { .. } => "input",
            Kind::Lookup => "lookup",
            Kind::Formula(_) => "formula",
            Kind::Solved => "solved",
        }
    }
}
