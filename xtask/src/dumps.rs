//! Reading an EDID dump for a command.

use std::path::Path;

use panelc_lang::dump::{self, Content, Dump, MAX_DUMP_BYTES};
use panelc_lang::edid::Edid;

use crate::failure::{Failure, Result};
use crate::files;

/// How to read a dump.
#[derive(clap::Args)]
pub(crate) struct Reading {
    /// Which EDID to take from a file that has several, counting from 1
    #[arg(long, value_name = "N")]
    pick: Option<usize>,
    /// Mend an overwritten header, a wrong checksum, or the count of a missing extension block
    #[arg(long)]
    repair: bool,
}

pub(crate) enum Found {
    /// With notes on how it was read.
    Edid(Box<Edid>, Vec<String>),
    Modelines(String),
}

/// What messages call a file.
pub(crate) fn name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_owned() } else { path.display().to_string() }
}

pub(crate) fn read(path: &Path, reading: &Reading) -> Result<Found> {
    let refuse = |message: String| Failure::Refused(format!("{}: {message}", name(path)));
    let dumps = match dump::read(&files::read_up_to(path, MAX_DUMP_BYTES)?).map_err(refuse)? {
        Content::Dumps(dumps) => dumps,
        Content::Modelines(text) => return Ok(Found::Modelines(text)),
    };
    let dump = match (reading.pick, dumps.as_slice()) {
        (None, [only]) => only,
        (None, _) => {
            return Err(refuse(format!(
                "there are {} EDIDs here; choose one with --pick N{}",
                dumps.len(),
                list(&dumps)
            )));
        }
        (Some(pick), _) => pick.checked_sub(1).and_then(|index| dumps.get(index)).ok_or_else(|| {
            Failure::Unable(format!("{}: --pick {pick} is not one of its EDIDs{}", name(path), list(&dumps)))
        })?,
    };
    let (edid, notes) = dump.edid(reading.repair).map_err(|damage| {
        refuse(
            damage.message
                + if damage.is_repairable { "; --repair takes the rest as it is and mends this" } else { "" },
        )
    })?;
    Ok(Found::Edid(Box::new(edid), notes))
}

fn list(dumps: &[Dump]) -> String {
    let describe = |dump: &Dump| match dump.edid(false) {
        Ok((edid, _)) => {
            let texts = edid
                .entries()
                .into_iter()
                .filter(|entry| entry.name == "text" && !entry.is_per_unit)
                .map(|entry| entry.value);
            [edid.product()].into_iter().chain(texts).collect::<Vec<_>>().join(" ")
        }
        Err(damage) => format!("damaged: {}", damage.message),
    };
    dumps
        .iter()
        .zip(1..)
        .take(100)
        .map(|(dump, number)| format!("\n  {number}: from {}, {}", dump.place, describe(dump)))
        .collect()
}
