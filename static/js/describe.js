// The new-invoice page: the preview follows the text, and answers are sent without leaving it.

import { followPointer, paint, spansIn } from "./highlight.js";
import { latestOnly, post, problem } from "./server.js";
import { offerDictation } from "./voice.js";

const PAUSE_MS = 180;
const byId = (id) => document.getElementById(id);
const form = byId("describe");
const text = byId("text");
const examples = [...form.querySelectorAll("[name=example]")].map((button) => button.value);
let previewed = text.defaultValue;
// Typing aborts the request under way, so an answer is sent again until one gets through.
let pressed;

// Spans belong to the text that was previewed. They hold only as far as it still agrees with what is typed.
function mark(source = []) {
  const [now, then] = [[...text.value], [...previewed]];
  const agreed = then.findIndex((character, index) => character !== now[index]);
  const holds = ([, end]) => agreed < 0 || end <= agreed;
  const doubt = [...form.querySelectorAll("[data-doubt]")].flatMap((question) => spansIn(question.dataset.doubt));
  paint(byId("mirror"), text.value, { doubt: doubt.filter(holds), source: source.filter(holds) });
}

function showText() {
  const [length, limit] = [[...text.value].length, Number(text.dataset.limit)];
  byId("count").textContent = `${length.toLocaleString("en")} / ${limit.toLocaleString("en")}`;
  byId("count").classList.toggle("over", length > limit);
  byId("examples").hidden = text.value.trim() !== "" && !examples.includes(text.value);
  mark();
}

function showReading(answer) {
  const hadFocus = byId("findings").contains(document.activeElement);
  for (const id of ["findings", "preview"]) byId(id).replaceWith(answer.getElementById(id));
  byId("create").textContent = byId("findings").dataset.action;
  byId("spoken").textContent = byId("preview").dataset.spoken;
  if (hadFocus) (form.querySelector(".question :is(button, input:not([type=hidden]))") ?? byId("create")).focus();
}

const refresh = latestOnly(async (signal) => {
  const sent = text.value;
  try {
    const answer = await post(form.dataset.preview, form, { button: pressed, signal });
    if (signal.aborted) return;
    previewed = sent;
    pressed = undefined;
    showReading(answer);
    mark();
  } catch (error) {
    if (signal.aborted) return;
    byId("text-error").replaceChildren(problem(error.message));
    byId("text-error").hidden = false;
  }
});

function changed(delay, button) {
  showText();
  byId("preview").setAttribute("aria-busy", "true");
  pressed = button ?? pressed;
  refresh(delay);
}

text.addEventListener("input", () => changed(PAUSE_MS));

form.addEventListener("submit", (event) => {
  const button = event.submitter;
  if (button?.getAttribute("formaction") !== form.dataset.preview) return;
  event.preventDefault();
  if (button.name !== "example") return changed(0, button);
  text.value = button.value;
  text.focus();
  changed(0);
});

form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.isComposing) return;
  const blank = event.target.closest(".blank");
  const button = event.ctrlKey || event.metaKey ? byId("create") : blank?.querySelector("button");
  if (!button) return;
  event.preventDefault();
  form.requestSubmit(button);
});

followPointer(mark);
offerDictation(form, text);
if (text.selectionEnd === 0) text.setSelectionRange(text.value.length, text.value.length);
// Text can be there before this script: typed quickly, or restored by the Back button.
if (text.value === previewed) showText();
else changed(0);
