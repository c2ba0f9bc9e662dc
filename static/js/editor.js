// The editor: totals follow the fields, and the row buttons work without leaving the page. The server does the sums.

import { latestOnly, post, problem } from "./server.js";

const PAUSE_MS = 200;
const form = document.getElementById("editor");
const totals = document.getElementById("totals");
const charges = () => document.getElementById("charges");

function showFigures(content, amounts = [], wrong = []) {
  totals.replaceChildren(...content);
  totals.removeAttribute("aria-busy");
  form.querySelectorAll(".line-amount").forEach((cell, index) => (cell.textContent = amounts[index] ?? "—"));
  for (const field of charges().querySelectorAll("[aria-invalid]")) field.removeAttribute("aria-invalid");
  for (const name of wrong) document.getElementById(name)?.setAttribute("aria-invalid", "true");
}

const refresh = latestOnly(async (signal) => {
  try {
    const answer = await post(form.dataset.totals, form, { signal });
    if (signal.aborted) return;
    const amounts = [...answer.querySelectorAll("output")].map((amount) => amount.textContent);
    const wrong = [...answer.querySelectorAll("data")].map((field) => field.value);
    showFigures(answer.getElementById("totals").childNodes, amounts, wrong);
  } catch (error) {
    if (!signal.aborted) showFigures([problem(error.message)]);
  }
});

function changed(delay) {
  totals.setAttribute("aria-busy", "true");
  refresh(delay);
}

function relabelTicks(index) {
  const [name, percent] = ["name", "percent"].map((part) => form.elements[`taxes.${index}.${part}`].value.trim());
  const label = `${name || "Tax"} ${percent && percent.replace(/\s*%?$/, "%")}`;
  for (const tick of form.querySelectorAll(`[data-tax="${index}"]`)) tick.textContent = label;
}

async function changeRows(button) {
  // Nothing can be typed into rows that are about to be replaced.
  charges().inert = true;
  try {
    const answer = await post(form.action, form, { button });
    // Chromium rescans the form for each submit button put into it, which takes seconds at a thousand lines.
    for (const each of answer.querySelectorAll("button")) each.type = "button";
    charges().replaceWith(answer.getElementById("charges"));
    charges().querySelector("[autofocus]")?.focus();
    changed(0);
  } catch (error) {
    charges().inert = false;
    showFigures([problem(error.message)]);
  }
}

form.addEventListener("input", ({ target }) => {
  document.getElementById(`${target.name}-error`)?.replaceChildren();
  if (target.name.startsWith("taxes.")) relabelTicks(target.name.split(".")[1]);
  if (charges().contains(target) || /^client\.|_date$/.test(target.name)) changed(PAUSE_MS);
});

form.addEventListener("click", (event) => {
  const button = event.target.closest("[name=change]");
  if (!button) return;
  event.preventDefault();
  changeRows(button);
});
