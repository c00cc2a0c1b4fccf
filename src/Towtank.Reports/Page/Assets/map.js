// Draws a slice of the study over two axes: as contours where it is a grid, and otherwise as dots.

// In pixels: nodes closer than the first are merged, and marks closer than the second are thinned.
const FINEST_CELL = 7;
const MARK_SPACING = 22;

// A map of more nodes than this is drawn as tiles, which look the same and are quicker.
const MAX_CONTOURED_NODES = 1200;

// A map whose contours cross the grid more often than this is noise, and is drawn with larger tiles.
const MAX_CROSSINGS = 4000;

function scaleFor(slice) {
  const { style } = slice.study;
  const { column, rows } = slice;
  if (column.role === "error") return { ...(column.isSize ? style.sizes : style.errors), label: column.label };
  const sound = rowsWhere(rows, (row) => !slice.fault(row));
  const [low, high] = rangeOf(column.numbers, sound, 0);
  const levels = d3.ticks(low, high, 8);
  return { label: column.label, levels, colours: spread(style.rising, levels.length + 1) };
}

const colourOf = (scale, value) => scale.colours[d3.bisectRight(scale.levels, value)];

/** Values on a grid of pixels. NaN is a hole, and a cell with a hole at a corner is not contoured. */
class Lattice {
  constructor(slice, plot, cellSize) {
    const { x, y, rows } = slice;
    const across = Lattice.lines(rows, x, plot.x, plot.width / cellSize);
    const up = Lattice.lines(rows, y, plot.y, plot.height / cellSize);
    this.xs = across.places;
    this.ys = up.places;
    this.rows = new Int32Array(this.xs.length * this.ys.length).fill(-1);
    for (let i = 0; i < rows.length; i++) {
      const node = this.node(across.lineOf(rows[i]), up.lineOf(rows[i]));
      this.rows[node] = slice.worse(this.rows[node], rows[i]);
    }
    const perNode = (read) => Array.from(this.rows, (row) => (row < 0 ? undefined : read(row)));
    this.values = perNode((row) => (slice.fault(row) ? NaN : slice.column.numbers[row]));
    this.faults = perNode(slice.fault);
    this.hazards = perNode(slice.hazard);
    this.exempt = perNode(slice.isExempt);
    this.fillGaps(up.designed);
  }

  /** The lines of the grid along one axis, and the line to which each row belongs. */
  static lines(rows, axis, toPixel, maxLines) {
    const { distinct, ranks } = axis.ranked();
    const isUsed = new Uint8Array(distinct.length);
    for (let i = 0; i < rows.length; i++) isUsed[ranks[rows[i]]] = 1;
    const used = d3.range(distinct.length).filter((rank) => isUsed[rank]);
    const merged = Math.ceil(used.length / maxLines);
    const blocks = d3.range(0, used.length, merged).map((first) => used.slice(first, first + merged));
    const lines = new Int32Array(distinct.length).fill(-1);
    for (const [line, block] of blocks.entries()) for (const rank of block) lines[rank] = line;

    // The outermost blocks keep the map's edges.
    const middle = (block, line) => block.at(line === 0 ? 0 : line === blocks.length - 1 ? -1 : block.length >> 1);
    const own = new Set(axis.values);
    return {
      places: blocks.map((block, line) => toPixel(distinct[middle(block, line)])),
      lineOf: (row) => lines[ranks[row]],
      designed: new Set(used.filter((rank) => own.has(distinct[rank])).map((rank) => lines[rank])),
    };
  }

  /** How often the contours cross the grid's lines, which is what painting the map costs. */
  crossings(scale) {
    const bands = this.values.map((value) => (Number.isFinite(value) ? d3.bisectRight(scale.levels, value) : NaN));
    const towards = (step) => d3.sum(bands, (band, node) => Math.abs(band - bands[node + step]));
    return towards(1) + towards(this.xs.length);
  }

  node(i, j) {
    return j * this.xs.length + i;
  }

  // Refinement solves only some nodes of a finer grid. The rest are interpolated along the study's own lines, and
  // then between those.
  fillGaps(designedRows) {
    for (const j of designedRows) this.fillLine(this.xs, (i) => this.node(i, j));
    for (const i of this.xs.keys()) this.fillLine(this.ys, (j) => this.node(i, j));
  }

  fillLine(places, nodeAt) {
    const known = d3.range(places.length).filter((k) => this.values[nodeAt(k)] !== undefined);
    for (const [from, to] of d3.pairs(known)) {
      for (let k = from + 1; k < to; k++) {
        const share = (places[k] - places[from]) / (places[to] - places[from]);
        const nearest = nodeAt(share < 0.5 ? from : to);
        this.values[nodeAt(k)] = (1 - share) * this.values[nodeAt(from)] + share * this.values[nodeAt(to)];
        for (const marks of [this.faults, this.hazards, this.exempt]) marks[nodeAt(k)] = marks[nearest];
      }
    }
  }

