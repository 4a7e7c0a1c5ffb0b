//! `cci drawing` on files as editors save them, and on files past its limits.

use crate::support::{cci, drawing, svg, utf16};

const BODY: &str = "\n<path id='é' d='M0 0\nL2 2'/>\n<path id='b' d='M0 2 L2 0'/>\n";

#[test]
fn every_way_of_saving_gives_the_same_results() {
    let plain = svg(BODY);
    let declared = |encoding: &str| format!("<?xml version='1.0' encoding='{encoding}'?>\n{plain}");
    let latin1 = |text: String| text.chars().map(|letter| letter as u8).collect();
    let illustrated = format!(
        r#"<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "http://www.w3.org/Graphics/SVG/1.1/DTD/svg11.dtd" [
            <!ENTITY ns_svg "http://www.w3.org/2000/svg"> <!ENTITY two '2'> <!ENTITY end "&two; &two;">
        ]><svg xmlns="&ns_svg;">{}</svg>"#,
        BODY.replace("2 2", "&end;").replace('é', "&#233;")
    );
    let variants: [(&str, Vec<u8>); 11] = [
        ("mark", format!("\u{feff}{plain}").into()),
        (
            "UTF-16LE",
            utf16(&format!("\u{feff}{}", declared("UTF-16")), u16::to_le_bytes),
        ),
        ("UTF-16BE without a mark", utf16(&plain, u16::to_be_bytes)),
        ("UTF-8 that calls itself UTF-16", declared("utf-16").into()),
        (
            "a mark before a stale declaration",
            format!("\u{feff}{}", declared("latin1")).into(),
        ),
        ("Latin-1", latin1(declared("ISO-8859-1"))),
        ("CRLF", plain.replace('\n', "\r\n").into()),
        (
            "blank lines first",
            format!("\n\n{}", declared("UTF-8")).into(),
        ),
        ("no namespace", format!("<svg>{BODY}</svg>").into()),
        (
            "prefix",
            format!(
                "<s:svg xmlns:s='http://www.w3.org/2000/svg'>{}</s:svg>",
                BODY.replace('<', "<s:")
            )
            .into(),
        ),
        ("DOCTYPE and entities", illustrated.into()),
    ];
    let clean = drawing(&plain).succeeded();
    assert_eq!(clean.lines()[0]["a"]["id"], "é");
    for (name, bytes) in variants {
        let run = drawing(bytes);
        assert_eq!((&*run.err, &run.out), ("", &clean.out), "{name}");
    }
}

#[test]
fn an_unreadable_file_is_refused_with_its_cause() {
    drawing(b"<svg>\n<path id='\xe9'/></svg>")
        .assert_refused("line 2: the text is not valid UTF-8");
    drawing("<?xml version='1.0' encoding='klingon'?><svg/>").assert_refused("klingon");
    drawing("<svg>\n<g></svg>").assert_refused("at 2:4");
    drawing("\r\r<?xml version='1.0'?>\r<svg><g></svg>").assert_refused("at 4:9");
    drawing("<html/>").assert_refused("<html>");
    drawing("").assert_refused("invalid XML");
    drawing(b"\x1f\x8b\x08").assert_refused("compressed");
}

#[test]
fn deep_nesting_is_read_up_to_its_limit() {
    let nested =
        |depth: usize| svg(&["<g>".repeat(depth), BODY.into(), "</g>".repeat(depth)].concat());
    assert_eq!(drawing(nested(1_900)).succeeded().lines().len(), 1);
    drawing(nested(100_000)).assert_refused("levels of nesting");
}

#[test]
fn exploding_files_are_refused() {
    let tenfold = |leaf: &str, shift: &dyn Fn(u32, u32) -> u32| {
        let level = |level: u32| {
            let copy = |index| format!("<use href='#l{level}' x='{}'/>", shift(level, index));
            format!(
                "<g id='l{}'>{}</g>",
                level + 1,
                (0..10).map(copy).collect::<String>()
            )
        };
        let levels: String = (0..9).map(level).collect();
        svg(&format!(
            "<defs><g id='l0'>{leaf}</g>{levels}</defs><use href='#l9'/>"
        ))
    };
    let spread = |level, index| index * 10_u32.pow(level);
    drawing(tenfold("", &spread)).assert_refused("nodes copied");
    drawing(tenfold("<path d='M0 0 V1'/>", &|_, _| 0)).assert_refused("in one place");
    drawing(tenfold(
        &format!("<g class='{}'/>", "x".repeat(100_000)),
        &spread,
    ))
    .assert_refused("bytes copied");

    let (large, uses) = ("x".repeat(100_000), "&e;".repeat(100_000));
    drawing(format!(
        "<!DOCTYPE svg [<!ENTITY e '{large}'>]><svg>{uses}</svg>"
    ))
    .assert_refused("entity expansion");
    drawing("<!DOCTYPE svg [<!ENTITY e '&e;'>]><svg>&e;</svg>").assert_refused("entity");

    let backtracking = format!("<style>a {} {{ display: none }}</style>", "g ".repeat(30));
    drawing(svg(
        &[backtracking, "<g>".repeat(60), "</g>".repeat(60)].concat()
    ))
    .assert_refused("style sheets");
}

#[test]
fn a_rule_for_each_element_is_within_the_limit() {
    let hide = |index| {
        format!("<style>.c{index} {{ display: none }}</style><circle class='c{index}' r='1'/>")
    };
    let hidden: String = (0..10_000).map(hide).collect();
    assert_eq!(drawing(svg(&(hidden + BODY))).succeeded().lines().len(), 1);
}

#[test]
fn only_segments_count_towards_their_limit() {
    let moves = format!("<path d='M0 0h2{}M1 -1v2'/>", "m0 0".repeat(5_000_000));
    assert_eq!(drawing(svg(&moves)).succeeded().lines().len(), 1);
    let lines = format!("<path d='M0 0h{}'/>", " 1".repeat(5_000_001));
    drawing(svg(&lines)).assert_refused("limit of 5000000 segments");
}

#[test]
fn a_line_shorter_than_the_tolerance_does_not_meet_itself() {
    let arguments = ["drawing", "--json", "--tolerance", "5", "-"];
    let run = cci(&arguments, svg("<line x2='1'/>")).succeeded();
    assert_eq!(run.out, "");
}
