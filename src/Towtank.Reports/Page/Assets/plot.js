// The frame of the explorer's figure: its title, axes and legend, laid out as Drawing/FigureSvg.cs lays them out.

const FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif";
const MARGIN = 10;
const AXIS_WIDTH = 62;
const LIMIT_LINE_WIDTH = 2.8;
const ruler = html("canvas").getContext("2d");

function textWidth(text, size, weight = "normal") {
  ruler.font = `${weight} ${size}px ${FONT}`;
  return ruler.measureText(text).width;
}

function wrap(text, width, size, weight) {
  const lines = [];
  for (const word of text.match(/[^ ]{1,36}/g) ?? []) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer, size, weight) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

const pixel = (value) => Math.round(10 * value) / 10;

/** The range of a column's numbers in some rows, and of `more`, with a share of it added at each end. */
function rangeOf(numbers, rows, margin, more = []) {
  let low = Math.min(...more);
  let high = Math.max(...more);
  for (let i = 0; i < rows.length; i++) {
    const value = numbers[rows[i]];
    if (value < low && value > -Infinity) low = value;
    if (value > high && value < Infinity) high = value;
  }
  if (low > high) return [0, 1];
  const room = high > low ? margin * (high - low) : 0.1 * Math.abs(low) || 1;
  return [low - room, high + room];
}

class Plot {
  /** Each of `x` and `y` has a `label`, a `range` and perhaps a second `scale`. */
  constructor({ study, width, title, subtitle, x, y }) {
    this.study = study;
    this.colours = study.style.colours;
    this.outerWidth = width;
    this.labels = [title, subtitle, x.label, y.label, x.scale?.label, y.scale?.label];
    this.picture = svg("svg", { role: "img", "aria-label": title, tabindex: 0, "font-family": FONT, "font-size": 13 });
    this.picture.setAttribute("fill", this.colours.ink);
    this.picture.append(svg("rect", { width: "100%", height: "100%", fill: "#fff" }));
    this.top = 0;
    this.paragraph(this.picture, title, 16, { "font-weight": "bold" });
    this.paragraph(this.picture, subtitle, 12, { fill: this.colours.muted });
    this.top += x.scale ? 44 : 10;

    const right = y.scale ? 54 : 20;
    this.height = Math.round(Math.max(220, 0.55 * (width - AXIS_WIDTH - right)));
    const labelUp = wrap(y.label, this.height + 40, 13);
    this.left = AXIS_WIDTH + 16 * (labelUp.length - 1);
    this.width = width - this.left - right;
    this.plotTop = this.top;
    this.x = (value) => (this.width * (value - x.range[0])) / (x.range[1] - x.range[0]);
    this.y = (value) => (this.height * (y.range[1] - value)) / (y.range[1] - y.range[0]);

    const size = { width: this.width, height: this.height };
    this.body = svg("svg", size);
    this.marks = svg("g");
    this.foot = svg("g");
    const frame = svg("rect", { ...size, fill: "none", stroke: this.colours.ink, "stroke-width": 0.8 });
    const axes = [
      this.across(x.label, x.range, 1, this.height, 1),
      x.scale && this.across(x.scale.label, x.range, x.scale.factor, 0, -1),
      this.up(labelUp, y.range, 1, 0, -1),
      y.scale && this.up([y.scale.label], y.range, y.scale.factor, this.width, 1),
    ];
    const transform = `translate(${this.left} ${this.top})`;
    this.picture.append(svg("g", { transform }, this.body, frame, axes, this.marks), this.foot);
  }

  paragraph(parent, text, size, attributes) {
    for (const line of wrap(text, this.outerWidth - 2 * MARGIN, size, attributes["font-weight"])) {
      this.top += Math.round(1.25 * size);
      parent.append(svg("text", { x: MARGIN, y: this.top, "font-size": size, ...attributes }, line));
    }
    this.top += 4;
  }

  /** `outwards` is 1 below the plot, and −1 above it. */
  across(label, range, factor, y, outwards) {
    const ticks = d3.ticks(factor * range[0], factor * range[1], this.width / 70);
    const at = (tick) => pixel(this.x(tick / factor));
    const numbersY = y + (outwards > 0 ? 18 : -7);
    return svg(
      "g",
      { "text-anchor": "middle" },
      this.strokes(ticks.map((tick) => `M${at(tick)} ${y}v${4 * outwards}`)),
      ticks.map((tick) => svg("text", { x: at(tick), y: numbersY, "font-size": 12 }, showNumber(tick, AXIS_DIGITS))),
      svg("text", { x: this.width / 2, y: y + (outwards > 0 ? 36 : -21) }, label),
    );
  }

