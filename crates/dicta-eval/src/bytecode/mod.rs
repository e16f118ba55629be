//! The bytecode. Read the modules in this order.

mod instr;

mod facts;

mod image;

pub(crate) mod fixed;

mod liveness;

pub(crate) use self::image::{Image, append};
pub(crate) use self::instr::{
    Fields, Instr, Location, MAX_APPLIED, MAX_FRAME, Move, Operand, Reg, Run, Slot,
};
pub(crate) use self::liveness::Liveness;
