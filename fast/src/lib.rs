//! The optimised QLMNtal engine.
