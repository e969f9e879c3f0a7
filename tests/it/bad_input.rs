//! Bad input gives exit status 2, a message with the file, the line, the cause and a remedy, and no note.

use crate::desk::{Desk, HEAD, STUD};

const LOADS: &str = "loads = [{ name = \"ULS\", N = \"2 kN\" }]\n";

fn good() -> String {
    format!("{HEAD}{STUD}{LOADS}")
}

#[track_caller]
fn refused(file: impl AsRef<[u8]>, parts: &[&str]) -> String {
    let desk = Desk::new();
    desk.write("p.toml", file);
    let run = desk.run(&["build", "p.toml"]).refuses(parts).refuses(&["p.toml", "help: "]);
    assert!(!desk.path("p.pdf").exists());
    run.stderr
}

#[test]
fn each_slip_is_named_at_its_line() {
    let cases: [(&str, &str, &[&str]); 29] = [
        ("\"8 mm\"", "\"-8 mm\"", &["p.toml:10", "`thickness` is negative"]),
        ("\"8 mm\"", "0", &["p.toml:10", "`thickness` is zero"]),
        ("\"8 mm\"", "nan", &["p.toml:10", "not a finite number"]),
        ("\"8 mm\"", "\"NaN mm\"", &["p.toml:10", "NaN"]),
        ("\"8 mm\"", "\"1e300 mm\"", &["p.toml:10", "too large"]),
        ("\"8 mm\"", "8", &["p.toml:10", "8 has no unit", "[units]"]),
        ("\"8 mm\"", "8 mm", &["p.toml:10", "not valid TOML", "quotes"]),
        ("\"8 mm\"", "“8 mm”", &["p.toml:10", "curly quote"]),
        ("\"8 mm\"", "true", &["p.toml:10", "must be a length"]),
        ("\"2 kN\"", "\"2 mm\"", &["p.toml:12", "force", "length"]),
        ("\"2 kN\"", "\"2 kN\", V = \"1 kN\", Vx = \"1 kN\"", &["p.toml:12", "another name"]),
        ("thickness = \"8", "thicknes = \"8", &["p.toml:10", "unknown key `thicknes`", "did you mean `thickness`?"]),
        ("M10/15 SN 6", "M10/16 SN 6", &["p.toml:9", "did you mean `S-BT-MR M10/15 SN 6 HL`?"]),
        ("MR M10/15 SN", "MF M10/15 AN", &["`corrosivity` is missing", "carbon steel"]),
        ("MR M10/15", "GR M8/7", &["p.toml:11", "`resistance` is missing", "no nut"]),
        ("\"S235\", thickness = \"8", "\"S253\", thickness = \"8", &["p.toml:10", "did you mean `S235`?"]),
        ("\"2 kN\"", "true", &["p.toml:12", "must be a force", "\"2.5 kN\""]),
        ("\"2 kN\"", "2,5", &["p.toml:12", "decimal point"]),
        ("N =", "Fz =", &["p.toml:12", "or another of name, N, Vx"]),
        (LOADS, "loads = { N = '2 kN' }", &["p.toml:12", "must be a list of loads"]),
        (LOADS, "loads = \"results\\new.csv\"", &["p.toml:12", "write it with /"]),
        (LOADS, "", &["loads"]),
        (LOADS, "loads = []\n", &["p.toml:12", "no loads"]),
        ("loads =", "layout = { nx = 2 }\nloads =", &["p.toml:12", "`sx` is missing"]),
        ("loads =", "factors = { gamma_M = 0.125 }\nloads =", &["p.toml:12", "from 1 to 10"]),
        ("format = 1", "format = 2", &["p.toml:1", "format 2", "newer"]),
        ("format = 1", "", &["`format` is missing"]),
        ("date = 2026-01-01", "date = \"1.1.2026\"", &["p.toml:5", "not a date"]),
        ("\"Test\"", "\"Test 试验\"", &["p.toml:4", "\"试\" (U+8BD5)"]),
    ];
    for (from, to, parts) in cases {
        assert!(good().contains(from), "{from}");
        refused(good().replace(from, to), parts);
    }
}

#[test]
fn a_duplicate_id_is_refused() {
    refused(format!("{}{STUD}{LOADS}", good()), &["p.toml:14", "duplicate id \"B1\""]);
}

#[test]
fn a_file_without_content_or_items_is_refused() {
    refused("", &["empty"]);
    refused(HEAD, &["no items"]);
    refused(b"%PDF-1.7\n\0\x01\x02\0\0\xff\x03", &[]);
}

#[test]
fn one_run_reports_every_fault_and_each_once() {
    let file = good()
        .replace("\"8 mm\"", "\"-8 mm\"")
        .replace("hole =", "hol =")
        .replace("2 kN", "2 kg")
        .replace("title", "titel");
    assert_eq!(refused(file, &[":4", ":10", ":11", ":12"]).matches("error: ").count(), 4);
}

#[test]
fn a_failed_build_leaves_the_previous_note_alone() {
    let desk = Desk::with(STUD);
    desk.write("p.pdf", "the previous note");
    desk.run(&["build", "p.toml"]).exits(2);
    assert_eq!(desk.read("p.pdf"), b"the previous note");
    assert_eq!(desk.path("").read_dir().unwrap().count(), 2);
}

