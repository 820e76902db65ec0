//! The value of `--max-memory`.

use qlmntal_fast::ExploreOptions;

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
    address_space().map_or(default, |limit| default.min(limit / 4))
}

#[cfg(unix)]
fn address_space() -> Option<usize> {
    use rustix::process::{Resource, getrlimit};
    getrlimit(Resource::As).current?.try_into().ok()
}

#[cfg(not(unix))]
fn address_space() -> Option<usize> {
    None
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
