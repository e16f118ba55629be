//! The kinds of token, and the patterns that find them in a text's ASCII outline.

use dicta_source::Span;
use logos::Logos;

/// Names and operators have the same kind whether or not they are qualified. A kind with no pattern
/// is one that the lexer tells from context, or that layout inserts. The order matters: the methods
/// below ask for ranges of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Logos)]
#[logos(skip r"[ \r\x0b\x0c]+")]
#[logos(subpattern qualifier = r"([A-Z][A-Za-z0-9_']*\.)*")]
#[logos(subpattern decimal = r"[0-9](_*[0-9])*")]
#[logos(subpattern hexadecimal = r"[0-9a-fA-F](_*[0-9a-fA-F])*")]
#[rustfmt::skip]
pub(crate) enum Kind {
    #[regex(r"(?&qualifier)[a-z_][A-Za-z0-9_']*", priority = 0)] VarId,
    #[regex(r"(?&qualifier)[A-Z][A-Za-z0-9_']*")] ConId,

    #[token("case")] Case,
    #[token("class")] Class,
    #[token("data")] Data,
    #[token("default")] Default,
    #[token("deriving")] Deriving,
    #[regex(r"(?&qualifier)do")] Do,
    #[token("else")] Else,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("in")] In,
    #[token("infix")] Infix,
    #[token("infixl")] Infixl,
    #[token("infixr")] Infixr,
    #[token("instance")] Instance,
    #[token("let")] Let,
    #[token("module")] Module,
    #[token("newtype")] Newtype,
    #[token("of")] Of,
    #[token("then")] Then,
    #[token("type")] Type,
    #[token("where")] Where,
    #[token("_")] Underscore,

    // These are also ordinary names.
    #[token("as")] As,
    #[token("forall")] Forall,
    #[token("hiding")] Hiding,
    #[token("qualified")] Qualified,
    #[token("via")] Via,

    // These are keywords only under an extension.
    #[token("foreign")] Foreign,
    #[regex(r"(?&qualifier)mdo")] Mdo,
    #[token("pattern")] Pattern,
    #[token("proc")] Proc,
    #[token("rec")] Rec,
    #[token("static")] Static,

    // These are keywords only right after `\`, `type`, `data` or `deriving`.
    LambdaCase,
    #[token("cases")] LambdaCases,
    #[token("anyclass")] Anyclass,
    #[token("family")] Family,
    #[token("role")] Role,
    #[token("stock")] Stock,

    // What these are depends on extensions, or on the space around them.
    #[regex(r"(?&qualifier)[!#$%&*+./<=>?@\\^|~:-]+", priority = 0)] Operator,
    #[token("(")] OpenParen,
    #[token("[")] OpenBracket,
    #[token("|")] Bar,
    #[token("-")] Minus,
    #[token(".")] Dot,
    #[token("*")] Star,
    #[token("!")] Bang,
    #[token("~")] Tilde,
    /// The `@` of `x@p`.
    #[token("@")] At,
    /// The whole of `#name`.
    #[token("#")] Label,
    /// The whole of `?name`.
    #[token("?")] ImplicitParam,
    /// The `%` of a linear arrow.
    #[token("%")] Multiplicity,
    #[token("$")] Splice,
    #[token("$$")] TypedSplice,
    #[token("||")] CloseTypedQuote,

    /// The `@` of `f @t`.
    TypeAt,
    /// The `-` of `f -x`.
    PrefixMinus,
    /// The `.` of `e.f`.
    FieldDot,
    /// The `.` of `(.f)`.
    PrefixDot,
    /// `(#`
    OpenUnboxed,
    /// `#)`
    CloseUnboxed,
    OpenExprQuote,
    OpenTypedQuote,
    OpenPatternQuote,
    OpenTypeQuote,
    OpenDeclsQuote,
    /// `|]`
    CloseQuote,
    /// The `[name|` that opens a quasi-quote.
    QuasiQuote,

    #[token(")")] CloseParen,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token("`")] Backtick,
    #[token("..")] DotDot,
    #[token("::")] DoubleColon,
    #[token("=")] Equals,
    #[token("\\")] Backslash,
    #[token("<-")] LeftArrow,
    #[token("->")] RightArrow,
    #[token("=>")] DoubleArrow,

    #[regex(r"(?&decimal)|0[xX]_*(?&hexadecimal)|0[oO](_*[0-7])+|0[bB](_*[01])+")] Integer,
    #[regex(r"(?&decimal)(\.(?&decimal))?_*[eE][+-]?(?&decimal)")]
    #[regex(r"(?&decimal)\.(?&decimal)")]
    #[regex(r"0[xX]_*(?&hexadecimal)(\.(?&hexadecimal))?_*[pP][+-]?(?&decimal)")]
    #[regex(r"0[xX]_*(?&hexadecimal)\.(?&hexadecimal)")] Float,
    #[token("'")] Char,
    #[token("\"")] String,
    /// Any literal with a `#`.
    Primitive,

