//! The sweep as an SVG with a panel for each family. Both axes are logarithmic.

use super::Curve;
use super::families::SIZES;
use crate::bench::chart::{document, text};

const COLUMNS: usize = 3;
/// A panel with its margins, and the area inside them that the lines cross.
const PANEL: (f64, f64) = (253.0, 210.0);
const PLOT: (f64, f64) = (185.0, 150.0);
const MARGIN: (f64, f64) = (52.0, 56.0);
/// The vertical axis, from its foot up, a tenfold step apart.
const TIMES: [&str; 7] = ["1 µs", "10 µs", "100 µs", "1 ms", "10 ms", "100 ms", "1 s"];
const OURS: &str = "#2b6cb0";
const THEIRS: &str = "#b7791f";

pub fn draw(curves: &[Curve]) -> String {
    let legend = |x, colour, words| {
        format!(
            "<g fill=\"{colour}\">{}</g>\n",
            text(x, 20.0, "start", words)
        )
    };
    let mut body = text(
        MARGIN.0,
        20.0,
        "start",
        "Time by the size of the pattern: lower is better",
    ) + &legend(600.0, OURS, "regex-typed")
        + &legend(690.0, THEIRS, "regex");
    for (index, curve) in curves.iter().enumerate() {
        let x = MARGIN.0 + PANEL.0 * (index % COLUMNS) as f64;
        let y = MARGIN.1 + PANEL.1 * (index / COLUMNS) as f64;
        body += &format!(
            "<g transform=\"translate({x} {y})\">\n{}</g>\n",
            panel(curve)
        );
    }
    document(
        30.0 + PANEL.1 * curves.len().div_ceil(COLUMNS) as f64,
        &body,
    )
}

fn panel(curve: &Curve) -> String {
    let across = |size: usize| PLOT.0 * (size as f64).log(SIZES[SIZES.len() - 1] as f64);
    let down = |decades: f64| PLOT.1 * (1.0 - (decades / (TIMES.len() - 1) as f64).clamp(0.0, 1.0));
    let mut panel = text(0.0, -10.0, "start", curve.name);
    for (decades, label) in TIMES.iter().enumerate() {
        let y = down(decades as f64);
        panel += &format!("<path d=\"M0 {y:.0}H{}\" stroke=\"#ddd\"/>\n", PLOT.0);
        panel += &text(-5.0, y + 4.0, "end", label);
    }
    for size in SIZES.into_iter().step_by(2) {
        panel += &text(across(size), PLOT.1 + 16.0, "middle", &size.to_string());
    }
    for (times, colour) in [(&curve.theirs, THEIRS), (&curve.ours, OURS)] {
        let point =
            |(size, time): (usize, &f64)| format!("{:.0},{:.0}", across(size), down(time.log10()));
        let points: Vec<_> = SIZES.into_iter().zip(times).map(point).collect();
        panel += &format!(
            "<polyline points=\"{}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"2\"/>\n",
            points.join(" ")
        );
    }
    panel
}
