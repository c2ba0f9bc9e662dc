// The preview and the mailto link follow what is typed, and a waiting mail's state follows the worker.

const LONGEST_PAUSE_MS = 60_000;

function followTyping(form) {
  const { to, subject, message } = form.elements;
  const link = document.getElementById("mailto");

  form.addEventListener("input", () => {
    document.getElementById("shown-message").textContent = message.value.trim();
    if (!link) return;
    const text = `${message.value.trim()}\n\n${link.dataset.rest}`.replaceAll("\n", "\r\n");
    const address = encodeURIComponent(to.value.trim()).replace("%40", "@");
    link.href = `mailto:${address}?subject=${encodeURIComponent(subject.value)}&body=${encodeURIComponent(text)}`;
  });
  // A download leaves the page in place, where forms.js would hold the form as still being sent.
  form.addEventListener("submit", (event) => event.submitter?.value === "download" && event.stopPropagation());
}

function followWorker(pause) {
  if (!document.querySelector("#mails[data-pending]")) return;
  setTimeout(async () => {
    const card = document.getElementById("mails");
    const answer = await fetch(card.dataset.source).catch(() => null);
    const page = answer?.ok && new DOMParser().parseFromString(await answer.text(), "text/html");
    const fresh = page && page.getElementById("mails");
    if (fresh && fresh.textContent !== card.textContent) card.replaceWith(fresh);
    followWorker(Math.min(pause * 1.5, LONGEST_PAUSE_MS));
  }, pause);
}

const form = document.getElementById("mail");
if (form) followTyping(form);
followWorker(1500);
