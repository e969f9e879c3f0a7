//! Fatigue items and `anchornote rainflow`, through the program.

use serde_json::{Value, json};

use crate::desk::{Desk, STUD};

/// Its loading comes on line 13 of the project file.
const ITEM: &str =
    "[[fatigue]]\nid = 'F'\ncode = 'EN 1993-1-9'\ndetail = 'S-BT'\nmaterial = 'S355'\nthickness = '12 mm'\n";
const BLOCK: &str = "spectrum = [{ range = '80 MPa', cycles = 1e5 }]";

fn with_file(loading: &str, content: impl AsRef<[u8]>) -> Desk {
    let desk = Desk::with(&format!("{ITEM}{loading}\ngamma_Mf = 1"));
    desk.write("d.csv", content);
    desk
}

fn refused(desk: &Desk, parts: &[&str]) {
    desk.run(&["check", "p.toml"]).refuses(parts);
}

#[track_caller]
fn has_damage(desk: &Desk, expected: f64) {
    let damage = desk.result()["items"][0]["checks"][0]["utilisation"].as_f64().unwrap();
    assert!((damage - expected).abs() <= 1e-9 * expected, "{damage} is not {expected}");
}

fn step<'a>(item: &'a Value, symbol: &str) -> &'a Value {
    &item["steps"].as_array().unwrap().iter().find(|step| step["symbol"] == symbol).unwrap()["value"]
}

fn utf16(text: &str) -> Vec<u8> {
    "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect()
}

#[test]
fn a_spectrum_gives_one_result_however_it_is_saved() {
    let files: [Vec<u8>; 6] = [
        "range [MPa],cycles\n80.5,100000\n40,2e6\n".into(),
        "\u{feff}Crane 1\r\n\r\nRange;Cycles\r\nN/mm²;-\r\n80,5;100.000\r\n40;2.000.000\r\nTotal;2.100.000\r\n;\r\n"
            .into(),
        b"Schwingbreite [N/mm\xb2];Lastspiele\r\n80,5;100000\r\n40;2000000\r\n".into(),
        utf16("cycles\tStress range (MPa)\tcumulative cycles\r\n100000\t80.5\t100000\r\n2000000\t40\t2100000\r\n"),
        "range,cycles\n80.5 MPa,\"100,000\"\n4 kN/cm²,\"2,000,000\"\n0,5\n300 MPa,0\n".into(),
        "block,Δσ [MPa],n\n1,80.5,1e5\n2,40,2e6\n".into(),
    ];
    for file in files {
        has_damage(&with_file("spectrum = 'd.csv'", file), 0.05 * 0.805_f64.powi(5) + 0.4_f64.powi(5));
    }
}

#[test]
fn a_history_gives_one_result_however_it_is_saved() {
    let files: [Vec<u8>; 5] = [
        "0\n500.5\n100\n300\n0\n".into(),
        "time [s],strain [µm/m]\n0.0,0\n0.1,500.5\n0.2,100\n0.3,300\n0.4,0\n\n\n".into(),
        b"Zeit;DMS 1\r\ns;\xb5m/m\r\n0;0\r\n0,1;500,5\r\n0,2;100\r\n0,3;300\r\n0,4;0\r\n".into(),
        utf16("Gauge 3\r\n\r\nt\tSG3\r\n0\t0\r\n1\t500.5\r\n2\t100\r\n3\t300\r\n4\t0\r\n"),
        ",strain\n0,0\n1,500.5\n2,100\n3,300\n4,0\n".into(),
    ];
    for file in files {
        let desk = with_file("history = { file = 'd.csv', scale = '0.2 MPa', repeats = 2e6 }", file);
        has_damage(&desk, 1.001_f64.powi(5) + 0.4_f64.powi(5));
    }
}

#[test]
fn a_workbook_holds_a_spectrum_and_a_history() {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let sheet = workbook.add_worksheet().set_name("Blocks").unwrap();
    sheet.write_row(0, 0, ["S [MPa]", "Lifts"]).unwrap().write_row(1, 0, [100, 1_000_000]).unwrap();
    let sheet = workbook.add_worksheet().set_name("Signal").unwrap();
    sheet.write(0, 0, "stress [MPa]").unwrap().write_column(1, 0, [0, 100]).unwrap();
    let cases = [
        ("spectrum = { file = 'd.xlsx', sheet = 'Blocks', columns = { range = 'S', cycles = 'Lifts' } }", 0.5),
        ("history = { file = 'd.xlsx', sheet = 'Signal' }", 0.5 / 2e6),
    ];
    for (loading, damage) in cases {
        let desk = with_file(loading, "");
        desk.write("d.xlsx", workbook.save_to_buffer().unwrap());
        has_damage(&desk, damage);
    }
}

