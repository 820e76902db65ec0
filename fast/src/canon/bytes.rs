//! Numbers as bytes: seven bits at a time, lowest first.

#[inline]
pub(crate) fn write(bytes: &mut Vec<u8>, mut number: u32) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}

#[inline]
pub(super) fn write_all(bytes: &mut Vec<u8>, numbers: &[u32]) {
    // Both loops of the usual case are vectorised.
    if numbers.len() > 8 && numbers.iter().fold(0, |all, number| all | number) < 0x80 {
        bytes.extend(numbers.iter().map(|&number| number as u8));
    } else {
        numbers.iter().for_each(|&number| write(bytes, number));
    }
}

/// Takes one number off the front of `bytes`.
#[inline]
pub(crate) fn read(bytes: &mut &[u8]) -> u32 {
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

/// Writes a payload as one number if it is a small integer, and otherwise as three.
#[inline]
pub(super) fn split_payload(bits: u64, mut write: impl FnMut(u32)) {
    let zigzag = bits << 1 ^ (bits as i64 >> 63) as u64;
    match u32::try_from(zigzag)
        .ok()
        .and_then(|small| small.checked_add(1))
    {
        Some(small) => write(small),
        None => [0, bits as u32, (bits >> 32) as u32]
            .into_iter()
            .for_each(write),
    }
}

/// Takes one payload off the front of `bytes`.
#[inline]
pub(super) fn read_payload(bytes: &mut &[u8]) -> u64 {
    match read(bytes).checked_sub(1).map(u64::from) {
        Some(zigzag) => zigzag >> 1 ^ (zigzag & 1).wrapping_neg(),
        None => u64::from(read(bytes)) | u64::from(read(bytes)) << 32,
    }
}
