//! The characters that word processors, web pages and PDF files slip into code.

/// What to call such a character, and the ASCII that it most likely stands for.
#[derive(Clone, Copy, Debug)]
pub struct Lookalike {
    character: char,
    name: &'static str,
    pub plain: &'static str,
}

impl Lookalike {
    pub fn of(character: char) -> Option<Self> {
        let (name, plain) = match character {
            '“' | '”' | '„' | '«' | '»' => ("a typographic quotation mark", "\""),
            '‘' | '’' | '‚' => ("a typographic quotation mark", "'"),
            '′' => ("a prime", "'"),
            '´' => ("an acute accent", "`"),
            '‐' | '‑' => ("a typographic hyphen", "-"),
            '–' => ("an en dash", "-"),
            '—' => ("an em dash", "--"),
            '−' => ("a mathematical minus sign", "-"),
            '∗' => ("a mathematical asterisk", "*"),
            '…' => ("an ellipsis", ".."),
            '\u{ad}' => ("a soft hyphen", ""),
            '\u{200b}' => ("a zero-width space", ""),
            '\u{feff}' => ("a byte-order mark", ""),
            _ => return None,
        };
        Some(Self {
            character,
            name,
            plain,
        })
    }

    /// A sentence that names it.
    pub fn describe(self) -> String {
        let Self {
            character,
            name,
            plain,
        } = self;
        let code = u32::from(character);
        match plain {
            "" => format!("the invisible character U+{code:04X} is {name}"),
            _ => format!("`{character}` (U+{code:04X}) is {name}"),
        }
    }

    /// What to do about it.
    pub fn advice(self) -> String {
        match self.plain {
            "" => "remove it".to_owned(),
            "`" => "write a backquote".to_owned(),
            plain => format!("write `{plain}`"),
        }
    }
}
