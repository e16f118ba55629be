{-# LANGUAGE NoImplicitPrelude #-}

-- | Reading and writing text on handles.
--
-- The evaluator does the work for UTF-8 and for bytes. Any other encoding, and the translation of
-- line endings, is done here a character at a time, for just the handles that ask for it.
module Dicta.Handle
  ( stdin, stdout, stderr, openText, defaultEncoding, hClose
  , hPutChar, hPutStr, hPutStrLn, hGetChar, hLookAhead, hGetLine, hGetContents, hIsEOF, hReady
  , hSetEncoding, hGetEncoding, hSetBinaryMode, hSetNewlineMode, dropLookAhead, unlessTranslated
  , hDuplicate, hDuplicateTo
  ) where

import Dicta.Base
import Dicta.Encoding
import Dicta.Foldable
import Dicta.IOError
import Dicta.List
import Dicta.Monad
import Dicta.Prim.Handle qualified as Raw
import Dicta.Prim.Mutable

stdin, stdout, stderr :: Handle
stdin = Handle Raw.standardInput
stdout = Handle Raw.standardOutput
stderr = Handle Raw.standardError

-- | What files of text are opened with.
defaultEncoding :: Ref TextEncoding
defaultEncoding = unsafePerformIO (newRef utf8)
{-# NOINLINE defaultEncoding #-}

openText :: FilePath -> Raw.IOMode -> IO Handle
openText path mode = do
  handle <- Handle <$> Raw.openHandle path mode
  handle <$ (readRef defaultEncoding >>= hSetEncoding handle)

hClose :: Handle -> IO ()
hClose handle@(Handle raw) = forget handle >> Raw.closeHandle raw

hDuplicate :: Handle -> IO Handle
hDuplicate original@(Handle raw) = do
  copy <- Handle <$> Raw.duplicateHandle raw
  copy <$ inheritNewlines original copy

hDuplicateTo :: Handle -> Handle -> IO ()
hDuplicateTo original@(Handle raw) target@(Handle replaced) = do
  Raw.redirectHandle raw replaced
  forget target
  inheritNewlines original target

inheritNewlines :: Handle -> Handle -> IO ()
inheritNewlines original copy = do
  entries <- readRef customised
  forM_ (lookup original entries) $ \settings ->
    readRef settings >>= hSetNewlineMode copy . newlines

-- * Settings

data Settings = Settings
  { encoding :: Maybe TextEncoding
  -- ^ 'Nothing' in binary mode.
  , newlines :: NewlineMode
  , markDue :: Bool
  -- ^ Whether the encoding has a byte order mark, and nothing was read or written yet.
  , lookAhead :: String
  -- ^ Characters that are decoded but not yet delivered.
  }

-- | The handles whose settings were changed. In most programs this stays empty.
customised :: Ref [(Handle, Ref Settings)]
customised = unsafePerformIO (newRef [])
{-# NOINLINE customised #-}

forget :: Handle -> IO ()
forget handle = do
  entries <- readRef customised
  writeRef customised $! filter ((/= handle) . fst) entries

customise :: Handle -> (Settings -> Settings) -> IO ()
customise handle@(Handle raw) change = do
  entries <- readRef customised
  case lookup handle entries of
    Just settings -> update settings change
    Nothing -> do
      current <- rawEncoding raw
      settings <- newRef (change (Settings current noNewlineTranslation False ""))
      writeRef customised ((handle, settings) : entries)

update :: Ref Settings -> (Settings -> Settings) -> IO ()
update settings change = readRef settings >>= \current -> writeRef settings $! change current

rawEncoding :: Raw.Handle -> IO (Maybe TextEncoding)
rawEncoding raw = fmap (\binary -> if binary then Nothing else Just utf8) (Raw.handleIsBinary raw)

schemeOf :: Settings -> Scheme
schemeOf = maybe Bytes scheme . encoding

hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding handle@(Handle raw) chosen = do
  Raw.setHandleBinary raw (scheme chosen /= Utf8)
  entries <- readRef customised
  -- An entry would keep the handle from being closed when the program abandons it.
  when (encodingName chosen /= encodingName utf8 || any ((== handle) . fst) entries) $
    customise handle (\old -> old {encoding = Just chosen, markDue = marking chosen == Marked})

hGetEncoding :: Handle -> IO (Maybe TextEncoding)
hGetEncoding handle@(Handle raw) =
  readRef customised >>= maybe (rawEncoding raw) (fmap encoding . readRef) . lookup handle

hSetBinaryMode :: Handle -> Bool -> IO ()
hSetBinaryMode handle@(Handle raw) binary = forget handle >> Raw.setHandleBinary raw binary

hSetNewlineMode :: Handle -> NewlineMode -> IO ()
hSetNewlineMode handle mode = customise handle (\settings -> settings {newlines = mode})

-- | Discards what was decoded ahead, as a change of position must.
dropLookAhead :: Handle -> IO ()
dropLookAhead handle =
  byTranslation handle (\_ -> pure ()) (\_ settings -> update settings (\s -> s {lookAhead = ""}))

-- | Takes the first action if the evaluator needs no help with this handle, and else the second.
unlessTranslated :: Handle -> (Raw.Handle -> IO a) -> IO a -> IO a
unlessTranslated handle direct translated = byTranslation handle direct (\_ _ -> translated)

byTranslation :: Handle -> (Raw.Handle -> IO a) -> (Raw.Handle -> Ref Settings -> IO a) -> IO a
byTranslation handle@(Handle raw) direct translated = do
  entries <- readRef customised
  found <- if null entries then pure Nothing else translating handle entries
  maybe (direct raw) (translated raw) found

-- | The handle's settings, if they call for translation.
translating :: Handle -> [(Handle, Ref Settings)] -> IO (Maybe (Ref Settings))
translating _ [] = pure Nothing
translating handle ((other, settings) : rest)
  | handle /= other = translating handle rest
  | otherwise = fmap (\current -> settings <$ guard (not (isNative current))) (readRef settings)
  where
    isNative current =
      schemeOf current `elem` [Utf8, Bytes]
        && newlines current == noNewlineTranslation
        && not (markDue current)
        && null (lookAhead current)

-- * Writing

hPutChar :: Handle -> Char -> IO ()
hPutChar handle c = byTranslation handle (`Raw.writeChar` c) (writeTranslated [c])

hPutStr :: Handle -> String -> IO ()
hPutStr handle text = byTranslation handle (`Raw.writeString` text) (writeTranslated text)

hPutStrLn :: Handle -> String -> IO ()
hPutStrLn handle text = hPutStr handle text >> hPutChar handle '\n'

writeTranslated :: String -> Raw.Handle -> Ref Settings -> IO ()
writeTranslated text raw settings = do
  current <- readRef settings
  writeRef settings current {markDue = False}
  let mark = [byteOrderMark | markDue current]
      characters = mark ++ expandNewlines (outputNL (newlines current)) text
  Raw.writeString raw (concatMap (encodeChar (schemeOf current)) characters)

-- * Reading

hIsEOF :: Handle -> IO Bool
hIsEOF handle = byTranslation handle Raw.handleAtEnd atEnd

-- | Fails at the end of the file.
hReady :: Handle -> IO Bool
hReady handle = byTranslation handle Raw.handleHasInput $ \raw settings -> do
  current <- readRef settings
  if null (lookAhead current) then Raw.handleHasInput raw else pure True

hGetChar :: Handle -> IO Char
hGetChar handle = byTranslation handle Raw.readChar readTranslated

hLookAhead :: Handle -> IO Char
hLookAhead handle = byTranslation handle Raw.peekChar $ \raw settings -> do
  c <- readTranslated raw settings
  c <$ putBack settings c

hGetLine :: Handle -> IO String
hGetLine handle = byTranslation handle Raw.readLine $ \raw settings -> do
  let line = readTranslated raw settings >>= \c -> if c == '\n' then pure "" else (c :) <$> rest
      rest = atEnd raw settings >>= \ended -> if ended then pure "" else line
  ended <- atEnd raw settings
  -- At the end, the primitive fails under the right name.
  if ended then Raw.readLine raw else line

-- | Lazy, except on a handle that needs translation, which is read to its end at once.
hGetContents :: Handle -> IO String
hGetContents handle = byTranslation handle Raw.readContents $ \raw settings ->
  let go seen = do
        ended <- atEnd raw settings
        if ended
          then reverse seen <$ hClose handle
          else readTranslated raw settings >>= go . (: seen)
   in go ""

atEnd :: Raw.Handle -> Ref Settings -> IO Bool
atEnd raw settings = do
  skipMark raw settings
  current <- readRef settings
  if null (lookAhead current) then Raw.handleAtEnd raw else pure False

putBack :: Ref Settings -> Char -> IO ()
putBack settings c = update settings (\current -> current {lookAhead = c : lookAhead current})

readTranslated :: Raw.Handle -> Ref Settings -> IO Char
readTranslated raw settings = do
  skipMark raw settings
  c <- readDecoded raw settings
  mode <- newlines <$> readRef settings
  standsAlone <- if c == '\r' && inputNL mode == CRLF then atEnd raw settings else pure True
  if standsAlone
    then pure c
    else do
      next <- readDecoded raw settings
      if next == '\n' then pure next else c <$ putBack settings next

readDecoded :: Raw.Handle -> Ref Settings -> IO Char
readDecoded raw settings = do
  current <- readRef settings
  case lookAhead current of
    c : rest -> c <$ writeRef settings current {lookAhead = rest}
    [] -> decodeChar (schemeOf current) (Raw.readChar raw) >>= maybe (ioError malformed) pure
  where
    malformed = handleError (Handle raw) InvalidArgument "hGetChar" "invalid byte sequence"

-- | Consumes a byte order mark at the start of the input, and adopts the order that it shows.
skipMark :: Raw.Handle -> Ref Settings -> IO ()
skipMark raw settings = do
  current <- readRef settings
  present <- if markDue current then not <$> Raw.handleAtEnd raw else pure False
  when present $ do
    firstByte <- Raw.peekChar raw
    let reorder chosen
          | firstByte == '\xff' = chosen {scheme = littleEndian (scheme chosen)}
          | otherwise = chosen
    writeRef settings current {markDue = False, encoding = fmap reorder (encoding current)}
    first <- readDecoded raw settings
    unless (first == byteOrderMark) (putBack settings first)
