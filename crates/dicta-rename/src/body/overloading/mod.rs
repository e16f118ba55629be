//! Syntax that an extension turns into calls of ordinary functions, so that the checker needs no
//! rules for it.
//!
//! | module | extensions |
//! |---|---|
//! | `build` | finding the function that a piece of syntax stands for |
//! | `values` | `RebindableSyntax`, `OverloadedLists`, `OverloadedLabels`, `OverloadedRecordDot` |
//! | `steps` | `do` under `RebindableSyntax` and `QualifiedDo` |
//! | `recursive` | `RecursiveDo` |
//! | `applicative` | `ApplicativeDo` |
//! | `comprehension` | `ParallelListComp`, `MonadComprehensions` |
//!
//! Where an expansion passes variables out of their scope in a tuple, the pattern that receives the
//! tuple binds the same [`LocalId`](dicta_hir::LocalId)s again.

mod applicative;
mod build;
mod comprehension;
mod recursive;
mod steps;
mod values;
