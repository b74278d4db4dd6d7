"use strict";

/** The table of a sample set's compounds, whose rows open their plots. */
const CompoundTable = (() => {
  const { element, fixed } = Page;
  const { words } = Page.data;
  const NAMED_ISOMERS = 6;

  const BASES = {
    species: "past runs of this kind of sample",
    cluster: "past runs of similar samples",
    compound: "past runs of other kinds of sample",
    library: "the library’s reference RT",
    chemistry: "compounds of similar structure",
  };

  const title = (compound) => compound.name || compound.id;
  const isDoubtful = (compound) => compound.result === "ASSIGNED" && compound.probability < SetPlots.SURE;
  const difference = (c) => (c.observed == null ? null : c.observed - c.expected);

  /** Rounded down, so that only certainty reads 100%. */
  const probability = (p) => Page.percent(p == null ? null : Math.floor(100 * p + 1e-9) / 100);

  function badge(_, compound) {
    const tone = compound.result !== "ASSIGNED" ? "" : isDoubtful(compound) ? "doubt" : "good";
    return element("span", { className: `badge ${tone}`, title: reason(compound) }, label(compound));
  }

  function label({ result, curator }) {
    return curator == null ? words[result].label : `${result === "ASSIGNED" ? "Assigned" : "Absent"}, curated`;
  }

  function reason(compound) {
    return compound.curator == null ? words[compound.result].sentence : `Curated by ${compound.curator}, whose answer replaces the method’s.`;
  }

  function columns(set) {
    const time = (rt) => fixed(rt, 3);
    return [
      { title: "Id", value: (c) => c.id },
      set.compounds.some((c) => c.name && c.name !== c.id) && { title: "Name", value: (c) => (c.name === c.id ? "" : c.name) },
      { title: "Decision", value: label, show: badge },
      { title: "Probability", number: true, value: (c) => c.probability, show: probability },
      { title: "Tasks", hint: "In how many tasks it has a chosen peak", number: true, value: (c) => c.tasks, show: (n) => `${n} of ${set.counts.tasks}` },
      { title: "m/z", number: true, value: (c) => c.mz, show: (mz) => fixed(mz, 4) },
      { title: "Expected RT", hint: "The median, in minutes", number: true, value: (c) => c.expected, show: time },
      { title: "Observed RT", hint: "The median, in minutes", number: true, value: (c) => c.observed, show: time },
      { title: "Difference", hint: "Observed less expected, in minutes", number: true, value: difference, show: time },
      { title: "Score", number: true, value: (c) => c.score, show: (score) => fixed(score, 2) },
    ].filter(Boolean);
  }

  function isomers(set, compound) {
    const tolerance = set.settings.mass_tolerance ?? set.settings.ppm * 1e-6 * compound.mz;
    const same = set.compounds.filter((other) => other !== compound && Math.abs(other.mz - compound.mz) <= tolerance);
    const named = same.slice(0, NAMED_ISOMERS).map((other) => {
      const place = other.observed != null ? `assigned at ${fixed(other.observed, 2)} min` : "ignored";
      return `${title(other)} (${place})`;
    });
    return same.length > 0 && `Of the same mass: ${named.join(", ")}${same.length > NAMED_ISOMERS ? ", and more" : ""}.`;
  }

  function open(set, compound, cell) {
    const about = [
      reason(compound),
      BASES[compound.basis] && `Its expected RT comes from ${BASES[compound.basis]}.`,
      isomers(set, compound),
    ];
    cell.append(element("h3", {}, title(compound)), element("p", {}, about.filter(Boolean).join(" ")));
    if (compound.trace == null) {
      cell.append(element("p", { className: "note" }, "The tasks were not at hand, so there is no plot."));
      return;
    }
    CandidatesPlot.draw(cell, unpackTrace(compound.trace, set.tasks, set.timed));
    const notes = [
      "Larger points are more intense peaks.",
      set.tasks.length < set.counts.tasks && `${Page.whole(set.tasks.length)} of the ${Page.whole(set.counts.tasks)} tasks are shown.`,
      compound.left_out && `The furthest ${Page.count(compound.left_out, "peak")} found no room in this page.`,
    ];
    cell.append(element("p", { className: "note" }, notes.filter(Boolean).join(" ")));
  }

  /** Adds the table, and returns the ways to narrow it from elsewhere on the page. */
  function draw(parent, set) {
    const filters = new Map([
      ["ALL", ["All decisions", () => true]],
      ...Object.keys(words).map((result) => [result, [words[result].label, (c) => c.result === result]]),
      ["DOUBTFUL", [`Assigned, probability under ${Page.percent(SetPlots.SURE)}`, isDoubtful]],
    ]);
    const options = [...filters]
      .filter(([, [, passes]]) => set.compounds.some(passes))
      .map(([value, [label]]) => element("option", { value }, label));
    const search = element("input", { type: "search", placeholder: "Find a name or id", ariaLabel: "Find a name or id", oninput: refresh });
    const choice = element("select", { ariaLabel: "Decision", onchange: refresh }, ...options);
    const tally = element("span", { className: "note" });
    const all = element("button", { onclick: () => only("ALL") }, "Show all");
    parent.append(element("div", { className: "controls" }, search, choice, tally, all));
    const setRows = Page.table(parent, columns(set), [], { open: (c, cell) => open(set, c, cell), atOnce: 25 });

    function show(rows) {
      setRows(rows);
      tally.textContent = Page.count(rows.length, "compound");
      all.hidden = rows.length === set.compounds.length;
    }

    function refresh() {
      const sought = search.value.trim().toLowerCase();
      const [, passes] = filters.get(choice.value) ?? filters.get("ALL");
      show(set.compounds.filter((c) => passes(c) && `${c.id} ${c.name}`.toLowerCase().includes(sought)));
    }

    function only(result) {
      [search.value, choice.value] = ["", result];
      refresh();
      parent.parentElement.scrollIntoView();
    }

    function reveal(compound) {
      [search.value, choice.value] = ["", "ALL"];
      show([compound]);
      parent.querySelector("tbody tr").click();
    }

    refresh();
    return { only, reveal };
  }

  return { draw };
})();
