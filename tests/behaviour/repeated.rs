//! `repeated(...)`.

use regex_typed::regex;

#[test]
fn every_capture_is_kept_in_order() {
    let regex = regex!(r"(?<head>\w)(?:,(?<item>\w))*", repeated(item));
    let c = regex.captures("a,b,c").unwrap();
    assert_eq!((c.head, &c.item[..]), ("a", &["b", "c"][..]));
    assert_eq!(c.spans().item, [2..3, 4..5]);
    assert_eq!(c.tuple(), ("a", vec!["b", "c"]));
    assert_eq!(&c["item"], "c");
    assert!(regex.captures("a").unwrap().item.is_empty());
}

#[test]
fn what_backtracking_undid_is_left_out() {
    assert_eq!(
        regex!(r"(?<d>\d)+\d\d", repeated(d))
            .captures("1234")
            .unwrap()
            .d,
        ["1", "2"]
    );
    assert_eq!(
        regex!(r"(?:(?<d>\d)x|\dy)+", repeated(d))
            .captures("1x2y3x")
            .unwrap()
            .d,
        ["1", "3"]
    );
    assert_eq!(
        regex!(r"(?<d>\d)+!", repeated(d))
            .captures("12 3!")
            .unwrap()
            .d,
        ["3"]
    );
}

#[test]
fn each_match_has_its_own_captures() {
    let lists = regex!(r"(?<d>\d)+", repeated(d)).captures_iter("12 3");
    assert!(lists.map(|c| c.d).eq([vec!["1", "2"], vec!["3"]]));
}

#[test]
fn groups_that_share_a_name_share_the_list() {
    let regex = regex!(r"(?J)(?:(?<t>\d)|(?<t>[a-z])|(?<gap> ))+", repeated(t, gap));
    let c = regex.captures("a1 b").unwrap();
    assert_eq!((c.t, c.gap), (vec!["a", "1", "b"], vec![" "]));
}
