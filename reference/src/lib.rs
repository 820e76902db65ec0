//! The QLMNtal paper, executable.
