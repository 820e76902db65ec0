//! The allocator of the binary, which reports running out of memory as a limit like any other.

use std::{
    alloc::{GlobalAlloc, Layout, System},
    io::{self, Write},
    process,
    sync::LazyLock,
};

use mimalloc::MiMalloc;

const MESSAGE: &str = "  × memory limit reached: the system gives no more memory\n";

/// The bytes of address space that `ulimit -v` allows, if it is set.
pub(super) static ADDRESS_SPACE: LazyLock<Option<usize>> = LazyLock::new(|| {
    #[cfg(unix)]
    let limit = rustix::process::getrlimit(rustix::process::Resource::As).current;
    #[cfg(not(unix))]
    let limit = None::<u64>;
    limit?.try_into().ok()
});

/// mimalloc, or the system's allocator under `ulimit -v`. mimalloc reserves address space by the
/// gigabyte and copies blocks that grow, which wastes half of a 2 GB limit.
pub struct Allocator;

/// Makes a call on the allocator that this process uses.
macro_rules! delegate {
    ($($call:tt)*) => {
        match *ADDRESS_SPACE {
            None => unsafe { MiMalloc.$($call)* },
            Some(_) => unsafe { System.$($call)* },
        }
    };
}

// SAFETY: the choice never changes and is made without allocating, so every call goes unchanged,
// under the caller's own guarantees, to the allocator that made the block.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(delegate!(alloc(layout)))
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(delegate!(alloc_zeroed(layout)))
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(delegate!(realloc(block, layout, size)))
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        delegate!(dealloc(block, layout));
    }
}

#[inline]
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() { give_up() } else { block }
}

/// The standard handler aborts, and only nightly Rust can replace it.
#[cold]
fn give_up() -> ! {
    // Neither call allocates or unwinds.
    let _ = io::stderr().write_all(MESSAGE.as_bytes());
    process::exit(crate::failure::Status::Limit as i32)
}
