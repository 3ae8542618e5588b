// Each figure is already drawn. This puts a live chart in its place, for the tooltips and the controls.
const all = (selector) => [...document.querySelectorAll(selector)];
const views = new Map();

async function enliven(figure) {
  const spec = JSON.parse(figure.querySelector("script").textContent);
  const live = document.createElement("div");
  // `ast` has expressions interpreted, because the page's security policy forbids eval.
  const options = { actions: false, renderer: "svg", ast: true, defaultStyle: false };
  const { view } = await vegaEmbed(live, spec, options);
  figure.querySelector(".chart").replaceChildren(live);
  views.set(figure, view);
}

document.querySelector("#scenario")?.addEventListener("change", ({ target }) => {
  for (const element of all("[data-scenario]")) element.hidden = element.dataset.scenario !== target.value;
  for (const view of views.values()) view.signal("scenario", Number(target.value)).runAsync();
});

for (const slider of all("input[data-years]")) {
  slider.addEventListener("input", () => {
    const figure = slider.closest("figure");
    const year = slider.dataset.years.split(",")[slider.value];
    figure.querySelector("output").value = year;
    slider.setAttribute("aria-valuetext", year);
    views.get(figure).signal("year", Number(year)).runAsync();
  });
}

for (const figure of all("figure")) {
  await enliven(figure);
  await new Promise((resume) => setTimeout(resume)); // Lets a slow phone scroll meanwhile.
}
for (const control of all(".control")) control.hidden = false;
document.body.classList.add("live");
