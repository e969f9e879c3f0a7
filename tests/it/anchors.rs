//! Anchors by their data sheets, as a user meets them.

use serde_json::Value;

use crate::desk::Desk;

const ANCHOR: &str = r#"[[anchor]]
id = "A1"
product = "HSV-F M12"
embedment = "65 mm"
concrete = { class = "C25/30", cracked = false, thickness = "200 mm" }
layout = { nx = 2, sx = "150 mm" }
edges = { bottom = "160 mm", left = "180 mm" }
fixture = { thickness = "10 mm", hole = "14 mm" }
loads = [{ name = "ULS", N = "8 kN", Vx = "2 kN", Vy = "-6 kN" }]
"#;

fn desk(changes: &[(&str, &str)]) -> Desk {
    Desk::with(&changes.iter().fold(ANCHOR.to_owned(), |text, (old, new)| {
        assert!(text.contains(old), "{old}");
        text.replace(old, new)
    }))
}

fn find<'a>(item: &'a Value, list: &str, id: &str) -> &'a Value {
    item[list].as_array().unwrap().iter().find(|entry| entry["id"] == id).unwrap_or_else(|| panic!("no {id} in {list}"))
}

#[test]
fn a_pair_in_a_corner_agrees_with_an_independent_calculation() {
    let item = &desk(&[]).result()["items"][0];
    let expected = [
        ("steel_tension", 0.142857),
        ("pullout", 0.300752),
        ("cone", 0.284281),
        ("splitting", 0.33692),
        ("steel_shear", 0.174711),
        ("pryout", 0.224744),
        ("edge", 0.129913),
        ("edge_annex_c", 0.226546),
        ("interaction", 0.303393),
    ];
    assert_eq!(item["checks"].as_array().unwrap().len(), expected.len());
    for (check, utilisation) in expected {
        assert!((find(item, "checks", check)["utilisation"].as_f64().unwrap() - utilisation).abs() < 1e-6, "{check}");
    }
    let note = find(item, "notes", "edge_resistance")["text"].as_str().unwrap();
    assert!(note.contains("17.6") && note.contains("Annex C"), "{note}");
}

#[test]
fn the_note_on_the_misprinted_sleeve_gives_both_values() {
    let sleeve = "\"HIS-RN M10\"\nbolt = \"a4-70\"\nsafety_class = 2";
    let item = &desk(&[("\"HSV-F M12\"\nembedment = \"65 mm\"", sleeve), ("14 mm", "12 mm")]).result()["items"][0];
    let note = find(item, "notes", "sleeve_misprint")["text"].as_str().unwrap();
    assert!(note.contains("36.1") && note.contains("32.1"), "{note}");
}

#[test]
fn only_an_anchor_that_limits_the_fixture_needs_its_thickness() {
    let without = ("thickness = \"10 mm\", ", "");
    desk(&[without]).run(&["check", "p.toml"]).refuses(&["`thickness` is missing", "HSV-F M12"]);
    let sleeve = ("\"HSV-F M12\"\nembedment = \"65 mm\"", "\"HIS-N M12\"\nbolt = \"8.8\"\nsafety_class = 2");
    let [given, left_out] = [desk(&[sleeve]), desk(&[sleeve, without])];
    let utilisation = |desk: &Desk| desk.result()["items"][0]["utilisation"].as_f64().unwrap();
    assert_eq!(utilisation(&given), utilisation(&left_out));
    let choice = left_out.run(&["select", "p.toml", "A1"]).exits(0).stdout;
    let (passing, barred) = choice.split_once("Outside scope").unwrap();
    assert!(!passing.contains("HSV-F") && barred.contains("Fixture thickness: not given"), "{choice}");
}

#[test]
fn outside_scope_names_the_limit_and_a_remedy() {
    let cases = [
        (("cracked = false", "cracked = true"), "cracked", "EN 1992-4"),
        (("N = \"8 kN\"", "Mx = \"0.2 kNm\""), "eccentricity", "EN 1992-4"),
        (("160 mm", "100 mm"), "edge_distance", "away from the edge"),
        (("200 mm", "120 mm"), "member_thickness", "thicker member"),
    ];
    for (change, limit, remedy) in cases {
        let desk = desk(&[change]);
        let item = &desk.result()["items"][0];
        assert_eq!((&item["status"], &item["utilisation"]), (&"outside_scope".into(), &Value::Null));
        assert_eq!(find(item, "limits", limit)["ok"], false);
        let summary = desk.run(&["check", "p.toml"]).exits(1).stdout;
        assert!(summary.split_whitespace().collect::<Vec<_>>().join(" ").contains(remedy), "{summary}");
    }
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let grid = "nx = 2, sx = \"150 mm\"";
    let cases: [((&str, &str), &[&str]); 14] = [
        (("HSV-F M12", "HSV M12"), &["unknown anchor", "HSV-F M12"]),
        (("HSV-F M12", "HIS-N M12"), &["`bolt` is missing", "`safety_class` is missing"]),
        (("embedment = \"65 mm\"\n", ""), &["`embedment` is missing", "50 or 65 mm"]),
        (("cracked = false, ", ""), &["`cracked` is missing"]),
        (("C25/30", "B25"), &["not a concrete class"]),
        (("C25/30", "C30/25"), &["do not belong together"]),
        (("C25/30", "LC25/28"), &["lightweight"]),
        (("160 mm", "0 mm"), &["`bottom` is zero"]),
        (("bottom", "botom"), &["did you mean `bottom`"]),
        ((grid, "nx = 2, points = [[0, 0]]"), &["both `points` and `nx`"]),
        ((grid, "points = [[0, 0], [0, 0]]"), &["same point"]),
        ((grid, "points = [0, 0]"), &["two lengths"]),
        ((grid, "points = []"), &["1 to 16"]),
        (("hole = \"14 mm\"", "hole = \"14 mm\", size = [\"160 mm\", \"80 mm\"]"), &["within the fixture"]),
    ];
    for (change, parts) in cases {
        desk(&[change]).run(&["check", "p.toml"]).refuses(parts);
    }
}
