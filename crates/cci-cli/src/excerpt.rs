//! Quoting faulty input.

/// How many characters of faulty input a message quotes.
const EXCERPT_CHARS: usize = 40;

/// The start of `text`, on one line, to quote in a message.
pub(crate) fn excerpt(text: &str) -> String {
    let words = text.split_ascii_whitespace();
    let mut letters = words
        .flat_map(|word| " ".chars().chain(word.chars()))
        .skip(1);
    let mut start: String = letters.by_ref().take(EXCERPT_CHARS).collect();
    if letters.next().is_some() {
        start.push('…');
    }
    start
}
