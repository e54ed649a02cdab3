//! Files as people save them, and `--output`.

use crate::run::{Folder, mvlogic, piped};

#[test]
fn every_way_of_saving_queries_gives_the_same_answers() {
    let clean = "¬¬é |- é\n# note\né | ¬é\n";
    let expected = piped("prove -l l3", clean).prints(1, "1: valid\n3: invalid: é = U\n");
    let marked = format!("\u{FEFF}{}", clean.replace('\n', "\r\n"));
    for saved in [
        marked.clone().into_bytes(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        clean.trim_end().replace('\n', "\r").into_bytes(),
        clean.replace(' ', "\u{A0}\u{200B}").replace('é', "e\u{301}").into_bytes(),
        clean.chars().map(|c| c as u8).collect(),
    ] {
        assert_eq!(piped("prove -l l3", saved), expected);
    }
    piped("prove -l l3", b"%PDF-1.7\n\0\0\0\x01").tells(2, "PDF");
    piped("prove -l l3", "# nothing yet\n").tells(0, "<stdin> holds no query");
}

#[test]
fn output_takes_its_format_from_its_extension() {
    let folder = Folder::new();
    assert_eq!(folder.run("prove -l l3 'p | ~p' -o a.json").prints(1, "").out, "");
    assert_eq!(folder.read("a.json"), mvlogic("prove -l l3 'p | ~p' --format json").out);
    folder.run("report l3 -o a.html").prints(0, "");
    folder.run("rules l3 -o b.html --format latex").prints(0, "");
    assert!(folder.read("a.html").contains("</html>"));
    assert!(folder.read("b.html").starts_with("\\documentclass"));
    assert_eq!(folder.file_count(), 3);
}

#[test]
fn a_failed_run_leaves_the_output_file_as_it_was() {
    let folder = Folder::new().with("out", "old").with("q.txt", "p -> p\n(").with("m.logic", "mod");
    for (line, status) in [
        ("report -l m.logic", 2),
        ("prove -l l3 --format svg '('", 2),
        ("prove -l l3 --format json -f q.txt", 2),
        ("prove -l l3 --engine branching --max-steps 0 --format svg 'p & q -> q & p'", 3),
    ] {
        folder.run(&format!("{line} -o out")).tells(status, ": ");
        assert_eq!((folder.read("out").as_str(), folder.file_count()), ("old", 3), "{line}");
    }
    folder.run("list -o nowhere/out").tells(2, "cannot write nowhere/out");
}

#[cfg(unix)]
#[test]
fn output_follows_a_link_and_keeps_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::new().with("real", "old");
    symlink("real", folder.path("link")).unwrap();
    std::fs::set_permissions(folder.path("real"), PermissionsExt::from_mode(0o640)).unwrap();
    folder.run("eval -l l3 ~p p=U -o link").prints(0, "");
    assert_eq!(folder.read("real"), "U\n");
    assert_eq!(folder.path("real").metadata().unwrap().permissions().mode() & 0o777, 0o640);
}
