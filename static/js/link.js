// Copies the client's link. On a draft it issues the invoice first, and shows the page as it then is.

import { post, problem } from "./server.js";

const field = () => document.getElementById("public-link");

// Browsers allow a copy only during the click, so the clipboard is handed a promise of the link.
async function copy(link) {
  let copied = true;
  try {
    const blob = link.then((url) => new Blob([url], { type: "text/plain" }));
    blob.catch(() => {});
    await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
  } catch {
    copied = false;
  }
  if (await link.catch(() => null)) report(copied);
}

function report(copied) {
  const button = document.querySelector("[data-copy-link]");
  document.getElementById("link-status").textContent = copied ? "Link copied." : "Press Ctrl+C to copy the link.";
  if (!copied) return field().select();
  button.lastChild.textContent = " Link copied";
  button.focus();
}

async function issue(form, button) {
  const main = document.querySelector("main");
  main.inert = true;
  try {
    const page = await post(form.action, form, { button, wholePage: true });
    main.replaceWith(page.querySelector("main"));
    document.title = page.title;
  } catch (error) {
    main.inert = false;
    main.prepend(problem(error.message));
  }
  if (field()) return field().value;
  document.querySelector("[autofocus]")?.focus();
  throw new Error("The invoice was not issued.");
}

document.addEventListener("submit", (event) => {
  if (event.submitter?.value !== "link") return;
  event.preventDefault();
  copy(issue(event.target, event.submitter));
});

document.addEventListener("click", ({ target }) => {
  if (target.closest("[data-copy-link]")) copy(Promise.resolve(field().value));
});
