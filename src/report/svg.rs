//! Pictures as SVG, which stand alone or within a page. Places are in pixels from the top left.

pub(crate) type Point = (f64, f64);

/// Text made safe for an element or a quoted attribute.
pub(crate) fn escaped(text: &str) -> String {
    let entities = [('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;"), ('"', "&quot;"), ('\'', "&#39;")];
    entities.iter().fold(text.to_owned(), |text, (letter, entity)| text.replace(*letter, entity))
}

pub(crate) struct Canvas(String);

impl Canvas {
    /// A white picture. The description is for those who cannot see it.
    pub(crate) fn new((width, height): Point, description: &str) -> Self {
        Self(format!(
            "<svg xmlns='http://www.w3.org/2000/svg' class='plot' viewBox='0 0 {width} {height}' width='{width}' \
             role='img' aria-label='{}' font-family='sans-serif' font-size='11.5' fill='#3a4654'>\n\
             <rect width='{width}' height='{height}' fill='white'/>\n",
            escaped(description)
        ))
    }

    /// `anchor` is `start`, `middle` or `end`.
    pub(crate) fn text(&mut self, (x, y): Point, anchor: &str, text: &str) {
        self.0 += &format!("<text x='{x:.1}' y='{y:.1}' text-anchor='{anchor}'>{}</text>\n", escaped(text));
    }

    /// Centred text that reads upwards.
    pub(crate) fn upright_text(&mut self, (x, y): Point, text: &str) {
        self.0 += &format!(
            "<text transform='translate({x} {y}) rotate(-90)' text-anchor='middle'>{}</text>\n",
            escaped(text)
        );
    }

    /// A `polyline` or a `polygon`, with its attributes of style.
    pub(crate) fn shape(&mut self, element: &str, points: &[Point], style: &str) {
        let points: Vec<String> = points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
        self.0 += &format!("<{element} points='{}' {style}/>\n", points.join(" "));
    }

    pub(crate) fn line(&mut self, points: &[Point], colour: &str, width: f64, dashed: bool) {
        let dashes = if dashed { " stroke-dasharray='6 4'" } else { "" };
        self.shape(
            "polyline",
            points,
            &format!("fill='none' stroke='{colour}' stroke-width='{width}'{dashes}"),
        );
    }

    pub(crate) fn dot(&mut self, (x, y): Point, colour: &str) {
        self.0 += &format!("<circle cx='{x:.1}' cy='{y:.1}' r='3' fill='{colour}'/>\n");
    }

    pub(crate) fn finish(self) -> String {
        self.0 + "</svg>\n"
    }
}
