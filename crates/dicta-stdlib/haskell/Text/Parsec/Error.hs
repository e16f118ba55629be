-- | Why a parser failed, and where.
module Text.Parsec.Error
  ( Message (..), messageString, ParseError, errorPos, errorMessages, errorIsUnknown
  , showErrorMessages, newErrorMessage, newErrorUnknown, addErrorMessage, setErrorPos
  , setErrorMessage, mergeError
  ) where

import Control.Exception (Exception)
import Data.List (intercalate, nub, sort)
import Dicta.Prim (constructorIndex)
import Text.Parsec.Pos

-- | Messages are compared by their constructors alone.
data Message
  = -- | The token that was found, or nothing at the end of the input.
    SysUnExpect !String
  | UnExpect !String
  | Expect !String
  | Message !String

instance Enum Message where
  fromEnum = constructorIndex
  toEnum _ = errorWithoutStackTrace "toEnum is undefined for Message"

instance Eq Message where
  one == other = fromEnum one == fromEnum other

instance Ord Message where
  compare one other = compare (fromEnum one) (fromEnum other)

messageString :: Message -> String
messageString (SysUnExpect text) = text
messageString (UnExpect text) = text
messageString (Expect text) = text
messageString (Message text) = text

data ParseError = ParseError !SourcePos [Message]

instance Eq ParseError where
  one == other = errorPos one == errorPos other && texts one == texts other
    where
      texts = map messageString . errorMessages

instance Show ParseError where
  show problem = show (errorPos problem) ++ ":" ++ inEnglish (errorMessages problem)
    where
      inEnglish =
        showErrorMessages "or" "unknown parse error" "expecting" "unexpected" "end of input"

instance Exception ParseError

errorPos :: ParseError -> SourcePos
errorPos (ParseError place _) = place

errorMessages :: ParseError -> [Message]
errorMessages (ParseError _ messages) = sort messages

errorIsUnknown :: ParseError -> Bool
errorIsUnknown (ParseError _ messages) = null messages

newErrorUnknown :: SourcePos -> ParseError
newErrorUnknown place = ParseError place []

newErrorMessage :: Message -> SourcePos -> ParseError
newErrorMessage message place = ParseError place [message]

setErrorPos :: SourcePos -> ParseError -> ParseError
setErrorPos place (ParseError _ messages) = ParseError place messages

-- | The second also drops the other messages of the same sort.
addErrorMessage, setErrorMessage :: Message -> ParseError -> ParseError
addErrorMessage message (ParseError place messages) = ParseError place (message : messages)
setErrorMessage message (ParseError place messages) =
  ParseError place (message : filter (/= message) messages)

-- | An error that says something wins, and then the one that got further.
mergeError :: ParseError -> ParseError -> ParseError
mergeError one@(ParseError here these) other@(ParseError there those) =
  case compare (null those) (null these) <> compare (reach here) (reach there) of
    GT -> one
    LT -> other
    EQ -> ParseError here (these ++ those)
  where
    reach place = (sourceLine place, sourceColumn place)

-- | Takes the words for "or", "unknown parse error", "expecting", "unexpected" and "end of input".
showErrorMessages :: String -> String -> String -> String -> String -> [Message] -> String
showErrorMessages orWord unknown expecting unexpected endOfInput messages
  | null messages = unknown
  | otherwise = concatMap ('\n' :) (distinct rows)
  where
    rows = [found, listed unexpected refused, listed expecting wanted, listed "" remarks]
    (tokens, afterTokens) = span (== SysUnExpect "") messages
    (refused, afterRefused) = span (== UnExpect "") afterTokens
    (wanted, remarks) = span (== Expect "") afterRefused

    found = case map messageString tokens of
      text : _ | null refused -> unexpected ++ " " ++ if null text then endOfInput else text
      _ -> ""
    listed heading group = case reverse (distinct (map messageString group)) of
      [] -> ""
      final : earlier -> unwords (filter (not . null) [heading, before earlier, final])
    before [] = ""
    before earlier = intercalate ", " (reverse earlier) ++ " " ++ orWord
    distinct = nub . filter (not . null)
