//! Mutated programs never cause a panic, a span that is not in the text, or a fault that goes unreported.

use dicta_source::{Options, decode};
use dicta_syntax::ast::DeclKind;
use dicta_syntax::{Origin, parse, parse_header, unliterate};
use fastrand::Rng;

use crate::{parsed, span_of};

/// Set this to run more rounds than a quick test should.
const ROUNDS_VARIABLE: &str = "DICTA_FUZZ_ROUNDS";
const QUICK_ROUNDS: u64 = 1_500;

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

fn mutated(rng: &mut Rng) -> String {
    let fragments: Vec<_> = FRAGMENTS.split(' ').collect();
    let mut bytes = SAMPLE.as_bytes().to_vec();
    for _ in 0..rng.usize(1..6) {
        let start = rng.usize(..=bytes.len());
        let end = bytes.len().min(start + rng.usize(..12));
        let replacement = match rng.u8(..8) {
            0 => vec![rng.u8(..)],
            1 => Vec::new(),
            2 => bytes[rng.usize(..=start)..start].iter().copied().take(30).collect(),
            3 if rng.u8(..4) == 0 => {
                bytes.truncate(end);
                continue;
            }
            _ => format!(" {} ", fragments[rng.usize(..fragments.len())]).as_bytes()[rng.usize(..2)..].to_vec(),
        };
        bytes.splice(start..if rng.bool() { start } else { end }, replacement);
    }
    decode(&bytes)
}

#[test]
fn the_sample_is_valid() {
    assert_eq!(parsed(SAMPLE).diagnostics, []);
}

#[test]
fn mutations_are_answered_with_located_errors() {
    let rounds = std::env::var(ROUNDS_VARIABLE).map_or(QUICK_ROUNDS, |rounds| rounds.parse().unwrap());
    for seed in 0..rounds {
        let text = mutated(&mut Rng::with_seed(seed));
        let header = parse_header(&text, Options::default());
        let parsed = parse(&text, &header.options, Origin::User);
        for diagnostic in header.diagnostics.iter().chain(&parsed.diagnostics) {
            assert!(text.get(span_of(diagnostic).range()).is_some(), "seed {seed}: {diagnostic:?}");
        }
        if !parsed.diagnostics.iter().any(|diagnostic| diagnostic.is_error()) {
            let is_whole = !parsed.module.decls.iter().any(|decl| matches!(decl.kind, DeclKind::Broken(_)));
            assert!(parsed.is_usable && is_whole, "seed {seed}: a fault was not reported");
            let imports: Vec<_> = parsed.module.imports.iter().map(|import| import.module).collect();
            assert_eq!((header.name, header.imports), (parsed.module.name, imports), "seed {seed}");
        }
        assert_eq!(unliterate(&text).text.len(), text.len());
    }
}
