// The list of cases. It builds only the rows in view, and sets text only through textContent.
"use strict";

const pageSize = 100;
const byId = (id) => document.getElementById(id);
const { groups, texts } = JSON.parse(byId("index").textContent);
const form = byId("filter");
const menus = [...form.querySelectorAll("select")];
let matches = [];

// valuesOf returns what a group of cases has under the name of a menu.
const valuesOf = (group, menu) => [group[menu.name]].flat().map(String);

const cases = groups.flatMap((group) => group.names.map((name, i) => ({
  group,
  id: group.folder + name,
  detail: texts[group.details?.[i] ?? 0],
  log: texts[group.logs?.[i] ?? 0],
})));

function add(parent, tag, text = "", className = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { textContent: text, className }));
}

function addRow({ group, id, detail, log }) {
  const row = add(byId("rows"), "tr");
  add(add(row, "td"), "span", group.status, "badge " + group.class);
  const main = add(row, "td");
  add(main, "code", id);
  if (detail) add(main, "div", detail);
  for (const cause of group.cause) add(main, "div", "Cause: " + cause, "muted");
  if (log) add(main, "pre", log);
  const source = add(row, "td");
  if (byId(group.finding)) add(source, "a", group.requirement).href = "#" + group.finding;
  else add(source, "span", group.requirement);
  add(source, "div", group.clause.join(", ") + (group.cid.length ? "; CID " + group.cid.join(", ") : ""), "muted");
}

function showMore() {
  const rows = byId("rows").rows;
  matches.slice(rows.length, rows.length + pageSize).forEach(addRow);
  byId("more").hidden = rows.length === matches.length;
  byId("matched").textContent = `${matches.length} of ${cases.length} cases` +
    (rows.length < matches.length ? `; the first ${rows.length} are shown` : "");
}

function applyFilter() {
  const chosen = new Set(groups.filter((group) => menus.every((menu) => !menu.value || valuesOf(group, menu).includes(menu.value))));
  const text = form.elements.text.value;
  const words = text.toLowerCase().split(/\s+/).filter(Boolean);
  const mentions = (c, word) => c.id.toLowerCase().includes(word) || c.detail.toLowerCase().includes(word);
  // A whole message, as the reasons for skipping link to, finds only itself.
  const fits = text && texts.includes(text) ? (c) => c.detail === text : (c) => words.every((word) => mentions(c, word));
  matches = cases.filter((c) => chosen.has(c.group) && fits(c));
  byId("rows").replaceChildren();
  showMore();
}

// follow takes the filter from an address such as #cases?phy=vht&cid=36, and reports whether it was one.
function follow(hash) {
  if (!hash.startsWith("#cases?")) return false;
  const filter = new URLSearchParams(hash.slice("#cases?".length));
  form.elements.text.value = filter.get("text") ?? "";
  for (const menu of menus) {
    const value = filter.get(menu.name) ?? "";
    // A value that no case has must list nothing, not everything.
    if (![...menu.options].some((option) => option.value === value)) menu.add(new Option(value));
    menu.value = value;
  }
  applyFilter();
  return true;
}

for (const menu of menus) {
  const values = [...new Set(groups.flatMap((group) => valuesOf(group, menu)))];
  values.sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  menu.append(new Option("all", ""), ...values.map((value) => new Option(value)));
}
form.hidden = false;
form.addEventListener("input", applyFilter);
form.addEventListener("submit", (event) => event.preventDefault());
byId("clear").addEventListener("click", () => follow("#cases?"));
byId("more").addEventListener("click", showMore);
addEventListener("hashchange", () => follow(location.hash));
addEventListener("click", (event) => {
  const hash = event.target.closest("a")?.hash ?? "";
  if (event.ctrlKey || event.metaKey || event.shiftKey || !follow(hash)) return;
  event.preventDefault();
  history.pushState(null, "", hash); // before scrolling, so that Back returns to the cell
  byId("cases").scrollIntoView();
});

if (follow(location.hash)) byId("cases").scrollIntoView();
else applyFilter();
