-- | All that a generated program needs: every sample, and the types that it may call functions at.
module Samples (module All, Log) where

import Control.Concurrent as All (MVar)
import Control.Concurrent.STM as All (STM, TArray)
import Control.Exception as All (ArithException, SomeException)
import Control.Monad.Catch.Pure as All (CatchT)
import Control.Monad.ST as All (RealWorld, ST)
import Control.Monad.Trans.Accum as All (AccumT)
import Control.Monad.Trans.Cont as All (ContT)
import Control.Monad.Trans.Except as All (ExceptT)
import Control.Monad.Trans.Identity as All (IdentityT)
import Control.Monad.Trans.Maybe as All (MaybeT)
import Control.Monad.Trans.RWS as All (RWST)
import Control.Monad.Trans.Reader as All (ReaderT)
import Control.Monad.Trans.Select as All (SelectT)
import Control.Monad.Trans.State as All (StateT)
import Control.Monad.Trans.Writer as All (WriterT)
import Data.Array.IO as All (IOArray, IOUArray)
import Data.Array.ST as All (STArray, STUArray)
import Data.Array.Unboxed as All (Array, UArray)
import Data.Fixed as All (E2)
import Data.Functor.Contravariant as All (Predicate)
import Data.Functor.Identity as All (Identity)
import Data.List as All (sort)
import Data.List.NonEmpty as All (NonEmpty)
import Data.Time as All (ZonedTime)
import Data.Time.Calendar.Month as All (Month)
import Episode as All
import Sample as All (Definedness (..), World (..), callOf)
import Samples.Base ()
import Samples.Containers ()
import Samples.Parsec ()
import Samples.Pretty ()
import Samples.Text as All
import Samples.Time ()
import Samples.Transformers ()
import System.Random.Stateful as All (AtomicGenM, IOGenM, StdGen)

-- | A monad that notes the order of its effects.
type Log = (,) String
