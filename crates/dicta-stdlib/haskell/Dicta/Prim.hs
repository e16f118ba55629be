{-# LANGUAGE AllowAmbiguousTypes #-}
{-# LANGUAGE DataKinds #-}
{-# LANGUAGE FunctionalDependencies #-}
{-# LANGUAGE ImplicitParams #-}
{-# LANGUAGE NoImplicitPrelude #-}

-- | The bottom of the library: the types that the compiler and the evaluator know, and the operations on them that
-- Haskell cannot express. The modules under @Dicta.Prim@ hold further primitives, by topic.
--
-- A primitive evaluates its arguments unless their type is a variable.
--
-- To run a program, the evaluator performs @Dicta.Main.runMain main@, where @runMain :: IO a -> IO ()@ reports
-- uncaught exceptions and chooses the exit status. Open handles are flushed afterwards.
module Dicta.Prim (module Dicta.Prim, Coercible, Any) where

import Dicta.Builtin (Any, Coercible, Symbol, TYPE, Type)

infixr 0 `seq`

data Bool = False | True

data Ordering = LT | EQ | GT

-- | A Unicode code point.
data Char

-- | A signed 64-bit integer.
data Int

-- | An unsigned 64-bit integer.
data Word

-- | An integer of any size.
data Integer

-- | An IEEE 754 binary64 number.
data Double

-- | An IEEE 754 binary32 number.
data Float

-- * Evaluation and representation

foreign import prim seq :: forall {r} a (b :: TYPE r). a -> b -> b
foreign import prim coerce :: forall {r} (a :: TYPE r) (b :: TYPE r). Coercible a b => a -> b

-- | Safe only where the value really has the result type, newtypes aside.
foreign import prim unsafeCoerce :: a -> b

-- | Evaluates a value of a @data@ type and gives the position of its constructor, from zero.
foreign import prim constructorIndex :: a -> Int

-- | The inverse of 'constructorIndex', for constructors without fields. The range is not checked.
foreign import prim constructorAt :: Int -> a

-- | The same function, which the optimiser may assume is seldom applied twice. It then makes no
-- closure for it, at the risk of repeating the work that leads up to it.
foreign import prim appliedOnce :: (a -> b) -> a -> b

-- * Actions

type role IO representational
data IO (a :: Type)

foreign import prim returnIO :: a -> IO a
foreign import prim bindIO :: IO a -> (a -> IO b) -> IO b

-- | Performs the action when its result is demanded. This also serves as @runST@.
foreign import prim unsafePerformIO :: IO a -> a

-- | Evaluates its argument when the action is performed, and no earlier.
foreign import prim evaluateIO :: a -> IO a

thenIO :: IO a -> IO b -> IO b
thenIO first second = bindIO first (\_ -> second)

-- | Puts the action off until its result is demanded.
unsafeInterleaveIO :: IO a -> IO a
unsafeInterleaveIO action = bindIO (returnIO ()) (\() -> returnIO (unsafePerformIO action))

-- * Call stacks

data SrcLoc = SrcLoc
  { srcLocPackage :: [Char]
  , srcLocModule :: [Char]
  , srcLocFile :: [Char]
  , srcLocStartLine :: Int
  , srcLocStartCol :: Int
  , srcLocEndLine :: Int
  , srcLocEndCol :: Int
  }

-- | The calls that led here, innermost first.
data CallStack
  = EmptyCallStack
  | PushCallStack [Char] SrcLoc CallStack
  | -- | A stack that takes no more frames.
    FreezeCallStack CallStack

-- | The constraint @?name :: a@.
class IP (name :: Symbol) a | name -> a where
  ip :: a

-- | The compiler adds a frame at each use of a function with this constraint.
type HasCallStack = (?callStack :: CallStack)

-- | The stack of the function that uses this, without the frame for that use.
currentCallStack :: HasCallStack => CallStack
currentCallStack = case ?callStack of
  PushCallStack _ _ outer -> outer
  frozen -> frozen

emptyCallStack :: CallStack
emptyCallStack = EmptyCallStack

-- | Takes the called function, then the module, file, start and end of the call.
pushCallSite :: [Char] -> [Char] -> [Char] -> Int -> Int -> Int -> Int -> CallStack -> CallStack
pushCallSite function inModule file startLine startColumn endLine endColumn stack = case stack of
  FreezeCallStack _ -> stack
  _ -> PushCallStack function (SrcLoc "main" inModule file startLine startColumn endLine endColumn) stack

-- * Int

-- Arithmetic wraps around.
foreign import prim addInt :: Int -> Int -> Int
foreign import prim subtractInt :: Int -> Int -> Int
foreign import prim multiplyInt :: Int -> Int -> Int

negateInt :: Int -> Int
negateInt n = subtractInt 0 n

-- All four raise DivideByZero. The quotients of minBound and -1 raise Overflow.
foreign import prim quotInt :: Int -> Int -> Int
foreign import prim remInt :: Int -> Int -> Int
foreign import prim divInt :: Int -> Int -> Int
foreign import prim modInt :: Int -> Int -> Int

foreign import prim equalInt :: Int -> Int -> Bool
foreign import prim lessInt :: Int -> Int -> Bool
foreign import prim atMostInt :: Int -> Int -> Bool
foreign import prim compareInt :: Int -> Int -> Ordering

foreign import prim andInt :: Int -> Int -> Int
foreign import prim orInt :: Int -> Int -> Int
foreign import prim xorInt :: Int -> Int -> Int

-- A distance outside 0 to 63 shifts every bit out. The right shift copies the sign.
foreign import prim shiftLeftInt :: Int -> Int -> Int
foreign import prim shiftRightInt :: Int -> Int -> Int

foreign import prim popCountInt :: Int -> Int
foreign import prim leadingZerosInt :: Int -> Int
foreign import prim trailingZerosInt :: Int -> Int

-- | @narrowSigned width n@ keeps the low @width@ bits (1 to 64) and extends their sign.
narrowSigned :: Int -> Int -> Int
narrowSigned width n = shiftRightInt (shiftLeftInt n (subtractInt 64 width)) (subtractInt 64 width)

-- | @narrowUnsigned width n@ keeps the low @width@ bits (1 to 64) and clears the rest.
narrowUnsigned :: Int -> Int -> Int
narrowUnsigned width n = andInt n (subtractInt (shiftLeftInt 1 width) 1)

-- * Word

-- These keep the bits and cost nothing, so whatever ignores the sign is done on Int.
foreign import prim intToWord :: Int -> Word
foreign import prim wordToInt :: Word -> Int

-- Both raise DivideByZero.
foreign import prim quotWord :: Word -> Word -> Word
foreign import prim remWord :: Word -> Word -> Word

foreign import prim lessWord :: Word -> Word -> Bool
foreign import prim shiftRightWord :: Word -> Int -> Word

-- * Char

-- These cost nothing, so characters are compared as Int. The range is not checked.
foreign import prim charToInt :: Char -> Int
foreign import prim intToChar :: Int -> Char

-- | Matches a value against a string pattern.
equalString :: [Char] -> [Char] -> Bool
equalString [] [] = True
equalString (c : cs) (d : ds) | equalInt (charToInt c) (charToInt d) = equalString cs ds
equalString _ _ = False
