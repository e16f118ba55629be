{-# LANGUAGE ExplicitNamespaces #-}

-- | The basic types and classes, as far as they need no unboxed types.
module GHC.Base
  ( Bool (..), Char, Double, Float, Int, Word, IO, Ordering (..), List, String, Maybe (..)
  , NonEmpty (..), Void, absurd, vacuous
  , Type, Constraint, Symbol, Any, RealWorld, Coercible, coerce, type (~), type (~~)
  , TYPE, CONSTRAINT, RuntimeRep (..), Levity (..), VecCount (..), VecElem (..)
  , LiftedRep, UnliftedRep, UnliftedType, ZeroBitRep, ZeroBitType
  , IP (..), WithDict (..), Opaque (..), mapFB, absentErr
  , Eq (..), Ord (..), Semigroup (..), Monoid (..)
  , Functor (..), Applicative (..), Alternative (..), Monad (..), MonadPlus (..)
  , (<**>), liftA, liftA3, (=<<), join, when, ap, liftM, liftM2, liftM3, liftM4, liftM5
  , mapM, sequence, returnIO, bindIO, thenIO, failIO
  , id, const, (.), flip, ($), ($!), seq, until, asTypeOf, (&&), (||), not, otherwise
  , map, (++), foldr, eqString, error, errorWithoutStackTrace, undefined, assert
  , ord, unsafeChr, eqChar, neChar, minInt, maxInt, quotInt, remInt, divInt, modInt
  , quotRemInt, divModInt, compareInt, eqInt, neInt, ltInt, leInt, gtInt, geInt
  , compareWord, eqWord, neWord, ltWord, leWord, gtWord, geWord, eqDouble, eqFloat
  , module Dicta.Hints
  ) where

import Control.Applicative
import Control.Exception (assert)
import Control.Monad hiding (mapM, sequence)
import Control.Monad.ST (RealWorld)
import Data.Char (ord)
import Data.Type.Equality (type (~~))
import Data.Void
import Dicta.Base
import Dicta.Builtin
import Dicta.Evidence (WithDict (..))
import Dicta.Hints
import Dicta.Semigroup (Semigroup (..))
import GHC.Char
import GHC.Err (absentErr)
import GHC.Float (eqDouble, eqFloat)
import GHC.Int
import GHC.List (foldr)
import GHC.Word
import Prelude hiding (foldr, mapM, sequence)

mapM :: Monad m => (a -> m b) -> [a] -> m [b]
mapM = traverse

sequence :: Monad m => [m a] -> m [a]
sequence = sequenceA

failIO :: String -> IO a
failIO = fail

eqString :: String -> String -> Bool
eqString = (==)

unsafeChr :: Int -> Char
unsafeChr = intToChar

minInt, maxInt :: Int
minInt = minBound
maxInt = maxBound

quotRemInt, divModInt :: Int -> Int -> (Int, Int)
quotRemInt = quotRem
divModInt = divMod

compareWord :: Word -> Word -> Ordering
compareWord = compare

data Opaque = forall a. O a

mapFB :: (elt -> lst -> lst) -> (a -> elt) -> a -> lst -> lst
mapFB cons f x = cons (f x)
