// Marks stretches of a text. Spans count code points, as the server does, so an emoji is one character.

export function spansIn(list) {
  return (list?.split(" ") ?? []).map((span) => span.split("-").map(Number));
}

// `marks` maps a class name to its spans. Where they overlap, the later class wins.
export function paint(element, text, marks) {
  const characters = [...text];
  const kinds = new Array(characters.length).fill("");
  for (const [kind, spans] of Object.entries(marks)) {
    for (const [start, end] of spans) kinds.fill(kind, start, end);
  }
  const runs = [];
  let start = 0;
  kinds.forEach((kind, index) => {
    if (kinds[index + 1] === kind) return;
    const words = characters.slice(start, index + 1).join("");
    runs.push(kind ? Object.assign(document.createElement("mark"), { className: kind, textContent: words }) : words);
    start = index + 1;
  });
  element.replaceChildren(...runs);
}

// Calls back with the spans of whatever is pointed at or has the focus.
export function followPointer(show) {
  const spansOf = (element) => element.closest?.("[data-spans]")?.dataset.spans;
  const follow = (event) => show(spansIn(spansOf(event.target) ?? spansOf(document.activeElement)));
  document.addEventListener("pointerover", follow);
  document.addEventListener("focusin", follow);
}
