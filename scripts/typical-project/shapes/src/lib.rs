//! Areas of shapes.
//!
//! - A list, with
//!
//!       shapes::Square(2).area();
#![cfg_attr(docsrs, feature(doc_cfg))]
#![doc = concat!("Version ", env!("CARGO_PKG_VERSION"))]

#[cfg(test)]
#[macro_use]
mod tests;

/// A square.
#[derive(Clone, Debug, units::Measured)]
pub struct Square<T = u32>(pub T);

impl<T: Copy + Into<f64>> Square<T> {
    units::if_metric! {
        /// ```no_run
        /// assert_eq!(shapes::Square(2).area(), 4.0);
        /// ```
        pub fn area(&self) -> f64 where T: Sized {
            self.0.into().powi(2)
        }
    }
}

units::if_metric! {
    pub use std::f64::consts::{PI, TAU};

    #[cfg(all(feature = "round", any(unix, target_os = "windows")))]
    pub enum Round { Circle { radius: f64 }, Ellipse(f64, f64) }
}