#[test]
fn a_note_never_takes_the_place_of_a_project_file() {
    let desk = Desk::with(&format!("{STUD}{LOADS}"));
    desk.run(&["build", "p.toml", "-o", "./p.toml"]).refuses(&["is an input"]);
    desk.write("q.toml", good());
    desk.run(&["build", "p.toml", "-o", "q.toml"]).refuses(&["is not replaced"]);
    assert_eq!([desk.read("p.toml"), desk.read("q.toml")], [good().as_bytes(); 2]);
}

#[test]
fn a_missing_file_or_folder_is_named() {
    let desk = Desk::with(&format!("{STUD}{LOADS}"));
    desk.run(&["check", "q.toml"]).refuses(&["cannot read q.toml"]);
    desk.run(&["build", "p.toml", "-o", "nowhere/p.pdf", "--emit-typst", "out"])
        .refuses(&["cannot write nowhere/p.pdf"]);
    assert!(!desk.path("out").exists());
}

#[test]
fn control_codes_in_a_file_do_not_reach_the_terminal() {
    let message = refused(good().replace("\"B1\"", "\"B\\u001b[2J\" # \u{202e}"), &["U+001B"]);
    assert!(!message.contains(['\u{1b}', '\u{202e}']));
}

#[test]
fn deep_nesting_is_refused_and_does_not_overflow_the_stack() {
    refused(format!("{HEAD}x = {}", "[".repeat(100_000)), &[]);
    refused(format!("{HEAD}{} = 1", vec!["a"; 100_000].join(".")), &[]);
}

#[test]
fn a_folder_is_no_table() {
    let desk = Desk::with(&format!("{STUD}loads = 'results'"));
    desk.write("results/l.csv", "");
    desk.run(&["check", "p.toml"]).refuses(&["p.toml:12", "results is not a file"]);
}

#[track_caller]
fn warnings(desk: &Desk) -> String {
    desk.run(&["check", "p.toml"]).exits(0).stderr
}

#[test]
fn a_project_file_in_another_code_page_is_warned_of() {
    let desk = Desk::new();
    desk.write("p.toml", encoding_rs::WINDOWS_1251.encode(&good().replace("Test", "Эстакада")).0);
    let warnings = warnings(&desk);
    assert!(warnings.contains("not in UTF-8") && warnings.contains("p.toml:4"), "{warnings}");
}

#[test]
fn warnings_that_are_not_shown_are_announced() {
    let has_more = |count: usize| {
        let item = |id| format!("{}{LOADS}layout.sx = '60 mm'\n", STUD.replace("B1", &format!("B{id}")));
        warnings(&Desk::with(&(0..count).map(item).collect::<String>())).contains("more warnings")
    };
    assert_eq!([2, 60].map(has_more), [false, true]);
}

#[test]
fn an_unusual_concrete_class_is_warned_of() {
    let is_doubted = |class: &str| {
        let concrete = format!("concrete = {{ class = '{class}', cracked = false, thickness = '200 mm' }}");
        let anchor = "[[anchor]]\nid = 'A'\nproduct = 'HSV-F M12'\nembedment = '65 mm'\n\
            fixture = { thickness = '10 mm', hole = '14 mm' }";
        warnings(&Desk::with(&format!("{anchor}\n{concrete}\n{LOADS}"))).contains("higher cube strength")
    };
    assert_eq!(["C25/37", "C35/45", "C32/40"].map(is_doubted), [true, false, false]);
}

fn fatigue(loading: &str, table: &str) -> Desk {
    let item = "[[fatigue]]\nid = 'F'\ncode = 'EN 1993-1-9'\ndetail = 'S-BT'\nmaterial = 'S355'\nthickness = '12 mm'";
    let desk = Desk::with(&format!("{item}\n{loading}"));
    desk.write("d.csv", table);
    desk
}

#[test]
fn a_block_called_average_is_not_dropped() {
    let spectrum =
        |rows: &str| fatigue("spectrum = 'd.csv'", &format!("lift,range [MPa],cycles\nLight,40,1000\n{rows}"));
    for rows in ["Average,80,500\n", "Average,80,1000\nHeavy,120,1000\n"] {
        spectrum(rows).run(&["check", "p.toml"]).refuses(&["d.csv:3", "a block or a row of totals"]);
    }
    for summary in ["Total,,1200", "Total,160,1200", "Average,80,600"] {
        assert!(warnings(&spectrum(&format!("Heavy,120,200\n{summary}\n"))).contains("left out"), "{summary}");
    }
}

#[test]
fn a_scale_for_another_unit_is_warned_of() {
    for (unit, scale, warning) in [
        ("µm/m", "0.21 MPa", ""),
        ("mm/m", "210 MPa", ""),
        ("ksi", "1 ksi", ""),
        ("mV", "0.21 MPa", ""),
        ("mm/m", "0.21 MPa", "1 mm/m is 210 MPa"),
        ("MPa", "0.21 MPa", "multiplies them by 0.210"),
        ("ksi", "1 MPa", "multiplies them by 0.145"),
    ] {
        let history = format!("history = {{ file = 'd.csv', scale = '{scale}' }}");
        let warnings = warnings(&fatigue(&history, &format!("SG1 [{unit}]\n0\n1\n")));
        assert!(warnings.contains(warning) && warnings.is_empty() == warning.is_empty(), "{unit}: {warnings}");
    }
}
