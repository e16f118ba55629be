//! The kinds of token, and the patterns that find them in a text's ASCII outline.

use dicta_source::Span;
use logos::Logos;

/// Names and operators have the same kind whether or not they are qualified. A kind with no pattern is one that the
/// lexer tells from context, or that layout inserts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Logos)]
#[logos(skip r"[ \r\x0b\x0c]+")]
#[logos(subpattern qualifier = r"([A-Z][A-Za-z0-9_']*\.)*")]
#[logos(subpattern decimal = r"[0-9](_*[0-9])*")]
#[logos(subpattern hexadecimal = r"[0-9a-fA-F](_*[0-9a-fA-F])*")]
#[rustfmt::skip]
pub(crate) enum Kind {
    #[regex(r"(?&qualifier)[a-z_][A-Za-z0-9_']*", priority = 0)] VarId,
    #[regex(r"(?&qualifier)[A-Z][A-Za-z0-9_']*")] ConId,
    #[regex(r"(?&qualifier)[!#$%&*+./<=>?@\\^|~:-]+", priority = 0)] Operator,

    #[regex(r"(?&decimal)|0[xX]_*(?&hexadecimal)|0[oO](_*[0-7])+|0[bB](_*[01])+")] Integer,
    #[regex(r"(?&decimal)(\.(?&decimal))?_*[eE][+-]?(?&decimal)")]
    #[regex(r"(?&decimal)\.(?&decimal)")]
    #[regex(r"0[xX]_*(?&hexadecimal)(\.(?&hexadecimal))?_*[pP][+-]?(?&decimal)")]
    #[regex(r"0[xX]_*(?&hexadecimal)\.(?&hexadecimal)")] Float,
    #[token("'")] Char,
    #[token("\"")] String,

    #[token("case")] Case,
    #[token("class")] Class,
    #[token("data")] Data,
    #[token("default")] Default,
    #[token("deriving")] Deriving,
    #[token("do")] Do,
    #[token("else")] Else,
    #[token("foreign")] Foreign,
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
    /// `case` after a backslash.
    LambdaCase,

    // These are also ordinary names.
    #[token("as")] As,
    #[token("forall")] Forall,
    #[token("hiding")] Hiding,
    #[token("qualified")] Qualified,
    #[token("via")] Via,

    // These are keywords only right after `type`, `data` or `deriving`.
    #[token("anyclass")] Anyclass,
    #[token("family")] Family,
    #[token("role")] Role,
    #[token("stock")] Stock,

    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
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
    #[token("|")] Bar,
    #[token("<-")] LeftArrow,
    #[token("->")] RightArrow,
    #[token("=>")] DoubleArrow,

    // These are also ordinary operators.
    #[token("-")] Minus,
    #[token(".")] Dot,
    #[token("*")] Star,

    // These are told from operators by the space around them.
    #[token("!")] Bang,
    #[token("~")] Tilde,
    /// The `@` of `x@p`.
    #[token("@")] At,
    /// The `@` of `f @t`.
    TypeAt,

    /// The `'` that promotes a constructor, a list or a tuple.
    Tick,
    /// The `'` that promotes an operator.
    OperatorTick,

    // These open a pragma whose contents follow as tokens.
    InlinePragma,
    SpecialisePragma,
    DeprecatedPragma,
    MinimalPragma,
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

    /// Text that is no token.
    Invalid,
    End,
}

impl Kind {
    /// Whether a block follows, with or without braces.
    pub(crate) fn opens_block(self) -> bool {
        matches!(
            self,
            Kind::Let | Kind::Where | Kind::Do | Kind::Of | Kind::LambdaCase
        )
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Token {
    pub(crate) kind: Kind,
    pub(crate) starts_line: bool,
    /// Counted from 1, with tab stops 8 apart. The end of the text has column 0.
    pub(crate) column: u32,
    pub(crate) span: Span,
}

impl Token {
    pub(crate) fn text(self, source: &str) -> &str {
        &source[self.span.range()]
    }
}

/// What the grammar sees of a token. One that layout inserts has the span of the written token after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Lexeme(pub(crate) Kind, pub(crate) Span);
