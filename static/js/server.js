// Sends a form, and returns the answer as a document to take parts from.

const UNREACHABLE = "The server cannot be reached. What you typed is still here.";

export async function post(url, form, { button, signal, wholePage = false } = {}) {
  const body = new URLSearchParams(new FormData(form));
  if (button?.name) body.set(button.name, button.value);
  const headers = wholePage ? {} : { "X-Requested-With": "fetch" };
  const response = await fetch(url, { method: "POST", body, headers, signal }).catch(() => {
    throw new Error(UNREACHABLE);
  });
  const text = await response.text();
  if (response.headers.get("Content-Type")?.startsWith("text/plain")) throw new Error(text);
  if (response.status >= 500) throw new Error(UNREACHABLE);
  return new DOMParser().parseFromString(text, "text/html");
}

// Runs `work` once typing pauses. Each call aborts the one before, so a slow answer never overwrites a newer one.
export function latestOnly(work) {
  let timer;
  let running;
  return (delay, ...args) => {
    clearTimeout(timer);
    running?.abort();
    running = new AbortController();
    timer = setTimeout(work, delay, running.signal, ...args);
  };
}

export function problem(message) {
  const notice = Object.assign(document.createElement("p"), { className: "notice danger", textContent: message });
  notice.setAttribute("role", "alert");
  return notice;
}