    /// The `'` before a name, a list or a tuple.
    Tick,
    /// The `'` that promotes an operator.
    OperatorTick,
    /// The `''` that quotes the name of a type.
    TypeTick,

    // These open a pragma whose contents follow as tokens.
    InlinePragma,
    SpecialisePragma,
    DeprecatedPragma,
    MinimalPragma,
    CompletePragma,
    /// Unlike the others, it leaves the layout rule at work.
    RulesPragma,
    #[token("#-}")] ClosePragma,

    // These are whole pragmas.
    OverlapPragma,
    UnpackPragma,
    CostCentrePragma,
    SourcePragma,
    /// Stands where a declaration may, and means nothing to dicta.
    IgnoredPragma,
    /// `LANGUAGE` or `OPTIONS_GHC`, which only the header reads.
    FilePragma,

    // These never leave the lexer.
    #[token("\n")] Newline,
    #[regex(r"\t+")] Tab,
    #[regex(r"--+")] LineComment,
    #[token("{-")] BlockComment,

    /// Opens a block that has no braces.
    VirtualOpen,
    VirtualClose,
    /// Closes a block at the parser's request.
    Resume,
    // Inside `RULES`, the layout rule tells these from their look-alikes in an expression.
    RuleName,
    RulePhase,
    RuleForall,

    /// Text that is no token.
    Invalid,
    End,
}

impl Kind {
    #[inline]
    fn is_between(self, first: Kind, last: Kind) -> bool {
        (first as u8..=last as u8).contains(&(self as u8))
    }

    /// A name or a keyword.
    #[inline]
    pub(crate) fn is_word(self) -> bool {
        self.is_between(Kind::VarId, Kind::Stock)
    }

    #[inline]
    pub(super) fn is_ambiguous_symbol(self) -> bool {
        self.is_between(Kind::Operator, Kind::CloseTypedQuote)
    }

    #[inline]
    pub(super) fn opens_quote(self) -> bool {
        self.is_between(Kind::OpenExprQuote, Kind::OpenDeclsQuote)
    }

    #[inline]
    pub(super) fn opens_pragma(self) -> bool {
        self.is_between(Kind::InlinePragma, Kind::CompletePragma)
    }

    /// Any opening bracket but a brace.
    #[inline]
    pub(crate) fn opens_bracket(self) -> bool {
        use Kind::*;
        matches!(self, OpenParen | OpenBracket | OpenUnboxed) || self.opens_quote()
    }

    /// Any closing bracket but a brace.
    #[inline]
    pub(crate) fn closes_bracket(self) -> bool {
        use Kind::*;
        matches!(
            self,
            CloseParen | CloseBracket | CloseUnboxed | CloseQuote | CloseTypedQuote
        )
    }

    /// Whether a block follows, with or without braces.
    #[inline]
    pub(crate) fn opens_block(self) -> bool {
        use Kind::*;
        matches!(
            self,
            Let | Where | Do | Mdo | Rec | Of | LambdaCase | LambdaCases | OpenDeclsQuote
        )
    }
}

/// Twelve bytes, since a module's tokens are kept for as long as its tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Token {
    pub(crate) kind: Kind,
    /// The column, and in the highest bit whether the token starts its line.
    place: [u8; 3],
    pub(crate) span: Span,
}

const _: () = assert!(size_of::<Token>() == 12);

const STARTS_LINE: u8 = 0x80;

impl Token {
    /// Every column beyond this counts as this.
    pub(crate) const LAST_COLUMN: u32 = (1 << 23) - 1;

    #[inline]
    pub(super) fn new(kind: Kind, span: Span, column: u32) -> Self {
        let [low, middle, high, _] = column.min(Self::LAST_COLUMN).to_le_bytes();
        let place = [low, middle, high];
        Self { kind, place, span }
    }

    /// The end of the text lies to the left of every column, so that it closes every block.
    pub(super) fn end(offset: u32) -> Self {
        Self::new(Kind::End, Span::new(offset, offset), 0).starting_line()
    }

    #[inline]
    pub(super) fn starting_line(mut self) -> Self {
        self.place[2] |= STARTS_LINE;
        self
    }

    #[inline]
    pub(crate) fn starts_line(self) -> bool {
        self.place[2] & STARTS_LINE != 0
    }

    /// Counted from 1, with tab stops 8 apart.
    #[inline]
    pub(crate) fn column(self) -> u32 {
        let [low, middle, high] = self.place;
        u32::from_le_bytes([low, middle, high & !STARTS_LINE, 0])
    }

    pub(crate) fn text(self, source: &str) -> &str {
        &source[self.span.range()]
    }
}

/// What the grammar sees of a token. One that layout inserts has the span of the token after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Lexeme(pub(crate) Kind, pub(crate) Span);
