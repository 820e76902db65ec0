//! The conformance suite and the tests of the `qlmntal` binary, linked once.

mod against_slim;
mod binary;
mod browser;
mod changes;
mod claims;
mod commands;
mod corpus;
mod explanations;
mod explore_command;
mod extended_traces;
mod extensions;
mod frame;
mod fuzz;
mod interrupts;
mod layout;
mod limits;
mod lmntal;
mod manual;
mod outputs;
mod pictures;
mod released;
mod serve;
mod state_spaces;
mod trace_links;
mod traces;
mod verify;
