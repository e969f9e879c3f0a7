//! `select`, held against `check` of the item with each candidate written in.

use serde_json::Value;

use crate::desk::{Desk, STUD};

const ANCHOR: &str = r#"[[anchor]]
id = "A1"
concrete = { class = "C25/30", cracked = false, thickness = "250 mm" }
loads = [{ N = "14 kN" }]
"#;

const PRODUCTS: &str = include_str!("../../../examples/sample-products.toml");

fn candidates(desk: &Desk, id: &str, code: i32) -> Vec<Value> {
    let selection = desk.run(&["select", "p.toml", id, "--json"]).exits(code).json();
    selection["candidates"].as_array().unwrap().clone()
}

#[track_caller]
fn assert_agrees(candidate: &Value, items: &str) {
    let result = Desk::with(items).run(&["check", "p.toml", "--json"]).json();
    for field in ["status", "utilisation"] {
        assert_eq!(candidate[field], result["items"][0][field], "{candidate}");
    }
}

fn named<'a>(candidates: &'a [Value], product: &str) -> &'a Value {
    candidates.iter().find(|candidate| candidate["product"] == product).unwrap()
}

#[test]
fn studs_that_pass_come_first_and_the_others_say_why_not() {
    let item = format!("{STUD}loads = [{{ name = \"Lift\", N = \"4.6 kN\", V = \"1.2 kN\" }}]\n");
    let desk = Desk::with(&item);
    let all = candidates(&desk, "b1", 0);
    let mut statuses: Vec<_> = all.iter().map(|candidate| candidate["status"].as_str().unwrap()).collect();
    statuses.dedup();
    assert_eq!(statuses, ["pass", "fail", "outside_scope"]);
    for candidate in all.iter().filter(|candidate| candidate["status"] != "outside_scope") {
        let swapped = item.replace("S-BT-MR M10/15 SN 6 HL", candidate["product"].as_str().unwrap());
        assert_agrees(candidate, &format!("{swapped}large_nut = {}", candidate["large_nut"]));
    }
    assert_eq!(all.iter().filter(|candidate| candidate["current"] == true).count(), 1);
    assert_eq!(named(&all, "S-BT-MF MT M10/15 AN 6 HL")["limits"][0]["id"], "corrosivity");

    let text = desk.run(&["select", "p.toml", "B1"]).exits(0).stdout;
    let places =
        ["\nPass\n", "\nFail\n", "\nOutside scope\n", "Base material: S235"].map(|part| text.find(part).unwrap());
    assert!(places.is_sorted() && text.contains("S-BT-MR M10/15 SN 6 HL (current)"), "{text}");
}

#[test]
fn the_large_nut_is_offered_only_where_it_helps() {
    let offers = |hole: &str| {
        let desk = Desk::with(&format!("{}loads = [{{ N = \"1 kN\" }}]", STUD.replace("13 mm", hole)));
        candidates(&desk, "B1", 0).iter().any(|candidate| candidate["large_nut"] == true)
    };
    assert_eq!((offers("13 mm"), offers("17 mm")), (false, true));
}

#[test]
fn it_ends_with_1_if_nothing_passes_and_with_2_for_an_unknown_item() {
    let desk = Desk::with(&format!("{STUD}loads = [{{ N = \"50 kN\" }}]"));
    assert!(desk.run(&["select", "p.toml", "B1"]).exits(1).stdout.contains("B1: none of"));
    desk.run(&["select", "p.toml", "B11"]).refuses(&["did you mean `B1`?"]);
}

#[test]
fn anchors_are_tried_at_each_embedment_with_a_hole_that_fits() {
    let item = |product: &str, embedment: &Value, hole: f64| {
        format!(
            "{ANCHOR}product = \"{product}\"\nembedment = \"{embedment} mm\"\n\
             fixture = {{ thickness = \"10 mm\", hole = \"{hole} mm\" }}\n"
        )
    };
    let all = candidates(&Desk::with(&(item("HSV-F M12", &65.into(), 14.0) + PRODUCTS)), "A1", 0);
    let of = |product: &'static str| all.iter().filter(move |candidate| candidate["product"] == product);
    assert_eq!(of("HSV-F M12").map(|candidate| candidate["embedment"].as_f64().unwrap()).sum::<f64>(), 50.0 + 65.0);
    assert!(of("HSV-F M12").all(|candidate| candidate["hole"].is_null()));
    assert!(of("HSV-F M16").all(|candidate| candidate["hole"] == 18.0));
    assert!(named(&all, "HIS-N M12")["assumption"].as_str().unwrap().contains("safety class 2"));
    assert_eq!(of("Sample bonded rod M16").count(), (80..=200).step_by(10).count());
    for candidate in all.iter().filter(|candidate| !candidate["utilisation"].is_null()) {
        let hole = candidate["hole"].as_f64().unwrap_or(14.0);
        let mut swapped = item(candidate["product"].as_str().unwrap(), &candidate["embedment"], hole);
        swapped.extend(candidate["bolt"].as_str().map(|bolt| format!("bolt = \"{bolt}\"\nsafety_class = 2\n")));
        assert_agrees(candidate, &(swapped + PRODUCTS));
    }
}

#[test]
fn a_product_that_lacks_a_value_is_listed_with_it() {
    let item =
        "product = \"HSV-F M12\"\nembedment = \"65 mm\"\nfixture = { thickness = \"10 mm\", hole = \"14 mm\" }\n";
    let desk = Desk::with(&format!("{ANCHOR}{item}{}", PRODUCTS.replace("tau_Rk_ucr", "# tau_Rk_ucr")));
    let all = candidates(&desk, "A1", 0);
    let rod = named(&all, "Sample bonded rod M16");
    assert!(rod["status"] == "outside_scope" && rod["reason"].as_str().unwrap().contains("tau_Rk_ucr"), "{rod}");
}
