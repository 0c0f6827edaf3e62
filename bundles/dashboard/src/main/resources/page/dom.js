// Text enters the page only as text nodes. The content policy refuses markup from strings.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

/** Leaves equal text alone, so that a selection outlasts a refresh. */
export function setText(node, text) {
  if (node.textContent !== String(text)) node.textContent = text;
}

/** Takes pairs of value and label, and keeps the choice if it is still on offer. */
export function setOptions(select, options) {
  const values = [...select.options].map((option) => option.value);
  if (values.length === options.length && options.every(([value], i) => value === values[i])) return;
  const chosen = select.value;
  select.replaceChildren(...options.map(([value, label]) => new Option(label, value, false, value === chosen)));
}

export function onSubmit(form, action) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    action(Object.fromEntries([...new FormData(form)].map(([key, value]) => [key, value.trim()])));
  });
}

/** Calls back once typing has paused. */
export function onTyped(input, action) {
  let timer;
  input.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(action, 200);
  });
}
