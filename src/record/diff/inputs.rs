//! A project's inputs by key, so that comments, layout and the spelling of a quantity make no difference.

use std::collections::{HashMap, HashSet};

use serde_json::Value as Json;

use crate::calc::{
    ANGLE, AREA, FORCE, Figure, INERTIA, LENGTH, MOMENT, NUMBER, STRESS, TEMPERATURE, UnitSystem, VOLUME,
};
use crate::error::Result;
use crate::project::Project;
use crate::project::entry::MOST_TOML_BYTES;
use crate::project::files::{InputFile, relative_name};
use crate::project::loads::{COMPONENTS, Load};
use crate::project::tree::{self, Member, Node, Value};
use crate::project::{quantity, text};
use crate::record::difference::{self, Difference, Flat};
use crate::record::note::hashed_inputs;

/// Enough to show any value that was typed, and to hide the noise of a unit conversion.
const LOAD_DIGITS: u8 = 12;
const SHOWN_HASH_DIGITS: usize = 12;

pub struct Inputs {
    /// The keys outside the items, with those of the product files.
    project: Flat,
    /// The SHA-256 of every other file, by name.
    files: Flat,
    order: Vec<String>,
    items: HashMap<String, Item>,
}

struct Item {
    keys: Flat,
    /// The design loads, wherever they come from.
    loads: Vec<Load>,
}

impl Inputs {
    pub fn of(project: &Project) -> Result<Self> {
        let (mut keys, mut files, mut written) = (Flat::new(), Flat::new(), HashMap::new());
        for (file, hash) in hashed_inputs(project)? {
            if file.name == project.file_name {
                for Member { key, node, .. } in members(&parse(file)?) {
                    // The entries of a kind stand in the order of that kind's items.
                    let of_kind = project.items.iter().filter(|item| item.subject.kind() == key);
                    let entries =
                        if let Value::List(entries) = &node.value { entries } else { std::slice::from_ref(node) };
                    if of_kind.clone().next().is_none() {
                        flatten(key, node, &mut keys);
                    }
                    written.extend(of_kind.zip(entries).map(|(item, entry)| (item.id.as_str(), entry.clone())));
                }
            } else if let Some(Ok(root)) = file.name.ends_with(".toml").then(|| parse(file)) {
                flatten(&format!("files[{}]", file.name), &root, &mut keys);
            } else {
                files.insert(format!("files[{}]", file.name), format!("SHA-256 {}", &hash[..SHOWN_HASH_DIGITS]).into());
            }
        }
        let items = project.items.iter().map(|item| {
            let mut keys = Flat::from_iter([("kind".to_owned(), item.subject.kind().into())]);
            flatten_item(&item.id, &written, &mut keys);
            let loads = item.subject.loads().map(|loads| loads.cases.clone());
            if loads.is_some() {
                // They are compared as they were read, so that it does not matter how they were written.
                keys.retain(|key, _| key != "loads" && !key.starts_with("loads[") && !key.starts_with("loads."));
            }
            let named = keys.values().filter_map(|value| relative_name(value.as_str()?).ok());
            let own_files: Vec<String> = named.map(|name| format!("files[{name}]")).collect();
            keys.extend(own_files.into_iter().filter_map(|key| files.get(&key).cloned().map(|hash| (key, hash))));
            (item.id.clone(), Item { keys, loads: loads.unwrap_or_default() })
        });
        let items = items.collect();
        Ok(Self { project: keys, files, order: project.items.iter().map(|item| item.id.clone()).collect(), items })
    }

    pub fn project_changes(&self, new: &Self) -> Vec<Difference> {
        let mut changes = difference::between(&self.project, &new.project, is_same_input);
        changes.extend(difference::between(&self.files, &new.files, Json::eq));
        let shared = |side: &Self, other: &Self| -> Json {
            side.order.iter().filter(|id| other.items.contains_key(*id)).cloned().collect()
        };
        let (old, new) = (shared(self, new), shared(new, self));
        changes.extend((old != new).then(|| Difference { key: "order".to_owned(), old, new }));
        changes
    }

    pub fn item_changes(&self, new: &Self, id: &str) -> Vec<Difference> {
        let Some((old, new)) = self.items.get(id).zip(new.items.get(id)) else { return Vec::new() };
        let mut changes = difference::between(&old.keys, &new.keys, is_same_input);
        if old.loads != new.loads {
            changes.extend(difference::between(&flat_loads(&old.loads), &flat_loads(&new.loads), Json::eq));
        }
        changes
    }
}

fn parse(file: &InputFile) -> Result<Node> {
    tree::parse(&file.name, &text::decode(&file.bytes(MOST_TOML_BYTES)?, &file.name)?)
}

