"use strict";
const form = document.getElementById("filter");
const claims = [...document.querySelectorAll(".claim")];

function applyFilter() {
  const { part, result, verdict, text, shown } = form.elements;
  const words = text.value.toLowerCase().split(/\s+/);
  const listed = (list, wanted) => !wanted || list.split(" ").includes(wanted);
  for (const claim of claims) {
    const data = claim.dataset;
    const content = `${claim.textContent} ${data.result}`.toLowerCase();
    claim.hidden = !(
      listed(data.part, part.value) &&
      listed(data.result, result.value) &&
      (verdict.value ? data.verdict === verdict.value : data.verdict !== "defined") &&
      words.every((word) => content.includes(word))
    );
  }
  shown.textContent = `${claims.filter((claim) => !claim.hidden).length} shown`;
}

// A link leads to its target even if the filter hides it or it is folded away.
function reveal(hash) {
  const target = document.getElementById(hash.slice(1));
  if (!target) return;
  target.hidden = false;
  for (let box = target.closest("details"); box; box = box.parentElement.closest("details")) box.open = true;
  target.scrollIntoView();
}

for (const node of document.querySelectorAll(".node")) {
  const label = node.dataset.result;
  const mark = (on) => {
    for (const path of document.querySelectorAll(".graph path")) {
      path.classList.toggle("near", on && path.dataset.ends.split(" ").includes(label));
    }
  };
  for (const event of ["mouseenter", "focus"]) node.addEventListener(event, () => mark(true));
  for (const event of ["mouseleave", "blur"]) node.addEventListener(event, () => mark(false));
  node.addEventListener("click", (event) => {
    event.preventDefault();
    form.reset();
    form.elements.result.value = label;
    applyFilter();
    location.hash = "claims";
    reveal("#claims");
  });
}

form.addEventListener("input", applyFilter);
form.addEventListener("reset", () => setTimeout(applyFilter));
form.addEventListener("submit", (event) => event.preventDefault());
window.addEventListener("hashchange", () => reveal(location.hash));
applyFilter();
reveal(location.hash);
