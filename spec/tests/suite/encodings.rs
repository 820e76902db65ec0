//! Files as people save them.

use encoding_rs::{EUC_JP, ISO_2022_JP, SHIFT_JIS};
use qlmntal_spec::decode;

const TEXT: &str = "% 日本語のコメント、表とソース\na,\u{3000}b. /* ひらがな */\na :- c.\n";

fn utf_16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_encoding_and_line_end_gives_the_same_text() {
    for line_end in ["\n", "\r\n", "\r"] {
        let text = TEXT.replace('\n', line_end);
        let mut files: Vec<Vec<u8>> = [SHIFT_JIS, EUC_JP, ISO_2022_JP]
            .map(|encoding| encoding.encode(&text).0.into())
            .into();
        for text in [format!("\u{FEFF}{text}"), text.clone()] {
            files.extend([
                utf_16(&text, u16::to_le_bytes),
                utf_16(&text, u16::to_be_bytes),
                text.into(),
            ]);
        }
        for bytes in files {
            let decoded = decode("a.lmn", &bytes).unwrap();
            assert_eq!((decoded.text.as_str(), decoded.warnings.len()), (TEXT, 0));
        }
    }
}

#[test]
fn utf_16_is_recognised_when_mostly_japanese() {
    let text = format!("%{}\na.", "日本語".repeat(500));
    for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        assert_eq!(decode("a.lmn", &utf_16(&text, bytes)).unwrap().text, text);
    }
}

#[test]
fn an_ambiguous_name_is_reported_and_an_ambiguous_comment_is_not() {
    let decoded = decode("a.lmn", &EUC_JP.encode("% あ\nf('%あい').").0).unwrap();
    assert_eq!(decoded.text, "% あ\nf('%あい').");
    let warning = &decoded.warnings[0];
    assert_eq!(
        (warning.code(), warning.line(), warning.column()),
        ("ambiguous-encoding", 2, 5)
    );
    assert!(
        decode("a.lmn", &EUC_JP.encode("f('a'). % あい").0)
            .unwrap()
            .warnings
            .is_empty()
    );
}

#[test]
fn undecodable_bytes_are_an_error_outside_comments() {
    let decoded = decode("a.lmn", b"a. % caf\xE9\xFF\nb.").unwrap();
    assert_eq!(decoded.warnings[0].code(), "unknown-encoding");
    let error = decode("a.lmn", b"a.\n'\xFF'.").unwrap_err();
    assert_eq!(
        (error.code(), error.line(), error.column()),
        ("unknown-encoding", 2, 2)
    );
}

#[test]
fn utf_16_is_recognised_whatever_side_its_zeros_are_on() {
    for comment in [
        "一\u{3000}".repeat(50),
        "あいう".repeat(50),
        "最初の一歩".repeat(50),
    ] {
        for text in [format!("%{comment}\na."), format!("'{comment}'")] {
            for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
                assert_eq!(decode("a.lmn", &utf_16(&text, bytes)).unwrap().text, text);
            }
        }
    }
    let stray_zero = "alpha, beta. % \0 gamma";
    assert_eq!(
        decode("a.lmn", stray_zero.as_bytes()).unwrap().text,
        stray_zero
    );
}

#[test]
fn euc_jp_that_is_also_utf_8_is_reported() {
    let decoded = decode("a.lmn", &EUC_JP.encode("'頭'.").0).unwrap();
    assert_eq!(decoded.warnings[0].code(), "ambiguous-encoding");
    assert!(decoded.warnings[0].message().contains("EUC-JP"));
    assert_eq!(decoded.text, "'Ƭ'.", "valid UTF-8 stays UTF-8");
    for text in ["'café'.", "'λ'.", "'表示'.", "\u{FEFF}'Ƭ'.", "a. % Ƭ"] {
        let decoded = decode("a.lmn", text.as_bytes()).unwrap();
        assert!(decoded.warnings.is_empty(), "{text}");
    }
}

#[test]
fn every_escape_of_iso_2022_jp_is_decoded_or_refused() {
    for bytes in [b"'\x1B$@F,\x1B(B'.", b"'\x1B$BF,\x1B(J'."] {
        assert_eq!(decode("a.lmn", bytes).unwrap().text, "'頭'.");
    }
    let error = decode("a.lmn", b"'\x1B$(DF,\x1B(B'.").unwrap_err();
    assert_eq!(error.code(), "unknown-encoding");
}
