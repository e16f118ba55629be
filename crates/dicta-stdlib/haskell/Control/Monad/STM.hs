-- | Transactions, without the variables.
module Control.Monad.STM (STM, atomically, retry, orElse, check, throwSTM, catchSTM) where

import Dicta.STM

check :: Bool -> STM ()
check holds = if holds then pure () else retry
