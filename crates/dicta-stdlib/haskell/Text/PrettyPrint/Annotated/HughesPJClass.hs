-- | The class of types that have a pretty form.
module Text.PrettyPrint.Annotated.HughesPJClass
  ( Pretty (..), PrettyLevel (..), prettyNormal, prettyShow, prettyParen
  , module Text.PrettyPrint.Annotated.HughesPJ
  ) where

import Text.PrettyPrint.Annotated.HughesPJ

-- | How much detail to show.
newtype PrettyLevel = PrettyLevel Int
  deriving (Eq, Ord, Show)

prettyNormal :: PrettyLevel
prettyNormal = PrettyLevel 0

class Pretty a where
  pPrintPrec :: PrettyLevel -> Rational -> a -> Doc ann
  pPrintPrec _ _ = pPrint
  pPrint :: a -> Doc ann
  pPrint = pPrintPrec prettyNormal 0
  pPrintList :: PrettyLevel -> [a] -> Doc ann
  pPrintList level = brackets . commas . map (pPrintPrec level 0)
  {-# MINIMAL pPrintPrec | pPrint #-}

prettyShow :: Pretty a => a -> String
prettyShow = render . pPrint

prettyParen :: Bool -> Doc ann -> Doc ann
prettyParen = maybeParens

commas :: [Doc ann] -> Doc ann
commas = fsep . punctuate comma

applied :: Pretty a => String -> PrettyLevel -> Rational -> a -> Doc ann
applied name level context x = maybeParens (context > 10) (text name <+> pPrintPrec level 11 x)

instance Pretty Int where pPrint = text . show
instance Pretty Integer where pPrint = text . show
instance Pretty Float where pPrint = text . show
instance Pretty Double where pPrint = text . show
instance Pretty Bool where pPrint = text . show
instance Pretty Ordering where pPrint = text . show
instance Pretty () where pPrint _ = text "()"

instance Pretty Char where
  pPrint = char
  pPrintList _ = text . show

instance Pretty a => Pretty [a] where
  pPrintPrec level _ = pPrintList level

instance Pretty a => Pretty (Maybe a) where
  pPrintPrec level context = maybe (text "Nothing") (applied "Just" level context)

instance (Pretty a, Pretty b) => Pretty (Either a b) where
  pPrintPrec level context = either (applied "Left" level context) (applied "Right" level context)

instance (Pretty a, Pretty b) => Pretty (a, b) where
  pPrintPrec level _ (a, b) =
    tuple level [part a, part b]

instance (Pretty a, Pretty b, Pretty c) => Pretty (a, b, c) where
  pPrintPrec level _ (a, b, c) =
    tuple level [part a, part b, part c]

instance (Pretty a, Pretty b, Pretty c, Pretty d) => Pretty (a, b, c, d) where
  pPrintPrec level _ (a, b, c, d) =
    tuple level [part a, part b, part c, part d]

instance (Pretty a, Pretty b, Pretty c, Pretty d, Pretty e) => Pretty (a, b, c, d, e) where
  pPrintPrec level _ (a, b, c, d, e) =
    tuple level [part a, part b, part c, part d, part e]

instance
  (Pretty a, Pretty b, Pretty c, Pretty d, Pretty e, Pretty f) =>
  Pretty (a, b, c, d, e, f) where
  pPrintPrec level _ (a, b, c, d, e, f) =
    tuple level [part a, part b, part c, part d, part e, part f]

instance
  (Pretty a, Pretty b, Pretty c, Pretty d, Pretty e, Pretty f, Pretty g) =>
  Pretty (a, b, c, d, e, f, g) where
  pPrintPrec level _ (a, b, c, d, e, f, g) =
    tuple level [part a, part b, part c, part d, part e, part f, part g]

instance
  (Pretty a, Pretty b, Pretty c, Pretty d, Pretty e, Pretty f, Pretty g, Pretty h) =>
  Pretty (a, b, c, d, e, f, g, h) where
  pPrintPrec level _ (a, b, c, d, e, f, g, h) =
    tuple level [part a, part b, part c, part d, part e, part f, part g, part h]

part :: Pretty a => a -> PrettyLevel -> Doc ann
part x level = pPrintPrec level 0 x

tuple :: PrettyLevel -> [PrettyLevel -> Doc ann] -> Doc ann
tuple level = parens . commas . map ($ level)
