//! From what `dicta-ide` finds to what the protocol says. `reading` only shows the program,
//! `writing` offers to change it, and `symbols` lists its declarations.

mod reading;
mod symbols;
mod writing;

use std::rc::Rc;

use dicta_driver::{ModuleView, Snapshot};
use dicta_source::{Location, Span};
use lsp_types::{
    ApplyWorkspaceEditParams, Position, Range, ShowDocumentParams, TextDocumentIdentifier,
    TextDocumentPositionParams,
};
use serde::Serialize;
use serde_json::{Value, json};

use crate::abilities::Abilities;
use crate::places::{Document, Places};
use crate::question::{Command, Inquiry, Question, Topic};

pub(crate) struct Answer {
    /// An error is a sentence for the user.
    pub(crate) result: Result<Value, String>,
    pub(crate) effect: Option<Effect>,
}

/// What a command has the editor do.
pub(crate) enum Effect {
    Edit(ApplyWorkspaceEditParams),
    Open(ShowDocumentParams),
    Tell(String),
}

impl Answer {
    fn of(value: impl Serialize) -> Self {
        Self {
            result: Ok(json!(value)),
            effect: None,
        }
    }

    fn refusal(reason: impl ToString) -> Self {
        Self {
            result: Err(reason.to_string()),
            effect: None,
        }
    }
}

pub(crate) fn answer(
    question: &Question,
    program: &Snapshot,
    mut places: Places<'_>,
    abilities: Abilities,
) -> Answer {
    if let Topic::Symbols(query) = &question.topic {
        return Answer::of(symbols::in_workspace(program, query, &mut places));
    }
    let module = question.file.as_ref().and_then(|file| program.module(file));
    let document = module.and_then(|module| places.document(module.source()));
    let (Some(module), Some(document)) = (module, document) else {
        return match &question.topic {
            Topic::Documentation(_, item) => Answer::of(item),
            _ => Answer::of(()),
        };
    };
    let mut answerer = Answerer {
        program,
        module,
        document,
        places,
        abilities,
    };
    answerer.answer(&question.topic)
}

/// Answers about one document.
struct Answerer<'a> {
    program: &'a Snapshot,
    module: ModuleView<'a>,
    document: Rc<Document<'a>>,
    places: Places<'a>,
    abilities: Abilities,
}

impl Answerer<'_> {
    fn answer(&mut self, topic: &Topic) -> Answer {
        match topic {
            Topic::At(position, inquiry) => match self.document.lines.offset(*position) {
                Some(offset) => self.answer_at(offset, inquiry),
                None => Answer::of(()),
            },
            Topic::Actions(range, kinds) => Answer::of(self.actions(*range, kinds.as_deref())),
            Topic::Hints(range) => Answer::of(self.hints(*range)),
            Topic::Lenses => Answer::of(self.lenses()),
            Topic::Outline => Answer::of(self.outline()),
            Topic::Documentation(position, item) => Answer::of(self.documented(*position, item)),
            Topic::Symbols(_) => Answer::of(()),
        }
    }

    fn answer_at(&mut self, offset: u32, inquiry: &Inquiry) -> Answer {
        let module = self.module;
        match inquiry {
            Inquiry::Hover => Answer::of(self.hover(offset)),
            Inquiry::Definition => self.places_of(dicta_ide::definitions(module, offset)),
            Inquiry::Instances => self.places_of(dicta_ide::chosen_instances(module, offset)),
            Inquiry::Highlights => Answer::of(self.highlights(offset)),
            Inquiry::References(context) => self.references(offset, *context),
            Inquiry::Completion => Answer::of(self.completions(offset)),
            Inquiry::PrepareRename => match dicta_ide::renameable(module, offset) {
                Ok(name) => Answer::of(self.range(&name)),
                Err(error) => Answer::refusal(error),
            },
            Inquiry::Rename(new_name) => self.rename(offset, new_name),
            Inquiry::Command(Command::AddSignature) => self.add_signature(offset),
            Inquiry::Command(Command::Explain) => {
                self.show("Derivation.txt", dicta_ide::explain_at(module, offset))
            }
            Inquiry::Command(Command::ShowCore) => {
                self.show("Core.hs", dicta_ide::core_at(module, offset))
            }
        }
    }

    fn places_of(&mut self, found: Vec<Location>) -> Answer {
        let in_editor = found.iter().filter_map(|it| self.places.location(it));
        Answer::of(in_editor.collect::<Vec<_>>())
    }

    /// `None` for a place in an included file.
    fn range(&self, location: &Location) -> Option<Range> {
        let is_here = location.file.name() == self.module.source().name();
        is_here.then(|| self.document.lines.range(location.span))
    }

    /// A position beyond the last line means the end.
    fn span(&self, range: Range) -> Span {
        let length = self.module.source().text().len() as u32;
        let offset = |position| self.document.lines.offset(position).unwrap_or(length);
        let start = offset(range.start);
        let end = offset(range.end);
        Span::new(start.min(end), start.max(end))
    }

    /// What the editor is to send back in order to mean this position.
    fn bookmark(&self, position: Position) -> Value {
        let document = TextDocumentIdentifier::new(self.document.uri.clone());
        json!(TextDocumentPositionParams::new(document, position))
    }

    fn command(&self, title: String, command: Command, position: Position) -> lsp_types::Command {
        let arguments = vec![self.bookmark(position)];
        lsp_types::Command::new(title, command.name().to_owned(), Some(arguments))
    }
}
