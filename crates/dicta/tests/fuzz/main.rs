//! Seeded fuzzers for the preprocessor, the lexer, the parser, the whole checker and the reader of
//! stored files. `tests/README.md` says how to run them for longer.

mod campaign;
mod checker;
mod corpus;
mod mutation;
mod preprocessor;
mod reader;
mod syntax;
