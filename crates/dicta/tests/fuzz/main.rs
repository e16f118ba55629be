//! Seeded fuzzers for the lexer, the parser, the whole checker and the reader of stored files.
//! `tests/README.md` says how to run them for longer.

mod campaign;
mod checker;
mod corpus;
mod mutation;
mod reader;
mod syntax;
