//! From a request to its reply.

use std::cell::RefCell;
use std::rc::Rc;

use dicta_iface::Library;

use crate::console::{Console, Page};
use crate::protocol::{Answer, Question, Reply, Request};
use crate::running::{self, Prompt};
use crate::views;
use crate::workspace::Workspace;
use crate::world::World;

pub struct Engine {
    workspace: Workspace,
    console: Rc<RefCell<Console>>,
    prompt: Option<Prompt>,
}

impl Engine {
    pub fn new(library: Library, page: Rc<dyn Page>) -> Self {
        Self {
            workspace: Workspace::new(library),
            console: Rc::new(RefCell::new(Console::new(page))),
            prompt: None,
        }
    }

    /// Both are JSON. What a program writes goes to the page before this returns.
    pub fn reply(&mut self, request: &[u8]) -> Vec<u8> {
        let request = serde_json::from_slice(request).map_err(|error| error.to_string());
        let reply = match request.and_then(|request| self.answer(request)) {
            Ok(answer) => Reply::Answer(answer),
            Err(reason) => Reply::Refusal(reason),
        };
        self.console.borrow_mut().finish();
        serde_json::to_vec(&reply).expect("a reply has no key that is not text")
    }

    fn answer(&mut self, Request { program, question }: Request) -> Result<Answer, String> {
        self.workspace.update(program);
        let workspace = &self.workspace;
        Ok(match question {
            Question::Check => Answer::Checked(views::check(workspace, workspace.build()?)),
            Question::Hover { file, offset } => {
                Answer::Hover(views::hover(workspace.module(&file)?, offset))
            }
            Question::Core { file, options } => {
                Answer::Core(views::core(workspace.module(&file)?, options))
            }
            Question::Explain { file, goal } => {
                Answer::Explained(views::explain(workspace.module(&file)?, &goal))
            }
            Question::Dump { file, stage } => {
                Answer::Dump(views::dump(workspace.module(&file)?, stage))
            }
            Question::Run { file, input } => {
                workspace.module(&file)?;
                let world = World::new(self.console.clone(), input);
                Answer::Ending(running::run(workspace, &file, world))
            }
            Question::Prompt { file, entry } => {
                workspace.module(&file)?;
                self.prompt
                    .take_if(|prompt| !prompt.is_for(workspace, &file));
                let start = || Prompt::new(workspace, &file, self.console.clone());
                self.prompt.get_or_insert_with(start).enter(&entry);
                Answer::Done
            }
        })
    }
}
