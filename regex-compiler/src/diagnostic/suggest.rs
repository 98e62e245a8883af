//! Finds the name that a misspelt one was meant to be.

/// Longer words are not compared, since the comparison is quadratic.
const LONGEST_WORD: usize = 64;
const MOST_CANDIDATES: usize = 1_000;

/// The candidate nearest to `wrong`, if any is near enough to be a likely slip.
pub fn did_you_mean<'c>(
    wrong: &str,
    candidates: impl IntoIterator<Item = &'c str>,
) -> Option<&'c str> {
    let lower = |word: &str| -> Vec<char> { word.chars().flat_map(char::to_lowercase).collect() };
    let wrong = lower(wrong);
    if wrong.len() > LONGEST_WORD {
        return None;
    }
    let allowed = (wrong.len() / 3).max(1);
    candidates
        .into_iter()
        .take(MOST_CANDIDATES)
        .filter_map(|candidate| {
            let letters = lower(candidate);
            if letters.len().abs_diff(wrong.len()) > allowed {
                // An abbreviation is a worse guess than any slip of the keys.
                let abbreviates = wrong.len() >= 3 && letters.starts_with(&wrong);
                return abbreviates.then_some((allowed + 1, candidate));
            }
            let edits = edit_distance(&wrong, &letters);
            (edits <= allowed && edits < wrong.len().max(letters.len()))
                .then_some((edits, candidate))
        })
        .min_by_key(|&(edits, _)| edits)
        .map(|(_, candidate)| candidate)
}

/// The fewest insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`.
fn edit_distance(a: &[char], b: &[char]) -> usize {
    let mut before_last: Vec<usize> = Vec::new();
    let mut last: Vec<usize> = (0..=b.len()).collect();
    for i in 0..a.len() {
        let mut row = vec![i + 1];
        for j in 0..b.len() {
            let replace = last[j] + usize::from(a[i] != b[j]);
            let mut best = replace.min(last[j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                best = best.min(before_last[j - 1] + 1);
            }
            row.push(best);
        }
        before_last = std::mem::replace(&mut last, row);
    }
    last[b.len()]
}
