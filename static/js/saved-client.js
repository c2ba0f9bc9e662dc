// Choosing a saved client fills in their details. Typing another name takes those details out again.

const name = document.getElementById("client.name");
const options = [...name.list.options];
const detailsOf = (typed) => JSON.parse(options.find((option) => option.value === typed)?.dataset.party ?? "{}");
let before = detailsOf(name.value);

name.addEventListener("input", () => {
  const after = detailsOf(name.value);
  for (const part of Object.keys({ ...before, ...after })) {
    const field = document.getElementById(`client.${part}`);
    // What the user typed themselves stays.
    if (field !== name && field.value === (before[part] ?? "")) field.value = after[part] ?? "";
  }
  // Tells the server that it need not take them out as well: the next client may be in the same city.
  if (before.name) name.form.elements.client_followed.value = "yes";
  before = after;
});
