// Sorts, filters and saves tables. A table's columns are like those of data.js, whether they come from there or from
// the cells of a table that the report has written.

// A table of fewer rows can be taken in at a glance.
const MIN_ROWS_TO_FILTER = 6;

// A row's number fits below this, and a sortable key above it, in the 53 bits of a double.
const ROW_RANGE = 2 ** 21;

const collator = new Intl.Collator("en", { numeric: true });

// By the table's caption, so that a table stays as the reader left it when the live page draws it again.
const tableStates = new Map();

function typedNumber(text) {
  const plain = text.trim().replace("−", "-").replace(",", ".").replace(/\s*%$/, "");
  if (/^(inf|∞)$/i.test(plain)) return Infinity;
  return plain === "" ? NaN : Number(plain);
}

/** A test of a number for "1.2", ">5", "<=0.3" or "1..2"; null for any other query. */
function numberTest(query, digits) {
  const slack = (bound) => (Number.isFinite(bound) ? Math.abs(bound) * 5 * 10 ** -digits : 0);
  const range = query.split("..").map(typedNumber);
  if (range.length === 2 && !range.some(Number.isNaN)) {
    return (value) => value >= Math.fround(range[0]) && value <= Math.fround(range[1]);
  }
  const [, sign, rest] = query.match(/^(<=|>=|[<>≤≥=])?(.*)$/s);
  const bound = Math.fround(typedNumber(rest));
  if (Number.isNaN(bound)) return null;
  if (sign === "<") return (value) => value < bound;
  if (sign === ">") return (value) => value > bound;
  if (sign === "<=" || sign === "≤") return (value) => value <= bound;
  if (sign === ">=" || sign === "≥") return (value) => value >= bound;
  const room = slack(bound);
  return (value) => value === bound || Math.abs(value - bound) <= room;
}

/** A test of a column's rows. Numbers are compared, and text is searched. */
function rowTest(column, query) {
  const { numbers, texts } = column;
  const words = query.toLowerCase();
  const holds = (text) => text.toLowerCase().replaceAll("\u00a0", " ").includes(words);
  if (texts) {
    const found = texts.map(holds);
    return (row) => found[numbers[row]] === true;
  }
  const test = numberTest(query, column.digits);
  if (test) return (row) => test(numbers[row]);
  return column.cells ? (row) => holds(column.cells[row]) : () => false;
}

/** The rows by rising or falling value, with empty cells last. Sorting plain numbers is quickest by far. */
function sortedRows(rows, column, direction) {
  let values = column.numbers;
  if (column.texts) {
    const ranks = d3.rank(column.texts, (a, b) => collator.compare(a, b));
    values = values.map((index) => ranks[index]);
  }
  const bits = new Int32Array(values.buffer, values.byteOffset, values.length);
  const keys = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];

    // The bits of a float rise with its size, and the first is its sign.
    const rank = bits[row] < 0 ? -(bits[row] & 0x7fffffff) : bits[row];
    keys[i] = (Number.isNaN(values[row]) ? 2 ** 32 - 1 : 2 ** 31 + direction * rank) * ROW_RANGE + row;
  }
  keys.sort();
  const sorted = new Uint32Array(rows.length);
  for (let i = 0; i < rows.length; i++) sorted[i] = keys[i] - Math.floor(keys[i] / ROW_RANGE) * ROW_RANGE;
  return sorted;
}

class TableView {
  /** `source` has `columns`, `rows`, `tr(row)`, and a `pageSize` if it has too many rows to show at once. */
  constructor(details, source) {
    this.caption = details.querySelector("summary").textContent;
    if (!tableStates.has(this.caption)) tableStates.set(this.caption, { search: "", filters: {}, page: 0 });
    this.state = tableStates.get(this.caption);
    this.source = source;
    this.table = details.querySelector("table");
    this.headings = source.columns.map((column) => this.heading(column));
    this.filterRow = html(
      "tr",
      { class: "filters" },
      source.columns.map((column) => this.filterCell(column)),
    );
    this.table.tHead.replaceChildren(html("tr", {}, this.headings), this.filterRow);
    this.status = html("span", { role: "status" });
    this.earlier = html("button", { onclick: () => this.turn(-1) }, "Previous");
    this.later = html("button", { onclick: () => this.turn(1) }, "Next");
    this.table.parentElement.before(this.tools());
    this.update();
  }

  heading(column) {
    const sort = () => {
      const { sortedBy, direction } = this.state;
      this.change({ sortedBy: column.label, direction: sortedBy === column.label ? -direction : 1 });
    };
    return html("th", { scope: "col" }, html("button", { class: "sort", onclick: sort }, column.label));
  }

  filterCell(column) {
    const { filters } = this.state;
    const input = html("input", {
      type: "search",
      value: filters[column.label],
      placeholder: column.texts ? "text" : "> 5",
      "aria-label": `Filter by ${column.label}`,
      oninput: () => this.change({ filters: { ...this.state.filters, [column.label]: input.value } }),
    });
    return html("td", {}, input);
  }

