//! The conformance suite and the tests of the `qlmntal` binary, linked once.

mod binary;
mod frame;
