// The Explore section: the reader chooses a quantity, a slice of the study and a limit, and sees every test in a table.

const MAX_FIGURE_WIDTH = 780;
const MAX_CHOICES = 500;
const ROWS_ON_A_PAGE = 20;
const LIMIT_STEPS = [0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3, 4, 5, 7, 10, 15, 20, 30, 50, 70, 100];
const ALL = "all";

/** The rows that the reader has chosen, and what one column says of them. */
class Slice {
  constructor(study, { column, x, y, held, isMap }) {
    Object.assign(this, { study, column, x, y, held, isMap });
    this.fault = study.faultsIn(column);
    this.hazard = study.hazards();
    const exempt = study.numbersOf(`${column.key}:exempt`);
    this.isExempt = (row) => exempt?.[row] === 1;
    let rows = study.everyPosition;
    for (const { axis, value } of held) rows = rowsWhere(rows, (row) => axis.numbers[row] === value);
    for (const { numbers } of isMap ? [x, y] : [x]) rows = rowsWhere(rows, (row) => Number.isFinite(numbers[row]));
    this.rows = rows;
    this.badness = new Float64Array(study.positions);
    for (let i = 0; i < rows.length; i++) this.badness[rows[i]] = this.badnessOf(rows[i]);
  }

  /** What stands for two rows in one place: a fault, then a hazard, then the larger value. −1 is no row. */
  worse(first, second) {
    return first < 0 || this.badness[second] > this.badness[first] ? second : first;
  }

  // A pending row hides no finished one, so that a large study shows its shape early.
  badnessOf(row) {
    const fault = this.fault(row);
    if (fault === this.study.flags.pending) return -2;
    if (fault && fault !== this.study.flags.novalue) return Infinity;
    if (this.hazard(row)) return Number.MAX_VALUE;
    return fault ? -1 : Math.abs(this.column.numbers[row]);
  }

  /** How many of the tests are clean in this column at a limit, in words. */
  tally(limit) {
    const counts = { clean: 0, spoiled: 0, unknown: 0, exempt: 0 };
    const verdicts = this.study.byKey.get("verdict");
    const reference = verdicts.texts.indexOf("reference");
    for (const row of this.rows) {
      if (verdicts.numbers[row] === reference) continue;
      if (this.hazard(row)) counts.spoiled++;
      else if (this.isExempt(row)) counts.exempt++;
      else if (this.fault(row)) counts.unknown++;
      else if (Math.abs(this.column.numbers[row]) > limit) counts.spoiled++;
      else counts.clean++;
    }
    const { clean, spoiled, unknown, exempt } = counts;
    return [
      `At ${showNumber(limit)} %, ${clean.toLocaleString("en")} of ${count(clean + spoiled, "test")} here`,
      `${clean === 1 ? "is" : "are"} clean in this quantity.`,
      unknown > 0 ? `${count(unknown, "more test")} cannot be judged.` : "",
      exempt > 0 ? `In ${count(exempt, "test")} it is too small a part of what is measured to be judged.` : "",
    ].join(" ");
  }
}

class Explorer {
  /** The reader's choices are kept by key, so that they outlast the live page's new data. */
  constructor(section) {
    this.section = section;
    this.choices = { held: {}, limits: {} };
    this.controls = html("div", { class: "controls" });
    this.holder = html("div");
    this.tally = html("p", { class: "tally", role: "status" });
    this.tests = html("div");
    this.note = html("p", { class: "omissions" });
    const saving = ["svg", "png"].map((format) => {
      return html("button", { class: "link", "data-save": format }, format.toUpperCase());
    });
    const hint = "Click a point for its values and waves, or move to one with the arrow keys and press Enter. ";
    this.figure = html("figure", { id: "explored" }, this.holder, html("figcaption", {}, hint, saving));
    section.append(this.controls, this.tally, this.figure, this.tests, this.note);
    new ResizeObserver(() => this.slice && this.width() !== this.drawnWidth && this.draw()).observe(section);
  }

  show(study) {
    this.study = study;
    this.section.hidden = false;
    this.note.textContent = study.omissions;
    this.listTests();

    // Two dots make no chart.
    const hasFigure = study.mapAxes.length > 0 && study.positions > 2 && this.quantities().length > 0;
    for (const part of [this.controls, this.tally, this.figure]) part.hidden = !hasFigure;
    if (hasFigure) this.update();
  }

  quantities() {
    return this.study.withRole("error", "value");
  }

  width() {
    return Math.min(MAX_FIGURE_WIDTH, this.section.clientWidth || MAX_FIGURE_WIDTH);
  }

