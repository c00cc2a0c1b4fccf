// The live page is the same page. This script fetches the report again whenever the server has a newer one.

const POLL_MILLISECONDS = 1000;
const IDLE_POLL_MILLISECONDS = 3000;

const progress = document.getElementById("progress");

async function load(path) {
  const response = await fetch(path, { cache: "no-store" });
  if (!response.ok) throw new Error(`${path}: ${response.status}`);
  return response;
}

// The server's markup has users' text escaped already.
function parse(markup) {
  const template = html("template");
  template.innerHTML = markup;
  return template.content.firstChild;
}

async function fetchWaves(row) {
  const id = study.textAt("id", row);
  try {
    const response = await load(id === "" ? `rows/${row}` : `points/${id}`);
    return parse(await response.text()).querySelector(".waves")?.outerHTML ?? "";
  } catch {
    return "<p>The run is not answering. Its waves are in report/index.html in the study's folder.</p>";
  }
}

/** Notes which tables are open, how far they are scrolled and where the keyboard is; returns what restores that. */
function rememberPlace() {
  const blocks = () => [...content.querySelectorAll("details, figure")];
  const nameOf = (block) => block.id || block.firstChild.textContent;
  const controlsOf = (block) => [...block.querySelectorAll("summary, input, button, a, [tabindex]")];
  const scrollerOf = (block) => block.querySelector(".scroll") ?? {};
  const placeOf = (block) => ({
    open: block.open,
    left: scrollerOf(block).scrollLeft,
    focus: controlsOf(block).indexOf(document.activeElement),
  });
  const places = new Map(blocks().map((block) => [nameOf(block), placeOf(block)]));
  const caret = document.activeElement.selectionStart;
  return () => {
    for (const block of blocks().filter((known) => places.has(nameOf(known)))) {
      const { open, left, focus } = places.get(nameOf(block));
      const control = controlsOf(block)[focus];
      block.open = open;
      scrollerOf(block).scrollLeft = left;
      control?.focus({ preventScroll: true });
      if (control?.type === "search") control.setSelectionRange(caret, caret);
    }
  };
}

// The explorer stays where it is, with the reader's choices, and all around it is replaced.
function replaceContent(fresh) {
  const report = content.firstChild;
  const parts = [...fresh.children];
  const place = parts.findIndex((part) => part.id === exploring.id);
  for (const part of [...report.children]) if (part !== exploring) part.remove();
  exploring.before(...parts.slice(0, place));
  exploring.after(...parts.slice(place + 1));
  report.dataset.edition = fresh.dataset.edition;
}

async function showEdition() {
  const edition = await (await load("edition")).json();
  const fresh = await Study.unpack(edition.data);
  const standingOf = (known) => ["id", "status", "verdict"].map((key) => known.textAt(key, chosenRow)).join();
  const hasChanged = !panel.hidden && standingOf(study) !== standingOf(fresh);
  const restorePlace = rememberPlace();
  study = fresh;
  replaceContent(parse(edition.content));
  enlivenTables();
  explorer.show(study);
  restorePlace();
  if (hasChanged) showPoint(chosenRow);
  highlight();
}

async function poll() {
  let wait = IDLE_POLL_MILLISECONDS;
  try {
    const box = parse(await (await load("progress")).text());
    if (!box.isEqualNode(progress.firstChild)) progress.replaceChildren(box);
    if (box.dataset.edition !== content.firstChild.dataset.edition) await showEdition();
    if (box.dataset.running === "true") wait = POLL_MILLISECONDS;
  } catch {
    progress.querySelector(".lost").hidden = false;
  }
  setTimeout(poll, wait);
}

if (progress) {
  loadWaves = fetchWaves;
  started.then(poll);
}
