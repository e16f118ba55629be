//! The instructions that every image starts with: the frames that the machine itself makes.

use super::image::{Image, append};
use super::instr::{Fields, Instr, MAX_APPLIED, Move, Operand, Reg, Run, Slot};
use crate::heap::{Code, CodeId, Pc};
use crate::primitives::PrimitiveId;
use crate::threads::Masking;

/// The constant that stands for the state of the world, and for all else that is never looked at.
pub(crate) const UNIT: Slot = Slot(0);

/// The bottom of a thread's stack.
pub(crate) const HALT: Pc = Pc(0);
pub(crate) const UPDATE: Pc = Pc(1);
/// Performs the action in register 2, as a new thread does. Register 1 holds the world.
pub(crate) const START: Pc = APPLY_MORE;
/// The first of [`MAX_APPLIED`] frames. The nth applies a function's result to the n arguments that
/// were too many for it.
pub(crate) const APPLY_MORE: Pc = Pc(2);

/// The body of `catchIO`, which takes the action and the handler.
pub(crate) const CATCH: CodeId = CodeId(0);
/// Where that frame waits while its action is evaluated, and while it is performed.
pub(crate) const PERFORM: Pc = Pc(APPLY_MORE.0 + MAX_APPLIED as u32 + 1);
pub(crate) const END_CATCH: Pc = Pc(PERFORM.0 + 1);
/// Where it goes on after an exception.
pub(crate) const HANDLE: Pc = Pc(PERFORM.0 + 2);
/// Where it keeps the masking state from its start.
pub(crate) const OUTER_MASKING: Reg = Reg(3);
/// Where it takes the action's result, or else the fault.
pub(crate) const CAUGHT: Reg = Reg(4);

/// A thunk that raises the fault that it has captured.
pub(crate) const RAISE: CodeId = CodeId(1);
/// A thunk that calls the function, without arguments, that it has captured.
pub(crate) const RESUME: CodeId = CodeId(2);
/// A function without arguments that evaluates the thunk that it has captured.
pub(crate) const EVALUATE: CodeId = CodeId(3);

/// An image with only the fixed instructions.
pub(crate) fn image() -> Image {
    let mut image = Image::default();
    image.begin_code();
    image.push(Instr::Halt, Reg(1));
    image.push(Instr::Update, Reg(2));
    debug_assert_eq!(image.next_pc(), APPLY_MORE);
    for count in 1..=MAX_APPLIED as u16 {
        let apply = Instr::TailApply {
            function: Reg(count + 1),
            count,
            moves: Run::default(),
        };
        image.push(apply, Reg(count + 2));
    }
    add_catch(&mut image);

    let captured = Reg(1);
    let arguments = append(&mut image.operands, [captured.into()]);
    let raise = Instr::Primitive {
        to: captured,
        primitive: PrimitiveId::RAISE,
        arguments,
    };
    add_closure(
        &mut image,
        RAISE,
        &[
            raise,
            Instr::Return {
                from: captured.into(),
            },
        ],
    );
    let resume = Instr::TailApply {
        function: captured,
        count: 0,
        moves: Run::default(),
    };
    add_closure(&mut image, RESUME, &[resume]);
    add_closure(&mut image, EVALUATE, &[Instr::Enter { reg: captured }]);
    image
}

/// Adds code that has no arguments and captures one value.
fn add_closure(image: &mut Image, expected: CodeId, instrs: &[Instr]) {
    let entry = image.begin_code();
    for &instr in instrs {
        image.push(instr, Reg(2));
    }
    let code = image.add_code(Code::new(entry, 0, 1));
    debug_assert_eq!(code, expected);
}

/// A handler runs masked. If `catchIO` was not, the frame stays to unmask afterwards. Otherwise the
/// handler is a tail call, so that this loop takes constant stack:
///
/// ```haskell
/// loop = work `catch` \(SomeException _) -> loop
/// ```
fn add_catch(image: &mut Image) {
    let action = Reg(1);
    let handler = Reg(2);
    let top = CAUGHT.plus(1);
    let world = Operand::from(UNIT);
    let for_action = append(&mut image.operands, [world]);
    let for_handler = append(&mut image.operands, [CAUGHT.into(), world]);
    let outer_masking = append(&mut image.operands, [OUTER_MASKING.into()]);
    let moves = [
        Move {
            to: Reg(1),
            from: CAUGHT.into(),
        },
        Move {
            to: Reg(2),
            from: world,
        },
    ];
    let moves = append(&mut image.moves, moves);
    let no_fields = Fields {
        to: top,
        first: 0,
        count: 0,
    };
    let stay_masked = Pc(HANDLE.0 + 4);

    let entry = image.begin_code();
    debug_assert_eq!(entry.next(), PERFORM);
    for instr in [
        Instr::Primitive {
            to: OUTER_MASKING,
            primitive: PrimitiveId::GET_MASKING,
            arguments: Run::default(),
        },
        Instr::Apply {
            to: CAUGHT,
            base: top,
            function: action,
            arguments: for_action,
        },
        Instr::EndCatch { result: CAUGHT },
        Instr::Match {
            data: OUTER_MASKING,
            tag: Masking::Unmasked.tag(),
            fields: no_fields,
            otherwise: stay_masked,
        },
        Instr::Apply {
            to: CAUGHT,
            base: top,
            function: handler,
            arguments: for_handler,
        },
        Instr::Primitive {
            to: action,
            primitive: PrimitiveId::SET_MASKING,
            arguments: outer_masking,
        },
        Instr::Return {
            from: CAUGHT.into(),
        },
        Instr::TailApply {
            function: handler,
            count: 2,
            moves,
        },
    ] {
        image.push(instr, top);
    }
    let code = image.add_code(Code::new(entry, 2, 0));
    debug_assert_eq!(code, CATCH);
}
