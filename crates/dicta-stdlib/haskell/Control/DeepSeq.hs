{-# LANGUAGE DefaultSignatures #-}
{-# LANGUAGE QuantifiedConstraints #-}

-- | Evaluating a value completely.
module Control.DeepSeq
  ( NFData (..), deepseq, force, ($!!), (<$!!>), rwhnf, NFData1 (..), rnf1, NFData2 (..), rnf2
  ) where

import Control.Applicative (Const (..), ZipList (..))
import Control.Exception (MaskingState)
import Control.Monad ((<$!>))
import Data.Complex
import Data.Fixed (Fixed)
import Data.Functor.Compose
import Data.Functor.Identity
import Data.Functor.Product qualified as Functor
import Data.Functor.Sum qualified as Functor
import Data.Graph (SCC, Tree)
import Data.IORef (IORef)
import Data.Int
import Data.List.NonEmpty (NonEmpty)
import Data.Monoid qualified as Monoid
import Data.Ord (Down)
import Data.Ratio
import Data.STRef (STRef)
import Data.Semigroup
import Data.Tuple (Solo)
import Data.Typeable
import Data.Unique (Unique)
import Data.Version (Version (..))
import Data.Void (Void)
import Data.Word
import Dicta.Array (Array, bounds)
import Dicta.IntMap (IntMap)
import Dicta.Map.Tree (Map, foldlWithKey')
import Dicta.Prim.Thread (MVar, ThreadId)
import Dicta.Seq (Seq)
import Dicta.Set (IntSet, Set)
import Foreign.C.Types
import GHC.Fingerprint.Type (Fingerprint)
import GHC.Generics
import GHC.Stack (CallStack, SrcLoc (..), getCallStack)
import Numeric.Natural (Natural)
import System.Exit (ExitCode (..))
import System.Mem.StableName (StableName)
import Type.Reflection qualified as Indexed

infixl 4 <$!!>
infixr 0 `deepseq`, $!!

class NFData a where
  rnf :: a -> ()
  default rnf :: (Generic a, Fields (Rep a)) => a -> ()
  rnf = rnfFields (const ()) . from

class (forall a. NFData a => NFData (f a)) => NFData1 f where
  liftRnf :: (a -> ()) -> f a -> ()
  default liftRnf :: (Generic1 f, Fields (Rep1 f)) => (a -> ()) -> f a -> ()
  liftRnf f = rnfFields f . from1

class (forall a. NFData a => NFData1 (p a)) => NFData2 p where
  liftRnf2 :: (a -> ()) -> (b -> ()) -> p a b -> ()

-- | 'rnf' for a type whose outermost constructor is all there is to evaluate.
rwhnf :: a -> ()
rwhnf !_ = ()

rnf1 :: (NFData1 f, NFData a) => f a -> ()
rnf1 = liftRnf rnf

rnf2 :: (NFData2 p, NFData a, NFData b) => p a b -> ()
rnf2 = liftRnf2 rnf rnf

deepseq :: NFData a => a -> b -> b
deepseq x y = rnf x `seq` y

force :: NFData a => a -> a
force x = x `deepseq` x

($!!) :: NFData a => (a -> b) -> a -> b
f $!! x = x `deepseq` f x

(<$!!>) :: (Monad m, NFData b) => (a -> b) -> m a -> m b
f <$!!> action = force . f <$!> action

-- * Generic representations

class Fields rep where
  -- | Takes how to evaluate the type's parameter, which only a 'Rep1' mentions.
  rnfFields :: (p -> ()) -> rep p -> ()

instance Fields V1 where rnfFields _ = rwhnf
instance Fields U1 where rnfFields _ = rwhnf
instance Fields (URec a) where rnfFields _ = rwhnf
instance Fields Par1 where rnfFields f = f . unPar1
instance NFData a => Fields (K1 i a) where rnfFields _ = rnf . unK1
instance NFData1 f => Fields (Rec1 f) where rnfFields f = liftRnf f . unRec1
instance Fields rep => Fields (M1 i meta rep) where rnfFields f = rnfFields f . unM1

instance (Fields left, Fields right) => Fields (left :*: right) where
  rnfFields f (left :*: right) = rnfFields f left `seq` rnfFields f right

instance (Fields left, Fields right) => Fields (left :+: right) where
  rnfFields f (L1 left) = rnfFields f left
  rnfFields f (R1 right) = rnfFields f right

instance (NFData1 f, Fields rep) => Fields (f :.: rep) where
  rnfFields f = liftRnf (rnfFields f) . unComp1

-- * Flat types

instance NFData () where rnf = rwhnf
instance NFData Bool where rnf = rwhnf
instance NFData Char where rnf = rwhnf
instance NFData Ordering where rnf = rwhnf
instance NFData Double where rnf = rwhnf
instance NFData Unique where rnf = rwhnf
instance NFData Fingerprint where rnf = rwhnf
instance NFData Indexed.Module where rnf = Indexed.rnfModule
instance NFData (Indexed.TypeRep a) where rnf = Indexed.rnfTypeRep
instance NFData ThreadId where rnf = rwhnf
instance NFData (MVar a) where rnf = rwhnf
instance NFData Float where rnf = rwhnf
instance NFData Integer where rnf = rwhnf
instance NFData Natural where rnf = rwhnf
instance NFData Int where rnf = rwhnf
instance NFData Int8 where rnf = rwhnf
instance NFData Int16 where rnf = rwhnf
instance NFData Int32 where rnf = rwhnf
instance NFData Int64 where rnf = rwhnf
instance NFData Word where rnf = rwhnf
instance NFData Word8 where rnf = rwhnf
instance NFData Word16 where rnf = rwhnf
instance NFData Word32 where rnf = rwhnf
instance NFData Word64 where rnf = rwhnf
instance NFData All where rnf = rwhnf
instance NFData Any where rnf = rwhnf
instance NFData IntSet where rnf = rwhnf
instance NFData MaskingState where rnf = rwhnf
instance NFData Void where rnf = rwhnf
instance NFData (Fixed a) where rnf = rwhnf
instance NFData (Proxy a) where rnf = rwhnf
instance NFData (a :~: b) where rnf = rwhnf
instance NFData (a :~~: b) where rnf = rwhnf
instance NFData (a -> b) where rnf = rwhnf
instance NFData (IORef a) where rnf = rwhnf
instance NFData (StableName a) where rnf = rwhnf
instance NFData (STRef s a) where rnf = rwhnf

instance NFData1 Fixed where liftRnf _ = rwhnf
instance NFData1 Proxy where liftRnf _ = rwhnf
instance NFData1 IORef where liftRnf _ = rwhnf
instance NFData1 StableName where liftRnf _ = rwhnf
instance NFData1 MVar where liftRnf _ = rwhnf
instance NFData1 (STRef s) where liftRnf _ = rwhnf
instance NFData1 ((:~:) a) where liftRnf _ = rwhnf
instance NFData1 ((:~~:) a) where liftRnf _ = rwhnf
instance NFData2 STRef where liftRnf2 _ _ = rwhnf
instance NFData2 (:~:) where liftRnf2 _ _ = rwhnf
instance NFData2 (:~~:) where liftRnf2 _ _ = rwhnf

-- * Types that hold nothing but their elements

elements :: Foldable t => (a -> ()) -> t a -> ()
elements f = foldl' (\() x -> f x) ()

instance NFData1 [] where liftRnf = elements
instance NFData1 NonEmpty where liftRnf = elements
instance NFData1 Maybe where liftRnf = elements
instance NFData1 ZipList where liftRnf = elements
instance NFData1 Identity where liftRnf = elements
instance NFData1 Down where liftRnf = elements
instance NFData1 Solo where liftRnf = elements
instance NFData1 Dual where liftRnf = elements
instance NFData1 Sum where liftRnf = elements
instance NFData1 Product where liftRnf = elements
instance NFData1 Min where liftRnf = elements
instance NFData1 Max where liftRnf = elements
instance NFData1 First where liftRnf = elements
instance NFData1 Last where liftRnf = elements
instance NFData1 Option where liftRnf = elements
instance NFData1 Monoid.First where liftRnf = elements
instance NFData1 Monoid.Last where liftRnf = elements

instance NFData a => NFData [a] where rnf = elements rnf
instance NFData a => NFData (NonEmpty a) where rnf = elements rnf
instance NFData a => NFData (Maybe a) where rnf = elements rnf
instance NFData a => NFData (ZipList a) where rnf = elements rnf
instance NFData a => NFData (Identity a) where rnf = elements rnf
instance NFData a => NFData (Down a) where rnf = elements rnf
instance NFData a => NFData (Solo a) where rnf = elements rnf
instance NFData a => NFData (Dual a) where rnf = elements rnf
instance NFData a => NFData (Sum a) where rnf = elements rnf
instance NFData a => NFData (Product a) where rnf = elements rnf
instance NFData a => NFData (Min a) where rnf = elements rnf
instance NFData a => NFData (Max a) where rnf = elements rnf
instance NFData a => NFData (First a) where rnf = elements rnf
instance NFData a => NFData (Last a) where rnf = elements rnf
instance NFData a => NFData (Option a) where rnf = elements rnf
instance NFData a => NFData (Monoid.First a) where rnf = elements rnf
instance NFData a => NFData (Monoid.Last a) where rnf = elements rnf
instance NFData a => NFData (Complex a) where rnf = elements rnf
instance NFData a => NFData (Set a) where rnf = elements rnf
instance NFData a => NFData (IntMap a) where rnf = elements rnf
instance NFData a => NFData (Seq a) where rnf = elements rnf
instance NFData a => NFData (Tree a) where rnf = elements rnf
instance NFData a => NFData (SCC a) where rnf = elements rnf

-- * Other structures

instance NFData a => NFData (Ratio a) where
  rnf ratio = rnf (numerator ratio, denominator ratio)

instance NFData1 Ratio where
  liftRnf f ratio = f (numerator ratio) `seq` f (denominator ratio)

instance NFData m => NFData (WrappedMonoid m) where rnf = rnf1
instance NFData1 WrappedMonoid where liftRnf f = f . unwrapMonoid

instance NFData (f (g a)) => NFData (Compose f g a) where rnf = rnf . getCompose
instance (NFData1 f, NFData1 g) => NFData1 (Compose f g) where
  liftRnf f = liftRnf (liftRnf f) . getCompose

instance (NFData (f a), NFData (g a)) => NFData (Functor.Sum f g a) where
  rnf (Functor.InL x) = rnf x
  rnf (Functor.InR y) = rnf y

instance (NFData1 f, NFData1 g) => NFData1 (Functor.Sum f g) where
  liftRnf f (Functor.InL x) = liftRnf f x
  liftRnf f (Functor.InR y) = liftRnf f y

instance (NFData (f a), NFData (g a)) => NFData (Functor.Product f g a) where
  rnf (Functor.Pair x y) = x `deepseq` rnf y

instance (NFData1 f, NFData1 g) => NFData1 (Functor.Product f g) where
  liftRnf f (Functor.Pair x y) = liftRnf f x `seq` liftRnf f y

instance (NFData k, NFData a) => NFData (Map k a) where
  rnf = foldlWithKey' (\() key value -> key `deepseq` rnf value) ()

instance (NFData a, NFData b) => NFData (Either a b) where rnf = rnf2
instance NFData a => NFData1 (Either a) where liftRnf = liftRnf2 rnf
instance NFData2 Either where liftRnf2 = either

instance NFData a => NFData (Const a b) where rnf = rnf . getConst
instance NFData a => NFData1 (Const a) where liftRnf = liftRnf2 rnf
instance NFData2 Const where liftRnf2 f _ = f . getConst

instance (NFData a, NFData b) => NFData (Arg a b) where rnf = rnf2
instance NFData a => NFData1 (Arg a) where liftRnf = liftRnf2 rnf
instance NFData2 Arg where liftRnf2 f g (Arg key value) = f key `seq` g value

instance (NFData i, NFData e) => NFData (Array i e) where rnf = rnf2
instance NFData i => NFData1 (Array i) where liftRnf = liftRnf2 rnf
instance NFData2 Array where liftRnf2 f g table = liftRnf2 f f (bounds table) `seq` elements g table

instance NFData Version where rnf (Version branch tags) = rnf (branch, tags)
instance NFData TypeRep where rnf = rnfTypeRep
instance NFData TyCon where rnf = rnfTyCon
instance NFData CallStack where rnf = rnf . getCallStack

instance NFData SrcLoc where
  rnf (SrcLoc package inModule file line column endLine endColumn) =
    rnf ([package, inModule, file], [line, column, endLine, endColumn])

instance NFData ExitCode where
  rnf ExitSuccess = ()
  rnf (ExitFailure status) = rnf status

-- * Tuples

instance (NFData a, NFData b) => NFData (a, b) where rnf = rnf2
instance NFData a => NFData1 ((,) a) where liftRnf = liftRnf2 rnf
instance NFData2 (,) where liftRnf2 p q (x, y) = p x `seq` q y

instance (NFData a, NFData b, NFData c) => NFData (a, b, c) where rnf = rnf2
instance (NFData a, NFData b) => NFData1 ((,,) a b) where liftRnf = liftRnf2 rnf
instance NFData a => NFData2 ((,,) a) where liftRnf2 p q (a, x, y) = rnf a `seq` p x `seq` q y

instance (NFData a, NFData b, NFData c, NFData d) => NFData (a, b, c, d) where rnf = rnf2
instance (NFData a, NFData b, NFData c) => NFData1 ((,,,) a b c) where liftRnf = liftRnf2 rnf
instance (NFData a, NFData b) => NFData2 ((,,,) a b) where
  liftRnf2 p q (a, b, x, y) = rnf (a, b) `seq` p x `seq` q y

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData (a, b, c, d, e) where
  rnf = rnf2
instance (NFData a, NFData b, NFData c, NFData d) => NFData1 ((,,,,) a b c d) where
  liftRnf = liftRnf2 rnf
instance (NFData a, NFData b, NFData c) => NFData2 ((,,,,) a b c) where
  liftRnf2 p q (a, b, c, x, y) = rnf (a, b, c) `seq` p x `seq` q y

instance
  (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) =>
  NFData (a, b, c, d, e, f) where
  rnf = rnf2
instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData1 ((,,,,,) a b c d e) where
  liftRnf = liftRnf2 rnf
instance (NFData a, NFData b, NFData c, NFData d) => NFData2 ((,,,,,) a b c d) where
  liftRnf2 p q (a, b, c, d, x, y) = rnf (a, b, c, d) `seq` p x `seq` q y

instance
  (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g) =>
  NFData (a, b, c, d, e, f, g) where
  rnf = rnf2
instance
  (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) =>
  NFData1 ((,,,,,,) a b c d e f) where
  liftRnf = liftRnf2 rnf
instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData2 ((,,,,,,) a b c d e) where
  liftRnf2 p q (a, b, c, d, e, x, y) = rnf (a, b, c, d, e) `seq` p x `seq` q y

instance
  (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h) =>
  NFData (a, b, c, d, e, f, g, h) where
  rnf = rnf2
instance
  (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g) =>
  NFData1 ((,,,,,,,) a b c d e f g) where
  liftRnf = liftRnf2 rnf
instance
  (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) =>
  NFData2 ((,,,,,,,) a b c d e f) where
  liftRnf2 p q (a, b, c, d, e, f, x, y) = rnf (a, b, c, d, e, f) `seq` p x `seq` q y

instance
  (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h, NFData i) =>
  NFData (a, b, c, d, e, f, g, h, i) where
  rnf = rnf2
instance
  (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h) =>
  NFData1 ((,,,,,,,,) a b c d e f g h) where
  liftRnf = liftRnf2 rnf
instance
  (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g) =>
  NFData2 ((,,,,,,,,) a b c d e f g) where
  liftRnf2 p q (a, b, c, d, e, f, g, x, y) = rnf (a, b, c, d, e, f, g) `seq` p x `seq` q y

-- * C's types

instance NFData CChar where rnf = rwhnf
instance NFData CSChar where rnf = rwhnf
instance NFData CUChar where rnf = rwhnf
instance NFData CBool where rnf = rwhnf
instance NFData CShort where rnf = rwhnf
instance NFData CUShort where rnf = rwhnf
instance NFData CInt where rnf = rwhnf
instance NFData CUInt where rnf = rwhnf
instance NFData CLong where rnf = rwhnf
instance NFData CULong where rnf = rwhnf
instance NFData CLLong where rnf = rwhnf
instance NFData CULLong where rnf = rwhnf
instance NFData CPtrdiff where rnf = rwhnf
instance NFData CSize where rnf = rwhnf
instance NFData CWchar where rnf = rwhnf
instance NFData CSigAtomic where rnf = rwhnf
instance NFData CIntPtr where rnf = rwhnf
instance NFData CUIntPtr where rnf = rwhnf
instance NFData CIntMax where rnf = rwhnf
instance NFData CUIntMax where rnf = rwhnf
instance NFData CFloat where rnf = rwhnf
instance NFData CDouble where rnf = rwhnf
instance NFData CClock where rnf = rwhnf
instance NFData CTime where rnf = rwhnf
instance NFData CUSeconds where rnf = rwhnf
instance NFData CSUSeconds where rnf = rwhnf
instance NFData CFile where rnf = rwhnf
instance NFData CFpos where rnf = rwhnf
instance NFData CJmpBuf where rnf = rwhnf
