//! `hs-boot` files, which break a cycle of imports by promising what a module will declare.
//!
//! ```haskell
//! -- Tree.hs-boot         -- Forest.hs
//! module Tree where       import {-# SOURCE #-} Tree
//! data Tree a
//! size :: Tree a -> Int
//! ```
//!
//! The other phases know nothing of them. [`as_module`] turns one into an ordinary module without
//! code, [`make_abstract`] hides what its data types leave unsaid, and [`check`] holds the real
//! module to its promises.

mod consistency;
mod declarations;
mod fault;

pub use consistency::{Side, check};
pub use declarations::{as_module, make_abstract};
