//! Pictures of up to 256 colours as PNG data addresses (RFC 2083, 1950, 1951 and 2397).

use crate::support::crc::crc32;

pub(super) type Colour = [u8; 3];

/// The address of a picture whose `pixels`, row by row from the top, index `palette`.
pub(super) fn data_address(width: usize, pixels: &[u8], palette: &[Colour]) -> String {
    let mut header = Vec::new();
    header.extend((width as u32).to_be_bytes());
    header.extend(((pixels.len() / width) as u32).to_be_bytes());
    // Eight bits a pixel, with a palette, not interlaced.
    header.extend([8, 3, 0, 0, 0]);
    // Each row is stored as its difference from the one above, so a repeated row is one run.
    let mut rows = Vec::new();
    let blank = vec![0; width];
    for (row, above) in pixels.chunks(width).zip([&blank[..]].into_iter().chain(pixels.chunks(width))) {
        rows.push(2);
        rows.extend(row.iter().zip(above).map(|(pixel, above)| pixel.wrapping_sub(*above)));
    }
    let mut file = b"\x89PNG\r\n\x1a\n".to_vec();
    let chunks: [(&[u8], &[u8]); 4] =
        [(b"IHDR", &header), (b"PLTE", palette.as_flattened()), (b"IDAT", &zlib(&rows)), (b"IEND", &[])];
    for (kind, data) in chunks {
        let body = [kind, data].concat();
        file.extend((data.len() as u32).to_be_bytes());
        file.extend(&body);
        file.extend(crc32(&body).to_be_bytes());
    }
    format!("data:image/png;base64,{}", base64(&file))
}

#[derive(Default)]
struct Bits {
    bytes: Vec<u8>,
    count: usize,
}

impl Bits {
    fn push(&mut self, bit: u32) {
        if self.count.is_multiple_of(8) {
            self.bytes.push(0);
        }
        self.bytes[self.count / 8] |= (bit as u8 & 1) << (self.count % 8);
        self.count += 1;
    }

    fn number(&mut self, value: u32, width: u32) {
        (0..width).for_each(|bit| self.push(value >> bit));
    }

    /// A symbol in deflate's fixed code.
    fn symbol(&mut self, symbol: u32) {
        let (code, width) = match symbol {
            0..144 => (0x30 + symbol, 8),
            144..256 => (0x190 + symbol - 144, 9),
            256..280 => (symbol - 256, 7),
            _ => (0xc0 + symbol - 280, 8),
        };
        (0..width).rev().for_each(|bit| self.push(code >> bit));
    }

    /// From 3 to 257 more of the last byte.
    fn run(&mut self, length: u32) {
        let beyond = length - 3;
        let extra = (beyond | 4).ilog2() - 2;
        self.symbol(257 + 4 * extra + (beyond >> extra));
        self.number(beyond, extra);
        self.number(0, 5);
    }
}

/// Compresses runs of one byte, which is all that maps of cells have.
fn zlib(data: &[u8]) -> Vec<u8> {
    let mut bits = Bits::default();
    bits.number(0x0178, 16);
    // The last block, in the fixed code.
    bits.number(0b011, 3);
    for run in data.chunk_by(u8::eq).flat_map(|run| run.chunks(258)) {
        if run.len() > 3 {
            bits.symbol(run[0].into());
            bits.run(run.len() as u32 - 1);
        } else {
            run.iter().for_each(|&byte| bits.symbol(byte.into()));
        }
    }
    bits.symbol(256);
    // Adler's sums cannot overflow within so many bytes.
    let (low, high) = data.chunks(5552).fold((1, 0), |sums, chunk| {
        let add = |(low, high): (u32, u32), &byte: &u8| (low + u32::from(byte), high + low + u32::from(byte));
        let (low, high) = chunk.iter().fold(sums, add);
        (low % 65521, high % 65521)
    });
    bits.bytes.extend((high << 16 | low).to_be_bytes());
    bits.bytes
}

fn base64(data: &[u8]) -> String {
    const DIGITS: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    let mut text = String::new();
    for group in data.chunks(3) {
        let bits = (0..3).fold(0, |bits, at| bits << 8 | usize::from(*group.get(at).unwrap_or(&0)));
        for at in 0..4 {
            text.push(if at <= group.len() { DIGITS[bits >> (18 - 6 * at) & 63].into() } else { '=' });
        }
    }
    text
}

#[test]
fn checksums_and_digits_match_the_standards() {
    assert_eq!(crc32(b"123456789"), 0xcbf4_3926);
    assert!(zlib(b"Wikipedia").ends_with(&[0x11, 0xe6, 0x03, 0x98]));
    assert_eq!([base64(b"f"), base64(b"fo"), base64(b"foobar")], ["Zg==", "Zm8=", "Zm9vYmFy"]);
}