#[test]
fn a_fault_in_a_history_names_its_line() {
    for row in ["2,NaN", "2,overload", "2,", "", "2,9.9e37"] {
        let desk = with_file("history = 'd.csv'", format!("t [s],stress [MPa]\n0,1\n1,5\n{row}\n3,2\n"));
        refused(&desk, &["d.csv:4"]);
        desk.run(&["rainflow", "d.csv", "--json"]).refuses(&["d.csv:4"]);
    }
}

#[test]
fn a_history_is_never_guessed_at() {
    refused(&with_file("history = 'd.csv'", "strain [µm/m]\n0\n100\n"), &["d.csv:1", "no unit of stress", "`scale`"]);
    let scaled = "history = { file = 'd.csv', scale = '1 MPa' }";
    refused(&with_file(scaled, "time [s]\n0\n100\n"), &["no column looks like a signal"]);
    let two = "a [MPa],b [MPa]\n0,0\n100,200\n";
    refused(&with_file("history = 'd.csv'", two), &["which column", "\"a\", \"b\""]);
    has_damage(&with_file("history = { file = 'd.csv', column = 'b' }", two), 0.5 * 32.0 / 2e6);
}

#[test]
fn a_fault_in_a_spectrum_names_its_line() {
    for row in ["-40,1000", "40,-1000", "40,", "many,1000"] {
        refused(&with_file("spectrum = 'd.csv'", format!("range [MPa],cycles\n80,1000\n{row}\n")), &["d.csv:3"]);
    }
    refused(&with_file("spectrum = 'd.csv'", "amplitude [MPa],cycles\n80,1000\n"), &["twice the amplitude"]);
    for block in ["range = '-80 MPa', cycles = 1", "range = '80 MPa', cycles = -1"] {
        refused(&with_file(&format!("spectrum = [{{ {block} }}]"), ""), &["p.toml:13", "negative"]);
    }
}

fn with_bare_stresses(loading: &str, content: &str) -> Desk {
    let desk = Desk::with(&format!("[units]\nstress = 'MPa'\n{ITEM}{loading}\ngamma_Mf = 1"));
    desk.write("d.csv", content);
    desk
}

#[test]
fn a_heading_that_changes_the_meaning_of_its_numbers_is_refused() {
    let spectrum = |header: &str| with_bare_stresses("spectrum = 'd.csv'", &format!("{header}\n100;2000\n"));
    for cycles in [
        "cycles x1000",
        "cycles ×10³",
        "cycles [10^6]",
        "cycles (x 1,000) [-]",
        "cycles [1e3]",
        "cycles in millions",
        "1000 cycles",
        "k cycles",
        "n [M]",
        "Lastspiele in Tsd.",
        "cycles [%]",
        "share of cycles",
        "cycles/year",
        "cycles per day",
    ] {
        refused(&spectrum(&format!("range;{cycles}")), &["d.csv:1", "multiply the values out"]);
    }
    for range in ["range/2 [MPa]", "± range", "half range", "peak range", "range (amplitude)"] {
        refused(&spectrum(&format!("{range};cycles")), &["d.csv:1", "twice the amplitude"]);
    }
    refused(&spectrum("range x10 [MPa];cycles"), &["multiply the values out"]);
    refused(&spectrum("strain range;cycles"), &["does not hold stresses"]);
    let named = "spectrum = { file = 'd.csv', columns = { cycles = 'lifts x1000' } }";
    refused(&with_bare_stresses(named, "range;lifts x1000\n100;2\n"), &["multiply the values out"]);
    refused(&with_bare_stresses("spectrum = 'd.csv'", "range;cycles\n100;5\n80;20 %\n"), &["d.csv:3", "a share"]);
    refused(&with_file("spectrum = [{ range = '80 MPa', cycles = '20 %' }]", ""), &["no share"]);
    for stress in ["S_a", "peak stress", "alternating stress"] {
        let desk = Desk::with("[[fatigue_test]]\nid = 'T'\ndata = 'd.csv'");
        desk.write("d.csv", format!("{stress} [MPa];cycles\n100;1e6\n"));
        refused(&desk, &["twice the amplitude"]);
    }
}

