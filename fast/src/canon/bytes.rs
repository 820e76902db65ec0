//! Numbers as bytes: seven bits at a time, lowest first.

pub(super) fn write(bytes: &mut Vec<u8>, mut number: u32) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}

pub(super) fn write_all(bytes: &mut Vec<u8>, numbers: &[u32]) {
    // Both loops of the usual case are vectorised.
    if numbers.iter().fold(0, |all, number| all | number) < 0x80 {
        bytes.extend(numbers.iter().map(|&number| number as u8));
    } else {
        numbers.iter().for_each(|&number| write(bytes, number));
    }
}

/// Takes one number off the front of `bytes`.
#[inline]
pub(super) fn read(bytes: &mut &[u8]) -> u32 {
    let mut next = || *bytes.split_off_first().expect("a canonical form is whole");
    let mut byte = next();
    let (mut number, mut shift) = (u32::from(byte), 7);
    while byte >= 0x80 {
        byte = next();
        number = number & !(1 << shift) | u32::from(byte) << shift;
        shift += 7;
    }
    number
}
