// Spoken replies: an option that this browser remembers.

const KEY = "invoiceforge.aloud";

// Storage throws where the user has blocked it. The option then lasts as long as the page.
function stored(use) {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

export function offerSpokenReplies(tick) {
  const voice = window.speechSynthesis;
  if (!voice) return { say() {} };
  tick.closest("label").hidden = false;
  tick.checked = stored((storage) => storage.getItem(KEY)) === "true";
  tick.addEventListener("change", () => {
    stored((storage) => storage.setItem(KEY, tick.checked));
    voice.cancel();
  });
  return {
    say(words) {
      if (!tick.checked) return;
      voice.cancel();
      // A voice on this device keeps the figures off the network.
      const local = voice.getVoices().filter((each) => each.localService && each.lang.startsWith("en"));
      const chosen = local.find((each) => each.default) ?? local[0] ?? null;
      if (words) voice.speak(Object.assign(new SpeechSynthesisUtterance(words), { lang: "en", voice: chosen }));
    },
  };
}
