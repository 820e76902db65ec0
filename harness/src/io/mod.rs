//! YAML, reading input, writing files safely, and the JSON of a process.

#[cfg(feature = "cli")]
pub(crate) mod child;
#[cfg(feature = "cli")]
pub(crate) mod cleanup;
#[cfg(feature = "cli")]
pub(crate) mod file;
pub(crate) mod json;
pub(crate) mod reading_name;
#[cfg(feature = "cli")]
pub(crate) mod resident;
pub(crate) mod source;
pub(crate) mod words;
pub(crate) mod yaml;

use std::sync::{Mutex, MutexGuard, PoisonError};

/// A panic is reported where it happens, so the other threads go on with the data.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
