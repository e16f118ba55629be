{-# LANGUAGE NoImplicitPrelude #-}

-- | Files and directories by path. Strings must be evaluated, and a failure names no operation.
--
-- The evaluator knows the constructors here by position.
module Dicta.Prim.Directory where

import Dicta.Prim

data FileKind = Regular | Directory | Link | Stream

-- | The times are in nanoseconds since 1970.
data FileStatus = FileStatus
  {kind :: FileKind, size :: Int, permissionBits :: Int, modified :: Int, accessed :: Int}

-- The first follows a symbolic link, and the second does not.
foreign import prim fileStatus :: [Char] -> IO FileStatus
foreign import prim linkStatus :: [Char] -> IO FileStatus

data Access = Reading | Writing | Executing

foreign import prim isAllowed :: [Char] -> Access -> IO Bool

-- | Without @.@ and @..@.
foreign import prim directoryEntries :: [Char] -> IO [[Char]]

foreign import prim linkTarget :: [Char] -> IO [Char]

-- | The absolute path of a file that exists, free of links.
foreign import prim realPath :: [Char] -> IO [Char]

data FileChange
  = CreateDirectory
  | RemoveDirectory
  | RemoveFile
  | Enter
  | RenameTo ![Char]
  | LinkTo ![Char]
  | SetPermissions !Int
  | SetModified !Int
  | SetAccessed !Int

foreign import prim changeFile :: [Char] -> FileChange -> IO ()
