//! No text causes a panic in the lexer or the parser, a span that is not in it, or a fault that goes unreported.

use dicta_source::{Options, Place, decode};
use dicta_syntax::ast::DeclKind;
use dicta_syntax::{Origin, name_at, parse, parse_header, unliterate};
use fastrand::Rng;

use crate::campaign::{Campaign, Depth, Finding, Round};
use crate::corpus::specimens;

const SAMPLE: &str = r#"{-# LANGUAGE DataKinds, DerivingVia, GADTs, LambdaCase, MultiWayIf, TypeFamilies #-}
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

const FRAGMENTS: &str = "( ) [ ] { } ; , ` ' \" \\ \n \t \r @ ! ~ | = :: -> => .. - {- -} {-# #-} #! where let in \
                         do of if then module import data type class forall deriving 0x 1e é ∀ “ \u{a0} \u{301}";

/// The starts and ends of tokens, to be run together in any order.
#[rustfmt::skip]
const SPLINTERS: &[&str] = &[
    "\"", "\"", "'", "'", "\\", "\\", "\\^", "\\&", "\\x", "\\o", "SO", "H", "0", "0x", "0b", "0o", "1", "9999999", "_", "e",
    "p", "-", "+", ".", "..", "a", "A", "A.", "--", "{-", "-}", "{-#", "#-}", "LANGUAGE ", "OPTIONS_GHC ", "INLINE ",
    "#", "#!", "#line 1 \"", " ", " ", "\n", "\n ", "\t", "\r", "\x0c", "\0", "!", "@", "~", "*", "`", "(", ")", ">",
    "\\begin{code}", "\\end{code}", "é", "λ", "𝔸", "∀", "₁", "“", "’", "\u{a0}", "\u{301}", "\u{202e}", "\u{feff}",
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

fn mutated(original: &str, rng: &mut Rng) -> Vec<u8> {
    let fragments: Vec<_> = FRAGMENTS.split(' ').collect();
    let mut bytes = original.as_bytes().to_vec();
    for _ in 0..rng.usize(1..6) {
        let start = rng.usize(..=bytes.len());
        let end = bytes.len().min(start + rng.usize(..12));
        let replacement = match rng.u8(..8) {
            0 => vec![rng.u8(..)],
            1 => Vec::new(),
            2 => bytes[rng.usize(..=start)..start]
                .iter()
                .copied()
                .take(30)
                .collect(),
            3 if rng.u8(..4) == 0 => {
                bytes.truncate(end);
                continue;
            }
            _ => format!(" {} ", fragments[rng.usize(..fragments.len())]).as_bytes()
                [rng.usize(..2)..]
                .to_vec(),
        };
        bytes.splice(start..if rng.bool() { start } else { end }, replacement);
    }
    bytes
}

fn read(bytes: &[u8], round: &mut Round) -> Finding {
    round.keep(bytes);
    let text = decode(bytes);
    let header = parse_header(&text, Options::default());
    let parsed = parse(&text, &header.options, Origin::User);
    let unliterated = unliterate(&text);
    assert_eq!(unliterated.text.len(), text.len());
    for diagnostic in header
        .diagnostics
        .iter()
        .chain(&parsed.diagnostics)
        .chain(&unliterated.diagnostics)
    {
        if !matches!(diagnostic.primary.place, Place::Span(span) if text.get(span.range()).is_some())
        {
            return Err(format!("a diagnostic is not in the text\n{diagnostic:?}"));
        }
    }
    name_at(
        &text,
        &header.options,
        round.random.u32(..=text.len() as u32),
    );
    if parsed
        .diagnostics
        .iter()
        .any(|diagnostic| diagnostic.is_error())
    {
        return Ok(Depth::Refused);
    }
    if !parsed.is_usable
        || parsed
            .module
            .decls
            .iter()
            .any(|decl| matches!(decl.kind, DeclKind::Broken(_)))
    {
        return Err("a fault was not reported".into());
    }
    let imports: Vec<_> = parsed
        .module
        .imports
        .iter()
        .map(|import| import.module)
        .collect();
    if (header.name, header.imports) != (parsed.module.name, imports) {
        return Err("the header was read in two ways".into());
    }
    Ok(Depth::Accepted)
}

#[test]
fn the_sample_is_valid() {
    assert_eq!(
        parse(
            SAMPLE,
            &parse_header(SAMPLE, Options::default()).options,
            Origin::User
        )
        .diagnostics,
        []
    );
}

#[test]
fn lexer() {
    Campaign {
        name: "lexer",
        quick_rounds: 5_000,
    }
    .run(|round| read(&splinters(&mut round.random), round));
}

#[test]
fn parser() {
    let specimens = specimens();
    Campaign {
        name: "parser",
        quick_rounds: 1_500,
    }
    .run(|round| {
        let original = if round.random.bool() {
            SAMPLE
        } else {
            &round.random.choice(&specimens).unwrap().text
        };
        read(&mutated(original, &mut round.random), round)
    });
}
