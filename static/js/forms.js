// On every page with a form: a second click does nothing, and a dialog sent open becomes modal.

const PATIENCE_MS = 15_000;

function release(form) {
  delete form.dataset.sending;
  for (const button of form.elements) button.removeAttribute("aria-busy");
}

// On the window, so that it runs after any script that handles the form itself.
window.addEventListener("submit", (event) => {
  const form = event.target;
  if (event.defaultPrevented || form.method !== "post") return;
  if (form.dataset.sending) return event.preventDefault();
  form.dataset.sending = "yes";
  event.submitter?.setAttribute("aria-busy", "true");
  setTimeout(release, PATIENCE_MS, form);
});

window.addEventListener("pageshow", () => [...document.forms].forEach(release));

for (const dialog of document.querySelectorAll("dialog[open]")) {
  dialog.close();
  dialog.showModal();
}
