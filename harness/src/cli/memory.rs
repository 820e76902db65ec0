//! The value of `--max-memory`, and the defaults that depend on the memory at hand.

use std::{num::NonZeroUsize, thread::available_parallelism};

use qlmntal_fast::ExploreOptions;

use crate::cli::allocator::ADDRESS_SPACE;

const ADDRESS_SPACE_PER_THREAD: usize = 400 << 20;

/// Reads `4096`, `500M`, `1.5GiB` and the like. The units are powers of 1024.
pub(super) fn parse(text: &str) -> Result<usize, String> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let shift = match unit.to_ascii_uppercase().as_str() {
        "" | "B" => Some(0),
        "K" | "KB" | "KIB" => Some(10),
        "M" | "MB" | "MIB" => Some(20),
        "G" | "GB" | "GIB" => Some(30),
        "T" | "TB" | "TIB" => Some(40),
        _ => None,
    };
    match (number.trim().parse::<f64>(), shift) {
        (Ok(number), Some(shift)) if number > 0.0 => Ok((number * (1u64 << shift) as f64) as usize),
        _ => Err("expected a size such as 500M or 8G".into()),
    }
}

/// The engine's default, or less under `ulimit -v`: a table that doubles needs room to move, and
/// the allocator and the threads reserve address space that they do not use.
pub(super) fn default() -> usize {
    let default = ExploreOptions::default().max_memory;
    ADDRESS_SPACE.map_or(default, |limit| default.min(limit / 4))
}

/// One for each core, or fewer under `ulimit -v`, since each has an arena of the allocator.
pub(super) fn default_threads() -> Option<NonZeroUsize> {
    let room = NonZeroUsize::new((*ADDRESS_SPACE)? / ADDRESS_SPACE_PER_THREAD);
    Some(
        available_parallelism()
            .ok()?
            .min(room.unwrap_or(NonZeroUsize::MIN)),
    )
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn sizes_take_a_unit() {
        assert_eq!(parse("4096"), Ok(4096));
        assert_eq!(parse("500m"), Ok(500 << 20));
        assert_eq!(parse("1.5 GiB"), Ok(3 << 29));
        for wrong in ["", "G", "0", "-1G", "2 cats", "inf"] {
            assert!(parse(wrong).is_err(), "{wrong}");
        }
    }
}
