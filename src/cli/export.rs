//! `anchornote export`

use super::Exit;
use crate::error::{Problem, Result};

#[derive(Debug, clap::Args)]
pub struct Args {}

pub fn run(_args: Args) -> Result<Exit> {
    Err(Problem::new("this command is not built yet").into())
}
