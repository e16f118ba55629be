-- | Command-line options in the style of GNU programs.
module System.Console.GetOpt
  ( getOpt, getOpt', usageInfo, ArgOrder (..), OptDescr (..), ArgDescr (..)
  ) where

import Data.List (intercalate, isPrefixOf)

-- | What to do with an argument that is no option: stop, set it aside, or wrap it as an option.
data ArgOrder a = RequireOrder | Permute | ReturnInOrder (String -> a)
  deriving (Functor)

-- | The short names, the long names, the argument and the explanation.
data OptDescr a = Option [Char] [String] (ArgDescr a) String
  deriving (Functor)

-- | The text is what the manual calls the argument.
data ArgDescr a = NoArg a | ReqArg (String -> a) String | OptArg (Maybe String -> a) String
  deriving (Functor)

-- * The manual

usageInfo :: String -> [OptDescr a] -> String
usageInfo heading options = unlines (heading : map layOut rows)
  where
    rows = concatMap optionRows options
    layOut (short, long, text) =
      "  " ++ pad shortWidth short ++ "  " ++ pad longWidth long ++ "  " ++ text
    shortWidth = maximum [length short | (short, _, _) <- rows]
    longWidth = maximum [length long | (_, long, _) <- rows]
    pad width text = take width (text ++ repeat ' ')

optionRows :: OptDescr a -> [(String, String, String)]
optionRows (Option shorts longs argument explanation) =
  zip3 (names short shorts) (names long longs) (if null rows then [""] else rows)
  where
    rows = lines explanation
    names write these = intercalate ", " (map write these) : repeat ""
    short c = '-' : c : describe " " "["
    long name = "--" ++ name ++ describe "=" "[="
    describe required optional = case argument of
      NoArg _ -> ""
      ReqArg _ what -> required ++ what
      OptArg _ what -> optional ++ what ++ "]"

-- * Reading

-- | The options, the other arguments, and the errors.
getOpt :: ArgOrder a -> [OptDescr a] -> [String] -> ([a], [String], [String])
getOpt order options arguments = (found, operands, errors ++ map unrecognized unknown)
  where
    (found, operands, unknown, errors) = getOpt' order options arguments
    unrecognized name = "unrecognized option `" ++ name ++ "'\n"

-- | Gives the unknown options third, and does not count them as errors.
getOpt' :: ArgOrder a -> [OptDescr a] -> [String] -> ([a], [String], [String], [String])
getOpt' order options arguments =
  ( [x | Found x <- items]
  , [text | Operand text <- items]
  , [name | Unknown name <- items]
  , [message | Wrong message <- items]
  )
  where
    items = scan arguments
    scan [] = []
    scan ("--" : rest) = map operand rest
    scan (('-' : '-' : long) : rest) = continue (longOption options long rest)
    scan (('-' : c : more) : rest) = continue (shortOption options c more rest)
    scan rest | RequireOrder <- order = map Operand rest
    scan (text : rest) = operand text : scan rest
    continue (item, rest) = item : scan rest
    operand text = case order of
      ReturnInOrder wrap -> Found (wrap text)
      _ -> Operand text

data Item a = Found a | Operand String | Unknown String | Wrong String

-- | A long option may be cut short, as long as that leaves no doubt.
longOption :: [OptDescr a] -> String -> [String] -> (Item a, [String])
longOption options text rest = case candidates of
  [] -> (Unknown ("--" ++ text), rest)
  [Option _ _ argument _] -> case (argument, attached) of
    (NoArg x, Nothing) -> (Found x, rest)
    (NoArg _, Just _) -> (complaint written "doesn't allow an argument\n", rest)
    (ReqArg build _, Just value) -> (Found (build value), rest)
    (ReqArg build what, Nothing) -> nextArgument written build what rest
    (OptArg build _, _) -> (Found (build attached), rest)
  _ -> (ambiguous written candidates, rest)
  where
    (name, assignment) = break (== '=') text
    attached = if null assignment then Nothing else Just (drop 1 assignment)
    written = "--" ++ name
    matching fits = [option | option@(Option _ longs _ _) <- options, any (fits name) longs]
    candidates = if null (matching (==)) then matching isPrefixOf else matching (==)

-- | Takes the letter, and the letters after it, which are its argument or further options.
shortOption :: [OptDescr a] -> Char -> String -> [String] -> (Item a, [String])
shortOption options c more rest = case candidates of
  [] -> (Unknown written, others)
  [Option _ _ argument _] -> case argument of
    NoArg x -> (Found x, others)
    ReqArg build what
      | null more -> nextArgument written build what rest
      | otherwise -> (Found (build more), rest)
    OptArg build _ -> (Found (build (if null more then Nothing else Just more)), rest)
  _ -> (ambiguous written candidates, rest)
  where
    written = ['-', c]
    others = ['-' : more | not (null more)] ++ rest
    candidates = [option | option@(Option shorts _ _ _) <- options, short <- shorts, short == c]

nextArgument :: String -> (String -> a) -> String -> [String] -> (Item a, [String])
nextArgument _ build _ (value : rest) = (Found (build value), rest)
nextArgument written _ what [] = (complaint written ("requires an argument " ++ what ++ "\n"), [])

ambiguous :: String -> [OptDescr a] -> Item a
ambiguous written = complaint written . usageInfo "is ambiguous; could be one of:"

complaint :: String -> String -> Item a
complaint written problem = Wrong ("option `" ++ written ++ "' " ++ problem)
