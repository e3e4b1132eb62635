//! Specs as they were at a git revision.

use std::path::{Path, PathBuf};
use std::process::Command;

use panelc_lang::Source;

use crate::failure::{Failure, Result};
use crate::{parallel, specs};

fn git(command: &mut Command) -> Result<Vec<u8>> {
    let output = command.output().map_err(|cause| Failure::Unable(format!("cannot run git: {cause}")))?;
    if !output.status.success() {
        return Err(Failure::Unable(format!(
            "git: {}",
            String::from_utf8_lossy(&output.stderr).trim().trim_start_matches("fatal: ")
        )));
    }
    Ok(output.stdout)
}

/// The specs under `paths`, which are relative to the current folder.
pub(crate) fn specs_at(revision: &str, paths: &[PathBuf]) -> Result<Vec<Source>> {
    let listing = git(Command::new("git").args(["ls-tree", "-r", "-z", "--end-of-options", revision]).args(paths))?;
    let listing = String::from_utf8_lossy(&listing);
    // Each entry is a mode, a kind and an object, then a tab and the path.
    let entries = listing.split('\0').filter_map(|entry| entry.split_once('\t'));
    let is_wanted = |path: &Path| specs::is_spec(path) || paths.iter().any(|named| named == path);
    let blobs: Vec<_> = entries.filter(|(head, path)| head.starts_with("100") && is_wanted(Path::new(path))).collect();
    let read = |(head, path): &(&str, &str)| {
        let bytes = git(Command::new("git").args(["cat-file", "blob", head.rsplit(' ').next().unwrap_or_default()]))?;
        Ok(Source::from_bytes(format!("{revision}:{path}"), &bytes))
    };
    parallel::map(&blobs, "reading", read).into_iter().collect()
}
