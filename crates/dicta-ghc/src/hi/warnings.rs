//! `DEPRECATED` and `WARNING` pragmas.

use super::cursor::{Cursor, NameRef, Read, StringRef};
use super::file::{File, Occurrence};
use crate::release::WarningFormat;

pub(crate) struct Warning {
    pub(crate) is_deprecation: bool,
    pub(crate) category: Option<StringRef>,
    pub(crate) lines: Vec<StringRef>,
}

#[derive(Default)]
pub(crate) struct Warnings<'a> {
    pub(crate) module: Option<Warning>,
    /// For the module's own declarations.
    pub(crate) declarations: Vec<(Occurrence<'a>, Warning)>,
    /// From its export list.
    pub(crate) exports: Vec<(NameRef, Warning)>,
}

impl File {
    pub(crate) fn warnings(&self) -> Read<Warnings<'_>> {
        let start = self.after_fixities()?.skip_section()?;
        let mut cursor = self.cursor(start);
        let mut warnings = Warnings::default();
        let format = cursor.layout.warnings;
        let is_for_module = match format {
            WarningFormat::Categorised => cursor.choice(2)? == 0,
            WarningFormat::Located => match cursor.choice(3)? {
                0 => return Ok(warnings),
                tag => tag == 1,
            },
        };
        if is_for_module {
            warnings.module = Some(cursor.warning()?);
            return Ok(warnings);
        }
        warnings.declarations =
            cursor.list(|this| Ok((self.occurrence(this.occurrence()?)?, this.warning()?)))?;
        if format == WarningFormat::Categorised {
            warnings.exports = cursor.list(|this| Ok((this.name()?, this.warning()?)))?;
        }
        Ok(warnings)
    }
}

impl Cursor<'_> {
    pub(super) fn warning(&mut self) -> Read<Warning> {
        let is_deprecation = self.flag()?;
        let mut category = None;
        if !is_deprecation && self.layout.warnings == WarningFormat::Categorised {
            category = self.optional(Self::string)?;
        }
        self.skip_source_text()?;
        Ok(Warning {
            is_deprecation,
            category,
            lines: self.list(Self::warning_line)?,
        })
    }

    /// The text is followed by the names that it quotes.
    fn warning_line(&mut self) -> Read<StringRef> {
        self.skip_source_text()?;
        let text = self.string()?;
        self.skip_list(|this| {
            if this.layout.warnings == WarningFormat::Located {
                this.skip_span()?;
            }
            this.name()
        })?;
        Ok(text)
    }

    /// A file with two lines and two columns, or else one of five reasons for having none.
    fn skip_span(&mut self) -> Read<()> {
        let is_unknown = self.flag()?;
        if !is_unknown {
            self.string()?;
            for _ in 0..4 {
                self.signed()?;
            }
        } else if self.choice(5)? == 4 {
            self.string()?;
        }
        Ok(())
    }
}
