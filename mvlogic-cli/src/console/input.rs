//! A file, or standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use super::Failure;

pub struct Input {
    /// What messages call it.
    pub name: String,
    pub reader: Box<dyn Read>,
}

impl Input {
    /// Opens `path`, where `-` stands for standard input.
    pub fn open(path: &Path) -> Result<Self, Failure> {
        static IS_TAKEN: AtomicBool = AtomicBool::new(false);
        if path != Path::new("-") {
            let name = path.display().to_string();
            let file = File::open(path).map_err(|cause| Failure::unreadable(&name, &cause))?;
            return Ok(Self { name, reader: Box::new(file) });
        }
        if IS_TAKEN.swap(true, Ordering::Relaxed) {
            return Err(Failure::new("standard input holds a logic, so it cannot be read again"));
        }
        Ok(Self { name: "<stdin>".into(), reader: Box::new(io::stdin().lock()) })
    }
}
