"use strict";

/** One compound under review: its plot, its tracks, its isomers, and the peaks that the curator has chosen so far. */
class CompoundView {
  static VERDICTS = { accept: "Accepted", pick: "Corrected", absent: "Absent" };

  /** `answer(verdict, peaks)` sends an answer, `undo()` withdraws one, and `open(compId)` shows another compound. */
  constructor(root, compound, actions) {
    Object.assign(this, { root, compound, actions, cursor: null, edited: false });
    const { tasks, candidates } = compound.trace;
    this.byPlace = new Map(candidates.map((peak) => [JSON.stringify([tasks[peak.task], peak.peak_id]), peak]));
    this.chosen = new Set(candidates.filter((peak) => peak.chosen));
    this.render();
  }

  static badge({ answer, reason, probability }) {
    if (answer) return Page.element("span", { className: "badge answered" }, `✓ ${CompoundView.VERDICTS[answer.verdict]}`);
    const { label } = App.words(reason);
    if (reason != null) return Page.element("span", { className: "badge" }, label);
    return Page.element("span", { className: `badge ${probability < 0.9 ? "doubt" : "good"}` }, `${label} ${Page.percent(probability)}`);
  }

  candidatesOf({ peaks }) {
    return peaks.map((peak) => this.byPlace.get(JSON.stringify([peak.task_id, peak.peak_id]))).filter(Boolean);
  }

  /** Answers with these peaks, and with none in the other tasks. Of two in a task, the more probable counts. */
  send(verdict, peaks) {
    const ranked = [...peaks].sort((a, b) => a.probability - b.probability);
    const byTask = new Map(ranked.map((peak) => [peak.task, peak.peak_id]));
    this.actions.answer(verdict, this.compound.trace.tasks.map((task_id, task) => ({ task_id, peak_id: byTask.get(task) ?? null })));
  }

  accept() {
    this.send(this.chosen.size === 0 ? "absent" : this.edited ? "pick" : "accept", this.chosen);
  }

  absent() {
    this.send("absent", []);
  }

  pickTrack(number) {
    const track = this.compound.tracks[number - 1];
    if (track) this.send("pick", this.candidatesOf(track));
  }

  /** Makes a peak its task's choice, or with null leaves the task without one. */
  choose(task, peak) {
    this.chosen = new Set([...this.chosen].filter((other) => other.task !== task).concat(peak ?? []));
    Object.assign(this, { cursor: task, edited: true });
    this.render();
  }

  moveCursor(step) {
    const count = this.compound.trace.tasks.length;
    this.cursor = this.cursor == null ? (step > 0 ? 0 : count - 1) : (this.cursor + step + count) % count;
    this.render();
  }

  /** Goes through the cursor's task's peaks, from the nearest to the expected RT outwards, and then none. */
  nextPeak() {
    const task = this.cursor ?? 0;
    const distance = (peak) => Math.abs(peak.apex_rt - this.compound.trace.expected_rt[task]);
    const peaks = this.compound.trace.candidates.filter((peak) => peak.task === task).sort((a, b) => distance(a) - distance(b));
    this.choose(task, peaks[peaks.findIndex((peak) => this.chosen.has(peak)) + 1]);
  }

  explanation() {
    const { method, answer, trace } = this.compound;
    const said = method.reason == null
      ? `The method chose a peak in ${method.tasks} of ${Page.count(trace.tasks.length, "task")}, the surest with a probability of ${Page.percent(method.probability)}.`
      : `The method ignored it. ${App.words(method.reason).sentence}`;
    const unmeasured = { library: "the library's RT", chemistry: "its structure" }[method.basis];
    return [
      answer && `${CompoundView.VERDICTS[answer.verdict]} by ${answer.curator} on ${App.when(answer.answered_at)}.`,
      said,
      unmeasured && `Its expected time rests on ${unmeasured} alone, so it is rough.`,
    ].filter(Boolean).join(" ");
  }

  buttons() {
    const button = (key, text, onclick, more) => Page.element("button", { onclick, ...more }, Page.element("kbd", {}, key), ` ${text}`);
    const accept = this.chosen.size === 0 ? "Confirm: absent" : `${this.edited ? "Save" : "Accept"} ${Page.count(this.chosen.size, "chosen peak")}`;
    return Page.element("div", { className: "controls" },
      button("A", accept, () => this.accept(), { className: "main" }),
      this.chosen.size > 0 ? button("X", "Absent", () => this.absent()) : null,
      button("U", this.compound.answer ? "Undo this answer" : "Undo my last answer", this.actions.undo));
  }

  editingHint() {
    const key = (text) => Page.element("kbd", {}, text);
    const hint = Page.element("p", { className: "note" }, "To change one task, click a peak, or go to the task with ", key("←"), " ", key("→"), " and press ", key("P"), ". ");
    if (this.cursor != null) {
      const peak = [...this.chosen].find(({ task }) => task === this.cursor);
      const choice = peak ? `peak ${peak.peak_id} at ${Page.fixed(peak.apex_rt, 3)} min` : "no peak";
      hint.append(Page.element("strong", { id: "cursor" }, `${this.compound.trace.tasks[this.cursor]}: ${choice}.${this.edited ? " Not saved yet." : ""}`));
    }
    return hint;
  }

