{-# LANGUAGE DataKinds #-}
{-# LANGUAGE DerivingStrategies #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE TypeFamilies #-}
{-# LANGUAGE UndecidableInstances #-}

-- | Any data type as a sum of products, so that one function can serve them all.
module GHC.Generics
  ( Generic (..), Generic1 (..), Generically (..), Generically1 (..)
  , V1, U1 (..), Par1 (..), Rec1 (..), K1 (..), M1 (..), (:+:) (..), (:*:) (..), (:.:) (..)
  , URec (..), UAddr, UChar, UDouble, UFloat, UInt, UWord
  , Rec0, R, D1, C1, S1, D, C, S
  , Datatype (..), Constructor (..), Selector (..), Meta (..)
  , Fixity (..), FixityI (..), Associativity (..), prec
  , SourceUnpackedness (..), SourceStrictness (..), DecidedStrictness (..)
  ) where

import Control.Applicative
  (Alternative (..), Const (..), WrappedArrow (..), WrappedMonad (..), ZipList (..))
import Control.Arrow (Kleisli (..))
import Control.Monad (MonadPlus)
import Control.Monad.Fix (MonadFix (..))
import Control.Monad.Zip (MonadZip (..))
import Data.Bifoldable (Bifoldable (..))
import Data.Bifunctor (Bifunctor (..))
import Data.Bitraversable (Bitraversable (..))
import Data.Char (GeneralCategory (..))
import Data.Complex (Complex (..))
import Data.Foldable1 (Foldable1 (foldMap1))
import Data.Functor.Classes (Eq1 (..), Ord1 (..))
import Data.Functor.Compose (Compose (..))
import Data.Functor.Contravariant (Contravariant (..))
import Data.Functor.Identity (Identity (..))
import Data.Functor.Product qualified as Functor
import Data.Functor.Sum qualified as Functor
import Data.Ix (Ix)
import Data.Kind (Type)
import Data.List.NonEmpty (NonEmpty (..))
import Data.Monoid qualified as Monoid
import Data.Ord (Down (..))
import Data.Proxy (Proxy (..))
import Data.Semigroup qualified as Semigroup
import Data.Tuple (Solo (..))
import Data.Version (Version (..))
import Data.Void (Void)
import Dicta.Boxing ()
import Dicta.Builtin (Addr#, Char#, Double#, Float#, Int#, Word#)
import Dicta.Pointer (Ptr)
import GHC.Fingerprint.Type (Fingerprint (..))
import GHC.Stack (SrcLoc (..))
import GHC.TypeLits (KnownNat, KnownSymbol, Nat, Symbol, natVal, symbolVal)
import System.Exit (ExitCode (..))

infixr 5 :+:
infixr 6 :*:
infixr 7 :.:

-- * Converting

class Generic a where
  type Rep a :: Type -> Type
  from :: a -> Rep a x
  to :: Rep a x -> a

-- | The same for a type constructor, whose parameter stays visible in the representation.
class Generic1 (f :: k -> Type) where
  type Rep1 f :: k -> Type
  from1 :: f a -> Rep1 f a
  to1 :: Rep1 f a -> f a

-- | For @deriving via@: the instances of a product, field by field.
newtype Generically a = Generically a

instance (Generic a, Semigroup (Rep a ())) => Semigroup (Generically a) where
  Generically x <> Generically y = Generically (to (from x <> from y :: Rep a ()))

instance (Generic a, Monoid (Rep a ())) => Monoid (Generically a) where
  mempty = Generically (to (mempty :: Rep a ()))

type Generically1 :: forall k. (k -> Type) -> k -> Type
newtype Generically1 f a = Generically1 (f a)

represent :: Generic1 f => Generically1 f a -> Rep1 f a
represent (Generically1 x) = from1 x

realise :: Generic1 f => Rep1 f a -> Generically1 f a
realise rep = Generically1 (to1 rep)

instance (Generic1 f, Eq (Rep1 f a)) => Eq (Generically1 f a) where
  x == y = represent x == represent y

instance (Generic1 f, Ord (Rep1 f a)) => Ord (Generically1 f a) where
  compare x y = compare (represent x) (represent y)

instance (Generic1 f, Eq1 (Rep1 f)) => Eq1 (Generically1 f) where
  liftEq equal x y = liftEq equal (represent x) (represent y)

instance (Generic1 f, Ord1 (Rep1 f)) => Ord1 (Generically1 f) where
  liftCompare order x y = liftCompare order (represent x) (represent y)

instance (Generic1 f, Functor (Rep1 f)) => Functor (Generically1 f) where
  fmap f = realise . fmap f . represent

instance (Generic1 f, Applicative (Rep1 f)) => Applicative (Generically1 f) where
  pure = realise . pure
  liftA2 f x y = realise (liftA2 f (represent x) (represent y))

instance (Generic1 f, Alternative (Rep1 f)) => Alternative (Generically1 f) where
  empty = realise empty
  x <|> y = realise (represent x <|> represent y)

-- * Representations

-- | No constructors.
data V1 (p :: k)
  deriving (Eq, Ord, Read, Show, Functor, Foldable, Traversable, Generic, Generic1)

-- | No fields.
data U1 (p :: k) = U1
  deriving (Read, Show, Functor, Foldable, Traversable, Generic, Generic1)

-- | The parameter itself.
newtype Par1 p = Par1 {unPar1 :: p}
  deriving (Eq, Ord, Read, Show, Functor, Foldable, Traversable, Generic, Generic1)
  deriving newtype (Semigroup, Monoid)

-- | A type applied to the parameter.
newtype Rec1 (f :: k -> Type) (p :: k) = Rec1 {unRec1 :: f p}
  deriving (Functor, Foldable, Traversable, Generic, Generic1)

-- | A field that does not mention the parameter.
type K1 :: forall k. Type -> Type -> k -> Type
newtype K1 i c p = K1 {unK1 :: c}
  deriving (Eq, Ord, Read, Show, Functor, Foldable, Traversable, Generic, Generic1)
  deriving newtype (Semigroup, Monoid)

-- | Metadata about a type, a constructor or a field.
newtype M1 (i :: Type) (c :: Meta) (f :: k -> Type) (p :: k) = M1 {unM1 :: f p}
  deriving (Functor, Foldable, Traversable, Generic, Generic1)

-- | A choice between constructors.
data ((f :: k -> Type) :+: (g :: k -> Type)) (p :: k) = L1 (f p) | R1 (g p)
  deriving (Functor, Foldable, Traversable, Generic, Generic1)

-- | Several fields.
data ((f :: k -> Type) :*: (g :: k -> Type)) (p :: k) = f p :*: g p
  deriving (Functor, Foldable, Traversable, Generic, Generic1)

-- | One type inside another.
newtype ((f :: k2 -> Type) :.: (g :: k1 -> k2)) (p :: k1) = Comp1 {unComp1 :: f (g p)}
  deriving (Functor, Foldable, Traversable, Generic, Generic1)

-- | An unboxed field.
type URec :: forall k. Type -> k -> Type
data family URec a p

data instance URec (Ptr ()) p = UAddr {uAddr# :: Addr#}
  deriving (Eq, Ord, Functor, Generic, Generic1)
data instance URec Char p = UChar {uChar# :: Char#}
  deriving (Eq, Ord, Show, Functor, Generic, Generic1)
data instance URec Double p = UDouble {uDouble# :: Double#}
  deriving (Eq, Ord, Show, Functor, Generic, Generic1)
data instance URec Float p = UFloat {uFloat# :: Float#}
  deriving (Eq, Ord, Show, Functor, Generic, Generic1)
data instance URec Int p = UInt {uInt# :: Int#}
  deriving (Eq, Ord, Show, Functor, Generic, Generic1)
data instance URec Word p = UWord {uWord# :: Word#}
  deriving (Eq, Ord, Show, Functor, Generic, Generic1)

type UAddr = URec (Ptr ())
type UChar = URec Char
type UDouble = URec Double
type UFloat = URec Float
type UInt = URec Int
type UWord = URec Word

deriving instance Foldable UAddr
deriving instance Foldable UChar
deriving instance Foldable UDouble
deriving instance Foldable UFloat
deriving instance Foldable UInt
deriving instance Foldable UWord
deriving instance Traversable UAddr
deriving instance Traversable UChar
deriving instance Traversable UDouble
deriving instance Traversable UFloat
deriving instance Traversable UInt
deriving instance Traversable UWord

data R
data D
data C
data S

type Rec0 = K1 R
type D1 = M1 D
type C1 = M1 C
type S1 = M1 S

-- * Instances of the representations

instance Eq (U1 p) where
  _ == _ = True

instance Ord (U1 p) where
  compare _ _ = EQ

deriving instance Eq (f p) => Eq (Rec1 f p)
deriving instance Ord (f p) => Ord (Rec1 f p)
deriving instance Read (f p) => Read (Rec1 f p)
deriving instance Show (f p) => Show (Rec1 f p)
deriving instance Semigroup (f p) => Semigroup (Rec1 f p)
deriving instance Monoid (f p) => Monoid (Rec1 f p)

deriving instance Applicative f => Applicative (Rec1 f)
deriving instance Alternative f => Alternative (Rec1 f)
deriving instance Monad f => Monad (Rec1 f)
deriving instance MonadPlus f => MonadPlus (Rec1 f)

deriving instance Eq (f p) => Eq (M1 i c f p)
deriving instance Ord (f p) => Ord (M1 i c f p)
deriving instance Read (f p) => Read (M1 i c f p)
deriving instance Show (f p) => Show (M1 i c f p)
deriving instance Semigroup (f p) => Semigroup (M1 i c f p)
deriving instance Monoid (f p) => Monoid (M1 i c f p)

deriving instance Applicative f => Applicative (M1 i c f)
deriving instance Alternative f => Alternative (M1 i c f)
deriving instance Monad f => Monad (M1 i c f)
deriving instance MonadPlus f => MonadPlus (M1 i c f)

deriving instance (Eq (f p), Eq (g p)) => Eq ((f :+: g) p)
deriving instance (Ord (f p), Ord (g p)) => Ord ((f :+: g) p)
deriving instance (Read (f p), Read (g p)) => Read ((f :+: g) p)
deriving instance (Show (f p), Show (g p)) => Show ((f :+: g) p)

deriving instance (Eq (f p), Eq (g p)) => Eq ((f :*: g) p)
deriving instance (Ord (f p), Ord (g p)) => Ord ((f :*: g) p)
deriving instance (Read (f p), Read (g p)) => Read ((f :*: g) p)
deriving instance (Show (f p), Show (g p)) => Show ((f :*: g) p)

deriving instance Eq (f (g p)) => Eq ((f :.: g) p)
deriving instance Ord (f (g p)) => Ord ((f :.: g) p)
deriving instance Read (f (g p)) => Read ((f :.: g) p)
deriving instance Show (f (g p)) => Show ((f :.: g) p)
deriving instance Semigroup (f (g p)) => Semigroup ((f :.: g) p)
deriving instance Monoid (f (g p)) => Monoid ((f :.: g) p)

instance Semigroup (V1 p) where
  x <> _ = x

instance Semigroup (U1 p) where
  _ <> _ = U1

instance Monoid (U1 p) where
  mempty = U1

instance Applicative U1 where
  pure _ = U1
  _ <*> _ = U1

instance Alternative U1 where
  empty = U1
  _ <|> _ = U1

instance Monad U1 where
  _ >>= _ = U1

instance MonadPlus U1

instance MonadZip U1 where
  mzipWith _ _ _ = U1

instance Applicative Par1 where
  pure = Par1
  Par1 f <*> Par1 x = Par1 (f x)

instance Monad Par1 where
  Par1 x >>= f = f x

instance MonadFix Par1 where
  mfix f = let result = f (unPar1 result) in result

instance MonadZip Par1 where
  mzipWith = liftA2

instance MonadFix f => MonadFix (Rec1 f) where
  mfix f = Rec1 (mfix (unRec1 . f))

instance MonadZip f => MonadZip (Rec1 f) where
  mzipWith f (Rec1 x) (Rec1 y) = Rec1 (mzipWith f x y)

instance MonadFix f => MonadFix (M1 i c f) where
  mfix f = M1 (mfix (unM1 . f))

instance MonadZip f => MonadZip (M1 i c f) where
  mzipWith f (M1 x) (M1 y) = M1 (mzipWith f x y)

instance Monoid c => Applicative (K1 i c) where
  pure _ = K1 mempty
  K1 x <*> K1 y = K1 (x <> y)

leftOf :: (f :*: g) p -> f p
leftOf (x :*: _) = x

rightOf :: (f :*: g) p -> g p
rightOf (_ :*: y) = y

instance (Semigroup (f p), Semigroup (g p)) => Semigroup ((f :*: g) p) where
  (a :*: b) <> (c :*: d) = (a <> c) :*: (b <> d)

instance (Monoid (f p), Monoid (g p)) => Monoid ((f :*: g) p) where
  mempty = mempty :*: mempty

instance (Applicative f, Applicative g) => Applicative (f :*: g) where
  pure x = pure x :*: pure x
  liftA2 f (a :*: b) (c :*: d) = liftA2 f a c :*: liftA2 f b d

instance (Alternative f, Alternative g) => Alternative (f :*: g) where
  empty = empty :*: empty
  (a :*: b) <|> (c :*: d) = (a <|> c) :*: (b <|> d)

instance (Monad f, Monad g) => Monad (f :*: g) where
  (a :*: b) >>= next = (a >>= leftOf . next) :*: (b >>= rightOf . next)

instance (MonadPlus f, MonadPlus g) => MonadPlus (f :*: g)

instance (MonadFix f, MonadFix g) => MonadFix (f :*: g) where
  mfix f = mfix (leftOf . f) :*: mfix (rightOf . f)

instance (MonadZip f, MonadZip g) => MonadZip (f :*: g) where
  mzipWith f (a :*: b) (c :*: d) = mzipWith f a c :*: mzipWith f b d

instance (Applicative f, Applicative g) => Applicative (f :.: g) where
  pure = Comp1 . pure . pure
  liftA2 f (Comp1 x) (Comp1 y) = Comp1 (liftA2 (liftA2 f) x y)

instance (Alternative f, Applicative g) => Alternative (f :.: g) where
  empty = Comp1 empty
  Comp1 x <|> Comp1 y = Comp1 (x <|> y)

instance Contravariant V1 where
  contramap _ x = case x of {}

instance Contravariant U1 where
  contramap _ _ = U1

instance Contravariant (K1 i c) where
  contramap _ (K1 x) = K1 x

instance Contravariant f => Contravariant (Rec1 f) where
  contramap f (Rec1 x) = Rec1 (contramap f x)

instance Contravariant f => Contravariant (M1 i c f) where
  contramap f (M1 x) = M1 (contramap f x)

instance (Contravariant f, Contravariant g) => Contravariant (f :+: g) where
  contramap f (L1 x) = L1 (contramap f x)
  contramap f (R1 y) = R1 (contramap f y)

instance (Contravariant f, Contravariant g) => Contravariant (f :*: g) where
  contramap f (x :*: y) = contramap f x :*: contramap f y

instance (Functor f, Contravariant g) => Contravariant (f :.: g) where
  contramap f (Comp1 x) = Comp1 (fmap (contramap f) x)

instance Bifunctor (K1 i) where
  bimap f _ (K1 x) = K1 (f x)

instance Bifoldable (K1 i) where
  bifoldMap f _ (K1 x) = f x

instance Bitraversable (K1 i) where
  bitraverse f _ (K1 x) = K1 <$> f x

instance Foldable1 V1 where foldMap1 _ x = case x of {}
instance Foldable1 Par1 where foldMap1 f = f . unPar1
instance Foldable1 f => Foldable1 (Rec1 f) where foldMap1 f = foldMap1 f . unRec1
instance Foldable1 f => Foldable1 (M1 i c f) where foldMap1 f = foldMap1 f . unM1

instance (Foldable1 f, Foldable1 g) => Foldable1 (f :+: g) where
  foldMap1 f (L1 x) = foldMap1 f x
  foldMap1 f (R1 y) = foldMap1 f y

instance (Foldable1 f, Foldable1 g) => Foldable1 (f :*: g) where
  foldMap1 f (x :*: y) = foldMap1 f x <> foldMap1 f y

instance (Foldable1 f, Foldable1 g) => Foldable1 (f :.: g) where
  foldMap1 f = foldMap1 (foldMap1 f) . unComp1

-- * Metadata

data Meta
  = -- | The name, the module, the package, and whether it is a newtype.
    MetaData Symbol Symbol Symbol Bool
  | -- | The name, the fixity, and whether it is a record.
    MetaCons Symbol FixityI Bool
  | MetaSel (Maybe Symbol) SourceUnpackedness SourceStrictness DecidedStrictness

data Fixity = Prefix | Infix Associativity Int
  deriving (Eq, Ord, Read, Show, Generic)

-- | 'Fixity' as a kind.
data FixityI = PrefixI | InfixI Associativity Nat

data Associativity = LeftAssociative | RightAssociative | NotAssociative
  deriving (Eq, Ord, Read, Show, Enum, Bounded, Ix, Generic)

data SourceUnpackedness = NoSourceUnpackedness | SourceNoUnpack | SourceUnpack
  deriving (Eq, Ord, Read, Show, Enum, Bounded, Ix, Generic)

data SourceStrictness = NoSourceStrictness | SourceLazy | SourceStrict
  deriving (Eq, Ord, Read, Show, Enum, Bounded, Ix, Generic)

data DecidedStrictness = DecidedLazy | DecidedStrict | DecidedUnpack
  deriving (Eq, Ord, Read, Show, Enum, Bounded, Ix, Generic)

prec :: Fixity -> Int
prec Prefix = 10
prec (Infix _ level) = level

class Datatype d where
  datatypeName, moduleName, packageName :: t d (f :: k -> Type) (a :: k) -> [Char]
  isNewtype :: t d (f :: k -> Type) (a :: k) -> Bool
  isNewtype _ = False

class Constructor c where
  conName :: t c (f :: k -> Type) (a :: k) -> [Char]
  conFixity :: t c (f :: k -> Type) (a :: k) -> Fixity
  conFixity _ = Prefix
  conIsRecord :: t c (f :: k -> Type) (a :: k) -> Bool
  conIsRecord _ = False

class Selector s where
  selName :: t s (f :: k -> Type) (a :: k) -> [Char]
  selSourceUnpackedness :: t s (f :: k -> Type) (a :: k) -> SourceUnpackedness
  selSourceStrictness :: t s (f :: k -> Type) (a :: k) -> SourceStrictness
  selDecidedStrictness :: t s (f :: k -> Type) (a :: k) -> DecidedStrictness

instance (KnownSymbol n, KnownSymbol m, KnownSymbol p, Reflects isNew Bool) =>
  Datatype (MetaData n m p isNew) where
  datatypeName _ = symbolVal (Proxy @n)
  moduleName _ = symbolVal (Proxy @m)
  packageName _ = symbolVal (Proxy @p)
  isNewtype _ = reflect (Proxy @isNew)

instance (KnownSymbol n, Reflects fixity Fixity, Reflects isRecord Bool) =>
  Constructor (MetaCons n fixity isRecord) where
  conName _ = symbolVal (Proxy @n)
  conFixity _ = reflect (Proxy @fixity)
  conIsRecord _ = reflect (Proxy @isRecord)

instance
  ( Reflects label String, Reflects unpacked SourceUnpackedness
  , Reflects written SourceStrictness, Reflects decided DecidedStrictness
  ) => Selector (MetaSel label unpacked written decided) where
  selName _ = reflect (Proxy @label)
  selSourceUnpackedness _ = reflect (Proxy @unpacked)
  selSourceStrictness _ = reflect (Proxy @written)
  selDecidedStrictness _ = reflect (Proxy @decided)

-- | A piece of metadata as a value.
class Reflects meta value where
  reflect :: Proxy meta -> value

instance Reflects Nothing String where reflect _ = ""
instance KnownSymbol label => Reflects (Just label) String where
  reflect _ = symbolVal (Proxy @label)

instance Reflects PrefixI Fixity where reflect _ = Prefix
instance (Reflects side Associativity, KnownNat level) => Reflects (InfixI side level) Fixity where
  reflect _ = Infix (reflect (Proxy @side)) (fromInteger (natVal (Proxy @level)))

instance Reflects False Bool where reflect _ = False
instance Reflects True Bool where reflect _ = True
instance Reflects LeftAssociative Associativity where reflect _ = LeftAssociative
instance Reflects RightAssociative Associativity where reflect _ = RightAssociative
instance Reflects NotAssociative Associativity where reflect _ = NotAssociative
instance Reflects NoSourceUnpackedness SourceUnpackedness where reflect _ = NoSourceUnpackedness
instance Reflects SourceNoUnpack SourceUnpackedness where reflect _ = SourceNoUnpack
instance Reflects SourceUnpack SourceUnpackedness where reflect _ = SourceUnpack
instance Reflects NoSourceStrictness SourceStrictness where reflect _ = NoSourceStrictness
instance Reflects SourceLazy SourceStrictness where reflect _ = SourceLazy
instance Reflects SourceStrict SourceStrictness where reflect _ = SourceStrict
instance Reflects DecidedLazy DecidedStrictness where reflect _ = DecidedLazy
instance Reflects DecidedStrict DecidedStrictness where reflect _ = DecidedStrict
instance Reflects DecidedUnpack DecidedStrictness where reflect _ = DecidedUnpack

-- * The types of base

deriving instance Generic ()
deriving instance Generic Bool
deriving instance Generic Ordering
deriving instance Generic Void
deriving instance Generic GeneralCategory
deriving instance Generic SrcLoc
deriving instance Generic ExitCode
deriving instance Generic Version
deriving instance Generic Fingerprint
deriving instance Generic Monoid.All
deriving instance Generic Monoid.Any
deriving instance Generic (Monoid.Endo a)
deriving instance Generic [z]
deriving instance Generic1 []
deriving instance Generic (Maybe z)
deriving instance Generic1 Maybe
deriving instance Generic (Either a z)
deriving instance Generic1 (Either a)
deriving instance Generic (NonEmpty z)
deriving instance Generic1 NonEmpty
deriving instance Generic (Solo z)
deriving instance Generic1 Solo
deriving instance Generic (Proxy z)
deriving instance Generic1 Proxy
deriving instance Generic (Down z)
deriving instance Generic1 Down
deriving instance Generic (Identity z)
deriving instance Generic1 Identity
deriving instance Generic (Const a z)
deriving instance Generic1 (Const a)
deriving instance Generic (Complex z)
deriving instance Generic1 Complex
deriving instance Generic (ZipList z)
deriving instance Generic1 ZipList
deriving instance Generic (WrappedMonad m z)
deriving instance Generic1 (WrappedMonad m)
deriving instance Generic (WrappedArrow a b z)
deriving instance Generic1 (WrappedArrow a b)
deriving instance Generic (Kleisli m a z)
deriving instance Generic1 (Kleisli m a)
deriving instance Generic (Functor.Sum f g z)
deriving instance Generic1 (Functor.Sum f g)
deriving instance Generic (Functor.Product f g z)
deriving instance Generic1 (Functor.Product f g)
deriving instance Generic (Monoid.Dual z)
deriving instance Generic1 Monoid.Dual
deriving instance Generic (Monoid.Sum z)
deriving instance Generic1 Monoid.Sum
deriving instance Generic (Monoid.Product z)
deriving instance Generic1 Monoid.Product
deriving instance Generic (Monoid.First z)
deriving instance Generic1 Monoid.First
deriving instance Generic (Monoid.Last z)
deriving instance Generic1 Monoid.Last
deriving instance Generic (Monoid.Alt f z)
deriving instance Generic1 (Monoid.Alt f)
deriving instance Generic (Monoid.Ap f z)
deriving instance Generic1 (Monoid.Ap f)
deriving instance Generic (Semigroup.Min z)
deriving instance Generic1 Semigroup.Min
deriving instance Generic (Semigroup.Max z)
deriving instance Generic1 Semigroup.Max
deriving instance Generic (Semigroup.First z)
deriving instance Generic1 Semigroup.First
deriving instance Generic (Semigroup.Last z)
deriving instance Generic1 Semigroup.Last
deriving instance Generic (Semigroup.Arg a z)
deriving instance Generic1 (Semigroup.Arg a)
deriving instance Generic (Semigroup.WrappedMonoid z)
deriving instance Generic1 Semigroup.WrappedMonoid
deriving instance Generic (Compose f g z)
deriving instance Functor f => Generic1 (Compose f g)

deriving instance Generic (a, b)
deriving instance Generic (a, b, c)
deriving instance Generic (a, b, c, d)
deriving instance Generic (a, b, c, d, e)
deriving instance Generic (a, b, c, d, e, f)
deriving instance Generic (a, b, c, d, e, f, g)
deriving instance Generic (a, b, c, d, e, f, g, h)
deriving instance Generic (a, b, c, d, e, f, g, h, i)
deriving instance Generic (a, b, c, d, e, f, g, h, i, j)
deriving instance Generic (a, b, c, d, e, f, g, h, i, j, k)
deriving instance Generic (a, b, c, d, e, f, g, h, i, j, k, l)
deriving instance Generic (a, b, c, d, e, f, g, h, i, j, k, l, m)
deriving instance Generic (a, b, c, d, e, f, g, h, i, j, k, l, m, n)
deriving instance Generic (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)

deriving instance Generic1 ((,) a)
deriving instance Generic1 ((,,) a b)
deriving instance Generic1 ((,,,) a b c)
deriving instance Generic1 ((,,,,) a b c d)
deriving instance Generic1 ((,,,,,) a b c d e)
deriving instance Generic1 ((,,,,,,) a b c d e f)
deriving instance Generic1 ((,,,,,,,) a b c d e f g)
deriving instance Generic1 ((,,,,,,,,) a b c d e f g h)
deriving instance Generic1 ((,,,,,,,,,) a b c d e f g h i)
deriving instance Generic1 ((,,,,,,,,,,) a b c d e f g h i j)
deriving instance Generic1 ((,,,,,,,,,,,) a b c d e f g h i j k)
deriving instance Generic1 ((,,,,,,,,,,,,) a b c d e f g h i j k l)
deriving instance Generic1 ((,,,,,,,,,,,,,) a b c d e f g h i j k l m)
deriving instance Generic1 ((,,,,,,,,,,,,,,) a b c d e f g h i j k l m n)
