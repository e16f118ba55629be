-- | The types of paths as an operating system stores them.
module System.OsPath.Types
  ( OsPath, PosixPath, WindowsPath, PlatformPath
  , OsString, PosixString, WindowsString, OsChar, PosixChar, WindowsChar
  ) where

import Dicta.OsString

type OsPath = OsString
type PosixPath = PosixString
type WindowsPath = WindowsString
type PlatformPath = PosixPath
