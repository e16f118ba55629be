//! Seeded fuzzers for the preprocessor, the lexer, the parser, the whole checker, its fixes and the
//! reader of stored files. `tests/README.md` says how to run them for longer.

mod campaign;
mod checker;
mod corpus;
mod fixes;
mod mutation;
mod preprocessor;
mod reader;
mod syntax;
