//! Finishing the word at the cursor. `site` tells what sort of word it is, `offer` ranks the
//! candidates, and `code` finds those inside declarations.

mod code;
mod offer;
mod site;

use dicta_base::{Namespace, Symbol};
use dicta_driver::ModuleView;
use dicta_hir::{ExportQuestion, Standing};
use dicta_source::{Extension, Location, Span, Warning};

pub use self::offer::Completion;
use self::offer::Offer;
use self::site::{Site, Word, run_start};
use crate::outline::Sort;
use crate::text::Text;

/// More would cost time, and nobody reads that far before typing another letter.
const MOST: usize = 300;

const PRAGMAS: [&str; 18] = [
    "LANGUAGE",
    "OPTIONS_GHC",
    "COMPLETE",
    "DEPRECATED",
    "INCOHERENT",
    "INLINABLE",
    "INLINE",
    "MINIMAL",
    "NOINLINE",
    "NOUNPACK",
    "OVERLAPPABLE",
    "OVERLAPPING",
    "OVERLAPS",
    "RULES",
    "SOURCE",
    "SPECIALISE",
    "UNPACK",
    "WARNING",
];
const EDITIONS: [&str; 4] = ["GHC2021", "GHC2024", "Haskell2010", "Haskell98"];

#[derive(Debug)]
pub struct Completions {
    /// What has been typed of the word, which a label takes the place of.
    pub replaced: Location,
    /// The likeliest first.
    pub items: Vec<Completion>,
    /// Whether another letter could bring up candidates that are not among these.
    pub has_more: bool,
}

/// `None` in a comment or a literal.
pub fn complete(module: ModuleView<'_>, offset: u32) -> Option<Completions> {
    let text = Text::of(module);
    let cursor = module.code_offset(offset)?;
    let word = Word::ending_at(
        text.code,
        text.code.floor_char_boundary(cursor as usize) as u32,
    );
    let site = site::site(&text, word, module.options())?;
    let start = match site {
        Site::Module => word.start,
        Site::Flag => run_start(text.code, word.span.end, |c| !c.is_whitespace()),
        _ => word.span.start,
    };
    let replaced = Span::new(start, word.span.end);
    let typed = text.at(replaced);
    let mut offer = Offer::new(module, typed);
    let mut has_negations = false;
    match site {
        Site::Pragma => offer.words(PRAGMAS, Sort::Keyword),
        Site::Extension => {
            // The `No…` forms would double the list, so they wait for the first letter.
            has_negations = typed.is_empty();
            extensions(&mut offer, typed);
        }
        Site::Flag => flags(&mut offer),
        Site::Module => {
            let own = module.name().spelling().as_str();
            let others = module
                .importable()
                .into_iter()
                .filter(|it| it != own && it != "Main");
            offer.words(others, Sort::Module);
            offer.words(["qualified"], Sort::Keyword);
        }
        Site::ImportKeyword => offer.words(["as", "hiding", "qualified"], Sort::Keyword),
        Site::ImportList {
            module: imported,
            parent,
        } => {
            exported(&mut offer, module, imported, parent);
        }
        Site::Label { record, given } => code::labels(&mut offer, module, word, record, &given),
        Site::Selection(path) => code::selections(&mut offer, module, word, &path),
        Site::Code => code::names(&mut offer, module, word),
    }
    let (items, has_more) = offer.best(MOST);
    Some(Completions {
        replaced: module.location(replaced),
        items,
        has_more: has_more || has_negations,
    })
}

fn extensions(offer: &mut Offer<'_>, typed: &str) {
    let names = Extension::ALL.iter().map(|extension| extension.name());
    offer.words(names.clone().chain(EDITIONS), Sort::Keyword);
    if !typed.is_empty() {
        offer.words(names.map(|name| format!("No{name}")), Sort::Keyword);
    }
}

fn flags(offer: &mut Offer<'_>) {
    offer.words(["-Wall", "-Werror", "-freduction-depth="], Sort::Keyword);
    for prefix in ["-W", "-Wno-", "-Werror="] {
        let flags = Warning::ALL
            .iter()
            .map(|it| format!("{prefix}{}", it.flag()));
        offer.words(flags, Sort::Keyword);
    }
}

fn exported(
    offer: &mut Offer<'_>,
    module: ModuleView<'_>,
    imported: Symbol,
    parent: Option<Symbol>,
) {
    let Some(exports) = module.exports_of(imported) else {
        return;
    };
    for &entity in exports.answer(ExportQuestion::Everything) {
        let fits = match parent {
            Some(parent) => entity.parent.is_some_and(|it| it.text() == parent),
            None => entity.name.namespace() != Namespace::Constructor && !entity.lacks_selector(),
        };
        if fits && entity.standing != Standing::Gone {
            offer.entity(&entity.name.text().prefix_form(), entity);
        }
    }
}
