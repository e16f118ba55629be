//! The inner loop, which runs instructions until one of them needs the outer loop.

use std::hint::cold_path;

use super::cpu::{Cpu, Step, Stop};
use super::stack::LINK;
use crate::bytecode::{Fields, Instr, Operand, Reg, Run};
use crate::heap::{self, CodeId, Kind, Payload, Pc, Tag, Value};
use crate::primitives::{RealOp, RealResult};

impl Cpu<'_> {
    #[inline(always)]
    pub(super) fn run(&mut self) -> Stop {
        let instrs = self.image.instrs.as_slice();
        loop {
            let Err(stop) = self.step(&instrs[self.pc.index()]) else {
                continue;
            };
            let Stop::Force(reg) = stop else { return stop };
            if let Err(stop) = self.evaluate(reg) {
                return stop;
            }
        }
    }

    /// The hint keeps this a jump, which the processor can predict, unlike a conditional move.
    #[inline(always)]
    fn branch(&mut self, holds: bool, otherwise: Pc) -> Step {
        if holds {
            return self.go_to(self.pc.next());
        }
        cold_path();
        self.go_to(otherwise)
    }

    #[inline(always)]
    fn step(&mut self, instr: &Instr) -> Step {
        let next = self.pc.next();
        match *instr {
            Instr::Load { to, from } => self.set(to, self.operand(from)),
            Instr::Force { reg } => _ = self.force(reg)?,

            Instr::Construct { to, tag, fields } => {
                let data = self.construct(tag, fields)?;
                self.set(to, data);
            }
            Instr::ConstructTwo {
                to,
                tag,
                first,
                second,
            } => {
                let data = self.construct_two(tag, first, second)?;
                self.set(to, data);
            }
            Instr::Thunk { to, code, captures } => {
                let address = self.allocate(1 + usize::from(captures.len))?;
                self.heap[address] = Value::pending(code).0;
                self.capture(captures, address + 1);
                self.set(to, Value::thunk(address));
            }
            Instr::Closure { to, code, captures } => {
                let address = self.allocate(captures.len.into())?;
                self.capture(captures, address);
                self.set(to, Value::function(code, address));
            }
            Instr::Select {
                to,
                record,
                field,
                code,
            } => {
                let selection = self.select(self.peek(record), field.into(), code)?;
                self.set(to, selection);
            }
            Instr::Store {
                object,
                offset,
                from,
            } => {
                self.store(self.get(object).address() + usize::from(offset), from)?;
            }

            Instr::Match {
                data,
                tag,
                fields,
                otherwise,
            } => {
                let data = self.force(data)?;
                if data.tag() != tag {
                    return self.go_to(otherwise);
                }
                self.take_fields(data, fields);
            }
            Instr::Unpack { data, fields } => self.take_fields(self.force(data)?, fields),
            Instr::UnpackPairs { to, left, right } => {
                let left = self.force(left)?;
                let right = self.force(right)?;
                self.unpack(left.address(), 2, to);
                self.unpack(right.address(), 2, to.plus(2));
            }
            Instr::Switch { data, targets } => {
                let index = self.force(data)?.tag().0.min(targets.len - 1);
                return self.go_to(self.image.targets[targets.start as usize + usize::from(index)]);
            }
            Instr::IfEqual {
                left,
                right,
                otherwise,
            } => {
                let (left, right) = self.smalls(left, right.into())?;
                return self.branch(left == right, otherwise);
            }
            Instr::IfLess {
                left,
                right,
                otherwise,
            } => {
                let (left, right) = self.smalls(left, right.into())?;
                return self.branch((left.0 as i64) < right.0 as i64, otherwise);
            }
            Instr::Order {
                left,
                right,
                less,
                greater,
            } => {
                let (left, right) = self.smalls(left, right.into())?;
                if (left.0 as i64) < right.0 as i64 {
                    return self.go_to(less);
                }
                return self.branch(left == right, greater);
            }
            Instr::IfEqualTo {
                left,
                right,
                otherwise,
            } => {
                return self.branch(self.force(left)? == Value::small(right.into()), otherwise);
            }
            Instr::IfLessThan {
                left,
                right,
                otherwise,
            } => {
                return self.branch(self.small(left)?.as_small() < right.into(), otherwise);
            }
            Instr::IfReady { number, otherwise } => {
                let value = self.peek(number);
                let ready = value.is(Kind::Small)
                    || value.is_boxed(Payload::Double)
                    || value.is_boxed(Payload::Long);
                return self.branch(ready, otherwise);
            }
            Instr::Jump { moves, target } => {
                self.shuffle(moves);
                return self.go_to(target);
            }
            Instr::Loop { moves, target, .. } => {
                self.tick()?;
                self.shuffle(moves);
                return self.go_to(target);
            }

            // A small integer is twice its value plus one, so these overflow exactly when the
            // result is not small.
            Instr::Add {
                to, left, right, ..
            } => {
                let (left, right) = self.smalls(left, right.into())?;
                self.set_small(to, (left.0 as i64).checked_add(right.0 as i64 - 1))?;
            }
            Instr::Subtract {
                to, left, right, ..
            } => {
                let (left, right) = self.smalls(left, right.into())?;
                self.set_small(to, (left.0 as i64).checked_sub(right.0 as i64 - 1))?;
            }
            Instr::AddConstant {
                to, left, right, ..
            } => {
                let left = self.small(left)?.0 as i64;
                self.set_small(to, left.checked_add(2 * i64::from(right)))?;
            }
            Instr::SubtractConstant {
                to, left, right, ..
            } => {
                let left = self.small(left)?.0 as i64;
                self.set_small(to, left.checked_sub(2 * i64::from(right)))?;
            }
            Instr::Int {
                op,
                to,
                left,
                right,
                ..
            } => {
                let (left, right) = self.smalls(left, right)?;
                let result = op.apply(left.as_small(), right.as_small());
                self.set(to, result.ok_or(Stop::Slow)?);
            }
            Instr::Real {
                op,
                to,
                left,
                right,
            } => self.real(op, to, left, right)?,
            Instr::TagOf { to, data } => {
                self.set(to, Value::small(self.force(data)?.tag().0.into()))
            }
            Instr::Same { to, left, right } => {
                self.set(to, Value::bool(self.force(left)? == self.force(right)?));
            }
            Instr::WriteRef { reference, from } => {
                self.store(self.force(reference)?.address(), from)?
            }
            Instr::ReadVector { to, vector, index } => {
                self.set(to, self.read(self.element(vector, index)?))
            }
            Instr::WriteVector {
                vector,
                index,
                from,
            } => self.store(self.element(vector, index)?, from)?,
            Instr::ReadPacked {
                element,
                to,
                array,
                index,
            } => self.read_packed(element, to, array, index)?,
            Instr::WritePacked {
                element,
                array,
                index,
                from,
            } => self.write_packed(element, array, index, from)?,

            Instr::Call {
                to,
                base,
                code,
                arguments,
            } => {
                self.tick()?;
                self.pass(arguments, base);
                self.push_link(next, to, base);
                return self.descend(base, self.image.codes[code.index()].entry);
            }
            Instr::Apply {
                to,
                base,
                function,
                arguments,
            } => {
                self.tick()?;
                let function = self.prepare_apply(function, arguments.len.into())?;
                self.pass(arguments, base);
                self.push_link(next, to, base);
                return self.apply(function, base, arguments.len.into());
            }
            Instr::TailCall { code, moves, .. } => {
                self.tick()?;
                self.shuffle(moves);
                return self.go_to(self.image.codes[code.index()].entry);
            }
            Instr::TailApply {
                function,
                count,
                moves,
            } => {
                self.tick()?;
                let function = self.prepare_apply(function, count.into())?;
                self.shuffle(moves);
                return self.apply(function, LINK, count.into());
            }
            Instr::Return { from } => return self.leave(self.operand(from)),
            Instr::ReturnNew { tag, fields } => {
                let data = self.construct(tag, fields)?;
                return self.leave(data);
            }
            Instr::ReturnNewTwo { tag, first, second } => {
                let data = self.construct_two(tag, first, second)?;
                return self.leave(data);
            }
            Instr::EndCatch { result } => return self.leave(self.get(result)),
            Instr::Enter { reg } => return self.enter(reg),

            Instr::Primitive { .. } | Instr::Compile { .. } | Instr::Update | Instr::Halt => {
                return Err(Stop::Slow);
            }
        }
        self.go_to(next)
    }

    #[inline(always)]
    fn construct(&mut self, tag: Tag, fields: Run) -> Result<Value, Stop> {
        let address = self.allocate(fields.len.into())?;
        for (offset, &field) in fields.of(&self.image.operands).iter().enumerate() {
            self.heap[address + offset] = self.operand(field).0;
        }
        Ok(Value::data(tag, fields.len.into(), address))
    }

    #[inline(always)]
    fn construct_two(&mut self, tag: Tag, first: Operand, second: Operand) -> Result<Value, Stop> {
        let address = self.allocate(2)?;
        let fields = [self.operand(first).0, self.operand(second).0];
        self.heap[address..address + 2].copy_from_slice(&fields);
        Ok(Value::data(tag, 2, address))
    }

    #[inline(always)]
    fn select(&mut self, record: Value, field: usize, code: CodeId) -> Result<Value, Stop> {
        if record.is(Kind::Data) && field < record.field_count() {
            return Ok(self.read(record.address() + field));
        }
        let address = self.allocate(2)?;
        self.heap[address..address + 2].copy_from_slice(&[Value::pending(code).0, record.0]);
        Ok(Value::thunk(address))
    }

    #[inline(always)]
    fn capture(&mut self, captures: Run, address: usize) {
        match *captures.of(&self.image.captures) {
            [only] => self.heap[address] = self.get(only).0,
            [first, second] => {
                let words = [self.get(first).0, self.get(second).0];
                self.heap[address..address + 2].copy_from_slice(&words);
            }
            ref several => {
                for (offset, &reg) in several.iter().enumerate() {
                    self.heap[address + offset] = self.get(reg).0;
                }
            }
        }
    }

    #[inline(always)]
    fn take_fields(&self, data: Value, fields: Fields) {
        self.unpack(
            data.address() + usize::from(fields.first),
            fields.count.into(),
            fields.to,
        );
    }

    #[inline(always)]
    fn store(&mut self, address: usize, from: Operand) -> Result<(), Stop> {
        if heap::is_crowded(self.remembered) {
            return Err(Stop::Collect);
        }
        self.write(address, self.operand(from));
        Ok(())
    }

    #[inline(always)]
    fn set_small(&self, to: Reg, word: Option<i64>) -> Result<(), Stop> {
        self.set(to, Value(word.ok_or(Stop::Slow)? as u64));
        Ok(())
    }

    #[inline(always)]
    fn real(&mut self, op: RealOp, to: Reg, left: Operand, right: Operand) -> Result<(), Stop> {
        let left = self.force_operand(left)?;
        let right = self.force_operand(right)?;
        let result = match op.apply(self.double(left), self.double(right)) {
            RealResult::Truth(truth) => Value::bool(truth),
            RealResult::Number(x) => self.new_boxed(Payload::Double, x.to_bits())?,
        };
        self.set(to, result);
        Ok(())
    }

    /// The address of a vector's element.
    #[inline(always)]
    fn element(&self, vector: Reg, index: Reg) -> Result<usize, Stop> {
        let address = self.force(vector)?.address();
        let index = self.small(index)?.as_small() as u64;
        if index < self.read(address).as_small() as u64 {
            Ok(address + 1 + index as usize)
        } else {
            Err(Stop::Slow)
        }
    }
}
