//! Tests of whole builds that a transcript cannot express: which work is done, the cache, `watch`
//! and odd files.

mod cache;
mod depth;
mod files;
mod freshness;
mod laziness;
mod library;
mod limits;
mod packages;
mod project;
mod queries;
mod random_edits;
mod session;
mod watch;