  update() {
    const { study, choices } = this;
    const column = study.byKey.get(choices.column) ?? this.quantities()[0];
    const x = study.byKey.get(choices.x ?? study.mapAxes[0]);
    const others = study.varied.filter((axis) => axis !== x);
    const mappable = study.mapAxes.filter((key) => key !== x.key);
    const isMap = mappable.length > 0 && choices.view !== "curves";
    const families = others.filter((axis) => study.isGrid || axis.values.length <= MAX_CURVES).map((axis) => axis.key);
    const seconds = isMap ? mappable : families;
    const y = study.byKey.get(seconds.includes(choices.y) ? choices.y : seconds[0]);
    const rest = others.filter((axis) => axis !== y && (study.isGrid || axis.values.length <= MAX_CHOICES));
    const held = rest
      .map((axis) => ({ axis, value: this.heldValue(axis, column) }))
      .filter(({ value }) => value !== ALL);
    this.slice = new Slice(study, { column, x, y, held, isMap });
    this.showControls({ seconds, rest, canMap: mappable.length > 0 });
    this.draw();
  }

  // Taking the worst over an axis has a meaning only for an error, and a list has no grid to slice.
  allowsAll(column) {
    return column.role === "error" || !this.study.isGrid;
  }

  heldValue(axis, column) {
    const chosen = this.choices.held[axis.key] ?? (this.study.isGrid ? axis.values[0] : ALL);
    return chosen === ALL && !this.allowsAll(column) ? axis.values[0] : chosen;
  }

  limit() {
    const { column } = this.slice;
    return column.role === "error" ? (this.choices.limits[column.key] ?? column.limit) : undefined;
  }

  showControls({ seconds, rest, canMap }) {
    const { study, choices } = this;
    const { column, x, y, isMap } = this.slice;
    const axisOptions = (keys) => keys.map((key) => [key, study.byKey.get(key).label]);
    const quantities = this.quantities().map((quantity) => [quantity.key, study.fullLabel(quantity)]);
    const views = [
      ["map", "Map"],
      ["curves", "Curves"],
    ];
    const heldSelect = (axis) => {
      const values = spread([...axis.values], MAX_CHOICES).map((value) => [value, axis.show(value)]);
      const all = this.allowsAll(column) ? [[ALL, study.isGrid ? "Worst of all" : "All"]] : [];
      const choose = (value) => (choices.held[axis.key] = value === ALL ? ALL : Number(value));
      return this.select(axis.label, [...values, ...all], this.heldValue(axis, column), choose);
    };

    // Choosing the second axis for the first swaps the two.
    const chooseX = (key) => {
      if (key === this.slice.y?.key) choices.y = this.slice.x.key;
      choices.x = key;
    };
    const controls = [
      this.select("Quantity", quantities, column.key, (key) => (choices.column = key)),
      canMap && this.select("View", views, isMap ? "map" : "curves", (view) => (choices.view = view)),
      canMap && this.select("Across", axisOptions(study.mapAxes), x.key, chooseX),
      y && this.select(isMap ? "Up" : "A curve for each", axisOptions(seconds), y.key, (key) => (choices.y = key)),
      ...rest.map(heldSelect),
      this.limit() !== undefined && this.limitControl(),
    ].filter(Boolean);

    // A control that is in use stays, so that its list stays open and the keyboard keeps its place.
    const same = (old, fresh) => old.dataset.name === fresh.dataset.name;
    const active = [...this.controls.children].find((control) => control.contains(document.activeElement));
    const place = active ? controls.findIndex((control) => same(active, control)) : -1;
    for (const control of [...this.controls.children]) if (control !== active || place < 0) control.remove();
    if (place < 0) return this.controls.append(...controls);
    active.before(...controls.slice(0, place));
    active.after(...controls.slice(place + 1));
  }

  select(name, options, chosen, choose) {
    const onchange = ({ target }) => {
      choose(target.value);
      this.update();
    };
    const items = options.map(([value, text]) => html("option", { value, selected: value === chosen }, text));
    return html(
      "label",
      { "data-name": name },
      html("span", {}, name),
      html("select", { "aria-label": name, onchange }, items),
    );
  }

