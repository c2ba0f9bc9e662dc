// The conversation. The server draws it; the box is never replaced, so what is typed outlives any failure.

import { offerSpokenReplies } from "./assistant-speech.js";
import { problem } from "./server.js";
import { offerDictation } from "./voice.js";

const UNREACHABLE = "The server cannot be reached. What you typed is still here.";

class Expired extends Error {}

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export async function fetchPanel(url, body) {
  const request = { method: body ? "POST" : "GET", body, headers: { "X-Requested-With": "fetch" } };
  const response = await fetch(url, request).catch(() => undefined);
  if (response?.redirected || response?.status === 403) throw new Expired();
  const text = (await response?.text().catch(() => "")) ?? "";
  if (response?.headers.get("Content-Type")?.startsWith("text/plain")) throw new Error(text);
  const form = new DOMParser().parseFromString(text, "text/html").getElementById("assistant");
  if (!form) throw new Error(UNREACHABLE);
  return form;
}

export function explain(error) {
  if (!(error instanceof Expired)) return problem(error.message);
  const link = element("a", { href: "/login", target: "_blank", textContent: "Log in in a new tab" });
  const notice = problem("");
  notice.append(element("span", {}, "Your login has ended. ", link, ", then try again here. What you typed is kept."));
  return notice;
}

export function converse(form) {
  const part = (name, within = form) => within.querySelector(`#assistant-${name}`);
  const box = part("text");
  const stopListening = offerDictation(form, box);
  const speech = offerSpokenReplies(part("aloud"));
  let busy = false;
  let expired = false;
  let sends = 0;

  function draw(answer) {
    const lostFocus = [part("talk"), part("forget")].some((each) => each.contains(document.activeElement));
    for (const name of ["talk", "problem"]) part(name).replaceChildren(...part(name, answer).childNodes);
    part("forget").hidden = part("forget", answer).hidden;
    part("talk").scrollTop = 0;
    if (lostFocus) box.focus();
  }

  // A new login has a new token. Only that is taken, so a "yes" still answers what is on screen.
  async function renewToken() {
    form.elements.csrf_token.value = (await fetchPanel(form.action)).elements.csrf_token.value;
    expired = false;
  }

  async function send(button) {
    const typed = box.value;
    const asking = button !== part("forget");
    const body = new URLSearchParams(new FormData(form, button));
    const pending = element("p", { className: "said typed pending", textContent: body.get("choice") ?? typed });
    if (asking) form.querySelector(".choices").before(pending);
    try {
      if (expired) await renewToken();
      body.set("csrf_token", form.elements.csrf_token.value);
      const answer = await fetchPanel(button?.getAttribute("formaction") ?? form.action, body);
      draw(answer);
      if ("changed" in answer.dataset) form.dispatchEvent(new Event("books-changed", { bubbles: true }));
      if (part("problem").textContent) return;
      if (asking && !body.has("choice") && box.value.startsWith(typed)) box.value = box.value.slice(typed.length).trimStart();
      announce(asking ? [...form.querySelectorAll(".reply")].at(-1)?.textContent : "The conversation is cleared.");
    } finally {
      pending.remove();
    }
  }

  function announce(words = "") {
    part("news").textContent = words;
    if (form.offsetParent) speech.say(words);
  }

  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const button = event.submitter;
    if (busy || !(box.value.trim() || button?.name || button === part("forget"))) return;
    busy = true;
    sends += 1;
    part("talk").setAttribute("aria-busy", "true");
    announce();
    await send(button).catch((error) => {
      expired ||= error instanceof Expired;
      part("problem").replaceChildren(explain(error));
    });
    part("talk").removeAttribute("aria-busy");
    busy = false;
  });

  // The second click of a double click may land on the next reply's button, which could be "Yes".
  form.addEventListener("click", (event) => event.detail > 1 && event.target.name === "choice" && event.preventDefault());

  box.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    form.requestSubmit();
  });
  box.focus();

  return {
    inUse: () => busy || box.value.trim() !== "",
    hush() {
      stopListening();
      speech.say("");
    },
    // The conversation may have gone on in another tab. A failure here is reported by the next send.
    async resume() {
      box.focus();
      const before = sends;
      const answer = await fetchPanel(form.action).catch(() => undefined);
      if (answer && !busy && sends === before) draw(answer);
    },
  };
}
