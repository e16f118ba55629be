//! What sort of word is being typed. Code is seldom whole at that moment, so this reads tokens.

use dicta_base::Symbol;
use dicta_source::{Extension, Options, Span};

use crate::text::Text;

/// The part of a word that stands before the cursor.
#[derive(Clone, Copy)]
pub(super) struct Word {
    /// Without the qualifier.
    pub(super) span: Span,
    /// Where the qualifier starts, if there is one, and otherwise the word.
    pub(super) start: u32,
    pub(super) qualifier: Option<Symbol>,
}

pub(super) enum Site {
    /// Right after `{-#`.
    Pragma,
    Extension,
    /// In `OPTIONS_GHC`.
    Flag,
    /// After `import`.
    Module,
    /// After an import's module.
    ImportKeyword,
    /// In the list of an import, perhaps between the brackets of a type or a class.
    ImportList {
        module: Symbol,
        parent: Option<Symbol>,
    },
    /// Between the braces of a record, after this token and beside these fields.
    Label {
        record: Span,
        given: Vec<Symbol>,
    },
    /// After `variable.field.`, each of which is listed.
    Selection(Vec<Span>),
    Code,
}

fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '\'')
}

/// Where the run of such characters starts that ends at `end`.
pub(super) fn run_start(code: &str, end: u32, belongs: impl Fn(char) -> bool) -> u32 {
    code[..end as usize].trim_end_matches(belongs).len() as u32
}

impl Word {
    pub(super) fn ending_at(code: &str, cursor: u32) -> Self {
        let run = &code[run_start(code, cursor, is_name_char) as usize..cursor as usize];
        // The tick of `'Just` is not part of the name.
        let span = Span::new(cursor - run.trim_start_matches('\'').len() as u32, cursor);
        let mut start = span.start;
        while code[..start as usize].ends_with('.') {
            let part = run_start(code, start - 1, is_name_char);
            if !code[part as usize..].starts_with(char::is_uppercase) {
                break;
            }
            start = part;
        }
        let qualifier = code[start as usize..span.start as usize].strip_suffix('.');
        Self {
            span,
            start,
            qualifier: qualifier.map(Symbol::new),
        }
    }
}

/// `None` in a comment or a literal.
pub(super) fn site(text: &Text<'_>, word: Word, options: &Options) -> Option<Site> {
    if let Some(site) = in_pragma(&text.code[..word.start as usize]) {
        return Some(site);
    }
    if is_in_prose(text, word) {
        return None;
    }
    let site = in_import(text, word)
        .or_else(|| selection(text, word).filter(|_| options.has(Extension::OverloadedRecordDot)))
        .or_else(|| label(text, word));
    Some(site.unwrap_or(Site::Code))
}

fn in_pragma(before: &str) -> Option<Site> {
    let (_, inside) = before.rsplit_once("{-#")?;
    if inside.contains("-}") || inside.contains("\n\n") {
        return None;
    }
    match inside
        .split_whitespace()
        .next()
        .map(str::to_uppercase)
        .as_deref()
    {
        None => Some(Site::Pragma),
        Some("LANGUAGE") => Some(Site::Extension),
        Some("OPTIONS_GHC") => Some(Site::Flag),
        Some(_) => None,
    }
}

fn is_in_prose(text: &Text<'_>, word: Word) -> bool {
    let cursor = word.span.end;
    if text.at(word.span).starts_with(|c: char| c.is_ascii_digit()) {
        return true;
    }
    // A string that is not closed ends with its line.
    let last = text
        .before(cursor)
        .last()
        .filter(|it| it.end == cursor && !word.span.range().is_empty());
    let around = text.next(cursor).filter(|it| it.start < cursor);
    if let Some(token) = around.or(last.copied()) {
        let token = text.at(token);
        return token.starts_with(['"', '{']) || token.starts_with('\'') && token.ends_with('\'');
    }
    let holds_cursor = |&comment: &Span| {
        let is_open = comment.end == cursor && !text.at(comment).ends_with("-}");
        comment.start < cursor && (cursor < comment.end || is_open)
    };
    text.comments_around(cursor).iter().any(holds_cursor)
}

fn in_import(text: &Text<'_>, word: Word) -> Option<Site> {
    let before = text.before(word.start);
    let keyword = before
        .iter()
        .rposition(|&token| text.at(token) == "import")?;
    let column = |offset| text.line_before(offset).len();
    let ends_import =
        |offset| text.starts_line(offset) && column(offset) <= column(before[keyword].start);
    let rest = &before[keyword + 1..];
    let is_foreign = before[..keyword]
        .last()
        .is_some_and(|&it| text.at(it) == "foreign");
    if is_foreign || ends_import(word.start) || rest.iter().any(|it| ends_import(it.start)) {
        return None;
    }
    let mut words = rest.iter().map(|&token| text.at(token));
    let Some(module) = words.find(|word| word.starts_with(char::is_uppercase)) else {
        return Some(Site::Module);
    };
    // The token before each bracket that is still open.
    let mut open = Vec::new();
    let mut previous = module;
    for word in words {
        match word {
            "(" => open.push(previous),
            ")" => _ = open.pop(),
            _ => {}
        }
        previous = word;
    }
    if open.is_empty() {
        return Some(Site::ImportKeyword);
    }
    Some(Site::ImportList {
        module: Symbol::new(module),
        parent: open.get(1).map(|parent| Symbol::new(parent)),
    })
}

fn selection(text: &Text<'_>, word: Word) -> Option<Site> {
    let mut path = Vec::new();
    let mut start = word.start;
    while text.code[..start as usize].ends_with('.') {
        let part = Span::new(run_start(text.code, start - 1, is_name_char), start - 1);
        path.insert(0, part);
        start = part.start;
    }
    // In `f . g` and `[1..n]` no name touches the dot. In `(f x).g` the record has none.
    let record = path.first()?;
    let follows_bracket = text.code[..record.start as usize].ends_with([')', '(']);
    (!record.range().is_empty() || follows_bracket).then_some(Site::Selection(path))
}

fn label(text: &Text<'_>, word: Word) -> Option<Site> {
    let before = text.before(word.start);
    if !matches!(text.at(*before.last()?), "{" | ",") {
        return None;
    }
    let mut given = Vec::new();
    let mut depth = 0;
    for (position, &token) in before.iter().enumerate().rev() {
        let spelling = text.at(token);
        if depth == 0 && matches!(spelling, "{" | ",") {
            given.extend(before.get(position + 1).map(|&it| Symbol::new(text.at(it))));
        }
        match spelling {
            ")" | "]" | "}" => depth += 1,
            "(" | "[" | "{" if depth > 0 => depth -= 1,
            "{" => {
                let record = *before[..position].last()?;
                let opens_block = ["do", "of", "let", "where", "case"].contains(&text.at(record));
                return (!opens_block).then_some(Site::Label { record, given });
            }
            "(" | "[" => return None,
            _ => {}
        }
    }
    None
}
