// The panel that shows one point: its verdict, errors, values and waves.

// In pixels: a click this close to a mark chooses it.
const CLICK_REACH = 24;

const panel = document.getElementById("point");
let study = null;
let chosenRow = null;
let opener = null;

// The live page puts its own function here, which asks the server.
let loadWaves = async (row) => {
  const packed = study.waves.packed[study.textAt("id", row)];
  if (packed) return (await unpackTexts(packed))[0];
  const reason = study.waves.omitted > 0 ? "This page has room for the waves of the most spoiled tests only." : "";
  return html("p", {}, reason || "No waves are stored for this point; see fields under [output].").outerHTML;
};

function highlight() {
  for (const mark of document.querySelectorAll(".chosen")) mark.classList.remove("chosen");
  for (const mark of document.querySelectorAll(`svg [data-row="${chosenRow}"]`)) mark.classList.add("chosen");
}

function pointTable(caption, kind, header, rows) {
  if (rows.length === 0) return null;
  const trs = rows.map(({ cells, tint }) =>
    html(
      "tr",
      { class: tint },
      cells.map((cell) => html("td", {}, cell)),
    ),
  );
  const details = tableFrame(caption, header, trs);
  details.classList.add(kind);
  enliven(details);
  return details;
}

function errorRows(row) {
  const known = study.withRole("error").filter((column) => !Number.isNaN(column.numbers[row]));
  const ranked = d3.sort(known, (column) => column.limit === undefined);
  return ranked.map((column) => {
    const error = column.numbers[row];
    const uncertainty = study.numbersOf(`${column.key}:uncertainty`)?.[row];
    const range = uncertainty >= 0 ? ` ± ${showNumber(uncertainty, 2)}` : "";
    const isJudged = column.limit !== undefined && study.numbersOf(`${column.key}:exempt`)?.[row] !== 1;
    const size = `${error > 0 ? "+" : ""}${column.show(Number(error.toPrecision(3)))}\u00a0%${range}`;
    return {
      cells: [
        column.quantity,
        column.against ?? "",
        size,
        isJudged ? `${showNumber(column.limit)}\u00a0%` : "not judged",
      ],
      tint: isJudged && (Math.abs(error) > column.limit ? "spoiled" : "clean"),
    };
  });
}

function valueRows(row) {
  const shownAbove = ["status", "message"];
  return study
    .withRole("value", "detail")
    .filter((column) => !shownAbove.includes(column.key) && column.text(row) !== "")
    .map((column) => ({ cells: [html("span", { title: column.meaning }, column.label), column.text(row)] }));
}

function standing(row) {
  const status = study.textAt("status", row);
  const verdict = row < study.positions ? study.textAt("verdict", row) : "reference";
  const message = study.textAt("message", row);
  const doubts = {
    pending: "This point is pending.",
    unresolved: "This point is unresolved, so its values cannot be trusted.",
    failed: "This point failed.",
  };
  const verdictWords = verdict === "reference" ? "This is a reference for other tests." : `Verdict: ${verdict}.`;
  const headline = [verdict !== "" && status !== "pending" && verdictWords, doubts[status]].filter(Boolean).join(" ");
  return html("p", { class: "status" }, html("strong", {}, headline), message && ` Note: ${message}.`);
}

async function showPoint(row) {
  chosenRow = row;
  highlight();
  const status = study.textAt("status", row);
  const waves = html("div");
  const parts = [
    html("h2", {}, [study.textAt("label", row), study.placeOf(row)].filter(Boolean).join(": ")),
    standing(row),
    pointTable("Errors", "errors", ["Quantity", "Against", "Error", "Limit"], errorRows(row)),
    waves,
    pointTable("This point's values", "values", ["Quantity", "Value"], valueRows(row)),
  ];
  panel.lastChild.replaceChildren(...parts.filter(Boolean));
  panel.hidden = false;

  // This markup is the report's own, in which users' text is already escaped.
  if (status !== "pending" && status !== "failed") waves.innerHTML = await loadWaves(row);
}

function openPoint(row) {
  if (study === null || !(row >= 0)) return;
  if (!panel.contains(document.activeElement)) opener = document.activeElement;
  showPoint(row);
  panel.focus({ preventScroll: true });
}

function closePoint() {
  if (panel.hidden) return;
  panel.hidden = true;
  opener?.focus({ preventScroll: true });
}

function centreOf(mark) {
  const box = mark.getBoundingClientRect();
  return { x: box.left + box.width / 2, y: box.top + box.height / 2 };
}

function rowClicked({ target, clientX, clientY }) {
  const picture = target.closest("svg[tabindex]");
  const mark = target.closest("[data-row]");
  if (mark || !picture) return mark?.dataset.row;
  const distance = (other) => Math.hypot(centreOf(other).x - clientX, centreOf(other).y - clientY);
  const nearest = d3.least(picture.querySelectorAll("[data-row]"), distance);
  if (!nearest || distance(nearest) > CLICK_REACH) return undefined;
  const box = picture.getBoundingClientRect();
  return picture.rowAt?.(clientX - box.left, clientY - box.top) ?? nearest.dataset.row;
}

const ARROWS = { ArrowRight: [1, 0], ArrowLeft: [-1, 0], ArrowDown: [0, 1], ArrowUp: [0, -1] };

/** The nearest mark in an arrow's direction. One that lies to the side counts as further away. */
function nextMark(picture, [across, down]) {
  const SIDEWAYS_COST = 3;
  const marks = [...picture.querySelectorAll("[data-row]")];
  if (!picture.cursor) return marks[0];
  const from = centreOf(picture.cursor);
  const steps = marks.map((mark) => {
    const to = centreOf(mark);
    const ahead = (to.x - from.x) * across + (to.y - from.y) * down;
    return { mark, ahead, aside: Math.abs((to.x - from.x) * down + (to.y - from.y) * across) };
  });
  const onward = steps.filter(({ ahead }) => ahead > 1);
  return d3.least(onward, ({ ahead, aside }) => ahead + SIDEWAYS_COST * aside)?.mark ?? picture.cursor;
}

document.addEventListener("click", (event) => {
  if (event.target.id === "close") closePoint();
  else openPoint(Number(rowClicked(event)));
});

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") return closePoint();
  const picture = event.target.closest("svg[tabindex]");
  if (!picture || !(event.key in ARROWS || event.key === "Enter" || event.key === " ")) return;
  event.preventDefault();
  if (event.key in ARROWS || !picture.cursor) picture.cursor = nextMark(picture, ARROWS[event.key] ?? [0, 0]);
  if (!picture.cursor) return;
  const row = Number(picture.cursor.dataset.row);
  if (!(event.key in ARROWS)) return openPoint(row);
  chosenRow = row;
  highlight();
  picture.cursor.scrollIntoView({ block: "nearest" });
  if (!panel.hidden) showPoint(row);
});
