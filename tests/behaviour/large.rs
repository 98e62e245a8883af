//! Patterns so large that their code or their struct comes in several functions.

use regex_typed::regex;

regex! {
    const DIGITS: Regex<Digits> = concat!(
        r#"(?<f0>\d)(?<f1>\d)(?<f2>\d)(?<f3>\d)(?<f4>\d)(?<f5>\d)(?<f6>\d)"#,
        r#"(?<f7>\d)(?<f8>\d)(?<f9>\d)(?<f10>\d)(?<f11>\d)(?<f12>\d)(?<f13>\d)"#,
        r#"(?<f14>\d)(?<f15>\d)(?<f16>\d)(?<f17>\d)(?<f18>\d)(?<f19>\d)(?<f20>\d)"#,
        r#"(?<f21>\d)(?<f22>\d)(?<f23>\d)(?<f24>\d)(?<f25>\d)(?<f26>\d)(?<f27>\d)"#,
        r#"(?<f28>\d)(?<f29>\d)(?<f30>\d)(?<f31>\d)(?<f32>\d)(?<f33>\d)(?<f34>\d)"#,
        r#"(?<f35>\d)(?<f36>\d)(?<f37>\d)(?<f38>\d)(?<f39>\d)(?<f40>\d)(?<f41>\d)"#,
        r#"(?<f42>\d)(?<f43>\d)(?<f44>\d)(?<f45>\d)(?<f46>\d)(?<f47>\d)(?<f48>\d)"#,
        r#"(?<f49>\d)(?<f50>\d)(?<f51>\d)(?<f52>\d)(?<f53>\d)(?<f54>\d)(?<f55>\d)"#,
        r#"(?<f56>\d)(?<f57>\d)(?<f58>\d)(?<f59>\d)(?<f60>\d)(?<f61>\d)(?<f62>\d)"#,
        r#"(?<f63>\d)(?<f64>\d)(?<f65>\d)(?<tail>x)?(?:(?<each>y))*"#
    ), repeated(each);
}

