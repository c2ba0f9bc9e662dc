// Redraws the sample invoice as the choices change. The server does the drawing.

import { latestOnly, problem } from "./server.js";

const form = document.getElementById("branding");
const picker = document.getElementById("picker");
const { accent, file } = form.elements;
const preview = document.getElementById("preview");

const redraw = latestOnly(async (signal) => {
  try {
    const response = await fetch(form.dataset.preview, { method: "POST", body: new FormData(form), signal });
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    file.value = "";
    show(page, response.status);
  } catch {
    if (!signal.aborted) complain("The preview cannot be updated just now. Your choices are still here.");
  }
});

function show(page, status) {
  const drawn = page.getElementById("preview");
  if (!drawn) return complain(status === 413 ? "That file is too large for a logo." : "Reload the page to go on.");
  preview.replaceChildren(...drawn.children);
  document.getElementById("held-logo").replaceWith(page.getElementById("held-logo"));
  picker.value = page.getElementById("picker").value;
  const errors = [...page.querySelectorAll(".field-error")].map((error) => error.textContent);
  if (errors.length) complain(errors.join(" "));
}

function complain(message) {
  preview.querySelector(":scope > .notice")?.remove();
  preview.prepend(problem(message));
}

form.addEventListener("input", ({ target }) => {
  if (target === picker) accent.value = picker.value;
  redraw(target === accent ? 400 : 80);
});
