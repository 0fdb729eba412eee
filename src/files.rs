//! Writes a file whole or not at all.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, Once, PoisonError};
use std::thread;
use std::time::Duration;

use tempfile::NamedTempFile;

/// How often the signals are looked at.
const TICK: Duration = Duration::from_millis(20);

static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Makes a temporary file that not even Ctrl-C leaves behind.
pub fn draft(make: impl FnOnce() -> io::Result<NamedTempFile>) -> io::Result<NamedTempFile> {
    static WATCH: Once = Once::new();
    WATCH.call_once(remove_drafts_at_a_signal);
    let mut drafts = DRAFTS.lock().unwrap_or_else(PoisonError::into_inner);
    let file = make()?;
    drafts.push(file.path().to_owned());
    Ok(file)
}

fn remove_drafts_at_a_signal() {
    let caught = Arc::new(AtomicUsize::new(0));
    for &signal in signal_hook::consts::TERM_SIGNALS {
        _ = signal_hook::flag::register_usize(signal, caught.clone(), signal as usize);
    }
    thread::spawn(move || {
        while caught.load(Ordering::Relaxed) == 0 {
            thread::sleep(TICK);
        }
        // The lock is kept to the end, so that no other draft is begun.
        let drafts = DRAFTS.lock().unwrap_or_else(PoisonError::into_inner);
        drafts.iter().for_each(|path| _ = std::fs::remove_file(path));
        _ = signal_hook::low_level::emulate_default_handler(caught.load(Ordering::Relaxed) as i32);
    });
}

/// Creates the file, or replaces it.
pub fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if path.exists() { replace(path, bytes) } else { create(path, bytes) }
}

/// Fails with `AlreadyExists` if the name is taken.
pub fn create(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let path = cbl_project::absolute(path);
    // Made as any new file is, since a temporary file's own permissions shut others out.
    let new_file = |path: &Path| File::create_new(path);
    let file =
        draft(|| tempfile::Builder::new().make_in(path.parent().unwrap_or(&path), new_file))?;
    file.as_file().write_all(bytes)?;
    file.as_file().sync_all()?;
    file.persist_noclobber(&path).map(drop).map_err(|error| error.error)
}

/// The file keeps its mode and, where that is allowed, its owner. A link stays a link.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let path = path.canonicalize()?;
    let metadata = path.metadata()?;
    // Renaming would succeed, but whoever protected the file meant otherwise.
    if metadata.permissions().readonly() {
        return Err(io::Error::other("the file is read-only"));
    }
    // The draft's name would only confuse a message.
    let file = draft(|| NamedTempFile::new_in(path.parent().unwrap_or(&path)))
        .map_err(|error| io::Error::from(error.kind()))?;
    file.as_file().write_all(bytes)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        _ = fchown(file.as_file(), Some(metadata.uid()), Some(metadata.gid()))
            .or_else(|_| fchown(file.as_file(), None, Some(metadata.gid())));
    }
    file.as_file().set_permissions(metadata.permissions())?;
    file.as_file().sync_all()?;
    file.persist(&path).map(drop).map_err(|error| error.error)
}