fn members(node: &Node) -> &[Member] {
    if let Value::Table(members) = &node.value { members } else { &[] }
}

/// The text of a member that is text or a number.
fn text_of(node: &Node, key: &str) -> Option<String> {
    match &members(node).iter().find(|member| member.key == key)?.node.value {
        Value::Text(text) => Some(text.trim().to_owned()),
        Value::Number(number) => Some(number.to_string()),
        _ => None,
    }
}

/// An item's own keys, and those that it takes from the items that it is `like`.
fn flatten_item(id: &str, written: &HashMap<&str, Node>, flat: &mut Flat) {
    let model = |node: &&Node| written.get(text_of(node, "like")?.as_str());
    let mut given = HashSet::new();
    for node in std::iter::successors(written.get(id), model).take(written.len()) {
        for member in members(node).iter().filter(|member| member.key != "id") {
            let is_overridden = !given.insert(&member.key);
            if is_overridden && !matches!(member.node.value, Value::Table(_)) {
                continue;
            }
            let mut own = Flat::new();
            flatten(&member.key, &member.node, &mut own);
            own.retain(|key, _| !flat.contains_key(key));
            // The rest of a table that the copy overrides may or may not be copied, so it is named with its owner.
            let owner =
                text_of(node, "id").filter(|_| is_overridden).map(|id| format!(" (of {id})")).unwrap_or_default();
            flat.extend(own.into_iter().map(|(key, value)| (key + &owner, value)));
        }
    }
}

fn flatten(key: &str, node: &Node, flat: &mut Flat) {
    match &node.value {
        Value::Table(members) => members.iter().for_each(|it| flatten(&format!("{key}.{}", it.key), &it.node, flat)),
        Value::List(entries) if entries.iter().any(|entry| matches!(entry.value, Value::Table(_) | Value::List(_))) => {
            let mut names = HashSet::new();
            for (index, entry) in entries.iter().enumerate() {
                let name =
                    text_of(entry, "name").or_else(|| text_of(entry, "id")).filter(|it| names.insert(it.clone()));
                flatten(&format!("{key}[{}]", name.unwrap_or_else(|| format!("#{}", index + 1))), entry, flat);
            }
        }
        _ => drop(flat.insert(key.to_owned(), plain(node))),
    }
}

fn plain(node: &Node) -> Json {
    match &node.value {
        Value::Text(text) => text.trim().into(),
        Value::Number(number) if number.fract() == 0.0 && number.abs() < 1e15 => (*number as i64).into(),
        Value::Number(number) => (*number).into(),
        Value::Flag(flag) => (*flag).into(),
        Value::Date(date) => date.to_string().into(),
        Value::List(entries) => entries.iter().map(plain).collect(),
        Value::Table(_) => Json::Null,
    }
}

/// Equal, or one quantity in two spellings, such as "8 mm" and "0.8 cm".
fn is_same_input(old: &Json, new: &Json) -> bool {
    let is_same_quantity = |(old, new): (&str, &str)| {
        // Text without a unit may be a name, such as revision "1.10".
        quantity::parse(old, NUMBER, None).is_err()
            && [LENGTH, FORCE, MOMENT, STRESS, AREA, VOLUME, INERTIA, ANGLE, TEMPERATURE].into_iter().any(|dimension| {
                let [old, new] = [old, new].map(|text| quantity::parse(text, dimension, None).ok());
                old.zip(new).is_some_and(|(old, new)| (old - new).abs() <= 1e-12 * old.abs())
            })
    };
    old == new || old.as_str().zip(new.as_str()).is_some_and(is_same_quantity)
}

fn flat_loads(loads: &[Load]) -> Flat {
    let mut flat = Flat::new();
    for load in loads {
        let is_nil = load.components() == [0.0; 6];
        let components = COMPONENTS.into_iter().zip(load.components());
        let acting = components.filter(|((key, _), value)| *value != 0.0 || (is_nil && *key == "N"));
        let further = [(("fire", TEMPERATURE), load.fire), (("sustained", NUMBER), load.sustained)];
        for ((key, dimension), value) in acting.chain(further.into_iter().filter_map(|(key, it)| Some((key, it?)))) {
            let unit = UnitSystem::Si.unit(dimension);
            let shown = Figure::rounded(value, unit, LOAD_DIGITS).value;
            // Rounded again, it is exact, and so loses the zeros at its end.
            let figure = Figure::rounded(shown, unit, LOAD_DIGITS).without_unit();
            flat.insert(format!("loads[{}].{key}", load.name), format!("{figure} {}", unit.symbol).trim_end().into());
        }
    }
    flat
}
