// Draws a slice of the study along one axis, with a curve for each value of a second.

const MAX_CURVES = 8;

// In pixels: a curve with closer points than this has marks on some of them only.
const CURVE_MARK_SPACING = 8;

/** The curves to draw, each with its `rows` by rising x. Rows at one x give way to the worst of them. */
function curvesOf(slice) {
  const { study, x, y } = slice;
  const values = y ? spread([...y.values], MAX_CURVES) : [NaN];
  const rowsOf = (value) => {
    const rows = sortedRows(y ? rowsWhere(slice.rows, (row) => y.numbers[row] === value) : slice.rows, x, 1);
    if (!study.isGrid) return rows;
    const kept = [];
    for (const row of rows) {
      const isSamePlace = kept.length > 0 && x.numbers[kept.at(-1)] === x.numbers[row];
      kept.push(isSamePlace ? slice.worse(kept.pop(), row) : row);
    }
    return kept;
  };
  const { distinct, rising } = study.style;
  const colours = values.length <= distinct.length ? distinct : spread(rising, values.length);
  return values.map((value, i) => ({
    label: y ? study.describe(y, value) : "",
    colour: colours[i],
    rows: rowsOf(value),
  }));
}

// Of the points in one column of pixels, only the highest and the lowest can be seen.
function curvePath(slice, plot, rows) {
  const columns = d3.groups(rows, (row) => Math.round(plot.x(slice.x.numbers[row])));
  let isJoined = false;
  return columns.map(([x, inColumn]) => {
    const sound = inColumn.filter((row) => !slice.fault(row));
    const [low, high] = d3.extent(sound, (row) => pixel(plot.y(slice.column.numbers[row])));
    const step = sound.length === 0 ? "" : `${isJoined ? "L" : "M"}${x} ${low}V${high}`;
    isJoined = sound.length > 0;
    return step;
  });
}

function drawCurves(slice, plot, curves) {
  const limitLayer = svg("g", { class: "limit" });
  const flags = new Set();
  const xAt = (row) => plot.x(slice.x.numbers[row]);

  // A point with no sound value is marked at the foot.
  const yAt = (row) => (slice.fault(row) ? plot.height - 6 : plot.y(slice.column.numbers[row]));
  plot.body.append(limitLayer, plot.strokes([`M0 ${pixel(plot.y(0))}H${plot.width}`], 0.8, { opacity: 0.3 }));
  for (const { rows, colour } of curves) {
    if (slice.study.isGrid) plot.body.append(plot.strokes(curvePath(slice, plot, rows), 1.6, { stroke: colour }));
    const isDense = rows.length > plot.width / CURVE_MARK_SPACING;
    for (const row of thinned(
      slice,
      rows,
      xAt,
      isDense && slice.study.isGrid ? () => 0 : yAt,
      isDense ? MARK_SPACING : 1,
    )) {
      const flag = slice.hazard(row) ?? slice.fault(row);
      const dot = { cx: pixel(xAt(row)), cy: pixel(yAt(row)), r: 2.6, fill: colour };
      if (flag) flags.add(flag);
      plot.addMark(flag ? plot.flagMark(flag, dot.cx, dot.cy) : svg("circle", dot), row);
    }
  }

  const items = curves
    .filter(({ label }) => label !== "")
    .map(({ label, colour }) => ({ label, sample: plot.strokes(["M1 0h24"], 1.6, { stroke: colour }) }));
  return (limit) => {
    plot.explain(null, [...items, ...(limit ? plot.limitItems(limit) : []), ...plot.flagItems(flags)]);
    if (!limit) return;
    const levels = [limit, -limit].map((level) => pixel(plot.y(level)));
    const d = rectangle(0, levels[0], plot.width, levels[1]);
    limitLayer.replaceChildren(
      svg("path", { class: "clean-region", d, fill: plot.colours.cleanGround }),
      plot.strokes(
        levels.map((y) => `M0 ${y}H${plot.width}`),
        LIMIT_LINE_WIDTH,
      ),
    );
  };
}