  /** The tracks, each with its number, its candidates, and whose it is now. */
  tracks() {
    const isomers = this.compound.isomers.map((isomer) => ({ ...isomer, held: new Set(this.candidatesOf(isomer)) }));
    return this.compound.tracks.map((track, index) => {
      const peaks = this.candidatesOf(track);
      const mostlyIn = (set) => 2 * peaks.filter((peak) => set.has(peak)).length > peaks.length;
      const chosen = mostlyIn(this.chosen);
      const holders = [chosen && "Chosen", ...isomers.filter(({ held }) => mostlyIn(held)).map((isomer) => isomer.name || isomer.comp_id)];
      return { ...track, peaks, chosen, number: index + 1, holders: holders.filter(Boolean).join(", "), color: Page.colour(chosen ? 0 : 1 + (index % 6)) };
    });
  }

  plot(tracks) {
    const { trace } = this.compound;
    trace.candidates.forEach((peak) => (peak.chosen = this.chosen.has(peak)));
    const others = tracks
      .filter((track) => !track.chosen)
      .map((track) => ({ label: `Track ${track.number}`, color: track.color, peaks: track.peaks.filter((peak) => !peak.chosen) }));
    const pick = (peak) => setTimeout(() => this.choose(peak.task, peak.chosen ? null : peak));
    const chart = CandidatesPlot.draw(this.root, trace, { tracks: others, pick, close: true, height: Math.max(280, Math.min(innerHeight - 560, 460)) });
    if (this.cursor != null) {
      const { min, max } = chart.scales.y;
      chart.data.datasets.push(Page.line("", [min, max].map((y) => ({ x: this.cursor, y })), "#1c273355", { silent: true }));
      chart.update();
    }
  }

  tables(tracks) {
    const { element } = Page;
    const { isomers, answers } = this.compound;
    const columns = element("div", { className: "columns" });
    const section = (title, id, ...rest) => {
      const part = element("div", { id }, element("h3", {}, title));
      columns.append(part);
      Page.table(part, ...rest);
    };
    const swatch = (color) => {
      const dot = element("span", { className: "swatch" });
      dot.style.background = color;
      return dot;
    };
    const minutes = { show: (rt) => Page.fixed(rt, 2), number: true };
    if (tracks.length) {
      section("Tracks (series of peaks): a number answers with one", "tracks", [
        { title: "", value: (track) => track.number, show: (number, track) => element("span", { className: "key" }, element("kbd", {}, `${number}`), swatch(track.color)) },
        { title: "RT", value: (track) => track.rt, ...minutes },
        { title: "Tasks", value: (track) => track.peaks.length, number: true },
        { title: "Intensity", value: (track) => track.intensity, show: (value) => value?.toExponential(1) ?? "–", number: true },
        { title: "Probability", value: (track) => track.probability, show: (p) => Page.percent(p), number: true },
        { title: "Now", value: (track) => track.holders },
      ], tracks, { pick: (track) => this.pickTrack(track.number) });
    }
    if (isomers.length) {
      section("Other compounds of this mass", "isomers", [
        { title: "Compound", value: (isomer) => isomer.name || isomer.comp_id },
        { title: "Expected at", value: (isomer) => isomer.expected_rt, ...minutes },
        { title: "Found at", value: (isomer) => isomer.rt, ...minutes },
        { title: "", value: (isomer) => isomer.decision, show: (_, isomer) => CompoundView.badge(isomer) },
      ], isomers, { pick: (isomer) => this.actions.open(isomer.comp_id) });
    }
    if (answers.length) {
      const statuses = { standing: "Stands", replaced: "Replaced", contested: "Came second, and is kept", undone: "Undone" };
      section("Answers", "answers", [
        { title: "Who", value: (answer) => answer.curator },
        { title: "When", value: (answer) => answer.answered_at, show: (time) => App.when(time) },
        { title: "Answer", value: (answer) => CompoundView.VERDICTS[answer.verdict] },
        { title: "Status", value: (answer) => statuses[answer.status] },
      ], answers);
    }
    this.root.append(columns);
  }

  render() {
    const { element } = Page;
    const { comp_id, name, mz } = this.compound;
    const facts = [name && name !== comp_id && `id ${comp_id}`, mz != null && `m/z ${Page.fixed(mz, 4)}`].filter(Boolean).join(" · ");
    const tracks = this.tracks();
    Page.clear(this.root).append(
      element("div", { className: "heading" }, element("h2", {}, name || comp_id), CompoundView.badge(this.compound), element("span", { className: "note" }, facts)),
      element("p", { id: "explanation" }, this.explanation()),
      this.buttons());
    this.plot(tracks);
    this.root.append(this.editingHint());
    this.tables(tracks);
    this.root.dataset.compId = comp_id;
  }
}
