A theorem prover for propositions, in the manner of the 1990s: Haskell 98, literate, and driven by `interact`.

> {-# LANGUAGE Haskell98 #-}
> module Main (main) where

> import Data.Char
> import Data.List

> infixr 3 :&
> infixr 2 :|
> infixr 1 :=>

> data Prop = Var Char | Not Prop | Prop :& Prop | Prop :| Prop | Prop :=> Prop
>             deriving (Eq, Ord, Show)

Parsers are lists of successes.

> type Parser a = String -> [(a, String)]

> infixl 6 `andThen`
> infixl 5 `using`
> infixr 4 `orElse`

> (p `orElse` q) s = p s ++ q s
> (p `using` f) s = [(f x, r) | (x, r) <- p s]
> (p `andThen` q) s = [((x, y), r') | (x, r) <- p s, (y, r') <- q r]
> token t s = [(t, drop (length t) s') | let s' = dropWhile isSpace s, t `isPrefixOf` s']

> prop, atom :: Parser Prop
> prop = foldr level atom [("->", (:=>)), ("|", (:|)), ("&", (:&))]
>   where level (op, con) next = self
>           where self s = do (x, r) <- next s
>                             (x, r) : (token op `andThen` self `using` con x . snd) r
> atom = letter `orElse` token "~" `andThen` atom `using` Not . snd
>               `orElse` token "(" `andThen` prop `andThen` token ")" `using` snd . fst
>   where letter s = [(Var c, r) | c:r <- [dropWhile isSpace s], isLower c]

A clause is its positive and its negative letters, both sorted.

> data (Ord a) => Clause a = Clause [a] [a] deriving (Eq, Ord)

> instance (Ord a, Show a) => Show (Clause a) where
>   showsPrec _ (Clause ps ns) = shows ps . showString " <= " . shows ns

> clauses :: Prop -> [Clause Char]
> clauses (Var c)         = [Clause [c] []]
> clauses (p :& q)        = clauses p `union` clauses q
> clauses (p :| q)        = nub [join c d | c <- clauses p, d <- clauses q]
> clauses (p :=> q)       = clauses (Not p :| q)
> clauses (Not (Var c))   = [Clause [] [c]]
> clauses (Not (Not p))   = clauses p
> clauses (Not (p :& q))  = clauses (Not p :| Not q)
> clauses (Not (p :| q))  = clauses (Not p :& Not q)
> clauses (Not (p :=> q)) = clauses (p :& Not q)

> join (Clause a b) (Clause c d) = Clause (sort (a `union` c)) (sort (b `union` d))

> resolvents cs = [r | Clause a b <- cs, Clause c d <- cs, x <- a `intersect` d,
>                      let r@(Clause ps ns) = join (Clause (a \\ [x]) b) (Clause c (d \\ [x])),
>                      null (ps `intersect` ns)]

> refute :: Int -> [Clause Char] -> Maybe Int
> refute 0 _ = Nothing
> refute (fuel+1) cs
>   | Clause [] [] `elem` cs = Just 0
>   | null new               = Nothing
>   | otherwise              = fmap succ (refute fuel (cs ++ new))
>   where new = nub (resolvents cs) \\ cs

> answer line = case [p | (p, rest) <- prop line, all isSpace rest] of
>   []  -> "cannot read " ++ show line
>   p:_ -> show p ++ "\n  " ++ maybe counter proved (refute 10 denial)
>     where denial   = clauses (Not p)
>           counter  = "fails: its denial " ++ show denial ++ " is consistent"
>           proved n = "holds, after " ++ show n ++ " round" ++ ['s' | n /= 1]

> main = interact (unlines . map answer . takeWhile (/= "quit") . lines)