#[test]
fn a_struct_with_many_fields_is_filled_compared_and_printed() {
    let text = "0123456789".repeat(7)[..66].to_owned() + "yy";
    let digits = DIGITS.captures(&text).unwrap();
    assert_eq!(
        [digits.f0, digits.f63, digits.f64, digits.f65],
        ["0", "3", "4", "5"]
    );
    assert_eq!((digits.tail, &digits.each[..]), (None, &["y", "y"][..]));
    assert_eq!(digits.tuple().65, "5");
    let spans = digits.spans();
    assert_eq!((spans.f65.clone(), spans.tail.clone()), (65..66, None));
    assert_eq!(spans.each, [66..67, 67..68]);

    let mut other = digits.clone();
    assert!(other == digits && other.spans() == spans);
    other.f65 = "x";
    assert!(other != digits);
    let shifted = format!(" {text}");
    let later = DIGITS.captures(&shifted).unwrap();
    assert!(later.spans() != spans);

    let printed = format!("{digits:?}");
    assert!(printed.starts_with(r#"Digits { f0: "0", f1: "1", "#));
    assert!(printed.ends_with(r#"f65: "5", tail: None, each: ["y", "y"] }"#));
    assert!(format!("{spans:?}").starts_with("Spans { f0: 0..1, "));
}

#[test]
fn backtracking_crosses_the_functions_of_split_code() {
    let row = regex!(concat!(
        "^",
        r#"("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),"#,
        r#"("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),"#,
        r#"("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),"#,
        r#"("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),"#,
        r#"("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),"#,
        r#"("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),"#,
        r#"("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),"#,
        r#"("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),"#,
        r#"("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),"#,
        r#"("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),"#,
        r#"("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),"#,
        r#"("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),"#,
        r#"("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),"#,
        r#"("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),"#,
        r#"("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),"#,
        r#"("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),"#,
        r#"("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),"#,
        r#"("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),"#,
        r#"("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),"#,
        r#"("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),"#,
        r"\1$"
    ));
    // Only the end of the row shows that the first field is not a quoted one.
    let text = format!(r#""a,b",{}"a"#, "c,".repeat(58));
    let fields = row.captures(&text).unwrap();
    let field = |group| fields.get(group).unwrap().as_str();
    assert_eq!([field(1), field(2), field(60)], [r#""a"#, r#"b""#, "c"]);
    assert!(!row.is_match(&text[..text.len() - 1]));
}

#[test]
fn a_list_of_words_can_have_a_large_alphabet() {
    let regex = regex!(concat!(
        "弲雛|嘓溦|崗赪|螈該|纗棟|娃豲|冠翥|蕤鯀|久蜂|瀗歈|馪嬕|",
        "皡凪|僛允|鍍伭|绋榹|萇冷|醉橠|蘌赶|铄毕|稿殍|樁裔|猗僀|",
        "荅锹|嫌旋|麎珰|嵹碕|踚萇|軼晌|瓔牟|餵跫|躭聙|饤剫|譸洒|",
        "膿茈|搥糽|鐿緶|夑蘯|輔寐|拴邮|聖絭|貮凉|訒厐|畽鲲|駭頁|",
        "聡揎|掔蹉|欌侓|枉錒|鐯殷|臅迃|稂韵|笸裄|灷鐤|鯱亻|缜辙|",
        "庋遤|闚桍|蒊唯|讔粯|雵银|弲雛一|嘓龍|嘓一|ab|a龍"
    ));
    for word in regex.as_str().split('|') {
        let expected = if word == "弲雛一" { "弲雛" } else { word };
        assert_eq!(regex.find(&format!("龍{word}")).unwrap().as_str(), expected);
        assert_eq!(
            regex.full_match(word).unwrap().get(0).unwrap().as_str(),
            word
        );
    }
    assert!(!regex.is_match("崗該嘓二a一"));
}

#[test]
fn the_functions_of_scans_have_names_that_no_variable_has() {
    let regex = regex!(concat!(
        r"(.*?)ik(.*?)ad(.*?)uf(.*?)qh(.*?)zs(.*?)ng(.*?)pg(.*?)gs(.*?)hj(.*?)pq(.*?)cf",
        r"(.*?)yj(.*?)xd(.*?)ow(.*?)gw(.*?)is(.*?)cv(.*?)av(.*?)jq(.*?)hx(.*?)ux(.*?)xs",
        r"(.*?)qj(.*?)iv(.*?)ym(.*?)oi(.*?)ri(.*?)vt(.*?)eb(.*?)pq(.*?)dx(.*?)mi(.*?)an",
        r"(.*?)qe(.*?)ks(.*?)rh(.*?)ai(.*?)co(.*?)cf(.*?)ii(.*?)bj(.*?)qf(.*?)vv(.*?)lp",
        r"(.*?)kw(.*?)xj(.*?)kt(.*?)km(.*?)xy(.*?)gv(.*?)ub(.*?)ne(.*?)gl(.*?)tz(.*?)cr",
    ));
    let text = regex.as_str().replace("(.*?)", "--");
    assert_eq!(
        regex.captures(&text).unwrap().get(55).unwrap().as_str(),
        "--"
    );
}

#[test]
fn scans_of_very_many_classes_share_their_functions() {
    let regex = regex!(concat!(
        r"[hrs]+,[elt]+,[psu]+,[act]+,[ipr]+,[ghw]+,[mpr]+,[é1]+,[equ]+,[amx]+,[cvy]+,",
        r"[fsy]+,[bjy]+,[aip]+,[mtx]+,[nwz]+,[mxz]+,[eos]+,[bdl]+,[egp]+,[inv]+,[juy]+,",
        r"[mnq]+,[lrs]+,[hns]+,[akv]+,[itv]+,[fkw]+,[drs]+,[guw]+,[isu]+,[cdj]+,[cpu]+,",
        r"[clz]+,[aen]+,[jny]+,[bdn]+,[bty]+,[msw]+,[ikr]+,[bhq]+,[acj]+,[drt]+,[bgn]+,",
        r"[ijt]+,[bew]+,[ekl]+,[moq]+,[mtu]+,[drv]+,[qtz]+,[inu]+,[hwx]+,[ijn]+,[jqr]+,",
        r"[akz]+,[kns]+,[amt]+,[esu]+,[bku]+,[lov]+,[ltw]+,[ipx]+,[abs]+,[alv]+,[iou]+,",
        r"[jst]+,[fkl]+,[fky]+,[ilt]+,[jmz]+,[ady]+,[svx]+,[ejq]+,[huz]+,[hik]+,[fnv]+,",
        r"[duw]+,[dkt]+,[hkv]+,[foz]+,[ckx]+,[gsu]+,[hio]+,[bdz]+,[gkq]+,[fsz]+,[ikz]+,",
        r"[cuz]+,[lst]+,[ejn]+,[iqz]+,[lou]+,[jns]+,[ben]+,[agp]+,[nqt]+,[hrw]+,[box]+,",
        r"[vxy]+,[jqr]+,[chk]+,[djs]+,[bhz]+,[bwz]+,[gnq]+,[abs]+,[dpx]+,[fjq]+,[ahv]+,",
        r"[nqr]+,[bdt]+,[eik]+,[prz]+,[blz]+,[dgh]+,[dfr]+,[hiz]+,[aez]+,[psu]+,[bmy]+,",
        r"[hit]+,[bnq]+,[kpy]+,[aby]+,[bde]+,[bcp]+,[bcw]+,[kpq]+,[cfk]+,[lmu]+,[jms]+,",
        r"[gil]+,[dkn]+,[aer]+,[mwx]+,[csz]+,[bfl]+,[otu]+,[mrz]+,[buz]+,[bnt]+,[lpu]+,",
        r"[kwy]+,[now]+,[agh]+,[irw]+,[csz]+,[ehn]+,[akl]+,[irz]+,[dow]+,[dvx]+,[mqz]+,",
        r"[dvx]+,[krs]+,[dsz]+,[apw]+,[ehy]+,[bmq]+,[cds]+,[fmv]+,[adk]+,[adv]+,[jpw]+,",
        r"[jsz]+,[bcy]+,[qsw]+,[dhr]+,[drx]+,[bkr]+,[cfs]+,[fhu]+,[hot]+,[mwy]+,[ilt]+,",
        r"[lmr]+,[cmn]+,[hnq]+,[fnx]+,[swy]+,[qsv]+,[epv]+,[emu]+,[dfp]+,[pwx]+,[oqs]+,",
        r"[efx]+,[giy]+,[eqs]+,[hkw]+,[jry]+,[nvw]+,[ist]+,[agj]+,[ipz]+,[fgm]+,[hls]+,",
        r"[kpy]+,[enw]+,[ptw]+,[gos]+,[aru]+,[cpx]+,[mxz]+,[bho]+,[huw]+,[cvy]+,[ghi]+,",
        r"[giy]+,[eft]+,[bvw]+,[bfi]+,[fkn]+,[cxz]+,[cdi]+,[bjl]+,[osx]+,[akv]+,[akn]+,",
        r"[cmp]+,[gsu]+,[mpx]+,[ekr]+,[cdi]+,[dnv]+,[ioq]+,[dqw]+,[lvy]+,[loy]+,[juv]+,",
        r"[diz]+,[kvy]+,[qrs]+,[dpv]+,[blq]+,[jvw]+,[fsx]+,[eux]+,[flu]+,[dor]+,[eku]+,",
        r"[tux]+,[jnr]+,[fou]+,[jpz]+,[cfw]+,[dfw]+,[rsy]+,[qxz]+z;",
    ));
    let text = regex.as_str().replace(['[', ']', '+'], "");
    assert_eq!(regex.find(&format!("-{text}-")).unwrap().as_str(), text);
    assert!(!regex.is_match(&text.replace('é', "è")));
    assert!(!regex.is_match(&text.replace("qxzz;", "qxx;")));
}
