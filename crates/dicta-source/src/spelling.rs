//! Which known name a misspelt one was meant to be.

/// The candidate that is fewest slips of the finger away from `written`, if any is near enough for
/// its length. Case does not count, and the first in order wins a tie.
pub fn nearest_spelling<'a>(
    written: &str,
    candidates: impl Iterator<Item = &'a str>,
) -> Option<&'a str> {
    let length = written.chars().count();
    let allowed = match length {
        0..=2 => 0,
        3..=5 => 1,
        6..=64 => 2,
        _ => return None,
    };
    let lower = written.to_lowercase();
    let used = letters(written);
    // A slip adds at most one letter and removes at most one, which rules out most names at little
    // cost.
    let may_be_near = |other: &str| {
        other.chars().count().abs_diff(length) <= allowed
            && (letters(other) ^ used).count_ones() as usize <= 2 * allowed
    };
    candidates
        .filter(|&other| other != written && may_be_near(other))
        .map(|other| (strsim::osa_distance(&lower, &other.to_lowercase()), other))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, other)| other)
}

/// The set of ASCII letters in `text`.
fn letters(text: &str) -> u32 {
    let mut set = 0;
    for letter in text.bytes().filter(u8::is_ascii_alphabetic) {
        set |= 1 << (letter.to_ascii_lowercase() - b'a');
    }
    set
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn longer_names_may_have_more_slips() {
        let nearest =
            |written| nearest_spelling(written, ["id", "map", "mapM_", "traverse"].into_iter());
        assert_eq!(nearest("mpa"), Some("map"));
        assert_eq!(nearest("ID"), Some("id"));
        assert_eq!(nearest("trxverqe"), Some("traverse"));
        assert_eq!(["it", "mop1", "trxvyrqe"].map(nearest), [None; 3]);
    }
}
