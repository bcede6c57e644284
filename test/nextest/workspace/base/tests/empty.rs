//! A target without tests.
