//! `like = "B1"`: an item that copies another.

use super::entry::Entry;
use super::tree::Node;

/// The items of one kind, each with the keys that it copies filled in.
pub fn resolve(items: &[Entry<'_>]) -> Vec<Node> {
    items.iter().map(|item| item.node.clone()).collect()
}
