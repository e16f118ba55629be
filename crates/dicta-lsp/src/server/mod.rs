//! The protocol: its life cycle, and the requests that await an answer.

mod handshake;
mod notifications;

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender};
use std::time::{Duration, Instant};

use dicta_base::Set;
use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use lsp_types::notification::{LogMessage, Notification as Kind, PublishDiagnostics, ShowMessage};
use lsp_types::request::{
    ApplyWorkspaceEdit, CodeLensRefresh, Initialize, InlayHintRefreshRequest, Request as Method,
    ShowDocument, Shutdown,
};
use lsp_types::{LogMessageParams, MessageType, ShowMessageParams};
use serde_json::Value;

use crate::abilities::Abilities;
use crate::answer::{Answer, Effect};
use crate::compiler::{self, Order};
use crate::copies::Copies;
use crate::diagnostics::Findings;
use crate::event::Event;
use crate::question::Question;
use crate::spellings::Spellings;
use crate::worker::Failure;
use crate::workspace::Workspace;
use crate::{Ending, Settings};

/// How long work that is under way may hold up a server that has been told to stop.
const GRACE: Duration = Duration::from_secs(10);

const SHUT_DOWN: &str = "the server has been shut down";
const BUG: &str = "dicta failed, through a bug of its own; its standard error has the details";

enum Phase {
    AwaitingInitialize(Box<Settings>),
    Serving(Sender<Order>),
    ShutDown,
}

pub(crate) struct Server<W> {
    output: W,
    events: Sender<Event>,
    phase: Phase,
    abilities: Abilities,
    /// How many requests the server has made of the editor.
    requests: i32,
    spellings: Spellings,
    workspace: Workspace,
    copies: Arc<Copies>,
    pending: BTreeMap<RequestId, Arc<Question>>,
    published: Findings,
    built_revision: u64,
    /// Trouble tends to recur with every build, and is told once.
    troubles: Set<String>,
    /// A `shutdown` request, and the time until which it waits for the work that was asked for
    /// before it.
    stopping: Option<(RequestId, Instant)>,
    has_editor_left: bool,
}

impl<W> Drop for Server<W> {
    fn drop(&mut self) {
        self.copies.remove();
    }
}

impl<W: Write> Server<W> {
    pub(crate) fn new(settings: Settings, output: W, events: Sender<Event>) -> Self {
        Self {
            output,
            events,
            phase: Phase::AwaitingInitialize(Box::new(settings)),
            abilities: Abilities::default(),
            requests: 0,
            spellings: Spellings::default(),
            workspace: Workspace::default(),
            copies: Arc::default(),
            pending: BTreeMap::new(),
            published: Findings::default(),
            built_revision: 0,
            troubles: Set::default(),
            stopping: None,
            has_editor_left: false,
        }
    }

    pub(crate) fn run(mut self, events: &Receiver<Event>) -> io::Result<Ending> {
        while !self.has_editor_left || self.stopping.is_some() {
            let is_idle = self.pending.is_empty() && self.built_revision == self.workspace.revision;
            let event = match &self.stopping {
                None => Some(events.recv().map_err(io::Error::other)?),
                Some(_) if is_idle => None,
                Some((_, deadline)) => {
                    let patience = deadline.saturating_duration_since(Instant::now());
                    events.recv_timeout(patience).ok()
                }
            };
            match event {
                Some(event) => self.handle(event)?,
                None => self.shut_down()?,
            }
        }
        Ok(if matches!(self.phase, Phase::ShutDown) {
            Ending::Orderly
        } else {
            Ending::Abrupt
        })
    }

    fn handle(&mut self, event: Event) -> io::Result<()> {
        match event {
            Event::Received(Ok(Message::Request(request))) => self.request(request)?,
            Event::Received(Ok(Message::Notification(notification))) => {
                self.notification(notification)?
            }
            Event::Received(Ok(Message::Response(_))) => {}
            Event::Received(Err(malformed)) => malformed.answer(&mut self.output)?,
            Event::EndOfInput => self.has_editor_left = true,
            Event::Built(revision, findings) if revision == self.workspace.revision => {
                self.publish(findings)?
            }
            Event::Built(..) => {}
            Event::Answered(id, outcome) => self.answered(id, outcome)?,
            Event::Trouble(trouble) => self.log(trouble)?,
        }
        Ok(())
    }

    fn request(&mut self, request: Request) -> io::Result<()> {
        let Request {
            id,
            method,
            mut params,
        } = request;
        self.spellings.receive(&mut params);
        if let Phase::AwaitingInitialize(_) = self.phase {
            return match method.as_str() {
                Initialize::METHOD => self.initialize(id, &params),
                _ => self.refuse(id, ErrorCode::ServerNotInitialized, "initialize first"),
            };
        }
        if matches!(self.phase, Phase::ShutDown) || self.stopping.is_some() {
            return self.refuse(id, ErrorCode::InvalidRequest, SHUT_DOWN);
        }
        if method == Initialize::METHOD {
            return self.refuse(
                id,
                ErrorCode::InvalidRequest,
                "the server is already initialized",
            );
        }
        if method == Shutdown::METHOD {
            self.stopping = Some((id, Instant::now() + GRACE));
            return Ok(());
        }
        match Question::read(&method, &params, &self.workspace) {
            Ok(None) => {
                let why = format!("dicta does not offer {method}");
                self.refuse(id, ErrorCode::MethodNotFound, &why)
            }
            Err(error) => self.refuse(id, ErrorCode::InvalidParams, &error.to_string()),
            Ok(Some(question)) => {
                self.ask(id, Arc::new(question));
                Ok(())
            }
        }
    }

