//! No text causes a panic in the lexer or the parser, a span that is not in it, or a fault that
//! goes unreported.

use dicta_source::{Diagnostic, Options, Place, Position, decode};
use dicta_syntax::ast::{Decl, DeclKind};
use dicta_syntax::{Dump, Origin, lex, name_at, parse, parse_header, parse_tokens, unliterate};
use fastrand::Rng;

use crate::campaign::{Campaign, Depth, Finding, Round};
use crate::corpus::specimens;

const SAMPLE: &str = r#"{-# LANGUAGE DataKinds, DerivingVia, GADTs, LambdaCase #-}
{-# LANGUAGE MultiWayIf, TypeFamilies #-}
{-# OPTIONS_GHC -Wall -XFunctionalDependencies -XViewPatterns -XRecordWildCards #-}
module A.B (f, T(..), module C) where
import qualified C as D hiding (x, type (+), T(A))
infixl 6 <+>, `g`
data T a = A !a | a :+ {-# UNPACK #-} !Int | forall b. Eq b => R { p, q :: b } deriving Eq via (U a)
data G :: * -> * where { G1, G2 :: { r :: a } -> G a }
type family F (a :: k) where F '[a, 'Z] = "s"
class (Eq a) => C a b | a -> b where
  type E a :: *
  m, (%) :: forall c. a -> [c] -> (b, ())
  {-# MINIMAL m | (%) #-}
instance {-# OVERLAPS #-} C Int é where m x@(D.y -> ~(Just z)) !_ = - 0x1.8p2 `g` '\SOH'
f R{..} | Just a <- b, let c = "\1234\&\  \λ" = do
    x <- [y | y <- [1, 3 ..], (+ 1) y]  -- note
    if | a -> \case { 1 -> (, 2) }
       | b -> case x of (u : _) -> let v = u in v { p = 1e3 }
  where g = {- a {- b -} -} show @Int :: String
"#;

const NEWER_SAMPLE: &str = r##"{-# LANGUAGE CApiFFI, DataKinds, ExtendedLiterals, ImplicitParams #-}
{-# LANGUAGE LambdaCase, LexicalNegation, MagicHash, NumDecimals, OverloadedLabels #-}
{-# LANGUAGE OverloadedRecordDot, PackageImports, ParallelListComp, PatternSynonyms #-}
{-# LANGUAGE QualifiedDo, RecursiveDo, RoleAnnotations, Safe, TemplateHaskellQuotes #-}
{-# LANGUAGE TypeAbstractions, TypeData, TypeFamilyDependencies, UnboxedTuples #-}
module A {-# WARNING in "x-a" "b" #-} (T(.., P), {-# DEPRECATED ["c"] #-} pattern Q) where
import {-# SOURCE #-} safe qualified "base" B (pattern R)
{-# DEPRECATED type T "d"; f "e" #-}
type role T _ phantom
type data U @k = V 'c' | W
type family F a = (r :: k) | r -> a where F a = (# a | (# Int#, a #) #)
pattern P, Q :: (?n :: Int) => T
pattern a :+ b <- C @t a (# | b #) where -1 :+ _ = #label
pattern Q { x } = [x]
{-# COMPLETE P, (:+) :: T #-}
foreign import capi unsafe "math.h value M_PI" p :: Double#
f @a = \cases r 1# -> M.mdo
                rec y <- r.a.b (.c) -y 1e3 0xF#Word8 "s"# -2.5##
                let z = let ?n = #"l" in ?n
                [(# y, #) | y <- 'f | z <- ''T]
              _ _ -> [| $a [d| g = h [t| $b |] [|| $$c ||] |] |]
"##;

const FRAGMENTS: &str = "( ) [ ] { } ; , ` ' \" \\ \n \t \r @ ! ~ | = :: -> <- => .. - {- -} {-# \
                         #-} #! where let in do of if then module import data type class forall \
                         deriving 0x 1e é ∀ “ \u{a0} \u{301} # (# #) [| |] [d| $ '' ?x .a rec mdo \
                         pattern foreign cases";

/// The starts and ends of tokens, to be run together in any order.
#[rustfmt::skip]
const SPLINTERS: &[&str] = &[
    "\"", "\"", "'", "'", "\\", "\\", "\\^", "\\&", "\\x", "\\o", "SO", "H", "0", "0x", "0b", "0o",
    "1", "9999999", "_", "e", "p", "-", "+", ".", "..", "a", "A", "A.", "--", "{-", "-}", "{-#",
    "#-}", "LANGUAGE ", "OPTIONS_GHC ", "INLINE ", "#", "#", "#!", "#line 1 \"", " ", " ", "\n",
    "\n ", "\t", "\r", "\x0c", "\0", "!", "@", "~", "*", "`", "(", ")", ">", "\\begin{code}",
    "\\end{code}", "é", "λ", "𝔸", "∀", "₁", "“", "’", "\u{a0}", "\u{301}", "\u{202e}", "\u{feff}",
    "[", "]", "|", "?", "$", "%", "Int8", "do", "⟦", "⟧",
];

/// Those that change how the text divides into tokens.
#[rustfmt::skip]
const LEXICAL_EXTENSIONS: &[&str] = &[
    "ExtendedLiterals", "ImplicitParams", "LexicalNegation", "MagicHash", "NegativeLiterals",
    "NumDecimals", "OverloadedLabels", "OverloadedRecordDot", "QuasiQuotes", "RecursiveDo",
    "TemplateHaskellQuotes", "UnboxedTuples", "UnicodeSyntax",
];

const OPENINGS: [&[u8]; 7] = [
    b"",
    b"x = ",
    b"x = \"",
    b"x = '",
    b"x = 1",
    b"\xff\xfe",
    b"\xef\xbb\xbf",
];

fn splinters(rng: &mut Rng) -> Vec<u8> {
    let mut bytes = rng.choice(OPENINGS).unwrap().to_vec();
    for _ in 0..rng.usize(..16) {
        match rng.u8(..20) {
            0 => bytes.push(rng.u8(..)),
            1 => bytes.extend(rng.char(..).to_string().bytes()),
            _ => bytes.extend(rng.choice(SPLINTERS).unwrap().bytes()),
        }
    }
    bytes.extend(rng.choice(["", "\n", "\"", "'"]).unwrap().bytes());
    bytes
}

pub(crate) fn mutated(original: &str, fragments: &str, rng: &mut Rng) -> Vec<u8> {
    let fragments: Vec<_> = fragments.split(' ').collect();
    let mut bytes = original.as_bytes().to_vec();
    for _ in 0..rng.usize(1..6) {
        let start = rng.usize(..=bytes.len());
        let end = bytes.len().min(start + rng.usize(..12));
        let replacement = match rng.u8(..8) {
            0 => vec![rng.u8(..)],
            1 => Vec::new(),
            2 => {
                let earlier = &bytes[rng.usize(..=start)..start];
                earlier[..earlier.len().min(30)].to_vec()
            }
            3 if rng.u8(..4) == 0 => {
                bytes.truncate(end);
                continue;
            }
            _ => {
                let spaced = format!(" {} ", fragments[rng.usize(..fragments.len())]);
                spaced.as_bytes()[rng.usize(..2)..].to_vec()
            }
        };
        bytes.splice(start..if rng.bool() { start } else { end }, replacement);
    }
    bytes
}

fn read(bytes: &[u8], base: Options, round: &mut Round) -> Finding {
    round.keep(bytes);
    let text = decode(bytes);
    let header = parse_header(&text, base);
    let tokens = lex(&text, &header.options);
    let parsed = parse_tokens(&text, &tokens, Origin::User);
    let unliterated = unliterate(&text);
    assert_eq!(unliterated.text.len(), text.len());

    let mut diagnostics = [header.diagnostics, parsed.diagnostics.clone()].concat();
    for diagnostic in diagnostics
        .iter_mut()
        .chain(&mut unliterated.diagnostics.clone())
    {
        let is_in_text = |place: &mut Place| match place {
            Place::Span(span) => text.get(span.range()).is_some(),
            _ => false,
        };
        if !diagnostic.places_mut().all(is_in_text) {
            return Err(format!("a diagnostic is not in the text\n{diagnostic:?}"));
        }
    }
    name_at(
        &text,
        &header.options,
        round.random.u32(..=text.len() as u32),
    );
    let dump = Dump {
        text: &text,
        module: &parsed.module,
        binding: None,
        position: &|_| Position { line: 1, column: 1 },
    };
    assert!(dump.tree().is_some());

    if parsed.diagnostics.iter().any(Diagnostic::is_error) {
        return Ok(Depth::Refused);
    }
    let is_broken = |decl: &Decl| matches!(decl.kind, DeclKind::Broken(_));
    if !parsed.is_usable || parsed.module.decls.iter().any(is_broken) {
        return Err("a fault was not reported".into());
    }
    let imports: Vec<_> = parsed.module.imports.iter().map(|it| it.module).collect();
    if (header.name, header.imports) != (parsed.module.name, imports) {
        return Err("the header was read in two ways".into());
    }
    Ok(Depth::Accepted)
}

#[test]
fn the_samples_are_valid() {
    for sample in [SAMPLE, NEWER_SAMPLE] {
        let header = parse_header(sample, Options::default());
        assert_eq!(header.diagnostics, []);
        assert_eq!(parse(sample, &header.options, Origin::User).diagnostics, []);
    }
}

#[test]
fn lexer() {
    let campaign = Campaign {
        name: "lexer",
        quick_rounds: 5_000,
    };
    campaign.run(|round| {
        let mut options = Options::default();
        for name in LEXICAL_EXTENSIONS.iter().filter(|_| round.random.bool()) {
            options.apply_language(name).unwrap();
        }
        read(&splinters(&mut round.random), options, round)
    });
}

#[test]
fn parser() {
    let specimens = specimens();
    let campaign = Campaign {
        name: "parser",
        quick_rounds: 1_500,
    };
    campaign.run(|round| {
        let original = match round.random.u8(..4) {
            0 => SAMPLE,
            1 => NEWER_SAMPLE,
            _ => &round.random.choice(&specimens).unwrap().text,
        };
        read(
            &mutated(original, FRAGMENTS, &mut round.random),
            Options::default(),
            round,
        )
    });
}
