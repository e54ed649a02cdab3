//! Running the command in a folder of its own.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

/// An empty folder, which is the command's working and temporary one.
pub struct Folder(TempDir);

/// How a run ended.
#[derive(Debug, PartialEq)]
pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

/// Runs `mvlogic` with the arguments that a shell would make of `line`.
pub fn mvlogic(line: &str) -> Run {
    piped(line, "")
}

pub fn piped(line: &str, input: impl AsRef<[u8]>) -> Run {
    Run::of(Folder::new().command(line), input.as_ref())
}

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        std::fs::write(self.path(name), contents).unwrap();
        self
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn file_count(&self) -> usize {
        self.0.path().read_dir().unwrap().count()
    }

    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_mvlogic"));
        command.args(shlex::split(line).unwrap()).current_dir(&self.0).env("TMPDIR", self.0.path());
        command.env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn run(&self, line: &str) -> Run {
        Run::of(self.command(line), b"")
    }
}

impl Run {
    pub fn of(mut command: Command, input: &[u8]) -> Self {
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let ended = std::thread::scope(|scope| {
            scope.spawn(move || stdin.write_all(input));
            child.wait_with_output().unwrap()
        });
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            status: ended.status.code().unwrap(),
            out: text(ended.stdout),
            err: text(ended.stderr),
        }
    }

    /// Asserts the status, and that the output has `text`.
    #[track_caller]
    pub fn prints(self, status: i32, text: &str) -> Self {
        assert!(self.status == status && self.out.contains(text), "{self:#?}");
        self
    }

    /// Asserts the status, and that standard error has `text`.
    #[track_caller]
    pub fn tells(self, status: i32, text: &str) -> Self {
        assert!(self.status == status && self.err.contains(text), "{self:#?}");
        self
    }

    pub fn json(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

/// A file of the workspace's test data.
pub fn data(name: &str) -> String {
    std::fs::read_to_string(format!("{}/../tests/data/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// Asserts that `run` gave the verdict that the comment on each line of `cases` states.
#[track_caller]
pub fn assert_stated_verdicts(cases: &str, run: &Run) {
    let stated = cases.lines().zip(1..).filter(|(line, _)| !line.starts_with('#'));
    let stated = stated.filter_map(|(line, number)| Some((number, line.rsplit_once("# ")?.1)));
    let lines = run.json();
    let found = lines.iter().map(|l| (l["line"].as_u64().unwrap(), l["verdict"].as_str().unwrap()));
    assert_eq!(Vec::from_iter(found), Vec::from_iter(stated), "{}", run.err);
}

/// A valid query of any logic with classical `|` and `~`, which no engine finishes soon.
pub fn pigeons(holes: usize) -> String {
    let somewhere = |i| Vec::from_iter((0..holes).map(|j| format!("p{i}_{j}"))).join(" | ");
    let pairs = (0..=holes).flat_map(|i| (0..i).map(move |k| (i, k)));
    let apart = pairs.flat_map(|(i, k)| (0..holes).map(move |j| format!("~p{i}_{j} | ~p{k}_{j}")));
    Vec::from_iter((0..=holes).map(somewhere).chain(apart)).join(", ") + " |-"
}