  /** Where `excess(node)` is positive: the area as a path, and the lines on which it is zero. */
  region(excess) {
    const { xs, ys } = this;
    const levels = this.values.map((_, node) => excess(node));
    const area = [];
    const lines = [];
    for (let j = 1; j < ys.length; j++) {
      let runStart = null;
      for (let i = 1; i <= xs.length; i++) {
        const nodes = [this.node(i - 1, j - 1), this.node(i, j - 1), this.node(i, j), this.node(i - 1, j)];
        const corners = nodes.map((node) => (i < xs.length ? levels[node] : NaN));
        const inside = corners.some(Number.isNaN) ? 0 : corners.filter((level) => level > 0).length;

        // Whole cells are joined along each row.
        if (inside === 4) runStart ??= xs[i - 1];
        else if (runStart !== null) {
          area.push(rectangle(runStart, ys[j - 1], xs[i - 1], ys[j]));
          runStart = null;
        }
        if (inside > 0 && inside < 4) {
          cutCell([xs[i - 1], xs[i], xs[i], xs[i - 1]], [ys[j - 1], ys[j - 1], ys[j], ys[j]], corners, area, lines);
        }
      }
    }
    return { area: area.join(""), lines };
  }

  /** A tile around each node for which `colourAt(node)` gives a colour. */
  tiles(colourAt) {
    const edge = (lines, i) => (lines[Math.max(i - 1, 0)] + lines[Math.min(i, lines.length - 1)]) / 2;
    const paths = new Map();
    for (const j of this.ys.keys()) {
      for (const i of this.xs.keys()) {
        const colour = colourAt(this.node(i, j));
        if (!colour) continue;
        const tile = rectangle(edge(this.xs, i), edge(this.ys, j), edge(this.xs, i + 1), edge(this.ys, j + 1));
        paths.set(colour, (paths.get(colour) ?? "") + tile);
      }
    }
    return Array.from(paths, ([colour, d]) => svg("path", { d, fill: colour, "shape-rendering": "crispEdges" }));
  }
}

function rectangle(left, top, right, bottom) {
  return `M${pixel(left)} ${pixel(top)}H${pixel(right)}V${pixel(bottom)}H${pixel(left)}z`;
}

/** Adds the part of one cell where a level, linear along its sides, is positive. Corners run round the cell. */
function cutCell(xs, ys, levels, area, lines) {
  const vertices = [];
  for (let from = 0; from < 4; from++) {
    const to = (from + 1) % 4;
    const at = (share) =>
      `${pixel(xs[from] + share * (xs[to] - xs[from]))} ${pixel(ys[from] + share * (ys[to] - ys[from]))}`;
    if (levels[from] > 0) vertices.push({ place: at(0), isCrossing: false });
    if (levels[from] > 0 !== levels[to] > 0) {
      vertices.push({ place: at(levels[from] / (levels[from] - levels[to])), isCrossing: true });
    }
  }

  // At a saddle, the mean of the corners decides whether the two that are inside are joined.
  const around = (k) => [vertices.at(k - 1), vertices[k], vertices[k + 1]];
  const first = vertices[0].isCrossing ? 1 : 0;
  const polygons = vertices.length === 6 && d3.sum(levels) < 0 ? [around(first), around(first + 3)] : [vertices];
  for (const polygon of polygons) {
    area.push(`M${polygon.map((vertex) => vertex.place).join(" ")}z`);
    for (const [k, vertex] of polygon.entries()) {
      if (vertex.isCrossing && polygon.at(k - 1).isCrossing) lines.push(`M${polygon.at(k - 1).place} ${vertex.place}`);
    }
  }
}

/** The indices of lines that lie far enough apart to have marks. */
function spacedLines(places) {
  const kept = [0];
  for (const [i, place] of places.entries()) if (Math.abs(place - places[kept.at(-1)]) >= MARK_SPACING) kept.push(i);
  return kept;
}

function filledContours(lattice, scale, plot) {
  const { values } = lattice;
  const fills = [svg("path", { d: lattice.region((node) => values[node] * 0 + 1).area, fill: scale.colours[0] })];
  const lines = [];
  for (const [i, level] of scale.levels.entries()) {
    const region = lattice.region((node) => values[node] - level);
    fills.push(svg("path", { d: region.area, fill: scale.colours[i + 1] }));
    lines.push(...region.lines);
  }
  return { fills, lines: plot.strokes(lines, 0.5, { "stroke-opacity": 0.45 }) };
}

