{-# LANGUAGE FunctionalDependencies #-}
{-# LANGUAGE UndecidableInstances #-}

-- | The parser type, and the combinators that need to see inside it.
module Text.Parsec.Prim
  ( ParsecT, Parsec, Stream (..), State (..), Consumed (..), Reply (..), runParsecT, mkPT
  , runParserT, runPT, runParser, runP, parse, parseTest
  , parsecMap, parserReturn, parserBind, parserFail, parserZero, parserPlus
  , (<|>), (<?>), label, labels, try, lookAhead, unexpected, many, many1, skipMany, manyAccum
  , token, tokenPrim, tokenPrimEx, tokens, tokens'
  , getParserState, setParserState, updateParserState, getPosition, setPosition, getInput, setInput
  , getState, putState, setState, modifyState, updateState
  , unknownError, sysUnExpectError, mergeErrorReply
  ) where

import Control.Applicative qualified as Applicative
import Control.Monad (MonadPlus, ap, void)
import Control.Monad.Cont.Class (MonadCont (callCC))
import Control.Monad.Error.Class
import Control.Monad.Reader.Class
import Control.Monad.State.Class
import Control.Monad.Trans
import Data.ByteString.Char8 qualified as Bytes
import Data.ByteString.Lazy.Char8 qualified as LazyBytes
import Data.Functor.Identity
import Data.Kind (Type)
import Data.Text qualified as Text
import Data.Text.Lazy qualified as LazyText
import Text.Parsec.Error
import Text.Parsec.Pos

infixr 1 <|>
infix 0 <?>

class Monad m => Stream s m t | s -> t where
  uncons :: s -> m (Maybe (t, s))

instance Monad m => Stream [tok] m tok where
  uncons [] = return Nothing
  uncons (next : rest) = return (Just (next, rest))

instance Monad m => Stream Bytes.ByteString m Char where
  uncons = return . Bytes.uncons

instance Monad m => Stream LazyBytes.ByteString m Char where
  uncons = return . LazyBytes.uncons

instance Monad m => Stream Text.Text m Char where
  uncons = return . Text.uncons

instance Monad m => Stream LazyText.Text m Char where
  uncons = return . LazyText.uncons

data State s u = State {stateInput :: s, statePos :: !SourcePos, stateUser :: !u}

-- | Counts the times that input has been consumed. A choice compares two counts to learn whether
-- a failure came after consuming, so sequencing has nothing to record.
type Progress = Int

-- | What takes over at a point of the input. The error holds what the parsers that stopped at this
-- point would have accepted, which becomes part of the message if the next one fails too.
type Resume s u r = State s u -> Progress -> ParseError -> r

-- | Takes what to do on success and on failure.
newtype ParsecT s u (m :: Type -> Type) a = ParsecT
  { step ::
      forall r. (a -> Resume s u (m r)) -> (Progress -> ParseError -> m r) -> Resume s u (m r)
  }

type Parsec s u = ParsecT s u Identity

unknownError :: State s u -> ParseError
unknownError = newErrorUnknown . statePos

-- * Running

runParserT, runPT ::
  Stream s m t => ParsecT s u m a -> u -> SourceName -> s -> m (Either ParseError a)
runParserT parser user name input =
  step parser (\x _ _ _ -> return (Right x)) (\_ -> return . Left) start 0 (unknownError start)
  where
    start = State input (initialPos name) user
runPT = runParserT

runParser, runP ::
  Stream s Identity t => Parsec s u a -> u -> SourceName -> s -> Either ParseError a
runParser parser user name = runIdentity . runParserT parser user name
runP = runParser

parse :: Stream s Identity t => Parsec s () a -> SourceName -> s -> Either ParseError a
parse parser = runParser parser ()

parseTest :: (Stream s Identity t, Show a) => Parsec s () a -> s -> IO ()
parseTest parser = either (putStrLn . ("parse error at " ++) . show) print . parse parser ""

-- * Sequence and choice

parsecMap :: (a -> b) -> ParsecT s u m a -> ParsecT s u m b
parsecMap f parser = ParsecT (\ok -> step parser (ok . f))

parserReturn :: a -> ParsecT s u m a
parserReturn x = ParsecT (\ok _ here progress hints -> ok x here progress hints)

parserBind :: ParsecT s u m a -> (a -> ParsecT s u m b) -> ParsecT s u m b
parserBind parser next = ParsecT $ \ok failed here progress hints ->
  step parser (\x -> step (next x) ok failed) failed here progress hints

failWith :: (SourcePos -> ParseError) -> ParsecT s u m a
failWith problem = ParsecT $ \_ failed here progress hints ->
  failed progress (mergeError hints (problem (statePos here)))

parserZero :: ParsecT s u m a
parserZero = failWith newErrorUnknown

parserFail :: String -> ParsecT s u m a
parserFail = failWith . newErrorMessage . Message

unexpected :: Stream s m t => String -> ParsecT s u m a
unexpected = failWith . newErrorMessage . UnExpect

-- | Tries the second only if the first fails without consuming.
(<|>), parserPlus :: ParsecT s u m a -> ParsecT s u m a -> ParsecT s u m a
first <|> second = ParsecT $ \ok failed here progress hints ->
  let recover reached problem
        | reached == progress = step second ok failed here progress problem
        | otherwise = failed reached problem
   in step first ok recover here progress hints
parserPlus = (<|>)

-- | Makes any failure count as one that consumed nothing.
try :: ParsecT s u m a -> ParsecT s u m a
try parser = ParsecT $ \ok failed here progress hints ->
  let rewind reached problem =
        failed progress (if reached == progress then problem else mergeError hints problem)
   in step parser ok rewind here progress hints

lookAhead :: Stream s m t => ParsecT s u m a -> ParsecT s u m a
lookAhead parser = ParsecT $ \ok failed here progress hints ->
  step parser (\x _ _ _ -> ok x here progress hints) failed here progress hints

(<?>), label :: ParsecT s u m a -> String -> ParsecT s u m a
parser <?> name = labels parser [name]
label = (<?>)

-- | Says what was expected, as long as the parser consumes nothing.
labels :: ParsecT s u m a -> [String] -> ParsecT s u m a
labels parser names = ParsecT $ \ok failed here progress hints ->
  let amend change reached problem =
        if reached == progress then mergeError hints (change problem) else problem
      succeeded x there reached = ok x there reached . amend renameIfKnown reached
      gaveUp reached = failed reached . amend rename reached
   in step parser succeeded gaveUp here progress (unknownError here)
  where
    renameIfKnown problem = if errorIsUnknown problem then problem else rename problem
    rename problem = case map Expect names of
      [] -> setErrorMessage (Expect "") problem
      first : others -> foldr addErrorMessage (setErrorMessage first problem) others

-- * Repetition

many, many1 :: ParsecT s u m a -> ParsecT s u m [a]
many = fmap reverse . manyAccum (:)
many1 item = liftA2 (:) item (many item)

skipMany :: ParsecT s u m a -> ParsecT s u m ()
skipMany = void . manyAccum (\_ _ -> [])

manyAccum :: (a -> [a] -> [a]) -> ParsecT s u m a -> ParsecT s u m [a]
manyAccum add item = ParsecT $ \ok failed ->
  let loop items here progress hints = step item again stop here progress hints
        where
          again x there reached _
            | reached == progress = endlessRepetition
            | otherwise = loop (add x items) there reached (unknownError there)
          stop reached problem =
            if reached == progress then ok items here progress problem else failed reached problem
   in loop []

endlessRepetition :: a
endlessRepetition =
  errorWithoutStackTrace $
    "Text.ParserCombinators.Parsec.Prim.many: "
      ++ "combinator 'many' is applied to a parser that accepts an empty string."

-- * Tokens

-- | Takes how to show a token, where it starts, and what it means.
token ::
  Stream s Identity t => (t -> String) -> (t -> SourcePos) -> (t -> Maybe a) -> Parsec s u a
token describe start = tokenPrim describe $ \_ current rest ->
  start (maybe current fst (runIdentity (uncons rest)))

tokenPrim ::
  Stream s m t =>
  (t -> String) -> (SourcePos -> t -> s -> SourcePos) -> (t -> Maybe a) -> ParsecT s u m a
tokenPrim describe advance = tokenPrimEx describe advance Nothing

tokenPrimEx ::
  Stream s m t =>
  (t -> String) ->
  (SourcePos -> t -> s -> SourcePos) ->
  Maybe (SourcePos -> t -> s -> u -> u) ->
  (t -> Maybe a) ->
  ParsecT s u m a
tokenPrimEx describe advance update meaning =
  ParsecT $ \ok failed (State input place user) !progress hints ->
    let refuse text = failed progress (mergeError hints (newErrorMessage (SysUnExpect text) place))
     in uncons input >>= \next -> case next of
          Nothing -> refuse ""
          Just (current, rest) -> case meaning current of
            Nothing -> refuse (describe current)
            Just x ->
              let !there = advance place current rest
                  !updated = maybe user (\change -> change place current rest user) update
               in ok x (State rest there updated) (progress + 1) (newErrorUnknown there)

-- | Exactly these tokens. The second consumes nothing unless all of them are there.
tokens, tokens' ::
  (Stream s m t, Eq t) =>
  ([t] -> String) -> (SourcePos -> [t] -> SourcePos) -> [t] -> ParsecT s u m [t]
tokens _ _ [] = pure []
tokens describe advance wanted = ParsecT $ \ok failed (State input place user) progress hints ->
  let match !_ [] rest =
        let !there = advance place wanted
         in ok wanted (State rest there user) (progress + 1) (newErrorUnknown there)
      match reached (expected : later) rest = uncons rest >>= \next -> case next of
        Just (current, after) | expected == current -> match (progress + 1) later after
        _ -> refuse reached (maybe "" (\(current, _) -> describe [current]) next)
      refuse reached text =
        let problem =
              setErrorMessage (Expect (describe wanted)) (newErrorMessage (SysUnExpect text) place)
         in failed reached (if reached == progress then mergeError hints problem else problem)
   in match progress wanted input
tokens' describe advance = try . tokens describe advance

-- * The state

updateParserState :: (State s u -> State s u) -> ParsecT s u m (State s u)
updateParserState f = ParsecT $ \ok _ here progress hints ->
  let !changed = f here in ok changed changed progress hints

getParserState :: Monad m => ParsecT s u m (State s u)
getParserState = updateParserState id

setParserState :: Monad m => State s u -> ParsecT s u m (State s u)
setParserState = updateParserState . const

getPosition :: Monad m => ParsecT s u m SourcePos
getPosition = fmap statePos getParserState

setPosition :: Monad m => SourcePos -> ParsecT s u m ()
setPosition place = void (updateParserState (\here -> here {statePos = place}))

getInput :: Monad m => ParsecT s u m s
getInput = fmap stateInput getParserState

setInput :: Monad m => s -> ParsecT s u m ()
setInput input = void (updateParserState (\here -> here {stateInput = input}))

getState :: Monad m => ParsecT s u m u
getState = fmap stateUser getParserState

putState, setState :: Monad m => u -> ParsecT s u m ()
putState = modifyState . const
setState = putState

modifyState, updateState :: Monad m => (u -> u) -> ParsecT s u m ()
modifyState f = void (updateParserState (\here -> here {stateUser = f (stateUser here)}))
updateState = modifyState

-- * Outcomes as data

data Consumed a = Consumed a | Empty !a
  deriving (Functor)

data Reply s u a = Ok a !(State s u) ParseError | Error ParseError
  deriving (Functor)

sysUnExpectError :: String -> SourcePos -> Reply s u a
sysUnExpectError text = Error . newErrorMessage (SysUnExpect text)

mergeErrorReply :: ParseError -> Reply s u a -> Reply s u a
mergeErrorReply earlier (Ok x here hints) = Ok x here (mergeError earlier hints)
mergeErrorReply earlier (Error problem) = Error (mergeError earlier problem)

runParsecT :: Monad m => ParsecT s u m a -> State s u -> m (Consumed (m (Reply s u a)))
runParsecT parser start = step parser succeeded failed start 0 (unknownError start)
  where
    succeeded x here progress = answer progress . Ok x here
    failed progress = answer progress . Error
    answer progress = return . (if progress == 0 then Empty else Consumed) . return

mkPT :: Monad m => (State s u -> m (Consumed (m (Reply s u a)))) -> ParsecT s u m a
mkPT run = ParsecT $ \ok failed start progress hints ->
  let resume reached (Ok x here problem) = ok x here reached problem
      resume reached (Error problem) = failed reached problem
   in run start >>= \outcome -> case outcome of
        Consumed reply -> reply >>= resume (progress + 1)
        Empty reply -> reply >>= resume progress . mergeErrorReply hints

-- * Instances

instance Functor (ParsecT s u m) where
  fmap = parsecMap

instance Applicative (ParsecT s u m) where
  pure = parserReturn
  (<*>) = ap
  first *> second = first >>= \_ -> second

instance Monad (ParsecT s u m) where
  (>>=) = parserBind

instance MonadFail (ParsecT s u m) where
  fail = parserFail

instance Applicative.Alternative (ParsecT s u m) where
  empty = parserZero
  (<|>) = (<|>)
  many = many
  some = many1

instance MonadPlus (ParsecT s u m)

instance Semigroup a => Semigroup (ParsecT s u m a) where
  (<>) = liftA2 (<>)

instance (Monoid a, Semigroup (ParsecT s u m a)) => Monoid (ParsecT s u m a) where
  mempty = pure mempty

instance MonadTrans (ParsecT s u) where
  lift action = ParsecT (\ok _ here progress hints -> action >>= \x -> ok x here progress hints)

instance MonadIO m => MonadIO (ParsecT s u m) where
  liftIO = lift . liftIO

instance MonadState s m => MonadState s (ParsecT input u m) where
  get = lift get
  put = lift . put

instance MonadReader r m => MonadReader r (ParsecT s u m) where
  ask = lift ask
  local f parser = mkPT (local f . runParsecT parser)

instance MonadError e m => MonadError e (ParsecT s u m) where
  throwError = lift . throwError
  catchError parser handler = mkPT $ \here ->
    runParsecT parser here `catchError` \e -> runParsecT (handler e) here

instance MonadCont m => MonadCont (ParsecT s u m) where
  callCC body = mkPT $ \start -> callCC $ \jump ->
    runParsecT (body (\x -> mkPT (\here -> runParsecT (pure x) here >>= jump))) start