  limitControl() {
    const { column } = this.slice;
    const steps = d3.sort(new Set([...LIMIT_STEPS, column.limit]));
    const slider = html("input", { type: "range", min: 0, max: steps.length - 1, "aria-label": "Move the limit" });
    const typed = html("input", {
      type: "number",
      min: 0,
      step: "any",
      value: this.limit(),
      "aria-label": "Limit (%)",
    });
    const place = () => {
      slider.value = d3.bisectCenter(steps, this.limit());
      slider.ariaValueText = `${this.limit()} %`;
    };
    const move = (limit) => {
      if (!(limit > 0 && Number.isFinite(limit))) return;
      this.choices.limits[column.key] = limit;
      place();
      this.showLimit();
    };
    slider.addEventListener("input", () => move((typed.valueAsNumber = steps[slider.value])));
    typed.addEventListener("input", () => move(typed.valueAsNumber));
    place();
    return html("div", { "data-name": "limit" }, html("span", {}, "Limit (%)"), html("div", {}, slider, typed));
  }

  draw() {
    const { study, slice } = this;
    const { column, rows, x, y, isMap } = slice;
    const isContoured = isMap && study.isGrid;
    const along = (axis) => ({
      label: axis.label,
      range: rangeOf(axis.numbers, rows, isContoured ? 0 : 0.03),
      scale: study.scaleOf(axis, rows),
    });
    const curves = isMap ? null : curvesOf(slice);
    this.drawnWidth = this.width();
    const plot = new Plot({
      study,
      width: this.drawnWidth,
      title: column.against ? `${column.label}, against ${column.against}` : column.label,
      subtitle: [this.sliceText(), study.subtitle].filter(Boolean).join(" · "),
      x: along(x),
      y: isMap ? along(y) : { label: column.label, range: this.rangeOfCurves(curves) },
    });
    plot.labels.push(y?.label);
    if (isMap) this.drawLimit = isContoured ? drawContours(slice, plot) : drawDots(slice, plot);
    else this.drawLimit = drawCurves(slice, plot, curves);
    this.showLimit();
    const hadFocus = this.holder.contains(document.activeElement);
    this.holder.replaceChildren(plot.picture);
    if (hadFocus) plot.picture.focus({ preventScroll: true });
    highlight();
  }

  sliceText() {
    const { study, slice } = this;
    const held = slice.held.map(({ axis, value }) => study.describe(axis, value, study.scaleOf(axis, slice.rows)));
    const placed = [slice.x, slice.y, ...slice.held.map(({ axis }) => axis)];
    const free = study.varied.filter((axis) => !placed.includes(axis)).map((axis) => axis.label);
    const worst = free.length > 0 ? [`${study.isGrid ? "the worst over" : "any"} ${free.join(" and ")}`] : [];
    return [...held, ...worst].join(", ");
  }

  rangeOfCurves(curves) {
    const { slice } = this;
    const sound = rowsWhere([].concat(...curves.map(({ rows }) => Array.from(rows))), (row) => !slice.fault(row));
    const limit = this.limit();
    return rangeOf(slice.column.numbers, sound, 0.06, limit ? [limit, -limit] : []);
  }

  showLimit() {
    const limit = this.limit();
    const { column } = this.slice;
    this.drawLimit(limit);
    const own = limit === column.limit ? "" : ` The study's own limit is ${showNumber(column.limit)} %.`;
    this.tally.textContent = limit === undefined ? "" : this.slice.tally(limit) + own;
  }

  listTests() {
    const { study } = this;
    const status = study.byKey.get("status");
    const verdict = study.byKey.get("verdict") ?? status;

    // A value that cannot be trusted is shown only beside its reason, when its point is clicked.
    const trusted = (column) => {
      const fault = study.faultsIn(column);
      const numbers =
        column.role === "value" ? column.numbers.map((value, row) => (fault(row) ? NaN : value)) : column.numbers;
      return new Column({ ...column, label: study.fullLabel(column) }, numbers, null);
    };
    const axes = study.varied.length > 0 ? study.varied : study.axes;
    const columns = [...study.withRole("label"), ...axes, verdict, ...this.quantities().map(trusted)];
    const tr = (row) => {
      const [first, ...rest] = columns.map((column) => column.text(row));
      const opener = html("button", { class: "link", "data-row": row, title: "Show this point" }, first || "Show");
      const kind = { clean: "clean", spoiled: "spoiled", unknown: "unknown" }[verdict.text(row).split(":")[0]];
      return html(
        "tr",
        { class: kind },
        [opener, ...rest].map((cell) => html("td", {}, cell)),
      );
    };
    const details = tableFrame("Every test");
    details.id = "tests";
    new TableView(details, { columns, rows: study.everyPosition, tr, pageSize: ROWS_ON_A_PAGE });
    this.tests.replaceChildren(details);
  }
}
