//! Numbers in raw memory: boxed ones, and the elements of packed arrays.

use super::cpu::{Cpu, Step, Stop};
use crate::bytecode::{Operand, Reg};
use crate::heap::{Element, Kind, Payload, Value, bytes_of, bytes_of_mut};

/// An index out of range is left to the outer loop, which raises a fault.
#[inline(always)]
fn load<const N: usize>(bytes: &[u8], index: usize) -> Result<[u8; N], Stop> {
    bytes.as_chunks().0.get(index).copied().ok_or(Stop::Slow)
}

#[inline(always)]
fn store<const N: usize>(bytes: &mut [u8], index: usize, element: [u8; N]) -> Step {
    *bytes.as_chunks_mut().0.get_mut(index).ok_or(Stop::Slow)? = element;
    Ok(())
}

impl Cpu<'_> {
    #[inline(always)]
    pub(super) fn double(&self, value: Value) -> f64 {
        f64::from_bits(self.heap[value.address() + 1])
    }

    #[inline(always)]
    pub(super) fn new_boxed(&mut self, payload: Payload, bits: u64) -> Result<Value, Stop> {
        let address = self.allocate(2)?;
        self.heap[address..address + 2].copy_from_slice(&[Value::raw(1).0, bits]);
        Ok(Value::boxed(payload, address))
    }

    #[inline(always)]
    fn index(&self, index: Reg) -> Result<usize, Stop> {
        usize::try_from(self.small(index)?.as_small()).map_err(|_| Stop::Slow)
    }

    #[inline(always)]
    pub(super) fn read_packed(
        &mut self,
        element: Element,
        to: Reg,
        array: Reg,
        index: Reg,
    ) -> Step {
        let array = self.force(array)?;
        let index = self.index(index)?;
        let bytes = bytes_of(self.heap, array);
        let value = match element {
            Element::Bit => Value::bool(load::<1>(bytes, index / 8)?[0] >> (index % 8) & 1 == 1),
            Element::Word8 => Value::small(u8::from_le_bytes(load(bytes, index)?).into()),
            Element::Word16 => Value::small(u16::from_le_bytes(load(bytes, index)?).into()),
            Element::Word32 => Value::small(u32::from_le_bytes(load(bytes, index)?).into()),
            Element::Int8 => Value::small(i8::from_le_bytes(load(bytes, index)?).into()),
            Element::Int16 => Value::small(i16::from_le_bytes(load(bytes, index)?).into()),
            Element::Int32 => Value::small(i32::from_le_bytes(load(bytes, index)?).into()),
            Element::Int64 => {
                let n = i64::from_le_bytes(load(bytes, index)?);
                match Value::try_small(n) {
                    Some(small) => small,
                    None => self.new_boxed(Payload::Long, n as u64)?,
                }
            }
            Element::Float => {
                let x = f64::from(f32::from_le_bytes(load(bytes, index)?));
                self.new_boxed(Payload::Double, x.to_bits())?
            }
            Element::Double => {
                let bits = u64::from_le_bytes(load(bytes, index)?);
                self.new_boxed(Payload::Double, bits)?
            }
        };
        self.set(to, value);
        Ok(())
    }

    #[inline(always)]
    pub(super) fn write_packed(
        &mut self,
        element: Element,
        array: Reg,
        index: Reg,
        from: Operand,
    ) -> Step {
        let array = self.force(array)?;
        let index = self.index(index)?;
        let value = self.force_operand(from)?;
        let bits = if value.is(Kind::Boxed) {
            self.heap[value.address() + 1]
        } else {
            value.as_small() as u64
        };
        let bytes = bytes_of_mut(self.heap, array);
        match element {
            Element::Bit => {
                let [others] = load(bytes, index / 8)?;
                let byte = others & !(1 << (index % 8)) | u8::from(value.is_true()) << (index % 8);
                store(bytes, index / 8, [byte])
            }
            Element::Word8 | Element::Int8 => store(bytes, index, [bits as u8]),
            Element::Word16 | Element::Int16 => store(bytes, index, (bits as u16).to_le_bytes()),
            Element::Word32 | Element::Int32 => store(bytes, index, (bits as u32).to_le_bytes()),
            Element::Int64 | Element::Double => store(bytes, index, bits.to_le_bytes()),
            Element::Float => store(bytes, index, (f64::from_bits(bits) as f32).to_le_bytes()),
        }
    }
}
