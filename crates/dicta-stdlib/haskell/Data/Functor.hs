-- | Types that can be mapped over.
module Data.Functor (Functor (..), ($>), (<$>), (<&>), void) where

import Dicta.Monad (void)

infixl 4 $>
infixl 1 <&>

($>) :: Functor f => f a -> b -> f b
action $> x = x <$ action

(<&>) :: Functor f => f a -> (a -> b) -> f b
action <&> f = fmap f action