  /** `outwards` is −1 to the left of the plot, and 1 to its right. */
  up(lines, range, factor, x, outwards) {
    const ticks = d3.ticks(factor * range[0], factor * range[1], this.height / 45);
    const at = (tick) => pixel(this.y(tick / factor));
    const number = { x: x + 7 * outwards, "font-size": 12, "text-anchor": outwards < 0 ? "end" : "start" };
    const label = { x: -this.height / 2, transform: "rotate(-90)", "text-anchor": "middle" };
    const firstLine = outwards < 0 ? 12 - this.left : x + 49;
    return svg(
      "g",
      {},
      this.strokes(ticks.map((tick) => `M${x} ${at(tick)}h${4 * outwards}`)),
      ticks.map((tick) => svg("text", { ...number, y: at(tick) + 4 }, showNumber(tick, AXIS_DIGITS))),
      lines.map((line, i) => svg("text", { ...label, y: firstLine + 16 * i }, line)),
    );
  }

  strokes(paths, width = 0.8, more = {}) {
    const line = { fill: "none", stroke: this.colours.ink, "stroke-width": width, "stroke-linecap": "round" };
    return svg("path", { d: paths.join(""), ...line, ...more });
  }

  flagMark(flag, x, y) {
    const shape = { d: `M${pixel(x)} ${pixel(y)}${flag.shape}`, fill: flag.ground, stroke: this.colours.ink };
    return svg("path", { class: flag.name, ...shape, "stroke-width": flag.name === "failed" ? 1.8 : 0.9 });
  }

  /** Makes a mark one that can be clicked. */
  addMark(mark, row) {
    mark.dataset.row = row;
    this.marks.append(mark);
  }

  /** Draws, or draws again, what lies under the plot. Each of `items` has a `label` and a `sample`. */
  explain(scale, items) {
    this.foot.replaceChildren();
    this.top = this.plotTop + this.height + 50;
    if (scale) this.colourBar(scale);
    let x = MARGIN;
    for (const { label, sample } of items) {
      const width = 44 + textWidth(label, 13);
      if (x > MARGIN && x + width > this.outerWidth) {
        x = MARGIN;
        this.top += 20;
      }
      const transform = `translate(${x} ${this.top + 10})`;
      this.foot.append(svg("g", { transform }, sample, svg("text", { x: 30, y: 4.5 }, label)));
      x += width;
    }
    this.top += items.length > 0 ? 22 : 0;
    this.paragraph(this.foot, this.definitions([scale?.label]), 11, { fill: this.colours.muted });
    const height = Math.ceil(this.top + 2);
    fill(this.picture, { width: this.outerWidth, height, viewBox: `0 0 ${this.outerWidth} ${height}` }, []);
  }

  colourBar({ label, levels, colours }) {
    const width = Math.min(460, this.outerWidth - 2 * MARGIN);
    const step = width / colours.length;
    const widest = d3.max(levels, (level) => textWidth(showNumber(level), 12));
    const stride = Math.ceil((widest + 2) / step);
    const number = (level, i) => svg("text", { x: (i + 1) * step, y: 26, "font-size": 12 }, showNumber(level));
    const lines = wrap(label, width, 13);
    this.foot.append(
      svg(
        "g",
        { transform: `translate(${(this.outerWidth - width) / 2} ${this.top})`, "text-anchor": "middle" },
        colours.map((colour, i) => svg("rect", { x: i * step, width: width - i * step, height: 12, fill: colour })),
        this.strokes([`M0 0h${width}v12H0z`], 0.6),
        levels.map((level, i) => i % stride === 0 && number(level, i)),
        lines.map((line, i) => svg("text", { x: width / 2, y: 44 + 16 * i }, line)),
      ),
    );
    this.top += 38 + 16 * lines.length;
  }

  definitions(moreLabels) {
    const spaced = (text) => ` ${text.replace(/[\s(),:=·]+/g, " ")} `;
    const used = spaced([...this.labels, ...moreLabels].join(" "));
    return this.study.definitions
      .filter(({ symbol }) => used.includes(spaced(symbol).replace(/ +$/, " ")))
      .map(({ symbol, meaning }) => `${symbol}:\u00a0${meaning}.`)
      .join(" ");
  }

  flagItems(flags) {
    return Array.from(flags, (flag) => ({ label: flag.meaning, sample: this.flagMark(flag, 13, 0) }));
  }

  limitItems(limit) {
    const swatch = svg("rect", { x: 4, y: -7, width: 18, height: 14, fill: this.colours.cleanGround });
    return [
      { label: `limit, ${showNumber(limit)} %`, sample: this.strokes(["M1 0h24"], LIMIT_LINE_WIDTH) },
      { label: "clean", sample: swatch },
    ];
  }
}
