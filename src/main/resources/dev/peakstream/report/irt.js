(() => {
  const { data, element, fixed, whole } = Page;
  const { experiments, warnings } = data;
  const byId = (id) => document.getElementById(id);
  const total = (key) => experiments.reduce((sum, each) => sum + each[key], 0);
  const digits = (value) => (value == null ? "–" : value.toPrecision(5));
  const twoDecimals = (value) => fixed(value, 2);
  const number = (title, value, show) => ({ title, value, show, number: true });

  function drawPlot(parent, experiment) {
    const { slope, intercept, confident, others, largest } = experiment;
    const rts = [...confident, ...others, ...largest].map((point) => point.x);
    const ends = [Math.min(...rts), Math.max(...rts)].map((x) => ({ x, y: slope * x + intercept }));
    const loaded = experiment.fit === "loaded";
    const pointRadius = rts.length > 1000 ? 1.5 : 3;
    Page.plot(parent, {
      description: `iRT against observed RT in ${experiment.name}`,
      height: 420,
      x: { title: "Observed RT" },
      y: { title: "iRT of the sequence" },
      datasets: [
        Page.line(loaded ? "Loaded line" : "Fitted line", ends, Page.colour(5), { silent: true }),
        Page.points(loaded ? "Most confident" : "Fitted on", confident, Page.colour(0), { pointRadius }),
        Page.points("Other matches", others, Page.GREY, { pointRadius }),
        Page.points("Largest errors", largest, Page.colour(1), {
          pointRadius: 6,
          backgroundColor: "transparent",
        }),
      ],
      tip: (point) => [point.sequence, `RT ${digits(point.x)}, error ${twoDecimals(point.error)}`],
    });
    const drawn = confident.length + others.length;
    if (drawn < experiment.scored) {
      const text = `An even sample of ${whole(drawn)} of the ${whole(experiment.scored)} matches is drawn.`;
      parent.append(element("p", { className: "note" }, text));
    }
  }

  function show(experiment) {
    const card = Page.clear(byId("chosen"));
    const note = (text) => card.append(element("p", { className: "note" }, text));
    card.append(element("h2", {}, experiment.name));
    if (experiment.fit) {
      const { slope, intercept } = experiment;
      note(`iRT = ${digits(slope)} × RT ${intercept < 0 ? "−" : "+"} ${digits(Math.abs(intercept))}`);
    }
    if (experiment.missing) note(`Missing: ${experiment.missing}.`);
    if (!experiment.fit || !experiment.scored) return;
    drawPlot(card, experiment);
    card.append(element("h3", {}, "Largest errors"));
    Page.table(
      card,
      [
        { title: "Sequence", value: (match) => match.sequence },
        number("Confidence", (match) => match.confidence, (value) => value?.toPrecision?.(3)),
        number("Observed RT", (match) => match.x, twoDecimals),
        number("iRT", (match) => match.y, twoDecimals),
        number("Error", (match) => match.error, twoDecimals),
      ],
      experiment.largest,
    );
  }

  Page.tiles(byId("tiles"), [
    [whole(experiments.length), experiments.length === 1 ? "experiment" : "experiments"],
    [whole(total("scored")), "matches checked"],
    [whole(total("matches") - total("scored")), "matches marked missing"],
  ]);
  byId("warnings").hidden = warnings.length === 0;
  byId("warnings").firstChild.append(...warnings.map((text) => element("li", {}, text)));
  Page.table(
    byId("experiments"),
    [
      { title: "Experiment", value: (each) => each.name },
      { title: "Fit", value: (each) => each.fit ?? "none" },
      number("Matches", (each) => each.matches, whole),
      number("Missing", (each) => each.matches - each.scored, whole),
      number("Points", (each) => each.points, whole),
      number("Slope", (each) => each.slope, digits),
      number("Intercept", (each) => each.intercept, twoDecimals),
      number("Residual sd", (each) => each.spread, twoDecimals),
      number("Median error", (each) => each.medianError, twoDecimals),
    ],
    experiments,
    {
      atOnce: 20,
      pick(experiment) {
        show(experiment);
        byId("chosen").scrollIntoView({ block: "nearest" });
      },
    },
  );
  show(experiments.find((each) => each.fit) ?? experiments[0]);
})();
