// The assistant over another page, and what becomes of that page when the books change.

import { converse, element, explain, fetchPanel } from "./assistant.js";

let dialog;
let panel;
let loading;
let changed = false;

export async function open(launcher, holdsWork) {
  dialog ??= build(launcher, holdsWork);
  loading ??= load(launcher).finally(() => (loading = undefined));
  await loading;
}

function build(launcher, holdsWork) {
  const close = element("button", { className: "button quiet small", textContent: "Close", onclick: () => made.close() });
  const title = element("h2", { id: "assistant-title", textContent: "Assistant" });
  const made = element("dialog", { className: "assistant-dialog" }, element("header", {}, title, close), element("div"));
  made.setAttribute("aria-labelledby", title.id);
  made.addEventListener("mousedown", (event) => {
    if (event.target !== made) return;
    event.preventDefault();
    made.close();
  });
  // Following a link would lose what is typed behind.
  made.addEventListener("click", ({ target }) => target.matches(".reply a") && holdsWork() && (target.target = "_blank"));
  made.addEventListener("books-changed", () => {
    changed = true;
    if (!made.open) markStale();
  });
  made.addEventListener("close", () => {
    panel?.hush();
    if (!changed) return;
    if (holdsWork() || panel.inUse()) markStale();
    else reload(launcher.dataset.home);
  });
  document.body.append(made);
  return made;
}

async function load(launcher) {
  await styled(launcher.dataset.styles);
  if (!dialog.open) dialog.showModal();
  if (panel) return panel.resume();
  const body = dialog.lastElementChild;
  body.replaceChildren(element("p", { className: "muted", textContent: "Loading…" }));
  try {
    const form = await fetchPanel(launcher.href);
    body.replaceChildren(form);
    panel = converse(form);
  } catch (error) {
    body.replaceChildren(explain(error));
  }
}

function styled(href) {
  if (document.querySelector(`link[href="${href}"]`)) return;
  return new Promise((done) => document.head.append(element("link", { rel: "stylesheet", href, onload: done, onerror: done })));
}

// The page may be that of a draft which has just been deleted.
async function reload(home) {
  const response = await fetch(location.href, { method: "HEAD" }).catch(() => undefined);
  if (!response || dialog.open) markStale();
  else if (response.status === 404) location.assign(home);
  else location.reload();
}

function markStale() {
  if (document.getElementById("stale")) return;
  const words = "The assistant has changed your books, so this page may be out of date. Anything you typed is still here.";
  const notice = element("p", { id: "stale", className: "notice warning", textContent: words });
  notice.setAttribute("role", "alert");
  document.getElementById("main").prepend(notice);
}
