{-# LANGUAGE AllowAmbiguousTypes #-}
{-# LANGUAGE DefaultSignatures #-}
{-# LANGUAGE DeriveAnyClass #-}
{-# LANGUAGE DerivingStrategies #-}

-- | A JSON encoder that is written once for every algebraic type, through its generic
-- representation, and laid out by a pretty printer.
-- benchmark: 10000
module Main (main) where

import Data.Char (isControl, isUpper, ord, toLower)
import Data.Map (Map)
import Data.Map qualified as Map
import Data.Time
import Data.Time.Format.ISO8601 (iso8601Show)
import GHC.Generics
import System.Environment (getArgs)
import Text.PrettyPrint
import Text.Printf (printf)
import Prelude hiding ((<>))

-- * JSON

data Json = Null | Truth Bool | Number String | Text String | List [Json] | Object [(String, Json)]

layOut :: Json -> Doc
layOut json = case json of
  Null -> text "null"
  Truth holds -> text (map toLower (show holds))
  Number digits -> text digits
  Text string -> quoted string
  List items -> enclosed lbrack rbrack (if all isAtom items then fsep else sep) (map layOut items)
  Object members ->
    enclosed lbrace rbrace sep [quoted key <> colon <+> layOut value | (key, value) <- members]
  where
    enclosed open close arrange items = open <> arrange (punctuate comma items) <> close
    isAtom (List _) = False
    isAtom (Object _) = False
    isAtom _ = True

quoted :: String -> Doc
quoted = doubleQuotes . text . concatMap escape
  where
    escape c
      | c `elem` "\"\\" = ['\\', c]
      | c == '\n' = "\\n"
      | isControl c = printf "\\u%04x" (ord c)
      | otherwise = [c]

-- * Encoding

class Encode a where
  encode :: a -> Json
  default encode :: (Generic a, EncodeType (Rep a)) => a -> Json
  encode = encodeType . from

  encodeList :: [a] -> Json
  encodeList = List . map encode

instance Encode Bool where encode = Truth
instance Encode Int where encode = Number . show
instance Encode Double where encode = Number . show
instance Encode Day where encode = Text . iso8601Show
instance Encode a => Encode [a] where encode = encodeList
instance Encode a => Encode (Maybe a) where encode = maybe Null encode
instance Encode a => Encode (Map String a) where encode = Object . Map.toList . fmap encode
instance (Encode a, Encode b) => Encode (a, b)

instance Encode Char where
  encode c = Text [c]
  encodeList = Text

-- * The generic encoding

class EncodeType rep where
  encodeType :: rep p -> Json

-- | A type with one constructor needs no tag.
instance EncodeSum constructors => EncodeType (D1 meta constructors) where
  encodeType (M1 value) = case (fields, alternatives @constructors > 1) of
    ([], True) -> Text tag
    (_, True) -> Object (("tag", Text tag) : if isRecord then fields else [("contents", contents)])
    (_, False) -> if isRecord then Object fields else contents
    where
      (tag, fields) = encodeSum value
      isRecord = not (any (null . fst) fields)
      contents = case map snd fields of
        [only] -> only
        several -> List several

class EncodeSum rep where
  alternatives :: Int
  encodeSum :: rep p -> (String, [(String, Json)])

instance (EncodeSum left, EncodeSum right) => EncodeSum (left :+: right) where
  alternatives = alternatives @left + alternatives @right
  encodeSum (L1 value) = encodeSum value
  encodeSum (R1 value) = encodeSum value

instance (Constructor meta, EncodeFields fields) => EncodeSum (C1 meta fields) where
  alternatives = 1
  encodeSum constructor@(M1 value) = (snakeCase (conName constructor), encodeFields value)

class EncodeFields rep where
  encodeFields :: rep p -> [(String, Json)]

instance EncodeFields U1 where
  encodeFields U1 = []

instance (EncodeFields left, EncodeFields right) => EncodeFields (left :*: right) where
  encodeFields (left :*: right) = encodeFields left ++ encodeFields right

instance (Selector meta, Encode a) => EncodeFields (S1 meta (K1 tag a)) where
  encodeFields field@(M1 (K1 value)) = [(snakeCase (selName field), encode value)]

snakeCase :: String -> String
snakeCase = dropWhile (== '_') . concatMap (\c -> if isUpper c then ['_', toLower c] else [c])

-- * A bookshop's orders

newtype Isbn = Isbn String
  deriving stock (Generic)
  deriving anyclass (Encode)

data Binding = Paperback | HardCover | Download
  deriving (Generic, Encode, Enum)

data Book = Book {isbn :: Isbn, title :: String, binding :: Binding, price :: Double}
  deriving (Generic, Encode)

data Delivery = Collected | Posted {carrier :: String, dueOn :: Day} | Lost Int String
  deriving (Generic, Encode)

data Order = Order
  {orderNumber :: Int, basket :: [(Book, Int)], delivery :: Delivery, giftNote :: Maybe String}
  deriving (Generic, Encode)

data Shelf a = Shelf a [Shelf a]
  deriving (Generic, Encode)

book :: Int -> Book
book n =
  Book (Isbn (printf "978-%07d" (n * 7919))) name (toEnum (n `mod` 3)) (fromIntegral n * 0.25 + 5)
  where
    name = "Volume " ++ show n ++ if even n then ": \"Even\"" else ""

order :: Int -> Order
order n = Order n [(book (n + k), k) | k <- [1 .. n `mod` 3]] how note
  where
    how = case n `mod` 4 of
      0 -> Collected
      1 -> Lost n "left\tin the rain"
      _ -> Posted "owl" (addDays (toInteger n * 19) (fromGregorian 2024 1 31))
    note = if odd n then Just "Dear you,\nenjoy" else Nothing

shelf :: Int -> Shelf Int
shelf n = Shelf n [shelf d | d <- [2 .. n - 1], n `mod` d == 0]

main :: IO ()
main = do
  size <- last . (400 :) . map read <$> getArgs
  let display = putStrLn . renderStyle style {lineLength = 80, ribbonsPerLine = 1} . layOut
  display (encode (map order [1 .. 4]))
  display (encode (Map.fromList [("divisors", shelf 12)]))
  display (encode [n * n | n <- [1 .. 40 :: Int]])
  let archive = render (layOut (encode (map order [1 .. size])))
  printf "the archive has %d lines and %d characters\n" (length (lines archive)) (length archive)