    fn ask(&mut self, id: RequestId, question: Arc<Question>) {
        self.order(Order::Answer(id.clone(), Arc::downgrade(&question)));
        self.pending.insert(id, question);
    }

    fn initialize(&mut self, id: RequestId, params: &Value) -> io::Result<()> {
        if let Phase::AwaitingInitialize(settings) =
            std::mem::replace(&mut self.phase, Phase::ShutDown)
        {
            self.abilities = Abilities::read(params);
            self.workspace = Workspace::new(handshake::folders(params), &settings.config.folder);
            let orders = compiler::start(
                *settings,
                self.abilities,
                &self.workspace,
                self.copies.clone(),
                self.events.clone(),
            )?;
            self.phase = Phase::Serving(orders);
        }
        self.send(Response::new_ok(id, handshake::offer()))
    }

    fn shut_down(&mut self) -> io::Result<()> {
        self.abandon(|_, _| true, ErrorCode::RequestCanceled, SHUT_DOWN)?;
        self.phase = Phase::ShutDown;
        match self.stopping.take() {
            Some((id, _)) => self.send(Response::new_ok(id, ())),
            None => Ok(()),
        }
    }

    fn order(&self, order: Order) {
        if let Phase::Serving(orders) = &self.phase {
            _ = orders.send(order);
        }
    }

    fn publish(&mut self, findings: Option<Findings>) -> io::Result<()> {
        self.built_revision = self.workspace.revision;
        let Some(findings) = findings else {
            return self.log(BUG.to_owned());
        };
        let earlier = std::mem::replace(&mut self.published, findings);
        for params in self.published.since(&earlier) {
            self.notify::<PublishDiagnostics>(params)?;
        }
        // A change to one file can change the instances and the types of another.
        if self.abilities.refreshes_hints {
            self.demand::<InlayHintRefreshRequest>(())?;
        }
        if self.abilities.refreshes_lenses {
            self.demand::<CodeLensRefresh>(())?;
        }
        Ok(())
    }

    fn answered(&mut self, id: RequestId, outcome: Result<Answer, Failure>) -> io::Result<()> {
        let Some(question) = self.pending.remove(&id) else {
            return Ok(());
        };
        match outcome {
            Ok(answer) => self.deliver(id, answer),
            Err(Failure::Crashed) => self.refuse(id, ErrorCode::InternalError, BUG),
            // It was another file that changed, so the question still makes sense.
            Err(Failure::Interrupted) => {
                self.ask(id, question);
                Ok(())
            }
        }
    }

    fn deliver(&mut self, id: RequestId, answer: Answer) -> io::Result<()> {
        match answer.effect {
            Some(Effect::Edit(edit)) => self.demand::<ApplyWorkspaceEdit>(edit)?,
            Some(Effect::Open(document)) => self.demand::<ShowDocument>(document)?,
            Some(Effect::Tell(message)) => {
                let typ = MessageType::INFO;
                self.notify::<ShowMessage>(ShowMessageParams { typ, message })?;
            }
            None => {}
        }
        match answer.result {
            Ok(mut result) => {
                self.spellings.restore(&mut result);
                self.send(Response::new_ok(id, result))
            }
            Err(reason) => self.refuse(id, ErrorCode::RequestFailed, &reason),
        }
    }

    /// Refuses some of the pending requests. Those that the worker has not begun, it never will.
    fn abandon(
        &mut self,
        which: impl Fn(&RequestId, &Question) -> bool,
        code: ErrorCode,
        why: &str,
    ) -> io::Result<()> {
        let abandoned: Vec<_> = self
            .pending
            .extract_if(.., |id, question| which(id, question))
            .collect();
        for (id, _) in abandoned {
            self.refuse(id, code, why)?;
        }
        Ok(())
    }

    fn log(&mut self, message: String) -> io::Result<()> {
        if !self.troubles.insert(message.clone()) {
            return Ok(());
        }
        self.notify::<LogMessage>(LogMessageParams {
            typ: MessageType::WARNING,
            message,
        })
    }

    fn notify<N: Kind>(&mut self, params: N::Params) -> io::Result<()> {
        let mut notification = Notification::new(N::METHOD.to_owned(), params);
        self.spellings.restore(&mut notification.params);
        self.send(notification)
    }

    /// Makes a request of the editor. Its response is of no interest.
    fn demand<R: Method>(&mut self, params: R::Params) -> io::Result<()> {
        self.requests += 1;
        let id = format!("dicta-{}", self.requests).into();
        let mut request = Request::new(id, R::METHOD.to_owned(), params);
        self.spellings.restore(&mut request.params);
        self.send(request)
    }

    fn refuse(&mut self, id: RequestId, code: ErrorCode, why: &str) -> io::Result<()> {
        self.send(Response::new_err(id, code as i32, why.to_owned()))
    }

    fn send(&mut self, message: impl Into<Message>) -> io::Result<()> {
        message.into().write(&mut self.output)
    }
}
