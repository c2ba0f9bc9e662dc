// The microphone button. What it hears goes into the box, and is never submitted from here.

import { NoService, canRecognise, canRecord, recognise, record } from "./voice-hearing.js";

// Returns a function that stops listening and drops what was heard.
export function offerDictation(form, box) {
  const button = form.querySelector(".microphone");
  const status = form.querySelector(".voice-status");
  const { transcribe: url, seconds, bytes } = button.dataset;
  const fallback = url && canRecord ? "server" : undefined;
  let way;
  let listening;

  function choose(chosen) {
    way = chosen;
    if (!way && document.activeElement === button) box.focus();
    button.hidden = !way;
    for (const note of form.querySelectorAll("[data-hearing]")) note.hidden = note.dataset.hearing !== way;
  }

  function show(message, failed = false) {
    status.textContent = message;
    status.classList.toggle("field-error", failed);
    button.setAttribute("aria-pressed", Boolean(listening));
  }

  function explain(error) {
    if (!(error instanceof NoService)) return error.message;
    // The audio would go somewhere else now, so recording waits for another press.
    choose(fallback);
    const next = way ? "Press the microphone again to record instead; the note below says where that goes." : "Please type instead.";
    return `Your browser’s speech recognition is not available. ${next}`;
  }

  async function listen() {
    window.speechSynthesis?.cancel();
    const report = (message) => listening === mine && show(message);
    const terms = { url, seconds, bytes, token: form.elements.csrf_token.value, report: (message) => queueMicrotask(() => report(message)) };
    const mine = (listening = (way === "browser" ? recognise : record)(terms));
    show("Waiting for the microphone…");
    const { words, error } = await mine.heard.then((words) => ({ words }), (error) => ({ error }));
    if (listening !== mine) return;
    listening = undefined;
    if (error) return show(explain(error), true);
    append(box, words);
    show("Check the words and figures before you go on.");
  }

  function cancel() {
    const dropped = listening;
    listening = undefined;
    dropped?.cancel();
    show("");
  }

  button.addEventListener("click", () => (listening ? listening.stop() : listen()));
  form.addEventListener("submit", cancel);
  form.addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || !listening) return;
    event.preventDefault();
    cancel();
  });
  window.addEventListener("pagehide", cancel);
  choose(canRecognise ? "browser" : fallback);
  return cancel;
}

function append(box, words) {
  box.value += (/\S$/.test(box.value) ? " " : "") + words;
  box.dispatchEvent(new Event("input", { bubbles: true }));
  box.focus();
  box.setSelectionRange(box.value.length, box.value.length);
}
