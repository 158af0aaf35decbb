
"use strict";
// Shows only the rows whose names hold what is typed. The page is complete without this.
{
  const MOST = 300;
  const field = document.getElementById("find");
  const status = document.getElementById("found");
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const plain = text => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  const count = number => number.toLocaleString("en");
  let rows;
  let opened = [];

  const search = () => {
    rows ??= all("section:not(#progress, #families, #schedule) tbody tr").map(row => [row, plain(row.cells[0].textContent)]);
    const words = plain(field.value).split(/\s+/).filter(word => word);
    const active = words.length > 0;
    const holders = new Set();
    let matches = 0;
    for (const [row, name] of rows) {
      const shown = active && words.every(word => name.includes(word)) && ++matches <= MOST;
      row.hidden = active && !shown;
      for (let part = row; shown && part; part = part.parentElement) {
        holders.add(part);
      }
    }
    opened.forEach(fold => { fold.open = false; });
    opened = all("details:not([open])").filter(fold => holders.has(fold));
    opened.forEach(fold => { fold.open = true; });
    for (const part of all("section, section > :not(h2), details > *")) {
      part.hidden = active && !holders.has(part);
    }
    // The matches of all pages and families read as one table.
    for (const section of all("#plan, #limits")) {
      const first = all("table", section).find(table => holders.has(table));
      all("thead", section).forEach(head => { head.hidden = active && head.parentElement !== first; });
    }
    const partial = document.querySelector(".omitted");
    status.textContent = !active ? "" :
      (matches === 1 ? "1 row matches" : count(matches) + " rows match") +
      (matches > MOST ? ", and the first " + MOST + " are shown." : ".") +
      (partial ? " Rows that only the CSV report lists are not searched." : "");
  };

  field.hidden = false;
  field.addEventListener("input", search);
}
