"use strict";

/** Shows the page that the address names, and holds what the pages share. */
const App = (() => {
  const NOTICE_MS = 4000;
  const curator = document.getElementById("curator");
  const notice = document.getElementById("notice");
  let [about, noticeTimer, visit] = [null, null, null];

  function tell(text, fault = false) {
    Object.assign(notice, { textContent: text, className: fault ? "fault" : "", hidden: false });
    clearTimeout(noticeTimer);
    noticeTimer = setTimeout(() => (notice.hidden = true), fault ? 3 * NOTICE_MS : NOTICE_MS);
  }

  /** Runs `work` now and after every pause, until the visit to the page ends. */
  async function poll(signal, pauseMs, work) {
    while (!signal.aborted) {
      if (!document.hidden) await work().catch((error) => signal.aborted || tell(error.message, true));
      await new Promise((resolve) => setTimeout(resolve, pauseMs));
    }
  }

  /** Who is answering, or null after asking for that. */
  function who() {
    if (curator.value.trim()) return curator.value.trim();
    tell("Enter your name first: every answer records who gave it.", true);
    curator.focus();
    return null;
  }

  async function show() {
    visit?.abort();
    const { signal } = (visit = new AbortController());
    const place = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
    const root = Page.element("div");
    Page.clear(document.getElementById("page")).append(root);
    try {
      about ??= await Api.get("about");
      curator.value ||= localStorage.getItem("curator") ?? about.curator ?? "";
      const page = "sample_set_id" in place ? Review : place.page === "bundles" ? Bundles : SampleSets;
      await page.show(root, signal, place);
    } catch (error) {
      Page.clear(root).append(Page.element("p", { className: "warning" }, error.message));
    }
  }

  curator.onchange = () => localStorage.setItem("curator", curator.value);
  curator.addEventListener("keydown", (event) => event.key === "Enter" && curator.blur());
  addEventListener("hashchange", show);
  addEventListener("DOMContentLoaded", show);

  return {
    tell,
    poll,
    who,
    link: (place) => `#${new URLSearchParams(place)}`,
    words: (reason) => about.reasons[reason ?? "ASSIGNED"],
    when: (time) => new Date(time).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" }),
  };
})();
