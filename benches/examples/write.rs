//! Writes each hard query as a file for the command, beside its logic and its clauses if it has its
//! own: `cargo run -p mvlogic-benches --example write FOLDER [SEED]`.

use std::{env, fs, io, path::PathBuf};

use mvlogic_benches::families::GROUPS;

fn main() -> io::Result<()> {
    let folder = PathBuf::from(env::args().nth(1).expect("a folder is given"));
    let seed = env::args().nth(2).map_or(1, |seed| seed.parse().expect("the seed is a number"));
    fs::create_dir_all(&folder)?;
    for instance in GROUPS.iter().flat_map(|(_, group)| group(seed)) {
        fs::write(folder.join(format!("{}.txt", instance.name)), &instance.text)?;
        if let Some(declaration) = &instance.declaration {
            fs::write(folder.join(format!("{}.logic", instance.logic())), declaration)?;
        }
        if let Some(clauses) = &instance.clauses {
            let variables =
                clauses.iter().flatten().map(|literal| literal.abs()).max().unwrap_or(0);
            let literals = clauses.iter().flat_map(|clause| {
                clause.iter().map(|l| format!("{l} ")).chain(["0\n".to_owned()])
            });
            let text =
                format!("p cnf {variables} {}\n{}", clauses.len(), String::from_iter(literals));
            fs::write(folder.join(format!("{}.cnf", instance.name)), text)?;
        }
    }
    Ok(())
}
