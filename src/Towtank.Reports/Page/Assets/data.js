// The study's rows, unpacked from what Explorer/PageData.cs has written.

// Single precision holds an axis's values to this many digits.
const AXIS_DIGITS = 6;
const VALUE_DIGITS = 4;

async function unpack(base64) {
  const bytes = Uint8Array.fromBase64?.(base64) ?? Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

async function unpackTexts(base64) {
  return JSON.parse(new TextDecoder().decode(await unpack(base64)));
}

// All the numbers' lowest bytes come first, and all their highest last.
async function unpackNumbers(base64) {
  const planes = await unpack(base64);
  const length = planes.length / 4;
  const bits = new Uint32Array(length);
  for (let i = 0; i < length; i++) {
    bits[i] = planes[i] | (planes[length + i] << 8) | (planes[2 * length + i] << 16) | (planes[3 * length + i] << 24);
  }
  return new Float32Array(bits.buffer);
}

/** The same as `rows.filter(test)`, which is several times slower. */
function rowsWhere(rows, test) {
  const kept = new Uint32Array(rows.length);
  let length = 0;
  for (let i = 0; i < rows.length; i++) if (test(rows[i])) kept[length++] = rows[i];
  return kept.subarray(0, length);
}

class Column {
  /** In a column of text, `numbers` are indices into `texts`. NaN is an empty cell. */
  constructor(declared, numbers, texts) {
    Object.assign(this, declared, { numbers, texts });
    this.digits = this.role === "axis" ? AXIS_DIGITS : VALUE_DIGITS;
  }

  static async unpack(declared) {
    const texts = declared.texts === undefined ? null : await unpackTexts(declared.texts);
    return new Column(declared, await unpackNumbers(declared.numbers), texts);
  }

  // Less than a hundredth of a per cent means nothing in a tank.
  show(number) {
    if (this.role === "error") return showNumber(Math.round(100 * number) / 100, this.digits);
    return this.texts ? (this.texts[number] ?? "") : showNumber(number, this.digits);
  }

  text(row) {
    return this.show(this.numbers[row]);
  }

  /** The distinct numbers, rising, and each row's place among them. */
  ranked() {
    if (!this.ranking) {
      const distinct = Float32Array.from(new Set(this.numbers)).sort();
      const places = new Map(Array.from(distinct, (value, place) => [value, place]));
      this.ranking = { distinct, ranks: new Uint32Array(this.numbers.map((value) => places.get(value))) };
    }
    return this.ranking;
  }

  /** The cell for a CSV file. */
  field(row) {
    return this.texts ? textField(this.text(row)) : plainNumber(this.numbers[row], this.digits + 1);
  }
}

class Study {
  constructor(declared, columns) {
    Object.assign(this, declared, { columns });
    this.byKey = d3.index(columns, (column) => column.key);
    this.flags = Object.fromEntries(this.style.flags.map((flag) => [flag.name, flag]));
    this.everyPosition = new Uint32Array(this.positions).map((_, row) => row);
    this.axes = this.withRole("axis");
    for (const axis of this.axes) {
      const values = new Set(axis.numbers.subarray(0, this.designed));
      axis.isPartial = values.delete(NaN);
      axis.values = Float32Array.from(values).sort();
    }
    this.varied = this.axes.filter((axis) => axis.values.length > 1 || axis.isPartial);
  }

  static async unpack(declared) {
    return new Study(declared, await Promise.all(declared.columns.map(Column.unpack)));
  }

  withRole(...roles) {
    return roles.flatMap((role) => this.columns.filter((column) => column.role === role));
  }

  /** A column that serves another, such as its uncertainty; undefined if there is none. */
  numbersOf(key) {
    return this.byKey.get(key)?.numbers;
  }

  textAt(key, row) {
    return this.byKey.get(key)?.text(row) ?? "";
  }

  /** An error's label with its reference, where the study has two. */
  fullLabel(column) {
    const references = new Set(this.withRole("error").map((error) => error.against));
    return column.against && references.size > 1
      ? column.label.replace(/ \(%\)$/, `, against ${column.against} (%)`)
      : column.label;
  }

  /** A function that gives a row's flag in a column, or undefined where it has a sound value. */
  faultsIn(column) {
    const { flags } = this.style;
    const { numbers } = column;
    if (column.role === "error") {
      const faults = this.numbersOf(`${column.comparison}:flag`);
      return (row) =>
        Number.isNaN(numbers[row]) ? (faults[row] >= 0 ? flags[faults[row]] : this.flags.novalue) : undefined;
    }
    const status = this.byKey.get("status");
    const faults = status.texts.map((name) => this.flags[name]);
    return (row) => faults[status.numbers[row]] ?? (Number.isNaN(numbers[row]) ? this.flags.novalue : undefined);
  }

  /** A function that gives what spoils a row whatever its errors are, or undefined. */
  hazards() {
    const hazards = this.numbersOf("hazard");
    return (row) => (hazards[row] >= 0 ? this.style.flags[hazards[row]] : undefined);
  }

  /** The factor to an axis's second scale, if one factor holds for all of these rows. */
  scaleOf(axis, rows) {
    const factors = this.numbersOf(`${axis.key}:factor`);
    if (!factors || rows.length === 0) return null;
    const factor = factors[rows[0]];
    return rows.every((row) => Math.abs(factors[row] / factor - 1) < 10 ** -AXIS_DIGITS)
      ? { label: axis.scaleLabel, factor }
      : null;
  }

  /** "Fn = 0.3 (U = 1.63 m/s)". */
  describe(axis, value, scale) {
    if (axis.texts) return axis.show(value);
    const text = withUnit(axis.label, axis.show(value));
    if (!scale || !Number.isFinite(value)) return text;
    return `${text} (${withUnit(scale.label, showNumber(value * scale.factor, 3))})`;
  }

  placeOf(row) {
    return this.axes
      .filter((axis) => !Number.isNaN(axis.numbers[row]))
      .map((axis) => this.describe(axis, axis.numbers[row], this.scaleOf(axis, [row])))
      .join(", ");
  }
}
