//! Work on many files at once, with a progress bar.

use rayon::prelude::*;

use crate::terminal;

/// Fewer are done before a thread would have started.
const FEW: usize = 16;

/// The results are in the order of the items.
pub(crate) fn map<T: Sync, R: Send>(items: &[T], doing: &'static str, work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    if items.len() < FEW {
        return items.iter().map(work).collect();
    }
    let progress = terminal::progress(Some(items.len() as u64), doing);
    items.par_iter().map(&work).inspect(|_| progress.inc(1)).collect()
}
