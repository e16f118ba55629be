-- | Samples of the types of base.
module Samples.Base () where

import Control.Exception (ArithException (..), SomeException, toException)
import Data.Array.Unboxed
import Data.Complex
import Data.Fixed
import Data.Functor.Identity
import Data.Int
import Data.List.NonEmpty (NonEmpty (..))
import Data.Version
import Data.Word
import GHC.Fingerprint (Fingerprint (..))
import GHC.Float (FFFormat (..))
import Numeric.Natural
import Sample
import System.Console.GetOpt

instance Sample Int where
  sample = subtract 2 <$> below 12

instance Sample Integer where
  sample = pick [toInteger <$> sample @Int, toInteger <$> below 2100]

instance Sample Double where
  sample = (/ 8) . fromIntegral . subtract 20 <$> below 200

instance Sample Float where
  sample = realToFrac <$> sample @Double

instance Sample Rational where
  sample = toRational <$> sample @Double

instance HasResolution a => Sample (Fixed a) where
  sample = realToFrac <$> sample @Double

instance Sample Natural where sample = fromIntegral <$> below 130
instance Sample Word where sample = fromIntegral <$> below 130
instance Sample Word8 where sample = fromIntegral <$> below 130
instance Sample Word16 where sample = fromIntegral <$> below 130
instance Sample Word32 where sample = fromIntegral <$> below 130
instance Sample Word64 where sample = fromIntegral <$> below 130
instance Sample Int8 where sample = fromIntegral <$> below 130
instance Sample Int16 where sample = fromIntegral <$> below 130
instance Sample Int32 where sample = fromIntegral <$> below 130
instance Sample Int64 where sample = fromIntegral <$> below 130

instance Sample () where
  sample = pure ()

instance Sample Bool where
  sample = even <$> below 2

instance Sample Ordering where
  sample = toEnum <$> below 3

instance Sample Version where
  sample = Version <$> sample <*> sample

instance (Show a, Sample a) => Sample (Complex a) where
  sample = (:+) <$> sample <*> sample

instance Sample a => Sample (Maybe a) where
  sample = pick [pure Nothing, Just <$> sample, Just <$> sample]
  observe = maybe (pure "Nothing") (labelled "Just")
  needsWorld _ = needsWorld @a undefined

instance (Sample a, Sample b) => Sample (Either a b) where
  sample = pick [Left <$> sample, Right <$> sample]
  observe = either (labelled "Left") (labelled "Right")

instance (Sample a, Sample b) => Sample (a, b) where
  sample = (,) <$> sample <*> sample
  observe (a, b) = liftA2 (\x y -> "(" ++ x ++ "," ++ y ++ ")") (observe a) (observe b)

instance (Sample a, Sample b, Sample c) => Sample (a, b, c) where
  sample = (,,) <$> sample <*> sample <*> sample
  observe (a, b, c) = observe (a, (b, c))

instance (Sample a, Sample b, Sample c, Sample d) => Sample (a, b, c, d) where
  sample = (,,,) <$> sample <*> sample <*> sample <*> sample
  observe (a, b, c, d) = observe (a, (b, c, d))

instance Sample a => Sample (NonEmpty a) where
  sample = (:|) <$> sample <*> sample
  observe (x :| xs) = observe (x : xs)

instance Sample a => Sample (Identity a) where
  sample = Identity <$> sample
  observe = labelled "Identity" . runIdentity

instance Sample e => Sample (Array Int e) where
  sample = (\low items -> listArray (low, low + length items - 1) items) <$> sample <*> sample
  observe table = observe (bounds table, elems table)

instance Sample (UArray Int Int) where
  sample = (\(table :: Array Int Int) -> listArray (bounds table) (elems table)) <$> sample

instance Sample a => Sample (ArgOrder a) where
  sample = pick [pure RequireOrder, pure Permute, ReturnInOrder <$> sample]
  observe RequireOrder = pure "RequireOrder"
  observe Permute = pure "Permute"
  observe _ = pure "ReturnInOrder"

instance Sample a => Sample (OptDescr a) where
  sample = Option <$> several (pick [pure 'a', pure 'b']) <*> sample <*> argument <*> sample
    where
      argument = pick [NoArg <$> sample, (`ReqArg` "R") <$> sample, (`OptArg` "O") <$> sample]
  observe = observe . usageInfo "" . pure

instance Sample Fingerprint where
  sample = Fingerprint <$> sample <*> sample

instance Sample FFFormat where
  sample = pick (map pure [FFExponent, FFFixed, FFGeneric])
  observe format = pure $ case format of
    FFExponent -> "FFExponent"
    FFFixed -> "FFFixed"
    FFGeneric -> "FFGeneric"

instance Sample ArithException where
  sample = pick (map pure [Overflow, Underflow])

instance Sample SomeException where
  sample = pick [toException @ArithException <$> sample, toException . userError <$> sample]
