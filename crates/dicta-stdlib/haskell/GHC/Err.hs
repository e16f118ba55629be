-- | Failing with a message.
module GHC.Err (error, errorWithoutStackTrace, undefined) where
