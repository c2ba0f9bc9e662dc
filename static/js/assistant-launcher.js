// On every signed-in page: Ctrl+K and the Assistant button. The rest is loaded when one is first used.

const launcher = document.getElementById("open-assistant");
const main = document.getElementById("main");
let edited = false;

// Parts of a form may be drawn again with what was typed as their defaults, so edits are noted as they happen.
for (const type of ["input", "submit"]) main.addEventListener(type, () => (edited = true));

function holdsWork() {
  const fields = [...main.querySelectorAll("textarea, input:not([type=checkbox], [type=radio])")];
  return edited || !("reloadable" in launcher.dataset) || fields.some((field) => field.value !== field.defaultValue);
}

async function open(event) {
  event.preventDefault();
  const onItsOwnPage = main.querySelector("#assistant-text");
  if (onItsOwnPage) return onItsOwnPage.focus();
  const dialog = await import("./assistant-dialog.js").catch(() => undefined);
  if (dialog) dialog.open(launcher, holdsWork);
  else window.open(launcher.href);
}

launcher.addEventListener("click", (event) => event.ctrlKey || event.metaKey || event.shiftKey || open(event));
window.addEventListener("keydown", (event) => {
  if ((event.ctrlKey || event.metaKey) && !event.altKey && !event.shiftKey && event.key?.toLowerCase() === "k") open(event);
});
if (/Mac|iPhone|iPad/.test(navigator.platform)) launcher.querySelector("kbd").textContent = "⌘ K";
