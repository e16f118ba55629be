{-# LANGUAGE GADTs #-}
{-# LANGUAGE UndecidableInstances #-}

-- | Folding over the fields of any value, and building one from the name of its constructor.
module Data.Data
  ( module Data.Typeable
  , Data (..)
  , DataType, mkDataType, mkIntType, mkFloatType, mkCharType, mkNoRepType
  , dataTypeName, DataRep (..), dataTypeRep, repConstr, isAlgType, isNorepType
  , dataTypeConstrs, indexConstr, maxConstrIndex
  , Constr, ConIndex, Fixity (..), mkConstr, mkConstrTag
  , mkIntegralConstr, mkRealConstr, mkCharConstr
  , constrType, ConstrRep (..), constrRep, constrFields, constrFixity, constrIndex
  , showConstr, readConstr, tyconUQname, tyconModule
  , fromConstr, fromConstrB, fromConstrM
  ) where

import Control.Applicative (Const (..), WrappedArrow (..), WrappedMonad (..), ZipList (..))
import Control.Monad (MonadPlus (..))
import Data.Coerce (Coercible)
import Data.Complex (Complex (..))
import Data.Functor.Compose (Compose (..))
import Data.Functor.Identity (Identity (..))
import Data.Functor.Product qualified as Functor
import Data.Functor.Sum qualified as Functor
import Data.Int (Int16, Int32, Int64, Int8)
import Data.Ix (Ix)
import Data.Kind (Type)
import Data.List (dropWhileEnd, find, findIndex)
import Data.List.NonEmpty (NonEmpty (..))
import Data.Monoid qualified as Monoid
import Data.Ord (Down (..))
import Data.Ratio (Ratio, denominator, numerator, (%))
import Data.Semigroup qualified as Semigroup
import Data.Tuple (Solo (..))
import Data.Type.Coercion (Coercion (..))
import Data.Type.Equality (type (~~))
import Data.Typeable
import Data.Version (Version (..))
import Data.Void (Void)
import Data.Word (Word16, Word32, Word64, Word8)
import Dicta.Array (Array, bounds, elems, listArray)
import GHC.Generics hiding (Fixity (..))
import GHC.Generics qualified as Generics
import Numeric.Natural (Natural)
import Text.Read (readMaybe)

class Typeable a => Data a where
  -- | Gives the bare constructor to the second function, and then each field in turn to the first.
  gfoldl :: (forall d b. Data d => c (d -> b) -> d -> c b) -> (forall g. g -> c g) -> a -> c a
  gfoldl _ start = start

  -- | The same for a constructor whose fields are still to be made.
  gunfold :: (forall b r. Data b => c (b -> r) -> c r) -> (forall r. r -> c r) -> Constr -> c a

  toConstr :: a -> Constr
  dataTypeOf :: a -> DataType

  dataCast1 :: Typeable t => (forall d. Data d => c (t d)) -> Maybe (c a)
  dataCast1 _ = Nothing

  dataCast2 :: Typeable t => (forall d e. (Data d, Data e) => c (t d e)) -> Maybe (c a)
  dataCast2 _ = Nothing

  gmapT :: (forall b. Data b => b -> b) -> a -> a
  gmapT f = runIdentity . gfoldl (\(Identity build) x -> Identity (build (f x))) Identity

  gmapQl :: forall r r'. (r -> r' -> r) -> r -> (forall d. Data d => d -> r') -> a -> r
  gmapQl combine start query = foldl combine start . gmapQ query

  gmapQr :: forall r r'. (r' -> r -> r) -> r -> (forall d. Data d => d -> r') -> a -> r
  gmapQr combine end query = foldr combine end . gmapQ query

  gmapQ :: (forall d. Data d => d -> u) -> a -> [u]
  gmapQ query =
    reverse . getConst . gfoldl (\(Const done) x -> Const (query x : done)) (\_ -> Const [])

  gmapQi :: forall u. Int -> (forall d. Data d => d -> u) -> a -> u
  gmapQi position query x = gmapQ query x !! position

  gmapM :: forall m. Monad m => (forall d. Data d => d -> m d) -> a -> m a
  gmapM f = gfoldl (\build x -> build <*> f x) pure

  -- | Changes every field that it can, and fails if that is none.
  gmapMp :: forall m. MonadPlus m => (forall d. Data d => d -> m d) -> a -> m a
  gmapMp = changeFields False

  -- | Changes the first field that it can, and fails if there is none.
  gmapMo :: forall m. MonadPlus m => (forall d. Data d => d -> m d) -> a -> m a
  gmapMo = changeFields True

  {-# MINIMAL gunfold, toConstr, dataTypeOf #-}

-- | A result, and whether any field has changed on the way to it.
newtype Changing m a = Changing (m (Bool, a))

changeFields ::
  forall m a. (MonadPlus m, Data a) => Bool -> (forall d. Data d => d -> m d) -> a -> m a
changeFields onlyOne change value = do
  let Changing outcome = gfoldl step (\build -> Changing (pure (False, build))) value
  (changed, result) <- outcome
  if changed then pure result else mzero
  where
    step :: Data d => Changing m (d -> b) -> d -> Changing m b
    step (Changing before) field = Changing $ do
      (changed, build) <- before
      let kept = pure (changed, build field)
          replaced = fmap (\new -> (True, build new)) (change field)
      if changed && onlyOne then kept else replaced `mplus` kept

-- | The constructor with undefined fields.
fromConstr :: Data a => Constr -> a
fromConstr = fromConstrB (errorWithoutStackTrace "Data.Data.fromConstr")

fromConstrB :: Data a => (forall d. Data d => d) -> Constr -> a
fromConstrB field = runIdentity . fromConstrM (Identity field)

fromConstrM :: forall m a. (Monad m, Data a) => (forall d. Data d => m d) -> Constr -> m a
fromConstrM field = gunfold (\build -> build <*> field) pure

-- * Descriptions of types

data DataType = DataType {tycon :: String, datarep :: DataRep}
  deriving (Show)

data DataRep = AlgRep [Constr] | IntRep | FloatRep | CharRep | NoRep
  deriving (Eq, Show)

mkDataType :: String -> [Constr] -> DataType
mkDataType name = DataType name . AlgRep

mkIntType, mkFloatType, mkCharType, mkNoRepType :: String -> DataType
mkIntType name = DataType name IntRep
mkFloatType name = DataType name FloatRep
mkCharType name = DataType name CharRep
mkNoRepType name = DataType name NoRep

dataTypeName :: DataType -> String
dataTypeName = tycon

dataTypeRep :: DataType -> DataRep
dataTypeRep = datarep

isAlgType :: DataType -> Bool
isAlgType described = case datarep described of
  AlgRep _ -> True
  _ -> False

isNorepType :: DataType -> Bool
isNorepType described = datarep described == NoRep

dataTypeConstrs :: DataType -> [Constr]
dataTypeConstrs = constructorsFor "dataTypeConstrs"

indexConstr :: DataType -> ConIndex -> Constr
indexConstr described index = constructorsFor "indexConstr" described !! (index - 1)

maxConstrIndex :: DataType -> ConIndex
maxConstrIndex = length . constructorsFor "maxConstrIndex"

constructorsFor :: String -> DataType -> [Constr]
constructorsFor caller described = case datarep described of
  AlgRep constructors -> constructors
  _ -> unsupported caller described "an algebraic data type"

unsupported :: String -> DataType -> String -> a
unsupported caller described needed = errorWithoutStackTrace $
  "Data.Data." ++ caller ++ " is not supported for " ++ tycon described ++ ", as it is not "
    ++ needed ++ "."

tyconUQname :: String -> String
tyconUQname = reverse . takeWhile (/= '.') . reverse

tyconModule :: String -> String
tyconModule = reverse . drop 1 . reverse . dropWhileEnd (/= '.')

-- * Descriptions of constructors

data Constr = Constr
  { constrRep :: ConstrRep
  , showConstr :: String
  , constrFields :: [String]
  , constrFixity :: Fixity
  , constrType :: DataType
  }

instance Show Constr where
  show = showConstr

-- | Only for two constructors of one type does this mean much.
instance Eq Constr where
  x == y = constrRep x == constrRep y

data ConstrRep = AlgConstr ConIndex | IntConstr Integer | FloatConstr Rational | CharConstr Char
  deriving (Eq, Show)

-- | Counts from one.
type ConIndex = Int

data Fixity = Prefix | Infix
  deriving (Eq, Show)

mkConstrTag :: DataType -> String -> Int -> [String] -> Fixity -> Constr
mkConstrTag described name index fields fixity =
  Constr (AlgConstr index) name fields fixity described

-- | Finds its index by its name, so the type may be defined in terms of the result.
mkConstr :: DataType -> String -> [String] -> Fixity -> Constr
mkConstr described name = mkConstrTag described name (maybe missing (+ 1) position)
  where
    position = findIndex ((== name) . showConstr) (dataTypeConstrs described)
    missing = errorWithoutStackTrace ("Data.Data.mkConstr: couldn't find constructor " ++ name)

mkIntegralConstr :: (Integral a, Show a) => DataType -> a -> Constr
mkIntegralConstr described n
  | datarep described == IntRep = literal described (IntConstr (toInteger n)) n
  | otherwise = unsupported "mkIntegralConstr" described "an Integral data type"

mkRealConstr :: (Real a, Show a) => DataType -> a -> Constr
mkRealConstr described x
  | datarep described == FloatRep = literal described (FloatConstr (toRational x)) x
  | otherwise = unsupported "mkRealConstr" described "a Real data type"

mkCharConstr :: DataType -> Char -> Constr
mkCharConstr described c
  | datarep described == CharRep = literal described (CharConstr c) c
  | otherwise = unsupported "mkCharConstr" described "an Char data type"

literal :: Show a => DataType -> ConstrRep -> a -> Constr
literal described rep x = Constr rep (show x) [] Prefix described

constrIndex :: Constr -> ConIndex
constrIndex constructor = case constrRep constructor of
  AlgConstr index -> index
  _ -> unsupported "constrIndex" (constrType constructor) "an algebraic data type"

repConstr :: DataType -> ConstrRep -> Constr
repConstr described rep = case (datarep described, rep) of
  (AlgRep _, AlgConstr index) -> indexConstr described index
  (IntRep, IntConstr n) -> mkIntegralConstr described n
  (FloatRep, FloatConstr x) -> mkRealConstr described x
  (CharRep, CharConstr c) -> mkCharConstr described c
  _ -> errorWithoutStackTrace
    "Data.Data.repConstr: The given ConstrRep does not fit to the given DataType."

readConstr :: DataType -> String -> Maybe Constr
readConstr described text = case datarep described of
  AlgRep constructors -> find ((== text) . showConstr) constructors
  IntRep -> written . IntConstr <$> readMaybe text
  FloatRep -> written . FloatConstr . toRational @Double <$> readMaybe text
  CharRep -> written . CharConstr <$> readMaybe text
  NoRep -> Nothing
  where
    written rep = Constr rep text [] Prefix described

-- * What derived instances call

-- | The name of a type, and its constructors with their labels.
describedAs :: [Char] -> [([Char], [[Char]])] -> a -> DataType
describedAs name constructors = const described
  where
    described = mkDataType name (zipWith describe [1 ..] constructors)
    describe index (text, labels) =
      mkConstrTag described text index labels (if take 1 text == ":" then Infix else Prefix)

castUnary :: forall (t :: Type -> Type) u c a.
  (Typeable t, Typeable u) => c (t a) -> Maybe (c (u a))
castUnary = gcast1

castBinary :: forall (t :: Type -> Type -> Type) u c a b.
  (Typeable t, Typeable u) => c (t a b) -> Maybe (c (u a b))
castBinary = gcast2

-- * Instances

integerOf :: Num a => Constr -> a
integerOf constructor = case constrRep constructor of
  IntConstr n -> fromInteger n
  _ -> wrongConstructor constructor

fractionOf :: Fractional a => Constr -> a
fractionOf constructor = case constrRep constructor of
  FloatConstr x -> fromRational x
  _ -> wrongConstructor constructor

characterOf :: Constr -> Char
characterOf constructor = case constrRep constructor of
  CharConstr c -> c
  _ -> wrongConstructor constructor

wrongConstructor :: Constr -> a
wrongConstructor constructor = errorWithoutStackTrace $
  "Data.Data.gunfold: Constructor " ++ show constructor ++ " is of another type."

instance Data Char where
  toConstr x = mkCharConstr (dataTypeOf x) x
  gunfold _ z c = z (characterOf c)
  dataTypeOf _ = mkCharType "Prelude.Char"

instance Data Float where
  toConstr x = mkRealConstr (dataTypeOf x) x
  gunfold _ z c = z (fractionOf c)
  dataTypeOf _ = mkFloatType "Prelude.Float"

instance Data Double where
  toConstr x = mkRealConstr (dataTypeOf x) x
  gunfold _ z c = z (fractionOf c)
  dataTypeOf _ = mkFloatType "Prelude.Double"

instance Data Int where
  toConstr x = mkIntegralConstr (dataTypeOf x) x
  gunfold _ z c = z (integerOf c)
  dataTypeOf _ = mkIntType "Prelude.Int"

instance Data Integer where
  toConstr x = mkIntegralConstr (dataTypeOf x) x
  gunfold _ z c = z (integerOf c)
  dataTypeOf _ = mkIntType "Prelude.Integer"

instance Data Natural where
  toConstr x = mkIntegralConstr (dataTypeOf x) x
  gunfold _ z c = z (integerOf c)
  dataTypeOf _ = mkIntType "Numeric.Natural.Natural"

instance Data Int8 where
  toConstr x = mkIntegralConstr (dataTypeOf x) x
  gunfold _ z c = z (integerOf c)
  dataTypeOf _ = mkIntType "Data.Int.Int8"

instance Data Int16 where
  toConstr x = mkIntegralConstr (dataTypeOf x) x
  gunfold _ z c = z (integerOf c)
  dataTypeOf _ = mkIntType "Data.Int.Int16"

instance Data Int32 where
  toConstr x = mkIntegralConstr (dataTypeOf x) x
  gunfold _ z c = z (integerOf c)
  dataTypeOf _ = mkIntType "Data.Int.Int32"

instance Data Int64 where
  toConstr x = mkIntegralConstr (dataTypeOf x) x
  gunfold _ z c = z (integerOf c)
  dataTypeOf _ = mkIntType "Data.Int.Int64"

instance Data Word where
  toConstr x = mkIntegralConstr (dataTypeOf x) x
  gunfold _ z c = z (integerOf c)
  dataTypeOf _ = mkIntType "Data.Word.Word"

instance Data Word8 where
  toConstr x = mkIntegralConstr (dataTypeOf x) x
  gunfold _ z c = z (integerOf c)
  dataTypeOf _ = mkIntType "Data.Word.Word8"

instance Data Word16 where
  toConstr x = mkIntegralConstr (dataTypeOf x) x
  gunfold _ z c = z (integerOf c)
  dataTypeOf _ = mkIntType "Data.Word.Word16"

instance Data Word32 where
  toConstr x = mkIntegralConstr (dataTypeOf x) x
  gunfold _ z c = z (integerOf c)
  dataTypeOf _ = mkIntType "Data.Word.Word32"

instance Data Word64 where
  toConstr x = mkIntegralConstr (dataTypeOf x) x
  gunfold _ z c = z (integerOf c)
  dataTypeOf _ = mkIntType "Data.Word.Word64"

instance Data a => Data [a] where
  gfoldl _ z [] = z []
  gfoldl k z (x : xs) = z (:) `k` x `k` xs
  gunfold k z c = if constrIndex c == 1 then z [] else k (k (z (:)))
  toConstr xs = indexConstr listType (if null xs then 1 else 2)
  dataTypeOf _ = listType
  dataCast1 f = gcast1 f

listType :: DataType
listType = mkDataType "Prelude.[]"
  [mkConstrTag listType "[]" 1 [] Prefix, mkConstrTag listType "(:)" 2 [] Infix]

instance (Data a, Integral a) => Data (Ratio a) where
  gfoldl k z r = z (%) `k` numerator r `k` denominator r
  gunfold k z _ = k (k (z (%)))
  toConstr r = indexConstr (dataTypeOf r) 1
  dataTypeOf = describedAs "GHC.Real.Ratio" [(":%", [])]

instance (Data i, Data e, Ix i) => Data (Array i e) where
  gfoldl k z array = z (listArray (bounds array)) `k` elems array
  gunfold _ _ = errorWithoutStackTrace "Data.Data.gunfold(Array)"
  toConstr _ = errorWithoutStackTrace "Data.Data.toConstr(Array)"
  dataTypeOf _ = mkNoRepType "Data.Array.Array"
  dataCast2 f = gcast2 f

deriving instance Data ()
deriving instance Data Bool
deriving instance Data Ordering
deriving instance Data Void
deriving instance Data Version
deriving instance Data Monoid.All
deriving instance Data Monoid.Any
deriving instance Data Generics.Fixity
deriving instance Data Associativity
deriving instance Data SourceUnpackedness
deriving instance Data SourceStrictness
deriving instance Data DecidedStrictness

deriving instance Data a => Data (Maybe a)
deriving instance Data a => Data (NonEmpty a)
deriving instance Data a => Data (Solo a)
deriving instance Data a => Data (Proxy a)
deriving instance Data a => Data (Down a)
deriving instance Data a => Data (Identity a)
deriving instance Data a => Data (Complex a)
deriving instance Data a => Data (ZipList a)
deriving instance Data a => Data (Monoid.Dual a)
deriving instance Data a => Data (Monoid.Sum a)
deriving instance Data a => Data (Monoid.Product a)
deriving instance Data a => Data (Monoid.First a)
deriving instance Data a => Data (Monoid.Last a)
deriving instance Data a => Data (Semigroup.Min a)
deriving instance Data a => Data (Semigroup.Max a)
deriving instance Data a => Data (Semigroup.First a)
deriving instance Data a => Data (Semigroup.Last a)
deriving instance Data a => Data (Semigroup.WrappedMonoid a)
deriving instance Data a => Data (V1 a)
deriving instance Data a => Data (U1 a)
deriving instance Data a => Data (Par1 a)

deriving instance (Data a, Data b) => Data (Either a b)
deriving instance (Data a, Data b) => Data (Semigroup.Arg a b)
deriving instance (Data a, Data b) => Data (a, b)
deriving instance (Data a, Data b, Data c) => Data (a, b, c)
deriving instance (Data a, Data b, Data c, Data d) => Data (a, b, c, d)
deriving instance (Data a, Data b, Data c, Data d, Data e) => Data (a, b, c, d, e)
deriving instance (Data a, Data b, Data c, Data d, Data e, Data f) =>
  Data (a, b, c, d, e, f)
deriving instance (Data a, Data b, Data c, Data d, Data e, Data f, Data g) =>
  Data (a, b, c, d, e, f, g)

deriving instance (Typeable k, Data a, Typeable (b :: k)) => Data (Const a b)
deriving instance (a ~ b, Data a) => Data (a :~: b)
deriving instance (Data (f a), Data a, Typeable f) => Data (Monoid.Alt f a)
deriving instance (Data (f a), Data a, Typeable f) => Data (Monoid.Ap f a)
deriving instance (Data (f p), Typeable f, Data p) => Data (Rec1 f p)
deriving instance (Typeable i, Data p, Data c) => Data (K1 i c p)
deriving instance (Data p, Data (f p), Typeable c, Typeable i, Typeable f) => Data (M1 i c f p)

deriving instance (Typeable f, Typeable g, Data p, Data (f p), Data (g p)) => Data ((f :+: g) p)
deriving instance (Typeable f, Typeable g, Data p, Data (f p), Data (g p)) => Data ((f :*: g) p)
deriving instance (Typeable (f :: Type -> Type), Typeable g, Data p, Data (f (g p))) =>
  Data ((f :.: g) p)

deriving instance
  (Typeable a, Typeable f, Typeable g, Typeable k1, Typeable k2, Data (f (g a))) =>
  Data (Compose (f :: k1 -> Type) (g :: k2 -> k1) a)
deriving instance (Typeable a, Typeable f, Typeable g, Typeable k, Data (f a), Data (g a)) =>
  Data (Functor.Sum f g (a :: k))
deriving instance (Typeable a, Typeable f, Typeable g, Typeable k, Data (f a), Data (g a)) =>
  Data (Functor.Product f g (a :: k))

deriving instance (Typeable (m :: Type -> Type), Typeable a, Data (m a)) => Data (WrappedMonad m a)
deriving instance (Typeable (a :: Type -> Type -> Type), Typeable b, Typeable c, Data (a b c)) =>
  Data (WrappedArrow a b c)

deriving instance (Coercible a b, Data a, Data b) => Data (Coercion a b)
deriving instance (Typeable i, Typeable j, Typeable a, Typeable b, (a :: i) ~~ (b :: j)) =>
  Data (a :~~: b)
