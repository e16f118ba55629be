//! The engine as a WebAssembly module. `web/src/engine/instance.ts` is the other side.
//!
//! Only numbers cross. To send bytes, this side passes their address and length. To receive some,
//! it is told how many there are, and then asks for them to be copied into a buffer.

// Naming a symbol is `unsafe` to the compiler. Nothing here follows a raw pointer.
#![allow(unsafe_code)]

use std::cell::RefCell;
use std::panic;
use std::rc::Rc;
use std::time::Duration;

use dicta_iface::Library;
use scoped_tls_hkt::scoped_thread_local;

use crate::{Engine, Page, Stream};

#[link(wasm_import_module = "page")]
unsafe extern "C" {
    /// Copies the bytes that are waiting to `address`, which has room for them.
    safe fn receive(address: *mut u8);
    /// Makes a file of the library the bytes that are waiting, and gives their number.
    safe fn fetch(name: *const u8, length: usize) -> usize;
    safe fn reply(address: *const u8, length: usize);
    safe fn show(is_error: bool, address: *const u8, length: usize);
    safe fn crashed(message: *const u8, length: usize);
    /// Calls [`resume`], on a new stack if the browser can make one.
    safe fn switch_stack();
    /// In milliseconds since 1970.
    safe fn now() -> f64;
}

thread_local! {
    static ENGINE: RefCell<Option<Engine>> = const { RefCell::new(None) };
}

scoped_thread_local!(static mut SUSPENDED: for<'a> &'a mut (dyn FnMut() + 'a));

struct Worker;

impl Page for Worker {
    fn show(&self, stream: Stream, bytes: &[u8]) {
        show(stream == Stream::Error, bytes.as_ptr(), bytes.len());
    }

    fn now(&self) -> Duration {
        Duration::from_secs_f64(now() / 1000.0)
    }
}

fn received(length: usize) -> Vec<u8> {
    let mut bytes = vec![0; length];
    receive(bytes.as_mut_ptr());
    bytes
}

/// The bytes that are waiting are the library's outline.
#[unsafe(no_mangle)]
extern "C" fn start(length: usize) {
    panic::set_hook(Box::new(|panic| {
        let message = panic.to_string();
        crashed(message.as_ptr(), message.len());
    }));
    dicta_base::set_stack_switch(|work| SUSPENDED.set(work, || switch_stack()));
    let fetch = |name: &str| received(fetch(name.as_ptr(), name.len()));
    let library = Library::in_parts(received(length).leak(), fetch);
    ENGINE.set(Some(Engine::new(library, Rc::new(Worker))));
}

/// The bytes that are waiting are a request.
#[unsafe(no_mangle)]
extern "C" fn ask(length: usize) {
    let request = received(length);
    ENGINE.with_borrow_mut(|engine| {
        let answer = engine
            .as_mut()
            .expect("`start` comes first")
            .reply(&request);
        reply(answer.as_ptr(), answer.len());
    });
}

#[unsafe(no_mangle)]
extern "C" fn resume() {
    SUSPENDED.with(|work| work());
}
