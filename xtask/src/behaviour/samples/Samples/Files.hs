-- | Samples of handles, paths and their settings, and the folder in which an episode plays.
module Samples.Files (furnish, contents, closeAll, names) where

import Control.Monad
import Data.ByteString.Char8 qualified as Bytes
import Data.IORef
import Data.List (sort)
import GHC.IO.Handle (LockMode (..))
import Sample
import Samples.Mutable ()
import System.Directory
import System.FilePath ((</>))
import System.IO
import System.IO.Error
import System.IO.Unsafe (unsafePerformIO)
import System.OsPath qualified as Os
import System.OsPath.Encoding (EncodingException (..))
import System.OsPath.Posix qualified as Posix
import System.OsPath.Windows qualified as Windows

-- | The only strings in an episode. As paths, none of them leads out of its folder.
names :: [String]
names = words "a b ./a d d/ d/a d/n e file folder n n/o lost" ++ ["", "7", "one\n\955\r\ntwo"]

-- | Fills the current folder, and opens some of its files.
furnish :: IO [Object]
furnish = do
  mapM_ createDirectory ["d", "e"]
  Bytes.writeFile "b" (Bytes.pack "x\n\255y")
  mapM_ (`Bytes.writeFile` Bytes.pack "one\n\206\187 2\r\n\nend") ["a", "d/a", "r", "rw"]
  zipWithM_ createFileLink ["a", "d", "nowhere"] ["file", "folder", "lost"]
  handles <- zipWithM openFile ["r", "w", "+", "rw"] [ReadMode ..]
  opened <- newIORef handles
  pure (Object (Opened opened) : map Object handles)

-- | What is in a folder, by path.
contents :: FilePath -> IO [String]
contents folder = listDirectory folder >>= fmap concat . mapM (entry . (folder </>)) . sort
  where
    entry path = do
      isLink <- pathIsSymbolicLink path
      isFolder <- doesDirectoryExist path
      case () of
        _ | isLink -> (\target -> [show path ++ "->" ++ show target]) <$> getSymbolicLinkTarget path
          | isFolder -> (show path :) <$> contents path
          | otherwise -> do
              text <- (show <$> Bytes.readFile path) `catchIOError` \_ -> pure "in use"
              canRun <- executable <$> getPermissions path
              pure [show path ++ ['*' | canRun] ++ "=" ++ text]

-- | Every handle that has been seen. An abandoned one would lock its file until some collection.
newtype Opened = Opened (IORef [Handle])

instance Sample Opened where
  sample = shared
  observe _ = pure "handles"

closeAll :: Gen (IO ())
closeAll = (\(Opened handles) -> readIORef handles >>= mapM_ (tryIOError . hClose)) <$> shared

instance Sample Handle where
  sample = shared
  observe handle = do
    Opened handles <- shared
    observe $ do
      known <- readIORef handles
      unless (handle `elem` [stdin, stdout, stderr] ++ known) (writeIORef handles (handle : known))
      isOpen <- hIsOpen handle
      pure (show handle ++ if isOpen then "" else " closed")
  needsWorld _ = True

instance Sample HandlePosn where
  sample = unsafePerformIO . hGetPosn <$> sample
  needsWorld _ = True

instance Sample IOMode where
  sample = toEnum <$> below 4

instance Sample SeekMode where
  sample = toEnum <$> below 3

instance Sample BufferMode where
  sample = pick [pure NoBuffering, pure LineBuffering, BlockBuffering <$> sample]

instance Sample NewlineMode where
  sample = NewlineMode <$> sample <*> sample

instance Sample Newline where
  sample = pick [pure LF, pure CRLF]

instance Sample TextEncoding where
  sample = pick (map pure [utf8, utf8, char8, utf16le, utf32be])

instance Sample LockMode where
  sample = pick [pure SharedLock, pure ExclusiveLock]
  observe SharedLock = pure "SharedLock"
  observe ExclusiveLock = pure "ExclusiveLock"

instance Sample IOError where
  sample = mkIOError <$> sample <*> sample <*> pure Nothing <*> sample

instance Sample IOErrorType where
  sample = pick (map pure [eofErrorType, fullErrorType, userErrorType, doesNotExistErrorType])

instance Sample Permissions where
  sample = (\canRun -> setOwnerExecutable canRun usual) <$> sample
    where
      usual = setOwnerReadable True (setOwnerWritable True emptyPermissions)

instance Sample XdgDirectory where
  sample = toEnum <$> below 4

instance Sample XdgDirectoryList where
  sample = toEnum <$> below 2

instance Sample Os.OsString where sample = Os.unsafeEncodeUtf <$> sample
instance Sample Posix.PosixString where sample = Posix.unsafeEncodeUtf <$> sample
instance Sample Windows.WindowsString where sample = Windows.unsafeEncodeUtf <$> sample
instance Sample Os.OsChar where sample = Os.unsafeFromChar <$> sample
instance Sample Posix.PosixChar where sample = Posix.unsafeFromChar <$> sample
instance Sample Windows.WindowsChar where sample = Windows.unsafeFromChar <$> sample

instance Sample EncodingException where
  sample = EncodingError <$> sample <*> sample
