//! The thread that owns the session: it follows the editor and the disk, and hands snapshots to the
//! workers.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Weak};
use std::time::Instant;

use dicta_driver::Session;
use dicta_source::Verdict;
use dicta_watch::{Change, QUIET, Watcher};
use lsp_server::RequestId;

use crate::abilities::Abilities;
use crate::answer::answer;
use crate::copies::Copies;
use crate::diagnostics::Findings;
use crate::event::Event;
use crate::importers::Importers;
use crate::places::Places;
use crate::question::Question;
use crate::worker::{self, Failure, Worker, attempt};
use crate::workspace::Workspace;
use crate::{OnBuild, Settings};

pub(crate) enum Order {
    /// The editor's state is now this.
    Follow(Arc<Workspace>),
    /// The editor says that this file changed on disk.
    Reread(PathBuf),
    /// The watcher says so.
    Notice(Change),
    /// A build ended so.
    Heed(Verdict),
    /// The server drops a question that needs no answer any more.
    Answer(RequestId, Weak<Question>),
}

/// Which files are loaded beside the open ones.
#[derive(Clone, Copy)]
enum Reach {
    Importers,
    Workspace,
}

/// What the workers need beside a snapshot.
struct Shared {
    events: Sender<Event>,
    orders: Sender<Order>,
    abilities: Abilities,
    copies: Arc<Copies>,
    on_build: Box<OnBuild>,
}

struct Compiler {
    session: Session,
    workspace: Arc<Workspace>,
    importers: Importers,
    /// What `importers` last found. Typing cannot change that, but any other order may.
    importing_files: Option<Vec<PathBuf>>,
    /// `None` if the system will not watch, which leaves only what the editor says about the disk.
    watcher: Option<Watcher>,
    builder: Worker,
    answerer: Worker,
    shared: Arc<Shared>,
}

pub(crate) fn start(
    settings: Settings,
    abilities: Abilities,
    workspace: &Workspace,
    copies: Arc<Copies>,
    events: Sender<Event>,
) -> io::Result<Sender<Order>> {
    let Settings {
        mut config,
        library,
        on_build,
    } = settings;
    config.folder.clone_from(&workspace.base);
    let (sender, orders) = mpsc::channel();
    let notices = sender.clone();
    let mut compiler = Compiler {
        importers: Importers::new(config.options),
        importing_files: None,
        session: Session::new(config, library),
        workspace: Arc::new(workspace.clone()),
        watcher: None,
        builder: Worker::start()?,
        answerer: Worker::start()?,
        shared: Arc::new(Shared {
            events,
            orders: sender.clone(),
            abilities,
            copies,
            on_build,
        }),
    };
    match Watcher::new(move |change| drop(notices.send(Order::Notice(change)))) {
        Ok(watcher) => compiler.watcher = Some(watcher),
        Err(error) => compiler.stop_watching(&error),
    }
    worker::spawn(move || compiler.run(&orders))?;
    Ok(sender)
}

impl Shared {
    fn tell(&self, event: Event) {
        _ = self.events.send(event);
    }
}

impl Compiler {
    /// Takes all the orders that have piled up at once, so a burst of typing costs one build.
    fn run(mut self, orders: &Receiver<Order>) {
        while let Ok(first) = orders.recv() {
            let mut next = Some(first);
            let mut is_stale = false;
            let mut questions = Vec::new();
            while let Some(order) = next {
                let mut has_disk_changed = false;
                match order {
                    Order::Follow(workspace) => {
                        self.follow(workspace);
                        is_stale = true;
                    }
                    Order::Reread(path) => has_disk_changed = self.session.path_changed(&path),
                    Order::Notice(change) => has_disk_changed = self.notice(change),
                    Order::Heed(verdict) => is_stale |= self.heed(verdict),
                    Order::Answer(id, question) => questions.push((id, question)),
                }
                if has_disk_changed {
                    is_stale = true;
                    self.importing_files = None;
                    next = orders.recv_timeout(QUIET).ok();
                } else {
                    next = orders.try_recv().ok();
                }
            }
            let mut wanted = questions.iter().filter_map(|(_, it)| it.upgrade());
            if wanted.any(|question| question.spans_workspace()) {
                self.rebuild(Reach::Workspace);
            } else if is_stale {
                self.rebuild(Reach::Importers);
            }
            for (id, question) in questions {
                self.answer(id, question);
            }
        }
    }

