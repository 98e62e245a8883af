//! The speed ratios as an SVG bar chart, on a logarithmic scale.

use super::speed::Timed;

const ROW: f64 = 17.0;
const TOP: f64 = 52.0;
/// Where a ratio of 1 stands, and the width of each doubling.
const ORIGIN: f64 = 270.0;
const OCTAVE: f64 = 62.0;
const COLOURS: [&str; 3] = ["#2b6cb0", "#2f855a", "#b7791f"];

pub fn draw(results: &[Timed]) -> String {
    let across = |ratio: f64| ORIGIN + OCTAVE * ratio.log2().clamp(-1.0, 7.0);
    let (mut bars, mut y) = (String::new(), TOP);
    for (group, colour) in results
        .chunk_by(|a, b| a.workload.group == b.workload.group)
        .zip(COLOURS.iter().cycle())
    {
        bars += &format!(
            "<g font-weight=\"bold\">{}</g>\n",
            text(10.0, y + 12.0, "start", group[0].workload.group)
        );
        for timed in group {
            let end = across(timed.ratio());
            let (x, width) = (end.min(ORIGIN), (end - ORIGIN).abs());
            bars += &format!(
                "<rect x=\"{x:.0}\" y=\"{:.0}\" width=\"{width:.0}\" height=\"12\" fill=\"{colour}\"/>\n",
                y + 2.0
            );
            bars += &text(ORIGIN - OCTAVE + 40.0, y + 12.0, "end", timed.workload.name);
            bars += &text(
                end.max(ORIGIN) + 5.0,
                y + 12.0,
                "start",
                &format!("{:.1}", timed.ratio()),
            );
            y += ROW;
        }
        y += ROW / 2.0;
    }
    let grid: String = (0..=7)
        .map(|octave| {
            let (ratio, colour) = (1 << octave, if octave == 0 { "#333" } else { "#ddd" });
            let x = across(f64::from(ratio));
            format!("<path d=\"M{x} {TOP}V{y}\" stroke=\"{colour}\"/>\n")
                + &text(x, TOP - 6.0, "middle", &format!("{ratio}×"))
        })
        .collect();
    let title = "The fastest peer's time over ours: longer is better";
    document(y, &(text(ORIGIN, 20.0, "start", title) + &grid + &bars))
}

pub fn text(x: f64, y: f64, anchor: &str, words: &str) -> String {
    format!("<text x=\"{x:.0}\" y=\"{y:.0}\" text-anchor=\"{anchor}\">{words}</text>\n")
}

pub fn document(height: f64, body: &str) -> String {
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"760\" height=\"{height}\" font-family=\"sans-serif\" font-size=\"12\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{body}</svg>\n"
    )
}
