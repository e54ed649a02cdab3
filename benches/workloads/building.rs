//! A user's default debug build, with its dependencies built already.

use std::fs;
use std::process::Command;
use std::time::Duration;

use super::{Table, Work, root, scratch, work};

fn build(source: &str) -> Command {
    let folder = scratch("user");
    let manifest = format!(
        "[package]\nname = \"user\"\nedition = \"2024\"\n[workspace]\n[dependencies]\nmvlogic.path = {:?}\n",
        root()
    );
    fs::create_dir_all(folder.join("src")).expect("the scratch folder is writable");
    fs::write(folder.join("Cargo.toml"), manifest).expect("the scratch folder is writable");
    fs::write(folder.join("src/main.rs"), source).expect("the scratch folder is writable");
    // Without this the compiler would reuse its work on the last source. It may not be there yet.
    let _ = fs::remove_dir_all(folder.join("target/debug/incremental"));
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(folder).env_remove("CARGO_TARGET_DIR").args(["build", "--quiet"]);
    cargo
}

fn building(source: String) -> Option<Work> {
    let run = |mut cargo: Command| assert!(cargo.status().expect("cargo runs").success());
    let prepare = move || {
        run(build("fn main() {}"));
        build(&source)
    };
    Some(work(prepare, run))
}

pub fn table() -> Table {
    let row = |name: &str| {
        let declaration = fs::read_to_string(root().join(format!("src/logics/{name}.logic")))
            .expect("it is in the catalogue");
        let main =
            format!("fn main() {{ assert!({name}::prove(\"p |- p\").unwrap().is_valid()); }}");
        let sources =
            ["fn main() { }".to_owned(), format!("mvlogic::logic! {{ {declaration} }}\n{main}")];
        (name.to_owned(), sources.map(building).into())
    };
    Table {
        columns: &[("an empty crate", &[]), ("one logic! and a proof", &[])],
        floor: Duration::ZERO,
        rows: ["l3", "sql", "belnap", "l16", "sixteen"].map(row).into(),
    }
}