#[test]
fn a_heading_is_warned_of_only_for_words_that_are_not_known() {
    for (header, is_doubtful) in [
        ("Nominal stress range Δσ [N/mm²];Number of cycles n_i", false),
        ("peak-to-peak range;No. of cycles [-]", false),
        ("range;cycles per block", true),
        ("range;cycles in lakh", true),
    ] {
        let desk = with_bare_stresses("spectrum = 'd.csv'", &format!("{header}\n100;2000\n"));
        has_damage(&desk, 0.001);
        assert_eq!(desk.run(&["check", "p.toml"]).stderr.contains("is taken to hold"), is_doubtful, "{header}");
    }
    let shares = with_bare_stresses("spectrum = 'd.csv'", "range;cycles\n100;0,2\n50;0,8\n");
    assert!(shares.run(&["check", "p.toml"]).stderr.contains("as shares would"));
}

#[test]
fn a_history_takes_the_projects_unit_only_if_it_can_be_a_stress() {
    let history = |heading: &str| with_bare_stresses("history = 'd.csv'", &format!("{heading}\n0\n200\n"));
    for heading in ["microstrain", "Strain_1", "Dehnung", "SG1 µε", "force"] {
        refused(&history(heading), &["d.csv:1", "`scale`"]);
    }
    refused(&history("stress x10"), &["multiply the values out"]);
    assert!(history("Values in µm/m\n\nSG1").run(&["check", "p.toml"]).stderr.contains("speaks of strains"));
    refused(&history("range"), &["`spectrum`"]);
    for heading in ["SG1", "stress from strain", "node 1000", "Sx10"] {
        has_damage(&history(heading), 0.5 * 32.0 / 2e6);
    }
}

#[test]
fn an_item_has_exactly_one_kind_of_loading() {
    let both = format!("{BLOCK}\nweibull = {{ range = '80 MPa', shape = 1, cycles = 1e8 }}");
    refused(&with_file(&both, ""), &["p.toml:14", "`spectrum` and `weibull`"]);
    refused(&with_file("", ""), &["one of `spectrum`, `history` and `weibull`"]);
}

#[test]
fn what_a_code_needs_is_required() {
    let cases = [
        ("'ABS'", "D", "`dff` is missing"),
        ("'BS 7608'", "S-BT", "`gross_to_net` is missing"),
        ("'BS 7608'", "F2", "`thickness_exponent` is missing"),
        ("'EN 1993-1-9'", "X-BT", "`edge` is missing"),
        ("['AWS D1.1', 'EN 1993-1-9']", "D", "EN 1993-1-9 has no detail \"D\""),
        ("['AWS D1.1', 'aws d1.1']", "D", "listed twice"),
    ];
    for (code, detail, message) in cases {
        let keys = format!("code = {code}\ndetail = '{detail}'\nmaterial = 'S355'\nthickness = '26 mm'");
        refused(&Desk::with(&format!("[[fatigue]]\nid = 'F'\n{keys}\n{BLOCK}")), &[message]);
    }
}

#[test]
fn a_stud_gives_the_detail_and_the_base() {
    let with = |keys: &str| {
        let fatigue = format!("[[fatigue]]\nid = 'F'\ncode = 'EN 1993-1-9'\n{keys}\n{BLOCK}\n");
        Desk::with(&format!("{fatigue}{STUD}loads = [{{ name = 'L', N = '1 kN' }}]"))
    };
    let desk = with("stud = 'B1'");
    has_damage(&desk, 0.05 * (0.8_f64 * 1.35).powi(5));
    let item = &desk.result()["items"][0];
    assert_eq!([step(item, "t"), step(item, "c"), step(item, "f_y")], [8.0, 20.0, 235.0]);
    refused(&with("stud = 'B2'"), &["no stud with the id \"B2\"", "`B1`"]);
    refused(&with("stud = 'B1'\nthickness = '20 mm'"), &["`stud` gives it too"]);
}

