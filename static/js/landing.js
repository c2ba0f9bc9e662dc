import { followPointer, paint } from "./highlight.js";

const sentence = document.getElementById("sentence");
const text = sentence.textContent;

followPointer((source) => paint(sentence, text, { source }));
