//! The names of the sheets. Formulas refer to them, so they keep to characters that mean nothing there.

use std::collections::HashSet;

/// In UTF-16 units.
const LONGEST: usize = 31;
/// Excel keeps these for itself, in the languages of the notes.
const RESERVED: [&str; 3] = ["history", "verlauf", "historik"];

/// Each item's id, as far as a sheet can be called so. No two are alike, whatever their case.
pub fn sheet_names<'a>(summary: &str, ids: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut taken: HashSet<String> = RESERVED.into_iter().chain([summary]).map(str::to_uppercase).collect();
    let name = |id: &str| {
        let is_harmless = |at: usize, c: char| c.is_alphanumeric() || (at > 0 && " -.".contains(c));
        let plain: String = id.char_indices().map(|(at, c)| if is_harmless(at, c) { c } else { '_' }).collect();
        let mut name = cut(&plain, LONGEST);
        let mut count = 1;
        while !taken.insert(name.to_uppercase()) {
            count += 1;
            let ending = format!("_{count}");
            name = cut(&plain, LONGEST - ending.len()) + &ending;
        }
        name
    };
    ids.map(name).collect()
}

fn cut(text: &str, room: usize) -> String {
    let mut used = 0;
    let fitting = text.chars().take_while(|c| {
        used += c.len_utf16();
        used <= room
    });
    fitting.collect::<String>().trim_end().to_owned()
}

#[test]
fn names_are_harmless_short_and_unique() {
    let long = "Support of the main steam line, north";
    let ids = ["B1", "b1", "=A1+'x'!B2", "summary", "History", "Stütze 3/a", long, long];
    let expected = [
        "B1",
        "b1_2",
        "_A1__x__B2",
        "summary_2",
        "History_2",
        "Stütze 3_a",
        "Support of the main steam line_",
        "Support of the main steam lin_2",
    ];
    assert_eq!(sheet_names("Summary", ids.into_iter()), expected);
}
