// Every row of a searchable table is in the page. This sorts them, and shows the first few that match.
const FIRST_ROWS = 25;
const MOST_SHOWN_WHOLE = 100;
const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const figureIn = (cell) => parseFloat(cell.textContent.replaceAll(",", "").replace("−", "-"));
const alphabet = new Intl.Collator("en", { numeric: true });

function enliven(box) {
  const table = box.querySelector("table");
  const [search, more, count] = ["input", ".more button", "output"].map((part) => box.querySelector(part));
  const rows = [...table.tBodies[0].rows].map((row) => ({ row, name: plain(row.cells[0].textContent) }));
  let isWhole = rows.length <= MOST_SHOWN_WHOLE;

  function show() {
    const words = plain(search.value).split(/\s+/);
    const matches = rows.filter(({ name }) => words.every((word) => name.includes(word)));
    const shown = isWhole ? matches : matches.slice(0, FIRST_ROWS);
    table.tBodies[0].replaceChildren(...shown.map(({ row }) => row));
    const [some, all] = [shown, rows].map(({ length }) => length.toLocaleString("en"));
    count.value = shown.length < rows.length ? `Showing ${some} of ${all}.` : "";
    more.hidden = shown.length === matches.length;
  }

  function sortBy(heading) {
    const isNumber = heading.classList.contains("number");
    const was = heading.getAttribute("aria-sort");
    const isDescending = was ? was === "ascending" : isNumber;
    for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", isDescending ? "descending" : "ascending");
    const sign = isDescending ? -1 : 1;
    rows.sort(({ row: a }, { row: b }) => {
      const cells = [a, b].map((row) => row.cells[heading.cellIndex]);
      if (!isNumber) return sign * alphabet.compare(cells[0].textContent, cells[1].textContent);
      const [x, y] = cells.map(figureIn);
      return isNaN(x) - isNaN(y) || sign * (x - y); // A missing figure goes last either way.
    });
    show();
  }

  for (const heading of table.tHead.rows[0].cells) {
    const button = document.createElement("button");
    button.append(...heading.childNodes);
    heading.append(button);
    button.addEventListener("click", () => sortBy(heading));
  }
  search.addEventListener("input", show);
  more.addEventListener("click", () => {
    isWhole = true;
    show();
  });
  box.classList.add("sortable");
  show();
}

document.querySelectorAll(".searchable").forEach(enliven);

document.querySelector("#map svg")?.addEventListener("click", ({ target }) => {
  if (!target.dataset.area) return;
  const search = document.querySelector("#table-areas").parentElement.querySelector("input");
  search.value = target.dataset.area;
  search.dispatchEvent(new Event("input"));
  search.scrollIntoView({ block: "center" });
});
