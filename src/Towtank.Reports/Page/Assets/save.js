// Saves figures and tables as files, from the page alone.

const PNG_DOTS_PER_PIXEL = 3;
const MAX_NAME_LETTERS = 80;

// It tells a spreadsheet that the file is UTF-8.
const BYTE_ORDER_MARK = "\ufeff";

function download(name, extension, blob) {
  const stem =
    name
      .toLowerCase()
      .match(/[a-z0-9]+/g)
      ?.join("-")
      .slice(0, MAX_NAME_LETTERS) ?? "towtank";
  const link = html("a", { href: URL.createObjectURL(blob), download: `${stem}.${extension}` });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** A figure's picture as a file, without what only the page uses. */
function svgText(picture) {
  const copy = picture.cloneNode(true);
  for (const unwanted of copy.querySelectorAll("[data-row] > title, .frame[display=none]")) unwanted.remove();
  for (const element of [copy, ...copy.querySelectorAll("[data-row]")]) {
    for (const name of ["data-row", "data-point", "tabindex", "class"]) element.removeAttribute(name);
  }
  return new XMLSerializer().serializeToString(copy);
}

async function pngOf(picture) {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svgText(picture))}`;
  await image.decode();
  const size = (name) => Math.round(PNG_DOTS_PER_PIXEL * picture.getAttribute(name));
  const canvas = html("canvas", { width: size("width"), height: size("height") });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

async function saveFigure(figure, format) {
  const picture = figure.querySelector("svg");
  const blob = format === "png" ? await pngOf(picture) : new Blob([svgText(picture)], { type: "image/svg+xml" });
  download(figure.id, format, blob);
}

/** Text as a field of a CSV file. A spreadsheet would run it as a formula if it began with a sign. */
function textField(text) {
  const safe = /^\s*[=+\-@]|^[\t\r\n]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

function saveCsv(name, columns, rows) {
  const header = columns.map((column) => textField(column.csvLabel ?? column.label)).join(",");
  const lines = Array.from(rows, (row) => columns.map((column) => column.field(row)).join(","));
  download(name, "csv", new Blob([BYTE_ORDER_MARK, [header, ...lines, ""].join("\r\n")], { type: "text/csv" }));
}

// A figure's link leads to the file beside the page. The page may have been sent alone, so it saves its own copy.
document.addEventListener("click", (event) => {
  const control = event.target.closest("figcaption a, [data-save]");
  if (!control) return;
  event.preventDefault();
  saveFigure(control.closest("figure"), control.dataset.save ?? "svg");
});
