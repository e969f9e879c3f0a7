//! The signed record that every later version must still open.

use super::*;

fn kept() -> Vec<u8> {
    std::fs::read(fixture("record/format-1.pdf")).unwrap()
}

#[test]
fn the_kept_record_verifies() {
    let report = verify(&kept(), &["--json", "--trust", &fixture("keys/ca.pem")]).json();
    let [attachments, results, pages] = findings(&report);
    assert_eq!([attachments, results], ["ok", "ok"], "{report:#}");
    let signatures = report["signatures"].as_array().unwrap();
    assert_eq!(signatures.iter().map(|it| &it["role"]).collect::<Vec<_>>(), ["author", "checker", "approver"]);
    assert!(signatures.iter().all(|it| it["intact"] == true && it["trusted"] == true), "{report:#}");
    // Users' notes would be called faulty in the same way.
    assert_ne!(pages, "fault", "the program gives other pages or results under the same version: raise the version");
    assert_eq!(report["verdict"], if pages == "ok" { "verified" } else { "partly_verified" });
}

#[test]
fn the_kept_record_gives_back_its_inputs() {
    let desk = with_note(&kept());
    desk.run(&["extract", "n.pdf", "out"]).exits(0);
    for (restored, original) in [("project/hanger.toml", "job/hanger.toml"), ("loads.csv", "loads.csv")] {
        let original = std::fs::read(fixture(&format!("record/inputs/{original}"))).unwrap();
        assert_eq!(desk.read(&format!("out/{restored}")), original);
    }
    let result = desk.run(&["check", "out/project/hanger.toml", "--json"]).exits(0).json();
    assert!((result["items"][0]["utilisation"].as_f64().unwrap() - 2.0 / 5.05).abs() < 1e-12);
}
