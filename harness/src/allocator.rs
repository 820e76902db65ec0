//! mimalloc, with running out of memory reported as a limit like any other.

use std::{
    alloc::{GlobalAlloc, Layout},
    io::{self, Write},
    process,
};

use mimalloc::MiMalloc;

const MESSAGE: &str = "  × memory limit reached: the system gives no more memory\n";

pub struct Allocator;

/// The standard handler aborts, and only nightly Rust can replace it.
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        // Neither call allocates or unwinds.
        let _ = io::stderr().write_all(MESSAGE.as_bytes());
        process::exit(3);
    }
    block
}

// SAFETY: every call goes to mimalloc unchanged, under the caller's own guarantees.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { MiMalloc.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { MiMalloc.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(unsafe { MiMalloc.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { MiMalloc.dealloc(block, layout) }
    }
}
