//! The Haskell library, whose sources are under `haskell/`.
