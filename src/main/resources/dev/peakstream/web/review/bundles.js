"use strict";

/** The page of bundles, their roles, and where a shadow disagrees with the live decisions. */
const Bundles = (() => {
  const { element } = Page;
  const code = (text) => element("code", {}, text);
  const role = (bundle) => (bundle.active ? "Active" : bundle.shadow ? "Shadow" : bundle.retired ? "Retired" : "Published");
  const outcome = (name) => (name == null ? "Not in the library" : App.words(name).label);

  const BUNDLES = [
    { title: "Bundle", value: (bundle) => bundle.bundle_id, show: code },
    { title: "Role", value: role, show: (text, bundle) => element("span", { className: `badge ${bundle.active ? "good" : bundle.shadow ? "doubt" : ""}` }, text) },
    { title: "Library", value: (bundle) => bundle.library_id },
    { title: "Model", value: (bundle) => bundle.model },
    { title: "Compounds", value: (bundle) => bundle.compounds, number: true },
    { title: "Published", value: (bundle) => bundle.published_at, show: (time) => App.when(time) },
  ];

  const DISAGREEMENTS = [
    { title: "Sample set", value: (row) => row.sample_set_id },
    {
      title: "Compound",
      value: (row) => row.name || row.comp_id,
      show: (name, { sample_set_id, library_id, comp_id, live }) =>
        live == null ? name : element("a", { href: App.link({ sample_set_id, library_id, comp_id }) }, name),
    },
    { title: "Live", value: (row) => outcome(row.live) },
    { title: "Shadow", value: (row) => outcome(row.shadow) },
    { title: "Tasks with another peak", value: (row) => row.tasks_changed, number: true },
    { title: "Shadow bundle", value: (row) => row.shadow_bundle_id, show: code },
  ];

  async function show(root) {
    const [list, compared] = [element("div", { className: "card", id: "bundles" }), element("div", { className: "card", id: "disagreements" })];
    root.append(
      element("h1", {}, "Bundles"),
      element("p", { className: "lead" }, "The active bundle decides its library's new sample sets. A shadow decides the same sets and changes nothing. Roles are set with ", code("peakstream model"), "."),
      list);
    Page.table(list, BUNDLES, (await Api.get("bundles")).bundles.reverse());
    const { sample_sets, compounds, disagreements } = await Api.get("disagreements");
    const summary = sample_sets === 0
      ? ["No sample set has had a shadow yet. ", code("peakstream model shadow ID"), " gives one to the next."]
      : [`${Page.whole(disagreements.length)} of ${Page.count(compounds, "decision")} differ, in ${Page.count(sample_sets, "recent sample set")}. Curators' answers are left out.`];
    compared.append(element("h2", {}, "Where the shadow disagrees"), element("p", { className: "note" }, ...summary));
    if (disagreements.length) Page.table(compared, DISAGREEMENTS, disagreements.sort((a, b) => b.tasks_changed - a.tasks_changed));
    root.append(compared);
  }

  return { show };
})();
