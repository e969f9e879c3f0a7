//! `check`, `explain`, `products` and `new`.

use serde_json::json;

use crate::desk::{Desk, STUD};

const LOADS: &str = "loads = [{ name = \"Light\", N = \"1 kN\" }, { name = \"Heavy\", N = \"2 kN\" }]\n";

#[test]
fn the_json_result_has_the_contracted_shape() {
    let result = Desk::with(&format!("{STUD}{LOADS}")).result();
    assert_eq!(
        (&result["format"], &result["program"]["name"], &result["status"]),
        (&json!(1), &json!("anchornote"), &json!("pass"))
    );
    let item = &result["items"][0];
    let find = |list: &str, key: &str, value: &str| {
        item[list].as_array().unwrap().iter().find(|row| row[key] == value).unwrap()
    };
    assert_eq!(find("limits", "id", "edge_distance")["text"], "c = 20 mm ≥ 6 mm");
    assert_eq!(item["loads"][0], json!({ "name": "Light", "utilisation": 1000.0 / 5050.0, "check": "tension" }));
    let check = find("checks", "id", "tension");
    assert_eq!(
        (&check["load"], &check["action"], &check["resistance"]),
        (&json!("Heavy"), &json!(2000.0), &json!(5050.0))
    );
    let step = find("steps", "symbol", "N_Rd,II");
    assert_eq!((&step["unit"], &step["source"]), (&json!("N"), &json!("ETA-23/0001, Annex B2")));
    assert_eq!(step["formula"], "N_Rk_II / (gamma_M * gamma_MII)");
    assert_eq!(step["printed"], json!({ "numbers": "10.1 kN / (1.25 * 1.6)", "result": "5.05 kN" }));
}

#[test]
fn a_failure_outranks_a_broken_limit_and_both_give_exit_status_1() {
    let outside = format!("{}{LOADS}", STUD.replace("20 mm", "5 mm"));
    let desk = Desk::with(&outside);
    let result = desk.result();
    assert_eq!((&result["status"], &result["items"][0]["utilisation"]), (&json!("outside_scope"), &json!(null)));
    let summary = desk.run(&["build", "p.toml"]).exits(1).stdout;
    assert!(
        summary.contains("c = 5 mm < 6 mm") && summary.contains("Move the studs") && desk.path("p.pdf").exists(),
        "{summary}"
    );

    let desk = Desk::with(&format!("{outside}{}loads = [{{ N = \"5.07 kN\" }}]\n", STUD.replace("B1", "B2")));
    assert_eq!(desk.result()["status"], "fail");
    // 5.07 / 5.05 = 1.004.
    assert!(desk.run(&["check", "p.toml"]).exits(1).stdout.contains("1.004"));
}

#[test]
fn check_writes_no_file_and_no_colour_into_a_pipe() {
    let desk = Desk::with(&format!("{STUD}{LOADS}"));
    insta::assert_snapshot!(desk.run(&["check", "p.toml"]).exits(0).stdout, @r"
    Test

    Item  Product or detail       Governing check  Load   Utilisation      Status
    B1    S-BT-MR M10/15 SN 6 HL  Tension          Heavy  ████░░░░░░ 0.40  pass

    PASS  1 pass
    ");
    assert_eq!(desk.path("").read_dir().unwrap().count(), 1);
}

#[test]
fn the_json_result_is_the_same_in_every_language_and_display() {
    let desk = Desk::with(&format!("{STUD}{LOADS}"));
    let other = Desk::with(&format!("language = \"de\"\n[display]\nunits = \"US\"\n{STUD}{LOADS}"));
    assert_eq!(desk.result(), other.result());
}

#[test]
fn explain_goes_down_to_the_table_values_for_any_load() {
    let desk = Desk::with(&format!("{STUD}{LOADS}"));
    let explain = |more: &[&str]| desk.run(&[&["explain", "p.toml", "B1"], more].concat());
    let governing = explain(&[]).exits(0).stdout;
    for part in ["2 kN / 5.05 kN = 0.396", "N_Rk,II = 10.1 kN", "[ETA-23/0001, Table C1]", "t_I = 5 mm"] {
        assert!(governing.contains(part), "no {part} in {governing}");
    }
    let number = desk.result()["items"][0]["checks"][0]["step"].as_str().unwrap().to_owned();
    for step in ["β_N", "beta_N", "tension", &number] {
        assert!(explain(&[step, "--load", "Light"]).stdout.contains("1 kN / 5.05 kN = 0.198"), "{step}");
    }
    explain(&["N_Rd,III"]).refuses(&["did you mean `N_Rd,II`?"]);
    explain(&["--load", "Ligt"]).refuses(&["did you mean `Light`?"]);
    desk.run(&["explain", "p.toml", "B2"]).refuses(&["no item \"B2\""]);
}

#[test]
fn products_lists_what_has_all_the_words_with_its_source() {
    let desk = Desk::new();
    let found = desk.run(&["products", "x-bt", "m10", "--json"]).exits(0).json();
    assert_eq!(found["entries"].as_array().unwrap().len(), 1);
    assert_eq!(found["entries"][0]["source"], "ETA-20/1042, Table A2");
    let all = desk.run(&["products"]).exits(0).stdout;
    assert!(["S-BT-GF M8/7 AN 6 HL", "HSV-F M12", "S355MC", "BS 7608"].iter().all(|name| all.contains(name)), "{all}");
}

#[test]
fn new_writes_a_file_that_builds_and_never_overwrites() {
    let desk = Desk::new();
    for kind in ["stud", "anchor", "fatigue"] {
        let file = format!("{kind}.toml");
        desk.run(&["new", kind, &file]).exits(0);
        assert!(String::from_utf8(desk.read(&file)).unwrap().contains(&format!("[[{kind}]]")));
        desk.run(&["build", &file]).exits(0);
    }
    desk.write("project.toml", "mine");
    desk.run(&["new"]).refuses(&["exists already"]);
    assert_eq!(desk.read("project.toml"), b"mine");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let desk = Desk::with(&format!("{STUD}{LOADS}"));
    for arguments in [&["check", "p.toml", "--json"][..], &["products"]] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = desk.command(arguments).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
    }
}