    /// Whether the change can affect a build.
    fn notice(&mut self, change: Change) -> bool {
        let watcher = self.watcher.as_mut();
        watcher.is_some_and(|watcher| watcher.pass_on(change, &mut self.session))
    }

    /// Whether the session has turned to another library.
    fn heed(&mut self, verdict: Verdict) -> bool {
        self.session.heed(verdict).unwrap_or_else(|error| {
            self.shared.tell(Event::Trouble(error.to_string()));
            false
        })
    }

    fn follow(&mut self, workspace: Arc<Workspace>) {
        let earlier = std::mem::replace(&mut self.workspace, workspace);
        if earlier.folders != self.workspace.folders
            || earlier.buffers.keys().ne(self.workspace.buffers.keys())
        {
            self.importing_files = None;
        }
        for real in earlier.buffers.keys() {
            if !self.workspace.buffers.contains_key(real) {
                self.session.set_overlay(real, None);
            }
        }
        for (real, buffer) in &self.workspace.buffers {
            let old = earlier.buffers.get(real);
            if old.is_none_or(|old| !Arc::ptr_eq(&old.text, &buffer.text)) {
                self.session.set_overlay(real, Some(&buffer.text));
            }
        }
    }

    fn stop_watching(&mut self, error: &dicta_watch::Error) {
        self.watcher = None;
        self.shared.tell(Event::Trouble(format!(
            "cannot watch for changes on disk: {error}"
        )));
    }

    /// Leaves out any file that cannot be loaded.
    fn load(&mut self, reach: Reach) {
        let workspace = &self.workspace;
        let mut paths: Vec<PathBuf> = workspace
            .buffers
            .values()
            .map(|it| it.path.clone())
            .collect();
        match reach {
            Reach::Importers => {
                let search = || self.importers.search(workspace);
                paths.extend_from_slice(self.importing_files.get_or_insert_with(search));
            }
            Reach::Workspace => paths.extend(self.importers.all(workspace)),
        }
        while let Err(error) = self.session.load(&paths) {
            self.shared.tell(Event::Trouble(error.to_string()));
            let lengths: Vec<usize> = (1..=paths.len()).collect();
            let culprit = lengths.partition_point(|&it| self.session.load(&paths[..it]).is_ok());
            if culprit == paths.len() {
                return;
            }
            paths.remove(culprit);
        }
    }

    fn load_and_watch(&mut self, reach: Reach) {
        self.load(reach);
        while let Some(watcher) = &mut self.watcher {
            match watcher.catch_up(&mut self.session) {
                Ok(true) => self.load(reach),
                Ok(false) => break,
                Err(error) => self.stop_watching(&error),
            }
        }
    }

    /// However much is loaded, only what an edit to an open file can affect is built.
    fn rebuild(&mut self, reach: Reach) {
        let started = Instant::now();
        let workspace = self.workspace.clone();
        let shared = self.shared.clone();
        let revision = workspace.revision;
        if attempt(|| self.load_and_watch(reach)).is_err() {
            return shared.tell(Event::Built(revision, None));
        }
        let is_open = |real_path: &Path| workspace.buffers.contains_key(real_path);
        let mut snapshot = self.session.snapshot().around(is_open);
        if workspace.buffers.values().any(|buffer| buffer.is_edited) {
            snapshot = snapshot.without_storing();
        }
        self.builder.give(move || {
            let outcome = attempt(|| {
                let build = snapshot.build(&|_| ());
                (shared.on_build)(&build.stats, started.elapsed());
                _ = shared.orders.send(Order::Heed(build.verdict()));
                let mut places = Places::new(&workspace, &shared.copies);
                Findings::new(&build.reports, &workspace, &mut places)
            });
            // Whatever interrupts a build starts another.
            if !matches!(outcome, Err(Failure::Interrupted)) {
                shared.tell(Event::Built(revision, outcome.ok()));
            }
        });
    }

    fn answer(&self, id: RequestId, question: Weak<Question>) {
        let snapshot = self.session.snapshot().clone();
        let workspace = self.workspace.clone();
        let shared = self.shared.clone();
        self.answerer.give(move || {
            let Some(question) = question.upgrade() else {
                return;
            };
            let places = Places::new(&workspace, &shared.copies);
            let outcome = attempt(|| answer(&question, &snapshot, places, shared.abilities));
            shared.tell(Event::Answered(id, outcome));
        });
    }
}
