{-# LANGUAGE NoImplicitPrelude #-}

-- | Mutable cells and flat arrays. Elements are stored unevaluated.
--
-- Indices start at zero. One that is out of range raises a fault, so these are safe, but callers
-- should check first to give a better message.
module Dicta.Prim.Mutable where

import Dicta.Builtin (Type)
import Dicta.Prim

type role Ref representational
data Ref (a :: Type)

foreign import prim newRef :: a -> IO (Ref a)
foreign import prim readRef :: Ref a -> IO a
foreign import prim writeRef :: Ref a -> a -> IO ()
foreign import prim sameRef :: Ref a -> Ref a -> Bool

-- | Replaces the content by the first half of the function's result, and gives the old content and
-- that result. It is atomic because a thread is pre-empted only at a call, and this makes none.
modifyRef :: Ref a -> (a -> (a, b)) -> IO (a, (a, b))
modifyRef cell f =
  readRef cell `bindIO` \old ->
    let outcome = f old
     in writeRef cell (case outcome of (new, _) -> new) `thenIO` returnIO (old, outcome)

type role Vector representational
data Vector (a :: Type)

foreign import prim vectorLength :: Vector a -> Int
foreign import prim indexVector :: Vector a -> Int -> a

type role MutableVector representational
data MutableVector (a :: Type)

-- | Takes the length and the value of every element. A negative length counts as zero.
foreign import prim newVector :: Int -> a -> IO (MutableVector a)
foreign import prim readVector :: MutableVector a -> Int -> IO a
foreign import prim writeVector :: MutableVector a -> Int -> a -> IO ()
foreign import prim cloneVector :: MutableVector a -> IO (MutableVector a)
foreign import prim sameVector :: MutableVector a -> MutableVector a -> Bool

mutableVectorLength :: MutableVector a -> Int
mutableVectorLength vector = vectorLength (unsafeCoerce vector)

-- | Makes no copy, so the argument must not be written afterwards.
unsafeFreezeVector :: MutableVector a -> IO (Vector a)
unsafeFreezeVector vector = returnIO (unsafeCoerce vector)

-- | Makes no copy, so the argument must not be read after a write to the result.
unsafeThawVector :: Vector a -> IO (MutableVector a)
unsafeThawVector vector = returnIO (unsafeCoerce vector)

freezeVector :: MutableVector a -> IO (Vector a)
freezeVector vector = bindIO (cloneVector vector) unsafeFreezeVector

thawVector :: Vector a -> IO (MutableVector a)
thawVector vector = cloneVector (unsafeCoerce vector)
