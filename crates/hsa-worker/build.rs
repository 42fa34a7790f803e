//! Hashes the worker's sources, so that the page can tell a worker of another build.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::{fs, io, path::Path};

const SOURCES: [&str; 4] = ["src", "../hsa-core/src", "../hsa-formats/src", "../../Cargo.lock"];

fn add(path: &Path, hasher: &mut DefaultHasher) -> io::Result<()> {
    if !path.is_dir() {
        fs::read(path)?.hash(hasher);
        return Ok(());
    }
    let mut entries = fs::read_dir(path)?.collect::<io::Result<Vec<_>>>()?;
    entries.sort_by_key(fs::DirEntry::file_name);
    // An editor's hidden files may come and go between the page's build and the worker's.
    entries.retain(|entry| !entry.file_name().to_string_lossy().starts_with('.'));
    entries.iter().try_for_each(|entry| add(&entry.path(), hasher))
}

fn main() -> io::Result<()> {
    let mut hasher = DefaultHasher::new();
    for source in SOURCES {
        println!("cargo::rerun-if-changed={source}");
        add(Path::new(source), &mut hasher)?;
    }
    println!("cargo::rustc-env=HSA_BUILD={:016x}", hasher.finish());
    Ok(())
}
