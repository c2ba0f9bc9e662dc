// Two ways to turn speech into text. Each returns `{ heard, stop, cancel }`, where `heard` is a promise of the words.

const Recognition = window.SpeechRecognition ?? window.webkitSpeechRecognition;
const BITS_A_SECOND = 32_000;
const SILENT_BELOW = 0.01;

const DENIED = "The microphone is blocked. Allow it for this site in your browser’s settings, or type instead.";
const NO_MICROPHONE = "No working microphone was found. Connect one, or type instead.";
const SILENCE = "No speech was heard. Check the microphone, and try again.";
const FAULTS = { "not-allowed": DENIED, "audio-capture": NO_MICROPHONE, "no-speech": SILENCE, aborted: "Dictation was interrupted. Try again." };

// The browser has the interface, and no service behind it.
export class NoService extends Error {}

export const canRecognise = Boolean(Recognition) && window.isSecureContext;
export const canRecord = Boolean(window.MediaRecorder && navigator.mediaDevices?.getUserMedia);

export function recognise({ seconds, report }) {
  const language = navigator.language.startsWith("en") ? navigator.language : "en-US";
  const recognition = Object.assign(new Recognition(), { lang: language, interimResults: true });
  const timer = setTimeout(() => recognition.stop(), seconds * 1000);
  let words = "";
  let fault = "no-speech";
  const heard = new Promise((resolve, reject) => {
    recognition.onstart = () => report("Listening…");
    recognition.onresult = ({ results }) => {
      words = Array.from(results, ([best]) => best.transcript.trim()).join(" ").trim();
      report(`Listening… ${words}`);
    };
    recognition.onerror = ({ error }) => {
      fault = error;
      recognition.onend();
    };
    recognition.onend = () => {
      clearTimeout(timer);
      if (words) resolve(words);
      else reject(fault in FAULTS ? new Error(FAULTS[fault]) : new NoService());
    };
    recognition.start();
  });
  return { heard, stop: () => recognition.stop(), cancel: () => recognition.abort() };
}

export function record({ url, token, report, ...limits }) {
  const [stopping, cancelling] = [new AbortController(), new AbortController()];
  const heard = capture(stopping.signal, limits, report).then((audio) => {
    cancelling.signal.throwIfAborted();
    report("Turning it into text…");
    return upload(url, audio, token, cancelling.signal);
  });
  return { heard, stop: () => stopping.abort(), cancel: () => [cancelling, stopping].forEach((each) => each.abort()) };
}

async function capture(stopped, { seconds, bytes }, report) {
  const stream = await navigator.mediaDevices.getUserMedia({ audio: true }).catch((error) => {
    throw new Error(["NotAllowedError", "SecurityError"].includes(error.name) ? DENIED : NO_MICROPHONE);
  });
  let meter;
  try {
    if (stopped.aborted) throw new Error(SILENCE);
    meter = listenForSound(stream);
    const recorder = new MediaRecorder(stream, { audioBitsPerSecond: BITS_A_SECOND });
    const stop = () => recorder.state === "inactive" || recorder.stop();
    const chunks = [];
    recorder.ondataavailable = ({ data }) => {
      chunks.push(data);
      // A browser may ignore the bit rate. The margin is for the last chunk.
      if (new Blob(chunks).size > bytes * 0.9) stop();
    };
    stopped.addEventListener("abort", stop);
    const timer = setTimeout(stop, seconds * 1000);
    recorder.start(500);
    report("Recording… Press the microphone again when you have finished.");
    await new Promise((resolve) => (recorder.onstop = resolve));
    clearTimeout(timer);
    // Transcription models invent words for silence.
    if (meter.silent()) throw new Error(SILENCE);
    return new Blob(chunks, { type: recorder.mimeType || chunks[0]?.type });
  } finally {
    meter?.close();
    for (const track of stream.getTracks()) track.stop();
  }
}

function listenForSound(stream) {
  const context = new AudioContext();
  const analyser = new AnalyserNode(context, { fftSize: 8192 });
  const samples = new Float32Array(analyser.fftSize);
  let sound = false;
  context.createMediaStreamSource(stream).connect(analyser);
  const timer = setInterval(() => {
    analyser.getFloatTimeDomainData(samples);
    sound ||= samples.some((sample) => Math.abs(sample) > SILENT_BELOW);
  }, 100);
  return {
    // A meter that the browser never started knows nothing.
    silent: () => !sound && context.state === "running",
    close() {
      clearInterval(timer);
      context.close();
    },
  };
}

async function upload(url, body, token, signal) {
  const headers = { "X-Requested-With": "fetch", "X-CSRFToken": token };
  const response = await fetch(url, { method: "POST", body, headers, signal }).catch(() => undefined);
  if (response?.ok) return (await response.json()).text;
  if (response?.status === 403) throw new Error("Your login has ended. Log in again to dictate.");
  const explained = response?.headers.get("Content-Type")?.startsWith("text/plain");
  throw new Error(explained ? await response.text() : "The server cannot be reached. Try again, or type it.");
}
