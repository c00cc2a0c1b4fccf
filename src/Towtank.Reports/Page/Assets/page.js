// Plays animations, opens everything for printing, and starts the page.

const FRAME_MILLISECONDS = 160;

// An animation is a figure whose frames lie on top of each other.
function showFrame(figure, index) {
  for (const picture of figure.querySelectorAll("svg")) {
    for (const [i, frame] of picture.querySelectorAll(".frame").entries()) {
      frame.setAttribute("display", i === index ? "inline" : "none");
    }
  }
  figure.querySelector(".player input").value = index;
}

async function play(figure, button) {
  const slider = figure.querySelector(".player input");
  const turn = (button.turn = Symbol());
  button.textContent = button.textContent === "Play" ? "Pause" : "Play";
  while (button.turn === turn && button.textContent === "Pause" && button.isConnected) {
    showFrame(figure, (slider.valueAsNumber + 1) % (Number(slider.max) + 1));
    await new Promise((resume) => setTimeout(resume, FRAME_MILLISECONDS));
  }
}

document.addEventListener("input", ({ target }) => {
  if (target.matches(".player input")) showFrame(target.closest("figure"), target.valueAsNumber);
});

document.addEventListener("click", ({ target }) => {
  if (target.matches(".player button")) play(target.closest("figure"), target);
});

let foldedBeforePrinting = [];

addEventListener("beforeprint", () => {
  foldedBeforePrinting = [...document.querySelectorAll("details:not([open])")];
  for (const details of foldedBeforePrinting) details.open = true;
});

addEventListener("afterprint", () => {
  for (const details of foldedBeforePrinting) details.open = false;
});

const content = document.getElementById("content");
const exploring = document.getElementById("explore");
const explorer = exploring && new Explorer(exploring);

function enlivenTables() {
  for (const details of content.querySelectorAll("details.table:not(#tests)")) enliven(details);
}

async function start() {
  enlivenTables();
  const declared = JSON.parse(document.getElementById("data").textContent);
  if (declared === null) return;
  study = await Study.unpack(declared);
  explorer.show(study);
}

const started = start();