/** Each of these draws into `plot`, and returns a function that draws the limit, or draws it again. */
function drawContours(slice, plot) {
  const scale = scaleFor(slice);
  let lattice = new Lattice(slice, plot, FINEST_CELL);
  const isNoisy = lattice.crossings(scale) > MAX_CROSSINGS;
  if (isNoisy) lattice = new Lattice(slice, plot, MARK_SPACING);
  const { values, faults, hazards, exempt } = lattice;
  const limitLayer = svg("g", { class: "limit" });
  const contours = !isNoisy && values.length <= MAX_CONTOURED_NODES ? filledContours(lattice, scale, plot) : null;
  fill(plot.body, {}, [
    lattice.tiles((node) => (Number.isNaN(values[node] ?? NaN) ? faults[node]?.ground : colourOf(scale, values[node]))),
    contours?.fills,
    limitLayer,
    contours?.lines,
    lattice.tiles((node) => hazards[node]?.ground),
  ]);

  for (const j of spacedLines(lattice.ys)) {
    for (const i of spacedLines(lattice.xs)) {
      const node = lattice.node(i, j);
      const flag = hazards[node] ?? faults[node];
      const dot = { cx: pixel(lattice.xs[i]), cy: pixel(lattice.ys[j]), r: 1.6, fill: plot.colours.muted };
      if (lattice.rows[node] < 0) continue;
      plot.addMark(flag ? plot.flagMark(flag, dot.cx, dot.cy) : svg("circle", dot), lattice.rows[node]);
    }
  }

  // Where marks are thinned, a click between them still finds the node that it is on.
  const nearest = (places, place) => d3.minIndex(places, (line) => Math.abs(line - place));
  if (plot.marks.childElementCount < d3.count(lattice.rows, (row) => (row < 0 ? NaN : row))) {
    plot.picture.rowAt = (x, y) => {
      return lattice.rows[lattice.node(nearest(lattice.xs, x - plot.left), nearest(lattice.ys, y - plot.plotTop))];
    };
  }

  const flags = plot.flagItems(new Set([...faults, ...hazards].filter(Boolean)));
  return (limit) => {
    plot.explain(scale, [...(limit ? plot.limitItems(limit) : []), ...flags]);
    if (!limit) return;
    const judged = (excess) => lattice.region((node) => (exempt[node] ? NaN : excess(values[node])));
    const above = judged((value) => value - limit);
    const below = judged((value) => -limit - value);
    const d = judged((value) => value * 0 + 1).area + above.area + below.area;
    limitLayer.replaceChildren(
      svg("path", { class: "clean-region", d, "fill-rule": "evenodd", fill: plot.colours.cleanGround }),
      plot.strokes([...above.lines, ...below.lines], LIMIT_LINE_WIDTH),
    );
  };
}

/** The worst row in each square of a lattice over the plot. */
function thinned(slice, rows, xAt, yAt, size) {
  const MAX_COLUMNS = 4096;
  const cells = new Map();
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    const cell = Math.floor(yAt(row) / size) * MAX_COLUMNS + Math.floor(xAt(row) / size);
    if (slice.worse(cells.get(cell) ?? -1, row) === row) cells.set(cell, row);
  }
  return [...cells.values()];
}

function drawDots(slice, plot) {
  const scale = scaleFor(slice);
  const xAt = (row) => plot.x(slice.x.numbers[row]);
  const yAt = (row) => plot.y(slice.y.numbers[row]);
  const flags = new Set();
  const dots = new Map();
  for (const row of thinned(slice, slice.rows, xAt, yAt, slice.rows.length > 500 ? MARK_SPACING : 1)) {
    const flag = slice.hazard(row) ?? slice.fault(row);
    const dot = { cx: pixel(xAt(row)), cy: pixel(yAt(row)), r: 5, stroke: plot.colours.muted };
    if (flag) flags.add(flag);
    else dots.set(row, svg("circle", { ...dot, class: "scatter", fill: colourOf(scale, slice.column.numbers[row]) }));
    plot.addMark(dots.get(row) ?? plot.flagMark(flag, dot.cx, dot.cy), row);
  }

  const clean = { stroke: plot.colours.cleanEdge, "stroke-width": 3 };
  const spoiled = { stroke: plot.colours.ink, "stroke-width": 2 };
  const item = (label, ring) => ({ label, sample: svg("circle", { cx: 13, r: 5, fill: "#fff", ...ring }) });
  return (limit) => {
    const items = limit ? [item("clean", clean), item(`past the limit, ${showNumber(limit)} %`, spoiled)] : [];
    plot.explain(scale, [...items, ...plot.flagItems(flags)]);
    for (const [row, dot] of dots) {
      if (limit && !slice.isExempt(row)) fill(dot, Math.abs(slice.column.numbers[row]) > limit ? spoiled : clean, []);
    }
  };
}
