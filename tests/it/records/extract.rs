use super::tamper::Opened;
use super::*;

static SPREAD: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let desk = spread_project();
    let [project, style] = ["job/p.toml", "style"].map(|name| desk.path(name).display().to_string());
    desk.run(&["build", &project, "--templates", &style, "--detail", "brief"]).exits(0);
    desk.read("job/p.pdf")
});

fn count(desk: &Desk, folder: &str) -> usize {
    desk.path(folder).read_dir().unwrap().count()
}

#[test]
fn the_printed_command_builds_the_same_bytes_in_another_place() {
    let desk = with_note(&SPREAD);
    sign(&desk, "author", &[]).exits(0);
    let run = desk.run(&["extract", "n.pdf", "out"]).exits(0);
    let command: Vec<&str> = run.stdout.lines().last().unwrap().split_whitespace().skip(1).collect();
    desk.run(&[&command[..], &["-o", "again.pdf"]].concat()).exits(0);
    assert!(desk.read("again.pdf") == *SPREAD);
    assert_eq!(count(&desk, ""), 3);
}

#[test]
fn nothing_is_written_if_one_file_is_in_the_way() {
    let desk = with_note(&SPREAD);
    desk.write("out/project/loads.csv", "mine");
    desk.run(&["extract", "n.pdf", "out"]).refuses(&["loads.csv exists already"]);
    assert_eq!((desk.read("out/project/loads.csv"), count(&desk, "out")), (b"mine".to_vec(), 1));
}

#[cfg(unix)]
#[test]
fn a_link_in_the_target_is_not_followed() {
    let desk = with_note(&SPREAD);
    ["out", "elsewhere"].iter().for_each(|folder| std::fs::create_dir(desk.path(folder)).unwrap());
    std::os::unix::fs::symlink(desk.path("elsewhere"), desk.path("out/project")).unwrap();
    desk.run(&["extract", "n.pdf", "out"]).refuses(&["exists already"]);
    assert_eq!(count(&desk, "elsewhere"), 0);
}

#[test]
fn no_path_in_the_manifest_leads_out_of_the_target() {
    let desk = Desk::new();
    let extract_with = |path: &str| {
        let note = Opened::new(&SPREAD).edit_manifest(|manifest| manifest["files"][1]["path"] = path.into());
        desk.write("a/b/n.pdf", note.save());
        desk.run(&["extract", "a/b/n.pdf", "a/b/out"])
    };
    for path in [&desk.path("x.csv").display().to_string(), "x/../../../x.csv", "..\\..\\x.csv", "C:x.csv"] {
        extract_with(path).refuses(&["not safe to write"]);
    }
    extract_with("../../x.csv").exits(0);
    assert!(desk.path("a/b/out/x.csv").exists());
    assert_eq!(["", "a", "a/b"].map(|folder| count(&desk, folder)), [1, 1, 2]);
}

#[test]
fn altered_attachments_are_not_restored() {
    let desk = with_note(&Opened::new(&NOTE).swap("p.toml", "format = 1").save());
    desk.run(&["extract", "n.pdf", "out"]).refuses(&["attachments were altered", "p.toml"]);
    assert_eq!(count(&desk, ""), 1);
}
