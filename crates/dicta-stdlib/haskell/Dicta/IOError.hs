{-# LANGUAGE NoImplicitPrelude #-}

-- | The exception for failed input and output, and the handles that it mentions.
module Dicta.IOError where

import Dicta.Base
import Dicta.Exception
import Dicta.Prim.Handle qualified as Raw
import Dicta.Show

type FilePath = String

newtype Handle = Handle Raw.Handle

instance Eq Handle where
  Handle one == Handle other = Raw.sameHandle one other

instance Show Handle where
  show (Handle raw) = "{handle: " ++ Raw.handleName raw ++ "}"

data IOErrorType
  = AlreadyExists
  | NoSuchThing
  | ResourceBusy
  | ResourceExhausted
  | EOF
  | IllegalOperation
  | PermissionDenied
  | UserError
  | InvalidArgument
  | InappropriateType
  | ResourceVanished
  | UnsatisfiedConstraints
  | UnsupportedOperation
  | OtherError
  | SystemError
  | ProtocolError
  | HardwareFault
  | TimeExpired
  | Interrupted
  deriving (Eq)

instance Show IOErrorType where
  show AlreadyExists = "already exists"
  show NoSuchThing = "does not exist"
  show ResourceBusy = "resource busy"
  show ResourceExhausted = "resource exhausted"
  show EOF = "end of file"
  show IllegalOperation = "illegal operation"
  show PermissionDenied = "permission denied"
  show UserError = "user error"
  show InvalidArgument = "invalid argument"
  show InappropriateType = "inappropriate type"
  show ResourceVanished = "resource vanished"
  show UnsatisfiedConstraints = "unsatisfied constraints"
  show UnsupportedOperation = "unsupported operation"
  show OtherError = "failed"
  show SystemError = "system error"
  show ProtocolError = "protocol error"
  show HardwareFault = "hardware fault"
  show TimeExpired = "timeout"
  show Interrupted = "interrupted"

data IOException = IOError
  { ioe_handle :: Maybe Handle
  , ioe_type :: IOErrorType
  , ioe_location :: String
  , ioe_description :: String
  , ioe_errno :: Maybe Int
  , ioe_filename :: Maybe FilePath
  }
  deriving (Eq)

type IOError = IOException

instance Show IOException where
  show (IOError handle kind location description _ file) =
    subject ++ prefix location ++ show kind ++ detail
    where
      subject = maybe (maybe "" (prefix . show) handle) (++ ": ") file
      prefix part = if part == "" then "" else part ++ ": "
      detail = if description == "" then "" else " (" ++ description ++ ")"

instance Exception IOException

-- | An error that concerns no file, from its type, location and description.
plainIOError :: IOErrorType -> String -> String -> IOError
plainIOError kind location description = IOError Nothing kind location description Nothing Nothing

-- | An error on a handle, from its type, location and description.
handleError :: Handle -> IOErrorType -> String -> String -> IOError
handleError handle@(Handle raw) kind location description =
  IOError (Just handle) kind location description Nothing (Just (Raw.handleName raw))

badBufferSize :: String -> Handle -> Int -> IOError
badBufferSize location handle size =
  handleError handle InvalidArgument location ("illegal buffer size " ++ showsPrec 9 size "")

userError :: String -> IOError
userError = plainIOError UserError ""

ioError :: IOError -> IO a
ioError = throwIO
