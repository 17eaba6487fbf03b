// Every element is made here. A child is a node or becomes a text node, so no text is ever parsed as markup.

const present = (children) =>
  children
    .flat(Infinity)
    .filter((child) => child !== undefined && child !== null && child !== false && child !== "");

export const fill = (parent, ...children) => parent.replaceChildren(...present(children));

/** `selector` is a tag with its classes, such as "div.card". */
export function tag(selector, ...children) {
  const [name, ...classes] = selector.split(".");
  const element = document.createElement(name);
  if (classes.length > 0) element.className = classes.join(" ");
  fill(element, children);
  return element;
}

/** An attribute whose value is a function listens for the event of its name. */
export function tagWith(selector, attributes, ...children) {
  const element = tag(selector, children);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value !== undefined) element.setAttribute(name, value);
  }
  return element;
}

export const button = (label, click) => tagWith("button", { type: "button", click }, label);
