// Building blocks. Text reaches the page only through element(), and only as text nodes.

// Control and format characters are spelled out: some are invisible, and some reorder their line.
function visible(text) {
  return String(text).replace(/(?![\n\t])[\p{Cc}\p{Cf}]/gu, (letter) => {
    const code = letter.codePointAt(0);
    return (code < 0x80 ? `\\x${hex(code, 2)}` : `\\u${hex(code, 4)}`).toLowerCase();
  });
}

// Children may be nested in arrays; those that are falsy are left out.
const nodes = (children) => children.flat(Infinity).filter(Boolean).map(
  (child) => (child instanceof Node ? child : visible(child)));

// element("p.faint", {title: "..."}, children...); the properties may be left out.
function element(selector, ...children) {
  const [name, ...classes] = selector.split(".");
  const node = document.createElement(name);
  if (classes.length) node.className = classes.join(" ");
  if (children[0]?.constructor === Object) Object.assign(node, children.shift());
  node.append(...nodes(children));
  return node;
}

const tag = (tone, text) => element(`span.tag.${tone}`, text);
const faint = (...text) => element("span.faint", text);
const button = (selector, text, onclick) => element(selector, {type: "button", onclick}, text);
const listing = (text) => element("pre", {tabIndex: 0}, text);

// Its body is built when it is first opened.
function disclosure(selector, summary, buildBody, open) {
  const node = element(selector, element("summary", summary));
  const fill = () =>
    node.open && node.childElementCount === 1 && node.append(...nodes([buildBody()]));
  node.open = Boolean(open);
  node.ontoggle = fill;
  fill();
  return node;
}

// Fills `container` a page at a time. Gives the button for the next page.
function paged(container, items, size, build) {
  let shown = 0;
  const more = button("button.more", "", () => showPage(size * 4));
  function showPage(count) {
    container.append(...items.slice(shown, shown + count).map((item, i) => build(item, shown + i)));
    shown = Math.min(shown + count, items.length);
    more.textContent = `Show more (${number(items.length - shown)} left)`;
    more.hidden = shown === items.length;
  }
  showPage(size);
  return more;
}

function pagedList(selector, items, size, build) {
  const container = element(selector);
  return [container, paged(container, items, size, build)];
}

// `cellsOf` gives a row's cells; the first heads it.
function table(headings, items, cellsOf, pageSize = 100) {
  const body = element("tbody");
  const more = paged(body, items, pageSize, (item) => {
    const [first, ...rest] = cellsOf(item);
    return element(
      "tr", element("th", {scope: "row"}, first), rest.map((cell) => element("td", [cell])));
  });
  const head = element("tr", headings.map((heading) => element("th", {scope: "col"}, heading)));
  return element("div.scroller", element("table", element("thead", head), body), more);
}

function bar(tone, fraction) {
  const filled = element("span");
  filled.style.width = `${100 * Math.min(Math.max(fraction, 0), 1)}%`;
  return element(`span.bar.${tone}`, {ariaHidden: "true"}, filled);
}

// Browsers refuse the clipboard to a page that came by plain HTTP; the selection works there.
function copyable(text) {
  const shown = element("pre", text);
  const copy = button("button", "Copy", async () => {
    getSelection().selectAllChildren(shown);
    const copied = await navigator.clipboard?.writeText(text).then(() => true, () => false);
    copy.textContent = copied || document.execCommand("copy") ? "Copied" : "Press Ctrl+C";
    setTimeout(() => (copy.textContent = "Copy"), 2000);
  });
  copy.ariaLive = "polite";
  return element("div.command", shown, copy);
}
