//! Turns the bytes of a file into UTF-8, whichever way an editor saved them.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

/// The largest document that is read whole.
const MAX_DOCUMENT_MIB: u64 = 256;

#[derive(Debug, thiserror::Error)]
pub(crate) enum DecodeError {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error("the file is compressed; unpack it first, for example with `gzip -dc`")]
    Compressed,
    #[error("the file is UTF-32 or binary; save it as UTF-8 or UTF-16")]
    NotText,
    #[error("the file is larger than the limit of {MAX_DOCUMENT_MIB} MiB")]
    TooLarge,
    #[error("line 1: the declared encoding {0:?} is not supported; save the file as UTF-8")]
    UnknownEncoding(String),
    #[error(
        "line {line}: the text is not valid {encoding}; save the file as UTF-8, or name its \
         encoding as in <?xml version=\"1.0\" encoding=\"windows-1252\"?>"
    )]
    Malformed { line: usize, encoding: &'static str },
}

/// Decodes a stream as it arrives. Invalid UTF-8 passes through, so that it spoils only its line.
pub(crate) fn stream(mut source: Box<dyn Read>) -> Result<Box<dyn BufRead>, DecodeError> {
    // A first line may be two bytes long, and must not wait for the second.
    let mut head = Vec::new();
    source.by_ref().take(2).read_to_end(&mut head)?;
    if head.contains(&0) || head.contains(&0xFF) {
        source.by_ref().take(2).read_to_end(&mut head)?;
    }
    let wide = wide_encoding(&head)?;
    let whole = Cursor::new(head).chain(source);
    Ok(match wide {
        None => Box::new(BufReader::new(whole)),
        Some(_) => {
            let decoded = DecodeReaderBytesBuilder::new().encoding(wide).build(whole);
            Box::new(BufReader::new(decoded))
        }
    })
}

/// Reads an XML document in the encoding that its first bytes or its declaration name.
pub(crate) fn document(source: impl Read) -> Result<String, DecodeError> {
    let limit = MAX_DOCUMENT_MIB << 20;
    let mut bytes = Vec::new();
    if source.take(limit + 1).read_to_end(&mut bytes)? as u64 > limit {
        return Err(DecodeError::TooLarge);
    }
    let encoding = match wide_encoding(&bytes)? {
        Some(wide) => wide,
        None => declared_encoding(&bytes)?,
    };
    let mut decoder = encoding.new_decoder();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(room.ok_or(DecodeError::TooLarge)?);
    match decoder.decode_to_string_without_replacement(&bytes, &mut text, true) {
        (DecoderResult::InputEmpty, _) => Ok(tidied(text)),
        _ => Err(DecodeError::Malformed {
            line: text.split('\n').count(),
            encoding: decoder.encoding().name(),
        }),
    }
}

/// Unifies the line ends, and puts the declaration before any blank lines, as XML demands.
/// Every element stays on its line.
fn tidied(mut text: String) -> String {
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    let blank = text.len() - text.trim_start().len();
    if let Some(end) = text
        .find("?>")
        .filter(|_| text[blank..].starts_with("<?xml"))
    {
        let (blank, declaration) = text[..end + 2].split_at(blank);
        text.replace_range(..end + 2, &format!("{declaration}{blank}"));
    }
    text
}

/// Recognises UTF-16 by its mark, or by the zero byte of the ASCII that JSON and XML begin with.
fn wide_encoding(head: &[u8]) -> Result<Option<&'static Encoding>, DecodeError> {
    match head {
        [0x1F, 0x8B, ..] => Err(DecodeError::Compressed),
        [0, 0, ..] | [0xFF, 0xFE, 0, 0, ..] | [_, 0, 0, 0, ..] => Err(DecodeError::NotText),
        [0xFF, 0xFE, ..] | [_, 0, _, 0, ..] => Ok(Some(UTF_16LE)),
        [0xFE, 0xFF, ..] | [0, _, 0, _, ..] => Ok(Some(UTF_16BE)),
        _ => Ok(None),
    }
}

fn declared_encoding(bytes: &[u8]) -> Result<&'static Encoding, DecodeError> {
    let bytes = bytes.trim_ascii_start();
    let first_tag = bytes.split(|&byte| byte == b'>').next().unwrap_or(bytes);
    let first_tag = String::from_utf8_lossy(first_tag);
    let label = first_tag
        .strip_prefix("<?xml")
        .and_then(|declaration| declaration.split_once("encoding"))
        .and_then(|(_, rest)| rest.split(['"', '\'']).nth(1));
    let Some(label) = label else {
        return Ok(UTF_8);
    };
    match Encoding::for_label_no_replacement(label.as_bytes()) {
        // A declaration that reads as ASCII is not UTF-16, whatever it says.
        Some(encoding) => Ok(encoding.output_encoding()),
        None => Err(DecodeError::UnknownEncoding(crate::excerpt::excerpt(label))),
    }
}
