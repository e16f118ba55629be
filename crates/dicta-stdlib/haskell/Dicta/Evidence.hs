{-# LANGUAGE NoImplicitPrelude #-}

-- | Making evidence, while a program runs, for a class that the compiler solves.
module Dicta.Evidence (supply) where

import Dicta.Prim (unsafeCoerce)

-- | Laid out as the dictionary of a class with one method and no superclass.
data Dictionary method = Dictionary method

-- | Takes the value of the class's only method, and a newtype around something that needs the class.
-- Nothing checks that the three types agree.
supply :: method -> needsClass -> result
supply method needsClass = unsafeCoerce needsClass (Dictionary method)
