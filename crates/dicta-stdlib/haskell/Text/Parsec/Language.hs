-- | Descriptions of some languages' tokens.
module Text.Parsec.Language
  ( LanguageDef, GenLanguageDef, emptyDef, haskellStyle, javaStyle
  , haskellDef, haskell, mondrianDef, mondrian
  ) where

import Text.Parsec
import Text.Parsec.Token

emptyDef, haskellStyle, javaStyle, haskellDef, mondrianDef :: LanguageDef st
emptyDef =
  LanguageDef
    { commentStart = ""
    , commentEnd = ""
    , commentLine = ""
    , nestedComments = True
    , identStart = letter <|> char '_'
    , identLetter = alphaNum <|> oneOf "_'"
    , opStart = opLetter emptyDef
    , opLetter = oneOf ":!#$%&*+./<=>?@\\^|-~"
    , reservedNames = []
    , reservedOpNames = []
    , caseSensitive = True
    }
haskellStyle =
  emptyDef {commentStart = "{-", commentEnd = "-}", commentLine = "--", identStart = letter}
javaStyle =
  haskellStyle {commentStart = "/*", commentEnd = "*/", commentLine = "//", caseSensitive = False}
haskellDef =
  haskellStyle
    { identLetter = identLetter haskellStyle <|> char '#'
    , reservedOpNames = words ":: .. = \\ | <- -> @ ~ =>"
    , reservedNames =
        words "let in case of if then else data type class default deriving do import infix infixl"
          ++ words "infixr instance module newtype where primitive foreign import export primitive"
          ++ words "_ccall_ _casm_ forall"
    }
mondrianDef =
  javaStyle
    { reservedNames = words "case class default extends import in let new of package"
    , caseSensitive = True
    }

haskell, mondrian :: TokenParser st
haskell = makeTokenParser haskellDef
mondrian = makeTokenParser mondrianDef
