//! From the bytes of a file to text, in the encodings that LMNtal users save.

use std::borrow::Cow;

use encoding_rs::{EUC_JP, Encoding, ISO_2022_JP, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE};

use crate::{
    Diagnostic,
    diagnostic::Source,
    fault::{Fault, Span},
    parse::{check_size, first_non_ascii_in_code},
};

/// The text of a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Decoded {
    /// The text, with no byte-order mark and every line ended by LF.
    pub text: String,
    /// Where the encoding had to be guessed and the guess matters.
    pub warnings: Vec<Diagnostic>,
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, Shift_JIS, EUC-JP or ISO-2022-JP.
/// `file_name` is only quoted in the diagnostics.
///
/// ```
/// let shift_jis = b"'\x82\xa0'.\r\n";
/// assert_eq!(qlmntal_spec::decode("a.lmn", shift_jis)?.text, "'あ'.\n");
/// # Ok::<(), qlmntal_spec::Diagnostic>(())
/// ```
pub fn decode(file_name: &str, bytes: &[u8]) -> Result<Decoded, Diagnostic> {
    let source = |text| Source {
        file: file_name,
        text,
    };
    check_size(bytes.len()).map_err(|fault| source("").error(fault))?;
    let (candidates, bytes) = candidates(bytes);
    let mut readings = candidates.iter().filter_map(|&encoding| {
        let text = encoding.decode_without_bom_handling_and_without_replacement(bytes)?;
        Some((encoding, with_line_feeds(text)))
    });
    let Some(mut chosen) = readings.next() else {
        return damaged(file_name, candidates, bytes);
    };
    // Text that is valid UTF-8 is hardly ever anything else, but the other two overlap widely.
    let mut rival = if chosen.0 == SHIFT_JIS {
        readings.next()
    } else {
        None
    };
    if let Some(rival) = rival
        .as_mut()
        .filter(|rival| oddity(&rival.1) <= oddity(&chosen.1) && rival.1 != chosen.1)
    {
        std::mem::swap(&mut chosen, rival);
    }
    let (encoding, text) = chosen;
    let ambiguity = rival.and_then(|(other, _)| {
        let message = format!(
            "the encoding is ambiguous: this name was read as {}, and would be different in {}",
            encoding.name(),
            other.name()
        );
        Some(
            Fault::new(
                "ambiguous-encoding",
                first_non_ascii_in_code(&text)?,
                message,
            )
            .hint(SAVE_AS_UTF_8),
        )
    });
    let warnings = source(&text).warnings(ambiguity.into_iter().collect());
    Ok(Decoded { text, warnings })
}

const SAVE_AS_UTF_8: &str = "save the file as UTF-8";

/// The encodings to try in order, and the bytes after any byte-order mark.
fn candidates(bytes: &[u8]) -> (Vec<&'static Encoding>, &[u8]) {
    if let Some((encoding, mark)) = Encoding::for_bom(bytes) {
        return (vec![encoding], &bytes[mark..]);
    }
    // In UTF-16 one half of each ASCII character is zero; no other text has zeros at all.
    let zeros = |half| {
        bytes
            .iter()
            .skip(half)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let encodings =
        if bytes.contains(&0) && bytes.len().is_multiple_of(2) && looks_like_utf_16(bytes) {
            vec![if zeros(0) > zeros(1) {
                UTF_16BE
            } else {
                UTF_16LE
            }]
        } else if bytes.contains(&0x1B) && bytes.windows(3).any(|escape| escape == b"\x1B$B") {
            vec![ISO_2022_JP, UTF_8, SHIFT_JIS, EUC_JP]
        } else {
            vec![UTF_8, SHIFT_JIS, EUC_JP]
        };
    (encodings, bytes)
}

/// Tells UTF-16 from other text with a few stray zeros. Japanese in UTF-16 has few zeros too, but
/// is hardly ever valid UTF-8.
fn looks_like_utf_16(bytes: &[u8]) -> bool {
    let zeros = bytes.iter().filter(|&&byte| byte == 0).count();
    zeros * 4 > bytes.len() || (zeros > 1 && str::from_utf8(bytes).is_err())
}

fn with_line_feeds(text: Cow<str>) -> String {
    match text.contains('\r') {
        true => text.replace("\r\n", "\n").replace('\r', "\n"),
        false => text.into_owned(),
    }
}

/// Counts what Japanese text seldom holds and a wrong decoding often does: half-width katakana,
/// private-use characters and controls.
fn oddity(text: &str) -> usize {
    text.matches(
        |c| matches!(c, '\u{FF61}'..='\u{FF9F}' | '\u{E000}'..='\u{F8FF}' | '\u{80}'..='\u{9F}'),
    )
    .count()
}

/// Bytes that fit no encoding do no harm in a comment, and are an error anywhere else.
fn damaged(
    file: &str,
    candidates: Vec<&'static Encoding>,
    bytes: &[u8],
) -> Result<Decoded, Diagnostic> {
    let text = with_line_feeds(candidates[0].decode_without_bom_handling(bytes).0);
    let source = Source { file, text: &text };
    let names: Vec<_> = candidates.iter().map(|encoding| encoding.name()).collect();
    let fault = |span| {
        Fault::new(
            "unknown-encoding",
            span,
            format!("the file is not valid {}", names.join(" or ")),
        )
        .hint(SAVE_AS_UTF_8)
    };
    let first_damage = Span::character(&text, text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0));
    if first_non_ascii_in_code(&text).is_some() {
        return Err(source.error(fault(first_damage)));
    }
    let warnings = source.warnings(vec![fault(first_damage)]);
    Ok(Decoded { text, warnings })
}