#[test]
fn run_outs_are_found_as_laboratories_mark_them() {
    let with = |heading: &str, [failure, runout]: [&str; 2]| {
        let desk = Desk::with("[[fatigue_test]]\nid = 'T'\ndata = 'd.csv'\nslope = 3");
        let failures = [1, 2, 4].map(|millions| format!("100;{millions}e6;{failure}\n")).concat();
        desk.write("d.csv", format!("Stress S [MPa];Cycles N [-];{heading}\n{failures}70;1e7;{runout}\n"));
        desk
    };
    let marks = [
        ("Comment", ["Failure", "RunOut"]),
        ("Remark", ["", "run-out"]),
        ("runout", ["FALSE", "TRUE"]),
        ("Run-out", ["", "x"]),
        ("Fracture", ["1", "0"]),
        ("Ergebnis", ["Bruch", "Durchläufer"]),
    ];
    for (heading, cells) in marks {
        let item = &with(heading, cells).result()["items"][0];
        assert!(step(item, "n") == 3.0 && (step(item, "Δσ_m").as_f64().unwrap() - 100.0).abs() < 1e-9, "{heading}");
    }
    refused(&with("Comment", ["Failure", "stopped"]), &["d.csv:5", "\"stopped\""]);
    refused(&with("Fracture", ["yes", ""]), &["d.csv:5"]);
}

#[test]
fn rainflow_counts_the_example_of_the_standard() {
    let desk = Desk::new();
    desk.write("h.csv", "load [kN]\n-2\n1\n-3\n5\n-1\n3\n-4\n4\n-2\n");
    let result = desk.run(&["rainflow", "h.csv", "--json"]).exits(0).json();
    let figures = |cycle: &Value| ["range", "mean", "count"].map(|key| cycle[key].as_f64().unwrap());
    let mut cycles: Vec<[f64; 3]> = result["cycles"].as_array().unwrap().iter().map(figures).collect();
    cycles.sort_by(|a, b| a.partial_cmp(b).unwrap());
    let halves = |range, mean| [range, mean, 0.5];
    let expected = [
        halves(3., -0.5),
        halves(4., -1.),
        [4., 1., 1.],
        halves(6., 1.),
        halves(8., 0.),
        halves(8., 1.),
        halves(9., 0.5),
    ];
    assert_eq!((&result["samples"], cycles), (&json!(9), expected.to_vec()));

    let summary = desk.run(&["rainflow", "h.csv", "--summary", "--json"]).json();
    assert_eq!(summary, json!({ "samples": 9, "total_cycles": 4.0, "max_range": 9.0 }));
    let table = desk.run(&["rainflow", "h.csv"]).exits(0).stdout.split_whitespace().collect::<Vec<_>>().join(" ");
    assert_eq!(table, "samples 9 total_cycles 4 max_range 9 kN range kN cycles 9 0.5 8 1.0 6 0.5 4 1.5 3 0.5");
    let periodic = desk.run(&["rainflow", "h.csv", "--periodic", "--json"]).json();
    assert!(periodic["cycles"].as_array().unwrap().iter().all(|cycle| cycle["count"] == 1.0));

    desk.write("h.csv", "5\n5\n5\n");
    assert_eq!(desk.run(&["rainflow", "h.csv", "--json"]).json(), json!({ "samples": 3, "cycles": [] }));
}

#[test]
fn a_note_is_made_of_loading_at_the_extremes() {
    let loadings = [
        "spectrum = [{ range = 0, cycles = 0 }]",
        "spectrum = [{ range = '1e9 MPa', cycles = 1e15 }, { range = '1e-9 MPa', cycles = 0.5 }]",
        "weibull = { range = '2 MPa', shape = 3, cycles = 10 }\ncutoff = true",
        "weibull = { range = '900 MPa', shape = 0.1, cycles = 1e12 }",
        "history = 'd.csv'",
    ];
    let items = loadings
        .iter()
        .enumerate()
        .map(|(id, loading)| format!("{}{loading}\nlife = 1\n", ITEM.replace("'F'", &id.to_string())));
    let desk = Desk::with(&items.collect::<String>());
    desk.write("d.csv", "stress [MPa]\n7\n");
    desk.run(&["build", "p.toml"]).exits(1);
    let statuses: Vec<Value> =
        desk.result()["items"].as_array().unwrap().iter().map(|item| item["status"].clone()).collect();
    assert_eq!(statuses, ["pass", "fail", "pass", "fail", "pass"]);
}
