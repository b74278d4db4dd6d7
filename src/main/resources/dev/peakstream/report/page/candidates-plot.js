"use strict";

/** One compound's candidates across tasks, with its window and its chosen track. Needs page.js. */
const CandidatesPlot = (() => {
  const BAND = "rgba(0, 114, 178, 0.09)";

  /** The RTs of the window and the chosen peaks, widened to show some peak if there is any. */
  function nearRange(trace, marked) {
    let [min, max] = [Infinity, -Infinity];
    const include = (rt) => ([min, max] = [Math.min(min, rt), Math.max(max, rt)]);
    trace.expected_rt.forEach((rt, task) => {
      if (rt != null) [rt - trace.window[task], rt + trace.window[task]].forEach(include);
    });
    marked.forEach((peak) => include(peak.apex_rt));
    if (min > max) return null;
    const distance = (peak) => Math.max(min - peak.apex_rt, peak.apex_rt - max);
    const nearest = trace.candidates.reduce((a, b) => (a && distance(a) <= distance(b) ? a : b), null);
    if (nearest) include(nearest.apex_rt);
    const margin = 0.2 * (max - min) || 0.1;
    return { min: Math.max(min - margin, 0), max: max + margin };
  }

  /** A point's radius grows with the logarithm of its intensity. */
  function radii(trace) {
    const largest = trace.tasks.length > 60 ? 3.5 : 6;
    const strongest = trace.candidates.reduce((most, peak) => Math.max(most, peak.intensity ?? 0), 0);
    return ({ intensity }) =>
      largest * (intensity > 0 ? Math.max(1 + Math.log10(intensity / strongest) / 4, 0.4) : 0.6);
  }

  function describe(trace, peak) {
    const expected = trace.expected_rt[peak.task];
    return [
      trace.tasks[peak.task] + (peak.peak_id ? `, peak ${peak.peak_id}` : ""),
      `at ${Page.fixed(peak.apex_rt, 3)} min` +
        (expected == null ? "" : `, expected at ${Page.fixed(expected, 3)}`),
      peak.intensity != null && `intensity ${peak.intensity.toExponential(1)}`,
      peak.probability != null && `probability ${Page.percent(peak.probability)}`,
    ].filter(Boolean);
  }

  /** The expected RT, moved by a multiple of the window. It reaches both edges of the plot. */
  function alongExpected(trace, windows) {
    const ys = trace.expected_rt.map((rt, t) => (rt == null ? null : rt + windows * trace.window[t]));
    return [{ x: -0.5, y: ys[0] }, ...ys.map((y, x) => ({ x, y })), { x: ys.length - 0.5, y: ys.at(-1) }];
  }

  /**
   * Adds the plot to `parent`, and returns its chart.
   *
   * trace: {tasks: [id], timed, expected_rt: [], window: [], candidates: [{task, apex_rt, chosen,
   *   [peak_id], [intensity], [probability]}]}, where `task` is an index into the other lists.
   * tracks: further series to mark, each {label, peaks: [candidate], [color]}.
   * pick: called with the candidate that is clicked.
   */
  function draw(parent, trace, { tracks = [], pick, height = 340 } = {}) {
    const radius = radii(trace);
    const series = (label, peaks, color, more) =>
      Page.points(label, peaks.map((peak) => ({ x: peak.task, y: peak.apex_rt, peak })), color, {
        pointRadius: peaks.length ? peaks.map(radius) : 3,
        pointHoverRadius: 7,
        pointHitRadius: 3,
        ...more,
      });
    const chosen = trace.candidates.filter((peak) => peak.chosen);
    const others = trace.candidates.filter((peak) => !peak.chosen);
    const joined = { showLine: true, borderWidth: 1 };
    const guide = { silent: true, pointHitRadius: 0, pointHoverRadius: 0 };
    const edge = { ...guide, borderWidth: 0, pointStyle: "rect" };
    const datasets = [
      ...tracks.map((track, i) => series(track.label, track.peaks, track.color ?? Page.colour(i + 1), joined)),
      series("Chosen peaks", chosen, Page.colour(0), joined),
      series("Other peaks of this mass", others, Page.GREY, { backgroundColor: `${Page.GREY}55` }),
      Page.line("Expected", alongExpected(trace, 0), "#1c2733", { ...guide, borderWidth: 1, borderDash: [5, 4] }),
      Page.line("Window", alongExpected(trace, 1), BAND, { ...edge, fill: "+1" }),
      Page.line("", alongExpected(trace, -1), BAND, edge),
    ];
    const near = nearRange(trace, [...chosen, ...tracks.flatMap((track) => track.peaks)]);
    const onClick = (_, hits) => {
      const peak = hits.map((hit) => datasets[hit.datasetIndex].data[hit.index].peak).find(Boolean);
      if (peak) pick?.(peak);
    };
    const chart = Page.plot(parent, {
      description: "The retention times of the compound's candidate peaks in each task",
      datasets,
      x: Page.namedAxis(trace.timed ? "Task, in the order of acquisition" : "Task", trace.tasks),
      y: { title: "Retention time (min)", ...near, ticks: { includeBounds: false } },
      tip: (point) => describe(trace, point.peak),
      height,
      options: { onClick },
    });

    const far = near ? others.filter((peak) => peak.apex_rt < near.min || peak.apex_rt > near.max) : [];
    if (far.length) {
      const onchange = (event) => {
        Object.assign(chart.options.scales.y, event.target.checked ? { min: undefined, max: undefined } : near);
        chart.update();
      };
      const box = Page.element("input", { type: "checkbox", onchange });
      parent.append(Page.element("label", { className: "note" }, box, ` Show ${Page.count(far.length, "peak")} further away`));
    }
    return chart;
  }

  return { draw };
})();