  tools() {
    const search = html("input", {
      type: "search",
      value: this.state.search,
      placeholder: "Filter rows",
      "aria-label": `Filter the rows of ${this.caption}`,
      oninput: () => this.change({ search: search.value }),
    });
    const toggle = () => this.change({ showsFilters: !this.state.showsFilters });
    this.toggle = html("button", { class: "link", onclick: toggle }, "Filter by column");
    const save = () => saveCsv(this.caption, this.source.columns, this.rows);
    return html(
      "div",
      { class: "tools" },
      this.source.rows.length >= MIN_ROWS_TO_FILTER && [search, this.toggle],
      html("button", { class: "link", "data-csv": true, onclick: save }, "CSV"),
      this.status,
      this.source.rows.length > this.source.pageSize && html("span", {}, this.earlier, " ", this.later),
    );
  }

  change(changes) {
    Object.assign(this.state, changes, { page: 0 });
    this.update();
  }

  turn(pages) {
    this.state.page += pages;
    this.show();
  }

  update() {
    const { columns } = this.source;
    const { search, filters, showsFilters, sortedBy, direction } = this.state;
    let { rows } = this.source;
    for (const column of columns) {
      const query = showsFilters && filters[column.label]?.trim();
      if (query) rows = rowsWhere(rows, rowTest(column, query));
    }
    if (search.trim()) {
      const isFound = new Uint8Array(this.source.rows.length);
      for (const column of columns) {
        for (const row of rowsWhere(rows, rowTest(column, search.trim()))) isFound[row] = 1;
      }
      rows = rowsWhere(rows, (row) => isFound[row]);
    }
    const sorting = columns.find((column) => column.label === sortedBy);
    this.rows = sorting ? sortedRows(rows, sorting, direction) : rows;
    for (const [i, heading] of this.headings.entries()) {
      heading.ariaSort = columns[i] !== sorting ? null : direction > 0 ? "ascending" : "descending";
    }
    this.filterRow.hidden = !showsFilters;
    this.toggle.ariaExpanded = Boolean(showsFilters);
    this.show();
  }

  show() {
    const all = this.source.rows.length;
    const size = this.source.pageSize ?? all;
    const lastPage = Math.max(0, Math.ceil(this.rows.length / Math.max(1, size)) - 1);
    this.state.page = Math.max(0, Math.min(this.state.page, lastPage));
    const first = this.state.page * size;
    const shown = this.rows.slice(first, first + size);
    this.table.tBodies[0].replaceChildren(...Array.from(shown, this.source.tr));
    this.earlier.ariaDisabled = this.state.page === 0;
    this.later.ariaDisabled = this.state.page === lastPage;
    const parts = [
      this.rows.length < all && `${this.rows.length.toLocaleString("en")} of ${count(all, "row")} match`,
      lastPage > 0 && `showing ${first + 1} to ${first + shown.length} of ${this.rows.length.toLocaleString("en")}`,
    ];
    this.status.textContent = parts.filter(Boolean).join("; ");
  }
}

const WRITTEN_NUMBER = /^[-+−]?(\d{1,3}(,\d{3})+|\d+)(\.\d+)?(e−?\d+)?|^∞/;
const PERCENT = /\s%$/;

/** A column of a written table. It is one of numbers if most of its cells begin with one. */
function writtenColumn(label, cells) {
  const plain = (text) => text.replaceAll("−", "-").replaceAll(",", "").replace("+", "").replace("∞", "inf");
  const starts = cells.map((cell) => cell.match(WRITTEN_NUMBER)?.[0] ?? "");
  const filled = cells.filter((cell) => cell !== "");
  if (2 * starts.filter(Boolean).length <= filled.length) {
    return new Column(
      { label },
      Float32Array.from(cells, (cell, row) => (cell === "" ? NaN : row)),
      cells,
    );
  }

  // Where every cell is a percentage, a spreadsheet gets plain numbers under a heading with the unit.
  const isPercent = filled.every((cell) => PERCENT.test(cell));
  const isNumber = (row) => starts[row] === (isPercent ? cells[row].replace(PERCENT, "") : cells[row]);
  const fieldAt = (row) => {
    if (isNumber(row)) return plain(starts[row]);
    return cells[row] === `${starts[row]} %` ? `${plain(starts[row])}%` : textField(cells[row]);
  };
  const declared = {
    label,
    cells,
    csvLabel: isPercent ? `${label} (%)` : label,
    field: fieldAt,
  };
  return new Column(
    declared,
    Float32Array.from(starts, (start) => typedNumber(plain(start))),
    null,
  );
}

function enliven(details) {
  const table = details.querySelector("table");
  const trs = [...table.tBodies[0].rows];
  const cellsOf = (i) => trs.map((tr) => tr.cells[i]?.textContent.replaceAll("\u00a0", " ") ?? "");
  const columns = Array.from(table.tHead.rows[0].cells, (heading, i) => writtenColumn(heading.textContent, cellsOf(i)));
  return new TableView(details, { columns, rows: Uint32Array.from(trs.keys()), tr: (row) => trs[row] });
}

/** The same frame as that of a table which the report writes. */
function tableFrame(caption, header = [], trs = []) {
  const head = html(
    "thead",
    {},
    html(
      "tr",
      {},
      header.map((label) => html("th", {}, label)),
    ),
  );
  const table = html("table", {}, head, html("tbody", {}, trs));
  return html(
    "details",
    { class: "table", open: true },
    html("summary", {}, caption),
    html("div", { class: "scroll" }, table),
  );
}
