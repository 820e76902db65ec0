//! The harness that makes the two QLMNtal engines agree.
