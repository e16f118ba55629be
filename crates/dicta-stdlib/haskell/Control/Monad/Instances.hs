-- | Once held instances that the "Prelude" has now.
module Control.Monad.Instances (Functor (..), Monad (..)) where
