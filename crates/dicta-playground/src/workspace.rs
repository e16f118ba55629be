//! The page's files, in a session that checks again only what an edit reaches.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use dicta_driver::{Build, Config, ModuleView, Session};
use dicta_host::{Host, Memory};
use dicta_iface::Library;

use crate::protocol::Program;

pub(crate) struct Workspace {
    pub(crate) library: Library,
    host: Arc<Memory>,
    program: Program,
    session: Session,
    /// Of `program`, or why that cannot be loaded.
    build: Result<Build, String>,
    /// How many times the program has changed.
    pub(crate) revision: u64,
}

impl Workspace {
    pub(crate) fn new(library: Library) -> Self {
        let host = Arc::new(Memory::default());
        let program = Program::default();
        Self {
            session: Session::new(config(&host, &program), library.clone()),
            library,
            host,
            program,
            build: Err("the program has no files".to_owned()),
            revision: 0,
        }
    }

    pub(crate) fn config(&self) -> Config {
        config(&self.host, &self.program)
    }

    pub(crate) fn paths(&self) -> Vec<PathBuf> {
        self.program
            .files
            .iter()
            .map(|file| file.path.clone().into())
            .collect()
    }

    pub(crate) fn update(&mut self, program: Program) {
        if program == self.program {
            return;
        }
        self.revision += 1;
        let earlier = std::mem::replace(&mut self.program, program);
        // The rules hold for the whole of a session.
        if (earlier.termination, earlier.overlap)
            != (self.program.termination, self.program.overlap)
        {
            self.session = Session::new(self.config(), self.library.clone());
        }
        self.build = self.rebuild(&earlier).map_err(|error| error.to_string());
    }

    fn rebuild(&mut self, earlier: &Program) -> Result<Build, Box<dyn std::error::Error>> {
        let files = &self.program.files;
        for file in earlier.files.iter().filter(|file| !files.contains(file)) {
            // Two tabs may have had one path.
            _ = self.host.remove(file.path.as_ref());
            self.session.path_changed(file.path.as_ref());
        }
        for file in files {
            let path = PathBuf::from(&file.path);
            if !earlier.files.contains(file) || !self.host.is_file(&path) {
                self.host.write(&path, file.text.as_bytes())?;
                self.session.path_changed(&path);
            }
        }
        let loaded = self
            .session
            .load(&self.paths())
            .map_err(|error| error.to_string())?;
        Ok(loaded.build(&|_| ()))
    }

    pub(crate) fn build(&self) -> Result<&Build, String> {
        self.build.as_ref().map_err(String::clone)
    }

    pub(crate) fn module(&self, path: &str) -> Result<ModuleView<'_>, String> {
        self.build()?;
        let module = self.session.snapshot().module(Path::new(path));
        module.ok_or_else(|| format!("the program has no file `{path}`"))
    }
}

fn config(host: &Arc<Memory>, program: &Program) -> Config {
    let mut config = Config::default();
    config.host = host.clone();
    config.project.is_ignored = true;
    config.options.termination = program.termination;
    config.options.overlap = program.overlap;
    config
}
